//! Invented words with the shape of real ones: syllables, and some letters commoner than others.

use std::collections::BTreeSet;

pub const VOWELS: [&str; 8] = ["a", "e", "i", "u", "o", "ä", "ü", "ö"];
pub const CONSONANTS: [&str; 18] = [
    "t", "k", "n", "l", "s", "r", "m", "p", "d", "v", "h", "j", "b", "g", "z", "f", "c", "š",
];

pub struct Vocabulary(pub fastrand::Rng);

impl Vocabulary {
    pub fn new(seed: u64) -> Vocabulary {
        Vocabulary(fastrand::Rng::with_seed(seed))
    }

    /// A number below `count`; the lower, the likelier.
    pub fn rank(&mut self, count: usize) -> usize {
        (self.0.f64().powi(2) * count as f64) as usize
    }

    pub fn pick<'a>(&mut self, items: &[&'a str]) -> &'a str {
        items[self.rank(items.len())]
    }

    pub fn syllable(&mut self) -> String {
        let (onset, nucleus) = (self.pick(&CONSONANTS), self.pick(&VOWELS));
        let coda = if self.0.u8(..3) == 0 {
            self.pick(&CONSONANTS)
        } else {
            ""
        };
        [onset, nucleus, coda].concat()
    }

    /// Different stems of two to four syllables, in no order.
    pub fn stems(&mut self, count: usize) -> Vec<String> {
        let mut stems = BTreeSet::new();
        while stems.len() < count {
            let length = 2 + self.rank(3);
            stems.insert((0..length).map(|_| self.syllable()).collect::<String>());
        }
        let mut stems: Vec<String> = stems.into_iter().collect();
        self.0.shuffle(&mut stems);
        stems
    }
}

/// The definitions of `V` and `C`.
pub fn letter_classes() -> String {
    format!(
        "define V [{}];\ndefine C [{}];\n",
        VOWELS.join("|"),
        CONSONANTS.join("|")
    )
}
