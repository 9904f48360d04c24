//! Workloads that are long rather than intricate.

use super::Files;
use super::vocabulary::Vocabulary;

/// Inflected forms, about ten to a stem.
pub fn word_list(count: usize) -> Files {
    let mut vocabulary = Vocabulary::new(1);
    let endings: Vec<String> = (0..60).map(|_| vocabulary.syllable()).collect();
    let mut words = String::new();
    for stem in vocabulary.stems(count / 10) {
        let paradigm = vocabulary.rank(endings.len() - 10);
        words.extend(
            endings[paradigm..][..10]
                .iter()
                .map(|ending| format!("{stem}{ending}\n")),
        );
    }
    vec![
        ("main.xfst", "read text words.txt\n".to_owned()),
        ("words.txt", words),
    ]
}

/// A dictionary written as one expression.
pub fn union_terms(count: usize) -> Files {
    let mut vocabulary = Vocabulary::new(2);
    let terms = vocabulary.stems(count).into_iter().map(|stem| {
        let tag = vocabulary.pick(&["+Noun", "+Verb", "+Adj", "+Adv"]);
        format!("[{{{stem}}} \"{tag}\":0]")
    });
    vec![(
        "main.xfst",
        format!("regex {};\n", terms.collect::<Vec<_>>().join("\n| ")),
    )]
}

pub fn lexc_entries(count: usize) -> Files {
    let mut vocabulary = Vocabulary::new(3);
    let mut lexc = "Multichar_Symbols +Noun +Verb +Plural +Past\nLEXICON Root\n".to_owned();
    for stem in vocabulary.stems(count) {
        lexc += &format!("{stem} {} ;\n", vocabulary.pick(&["Noun", "Verb"]));
    }
    lexc += "LEXICON Noun\n+Noun:0 # ;\n+Noun+Plural:it # ;\n";
    lexc += "LEXICON Verb\n+Verb:0 # ;\n+Verb+Past:un # ;\n";
    vec![
        ("main.xfst", "read lexc words.lexc\n".to_owned()),
        ("words.lexc", lexc),
    ]
}

pub fn concatenated_symbols(count: usize) -> Files {
    let mut vocabulary = Vocabulary::new(4);
    let symbols = (0..count).map(|_| vocabulary.pick(&super::vocabulary::CONSONANTS));
    vec![(
        "main.xfst",
        format!("regex {};\n", symbols.collect::<Vec<_>>().join(" ")),
    )]
}
