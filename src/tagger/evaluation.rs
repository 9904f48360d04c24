//! A tagger's tags against those of a corpus.

use std::cmp::Reverse;
use std::collections::BTreeMap;
use std::io::Read;

use crate::corpus::{Content, Corpus, Familiar, Passage, Remark, read_passages};
use crate::runtime::{Stream, Tagger, Tagging, Workspace, rejections};
use crate::tokeniser::Sentences;
use formats::{Error, Result};
use fst::ColdSort;

/// A number of words, and how many of them were tagged correctly.
#[derive(Clone, Copy, Debug, Default)]
#[non_exhaustive]
pub struct Tally {
    /// All the words.
    pub words: usize,
    /// Those that got the corpus's tag.
    pub correct: usize,
}

impl Tally {
    /// The accuracy; `None` if there are no words.
    pub fn percent(self) -> Option<f64> {
        (self.words > 0).then(|| 100.0 * self.correct as f64 / self.words as f64)
    }
}

/// How well a tagger agrees with a corpus.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Evaluation {
    /// The number of sentences.
    pub sentences: usize,
    /// How many of them the transducer does not accept. Their words all count as wrong.
    pub rejected: usize,
    /// The words that the lexicon has.
    pub known: Tally,
    /// The other words.
    pub unknown: Tally,
    /// How often each tag of the corpus was given as each other tag.
    confusions: BTreeMap<(String, String), usize>,
}

impl Evaluation {
    #[doc(hidden)]
    pub fn of_corpus(tagger: &Tagger, gold: &Corpus) -> Evaluation {
        let (mut evaluation, mut workspace) = (Evaluation::default(), Workspace::default());
        let tagging =
            tagger.tag_classes(&gold.classes(|word| tagger.classify(word)), &mut workspace);
        let sentences = gold
            .sentences()
            .map(|sentence| gold.words_and_tags(sentence));
        evaluation.add(tagger, sentences, tagging);
        evaluation
    }

    #[doc(hidden)]
    pub fn of_stream(
        tagger: &Tagger,
        gold: &mut dyn Read,
        stream: &Stream,
        tell: &mut dyn FnMut(Remark),
    ) -> Result<Evaluation> {
        let (mut evaluation, mut workspace) = (Evaluation::default(), Workspace::default());

        let mut add = |passage: &Passage, sentences: &Sentences| {
            let tagging = tagger.tag_sentences(sentences, &mut workspace);
            let before = evaluation.sentences;
            let pair = |place| (sentences.word(place), sentences.tag(place));
            let pairs = sentences.iter().map(|places| places.map(pair));
            evaluation.add(tagger, pairs, tagging);
            let rejections = rejections(passage, sentences, &tagging.rejected);
            rejections.iter().map(|each| each.remark(before)).collect()
        };
        let expectation = stream.expectation(tagger, Content::Tagged);
        let outcome = "they are not counted";
        read_passages(gold, stream.encoding, expectation, outcome, tell, &mut add)?;
        if evaluation.sentences == 0 {
            return Err(Error::malformed("the corpus has no words"));
        }
        Ok(evaluation)
    }

    fn add<'a>(
        &mut self,
        tagger: &Tagger,
        sentences: impl Iterator<Item = impl Iterator<Item = (&'a str, &'a str)>>,
        tagging: &Tagging,
    ) {
        let inventory = &tagger.model().inventory;
        let mut tags = tagging.tags.iter().map(|&tag| inventory.tag_name(tag));
        for (index, sentence) in sentences.enumerate() {
            let is_accepted = tagging.rejected.binary_search(&index).is_err();
            for ((word, expected), tag) in sentence.zip(&mut tags) {
                if !expected.is_empty() {
                    self.count(tagger.has_word(word), expected, is_accepted.then_some(tag));
                }
            }
            tags.next();
            self.sentences += 1;
        }
        self.rejected += tagging.rejected.len();
    }

    fn count(&mut self, is_known: bool, expected: &str, given: Option<&str>) {
        let tally = if is_known {
            &mut self.known
        } else {
            &mut self.unknown
        };
        tally.words += 1;
        match given {
            Some(given) if given == expected => tally.correct += 1,
            Some(given) => {
                let confusion = (expected.to_owned(), given.to_owned());
                *self.confusions.entry(confusion).or_default() += 1;
            }
            None => {}
        }
    }

    /// Known and unknown words together.
    pub fn all(&self) -> Tally {
        Tally {
            words: self.known.words + self.unknown.words,
            correct: self.known.correct + self.unknown.correct,
        }
    }

    /// The corpus's tag, the tagger's, and how often: the commonest first.
    pub fn confusions(&self) -> Vec<(&str, &str, usize)> {
        let all = self.confusions.iter();
        let mut confusions: Vec<_> = all
            .map(|((expected, given), &count)| (&**expected, &**given, count))
            .collect();
        confusions.cold_sort_by_key(|&(_, _, count)| Reverse(count));
        confusions
    }
}
