//! One normal form for the ways in which the same word reaches us.

use unicode_normalization::{IsNormalized, UnicodeNormalization, is_nfc_quick};
use unicode_properties::{GeneralCategory, UnicodeGeneralCategory};

/// No character before this one combines, is invisible, or has a plainer form, but for two of Latin-1.
const FIRST_TO_CHECK: char = '\u{2BC}';

/// A word in Unicode's composed form (NFC), with plain apostrophes, hyphens and spaces, and without
/// invisible characters. `None` if it is so already, or if nothing would be left.
#[inline]
pub fn normal_form(word: &str) -> Option<String> {
    let may_change = |letter| letter >= FIRST_TO_CHECK || matches!(letter, '\u{A0}' | '\u{AD}');
    if word.is_ascii() || !word.contains(may_change) {
        return None;
    }
    normalise(word)
}

/// A word with its first letter made a capital.
pub fn capitalised(word: &str) -> String {
    let mut letters = word.chars();
    (letters.next().into_iter().flat_map(char::to_uppercase))
        .chain(letters)
        .collect()
}

fn normalise(word: &str) -> Option<String> {
    if word.chars().all(|letter| plain(letter) == Some(letter))
        && is_nfc_quick(word.chars()) == IsNormalized::Yes
    {
        return None;
    }
    Some(word.chars().filter_map(plain).nfc().collect::<String>())
        .filter(|plain| !plain.is_empty() && plain != word)
}

fn plain(letter: char) -> Option<char> {
    match letter {
        '’' | 'ʼ' => Some('\''),
        '\u{2010}' | '\u{2011}' => Some('-'),
        '\u{A0}' | '\u{202F}' => Some(' '),
        // The joiners are part of the spelling in Persian and in Indic scripts.
        '\u{200C}' | '\u{200D}' => Some(letter),
        _ => (letter.general_category() != GeneralCategory::Format).then_some(letter),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn variants_of_a_word_share_one_normal_form() {
        for (word, expected) in [
            ("ku\u{30A}n\u{30C}", Some("kůň")),
            ("n’t", Some("n't")),
            ("hy\u{AD}phen\u{200B}", Some("hyphen")),
            ("kůň", None),
            ("\u{200B}", None),
            ("می\u{200C}رود", None),
        ] {
            assert_eq!(normal_form(word).as_deref(), expected);
        }
    }

    #[test]
    fn the_quick_check_passes_over_nothing() {
        for letter in '\0'..FIRST_TO_CHECK {
            let word = format!("a{letter}");
            assert_eq!(normal_form(&word), normalise(&word));
        }
    }
}
