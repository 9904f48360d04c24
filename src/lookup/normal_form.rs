//! The two ways in which Unicode writes a letter with a mark.

use std::borrow::Cow;
use std::fmt;

use unicode_normalization::{IsNormalized, UnicodeNormalization, is_nfc_quick, is_nfd_quick};

/// A Unicode normal form.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum NormalForm {
    /// A letter and its mark are one character.
    Nfc,
    /// A mark is a character of its own.
    Nfd,
}

impl NormalForm {
    /// The word in this form, borrowed if it plainly is so already.
    pub fn apply(self, word: &str) -> Cow<'_, str> {
        match self {
            _ if word.is_ascii() => word.into(),
            NormalForm::Nfc if is_nfc_quick(word.chars()) != IsNormalized::Yes => {
                word.nfc().collect()
            }
            NormalForm::Nfd if is_nfd_quick(word.chars()) != IsNormalized::Yes => {
                word.nfd().collect()
            }
            _ => word.into(),
        }
    }
}

impl fmt::Display for NormalForm {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(match self {
            NormalForm::Nfc => "NFC",
            NormalForm::Nfd => "NFD",
        })
    }
}
