//! Long input works, and deep or endless input ends in a message.

use super::words;
use crate::sandbox::Sandbox;

#[track_caller]
fn assert_refused(script: &str, reason: &str) {
    let message = Sandbox::new().script(script).failure();
    assert!(message.contains(reason), "{message:.400}");
    assert!(message.contains("main.xfst:"), "{message:.400}");
}

#[test]
fn deep_nesting_is_refused() {
    for opening in ["[", "(", "~", "\\ ", "F(", "`[", "[a|", "[. ", "a:["] {
        let script = format!("regex {}a;", opening.repeat(100_000));
        assert_refused(&script, "nests more than 250 levels");
    }
    assert_refused(
        &format!("regex a{};", "*".repeat(100_000)),
        "nests more than 250",
    );
    assert_refused(
        &format!("regex a{};", ":a".repeat(100_000)),
        "nests more than 250",
    );
}

#[test]
fn suffixes_on_nested_brackets_add_up() {
    let closing = format!("]{}", "*".repeat(200));
    assert_refused(
        &format!("regex {}a{};", "[".repeat(200), closing.repeat(200)),
        "nests more than",
    );
}

#[test]
fn nesting_within_the_limit_works() {
    let script = format!("regex {}b{};", "[a 0 | 0 ".repeat(240), "]".repeat(240));
    assert_eq!(words(&script), ["a", "b"]);
}

#[test]
fn long_runs_of_operators_are_not_deep() {
    assert_eq!(
        words(&format!("regex a{};", " | b - a".repeat(20_000))),
        ["b"]
    );
    assert_eq!(
        words(&format!("regex a{};", " .o. a".repeat(20_000))),
        ["a"]
    );
    assert_eq!(
        words(&format!("regex{};", " a".repeat(50_000))),
        ["a".repeat(50_000)]
    );
}

#[test]
fn long_chains_of_definitions_are_built_and_freed() {
    let chain = "define A [A | b].r;\n".repeat(20_000);
    assert_eq!(words(&format!("define A a;\n{chain}regex A;")), ["a", "b"]);
    assert_eq!(words(&format!("define A a;\n{chain}regex c;")), ["c"]);
}

#[test]
fn a_cascade_that_doubles_is_not_spread_out_without_end() {
    let chain = "define R R .o. R;\n".repeat(60);
    assert_eq!(
        words(&format!("define R a -> b;\n{chain}regex a .o. R;")),
        ["a:b"]
    );
}

#[test]
fn huge_repeat_counts_are_refused() {
    assert_refused("regex a^999999999;", "above the limit");
    assert_refused("regex a^{1,99999999999999999999999};", "above the limit");
}

#[test]
fn recursion_is_refused() {
    assert_refused(
        "define F(X) G(X a);\ndefine G(X) F(X);\nregex F(a);",
        "recurses without end",
    );
    let sandbox = Sandbox::with_files(&[("self.re", "a @re\"self.re\"")]);
    assert!(
        sandbox
            .script("regex @re\"self.re\";")
            .failure()
            .contains("recurses without end")
    );
}

#[test]
fn calls_that_multiply_or_nest_too_far_are_refused() {
    let functions = |count: usize, body: fn(usize) -> String| {
        let definitions = (1..=count).map(|n| format!("define F{n}(X) {};\n", body(n - 1)));
        format!(
            "define F0(X) X;\n{}regex F{count}(a);",
            definitions.collect::<String>()
        )
    };
    assert_refused(
        &functions(40, |n| format!("F{n}(X a) | F{n}(X b)")),
        "expands to more than",
    );
    assert_refused(&functions(5000, |n| format!("F{n}(X)")), "nest more than");
    assert_eq!(
        words(&functions(60, |n| format!("F{n}(X) | F{n}(X)"))),
        ["a"]
    );
}
