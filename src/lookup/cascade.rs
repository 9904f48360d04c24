//! Applying several networks to a word.

use super::NormalForm;
use super::apply::{Lookup, Scratch};
use super::results::{Cut, Results};
use crate::fst::Side;

/// How the networks of a cascade work together.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Combination {
    /// Each reads the results of the one before.
    Chain,
    /// The first that has a result gives the answer.
    Alternatives,
}

/// What may change from one search to the next.
#[derive(Clone, Debug, Default)]
pub struct Search {
    /// The form into which words are put first.
    pub normal_form: Option<NormalForm>,
}

pub struct Cascade {
    /// In the order in which they are applied.
    stages: Vec<Lookup>,
    combination: Combination,

    /// Whether some network reads a combining mark.
    reads_marks: bool,
}

/// Buffers that one thread uses for word after word, and the results of the last.
#[derive(Default)]
pub struct CascadeScratch {
    search: Scratch,
    results: Results,
    inputs: Results,
}

impl CascadeScratch {
    pub fn clear(&mut self) {
        self.results.clear();
    }

    /// The results of the last word, as UTF-8.
    pub fn results(&self) -> impl Iterator<Item = &[u8]> {
        self.results.iter()
    }
}

impl Cascade {
    /// Takes the networks in the order of a file, each made ready for the `input` side. A chain
    /// stands for their composition, so from the lower side the last is applied first.
    pub fn new(mut stages: Vec<Lookup>, input: Side, combination: Combination) -> Self {
        if input == Side::Lower && combination == Combination::Chain {
            stages.reverse();
        }
        Cascade {
            reads_marks: stages.iter().any(Lookup::reads_marks),
            stages,
            combination,
        }
    }

    pub fn is_mapped(&self) -> bool {
        self.stages.iter().any(|stage| stage.is_mapped)
    }

    /// If `word` has just had no result: the normal form in which it has one.
    pub fn other_form(&self, word: &str, scratch: &mut CascadeScratch) -> Option<NormalForm> {
        if !scratch.results.is_empty() || word.is_ascii() {
            return None;
        }
        let forms = [
            Some(NormalForm::Nfc),
            self.reads_marks.then_some(NormalForm::Nfd),
        ];
        let found = forms.into_iter().flatten().find(|form| {
            let other = form.apply(word);
            other != word && {
                self.apply(&other, &Search::default(), scratch);
                !scratch.results.is_empty()
            }
        });
        scratch.clear();
        found
    }

    /// Leaves the results in `scratch`, in their [order](Results::put_in_order), and says why if they are not all.
    pub fn apply(&self, word: &str, options: &Search, scratch: &mut CascadeScratch) -> Option<Cut> {
        let CascadeScratch {
            search,
            results,
            inputs,
        } = scratch;
        results.clear();
        let word = &*options
            .normal_form
            .map_or(word.into(), |form| form.apply(word));
        let (first, later) = self.stages.split_first()?;
        let mut cut = first.search(word, search, results);
        for stage in later {
            match self.combination {
                Combination::Alternatives if results.is_empty() => {
                    cut = stage.search(word, search, results).or(cut)
                }
                Combination::Alternatives => break,
                Combination::Chain => {
                    std::mem::swap(inputs, results);
                    results.clear();
                    // The first input that reaches a limit ends the stage.
                    let apply =
                        |input| stage.search(&String::from_utf8_lossy(input), search, results);
                    cut = inputs.iter().find_map(apply).or(cut);
                }
            }
        }
        results.put_in_order(cut);
        cut.map(|cut| cut.showing(results.len()))
    }
}
