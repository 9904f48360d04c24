//! Why a word that looks right has no result.

use unicode_normalization::UnicodeNormalization;

use lookup::Lookup;

/// What stands for the result of a word that has none.
pub const NO_RESULT: &str = "???";

/// Says what is wrong with a word that has no result, if it has one when written in another way
/// that looks the same on a screen.
pub fn explain(lookup: &Lookup, word: &str) -> Option<&'static str> {
    let spellings = [
        (
            word.trim().to_owned(),
            "it has a result without the white space around it",
        ),
        (
            word.nfc().collect(),
            "it has a result in the Unicode normal form NFC, where a letter and its mark are one character",
        ),
        (
            word.nfd().collect(),
            "it has a result in the Unicode normal form NFD, where a mark is a character of its own",
        ),
    ];
    let mut others = spellings.into_iter().filter(|(other, _)| other != word);
    let found = others.find(|(other, _)| !lookup.apply(other).words.is_empty());
    found.map(|(_, reason)| reason)
}
