//! The transducer tagger: its networks, the tables that run them, and the file that holds both.

mod cascade;
mod classifier;
mod file;
mod tables;

pub use cascade::{Cascade, Tagging};
use classifier::Classifier;
pub use file::is_tagger_file;
pub use tables::sequential_rules;

use super::networks::{self, Selection};
use super::{Class, Lexicon, Model};
use crate::fst::{Engine, Error, Network, Result};

/// A tagger as networks.
#[derive(Clone, Debug)]
pub struct Blueprint {
    /// For its tags and classes, and for learning rules. It has no words.
    pub model: Model,
    /// From a word to its class.
    pub lexicon: Network,
    pub guesser: Network,
    /// From the classes of a sentence to its tags.
    pub transducer: Network,
    /// The rules that are not composed into `transducer`, in stages that run after it. Each reads
    /// and writes a word as its class and then its tag.
    pub rules: Vec<Network>,
    /// Writes marks between the tags, if that has to wait for `rules`.
    pub phrases: Option<Network>,
    /// Present if `transducer` is just s+n1 with the subsequences of a text.
    pub origin: Option<Origin>,
}

/// The text whose subsequences a tagger knows.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Origin {
    /// Its [`fingerprint`](super::Corpus::fingerprint).
    pub text: u32,
    pub selection: Selection,
}

impl Blueprint {
    pub fn new(engine: &Engine, model: &Model, transducer: Network) -> Result<Blueprint> {
        let (lexicon, guesser) = rayon::join(
            || networks::lexicon(engine, model),
            || networks::guesser(engine, model),
        );
        Ok(Blueprint {
            model: model.without_words(),
            lexicon: lexicon?,
            guesser: guesser?,
            transducer,
            rules: Vec::new(),
            phrases: None,
            origin: None,
        })
    }
}

/// A tagger as tables, ready to run.
pub struct Machine {
    /// Has no words.
    pub model: Model,
    pub origin: Option<Origin>,
    lexicon: Classifier,
    guesser: Classifier,
    pub cascade: Cascade,
}

impl Machine {
    pub fn new(engine: &Engine, blueprint: &Blueprint) -> Result<Machine> {
        let inventory = &blueprint.model.inventory;
        let classifier =
            |part, network| Classifier::new(engine, inventory, network).map_err(within(part));
        let (cascade, (lexicon, guesser)) = rayon::join(
            || Cascade::new(engine, blueprint),
            || {
                (
                    classifier("lexicon", &blueprint.lexicon),
                    classifier("guesser", &blueprint.guesser),
                )
            },
        );
        Ok(Machine {
            model: blueprint.model.clone(),
            origin: blueprint.origin,
            lexicon: lexicon?,
            guesser: guesser?,
            cascade: cascade?,
        })
    }

    /// The words of the lexicon, unless it runs as a transducer.
    pub fn listed_words(&self) -> Option<&Lexicon> {
        self.lexicon.listed()
    }

    /// The class of a word that the lexicon has.
    #[inline]
    pub fn look_up(&self, word: &str) -> Option<Class> {
        self.lexicon.classify(word)
    }

    /// The lexicon's class, or else the guesser's, or else `[UNKNOWN]`.
    #[inline]
    pub fn classify(&self, word: &str) -> Class {
        (self.look_up(word))
            .or_else(|| self.guesser.classify(word))
            .unwrap_or(Class::UNKNOWN)
    }
}

/// Says which part of a tagger is unsuitable.
fn within(part: &str) -> impl Fn(Error) -> Error {
    move |error| match error {
        Error::Unsuitable(reason) => Error::Unsuitable(format!("in the {part}: {reason}")),
        other => other,
    }
}
