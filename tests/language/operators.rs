//! A snapshot of every operator: the expression, its network and its words.

use std::fmt::Write;

use super::words;
use crate::sandbox::Sandbox;

/// Each expression with its network and its shortest words.
fn show(expressions: &[&str]) -> String {
    let sandbox = Sandbox::new();
    let mut shown = String::new();
    for expression in expressions {
        let regex = format!("list V a e;\nregex {expression};\n");
        let network = sandbox.script(&format!("{regex}write att\n")).success();
        let words = sandbox
            .script(&format!("{regex}print words 12\n"))
            .success();
        let words: Vec<&str> = words.lines().collect();
        writeln!(shown, "regex {expression};\n{network}words: {words:?}\n").unwrap();
    }
    shown
}

macro_rules! snapshots {
    ($($name:ident: $expressions:expr;)*) => {$(
        #[test]
        fn $name() {
            insta::assert_snapshot!(show(&$expressions));
        }
    )*};
}

snapshots! {
    atoms: ["cat", "{cat}", "\"+Pl\"", "%+Pl", "0", "[ ]", "?", "∅", "a:b", "a:0", "?:a", "?:?"];
    repetition: ["(a)", "a*", "a+", "a^2", "a^{1,2}", "a^<2", "a^>1"];
    sides: ["[a:b c].r", "[a:b c].i", "[a:b c].u", "[a:b c].l", "{ab} .x. c", "[a | b]:{cd}"];
    negation_and_containment: ["\\a", "~a", "$a", "$.a", "$?a"];
    ignoring_and_quotients: ["{ab}/x", "{ab}./.x", "{abc}///c", "a\\\\\\{abc}", "{abc}/\\/b"];
    boolean: ["a b", "a | b", "[a | b] & [b | c]", "? - a", "a → b", "a ↔ b"];
    priority: [
        "a:x .P. [a:y | b:y]", "a:x .p. [b:x | b:y]", "[a:x | b:y] .-u. a", "[a:x | b:y] .-l. x",
    ];
    order: ["a < b", "a > b", "{ab} <> x"];
    composition: ["a:b .o. b:c", "a:0 .o. 0:b", "[a:x | a:y | b:y] .O. x"];
    merge: ["{ae} .m>. {kVtV}", "{kVtV} .<m. a+"];
    substitution: ["`[a b:a, a, x y]", "`[a b, a, 0]"];
    one_level: ["[a:b c 0:d].1L", "<a,b>", "<a,?>", "[<a,b> <c,0>].2L", "[?:?].1L.2L"];
    flags: ["[\"@U.F.x@\" a | \"@U.F.y@\" b] \"@R.F.x@\"", "[[\"@U.F.x@\" a | b] \"@R.F@\"].f"];
    replacement: ["a -> b", "a (->) b", "a <- b", "a (<-) b", "a <-> b", "a (<->) b", "a:b -> || c _"];
    directed_replacement: ["a+ @-> x", "a+ @> x", "a a ->@ x", "a+ >@ x", "x <-@ a+", "a+ (@->) x"];
    contexts: [
        "a -> b || b _", "a -> b // b _", "a -> b \\\\ _ b", "a -> b \\/ b _ b", "a -> b ||| a:b _ , .#. _",
        "a -> b || .#. _ , _ .#.",
    ];
    parallel_rules: ["a -> b , b -> a", "a -> b || c _ ,, b -> a"];
    insertion_and_markup: ["[..] -> x", "[. (a) .] -> x", "0 -> x || a _", "a -> l ... r", "a -> ... r"];
    restriction: ["a => b _", "a => b _ , _ .#."];
    loops_over_sets: ["_union(x, a | b, x x)", "_intersect(x, a | b, ~$[x x])"];
    tests: ["_isfunctional(a:b)", "_isidentity(a:b)", "_isunambiguous(a:b)"];
    ambiguity: ["_notid(a | b:c)", "_ambdom(a | a:x | b)", "_ambpart(a | a:x | b)", "_unambpart(a | a:x | b)"];
    editing: [
        "_eq([l (a) r]^2, l, r)", "_lm(ab:c)", "_allfinal({ab})", "_flatten(a:0, e)",
        "_sublabel(a b, a, {xy})", "_close(a | ?)", "_closeu(?:?)", "_addloop(a, x)",
        "_addfinalloop(a, x)", "_addnonfinalloop(a, x)",
    ];
}

#[track_caller]
fn assert_equivalent(pairs: &[(&str, &str)]) {
    for (left, right) in pairs {
        let script = format!("regex {left};\nregex {right};\ntest equivalent\n");
        let output = Sandbox::new().script(&script).success();
        assert!(output.starts_with('1'), "{left} is not {right}");
    }
}

#[test]
fn operators_bind_by_their_levels() {
    assert_equivalent(&[
        ("\\a:b", "[\\a]:b"),
        ("\\a*", "[\\a]*"),
        ("a:b*", "[a:b]*"),
        ("a*:b", "[a*]:b"),
        ("~a*", "~[a*]"),
        ("~$a b", "[~[$a]] b"),
        ("~a/b", "[~a]/b"),
        ("a b/c", "a [b/c]"),
        ("a b | c", "[a b] | c"),
        ("a | b & b", "b"),
        ("a | b - a | c", "b | c"),
        ("a | b < c", "[a | b] < c"),
        ("a => b _ c < d", "a => b _ [c < d]"),
        ("a | b -> c | d", "[a | b] -> [c | d]"),
        ("a -> b .o. b -> c", "[a -> b] .o. [b -> c]"),
        ("a .x. b .o. b -> c", "a:c"),
    ]);
}

#[test]
fn other_spellings_mean_the_same() {
    assert_equivalent(&[
        ("a ∪ b ∨ c ∩ Σ ∧ ¬a", "b | c"),
        ("[a × b ∘ b:c]⁻¹ ε", "c:a"),
        ("[a:b]₁ [a:b]₂ [a:b].1 [a:b].2", "{abab}"),
        ("[a ≺ b] [a ≻ b] [a ∥ b]", "[a < b] [a > b] [a <> b]"),
        ("a^1,2 a^{ 1, 2 } a^2", "a^{4,6}"),
        ("a -> b || c __", "a -> b || c _"),
        (
            "a -> b || c _ , e -> f || g _",
            "a -> b , e -> f || c _ , g _",
        ),
        ("[. .] -> x", "[..] -> x"),
        ("a(->)b", "a (->) b"),
        ("a=>b _", "a => b _"),
        ("[.#.|a]", "[ .#. | a ]"),
        ("\"@_EPSILON_SYMBOL_@\" \"\" a", "a"),
        ("[a:b].1Lx", "a Lx"),
    ]);
}

#[test]
fn a_comma_after_a_rule_can_start_the_next_argument() {
    let script = "define Then(A, B) A .o. B;\nregex Then(a -> b , c -> d || _ , _ x, {bd} | e).l;";
    assert_eq!(words(script), ["bd", "e"]);
    assert_eq!(
        words("define F(A, B) B .o. A;\nregex F(a -> b, a a);"),
        ["a:ba:b"]
    );
}

#[test]
fn names_are_bound_where_they_are_used() {
    assert_eq!(
        words("define A a;\ndefine B A A;\ndefine A b;\nregex B A;"),
        ["aab"]
    );
    assert_eq!(words("define A a;\nregex %A \"A\" {A};"), ["aAA"]);
    assert_eq!(words("define F(X) X Y;\ndefine Y b;\nregex F(a);"), ["ab"]);
    assert_eq!(
        words("define G(Y) X Y;\ndefine F(X) G(X) %X;\nregex F(a);"),
        ["XaX"]
    );
    assert_eq!(words("define A a;\nregex `[a b, b, A];"), ["aA"]);
    assert_eq!(
        words("regex _union(x, a | b, `[{cd}, c, x]);"),
        ["ad", "bd"]
    );
}

#[test]
fn a_loop_over_no_symbols_gives_the_neutral_language() {
    assert_eq!(
        words("regex a | _union(x, ∅, x) | b & _intersect(x, ∅, x);"),
        ["a", "b"]
    );
}

#[test]
fn files_stand_in_expressions() {
    let sandbox = Sandbox::with_files(&[
        ("words.txt", "ab\n"),
        ("spaced.txt", "cd e\n"),
        ("inner.re", "Name ! a comment\n g ;"),
    ]);
    let script = "regex h;\nsave stack net.bin\nwrite prolog > net.pl\ndefine Name f;
        regex @txt\"words.txt\" @stxt\"spaced.txt\" @re\"inner.re\" @\"net.bin\" @bin\"net.bin\" @pl\"net.pl\";
        regex a b cd e f g h h h;\ntest equivalent\n";
    assert!(sandbox.script(script).success().starts_with('1'));
}
