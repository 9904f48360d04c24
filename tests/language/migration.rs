//! What foma's and Xerox's users write, and what they are told where retra differs.

use crate::sandbox::Sandbox;

fn run(options: &[&str], script: &str) -> crate::sandbox::Run {
    let sandbox = Sandbox::with_files(&[
        ("main.xfst", script),
        ("rule.re", "! nasals\nn -> m || _ p;\n"),
    ]);
    sandbox.run(&[options, &["-q", "-f", "main.xfst"]].concat())
}

#[track_caller]
fn down_within(
    budget: &str,
    rules: impl Iterator<Item = String>,
    joint: &str,
    word: &str,
) -> String {
    let rules = rules.collect::<Vec<_>>().join(joint);
    run(
        &["--size-budget", budget],
        &format!("regex {rules};\ndown {word}\n"),
    )
    .success()
}

#[test]
fn many_unbounded_contexts_cost_what_the_result_costs() {
    let letters = || ('A'..='X').map(|letter| format!("%{letter}"));
    let exclusive = letters().map(|letter| format!("v -> {letter} || _ [\\h]* h {letter}"));
    assert_eq!(down_within("400k", exclusive, " ,, ", "vavhK"), "KaKhK\n");
    let nested = (1..=24).map(|count| {
        let set: Vec<String> = letters().take(count).collect();
        format!("v (->) w{count} || _ [\\h]* h [{}]", set.join("|"))
    });
    assert_eq!(
        down_within("400k", nested, " ,, ", "vhW"),
        "vhW\nw23hW\nw24hW\n"
    );
    let behind = letters().map(|letter| format!("v -> w || {letter} ?* _"));
    assert_eq!(down_within("100k", behind, " ,, ", "vKav"), "vKaw\n");
    let alternatives = letters().map(|letter| format!("{letter} ?* _"));
    let restriction = format!("v => {}", alternatives.collect::<Vec<_>>().join(" , "));
    assert_eq!(
        down_within("100k", [restriction].into_iter(), "", "Kav"),
        "Kav\n"
    );
}

#[test]
fn a_parallel_set_takes_contexts_and_bracketed_rules() {
    for (rule, word, result) in [
        ("s -> z || a _ a ,, o _ o", "asaososa", "azaozosa"),
        ("s -> z || a _ ,, [t -> d || _ a]", "asta", "azda"),
        (
            "[s -> z || a _] ,, [t -> d ,, a -> o || _ .#.]",
            "asta",
            "azdo",
        ),
        ("[s -> z] ,, t -> d .o. z -> x", "st", "xd"),
    ] {
        assert_eq!(
            run(&[], &format!("regex {rule};\ndown {word}"))
                .success()
                .trim(),
            result,
            "{rule}"
        );
    }
}

#[test]
fn an_expression_can_come_from_a_file() {
    assert_eq!(
        run(&[], "read regex < rule.re\ndown inp\nregex <a,b>;\nwords").success(),
        "imp\n<a,b>\n"
    );
    assert!(
        run(&[], "read regex < none.re")
            .failure()
            .contains("none.re")
    );
}

#[test]
fn without_retokenizing_each_symbol_stands_alone() {
    let script = "regex \"^[\" a b \"^2\" \"+N\" \"^]\";\ncompile-replace lower\nlower-words";
    assert_eq!(
        run(&[], &format!("set retokenize OFF\n{script}")).success(),
        "abb+N\n"
    );
    let script = script.replace(" \"+N\"", "");
    assert_eq!(run(&[], &script).success(), "abab\n");
}

#[test]
fn compile_replace_needs_no_more_room_than_its_result() {
    let script =
        "regex 0:\"^[\" 0:%{ [a|b|c|d|e|f]^5 0:%} 0:\"^]\";\ncompile-replace lower\nprint size";
    assert_eq!(
        run(&["--size-budget", "10k"], script).success(),
        "6 states, 30 arcs, 7776 paths.\n"
    );
}

#[test]
fn directed_rules_can_be_independent_as_in_foma() {
    let script = "set rules-compete OFF\nregex a b @-> x , b c @-> y;\ndown abc\nregex a @-> x ,, a b @-> y;\ndown ab";
    let run = run(&[], script);
    assert_eq!((&*run.stdout, &*run.stderr), ("ay\nxc\nxb\ny\n", ""));
}

#[test]
fn the_size_error_of_competing_rules_names_the_variable() {
    let error = run(&["--size-budget", "3k"], "regex a ?^12 b @-> x , c @-> y;").failure();
    assert!(error.contains("set rules-compete OFF"), "{error}");
}

#[test]
fn one_note_says_where_foma_differs_and_is_not_denied() {
    let differing = [
        "a @-> x , a b @-> y",
        "a a ->@ x",
        "{ab} (->) {ac}",
        "[a:b | c] .-u. a",
    ];
    for rule in differing {
        let run = run(
            &["--deny-warnings"],
            &format!("regex {rule};\nprint size\nregex b b ->@ x;"),
        );
        assert_eq!(
            (run.status, run.stderr.matches("unlike-foma").count()),
            (Some(0), 1),
            "{rule}\n{}",
            run.stderr
        );
    }
    for rule in ["a @-> x , b @-> y", "a b ->@ x", "{ab} (->) {cb}"] {
        assert_eq!(run(&[], &format!("regex {rule};")).stderr, "", "{rule}");
    }
}

#[test]
fn eliminating_a_feature_that_nothing_sets_keeps_its_words() {
    let doubtful = run(&[], "regex [\"@R.Mood.imp@\" a | \"@D.Mood@\" b].f;\nwords");
    assert!(
        doubtful
            .stderr
            .contains("nothing here sets the feature `Mood`")
    );
    assert_eq!(doubtful.success(), "a\nb\n");
    let plain = run(
        &[],
        "regex \"@R.Mood.imp@\" a | \"@C.Mood@\" b;\neliminate flags\nwords",
    );
    assert_eq!((&*plain.stdout, &*plain.stderr), ("b\n", ""));
}
