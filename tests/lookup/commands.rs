//! Applying and listing in scripts, under the variables that govern them.

use crate::sandbox::Sandbox;

fn output(script: &str) -> String {
    Sandbox::new().script(script).success()
}

#[test]
fn the_print_variables_shape_results() {
    let with = |setting: &str| {
        output(&format!(
            "set {setting}\nregex a:b \"@P.F.x@\" %0 0:d;\ndown a0\nprint words"
        ))
    };
    assert_eq!(with("obey-flags ON"), "b0d\na:b00:d\n");
    assert_eq!(with("print-space ON"), "b 0 d \na:b 0 0:d \n");
    assert_eq!(with("print-pairs ON"), "<a:b>0<0:d>\n<a:b>0<0:d>\n");
    assert_eq!(with("show-flags ON"), "b@P.F.x@0d\na:b@P.F.x@00:d\n");
    assert_eq!(with("quote-special ON"), "b\"0\"d\na:b\"0\"0:d\n");
}

#[test]
fn flags_can_be_disobeyed() {
    let script = "regex \"@R.F@\" a;\ndown a\nprint words\nset obey-flags OFF\ndown a\nprint words";
    assert_eq!(output(script), "???\na\na\n");
}

#[test]
fn a_cyclic_network_lists_its_shortest_words() {
    let run = Sandbox::new().script("regex [a | b]* c;\nprint words");
    assert!(run.stdout.starts_with("c\n"));
    let lengths: Vec<usize> = run.stdout.lines().map(str::len).collect();
    assert_eq!(
        (lengths.len(), lengths.is_sorted(), lengths[62], lengths[63]),
        (100, true, 6, 7)
    );
    assert!(run.stderr.contains("infinitely many"));
}

#[test]
fn a_cycle_that_flags_forbid_or_the_side_hides_does_not_cut_the_list() {
    for (expression, words) in [(r#"["@D.F@" "@P.F.x@" a]*"#, "\na\n"), ("a [0:x]*", "a\n")] {
        let run = Sandbox::new().script(&format!("regex {expression};\nprint upper-words"));
        assert_eq!((run.stdout.as_str(), run.stderr.as_str()), (words, ""));
    }
}

#[test]
fn a_confusion_matrix_changes_the_nearest_word() {
    let sandbox =
        Sandbox::with_files(&[("costs", "Substitute 3\nInsert 3\nDelete 3\nCost 1\nu:o\n")]);
    let script = "regex {cat} | {cut} | {dog};\nread cmatrix costs\nsave stack net\nclear\nload net\nset med-limit 1\napply med cot";
    assert_eq!(
        sandbox.script(script).success().trim_end(),
        "cut\ncot\nCost[f]: 1"
    );
}

#[test]
fn independent_features_do_not_multiply_when_eliminated() {
    let step = |number| format!(r#"[a "@P.F{number}.x@" | b] [c "@R.F{number}.x@" | d] "#);
    let steps: String = (0..100).map(step).collect();
    let script =
        format!("regex {steps};\neliminate flags\nregex [a c | a d | b d]^100;\ntest equivalent");
    assert!(output(&script).starts_with('1'));
}
