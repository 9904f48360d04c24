//! Strings and string pairs, kept as plain data until a whole list of them becomes one network.

use rustc_hash::FxHashMap;

use fst::{Engine, Label, LexiconBuilder, Network, Shared, Symbol, Weight};

/// The empty string, a character, or a longer symbol numbered by [`Multichars`].
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct Letter(u32);

impl Letter {
    pub const EPSILON: Self = Self(0);
    const FIRST_LONG: u32 = char::MAX as u32 + 2;

    pub fn character(character: char) -> Self {
        Self(u32::from(character) + 1)
    }
}

/// The multi-character symbols met so far.
#[derive(Default)]
pub(super) struct Multichars {
    names: Vec<Shared<str>>,
    letters: FxHashMap<Shared<str>, Letter>,
}

impl Multichars {
    pub fn letter(&mut self, name: &str) -> Letter {
        let mut characters = name.chars();
        if let (Some(only), None) = (characters.next(), characters.next()) {
            return Letter::character(only);
        }
        if let Some(&letter) = self.letters.get(name) {
            return letter;
        }
        let letter = Letter(Letter::FIRST_LONG + self.names.len() as u32);
        let name = Shared::<str>::from(name);
        self.names.push(name.clone());
        self.letters.insert(name, letter);
        letter
    }

    /// Empty for the empty string.
    pub fn name(&self, letter: Letter) -> String {
        match letter.0.checked_sub(Letter::FIRST_LONG) {
            Some(index) => self.names[index as usize].to_string(),
            None => letter
                .0
                .checked_sub(1)
                .and_then(char::from_u32)
                .into_iter()
                .collect(),
        }
    }
}

/// One path: pairs of an upper and a lower letter, of which none is `0:0`, and its weight.
#[derive(Clone, Default, PartialEq, Eq, Hash)]
pub(super) struct Word(Vec<[Letter; 2]>, Weight);

impl Word {
    pub fn identity(letters: impl IntoIterator<Item = Letter>) -> Self {
        Self(
            letters.into_iter().map(|letter| [letter; 2]).collect(),
            Weight::ZERO,
        )
    }

    pub fn weighed(self, weight: Weight) -> Self {
        Self(self.0, self.1 + weight)
    }

    pub fn len(&self) -> usize {
        self.0.len()
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty() && self.1 == Weight::ZERO
    }

    pub fn append(&mut self, other: &Word) {
        self.0.extend_from_slice(&other.0);
        self.1 = self.1 + other.1;
    }

    pub fn is_identity(&self) -> bool {
        self.0.iter().all(|[upper, lower]| upper == lower)
    }

    /// The letter, if the word is one symbol or the empty string.
    pub fn sole_letter(&self) -> Option<Letter> {
        match self.0[..] {
            _ if self.1 != Weight::ZERO => None,
            [] => Some(Letter::EPSILON),
            [[upper, lower]] if upper == lower => Some(upper),
            _ => None,
        }
    }

    /// Pairs two identity words from the left, padding the shorter.
    pub fn crossed_with(mut self, lower: &Word) -> Word {
        self.0
            .resize(self.len().max(lower.len()), [Letter::EPSILON; 2]);
        for (index, pair) in self.0.iter_mut().enumerate() {
            pair[1] = lower.0.get(index).map_or(Letter::EPSILON, |other| other[1]);
        }
        self.weighed(lower.1)
    }
}

/// A union of words.
#[derive(Default, PartialEq, Eq, Hash)]
pub(super) struct WordList {
    pairs: Vec<[Letter; 2]>,
    /// Where each word's pairs end, and its weight.
    ends: Vec<(usize, Weight)>,
}

impl WordList {
    pub fn push(&mut self, word: &Word) {
        self.pairs.extend_from_slice(&word.0);
        self.ends.push((self.pairs.len(), word.1));
    }

    pub fn is_empty(&self) -> bool {
        self.ends.is_empty()
    }

    pub fn sole_word(&self) -> Option<Word> {
        (self.ends.len() == 1).then(|| Word(self.pairs.clone(), self.ends[0].1))
    }

    pub fn build(&self, engine: &Engine, multichars: &Multichars) -> fst::Result<Network> {
        let mut builder = LexiconBuilder::new();
        let root = builder.add_lexicon();
        let mut symbols = FxHashMap::from_iter([(Letter::EPSILON, Symbol::EPSILON)]);
        let mut labels = Vec::new();
        let mut start = 0;
        for &(end, weight) in &self.ends {
            let mut symbol = |letter| match symbols.get(&letter) {
                Some(&symbol) => Ok(symbol),
                None => builder.symbol(&multichars.name(letter)).inspect(|&symbol| {
                    symbols.insert(letter, symbol);
                }),
            };
            labels.clear();
            for &[upper, lower] in &self.pairs[start..end] {
                labels.push(Label::new(symbol(upper)?, symbol(lower)?));
            }
            builder.add_weighted_entry(root, &labels, None, weight);
            start = end;
        }
        builder.finish(engine, root)
    }
}
