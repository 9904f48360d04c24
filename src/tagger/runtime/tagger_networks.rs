//! A tagger as networks, from which its tables are made.

use crate::hmm::Model;
use crate::networks::{self, Selection};
use fst::{Engine, Network, Result, Side, parallel};

/// A tagger as networks.
#[derive(Clone)]
pub struct TaggerNetworks {
    /// For its tags and classes, and for learning rules. It has no lexicon.
    pub model: Model,
    /// From a word to its class.
    pub lexicon: Network,
    /// A script's guesser, which takes the place of the model's.
    pub guesser: Option<Network>,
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
#[derive(Clone, Copy)]
pub struct Origin {
    /// Its [`fingerprint`](crate::corpus::Corpus::fingerprint).
    pub text: u32,
    pub selection: Selection,
}

impl TaggerNetworks {
    pub fn new(engine: &Engine, model: &Model, transducer: Network) -> Result<TaggerNetworks> {
        Ok(TaggerNetworks {
            model: model.without_lexicon(),
            lexicon: networks::word_list(engine, &model.inventory, &model.lexicon)?,
            guesser: None,
            transducer,
            rules: Vec::new(),
            phrases: None,
            origin: None,
        })
    }

    /// The lexicon and the guesser as networks. The relatives that the model's guesser lists join the
    /// lexicon, where they cost an arc for each letter and not one for each letter of the alphabet.
    pub fn word_networks(&self, engine: &Engine) -> Result<[Network; 2]> {
        if let Some(guesser) = &self.guesser {
            return Ok([self.lexicon.clone(), guesser.clone()]);
        }
        let (inventory, guesser) = (&self.model.inventory, &self.model.guesser);
        let (relatives, endings) = parallel::join(
            || networks::word_list(engine, inventory, &guesser.relatives),
            || networks::guesser(engine, inventory, guesser),
        );
        Ok(match self.model.analyser {
            // In the lexicon they would never reach the analyser.
            Some(_) => [
                self.lexicon.clone(),
                engine.priority_union(&relatives?, &endings?, Side::Upper)?,
            ],
            None => [engine.union(&[self.lexicon.clone(), relatives?])?, endings?],
        })
    }
}
