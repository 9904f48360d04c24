//! The beginner's slips, and silencing a kind of warning.

use crate::sandbox::Sandbox;

/// The warnings for a script, or for the entries of a lexc file that declares `+Noun` and `+Pl`.
fn warnings(text: &str) -> String {
    let lexc = format!("Multichar_Symbols +Noun +Pl <pl>\nLEXICON Root\n{text}\n");
    let sandbox = Sandbox::with_files(&[("a.lexc", &lexc)]);
    let run = sandbox.script(if text.ends_with("# ;") {
        "read lexc a.lexc"
    } else {
        text
    });
    assert_eq!(run.status, Some(0), "{}", run.stderr);
    run.stderr
}

#[test]
fn each_slip_is_named() {
    for (text, message) in [
        ("regex {tie} | {try} .o. y -> ie;", "`ie` is one symbol"),
        ("regex [x | a-f]+;", "`a-f` is a subtraction"),
        ("regex [0-9];", "`0-9` is a subtraction"),
        ("define a-b c;\nregex x a-b;", "`-` breaks the name `a-b`"),
        ("cat+Noun+Sg:cat # ;", "the tag `+Sg` is not declared"),
        ("cat+Nuon:cat # ;", "did you mean `+Noun`?"),
        ("cat+Plur:cats # ;", "the tag `+Plur` is not declared"),
        ("cat%<sg%>:cat # ;", "the tag `<sg>` is not declared"),
        ("< {cat} %+Nonu:0 > # ;", "did you mean `+Noun`?"),
        ("ca\u{200b}t # ;", "`U+200B`"),
        ("ice\u{a0}age # ;", "`U+00A0`"),
    ] {
        let found = warnings(text);
        assert!(
            found.contains(message) && found.contains("--silence"),
            "{text}\n{found}"
        );
    }
}

#[test]
fn what_is_meant_passes() {
    for text in [
        "regex {tie} | {try} .o. y -> ie .o. ie -> i e;",
        "define V a | e | i;\nregex [V-a-e] [a - z];",
        "define +high i;\ndefine a-b c;\nregex %+high a%-b \"a-b\"; # +high",
        "c++ # ;\na+b # ;\ncat+Noun+Pl:cats # ;",
        "< {cat} %+Verb:0 > # ;",
        "ice%\u{a0}age # ;\nمی\u{200c}رود # ;",
    ] {
        assert_eq!(warnings(text), "", "{text}");
    }
}

#[test]
fn a_kind_can_be_silenced_by_option_or_by_script() {
    let lexc = "LEXICON Root\nA ;\nLEXICON A\na # ;\nLEXICON A\nb # ;\n";
    let sandbox = Sandbox::with_files(&[("a.lexc", lexc)]);
    let run = |options: &[&str]| {
        sandbox.run(
            &[
                &["--deny-warnings"],
                options,
                &["-e", "read lexc a.lexc", "-s"],
            ]
            .concat(),
        )
    };
    assert!(
        run(&["--silence", "range"])
            .failure()
            .contains("--silence repeated-lexicon")
    );
    assert_eq!(run(&["--silence", "range,repeated-lexicon"]).stderr, "");
    assert_eq!(run(&["-e", "set silence repeated-lexicon"]).stderr, "");
    assert!(
        run(&["--silence", "repeated-lexcon"])
            .stderr
            .contains("did you mean `repeated-lexicon`")
    );
}

#[test]
fn the_manual_names_every_kind() {
    let page = include_str!("../../docs/warnings.md");
    for kind in retra::Warning::ALL {
        assert!(page.contains(&format!("| `{kind}` |")), "{kind}");
    }
}

#[test]
fn a_nul_is_shown_where_it_is() {
    let sandbox = Sandbox::with_files(&[("a.lexc", "LEXICON Root\nab\0c # ;\nmore words # ;\n")]);
    assert!(
        sandbox
            .script("read lexc a.lexc")
            .failure()
            .contains("a.lexc:2: column 3 of this line holds a NUL")
    );
}
