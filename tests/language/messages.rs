//! Errors and warnings, as a user sees them.

use std::fmt::Write;

use crate::sandbox::Sandbox;

/// A case is a script, or a lexc file if it holds a line with `LEXICON` or starts with `!`.
fn run(case: &str) -> (Option<i32>, String) {
    let sandbox = Sandbox::with_files(&[("broken.re", "a |\n")]);
    let run = if case.contains("LEXICON") || case.starts_with('!') {
        sandbox.write("words.lexc", case);
        sandbox.script("read lexc words.lexc\n")
    } else {
        sandbox.script(case)
    };
    (run.status, run.stderr)
}

fn show(status: i32, cases: &[&str]) -> String {
    let mut shown = String::new();
    for case in cases {
        let (got, message) = run(case);
        assert_eq!(got, Some(status), "{case}\n{message}");
        assert_ne!(message, "", "{case}");
        writeln!(shown, "{}\n", message.trim_end()).unwrap();
    }
    shown
}

#[test]
fn syntax_errors() {
    insta::assert_snapshot!(show(
        1,
        &[
            "regex a | ;",
            "regex [a | (b c];",
            "regex a b ];",
            "regex a\n\n",
            "regex {abc;",
            "regex a .o b;",
            "regex a o. b;",
            "regex a + - + b;",
            "regex drop_h;",
            "regex a -> b , ;",
            "regex a -> b || c;",
            "regex a -> b , c;",
            "regex a -> b -> c;",
            "regex a || b _;",
            "regex a <- b ... c;",
            "regex [..] a;",
            "regex `[a, {b}, c];",
            "regex a^{3,1};",
            "regex @U.Case.nom@ a;",
            "define A a -> b\ndefine B c -> d;",
        ]
    ));
}

#[test]
fn unsupported_features_are_named() {
    insta::assert_snapshot!(show(
        1,
        &[
            "regex (∃x)(x ∈ a);",
            "regex _S(x, y);",
            "regex a:b <=> c _;",
            "regex _marktail(a, b);",
        ]
    ));
}

#[test]
fn errors_in_calls_and_files() {
    insta::assert_snapshot!(show(
        1,
        &[
            "regex a(b);",
            "define Twice(X) X X;\nregex Twise(a);",
            "define Twice(X) X X;\nregex Twice(a, b);",
            "regex _eq(a);",
            "define Inner(X) Missing(X);\ndefine Outer(X) Inner(X) b;\nregex Outer(a);",
            "define Put(X) _sublabel(a, X, b);\nregex Put(a b);",
            "define Loop(X) Loop(X);\nregex Loop(a);",
            "regex _union(x, a*, x);",
            "regex _union({x}, a, x);",
            "regex @re\"broken.re\";",
            "regex @txt\"missing.txt\";",
        ]
    ));
}

#[test]
fn warnings_about_symbols() {
    insta::assert_snapshot!(show(
        0,
        &[
            "define Vowel a | e;\nregex Vowl b;",
            "define Vowel a | e;\ndefine Nasal m | n;\nregex vowel Nasel Vowell;",
            "define Rule a -> b || V _;\ndefine V a | e;",
            "regex {ab} .o. Cleanup;",
            "regex s -> z || _ sz;",
            "regex a? b;",
            "regex a\u{a0}b;",
            "define Word {café};\nregex {e\u{301}} -> e;",
        ]
    ));
}

#[test]
fn warnings_about_expressions() {
    insta::assert_snapshot!(show(
        0,
        &[
            "define Nasal m | n\ndefine Stop p | t;",
            "define Words {cat} | {dog};\nregex Words .o. a -> b .o. $x;",
            "regex ~[a:b];",
            "regex a -> b || c:d _;",
            "regex a.b.c;",
            "regex \"a;\nregex b\";",
            "regex {a@P.F.x@};",
            "regex \"\\t\";",
            "regex λεξη;",
        ]
    ));
}

#[test]
fn lexc_errors() {
    insta::assert_snapshot!(show(
        1,
        &[
            "! only a comment\n",
            "cat # ;\nLEXICON Root\n",
            "Definitions\nV a | e ;\nLEXICON Root\n",
            "LEXICON Root\na # ; ;",
            "LEXICON Root\n< a | > # ;",
            "LEXICON Root\n< a # ;\n< b > # ;",
            "LEXICON Root\na>b # ;",
            "LEXICON Root\n\"a\" # ;",
        ]
    ));
}

#[test]
fn lexc_warnings() {
    insta::assert_snapshot!(show(
        0,
        &[
            "LEXICON Root\ncat Nuon ;\nLEXICON Noun\n# ;",
            "LEXICON Root\na N ;\nLEXICON N\nb # ;\nLEXICON N\nc # ;",
            "LEXICON Root\ncat #\ndog # ;\nice cream # ;\nlast #\n",
            "LEXICON Root\na a # ;\nb b # ;\nc c # ;\nd d # ;\ne e # ;\nf f # ;\ng g # ;",
            "Multichar_Symbols @P.F.x@\nLEXICON Root\n@P.F.x@a@R.F.x@ # ;",
            "LEXICON Root\ncafé # ;\ncafe\u{301}s # ;",
            "LEXICON Root\na # \"weight: 2\" ;\nEND\nb # ;",
        ]
    ));
}

#[test]
fn correct_grammars_get_no_warning() {
    for case in [
        "regex cat | dog | c a t;",
        "define Vowel a | e;\nregex \"Vowl\" Vowl %Vowes;",
        "define Upper A | B | C | D;\ndefine C b | c;\nregex Upper C;",
        "define Noun Noun | x;\nregex Noun;",
        "regex s z -> sz .o. sz -> s;",
        "define Rule sz -> s z;\ndefine Words \"sz\" a;\nregex Words .o. Rule;",
        "regex e \"\\u0301\" -> é;",
        "regex ∅ .o. a;\nregex b | [a .o. b];",
        "regex [\n  read | write\n  | print\n];",
        "regex a:b -> ||| c:d _;",
        "regex §a§ -> § a;",
        "Multichar_Symbols @P.F.x@\nLEXICON Root\nme@home.org@P.F.x@ # \"gloss\" ;\nEND\n",
    ] {
        assert_eq!(run(case), (Some(0), String::new()), "{case}");
    }
}
