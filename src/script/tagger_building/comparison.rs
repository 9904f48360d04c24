//! The paper's first table: each kind of transducer beside the HMM that it approximates.

use std::time::{Duration, Instant};

use super::builder::TaggerBuilder;
use super::recipe::{Kind, Known, Recipe};
use fst::sorted_set;
use tagger::corpus::Corpus;
use tagger::evaluation::Evaluation;
use tagger::hmm::Model;
use tagger::networks::Selection;
use tagger::runtime::{CompiledTagger, Tagger, TaggerNetworks, Workspace};
use tagger::{Class, Result};

/// The words and the least frequency of the rows that take subsequences from a text.
const SELECTIONS: [(usize, u32); 10] = [
    (20_000, 1),
    (50_000, 1),
    (100_000, 1),
    (100_000, 2),
    (100_000, 4),
    (100_000, 8),
    (1_000_000, 1),
    (1_000_000, 2),
    (1_000_000, 4),
    (1_000_000, 8),
];
/// Classes are timed in batches of about this many, the size in which `tag` meets them.
const BATCH: usize = 20_000;

/// A row to be measured; without a kind it is the HMM's.
pub struct Row<'a> {
    pub name: String,
    pub kind: Option<Kind<'a>>,
}

/// The figures of one tagger.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Measurement {
    /// In percent.
    pub accuracy: f64,
    /// From classes to tags, on one thread.
    pub words_per_second: f64,
    /// The same for Viterbi search, timed in turn with it.
    pub hmm_words_per_second: f64,
    /// The states and arcs of the minimal transducer, and the time to make the tagger's tables. The
    /// HMM has none.
    pub build: Option<(usize, u64, Duration)>,
}

/// What is compared, and on what.
pub struct Comparison<'a> {
    pub model: &'a Model,
    pub gold: &'a Corpus,
    /// Gives the subsequences, and is tagged to measure speed.
    pub text: &'a Corpus,
}

impl<'a> Comparison<'a> {
    /// The paper's rows, but for those that would need more text than there is.
    pub fn rows(&self, max_length: usize) -> Vec<Row<'a>> {
        let mut rows = Vec::new();
        let mut add = |name, kind| rows.push(Row { name, kind });
        add("HMM".into(), None);
        for order in 0..=1 + usize::from(self.model.is_second_order()) {
            add(format!("n{order}"), Some(Kind::N(order)));
        }
        add("a1".into(), Some(Kind::A1));
        let available = self.text.word_count();
        let selections = SELECTIONS.map(|(words, frequency)| (words.min(available), frequency));
        for (words, min_frequency) in sorted_set(selections) {
            let amount = match words {
                1_000_000 => "1M".to_owned(),
                1_000.. => format!("{}K", words / 1_000),
                _ => words.to_string(),
            };
            let selection = Selection {
                words,
                min_frequency,
            };
            let kind = Kind::SPlusN1(Known::InText(self.text, selection));
            add(format!("s+n1 ({amount}, F{min_frequency})"), Some(kind));
        }
        for length in 2..=max_length {
            let kind = Kind::SPlusN1(Known::UpToLength(length));
            add(format!("s+n1 (length {length})"), Some(kind));
        }
        rows
    }

    pub fn measure(&self, row: &Row, builder: &mut TaggerBuilder) -> Result<Measurement> {
        let (tagger, build) = match row.kind {
            None => (Tagger::from(self.model.clone()), None),
            Some(kind) => {
                let start = Instant::now();
                let transducer = builder.transducer(self.model, &Recipe::plain(kind))?;
                let (states, arcs) = (transducer.state_count(), transducer.arc_count());
                let networks = TaggerNetworks::new(builder.engine, self.model, transducer)?;
                let compiled = CompiledTagger::new(builder.engine, &networks)?;
                (compiled.into(), Some((states, arcs, start.elapsed())))
            }
        };
        let [words_per_second, hmm_words_per_second] = match row.kind {
            Some(_) => self.speeds([&tagger, &Tagger::from(self.model.clone())]),
            None => [self.speeds([&tagger])[0]; 2],
        };
        Ok(Measurement {
            accuracy: self.accuracy(&tagger),
            words_per_second,
            hmm_words_per_second,
            build,
        })
    }

    fn accuracy(&self, tagger: &Tagger) -> f64 {
        let correct = Evaluation::of_corpus(tagger, self.gold).all().correct;
        100.0 * correct as f64 / self.gold.word_count() as f64
    }

    /// Each tagger's best pass over the text. They take turns, so that both meet the same load on
    /// the machine.
    fn speeds<const COUNT: usize>(&self, taggers: [&Tagger; COUNT]) -> [f64; COUNT] {
        const TURNS: usize = 12;
        const PASSES: usize = 3;
        let classes = self.text.classes(|word| self.model.classify(word));
        let mut length = 0;
        let is_batch_end = |&class: &Class| {
            length += 1;
            (length >= BATCH && class == Class::END)
                .then(|| length = 0)
                .is_some()
        };
        let batches: Vec<&[Class]> = classes.split_inclusive(is_batch_end).collect();
        let mut workspace = Workspace::default();
        let mut best = [Duration::MAX; COUNT];
        for turn in 0..TURNS * COUNT * PASSES {
            let (which, start) = (turn / PASSES % COUNT, Instant::now());
            for batch in &batches {
                std::hint::black_box(taggers[which].tag_classes(batch, &mut workspace));
            }
            best[which] = best[which].min(start.elapsed());
        }
        best.map(|time| self.text.word_count() as f64 / time.as_secs_f64())
    }
}
