//! The transducer tagger as tables.

use super::classifier::Classifier;
use super::tables::within;
use super::tagger_networks::{Origin, TaggerNetworks};
use super::transducer_cascade::TransducerCascade;
use crate::Class;
use crate::hmm::Model;
use crate::words::Lexicon;
use fst::{Engine, Result, parallel};

/// A tagger as tables, ready to run.
pub struct CompiledTagger {
    /// Has no lexicon.
    pub model: Model,
    pub origin: Option<Origin>,
    pub(super) lexicon: Classifier,
    /// `None` if the model's own guesser is used.
    pub(super) guesser: Option<Classifier>,
    pub cascade: TransducerCascade,
}

impl CompiledTagger {
    pub fn new(engine: &Engine, networks: &TaggerNetworks) -> Result<CompiledTagger> {
        let inventory = &networks.model.inventory;
        let classifier =
            |part, network| Classifier::new(engine, inventory, network).map_err(within(part));
        let (cascade, (lexicon, guesser)) = parallel::join(
            || TransducerCascade::new(engine, networks),
            || {
                (
                    classifier("lexicon", &networks.lexicon),
                    networks
                        .guesser
                        .as_ref()
                        .map(|guesser| classifier("guesser", guesser))
                        .transpose(),
                )
            },
        );
        Ok(CompiledTagger {
            model: networks.model.clone(),
            origin: networks.origin,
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
        let guess = |word: &str| match &self.guesser {
            Some(guesser) => guesser.classify(word),
            None => self.model.guesser.guess(word),
        };
        self.model
            .classify_with(word, |word| self.look_up(word), guess)
    }
}
