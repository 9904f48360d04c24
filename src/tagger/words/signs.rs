//! Classes for unknown punctuation and symbols, which no ending can tell from words.

use std::collections::BTreeMap;

use unicode_properties::{GeneralCategory, UnicodeGeneralCategory};

use crate::tagger::Class;

/// The kinds of word that have no letter or digit, by Unicode's category of their first character.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Sign {
    Dash,
    Opening,
    Closing,
    Quote,
    Punctuation,
    Currency,
    Symbol,
}

impl Sign {
    /// Every kind, with its name in a model file.
    pub const NAMED: [(Sign, &str); 7] = [
        (Sign::Dash, "dash"),
        (Sign::Opening, "opening"),
        (Sign::Closing, "closing"),
        (Sign::Quote, "quote"),
        (Sign::Punctuation, "punctuation"),
        (Sign::Currency, "currency"),
        (Sign::Symbol, "symbol"),
    ];

    #[inline]
    pub fn of(word: &str) -> Option<Sign> {
        use GeneralCategory::*;
        if word.contains(char::is_alphanumeric) {
            return None;
        }
        match word.chars().next()? {
            '"' | '\'' | '`' | '„' | '‚' => Some(Sign::Quote),
            first => match first.general_category() {
                DashPunctuation => Some(Sign::Dash),
                OpenPunctuation => Some(Sign::Opening),
                ClosePunctuation => Some(Sign::Closing),
                InitialPunctuation | FinalPunctuation => Some(Sign::Quote),
                ConnectorPunctuation | OtherPunctuation => Some(Sign::Punctuation),
                CurrencySymbol => Some(Sign::Currency),
                MathSymbol | ModifierSymbol | OtherSymbol => Some(Sign::Symbol),
                _ => None,
            },
        }
    }

    pub fn is_punctuation(self) -> bool {
        self <= Sign::Punctuation
    }
}

/// The class of each kind of sign.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Signs(pub BTreeMap<Sign, Class>);

impl Signs {
    #[inline]
    pub fn class_of(&self, word: &str) -> Option<Class> {
        self.0.get(&Sign::of(word)?).copied()
    }
}
