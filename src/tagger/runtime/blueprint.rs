//! A tagger as networks, from which its tables are made.

use crate::fst::{Engine, Network, Result};
use crate::tagger::hmm::Model;
use crate::tagger::networks::{self, Selection};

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
    /// Its [`fingerprint`](crate::tagger::corpus::Corpus::fingerprint).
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
