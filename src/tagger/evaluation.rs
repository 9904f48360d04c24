//! A tagger's tags against those of a corpus.

use std::cmp::Reverse;
use std::collections::BTreeMap;
use std::io::Read;

use super::stream::rejections;
use super::{Rejection, Stream, Tagger, Workspace};
use crate::formats::{Error, Result};
use crate::tagger::hmm::{Content, Familiar, Passages};

/// A number of words, and how many of them were tagged correctly.
#[derive(Clone, Copy, Debug, Default)]
pub struct Tally {
    pub words: usize,
    pub correct: usize,
}

impl Tally {
    /// The accuracy; `None` if there are no words.
    pub fn percent(self) -> Option<f64> {
        (self.words > 0).then(|| 100.0 * self.correct as f64 / self.words as f64)
    }
}

#[derive(Debug, Default)]
pub struct Evaluation {
    pub sentences: usize,
    /// The words that the lexicon has.
    pub known: Tally,
    pub unknown: Tally,
    /// Their words all count as wrong.
    pub rejections: Vec<Rejection>,
    /// How often each tag of the corpus was given as each other tag.
    confusions: BTreeMap<(String, String), usize>,
}

impl Evaluation {
    pub fn of(tagger: &Tagger, gold: impl Read, stream: &Stream) -> Result<Evaluation> {
        let (mut evaluation, mut workspace) = (Evaluation::default(), Workspace::default());
        let inventory = &tagger.model().inventory;
        let expectation = stream.expectation(tagger, Content::Tagged);
        for passage in Passages::new(gold, stream.encoding, expectation) {
            let passage = passage?;
            let sentences = passage.sentences()?;
            let tagging = tagger.tag_sentences(&sentences, &mut workspace);
            for mut rejection in rejections(&passage, &sentences, &tagging.rejected) {
                rejection.sentence += evaluation.sentences;
                evaluation.rejections.push(rejection);
            }
            let mut tags = tagging.tags.iter().map(|&tag| inventory.tag_name(tag));
            for (index, sentence) in sentences.iter().enumerate() {
                let is_accepted = tagging.rejected.binary_search(&index).is_err();
                for (place, tag) in sentence.zip(&mut tags) {
                    evaluation.count(
                        tagger.has_word(sentences.word(place)),
                        sentences.tag(place),
                        is_accepted.then_some(tag),
                    );
                }
                tags.next();
            }
            evaluation.sentences += sentences.count();
        }
        if evaluation.sentences == 0 {
            return Err(Error::malformed("the corpus has no words"));
        }
        Ok(evaluation)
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
                *self
                    .confusions
                    .entry((expected.to_owned(), given.to_owned()))
                    .or_default() += 1
            }
            None => {}
        }
    }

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
        confusions.sort_by_key(|&(_, _, count)| Reverse(count));
        confusions
    }
}
