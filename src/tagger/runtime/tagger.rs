//! Giving words their tags, with a model or with transducers.

use super::compiled_tagger::CompiledTagger;
use super::file::is_tagger_file;
use super::transducer_cascade::Tagging;
use crate::corpus::Familiar;
use crate::hmm::{Costs, Model, Viterbi};
use crate::tokeniser::{Memo, Sentences, TokeniserModel};
use crate::words::Recent;
use crate::{Class, Tag};
use formats::Encoding;
use fst::Shared;

/// Gives words their tags, by Viterbi search in a model or by transducers.
pub enum Tagger {
    Viterbi(Shared<Model>, Costs),
    Transducers(Box<CompiledTagger>),
}

/// One thread's working memory, which also holds the latest result. It serves one tagger only.
#[derive(Default)]
pub struct Workspace {
    /// The class of each word, with `END` after each sentence.
    pub classes: Vec<Class>,
    tagging: Tagging,
    viterbi: Viterbi,
    pub memo: Memo,
    /// The words that the lexicon does not find at a glance.
    recent: Recent,
}

impl From<Model> for Tagger {
    fn from(model: Model) -> Tagger {
        Tagger::from(Shared::new(model))
    }
}

impl From<Shared<Model>> for Tagger {
    fn from(model: Shared<Model>) -> Tagger {
        let costs = Costs::new(&model);
        Tagger::Viterbi(model, costs)
    }
}

impl From<CompiledTagger> for Tagger {
    fn from(compiled: CompiledTagger) -> Tagger {
        Tagger::Transducers(Box::new(compiled))
    }
}

impl Tagger {
    /// Reads a model or a tagger file, whichever it is.
    pub fn from_bytes(bytes: &[u8], encoding: Encoding) -> formats::Result<Tagger> {
        if is_tagger_file(bytes) {
            CompiledTagger::from_bytes(bytes).map(Tagger::from)
        } else {
            Model::from_bytes(bytes, encoding).map(Tagger::from)
        }
    }

    /// The model, which has no lexicon if a transducer has taken that over.
    pub fn model(&self) -> &Model {
        match self {
            Tagger::Viterbi(model, _) => model,
            Tagger::Transducers(compiled) => &compiled.model,
        }
    }

    /// The tags of each sentence; `None` for one that the transducer does not accept.
    pub fn tag_lists<Word: AsRef<str>>(
        &self,
        sentences: &[impl AsRef<[Word]>],
    ) -> Vec<Option<Vec<&str>>> {
        let sentences = sentences.iter().map(AsRef::as_ref);
        let mut classes = Vec::new();
        for words in sentences.clone() {
            classes.extend(words.iter().map(|word| self.classify(word.as_ref())));
            classes.push(Class::END);
        }
        let mut workspace = Workspace::default();
        let tagging = self.tag_classes(&classes, &mut workspace);
        let inventory = &self.model().inventory;
        let mut names = tagging.tags.iter().map(|&tag| inventory.tag_name(tag));
        let tags_of = |(index, words): (usize, &[Word])| {
            let tags = names.by_ref().take(words.len()).collect();
            names.next();
            (words.is_empty() || tagging.rejected.binary_search(&index).is_err()).then_some(tags)
        };
        sentences.enumerate().map(tags_of).collect()
    }

    #[inline]
    pub fn classify(&self, word: &str) -> Class {
        match self {
            Tagger::Viterbi(model, _) => model.classify(word),
            Tagger::Transducers(compiled) => compiled.classify(word),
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
            Tagger::Transducers(compiled) => {
                compiled
                    .cascade
                    .tag(&compiled.model.inventory, classes, tagging)
            }
        }
        tagging
    }

    pub fn tag_sentences<'a>(
        &self,
        sentences: &Sentences,
        workspace: &'a mut Workspace,
    ) -> &'a Tagging {
        let mut classes = std::mem::take(&mut workspace.classes);
        self.classify_all(sentences, &mut workspace.recent, &mut classes);
        self.tag_classes(&classes, workspace);
        workspace.classes = classes;
        &workspace.tagging
    }

    /// Gives the class of each word, and `END` after each sentence.
    fn classify_all(&self, sentences: &Sentences, recent: &mut Recent, classes: &mut Vec<Class>) {
        let listed = match self {
            Tagger::Viterbi(model, _) => Some(&model.lexicon),
            Tagger::Transducers(compiled) => compiled.lexicon.listed(),
        };
        classes.clear();
        if let Some(lexicon) = listed {
            let words = sentences.words.iter().map(|word| word.range());
            lexicon.glance(sentences.text.as_bytes(), words, classes);
        }
        classes.resize(sentences.words.len() + sentences.count(), Class::END);
        // Listed first without a branch, which would be wrong at every unknown word.
        let (mut missed, mut count) = (vec![0; sentences.words.len() + 1], 0);
        for (place, &class) in (0u32..).zip(&classes[..sentences.words.len()]) {
            missed[count] = place;
            count += usize::from(class == Class::END);
        }
        for &place in &missed[..count] {
            let word = sentences.word(place as usize);
            classes[place as usize] = recent.class_of(word, || self.classify(word));
        }
        for index in (0..sentences.count()).rev() {
            let places = sentences.places(index);
            classes.copy_within(places.clone(), places.start + index);
            classes[places.end + index] = Class::END;
        }
    }

    /// The symbols that it writes between tags.
    pub fn marks(&self) -> &[String] {
        match self {
            Tagger::Viterbi(..) => &[],
            Tagger::Transducers(compiled) => &compiled.cascade.marks,
        }
    }
}

impl Familiar for Tagger {
    fn has_word(&self, word: &str) -> bool {
        match self {
            Tagger::Viterbi(model, _) => model.has_word(word),
            Tagger::Transducers(compiled) => compiled
                .model
                .is_listed(word, |word| compiled.lexicon.classify(word)),
        }
    }

    fn tokeniser(&self) -> &TokeniserModel {
        &self.model().tokeniser
    }

    fn has_tag(&self, tag: &str) -> bool {
        self.model().has_tag(tag)
    }
}
