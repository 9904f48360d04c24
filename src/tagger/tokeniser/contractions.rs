//! Tokens that stand for several words: `im`, `au`, `isn't`, `darse`.

use std::borrow::Cow;

use rustc_hash::FxHashMap;

use crate::words::normal_form;
use fst::ColdSort;

/// A text in normal form and lower case.
pub fn folded(text: &str) -> Cow<'_, str> {
    match normal_form(text) {
        Some(normal) => normal.to_lowercase().into(),
        None if text.contains(char::is_uppercase) => text.to_lowercase().into(),
        None => text.into(),
    }
}

#[derive(Clone)]
pub struct Contraction {
    /// In lower case. For an ending, the first is what takes its place after the stem, and may be empty.
    pub words: Vec<String>,
    /// The same token is also seen as one word, so the context has to decide.
    pub is_ambiguous: bool,
}

impl Contraction {
    pub fn new(words: &[impl ToString], is_ambiguous: bool) -> Self {
        let words = words.iter().map(ToString::to_string).collect();
        Contraction {
            words,
            is_ambiguous,
        }
    }
}

const FILTER_BITS: u32 = 14;

/// Contractions and their endings, [`folded`].
#[derive(Clone)]
pub struct Contractions {
    tokens: FxHashMap<String, Contraction>,
    /// For tokens that are no known word.
    endings: FxHashMap<String, Contraction>,
    /// A bit for each token, by its length and its last bytes, and one for the last bytes of each ending.
    filter: Box<[u64; 1 << (FILTER_BITS - 6)]>,
}

impl Default for Contractions {
    fn default() -> Self {
        Contractions {
            tokens: FxHashMap::default(),
            endings: FxHashMap::default(),
            filter: Box::new([0; _]),
        }
    }
}

impl Contractions {
    /// An ending has at least this many bytes, unless it has a mark.
    pub const SHORTEST_ENDING: usize = 3;
    pub const LONGEST_ENDING: usize = 16;

    /// The bits of the filter for a word as a token and by its ending.
    #[inline]
    fn bits(word: &[u8]) -> [usize; 2] {
        let last = |back: usize| word.get(word.len().wrapping_sub(back));
        let byte = |back| last(back).map_or(0, |&byte| u32::from(byte | 0x20));
        let end = byte(1) | byte(2) << 8 | byte(3) << 16;
        [end | (word.len() as u32) << 24, end]
            .map(|key| (key.wrapping_mul(0x9E37_79B9) >> (32 - FILTER_BITS)) as usize)
    }

    /// False only if a word is no contraction. It must be letters in normal form, with no capital beyond
    /// ASCII.
    #[inline]
    pub fn may_have(&self, word: &[u8]) -> bool {
        let [token, ending] = Self::bits(word).map(|bit| self.filter[bit / 64] >> (bit % 64));
        (token | ending) & 1 == 1
    }

    /// Tells whether it was new.
    pub fn add(&mut self, text: &str, is_ending: bool, contraction: Contraction) -> bool {
        let bit = Self::bits(text.as_bytes())[usize::from(is_ending)];
        self.filter[bit / 64] |= 1 << (bit % 64);
        let table = if is_ending {
            &mut self.endings
        } else {
            &mut self.tokens
        };
        table.insert(text.to_owned(), contraction).is_none()
    }

    /// Each with whether it is an ending, in order.
    pub fn sorted(&self) -> Vec<(bool, &str, &Contraction)> {
        let mut all = Vec::new();
        for (is_ending, table) in [(false, &self.tokens), (true, &self.endings)] {
            for (text, contraction) in table {
                all.push((is_ending, text.as_str(), contraction));
            }
        }
        all.cold_sort_by_key(|&(is_ending, text, _)| (is_ending, text));
        all
    }

    /// The contraction that a token is, with the stem that comes before its first word.
    pub fn find<'a>(
        &'a self,
        token: &'a str,
        is_known: impl FnOnce() -> bool,
    ) -> Option<(&'a str, &'a Contraction)> {
        if let Some(contraction) = self.tokens.get(token) {
            return Some(("", contraction));
        }
        let may_be_ending = |ending: &str| {
            ending.len() <= Self::LONGEST_ENDING
                && (ending.len() >= Self::SHORTEST_ENDING
                    || !ending.bytes().all(|byte| byte.is_ascii_alphabetic()))
        };
        (token.char_indices().skip(1))
            .map(|(start, _)| token.split_at(start))
            .filter(|(_, ending)| may_be_ending(ending))
            .find_map(|(stem, ending)| Some((stem, self.endings.get(ending)?)))
            .filter(|_| !is_known())
    }

    pub fn is_empty(&self) -> bool {
        self.tokens.is_empty() && self.endings.is_empty()
    }
}
