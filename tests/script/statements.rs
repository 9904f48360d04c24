//! Where statements begin and end, in the habits of both dialects.

use super::{error_of, output_of};
use crate::sandbox::Sandbox;

#[test]
fn abbreviations_and_assignments_are_accepted() {
    assert_eq!(
        output_of("def X a;\nY = b;\nZ=c;\nrea re X Y Z;\npr upp\n"),
        "abc\n"
    );
    assert_eq!(
        output_of("up = a | b;\nwords =\n c;\nre up words;\nwords\n"),
        "ac\nbc\n"
    );
}

#[test]
fn a_line_holds_several_statements_and_a_comment() {
    assert_eq!(
        output_of("regex[a];regex b;; pop; words ! the rest\n"),
        "a\n"
    );
}

#[test]
fn echo_prints_its_line_as_written() {
    assert_eq!(
        output_of("echo == a # b\necho\necho  x; y\n"),
        "== a # b\n\n x; y\n"
    );
}

#[test]
fn define_without_an_expression_takes_the_top_network() {
    for ending in [
        ";",
        " ;",
        "\n",
        " \n",
        " ! the lexicon\n",
        "\n;",
        "\t\n\n# rules\n",
    ] {
        let script = format!("regex a;\ndefine X{ending}\nassert-stack 0\nregex X X;\nwords\n");
        assert_eq!(output_of(&script), "aa\n", "{ending:?}");
    }
}

#[test]
fn an_expression_may_start_on_the_line_after_the_name() {
    assert_eq!(
        output_of("regex z;\ndefine X \n a b;\npush X\nassert-stack 2\nwords\n"),
        "ab\n"
    );
    assert_eq!(
        output_of("regex z;\ndefine X # why\n ss;\npush X\nwords\n"),
        "ss\n"
    );
    assert_eq!(output_of("define X\n a b;\npush X\nwords\n"), "ab\n");
    assert_eq!(
        output_of("define stop p;\nregex z;\ndefine X \n stop;\npush X\nwords\n"),
        "p\n"
    );
}

#[test]
fn names_may_hold_equal_signs_and_any_letters() {
    assert_eq!(
        output_of("define N=N=7 a;\ndefine ôRule[b];\nregex N=N=7 ôRule;\nwords\n"),
        "ab\n"
    );
}

#[test]
fn a_definition_keeps_the_meaning_that_names_had() {
    assert_eq!(
        output_of("define A a;\ndefine B A;\ndefine A A b;\nregex B A;\nwords\n"),
        "aab\n"
    );
}

#[test]
fn file_names_are_written_in_several_ways() {
    let sandbox = Sandbox::with_files(&[("my words.txt", "a\n")]);
    for name in [
        "my words.txt",
        "< my words.txt",
        "my words.txt;",
        "\"my words.txt\" # list",
    ] {
        assert_eq!(
            sandbox
                .script(&format!("read text {name}\nwords\n"))
                .success(),
            "a\n"
        );
    }
}

#[test]
fn words_to_apply_may_follow_on_later_lines() {
    assert_eq!(
        output_of("regex a:b;\napply down\na\nc\nEND;\necho done\n"),
        "b\n???\ndone\n"
    );
    assert_eq!(
        output_of("regex a:b;\napply down\na\necho done\n"),
        "b\ndone\n"
    );
    assert_eq!(output_of("regex {<a> #};\nup <a> #\n"), "<a> #\n");
}

#[test]
fn a_script_stops_at_its_first_error() {
    let run = Sandbox::new().script("echo one\nregex a |;\necho two\n");
    assert_eq!((run.status, run.stdout.as_str()), (Some(1), "one\n"));
}

#[test]
fn quit_ends_the_scripts_around_it_too() {
    let sandbox = Sandbox::with_files(&[("inner.xfst", "echo in\nquit\necho no\n")]);
    assert_eq!(
        sandbox.script("source inner.xfst\necho no\n").success(),
        "in\n"
    );
}

#[test]
fn an_alias_runs_its_lines_but_not_itself() {
    assert_eq!(
        output_of("alias w\nregex a;\nwords\nEND;\nw\nw\nassert-stack 2\n"),
        "a\na\n"
    );
    assert!(error_of("alias again again\nagain\n").contains("runs itself"));
}

#[test]
fn a_definition_that_is_not_used_is_not_built() {
    let sandbox = Sandbox::new();
    for unused in ["define Huge ?* a ?^40;", "regex ?* a ?^40;\ndefine Huge;"] {
        sandbox.write("main.xfst", format!("{unused}\nregex a;\n"));
        let run = sandbox.run(&["--size-budget", "10k", "-f", "main.xfst"]);
        assert_eq!(run.success(), "2 states, 1 arc, 1 path.\n");
    }
}

#[test]
fn many_statements_may_share_a_line_or_look_ahead_for_an_end() {
    let one_line = "regex a; pop; ".repeat(5_000);
    let words = "up\na\n".repeat(5_000);
    let output = output_of(&format!("{one_line}regex a;\n{words}"));
    assert_eq!(output, "a\n".repeat(5_000));
}

#[test]
fn a_shortened_variable_is_the_one_that_it_is_most_like() {
    let script = "set twolc-resolve-r OFF\nshow twolc-resolve-right\nshow twolc-resolve-l";
    let before = Sandbox::new().script("show twolc-resolve-left").success();
    let shown = Sandbox::new().script(script).success();
    assert!(
        shown.lines().next().unwrap().ends_with("OFF") && shown.ends_with(&before),
        "{shown}"
    );
}
