//! Building taggers by script, tagging, evaluation, and the learning of correction rules.

pub mod build;
mod commands;
pub mod comparison;
mod corrections;
mod error;
mod evaluation;
pub mod hmm;
pub mod learning;
mod output;
mod scripts;
mod stream;

use std::path::Path;

pub use commands::COMMAND_TABLE;
pub use error::{Error, Result};
pub use evaluation::{Evaluation, Tally};
pub use stream::{Rejection, Stream};

use crate::formats::{self, Encoding};
use crate::tagger::hmm::machine::{Machine, Tagging};
use crate::tagger::hmm::{Class, Costs, Familiar, Model, Saved, Sentences, Tag, Viterbi};

/// Gives words their tags, by Viterbi search in a model or by transducers.
pub enum Tagger {
    Viterbi(Box<Model>, Costs),
    Transducers(Box<Machine>),
}

/// One thread's working memory, which also holds the latest result.
#[derive(Default)]
pub struct Workspace {
    /// The class of each word, with `END` after each sentence.
    classes: Vec<Class>,
    tagging: Tagging,
    viterbi: Viterbi,
}

impl From<Model> for Tagger {
    fn from(model: Model) -> Tagger {
        let costs = Costs::new(&model);
        Tagger::Viterbi(Box::new(model), costs)
    }
}

impl From<Machine> for Tagger {
    fn from(machine: Machine) -> Tagger {
        Tagger::Transducers(Box::new(machine))
    }
}

impl Tagger {
    /// Reads a model or a tagger file, whichever it is.
    pub fn load(path: &Path, encoding: Encoding) -> formats::Result<Tagger> {
        Saved::with_file(path, |bytes| Tagger::from_bytes(bytes, encoding))
    }

    pub fn from_bytes(bytes: &[u8], encoding: Encoding) -> formats::Result<Tagger> {
        match Saved::recognise(bytes, encoding)? {
            Saved::Model(model) => Ok(Tagger::from(*model)),
            Saved::Tagger => Machine::from_bytes(bytes).map(Tagger::from),
        }
    }

    /// The model, which has no words if transducers have taken them over.
    pub fn model(&self) -> &Model {
        match self {
            Tagger::Viterbi(model, _) => model,
            Tagger::Transducers(machine) => &machine.model,
        }
    }

    /// The tags of one sentence; `None` if the transducer does not accept it.
    pub fn tag_sentence<'a>(&self, words: impl IntoIterator<Item = &'a str>) -> Option<Vec<&str>> {
        let classes = words.into_iter().map(|word| self.classify(word));
        let classes: Vec<Class> = classes.chain([Class::END]).collect();
        let mut workspace = Workspace::default();
        let tagging = self.tag_classes(&classes, &mut workspace);
        let tags = tagging.tags[..classes.len() - 1].iter();
        let names = tags.map(|&tag| self.model().inventory.tag_name(tag));
        (tagging.rejected.is_empty() || classes.len() == 1).then(|| names.collect())
    }

    #[inline]
    pub fn classify(&self, word: &str) -> Class {
        match self {
            Tagger::Viterbi(model, _) => model.classify(word),
            Tagger::Transducers(machine) => machine.classify(word),
        }
    }

    /// Tags sentences that each end in [`Class::END`].
    pub fn tag_classes<'a>(&self, classes: &[Class], workspace: &'a mut Workspace) -> &'a Tagging {
        let tagging = &mut workspace.tagging;
        match self {
            Tagger::Viterbi(_, costs) => {
                tagging.tags.resize(classes.len(), Tag::END);
                workspace.viterbi.tag(costs, classes, &mut tagging.tags);
            }
            Tagger::Transducers(machine) => {
                machine
                    .cascade
                    .tag(&machine.model.inventory, classes, tagging)
            }
        }
        tagging
    }

    fn tag_sentences<'a>(
        &self,
        sentences: &Sentences,
        workspace: &'a mut Workspace,
    ) -> &'a Tagging {
        let mut classes = std::mem::take(&mut workspace.classes);
        self.classify_all(sentences, &mut classes);
        self.tag_classes(&classes, workspace);
        workspace.classes = classes;
        &workspace.tagging
    }

    /// Gives the class of each word, and `END` after each sentence.
    fn classify_all(&self, sentences: &Sentences, classes: &mut Vec<Class>) {
        let listed = match self {
            Tagger::Viterbi(model, _) => Some(&model.lexicon),
            Tagger::Transducers(machine) => machine.listed_words(),
        };
        classes.clear();
        if let Some(lexicon) = listed {
            let words = sentences.words.iter().map(|word| word.range());
            lexicon.glance(sentences.text.as_bytes(), words, classes);
        }
        classes.resize(sentences.words.len() + sentences.count(), Class::END);
        for (place, class) in classes[..sentences.words.len()].iter_mut().enumerate() {
            if *class == Class::END {
                *class = self.classify(sentences.word(place));
            }
        }
        for index in (0..sentences.count()).rev() {
            let places = sentences.places(index);
            classes.copy_within(places.clone(), places.start + index);
            classes[places.end + index] = Class::END;
        }
    }

    /// The symbols that it writes between tags.
    fn marks(&self) -> &[String] {
        match self {
            Tagger::Viterbi(..) => &[],
            Tagger::Transducers(machine) => &machine.cascade.marks,
        }
    }
}

impl Familiar for Tagger {
    fn has_word(&self, word: &str) -> bool {
        match self {
            Tagger::Viterbi(model, _) => model.has_word(word),
            Tagger::Transducers(machine) => machine.look_up(word).is_some(),
        }
    }

    fn has_tag(&self, tag: &str) -> bool {
        self.model().has_tag(tag)
    }
}

#[cfg(test)]
mod tests;
