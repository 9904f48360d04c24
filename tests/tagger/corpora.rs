//! Corpora in the layouts in which they come.

use super::trained;
use crate::sandbox::Sandbox;

/// What training on a corpus says, and how its model tags `red foxes`.
fn learned(corpus: &str, options: &str) -> (String, String) {
    let sandbox = Sandbox::with_files(&[("c", corpus)]);
    let run = sandbox.retra(&format!("train c -o m{options}"));
    (
        run.stderr.clone(),
        run.success() + &sandbox.tag("m --format text", "red foxes"),
    )
}

#[test]
fn the_columns_are_found_or_named_and_a_guess_is_told() {
    for (corpus, options, note) in [
        ("red A B-NP\nfoxes N I-NP\n", "", None),
        (
            "A\tx\tred\nN\tx\tfoxes\n",
            " --word-column 3 --tag-column 1",
            None,
        ),
        ("A red\nN foxes\n", " --tag-column 1", None),
        (
            "red\tred\tA\nfoxes\tfox\tN\nrun\trun\tV\n",
            "",
            Some("tags from column 3"),
        ),
        (
            "1\tred\tA\n2\tfoxes\tN\n",
            "",
            Some("words are read from column 2"),
        ),
        (
            "My corpus\n\nword\ttag\nred\tA\nfoxes\tN\n",
            "",
            Some("above the header row"),
        ),
        ("s1\tred/A foxes/N\ns2\tred/A foxes/N\n", "", None),
        ("red_A\nfoxes_N\n._P\nred_A\nfoxes_N\n._P\n", "", None),
        ("red\tA\n \tSPACE\n\nred\tA\nfoxes\tN\n", "", None),
    ] {
        let (said, tagged) = learned(corpus, options);
        assert_eq!(tagged, "red/A foxes/N\n", "{corpus}");
        assert!(
            note.map_or(said.lines().count() == 1, |note| said.contains(note)),
            "{corpus}{said}"
        );
    }
}

#[test]
fn a_few_missing_tags_get_a_warning_and_many_an_error() {
    let corpus = "red\tA\nfoxes\tN\n\n".repeat(20) + "red\tA\nwolves\n";
    let (said, tagged) = learned(&corpus, "");
    assert!(
        said.contains("c:62: ") && said.contains("1 of 42") && said.contains("from 40 words"),
        "{said}"
    );
    assert_eq!(tagged, "red/A foxes/N\n");
    let sandbox = Sandbox::with_files(&[("c", &corpus), ("bad", &(corpus.clone() + "a\nb\n"))]);
    sandbox.retra("train c -o m").success();
    assert!(sandbox.retra("eval m c").success().contains("words 41\n"));
    assert!(
        sandbox
            .retra("train bad -o m")
            .failure()
            .contains("bad:62: ")
    );
}

#[test]
fn markup_and_comments_pass_through_a_vertical_file() {
    let text = "<doc n=\"1\">\n# a note\n<s>\nThe\n<g/>\nfarmer\n</s>\n<s>\nShe\n</s>\n</doc>\n";
    let expected = text
        .replace("The", "The\tDET")
        .replace("farmer", "farmer\tNOUN")
        .replace("She", "She\tPRON");
    assert_eq!(trained().tag("m", text), expected);
}

#[test]
fn a_word_may_be_a_space() {
    let sandbox = Sandbox::with_files(&[("c", "red\tA\n \tSPACE\nfoxes\tN\n")]);
    sandbox.retra("train c -o m").success();
    assert_eq!(sandbox.retra("tag m c").success(), sandbox.read("c") + "\n");
}

#[test]
fn no_text_is_left_out_in_silence() {
    let sandbox = trained();
    for (text, message) in [
        ("1\tThe\n2\tfarmer\n", "column 2"),
        ("The\tthe\nfarmer\tfarmer\n", "other columns are left out"),
        (
            "The\nfarmer\n\n3\tShe can see\n",
            "text after the tab is left out",
        ),
        ("The/DET farmer/NOUN\nand/or\n", "left out"),
    ] {
        let said = sandbox.run_with_input(&["tag", "m"], text).stderr;
        assert!(said.contains(message), "{text}{said}");
    }
}

#[test]
fn a_title_of_one_word_does_not_make_a_text_a_list_of_words() {
    assert_eq!(
        trained().tag("m", "She\n\nThe farmer.\n"),
        "She/PRON\nThe/DET farmer/NOUN ./PUNCT\n"
    );
}
