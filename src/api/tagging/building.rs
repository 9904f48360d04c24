//! From a model to a transducer tagger.

use std::path::PathBuf;

use super::corpus::Corpus;
use super::errors::failed;
use super::model::Model;
use super::tagger::{Basis, Tagger};
use crate::{Error, Host, Result, Source, Transducer};
use script::tagger_building::{self, Known, Recipe, SCRIPTS, TaggerBuilder};
use tagger::networks::Selection;
use tagger::runtime::CompiledTagger;

/// The kinds of transducer from classes to tags.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Kind {
    /// Tags each word by its class alone.
    N0,
    /// Tags each word by its class and the tag before.
    N1,
    /// Tags each word by its class and the two tags before. It needs a second-order model.
    N2,
    /// Tags each word by its class, the tag before and the class after. It comes closest to the model.
    A1,
    /// Tags exactly as the model does, and rejects a sentence with an unknown subsequence.
    S,
    /// Tags the known subsequences as the model does, and the others as n1.
    #[default]
    SPlusN1,
}

/// The subsequences that `s` and `s+n1` know. One runs up to the next word that has a single tag.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Subsequences {
    /// All of at most so many words.
    UpToLength(usize),
    /// Those of a text.
    InText {
        /// Its tags, if any, are ignored.
        text: Corpus,
        /// Only so many words are read; `None` for all.
        words: Option<usize>,
        /// How often a subsequence must occur.
        min_frequency: u32,
    },
}

impl Default for Subsequences {
    fn default() -> Subsequences {
        Subsequences::UpToLength(2)
    }
}

/// What writes marks, such as brackets, between a tagger's tags.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Phrases {
    /// The built-in script `noun-phrases.xfst`.
    NounPhrases,
    /// The transducer that the script in this file leaves on the stack.
    Script(PathBuf),
    /// A transducer that keeps all tags and adds marks.
    Transducer(Transducer),
}

/// How to build a tagger.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct BuildOptions {
    /// The kind of transducer.
    pub kind: Kind,
    /// Only `s` and `s+n1` heed these.
    pub subsequences: Subsequences,
    /// A file that takes the place of the built-in script.
    pub script: Option<PathBuf>,
    /// Scripts that leave correction rules on the stack.
    pub rules: Vec<Source>,
    /// Rules are composed into the transducer while it has at most so many arcs. The rest run after it.
    pub size_limit: usize,
    /// The phrase marker, if any.
    pub phrases: Option<Phrases>,
}

impl Default for BuildOptions {
    fn default() -> BuildOptions {
        BuildOptions {
            kind: Kind::default(),
            subsequences: Subsequences::default(),
            script: None,
            rules: Vec::new(),
            size_limit: Recipe::DEFAULT_SIZE_LIMIT,
            phrases: None,
        }
    }
}

impl BuildOptions {
    fn recipe(&self) -> Recipe<'_> {
        let known = match self.subsequences {
            Subsequences::UpToLength(length) => Known::UpToLength(length),
            Subsequences::InText {
                ref text,
                words,
                min_frequency,
            } => Known::InText(
                &text.inner,
                Selection {
                    words: words.unwrap_or(usize::MAX),
                    min_frequency,
                },
            ),
        };
        Recipe {
            kind: match self.kind {
                Kind::N0 => tagger_building::Kind::N(0),
                Kind::N1 => tagger_building::Kind::N(1),
                Kind::N2 => tagger_building::Kind::N(2),
                Kind::A1 => tagger_building::Kind::A1,
                Kind::S => tagger_building::Kind::S(known),
                Kind::SPlusN1 => tagger_building::Kind::SPlusN1(known),
            },
            script: self.script.as_deref(),
            rules: &self.rules,
            size_limit: self.size_limit,
            phrases: self.phrases.as_ref().map(|phrases| match phrases {
                Phrases::NounPhrases => tagger_building::Phrases::BuiltIn,
                Phrases::Script(path) => tagger_building::Phrases::Script(path),
                Phrases::Transducer(marker) => tagger_building::Phrases::Network(marker.network()),
            }),
        }
    }
}

impl Model {
    /// Builds a transducer tagger. The host takes the output, warnings and progress of its scripts.
    pub fn build(&self, options: &BuildOptions, host: &mut dyn Host) -> Result<Tagger> {
        let engine = &self.config.engine();
        let mut builder = TaggerBuilder {
            engine,
            encoding: self.config.encoding,
            host,
        };
        let built = builder
            .build(&self.inner, &options.recipe())
            .map_err(failed)?;
        host.step("making the tables");
        let compiled = CompiledTagger::new(engine, &built.networks).map_err(Error::in_network)?;
        let basis = Basis::Built(Box::new(built));
        Ok(Tagger::new(compiled.into(), basis, &self.config))
    }
}

/// The name and text of each built-in script.
pub fn scripts() -> impl Iterator<Item = (&'static str, &'static str)> {
    SCRIPTS.into_iter()
}
