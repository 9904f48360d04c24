//! The user's morphological analyser, as the lexicon for words that the corpus lacks.
//!
//! Either the model has learned how readings relate to its tags, as the weights of a regression that also
//! hears the guesser; or its tags are the analyser's own.

use std::io::{Read, Write};
use std::sync::{Mutex, PoisonError};

use flate2::Compression;
use flate2::read::GzDecoder;
use flate2::write::GzEncoder;
use rustc_hash::FxHashMap;

use super::readings::{Analysis, Readings};
use crate::{Class, Inventory, Tag};
use formats::{Error, Result, Stored, read_native, write_native};
use fst::{Engine, Network, Shared, Side, sorted_set};

/// So many words are remembered, and then all are forgotten, so that memory stays bounded.
const REMEMBERED: usize = 50_000;
/// The probability that stands for that of a tag which a class lacks.
const UNLIKELY: f64 = 0.002;
/// What each tag of a reading counts against it, in nats, when one is chosen.
const TAG_COST: f64 = 0.4;

pub type Features = Vec<(String, f32)>;

/// The network, ready to run and as it is saved.
pub struct Morphology {
    pub readings: Readings,
    /// In retra's format, compressed.
    pub packed: Vec<u8>,
}

impl Morphology {
    pub fn new(engine: &Engine, network: &Network, readings: Readings) -> Result<Morphology> {
        let mut bytes = Vec::new();
        write_native(engine, &[Stored::new("", network.clone())], &mut bytes)?;
        let mut encoder = GzEncoder::new(Vec::new(), Compression::default());
        encoder.write_all(&bytes)?;
        let packed = encoder.finish()?;
        Ok(Morphology { readings, packed })
    }

    pub fn unpack(packed: Vec<u8>, side: Side) -> Result<Morphology> {
        let damaged = || Error::malformed("the model's analyser is damaged");
        let mut bytes = Vec::new();
        GzDecoder::new(&packed[..])
            .read_to_end(&mut bytes)
            .map_err(|_| damaged())?;
        let network = read_native(&bytes)?.pop().ok_or_else(damaged)?.network;
        let readings = Readings::new(&Engine::default(), &network, side)?;
        Ok(Morphology { readings, packed })
    }
}

/// How readings become tags.
#[derive(Clone)]
pub enum Mapping {
    /// For each feature, its weight for some tags, in thousandths.
    Learned(FxHashMap<String, Vec<(Tag, i32)>>),
    /// A reading's tag is its first so many tags in a row.
    Own(usize),
}

impl Mapping {
    pub const UNIT: f32 = 1000.0;
}

#[derive(Clone)]
pub struct Analyser {
    pub morphology: Shared<Morphology>,
    pub mapping: Mapping,
    /// The classes that it may give.
    pub classes: Vec<Class>,
    remembered: Shared<Memory>,
}

#[derive(Default)]
struct Memory {
    classes: Mutex<FxHashMap<String, Class>>,
    analyses: Mutex<FxHashMap<(String, Tag), Option<Analysis>>>,
}

fn remember<Key: Eq + std::hash::Hash, Value: Clone>(
    memory: &Mutex<FxHashMap<Key, Value>>,
    key: Key,
    find: impl FnOnce() -> Value,
) -> Value {
    let lock = || memory.lock().unwrap_or_else(PoisonError::into_inner);
    if let Some(known) = lock().get(&key) {
        return known.clone();
    }
    let (found, mut memory) = (find(), lock());
    if memory.len() >= REMEMBERED {
        memory.clear();
    }
    memory.insert(key, found.clone());
    found
}

impl Analysis {
    /// Its tag, where those are the analyser's own.
    pub fn own_tag(&self, depth: usize) -> String {
        self.tags[..depth.min(self.tags.len())].concat()
    }
}

impl Analyser {
    pub fn new(morphology: Shared<Morphology>, mapping: Mapping, classes: Vec<Class>) -> Analyser {
        Analyser {
            morphology,
            mapping,
            classes,
            remembered: Shared::default(),
        }
    }

    pub fn with_classes(self, classes: Vec<Class>) -> Analyser {
        Analyser { classes, ..self }
    }

    /// The class of an unknown word, to which the guesser has given `guessed`. `emissions` has the counts of
    /// each class's tags.
    pub fn class_of(
        &self,
        word: &str,
        guessed: Class,
        inventory: &Inventory,
        emissions: &[Vec<f64>],
    ) -> Class {
        let shares = |class: Class| {
            let counts = &emissions[class.index()];
            let total: f64 = counts.iter().sum();
            let tags = inventory.tags_of(class).iter().copied();
            tags.zip(counts.iter().map(move |count| count / total))
        };
        remember(&self.remembered.classes, word.to_owned(), || {
            let readings = self.morphology.readings.of(word);
            let classes = self.classes.iter().copied();
            match &self.mapping {
                Mapping::Own(depth) => {
                    let tags: Vec<Tag> = readings
                        .iter()
                        .filter_map(|reading| inventory.find_tag(&reading.own_tag(*depth)))
                        .collect();
                    let is_read = |tag| tags.contains(tag);
                    let fitting =
                        classes.filter(|&class| inventory.tags_of(class).iter().all(is_read));
                    fitting.max_by_key(|&class| inventory.tags_of(class).len())
                }
                Mapping::Learned(weights) => {
                    let features = features(word, &readings, shares(guessed));
                    let wanted = probabilities(weights, &features, inventory);
                    let gain =
                        |(tag, share): (Tag, f64)| wanted[tag.index()] * (share / UNLIKELY).ln();
                    let fits = classes.map(|class| (shares(class).map(gain).sum::<f64>(), class));
                    let best = fits.max_by(|a, b| a.0.total_cmp(&b.0));
                    best.map(|(_, class)| class)
                }
            }
            .unwrap_or(guessed)
        })
    }

    /// The reading of a word that fits a tag best.
    pub fn analyse(&self, word: &str, tag: Tag, inventory: &Inventory) -> Option<Analysis> {
        remember(&self.remembered.analyses, (word.to_owned(), tag), || {
            let misfit = |reading: &Analysis| match &self.mapping {
                Mapping::Own(depth) => {
                    f64::from(reading.own_tag(*depth) != inventory.tag_name(tag))
                }
                Mapping::Learned(weights) => {
                    let alone = features(word, std::slice::from_ref(reading), []);
                    TAG_COST * reading.tags.len() as f64
                        - probabilities(weights, &alone, inventory)[tag.index()].ln()
                }
            };
            let readings = self.morphology.readings.of(word).into_iter();
            readings
                .map(|reading| (misfit(&reading), reading))
                .min_by(|a, b| a.0.total_cmp(&b.0))
                .map(|(_, reading)| reading)
        })
    }
}

fn probabilities(
    weights: &FxHashMap<String, Vec<(Tag, i32)>>,
    features: &Features,
    inventory: &Inventory,
) -> Vec<f64> {
    let mut scores = vec![0.0; inventory.tag_count()];
    scores[Tag::END.index()] = f64::NEG_INFINITY;
    for (feature, value) in features {
        for &(tag, weight) in weights.get(feature).into_iter().flatten() {
            scores[tag.index()] += f64::from(weight) * f64::from(*value) / f64::from(Mapping::UNIT);
        }
    }
    let greatest = scores.iter().copied().fold(f64::MIN, f64::max);
    let likelihoods = scores.iter().map(|score| (score - greatest).exp());
    let total: f64 = likelihoods.clone().sum();
    likelihoods.map(|each| each / total).collect()
}

fn case_of(word: &str) -> char {
    if word.starts_with(char::is_uppercase) {
        'A'
    } else {
        'a'
    }
}

/// What the regression sees of a word's readings, and of the guesser's probabilities for its tags. Model
/// files hold these names.
pub fn features(
    word: &str,
    readings: &[Analysis],
    guessed: impl IntoIterator<Item = (Tag, f64)>,
) -> Features {
    let case = case_of(word);
    let outcome = if readings.is_empty() {
        "unread"
    } else {
        "read"
    };
    let mut features = vec![(format!("{case} {outcome}"), 1.0)];
    for (tag, share) in guessed {
        let value = (share / 0.01).ln().max(0.0) as f32 / 2.0;
        let name = format!("guess {}", tag.0);
        let with_outcome = format!("{name} {}", readings.is_empty());
        features.extend([(name, value), (with_outcome, value / 2.0)]);
    }
    // A reading counts the less, the more tags it has beyond the simplest.
    let lengths = readings.iter().map(|reading| reading.tags.len());
    let fewest = lengths.min().unwrap_or(0);
    let weight = |reading: &Analysis| 0.6f32.powi((reading.tags.len() - fewest) as i32);
    let total: f32 = readings.iter().map(weight).sum();
    let mut shares: std::collections::BTreeMap<String, f32> = Default::default();
    for reading in readings {
        let (tags, lemma_case) = (&reading.tags, case_of(&reading.lemma));
        let first = tags.first().map_or("", String::as_str);
        let mut names = vec![
            format!("all {}", tags.concat()),
            format!("first {case}{lemma_case} {first}"),
            format!("ends {first} {}", tags.last().map_or("", String::as_str)),
            format!("lemma {} {first}", reading.lemma),
        ];
        names.extend(tags.iter().map(|tag| format!("has {tag}")));
        for pair in tags.windows(2) {
            names.push(format!("has {} {}", pair[0], pair[1]));
        }
        for name in sorted_set(names) {
            *shares.entry(name).or_default() += weight(reading) / total;
        }
    }
    let firsts = readings.iter().filter_map(|reading| reading.tags.first());
    let firsts = sorted_set(firsts.map(String::as_str));
    features.push((format!("firsts {case} {}", firsts.concat()), 1.0));
    for (name, share) in shares.into_iter().filter(|&(_, share)| share > 0.02) {
        features.push((name.replace('\t', " "), share.sqrt()));
    }
    features
}
