//! `retra tag` and `retra eval`.

use std::io::{BufRead, BufReader, Write};
use std::process::Stdio;

use super::trained;
use crate::sandbox::Sandbox;

const CONLLU: &str = "# sent_id = 1\n\
    1\tThe\tthe\tX\tx\tDefinite=Def\t2\tdet\t_\t_\n\
    2-3\tfarmer's\t_\t_\t_\t_\t_\t_\t_\t_\n\
    2\tfarmer\tfarmer\t_\t_\t_\t3\tnsubj\t_\t_\n\
    3\tis\tbe\tX\tx\t_\t0\troot\t_\tSpaceAfter=No\n\
    3.1\there\there\tX\tx\t_\t_\t_\t3:advmod\t_\n\n";

#[test]
fn the_demo_tags_ambiguous_and_unknown_words() {
    insta::assert_snapshot!(Sandbox::new().retra("demo").success());
}

#[test]
fn each_format_is_written_as_it_was_read_even_without_final_punctuation() {
    let sandbox = trained();
    sandbox.retra("build m --corpus train.txt -o t").success();
    let columns = "The\tDET\nfarmer\tNOUN\n\nShe\tPRON\n\n";
    for tagger in ["m", "t"] {
        assert_eq!(sandbox.tag(tagger, "The\nfarmer\n\nShe"), columns);
        assert_eq!(
            sandbox.tag(tagger, "The\tX\t1\nfarmer\tY\t2\n\nShe\tZ\t3"),
            columns
        );
        assert_eq!(
            sandbox.tag(tagger, "The/VERB farmer/VERB\n"),
            "The/DET farmer/NOUN\n"
        );
        assert_eq!(
            sandbox.tag(tagger, "The farmer. She"),
            "The/DET farmer/NOUN ./PUNCT\nShe/PRON\n"
        );
        assert_eq!(sandbox.tag(tagger, ""), "");
    }
    assert_eq!(
        sandbox.tag("t --output-format conllu", "She\n"),
        "1\tShe\t_\tPRON\t_\t_\t_\t_\t_\t_\n\n"
    );
}

#[test]
fn in_conllu_only_the_tag_column_changes() {
    let sandbox = trained();
    let upos = (CONLLU.replace("the\tX", "the\tDET"))
        .replace("farmer\t_", "farmer\tNOUN")
        .replace("be\tX", "be\tAUX");
    assert_eq!(sandbox.tag("m", CONLLU), upos);
    let xpos = (CONLLU.replace("the\tX\tx", "the\tX\tDET"))
        .replace("farmer\t_\t_", "farmer\t_\tNOUN")
        .replace("be\tX\tx", "be\tX\tAUX");
    sandbox.write("xpos.conllu", &xpos);
    sandbox
        .retra("train xpos.conllu --tags xpos --tag-sets -o x")
        .success();
    assert_eq!(sandbox.tag("x", CONLLU), xpos);
}

#[test]
fn an_s_type_tagger_names_the_sentence_that_it_cannot_tag_and_goes_on() {
    let sandbox = trained();
    sandbox.write("known", "The\nfarmer\n");
    sandbox.write("text", "The\nfarmer\n\ncan\ncan\n\nThe\nfarmer\n");
    sandbox
        .retra("build m --type s --corpus known -o t")
        .success();
    let run = sandbox.retra("tag t text");
    assert!(
        run.stderr.contains("text:4: sentence 2 is not tagged"),
        "{}",
        run.stderr
    );
    let known = "The\tDET\nfarmer\tNOUN\n\n";
    assert_eq!(run.success(), format!("{known}can\t_\ncan\t_\n\n{known}"));
    let tagger = retra::Tagger::load(sandbox.path("t")).unwrap();
    assert_eq!(tagger.tag(&["can", "can"]), None);
    assert_eq!(tagger.tag(&[""; 0]), Some(Vec::new()));
}

#[test]
fn a_long_input_keeps_its_order_on_any_number_of_threads() {
    let sandbox = trained();
    sandbox.retra("build m --type n1 -o t").success();
    let text = String::from_iter((0..25_000).map(|n| format!("The\nfarmer{n}\ncan\n\n")));
    let [one, many] =
        ["1", "5"].map(|threads| sandbox.tag(&format!("t --threads {threads}"), &text));
    let words = many.lines().map(|line| line.split('\t').next().unwrap());
    assert!(one == many && words.eq(text.lines()));
}

#[test]
fn a_sentence_is_answered_before_the_input_ends_and_a_closed_pipe_is_quiet() {
    let sandbox = trained();
    let mut command = sandbox.command(&["tag", "m"]);
    command.stdin(Stdio::piped()).stdout(Stdio::piped());
    let mut child = command.stderr(Stdio::piped()).spawn().unwrap();
    let mut input = child.stdin.take().unwrap();
    input.write_all(b"She\ncan\n\n").unwrap();
    let answer = BufReader::new(child.stdout.take().unwrap()).lines().next();
    assert_eq!(answer.unwrap().unwrap(), "She\tPRON");
    while input.write_all(b"She\n\n").is_ok() {}
    let output = child.wait_with_output().unwrap();
    assert!(output.status.success() && output.stderr.is_empty());
}

#[test]
fn eval_counts_known_and_unknown_words_and_confusions() {
    let sandbox = trained();
    sandbox.write(
        "gold",
        "The/DET farmer/VERB frobbed/VERB\nThe/DET farmer/VERB ./X\n",
    );
    assert_eq!(
        sandbox.retra("eval m gold").success(),
        "commonest confusions\n      2  VERB tagged as NOUN\n      1  X tagged as PUNCT\n\
         sentences 2\nwords 6\nknown 40.00 (2 of 5)\nunknown 100.00 (1 of 1)\naccuracy 50.00\n"
    );
    insta::assert_snapshot!(sandbox.retra("eval m gold --json --confusions 1").success());
}

#[test]
fn any_word_or_tag_is_safe_as_a_symbol() {
    let names = [
        "*",
        "(",
        ",",
        "PP$",
        "0",
        "?",
        "END",
        "[END]",
        "[UNKNOWN]",
        "0.END",
        "<a,b>",
        "@0@",
        "@P.A.B@",
        "@_EPSILON_SYMBOL_@",
        "@keep",
        ".#.",
        "\"",
        "\\",
        "%",
        "a b",
        "#",
        "Word",
        "語",
    ];
    // Each word has its own tag, but the tag `X` two words after itself.
    let sentence =
        |name: &&str| format!("{name}\t{name}\n-\t-\n{name}\tX\n\n-\t-\n{name}\t{name}\n\n");
    let corpus = String::from_iter(names.iter().map(sentence));
    let sandbox = Sandbox::with_files(&[("c", &corpus.repeat(11)), ("once", &corpus)]);
    for command in [
        "train c --tag-sets --word-classes 9 -o m",
        "build m -o t",
        "learn-rules t c -o r",
        "build m --rules r --size-limit 0 --deny-warnings -o t",
    ] {
        sandbox.retra(command).success();
    }
    assert_eq!(sandbox.retra("tag t once").success(), corpus);
}
