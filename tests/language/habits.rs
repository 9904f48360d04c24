//! What real grammars write, and foma accepts.

use super::sorted_output;
use crate::sandbox::Sandbox;

#[track_caller]
fn down(expression: &str, word: &str) -> Vec<String> {
    sorted_output(
        &Sandbox::new(),
        &format!("regex {expression};\napply down {word}\n"),
    )
}

#[track_caller]
fn assert_warns(expression: &str, message: &str) {
    let script = format!("regex {expression};\nprint size\n");
    let sandbox = Sandbox::with_files(&[("main.xfst", &script)]);
    let errors = sandbox
        .run(&["-q", "--deny-warnings", "-f", "main.xfst"])
        .failure();
    assert!(errors.contains(message), "{errors}");
}

#[test]
fn a_transducer_needs_no_context_after_its_arrow() {
    assert_eq!(down("[a:x | b:y] ->", "cab"), ["cxy"]);
    assert_eq!(down("[a:x b:0 | a:y] @->", "aab"), ["yx"]);
    assert_warns("a ->", "nothing follows this rule's arrow");
}

#[test]
fn a_replacement_after_a_context_shares_it() {
    assert_eq!(down("a -> b || c _ , x -> y", "xcx"), ["xcy"]);
    assert_eq!(down("a -> b || c _ , x -> y || d _", "dacx"), ["dbcy"]);
    assert_warns("a -> b || c _ , x -> y", "shares all its contexts");
}

#[test]
fn a_caret_without_a_count_is_dropped() {
    assert_eq!(down("a^{2}", "a2"), ["a2"]);
    assert_warns("a^{2}", "to repeat, write");
}

#[test]
fn an_empty_file_name_is_the_empty_string() {
    assert_eq!(down("a @\"\" b", "ab"), ["ab"]);
    assert_warns("a @\"\" b", "`@` means nothing here");
}

#[test]
fn a_relation_after_an_arrow_gives_its_lower_side() {
    assert_eq!(down("a -> b:c", "a"), ["c"]);
    assert_eq!(down("a -> x:y ... z:w", "a"), ["yaw"]);
}

#[test]
fn a_longest_and_a_shortest_match_do_not_rule_each_other_out() {
    assert_eq!(down("a @> x , a b @-> y", "ab"), ["xb", "y"]);
}

#[test]
fn insertions_at_the_end_of_a_word_follow_each_word() {
    let expression = "[a | b:0 | a b] .o. [..] -> x y || _ .#. .o. [..] -> z || a x y _";
    let outputs = ["a", "b", "ab"].map(|word| down(expression, word).concat());
    assert_eq!(outputs, ["axyz", "xy", "abxy"]);
}
