//! Training, saving and loading models.

use std::fmt;
use std::io::{Read, Write};
use std::path::Path;

use super::corpus::{Corpus, Lexicon, ReadOptions};
use super::errors::{doubt, note};
use crate::{Config, Error, Host, Result, Transducer};
use formats::write_file;
use fst::Shared;
use tagger::corpus::{Content, TagColumn};
use tagger::words::Morphology;
use tagger::{hmm, networks, training};

/// The choices in training.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct TrainOptions {
    /// With a lexicon, a word's class is its set of tags, and the corpus may be empty.
    pub lexicon: Option<Lexicon>,
    /// How many earlier tags a tag depends on: 1, the default, or 2.
    pub order: usize,
    /// Makes a word's class its set of tags even without a lexicon.
    pub tag_sets: bool,
    /// The most classes that words share, where those are not sets of tags.
    pub clusters: Option<usize>,
    /// How many of the most frequent words get a class each.
    pub word_classes: Option<usize>,
    /// Whether unknown words get a class by their spelling, as they do by default.
    pub guesser: bool,
    /// A morphological analyser, whose readings give unknown words their classes. It is stored in the model,
    /// and may have the words on either side.
    pub analyser: Option<Transducer>,
}

impl Default for TrainOptions {
    fn default() -> TrainOptions {
        TrainOptions {
            lexicon: None,
            order: 1,
            tag_sets: false,
            clusters: None,
            word_classes: None,
            guesser: true,
            analyser: None,
        }
    }
}

/// A hidden Markov model over classes of words, with its lexicon and guesser. Clones share it.
#[derive(Clone)]
pub struct Model {
    pub(super) inner: Shared<hmm::Model>,
    pub(super) config: Config,
}

impl Model {
    fn new(mut model: hmm::Model, config: &Config) -> Model {
        model.round_counts();
        Model::wrap(model, config)
    }

    fn wrap(model: hmm::Model, config: &Config) -> Model {
        Model {
            inner: Shared::new(model),
            config: config.clone(),
        }
    }

    /// Trains on a tagged corpus. The host is warned if it, or the lexicon, looks misread.
    ///
    /// With an analyser and no lexicon the corpus may be untagged. The tags are then the analyser's own, and
    /// the model has still to learn their order, by [`reestimate`](Self::reestimate).
    pub fn train(corpus: &Corpus, options: &TrainOptions, host: &mut dyn Host) -> Result<Model> {
        if !(1..=2).contains(&options.order) {
            return Err(Error::unsuitable("the order of a model must be 1 or 2"));
        }
        let lexicon = options.lexicon.clone().unwrap_or_default();
        let words = corpus.inner.words.all().iter().chain(lexicon.0.tags.keys());
        let words: Vec<&str> = words.map(String::as_str).collect();
        let analyser = options
            .analyser
            .as_ref()
            .map(|analyser| prepared(analyser, &words, &corpus.config, host));
        let choices = training::Options {
            second_order: options.order == 2,
            tag_sets: options.tag_sets,
            clusters: options.clusters,
            word_classes: options.word_classes,
            guesser: options.guesser,
            analyser: analyser.transpose()?,
        };
        host.step("training");
        let mut model = match &choices.analyser {
            Some(analyser) if options.lexicon.is_none() && corpus.inner.tags.all() == [""] => {
                let (model, depth) = training::train_on_own_tags(&words, analyser, &choices)
                    .map_err(Error::in_file)?;
                if let Some(depth) = depth {
                    host.warn(note(format!(
                        "the analyser has too many combinations of tags, so the model has only the first {depth} of each reading"
                    )));
                }
                model
            }
            _ => {
                for message in training::sanity_check(corpus.tagged()?, &lexicon.0) {
                    host.warn(doubt(message));
                }
                training::train(&corpus.inner, &lexicon.0, &choices).map_err(Error::in_file)?
            }
        };
        model.column = corpus.column;
        Ok(Model::new(model, &corpus.config))
    }

    /// Adds the words of a stream to `text`, without any tags that they have. Running text is split
    /// as this model splits it.
    pub fn read_text(
        &self,
        text: &mut Corpus,
        name: &str,
        source: impl Read,
        options: &ReadOptions,
        host: &mut dyn Host,
    ) -> Result<()> {
        let column = options.tags.unwrap_or(self.column());
        let expectation = options.expecting(column, Content::Words(&*self.inner));
        text.read_as(name, source, expectation, host)
    }

    /// A first-order model, improved on untagged text by some rounds of Baum-Welch.
    ///
    /// ```
    /// use retra::tagging::{Corpus, Lexicon, Model, TrainOptions};
    ///
    /// let mut lexicon = Lexicon::default();
    /// for (word, tag) in [("the", "DET"), ("dog", "NOUN"), ("can", "NOUN"), ("can", "AUX")] {
    ///     lexicon.insert(word, tag)?;
    /// }
    /// let mut options = TrainOptions::default();
    /// options.lexicon = Some(lexicon);
    /// let mut text = Corpus::default();
    /// text.push_words(&["the", "dog"])?;
    /// let blank = Model::train(&Corpus::default(), &options, &mut retra::Transcript::default())?;
    /// let tagger = blank.reestimate(&text, 3)?.tagger();
    /// assert_eq!(tagger.tag(&["the", "can"]).unwrap(), ["DET", "NOUN"]);
    /// # Ok::<(), retra::Error>(())
    /// ```
    pub fn reestimate(&self, text: &Corpus, rounds: usize) -> Result<Model> {
        if self.inner.is_second_order() {
            return Err(Error::unsuitable(
                "untagged text can train only a first-order model",
            ));
        }
        let mut model = hmm::Model::clone(&self.inner);
        let classes = text.inner.classes(|word| model.classify(word));
        training::reestimate(&mut model, &classes, rounds);
        Ok(Model::new(model, &self.config))
    }

    /// Loads a model made by `retra train` or [`save`](Self::save).
    pub fn load(path: impl AsRef<Path>) -> Result<Model> {
        Model::load_with(path, &Config::default())
    }

    /// Like [`load`](Self::load), under other settings.
    pub fn load_with(path: impl AsRef<Path>, config: &Config) -> Result<Model> {
        let model = hmm::Model::load(path.as_ref(), config.encoding).map_err(Error::in_file)?;
        Ok(Model::wrap(model, config))
    }

    /// Reads the content of a model file.
    pub fn from_bytes(bytes: &[u8], config: &Config) -> Result<Model> {
        let model = hmm::Model::from_bytes(bytes, config.encoding).map_err(Error::in_file)?;
        Ok(Model::wrap(model, config))
    }

    /// The content of its file.
    pub fn to_bytes(&self) -> Vec<u8> {
        self.inner.to_text().into_bytes()
    }

    /// Writes its file, whole or not at all.
    pub fn save(&self, path: impl AsRef<Path>) -> Result<()> {
        write_file(path.as_ref(), |out| Ok(out.write_all(&self.to_bytes())?))
            .map_err(Error::in_file)
    }

    /// The same model, whose work runs under other limits.
    pub fn with_config(&self, config: &Config) -> Model {
        Model {
            inner: self.inner.clone(),
            config: config.clone(),
        }
    }

    /// The model itself as a weighted transducer, from the classes of a sentence and `[END]` to its tags and
    /// `END`. Its lightest path is the one that Viterbi search finds.
    ///
    /// ```
    /// # let path = concat!(env!("CARGO_MANIFEST_DIR"), "/../../tests/tagger/saved/version-1.model");
    /// let model = retra::tagging::Model::load(path)?;
    /// let tagger = model.tagger();
    /// let classes = [tagger.class_of("the"), tagger.class_of("can"), "[END]"];
    /// let sentence = retra::Transducer::compile(&format!("\"{}\"", classes.join("\" \"")))?;
    /// let best = sentence.compose(&model.transducer()?)?.shortest_paths(1)?;
    /// assert_eq!(best.apply_down(&classes.concat())?.words, ["DETNOUNEND"]);
    /// # Ok::<(), retra::Error>(())
    /// ```
    pub fn transducer(&self) -> Result<Transducer> {
        let engine = &self.config.engine();
        Transducer::wrap(engine, networks::weighted(engine, &self.inner))
    }

    /// The tags that it can give.
    pub fn tags(&self) -> impl Iterator<Item = &str> {
        self.inner.inventory.tag_names()
    }

    /// The symbols of the classes that words can have, such as `[NOUN,VERB]`.
    pub fn classes(&self) -> impl Iterator<Item = &str> {
        self.inner.inventory.class_symbols().skip(1)
    }

    /// The column of CoNLL-U that its tags belong in.
    pub fn column(&self) -> TagColumn {
        self.inner.column
    }
}

fn prepared(
    analyser: &Transducer,
    words: &[&str],
    config: &Config,
    host: &mut dyn Host,
) -> Result<Shared<Morphology>> {
    /// A real analyser knows most words of any text in its language.
    const LEAST_COVERAGE: f64 = 0.1;
    host.step("preparing the analyser");
    let (morphology, coverage) =
        training::prepare_analyser(&config.engine(), analyser.network(), words)
            .map_err(Error::in_file)?;
    if coverage < LEAST_COVERAGE {
        host.warn(doubt(format!(
            "the analyser has readings for only {:.0}% of the words; is it for this language and spelling?",
            100.0 * coverage
        )));
    }
    Ok(Shared::new(morphology))
}

impl fmt::Debug for Model {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.debug_struct("Model")
            .field("tags", &self.tags().count())
            .field("classes", &self.classes().count())
            .finish_non_exhaustive()
    }
}
