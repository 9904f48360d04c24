//! What lexc files mean.

use super::sorted_output;
use crate::sandbox::Sandbox;

#[track_caller]
fn run(lexc: &str, before: &str, after: &str) -> Vec<String> {
    let sandbox = Sandbox::with_files(&[("test.lexc", lexc)]);
    sorted_output(
        &sandbox,
        &format!("{before}\nread lexc test.lexc\n{after}\n"),
    )
}

#[track_caller]
fn words(lexc: &str) -> Vec<String> {
    run(lexc, "", "print words")
}

#[track_caller]
fn assert_means(lexc: &str, expression: &str) {
    let output = run(lexc, "", &format!("regex {expression};\ntest equivalent"));
    assert!(output[0].starts_with('1'), "{:?}", words(lexc));
}

#[test]
fn words_start_at_root_or_else_at_the_first_lexicon() {
    assert_eq!(words("LEXICON B\nb # ;\nLEXICON Root\na B ;"), ["ab"]);
    assert_eq!(
        words("Lexicon A\na B ;\nLexicon B\nb # ;\nc Root ;"),
        ["ab"]
    );
}

#[test]
fn lexicons_may_form_cycles() {
    assert_means(
        "LEXICON Root\na Root ;\nEnd ;\nLEXICON End\nRoot ;\nb # ;",
        "a* b",
    );
}

#[test]
fn sides_are_paired_from_the_left() {
    assert_means(
        "LEXICON Root\nab:c # ;\na0b:0cd # ;\n:e # ;\nf: # ;\n: # ;",
        "a:c b:0 | a:0 0:c b:d | 0:e | f:0 | 0",
    );
}

#[test]
fn aligning_pairs_equal_symbols() {
    let lexc = "LEXICON Root\nabc:xbcd # ;\nab:ba # ;\ne0f:ef # ;";
    assert_eq!(
        run(lexc, "set lexc-align ON", "print words"),
        ["0:bab:0", "0:xa:0bc0:d", "ef"]
    );
}

#[test]
fn the_longest_declared_symbol_wins() {
    let symbols = "Multichar_Symbols ab abc +P0 %<n%> %+Q%0 0\n";
    let entries = "LEXICON Root\nabcab0a # ;\n+P0%+P%0%<n%>+Q0 # ;\nab%:%0%% # ;";
    let expression = "abc ab a | %+P0 %+P0 \"<n>\" %+Q0 | ab %: %0 %%";
    assert_means(&format!("{symbols}{entries}"), expression);
}

#[test]
fn a_declaration_counts_from_where_it_stands() {
    let lexc = "LEXICON Root\nab X ;\nMultichar_Symbols ab\nAlphabets cd\nLEXICON X\nabcd # ;";
    assert_means(lexc, "a b ab cd");
}

#[test]
fn expressions_end_at_the_first_free_angle_bracket() {
    let lexc = "LEXICON Root\n<a %> \">\" {>;}>#;\n< b^>1 .o. b -> c ! a > comment\n > # ;\n< <d,e>.2L > # ;";
    assert_means(lexc, "a %> %> %> %; | [b:c]^>1 | d:e");
}

#[test]
fn definitions_are_shared_with_the_script() {
    let lexc = "Definitions\nInner=Outer b ! c\n c;\nLEXICON Root\n<Inner> # ;\nInner # ;";
    assert_eq!(
        run(
            lexc,
            "define Outer a;",
            "define L;\nregex L | Inner d;\nprint words"
        ),
        ["Inner", "abc", "abcd"]
    );
}

#[test]
fn keywords_can_be_words() {
    let lexc = "LEXICON Root\nDefinitions # ;\nLexicon # ;\nEND # ;\nAlphabets END ;\nLEXICON END\n# ;\nEND\n";
    assert_eq!(words(lexc), ["Alphabets", "Definitions", "END", "Lexicon"]);
}

#[test]
fn untidy_entries_keep_their_last_two_fields() {
    let lexc = "LEXICON Root\na b # ; remark\nc #\nd #\n;\n\u{FEFF}e # \"a; gloss\" ;f #;\ng Nowhere ;\nh #";
    assert_eq!(words(lexc), ["b", "d", "e", "f"]);
}

#[test]
fn anything_may_follow_end() {
    assert_eq!(
        words("LEXICON Root\na # ;\nEND\nSee \"the notes\" > there;"),
        ["a"]
    );
}
