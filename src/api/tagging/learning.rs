//! Learning correction rules.

use super::corpus::Corpus;
use super::tagger::Tagger;
use crate::{Error, Host, Result, Source};
use tagger::rules::{LearnOptions, learn};

/// Learned correction rules.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Rules {
    /// A script of replace rules, for [`BuildOptions::rules`](super::BuildOptions::rules).
    pub script: Source,
    /// The number of rules.
    pub count: usize,
    /// The wrong tags in the corpus without the rules.
    pub errors_before: usize,
    /// The wrong tags with them.
    pub errors_after: usize,
}

impl Tagger {
    /// Learns rules from its errors on a tagged corpus. The training corpus will do: its rare words
    /// are then treated as if each occurrence were new.
    ///
    /// ```
    /// use retra::tagging::{BuildOptions, Corpus, Kind, LearnOptions, Model, TrainOptions};
    /// # let path = concat!(env!("CARGO_MANIFEST_DIR"), "/../../samples/train.txt");
    ///
    /// let (corpus, host) = (Corpus::load(path)?, &mut retra::Transcript::default());
    /// let model = Model::train(&corpus, &TrainOptions::default(), host)?;
    /// let mut options = BuildOptions::default();
    /// options.kind = Kind::N0;
    /// let rules = model.build(&options, host)?.learn_rules(&corpus, &LearnOptions::default(), host)?;
    /// assert!(rules.errors_after < rules.errors_before);
    /// options.rules.push(rules.script);
    /// assert_eq!(model.build(&options, host)?.summary().unwrap().rules, rules.count);
    /// # Ok::<(), retra::Error>(())
    /// ```
    pub fn learn_rules(
        &self,
        corpus: &Corpus,
        options: &LearnOptions,
        host: &mut dyn Host,
    ) -> Result<Rules> {
        host.step("learning rules");
        let (engine, corpus) = (self.config.engine(), corpus.tagged()?);
        let learned = learn(&engine, &self.inner, corpus, options).map_err(Error::in_network)?;
        Ok(Rules {
            script: Source::new("learned rules", learned.script),
            count: learned.rules.len(),
            errors_before: learned.errors[0],
            errors_after: learned.errors[1],
        })
    }
}
