//! What commands do beyond their examples in `help`.

use super::{error_of, output_of};
use crate::sandbox::Sandbox;

#[test]
fn rotate_exchanges_the_ends_and_turn_reverses() {
    let after = |command| {
        output_of(&format!(
            "re a; re b; re c; re d;\n{command}\nconcatenate\nwords"
        ))
    };
    assert_eq!(after(""), "dcba\n");
    assert_eq!(after("rotate"), "acbd\n");
    assert_eq!(after("turn"), "abcd\n");
}

#[test]
fn a_saved_stack_keeps_its_order_and_names() {
    for file in ["net.bin", "net.retra"] {
        let script = format!(
            "re a;\nname net A\nre b c;\nname net B\nss {file}\nclear\nload {file}\nprint stack"
        );
        assert_eq!(
            output_of(&script),
            "0: 3 states, 2 arcs, 1 path. B\n1: 2 states, 1 arc, 1 path. A\n"
        );
    }
}

#[test]
fn output_goes_to_a_file_or_to_its_end() {
    let sandbox = Sandbox::with_files(&[("out", "old\n"), ("in", "a\n\nc\n")]);
    let script = "re a:b;\nupper-words > out\nlower-words >> out\ndown < in > applied\n";
    assert_eq!(sandbox.script(script).success(), "");
    assert_eq!(sandbox.read("out"), "a\nb\n");
    assert_eq!(sandbox.read("applied"), "\na\nb\n\nc\n???\n");
}

#[test]
fn variables_take_effect_between_two_uses_of_a_network() {
    let script = r#"regex a "@R.F@"; down a
        set obey-flags OFF
        down a
        set show-flags on
        down a"#;
    assert_eq!(output_of(script), "???\na\na@R.F@\n");
    assert_eq!(
        output_of("set att-epsilon EPS\nregex a:0;\nwrite att"),
        "0\t1\ta\tEPS\n1\n"
    );
    assert_eq!(
        output_of("set compose-tristate ON\nregex a:0 .o. 0:b;\nwords"),
        "a:b\n"
    );
    assert!(output_of("regex a;\nnet").contains("Sigma"));
    assert!(!output_of("set print-sigma OFF\nregex a;\nnet").contains("Sigma"));
}

#[test]
fn a_definition_keeps_the_variables_of_its_time() {
    let script = r#"set flag-is-epsilon ON
        define Seen a "@P.F.x@" b .o. a b;
        set flag-is-epsilon OFF
        push Seen
        words"#;
    assert_eq!(output_of(script), "ab\n");
}

#[test]
fn listing_is_complete_unless_the_network_is_cyclic() {
    assert_eq!(
        output_of("regex [a|b|c|d|e]^3;\nwords").lines().count(),
        125
    );
    assert_eq!(output_of("define A a+;\nprint words A 2"), "a\naa\n");
    let run = Sandbox::new().script("regex a*;\nwords");
    assert!(run.stderr.starts_with("warning"), "{}", run.stderr);
    assert_eq!(run.success().lines().count(), 100);
}

#[test]
fn substitution_takes_quotes_escapes_and_special_words() {
    let after = |command| output_of(&format!("regex a %+ | b;\n{command}\nwords"));
    assert_eq!(after("substitute symbol 0 for %+"), "a\nb\n");
    assert_eq!(after("substitute symbol NOTHING for \"+\";"), "b\n");
    assert_eq!(
        after("substitute symbol # for + ! an edge")
            .lines()
            .filter(|&word| word == "a#")
            .count(),
        1
    );
    assert_eq!(after("substitute label %::0 for b").lines().count(), 2);
}

#[test]
fn a_false_test_stops_a_script_only_if_asserted() {
    let answers = "1 (1 = TRUE, 0 = FALSE)\n0 (1 = TRUE, 0 = FALSE)\n";
    assert_eq!(
        output_of("regex a;\nassert test non-null\ntest null\n"),
        answers
    );
    assert!(error_of("regex a;\nassert test null\n").contains("main.xfst:2:1"));
    assert!(error_of("regex a;\nset assert ON\ntnu\n").contains("main.xfst:3:1"));
}
