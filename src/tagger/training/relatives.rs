//! Known words that share a stem with another word.
//!
//! Two endings *alternate* if many stems are seen with both, as `-ed` and `-ing` are. A word's
//! relatives are the known words that it becomes by such an alternation, and their tags say much about
//! its own. Case is ignored throughout.

use rustc_hash::FxHashMap;

use super::data::{TrainingData, Word, best, pooled};
use super::distribution::Distribution;
use crate::Names;
use crate::words::capitalised;

/// Shorter stems and longer endings would relate more words by chance.
const SHORTEST_STEM: usize = 3;
const LONGEST_ENDING: usize = 4;
/// Fewer stems with two endings may be chance.
const LEAST_STEMS: i64 = 6;
/// Each adds features to the regression, and unseen words to weigh.
const MOST_ALTERNATIONS: usize = 600;
/// A stem with more endings is no stem, and would cost the square of their number.
const MOST_ENDINGS: usize = 60;
/// An unseen word that is less likely than this is not worth listing.
const LEAST_CHANCE: f64 = 0.002;
/// How many stems with one last letter an alternation's overall rate is worth.
const OVERALL_WEIGHT: f64 = 5.0;
/// Leaves a word some chance in the case that its relative was never seen in.
const CASE_SMOOTHING: f64 = 0.1;

/// A known word, ignoring case.
pub struct Form {
    pub text: String,
    pub shares: Distribution,
    /// The share of its occurrences that begin with a capital.
    capitalised: f64,
}

/// The known words in lower case, in the order in which they first come.
pub fn forms(data: &TrainingData) -> Vec<Form> {
    let (mut texts, mut groups) = (Names::default(), Vec::new());
    for word in &data.words {
        let place = texts.intern(&word.form.to_lowercase());
        groups.resize(texts.all().len(), Vec::new());
        groups[place as usize].push(word);
    }
    let form = |(text, words): (&String, Vec<&Word>)| {
        let capitalised = words
            .iter()
            .filter(|word| word.form.starts_with(char::is_uppercase));
        Form {
            text: text.clone(),
            shares: pooled(&words),
            capitalised: capitalised.map(|word| word.weight()).sum::<f64>()
                / words.iter().map(|word| word.weight()).sum::<f64>(),
        }
    };
    texts.all().iter().zip(groups).map(form).collect()
}

#[derive(Default)]
pub struct Relatives<'a> {
    forms: &'a [Form],
    /// The known forms of each stem, by their endings.
    stems: FxHashMap<&'a str, Vec<(&'a str, &'a Form)>>,
    /// For each pair of endings, the number of the alternation.
    alternations: FxHashMap<(&'a str, &'a str), u32>,
}

fn splits(word: &str) -> impl Iterator<Item = (&str, &str)> {
    let cuts = word.char_indices().map(|(cut, _)| cut).chain([word.len()]);
    let first = word.chars().count().saturating_sub(LONGEST_ENDING);
    cuts.skip(first.max(SHORTEST_STEM))
        .map(|cut| word.split_at(cut))
}

impl<'a> Relatives<'a> {
    pub fn find(forms: &'a [Form]) -> Self {
        let mut stems: FxHashMap<_, Vec<_>> = FxHashMap::default();
        let is_wordy = |form: &&Form| form.text.starts_with(char::is_alphabetic);
        for form in forms.iter().filter(is_wordy) {
            for (stem, ending) in splits(&form.text) {
                stems.entry(stem).or_default().push((ending, form));
            }
        }
        stems.retain(|_, endings| endings.len() <= MOST_ENDINGS);
        let mut counts: FxHashMap<_, i64> = FxHashMap::default();
        for endings in stems.values() {
            for (first, _) in endings {
                for (second, _) in endings {
                    // Endings that begin alike belong to a longer stem.
                    if second.chars().next() != first.chars().next() {
                        *counts.entry((*first, *second)).or_default() += 1;
                    }
                }
            }
        }

        let common = counts
            .into_iter()
            .filter(|&(_, count)| count >= LEAST_STEMS);
        let pairs = best(MOST_ALTERNATIONS, common);
        let alternations = pairs.into_iter().zip(0..).collect();
        Relatives {
            forms,
            stems,
            alternations,
        }
    }

    /// The relatives of a word in lower case, each with the number of its alternation.
    pub fn of(&self, word: &str) -> Vec<(u32, &'a Form)> {
        let mut found = Vec::new();
        for (stem, ending) in splits(word) {
            for &(other, form) in self.stems.get(stem).into_iter().flatten() {
                let alternation = self.alternations.get(&(ending, other));
                found.extend(alternation.map(|&number| (number, form)));
            }
        }
        found
    }

    /// At most `limit` unseen words that have relatives, each with a measure of how likely it is to turn up.
    pub fn unseen(&self, limit: usize, is_known: impl Fn(&str) -> bool) -> Vec<(String, f64)> {
        let mut partners: FxHashMap<&str, Vec<&str>> = FxHashMap::default();
        for &(ending, other) in self.alternations.keys() {
            partners.entry(ending).or_default().push(other);
        }
        let all_splits = || {
            self.forms
                .iter()
                .flat_map(|form| splits(&form.text).map(move |split| (form, split)))
                .filter(|(_, (stem, ending))| {
                    self.stems.contains_key(stem) && partners.contains_key(ending)
                })
        };
        // How many stems have an ending, and how many a second one too: in all, and by their last letter.
        let mut counts: FxHashMap<(Option<char>, &str, Option<&str>), f64> = FxHashMap::default();
        for (_, (stem, ending)) in all_splits() {
            let others = self.stems[stem]
                .iter()
                .map(|&(other, _)| other)
                .filter(|&other| self.alternations.contains_key(&(ending, other)));
            for other in others.map(Some).chain([None]) {
                for last in [None, stem.chars().next_back()] {
                    *counts.entry((last, ending, other)).or_default() += 1.0;
                }
            }
        }
        let count = |key| counts.get(&key).copied().unwrap_or(0.0);
        let mut chances: FxHashMap<String, [f64; 2]> = FxHashMap::default();
        for (form, (stem, ending)) in all_splits() {
            let last = stem.chars().next_back();
            for &other in &partners[ending] {
                let overall = count((None, ending, Some(other))) / count((None, ending, None));
                let chance = (count((last, ending, Some(other))) + OVERALL_WEIGHT * overall)
                    / (count((last, ending, None)) + OVERALL_WEIGHT);
                if chance >= LEAST_CHANCE {
                    let [lower, capitalised] = chances.entry([stem, other].concat()).or_default();
                    *lower += chance * (1.0 + CASE_SMOOTHING - form.capitalised);
                    *capitalised += chance * (CASE_SMOOTHING + form.capitalised);
                }
            }
        }
        let both = |(word, [lower, capital]): (String, [f64; 2])| {
            [(capitalised(&word), capital), (word, lower)]
        };
        let mut words: Vec<_> = chances
            .into_iter()
            .flat_map(both)
            .filter(|(word, chance)| *chance >= LEAST_CHANCE && !is_known(word))
            .collect();
        words.sort_unstable_by(|a, b| b.1.total_cmp(&a.1).then_with(|| a.0.cmp(&b.0)));
        words.truncate(limit);
        words
    }
}
