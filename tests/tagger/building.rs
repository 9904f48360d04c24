//! Training, building, and the scripts behind them.

use super::trained;
use crate::sandbox::Sandbox;

#[test]
fn the_files_are_the_same_for_any_number_of_threads() {
    let sandbox = trained();
    let [one, many] = [1, 4].map(|threads| {
        for command in [
            "train train.txt --clusters 20 --word-classes 5 -o m",
            "build m -o t",
            "learn-rules t train.txt --max-rules 5 -o r",
            "build m --rules r -o t",
        ] {
            sandbox
                .retra(&format!("{command} --threads {threads}"))
                .success();
        }
        ["m", "r", "t"].map(|name| std::fs::read(sandbox.path(name)).unwrap())
    });
    assert!(one == many);
}

#[test]
fn an_edited_copy_of_a_script_takes_the_place_of_the_built_in_one() {
    let sandbox = trained();
    let completion = sandbox.retra("scripts completion.xfst").success();
    assert_eq!(completion, include_str!("../../scripts/completion.xfst"));
    sandbox.write(
        "completion.xfst",
        completion + "define Si nSi ;\ndefine Sm nSm ;\n",
    );
    let [edited, n1, built_in] =
        ["--script completion.xfst", "--type n1", "--type s+n1"].map(|how| {
            sandbox.retra(&format!("build m {how} -o t")).success();
            sandbox.retra("tag t train.txt").success()
        });
    assert!(edited == n1 && edited != built_in);
}

#[test]
fn a_script_can_do_all_that_build_does_and_replace_the_lexicon() {
    let sandbox = trained();
    for name in
        ["a1", "filters", "completion", "sentence-model", "s+n1"].map(|name| format!("{name}.xfst"))
    {
        sandbox.write(&name, sandbox.run(&["scripts", &name]).success());
    }
    for (command, script, option) in [
        ("read decisions m", "a1", "--type a1"),
        (
            "read subsequences m train.txt 2",
            "s+n1",
            "--corpus train.txt --min-freq 2",
        ),
        ("enumerate subsequences m 2", "s+n1", "--max-length 2"),
    ] {
        sandbox
            .retra(&format!("build m {option} -o built"))
            .success();
        let script = format!(
            "load model m\n{command}\nsource {script}.xfst\ndefine Own ;\n\
             load tagger built\nregex Own ;\nregex Tagger ;\nassert test equivalent\n\
             define Lexicon {{frobbed}}:\"[DET]\" .P. Lexicon ;\nsave tagger own built\n"
        );
        sandbox.script(&script).success();
        assert_eq!(sandbox.tag("built", "frobbed\n"), "frobbed\tVERB\n\n");
        assert_eq!(sandbox.tag("own", "frobbed\n"), "frobbed\tDET\n\n");
    }
}

#[test]
fn noun_phrases_are_bracketed_in_one_transducer_or_after_rules() {
    let sandbox = trained();
    sandbox.write("r", "regex ADJ -> NOUN || ADP _ ;");
    for options in [
        "n1",
        "n1 --rules r",
        "n1 --rules r --size-limit 0",
        "a1",
        "a1 --rules r",
    ] {
        sandbox
            .retra(&format!("build m --noun-phrases -o t --type {options}"))
            .success();
        assert_eq!(
            sandbox.tag("t", "She is in the old boat"),
            "[NP She/PRON NP] is/AUX in/ADP [NP the/DET old/ADJ boat/NOUN NP]\n"
        );
        assert_eq!(
            sandbox.tag("t", "the\nboat\nis\n"),
            "the\tDET\t[NP\nboat\tNOUN\tNP]\nis\tAUX\n\n"
        );
    }
}

#[test]
fn a_phrase_script_that_knows_none_of_the_tags_gets_a_warning() {
    let sandbox = Sandbox::with_files(&[("c", "le/D chat/N dort/V\n")]);
    sandbox.retra("train c -o m").success();
    assert!(
        sandbox
            .retra("build m --noun-phrases -o t")
            .stderr
            .contains("marks nothing")
    );
}

#[test]
fn known_words_keep_their_tags_however_many_tags_there_are() {
    let spell = |number: usize| {
        String::from_iter([7, 11, 13, 17].map(|base| char::from(b'a' + (number % base) as u8)))
    };
    let line = |number: usize| {
        format!(
            "{}\tT{}\n{}",
            spell(number),
            number * 7 % 400,
            if number.is_multiple_of(9) { "\n" } else { "" }
        )
    };
    let sandbox = Sandbox::with_files(&[
        ("c", &String::from_iter((0..800).map(line))),
        ("other", &String::from_iter((0..800).rev().map(line))),
    ]);
    sandbox.retra("train c -o m").success();
    assert!(sandbox.accuracy("m", "other") > 99.0);
}

#[test]
fn untagged_text_and_a_lexicon_are_enough() {
    let sandbox = trained();
    let corpus = sandbox.read("train.txt");
    let entries = corpus
        .split_whitespace()
        .map(|item| item.replace('/', "\t") + "\n");
    sandbox.write("lexicon", String::from_iter(entries));
    sandbox
        .retra("train --untagged train.txt --lexicon lexicon -o u")
        .success();
    sandbox.retra("build u --type n0 -o n0").success();
    assert!(sandbox.accuracy("u", "train.txt") > 96.0);
    assert!(sandbox.accuracy("u", "train.txt") > sandbox.accuracy("n0", "train.txt"));
}

#[test]
fn compare_prints_each_row_with_the_accuracy_that_eval_gives() {
    let sandbox = trained();
    let table = sandbox
        .retra("compare m test.txt --corpus train.txt --max-length 2")
        .success();
    assert_eq!(table.lines().count(), 10, "{table}");
    for (row, options) in [
        ("n0", "--type n0"),
        ("n1", "--type n1"),
        ("a1", "--type a1"),
        ("s+n1 (714, F2)", "--corpus train.txt --min-freq 2"),
        ("s+n1 (length 2)", "--max-length 2"),
    ] {
        let summary = sandbox.retra(&format!("build m {options} -o t")).stderr;
        let line = table.lines().find_map(|line| line.strip_prefix(row));
        let figures = Vec::from_iter(line.unwrap().split_whitespace());
        assert_eq!(figures[0].parse(), Ok(sandbox.accuracy("t", "test.txt")));
        assert!(
            summary.ends_with(&format!(", {} arcs\n", figures[4])),
            "{summary}"
        );
    }
}

#[test]
fn sequentialize_delays_output_or_says_why_it_cannot() {
    let scripts = [
        "regex a:x b | a:y c;\nsequentialize\nprint net",
        "regex a:x | a:y;\nsequentialize",
        "regex a:x+ b | a:y+ c;\nsequentialize",
        "regex a:?;\nsequentialize",
        "regex a:x ? b | a:y ? c;\nsequentialize",
    ];
    let runs = scripts.map(|script| Sandbox::new().script(script));
    insta::assert_snapshot!(runs.map(|run| run.stdout + &run.stderr).concat());
}

#[test]
fn mistakes_are_named_and_leave_the_old_output() {
    let sandbox = trained();
    sandbox.retra("build m --type n0 -o t").success();
    for (name, text) in [
        ("out", "old"),
        ("empty", "\n"),
        ("bad.tsv", "a\tDET\ndog\n"),
        ("bad.conllu", "1\ta\t_\tDET\t_\t_\t_\t_\t_\t_\n2\tdog\n"),
        ("swapped.tsv", "N\tcat\nN\tdog\nN\tcow\n"),
        ("quoted.tsv", "\"a\"\t\"DET\"\n"),
        ("counts.tsv", "a\tDET\t12\n"),
        ("syntax.xfst", "regex NOUN -> VERB || DET _ ] ;\n"),
        ("nothing.xfst", "define X N ;\n"),
        ("classes.xfst", "regex N.u ;\n"),
        ("typo.xfst", "regex NOUN -> VERB || DETT _ ;\n"),
        ("drops.xfst", "regex DET -> 0 ;\n"),
    ] {
        sandbox.write(name, text);
    }
    sandbox.write("legacy.tsv", b"a\tDET\ncaf\xE9\tNOUN\n");
    let messages = [
        "train bad.tsv -o out",
        "train empty -o out",
        "train missing -o out",
        "train legacy.tsv -o out",
        "train train.txt --lexicon bad.tsv -o out",
        "train swapped.tsv --deny-warnings -o out",
        "train quoted.tsv --deny-warnings -o out",
        "train train.txt --lexicon counts.tsv --deny-warnings -o out",
        "tag t bad.conllu",
        "eval t bad.tsv",
        "tag train.txt t",
        "build t -o out",
        "build m --type n2 -o out",
        "build m --max-length 9 -o out",
        "build m --type s --corpus train.txt --min-freq 999 -o out",
        "build m --script nothing.xfst -o out",
        "build m --script classes.xfst -o out",
        "build m --type n0 --rules syntax.xfst -o out",
        "build m --type n0 --rules typo.xfst --deny-warnings -o out",
        "build m --type n0 --rules empty --deny-warnings -o out",
        "build m --type n0 --phrases drops.xfst -o out",
        "build m -o nowhere/out",
        "learn-rules t bad.tsv -o out",
    ]
    .map(|command| format!("$ retra {command}\n{}", sandbox.retra(command).failure()));
    insta::assert_snapshot!(messages.concat());
    assert_eq!(sandbox.read("out"), "old");
}

#[test]
fn no_output_may_replace_an_input() {
    let sandbox = trained();
    let before = ["m", "train.txt"].map(|name| sandbox.read(name));
    for command in [
        "train train.txt -o ./train.txt",
        "build m -o m",
        "build m --corpus train.txt -o train.txt",
        "learn-rules m train.txt -o m",
    ] {
        assert_eq!(sandbox.retra(command).status, Some(2), "{command}");
    }
    assert_eq!(["m", "train.txt"].map(|name| sandbox.read(name)), before);
}
