//! Two-level rules in scripts: the parts of the language, the messages, and tracing.

use insta::assert_snapshot;

use crate::sandbox::Sandbox;

/// The surface forms of a word, in which `F` is a flag.
fn surfaces(rules: &str, word: &str) -> String {
    let symbols: String = word
        .chars()
        .map(|letter| {
            if letter == 'F' {
                "\"@P.F.x@\" ".to_owned()
            } else {
                format!("%{letter} ")
            }
        })
        .collect();
    let script = format!(
        "set silence resolved-conflict; set twolc-resolve-left ON; regex {symbols}; read twolc r; compose-intersect; lower-words"
    );
    Sandbox::with_files(&[("r", rules)])
        .script(&script)
        .success()
        .lines()
        .collect::<Vec<_>>()
        .join(" ")
}

#[test]
fn the_language_in_full() {
    for (rules, word, expected) in [
        ("Alphabet a c ; Rules \"r\" a:b<=>c_;", "aca", "acb"),
        ("Alphabet a c ; Rules \"r\" a:b <=> c _ ;", "cFa", "cb"),
        ("Alphabet a c ; Rules \"r\" a:b <=> c _ ;", "cxa", "cxa"),
        ("Alphabet a c ; Rules \"r\" a:b <=> c 0 _ ;", "ca", "cb"),
        (
            "Alphabet a c ; Diacritics d ; Rules \"r\" a:b <=> c _ ;",
            "cda",
            "cb",
        ),
        (
            "Alphabet a c ; Diacritics d ; Rules \"r\" a:b <=> c d _ ;",
            "cacda",
            "cacb",
        ),
        ("Alphabet a c ; Rules \"r\" 0:b <=> c _ a ;", "ca", "cba"),
        ("Alphabet a ; Rules \"r\" 0:b => a _ .#. ;", "a", "a ab"),
        ("Alphabet a %# ; Rules \"r\" a:b <=> # _ ;", "aa#a", "ba#b"),
        (
            "Alphabet a %# %0 ; Rules \"r\" a:%0 <=> %# _ ;",
            "a#a",
            "a#0",
        ),
        (
            "Alphabet a c ; Rules \"r\" <[ a:b | a:e ]> <==> c _ ;",
            "aca",
            "acb ace",
        ),
        (
            "Alphabet a c ; Rules \"r\" <[ a:b a:0 ]> <==> _ c ;",
            "aaac",
            "abc bbc bc",
        ),
        (
            "Alphabet a c ; Rules \"r\" a:b | a:e <=> c _ ; \"s\" a:a /<= c _ ;",
            "a",
            "a",
        ),
        (
            "Alphabet a c d ; Rules \"r\" a:b <=> c/d _ ;",
            "cdda",
            "cddb",
        ),
        (
            "Alphabet a c ; Rules \"r\" a:b <=> .#. c^2,3 _ ;",
            "ccaca",
            "ccbca",
        ),
        (
            "Alphabet a c d ; Rules \"r\" a:b <=> .#. [ $.c & ~$d ] _ ;",
            "caca",
            "cbca",
        ),
        (
            "Alphabet a c d ; Definitions L = { c (d) } ; M = L L ; Rules \"r\" a:b <=> M _ ;",
            "cacdca",
            "cacdcb",
        ),
        (
            "Alphabet a b ; Rule-variables X Y ; Sets S = a ; T = S b ; Rules \"r\" X:0 <=> Y: _ ; where X in T Y in ( T ) mixed ;",
            "aab",
            "aa",
        ),
        (
            "Alphabet a b c d ; Rules \"r\" X:0 <=> Y _ ; where X in ( a b ) and Y in ( c d ) ;",
            "acadb",
            "acd",
        ),
        (
            "Alphabet a c d ; Rules \"general\" a:b <=> c _ ; \"specific\" a:e <=> c _ d ;",
            "cacad",
            "cbced",
        ),
    ] {
        assert_eq!(surfaces(rules, word), expected, "{rules}");
    }
}

#[test]
fn mistakes_are_located() {
    let mistakes = [
        "Rules \"r\" a:b => _ ;",
        "Alphabet a ; Sets V = a\nW = b ; Rules",
        "Alphabet a ; Rules \"r\" a:b => [ a _ ;",
        "Alphabet a ; Rules \"r\" a:b => a _\n\"s\" a:c => _ ;",
        "Alphabet a ; Rules \"r\" a b => _ ;",
        "Alphabet a ; Sets Vowel = a ; Rules \"r\" a:b => Vowle: _ ;",
        "Alphabet a ; Rules \"r\" X:b => _ ; where X in ( ) ;",
        "Alphabet a ; Rules \"r\" X:Y => _ ; where X in ( a b ) Y in ( c ) matched ;",
        "Alphabet a ; Definitions D = D a ; Rules \"r\" a:b => D _ ;",
        "Alphabet a ; Rules",
    ];
    assert_snapshot!(
        mistakes
            .map(|rules| Sandbox::with_files(&[("r.twolc", rules)])
                .run(&["-qs", "-e", "read twolc r.twolc"])
                .failure())
            .join("\n")
    );
    let deep = format!(
        "Alphabet a ; Rules \"r\" a:b => {} _ ;",
        "[".repeat(100_000)
    );
    assert!(
        Sandbox::with_files(&[("r", &deep)])
            .script("read twolc r")
            .failure()
            .contains("nests more than")
    );
}

#[test]
fn conflicts_name_both_rules_and_a_word() {
    let rules = "Alphabet a c d ;\nRules\n\"After c\" a:b <=> c _ ;\n\"Before d\" a:e <= c _ d ;\n\"After d\" a:b => d _ ;\n";
    let sandbox = Sandbox::with_files(&[("r.twolc", rules)]);
    let messages = [
        "",
        "set twolc-resolve-left ON; set twolc-resolve-right OFF;",
    ]
    .map(|settings| {
        sandbox
            .run(&["-qs", "-e", &format!("{settings} read twolc r.twolc")])
            .stderr
    });
    assert_snapshot!(messages.join("--\n"));
}

#[test]
fn the_rule_that_forbids_a_pair_is_named() {
    let rules =
        "Alphabet a k m n p N:n ;\nRules\n\"Nasal\" N:m <=> _ p: ;\n\"Stop\" p:m <=> :m _ ;\n";
    let script = "read twolc r\ntrace pair kaNpa kamma\ntrace pair kaNpa kampa\ntrace pair kaNpa kanma\ntrace pair kaNpa kapa\n\
        regex {can}:{kaNpa};\ncompose-intersect\ntrace pair can kanpa\ntrace pair cat kanpa";
    assert_snapshot!(
        Sandbox::with_files(&[("r", rules)])
            .script(script)
            .success()
    );
}
