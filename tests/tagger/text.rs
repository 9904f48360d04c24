//! Running text, as people have it.

use super::trained;
use crate::sandbox::Sandbox;

/// A treebank of sentences whose items are `word/TAG`, or `token=word/TAG+word/TAG`. `~` after an item stands
/// for no space.
fn treebank(sentences: &[&str]) -> String {
    let mut text = String::new();
    for sentence in sentences {
        let mut number = 1;
        for item in sentence.split(' ') {
            let (item, mut misc) = item
                .strip_suffix('~')
                .map_or((item, "_"), |item| (item, "SpaceAfter=No"));
            let (token, words) = item.split_once('=').unwrap_or(("", item));
            if !token.is_empty() {
                text += &format!(
                    "{number}-{}\t{token}\t_\t_\t_\t_\t_\t_\t_\t{misc}\n",
                    number + 1
                );
                misc = "_";
            }
            for (word, tag) in words.split('+').filter_map(|word| word.rsplit_once('/')) {
                text += &format!("{number}\t{word}\t_\t{tag}\t_\t_\t_\t_\t_\t{misc}\n");
                number += 1;
            }
        }
        text.push('\n');
    }
    text
}

fn german() -> Sandbox {
    let sentences = [
        "Er/PRON wohnt/VERB im=in/ADP+dem/DET Haus/NOUN~ ./PUNCT",
        "Er/PRON kommt/VERB ca./ADV 5/NUM Tage/NOUN später/ADV~ ./PUNCT",
        "Das/DET Nord/NOUN~ -/PUNCT~ Tor/NOUN schließt/VERB~ ./PUNCT",
        "Das/DET Süd/NOUN~ -/PUNCT~ Haus/NOUN schließt/VERB später/ADV~ ./PUNCT",
        "Sie/PRON mag's=mag/VERB+'s/PRON~ ./PUNCT",
    ];
    let sandbox = Sandbox::with_files(&[("c", &treebank(&sentences).repeat(3))]);
    sandbox.retra("train c -o m").success();
    sandbox.retra("build m --type a1 -o t").success();
    sandbox
}

fn words(tagged: &str) -> String {
    let sentence = |line: &str| {
        Vec::from_iter(line.split(' ').map(|item| item.rsplit_once('/').unwrap().0)).join(" ")
    };
    Vec::from_iter(tagged.lines().map(sentence)).join(" | ")
}

#[test]
fn abbreviations_hyphens_and_clitics_are_learned_from_the_corpus() {
    let text = "Er kommt ca. 7 Tage später. Das West-Ufer gibt's.";
    assert_eq!(
        words(&german().tag("t", text)),
        "Er kommt ca. 7 Tage später . | Das West - Ufer gibt 's ."
    );
    assert_eq!(
        words(&trained().tag("m", text)),
        "Er kommt ca . | 7 Tage später . | Das West-Ufer gibt's ."
    );
}

#[test]
fn a_contraction_is_a_multiword_token_and_keeps_its_spelling() {
    let sandbox = german();
    for format in ["", " --output-format underscore"] {
        let tagged = sandbox
            .tag(&format!("t{format}"), "Im Haus mag’s.")
            .replace('_', "/");
        assert_eq!(tagged, "Im/ADP+DET Haus/NOUN mag/VERB ’s/PRON ./PUNCT\n");
    }
    let expected = "# sent_id = 1\n# text = Er wohnt im Haus.\n".to_owned()
        + &treebank(&["Er/PRON wohnt/VERB im=in/ADP+dem/DET Haus/NOUN~ ./PUNCT"])
        + "# sent_id = 2\n# text = Sie mag's.\n"
        + &treebank(&["Sie/PRON mag's=mag/VERB+'s/PRON~ ./PUNCT"]);
    assert_eq!(
        sandbox.tag("t --output-format conllu", "Er wohnt\nim  Haus. Sie mag's."),
        expected
    );
}

#[test]
fn sentences_are_numbered_through_a_long_text() {
    let tagged = german().tag(
        "t --output-format conllu",
        "Er wohnt im Haus.\n".repeat(9_000),
    );
    let numbers = tagged
        .lines()
        .filter_map(|line| line.strip_prefix("# sent_id = "));
    assert!(
        numbers
            .map(|number| number.parse::<usize>().unwrap())
            .eq(1..=9_000)
    );
}

#[test]
fn another_normal_form_or_an_invisible_character_changes_no_tag() {
    let sandbox = german();
    for tagger in ["m", "t"] {
        for word in ["später", "spa\u{308}ter", "spä\u{ad}ter", "\u{200e}später"] {
            assert_eq!(
                sandbox.tag(tagger, format!("Das {word}.")),
                format!("Das/DET {word}/ADV ./PUNCT\n")
            );
        }
    }
}

#[test]
fn unseen_punctuation_is_punctuation() {
    let tagged = trained().tag("m", "„The boat“ — ‹it› ؟ ¡ …");
    assert_eq!(tagged.matches("/PUNCT").count(), 8, "{tagged}");
}

#[test]
fn users_may_keep_their_sentences_or_their_tokens() {
    let (sandbox, text) = (german(), "Er wohnt. Im Haus .\nNord-Tor\nschließt");
    assert_eq!(
        words(&sandbox.tag("t --keep-sentences", text)),
        "Er wohnt . Im Haus . | Nord - Tor | schließt"
    );
    assert_eq!(
        words(&sandbox.tag("t --keep-tokens", text)),
        "Er wohnt. Im Haus . | Nord-Tor schließt"
    );
}

#[test]
fn numbered_sentences_keep_their_numbers_and_their_words() {
    let (sandbox, text) = (trained(), "1\tThe farmer.\n2\tShe can\n");
    assert_eq!(
        sandbox.tag("m", text),
        "1\tThe/DET farmer/NOUN ./PUNCT\n2\tShe/PRON can/AUX\n"
    );
    assert!(
        sandbox
            .tag("m --output-format conllu", text)
            .contains("# label = 2\n# sent_id = 2\n# text = She can\n")
    );
}

#[test]
fn text_without_spaces_is_said_to_need_splitting() {
    let sandbox = trained();
    for text in [
        "我们今天下午去了市场买了很多新鲜的水果。",
        "วันนี้อากาศดีมากเราจึงไปเดินเล่นที่สวน",
    ] {
        assert!(
            sandbox
                .run_with_input(&["tag", "m", "--format", "text"], text)
                .stderr
                .contains("no spaces between its words")
        );
    }
    assert_eq!(
        sandbox
            .run_with_input(
                &["tag", "m"],
                "Достопримечательности и Überraschungsgeschäftsführer."
            )
            .stderr,
        ""
    );
}
