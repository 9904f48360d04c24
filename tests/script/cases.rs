//! `retra test`.

use insta::assert_snapshot;

use crate::sandbox::{Run, Sandbox};

fn check(cases: impl AsRef<[u8]>) -> Run {
    let grammar = r#"regex [{cat} | {fox} | {sea lion}] ["+Pl":s | "+Sg":0 | "+V":0];"#;
    let sandbox = Sandbox::with_files(&[("grammar.xfst", grammar)]);
    sandbox.write("cases.txt", cases);
    sandbox.run(&["test", "grammar.xfst", "cases.txt"])
}

#[test]
fn every_form_of_case_can_pass() {
    let cases = "Direction\tWord\tResults\n# nouns\n\ndown cat+Pl  cats  \nup cat cat+Sg\n\
        up cat cat+V\nup dog ???\npair\tsea lion+Sg\tsea lion\t\n";
    assert_eq!(check(cases).success(), "5 passed, 0 failed\n");
}

#[test]
fn differences_are_shown_with_their_lines() {
    let run =
        check("down fox+Pl foxes\nup cats cat+Pl\nup fox fox+Sg\nup cat ???\npair dog+Sg dog\n");
    assert_eq!(run.status, Some(1));
    assert_snapshot!(run.stdout);
}

#[test]
fn a_malformed_or_empty_file_does_not_pass() {
    let messages = [
        "donw cat+Pl cats\n",
        "up cats\n",
        "pair a b c\n",
        "# none\n",
    ];
    assert_snapshot!(messages.map(|cases| check(cases).failure()).concat());
}

#[test]
fn a_spreadsheet_may_quote_every_field() {
    let cases = "\"up\"\t\"sea lions\"\t\"sea lion+Pl\"\r\n";
    assert_eq!(check(cases).success(), "1 passed, 0 failed\n");
}

#[test]
fn a_word_that_fails_by_an_invisible_difference_gets_a_note() {
    assert_snapshot!(check("up cats\u{a0} cat+Pl\n").stdout);
}
