//! A tagger: loading, saving, and tagging lists of words.

use std::fmt;
use std::io::Write;
use std::path::Path;

use rayon::prelude::*;

use super::corpus::Corpus;
use super::model::Model;
use crate::{Config, Error, Result, Transducer};
use formats::write_file;
use fst::Shared;
use script::tagger_building::Built;
use tagger::corpus::{Familiar, TagColumn};
use tagger::evaluation::Evaluation;
use tagger::runtime::{self, TaggerNetworks, with_saved_file};

/// A thread takes so many sentences of a batch at a time.
const SENTENCES_PER_TASK: usize = 512;

/// Gives words their parts of speech. Clones share it, and any number of threads may use it.
///
/// ```
/// # let path = concat!(env!("CARGO_MANIFEST_DIR"), "/../../tests/tagger/saved/version-1.tagger");
/// let tagger = retra::Tagger::load(path)?;
/// let tags = tagger.tag(&["She", "can", "open", "the", "can", "."]);
/// assert_eq!(tags.unwrap(), ["PRON", "AUX", "VERB", "DET", "NOUN", "PUNCT"]);
/// # Ok::<(), retra::Error>(())
/// ```
#[derive(Clone)]
pub struct Tagger {
    pub(super) inner: Shared<runtime::Tagger>,
    pub(super) basis: Shared<Basis>,
    pub(super) config: Config,
}

/// Where the networks of a tagger are, which tagging itself does not need.
pub(super) enum Basis {
    /// It has none, and tags by Viterbi search.
    Model,
    File(Vec<u8>),
    Built(Box<Built>),
}

/// The transducers that make up a tagger, in the order in which they run.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Networks {
    /// From a known word to its class.
    pub lexicon: Transducer,
    /// From any other word to its class.
    pub guesser: Transducer,
    /// From the classes of a sentence, and `[END]`, to its tags.
    pub transducer: Transducer,
    /// The rules, or stages of them, that are not composed into `transducer`.
    pub rules: Vec<Transducer>,
    /// The phrase marker, if it has to wait for `rules`.
    pub phrases: Option<Transducer>,
}

/// What a build has made.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Summary {
    /// The states of the transducer from classes to tags.
    pub states: usize,
    /// Its arcs.
    pub arcs: u64,
    /// The number of correction rules.
    pub rules: usize,
    /// How many of them are composed into the transducer.
    pub composed_rules: usize,
    /// The number of stages in which the others run after it.
    pub stages: usize,
}

impl Model {
    /// A tagger that searches this model itself, by Viterbi's algorithm.
    pub fn tagger(&self) -> Tagger {
        Tagger::new(self.inner.clone().into(), Basis::Model, &self.config)
    }
}

impl Tagger {
    pub(super) fn new(inner: runtime::Tagger, basis: Basis, config: &Config) -> Tagger {
        Tagger {
            inner: Shared::new(inner),
            basis: Shared::new(basis),
            config: config.clone(),
        }
    }

    /// Loads a tagger made by `retra build`, or a model made by `retra train`, which then tags by
    /// Viterbi search.
    pub fn load(path: impl AsRef<Path>) -> Result<Tagger> {
        Tagger::load_with(path, &Config::default())
    }

    /// Like [`load`](Self::load), under other settings.
    pub fn load_with(path: impl AsRef<Path>, config: &Config) -> Result<Tagger> {
        with_saved_file(path.as_ref(), |bytes| Tagger::of_file(bytes, config))
            .map_err(Error::in_file)
    }

    /// Reads the content of a tagger file or a model file.
    ///
    /// ```
    /// # let path = concat!(env!("CARGO_MANIFEST_DIR"), "/../../tests/tagger/saved/version-1.tagger");
    /// let bytes = retra::Tagger::load(path)?.to_bytes()?;
    /// let copy = retra::Tagger::from_bytes(&bytes, &retra::Config::default())?;
    /// assert_eq!(copy.tag(&["She"]).unwrap(), ["PRON"]);
    /// # Ok::<(), retra::Error>(())
    /// ```
    pub fn from_bytes(bytes: &[u8], config: &Config) -> Result<Tagger> {
        Tagger::of_file(bytes.to_vec(), config).map_err(Error::in_file)
    }

    fn of_file(bytes: Vec<u8>, config: &Config) -> formats::Result<Tagger> {
        let inner = runtime::Tagger::from_bytes(&bytes, config.encoding)?;
        let basis = match inner {
            runtime::Tagger::Viterbi(..) => Basis::Model,
            runtime::Tagger::Transducers(_) => Basis::File(bytes),
        };
        Ok(Tagger::new(inner, basis, config))
    }

    /// The content of its file, which is a model's if it tags by Viterbi search.
    pub fn to_bytes(&self) -> Result<Vec<u8>> {
        let mut bytes = Vec::new();
        self.write(&mut bytes).map(|()| bytes)
    }

    /// Writes its file to a stream.
    pub fn write(&self, out: &mut dyn Write) -> Result<()> {
        self.write_to(out).map_err(Error::in_file)
    }

    /// Writes its file, whole or not at all.
    pub fn save(&self, path: impl AsRef<Path>) -> Result<()> {
        write_file(path.as_ref(), |out| self.write_to(out)).map_err(Error::in_file)
    }

    fn write_to(&self, out: &mut dyn Write) -> formats::Result<()> {
        match (&*self.basis, &*self.inner) {
            (Basis::File(bytes), _) => Ok(out.write_all(bytes)?),
            (Basis::Built(built), runtime::Tagger::Transducers(compiled)) => {
                built.networks.write(&self.config.engine(), compiled, out)
            }
            _ => Ok(out.write_all(self.inner.model().to_text().as_bytes())?),
        }
    }

    /// The same tagger, whose work runs under other settings.
    pub fn with_config(&self, config: &Config) -> Tagger {
        Tagger {
            config: config.clone(),
            ..self.clone()
        }
    }

    /// The tag of each word of one sentence.
    ///
    /// `None` if the transducer does not accept the sentence. Of the built-in kinds only `s`
    /// refuses any: those with a subsequence that it does not know.
    pub fn tag(&self, words: &[impl AsRef<str>]) -> Option<Vec<&str>> {
        self.inner.tag_lists(&[words]).pop().flatten()
    }

    /// What [`tag`](Self::tag) gives for each sentence, worked out on all threads.
    ///
    /// ```
    /// # let path = concat!(env!("CARGO_MANIFEST_DIR"), "/../../tests/tagger/saved/version-1.tagger");
    /// let tagger = retra::Tagger::load(path)?;
    /// let tags = tagger.tag_batch(&[vec!["the", "can"], vec![], vec!["She"]]);
    /// assert_eq!(tags, [Some(vec!["DET", "NOUN"]), Some(vec![]), Some(vec!["PRON"])]);
    /// # Ok::<(), retra::Error>(())
    /// ```
    pub fn tag_batch<Word: AsRef<str>>(
        &self,
        sentences: &[impl AsRef<[Word]> + Sync],
    ) -> Vec<Option<Vec<&str>>> {
        sentences
            .par_chunks(SENTENCES_PER_TASK)
            .flat_map_iter(|part| self.inner.tag_lists(part))
            .collect()
    }

    /// Compares its tags with those of a corpus.
    pub fn evaluate(&self, gold: &Corpus) -> Result<Evaluation> {
        Ok(Evaluation::of_corpus(&self.inner, gold.tagged()?))
    }

    /// The tags that it can give.
    pub fn tags(&self) -> impl Iterator<Item = &str> {
        self.inner.model().inventory.tag_names()
    }

    /// Whether its lexicon has a word.
    pub fn knows(&self, word: &str) -> bool {
        self.inner.has_word(word)
    }

    /// The symbol of a word's class, by which rules can name it.
    pub fn class_of(&self, word: &str) -> &str {
        let class = self.inner.classify(word);
        self.inner.model().inventory.class_symbol(class)
    }

    /// The reading of a word that fits a tag best, and that reading's lemma. `None` if the tagger has no
    /// analyser or no such tag, or the analyser no reading.
    pub fn analyse(&self, word: &str, tag: &str) -> Option<(String, String)> {
        let model = self.inner.model();
        let analysis = model.analyse(word, model.inventory.find_tag(tag)?)?;
        Some((analysis.reading, analysis.lemma))
    }

    /// The column of CoNLL-U that its tags belong in.
    pub fn column(&self) -> TagColumn {
        self.inner.model().column
    }

    /// `None` unless it comes straight from [`Model::build`].
    pub fn summary(&self) -> Option<Summary> {
        let (Basis::Built(built), runtime::Tagger::Transducers(compiled)) =
            (&*self.basis, &*self.inner)
        else {
            return None;
        };
        Some(Summary {
            states: built.networks.transducer.state_count(),
            arcs: built.networks.transducer.arc_count(),
            rules: built.rules,
            composed_rules: built.composed_rules,
            stages: compiled.cascade.rules.len(),
        })
    }

    /// Its transducers; `None` if it tags by Viterbi search.
    ///
    /// ```
    /// # let path = concat!(env!("CARGO_MANIFEST_DIR"), "/../../tests/tagger/saved/version-1.tagger");
    /// let tagger = retra::Tagger::load(path)?;
    /// let lexicon = tagger.networks()?.unwrap().lexicon;
    /// assert_eq!(lexicon.apply_down("can")?.words, [tagger.class_of("can")]);
    /// # Ok::<(), retra::Error>(())
    /// ```
    pub fn networks(&self) -> Result<Option<Networks>> {
        let networks = match &*self.basis {
            Basis::Model => return Ok(None),
            Basis::File(bytes) => TaggerNetworks::from_bytes(bytes).map_err(Error::in_file)?,
            Basis::Built(built) => built.networks.clone(),
        };
        let wrap = |network| Transducer::new(&self.config.engine(), network);
        let [lexicon, guesser] = networks
            .word_networks(&self.config.engine())
            .map_err(Error::in_network)?
            .map(wrap);
        Ok(Some(Networks {
            lexicon,
            guesser,
            transducer: wrap(networks.transducer),
            rules: networks.rules.into_iter().map(wrap).collect(),
            phrases: networks.phrases.map(wrap),
        }))
    }
}

impl fmt::Debug for Tagger {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.debug_struct("Tagger").finish_non_exhaustive()
    }
}
