//! The transducer tagger as tables.

use super::classifier::Classifier;
use super::tables::within;
use super::tagger_networks::{Origin, TaggerNetworks};
use super::transducer_cascade::TransducerCascade;
use crate::Class;
use crate::hmm::Model;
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
                let lexicon = classifier("lexicon", &networks.lexicon);
                let guesser = networks.guesser.as_ref();
                (lexicon, guesser.map(|own| classifier("guesser", own)))
            },
        );
        Ok(CompiledTagger {
            model: networks.model.clone(),
            origin: networks.origin,
            lexicon: lexicon?,
            guesser: guesser.transpose()?,
            cascade: cascade?,
        })
    }

    /// The lexicon's class, or else the guesser's, or else `[UNKNOWN]`.
    #[inline]
    pub fn classify(&self, word: &str) -> Class {
        let guess = |word: &str| match &self.guesser {
            Some(guesser) => guesser.classify(word),
            None => self.model.guesser.guess(word),
        };
        self.model
            .classify_with(word, |word| self.lexicon.classify(word), guess)
    }
}
