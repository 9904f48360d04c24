//! Classes for unknown punctuation and symbols, which no ending can tell from words.

use unicode_properties::{GeneralCategory, UnicodeGeneralCategory};

/// The kinds of word that have no letter or digit, by Unicode's category of their first character.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum PunctuationKind {
    Dash,
    Opening,
    Closing,
    Quote,
    Punctuation,
    Currency,
    Symbol,
}

impl PunctuationKind {
    /// Every kind, with its name in a model file.
    pub const NAMED: [(PunctuationKind, &str); 7] = [
        (Self::Dash, "dash"),
        (Self::Opening, "opening"),
        (Self::Closing, "closing"),
        (Self::Quote, "quote"),
        (Self::Punctuation, "punctuation"),
        (Self::Currency, "currency"),
        (Self::Symbol, "symbol"),
    ];

    #[inline]
    pub fn of(word: &str) -> Option<Self> {
        use GeneralCategory::*;
        if word.contains(char::is_alphanumeric) {
            return None;
        }
        match word.chars().next()? {
            '"' | '\'' | '`' | '„' | '‚' => Some(Self::Quote),
            first => match first.general_category() {
                DashPunctuation => Some(Self::Dash),
                OpenPunctuation => Some(Self::Opening),
                ClosePunctuation => Some(Self::Closing),
                InitialPunctuation | FinalPunctuation => Some(Self::Quote),
                ConnectorPunctuation | OtherPunctuation => Some(Self::Punctuation),
                CurrencySymbol => Some(Self::Currency),
                MathSymbol | ModifierSymbol | OtherSymbol => Some(Self::Symbol),
                _ => None,
            },
        }
    }

    pub fn is_punctuation(self) -> bool {
        self <= Self::Punctuation
    }
}
