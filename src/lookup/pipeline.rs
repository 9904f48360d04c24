//! Applying several networks to a word.

use super::NormalForm;
use super::apply::{Lookup, Scratch, Search};
use super::product::{Product, ProductScratch};
use super::results::{Cut, Results, Selection};
use super::word_ends::WordEnds;
use fst::{Side, Weight};

/// How the networks of a pipeline work together.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Combination {
    /// Each reads the results of the one before.
    Chain,
    /// The first that has a result gives the answer.
    Alternatives,
    /// The results of all count.
    Union,
}

pub struct Pipeline {
    /// What takes the place of the stages, if they are composed on demand.
    product: Option<Product>,
    /// In the order in which they are applied.
    stages: Vec<Lookup>,
    combination: Combination,

    /// Whether some network reads a combining mark.
    reads_marks: bool,
}

/// Buffers that one thread uses for word after word, and the results of the last.
#[derive(Default)]
pub struct PipelineScratch {
    search: Scratch,
    product: ProductScratch,
    results: Results,
    inputs: Results,
    ends: WordEnds,
}

impl PipelineScratch {
    pub fn clear(&mut self) {
        self.results.clear();
    }

    /// Takes the longest of the lengths that [`Pipeline::find_ends`] has found.
    #[inline]
    pub fn pop_end(&mut self) -> Option<usize> {
        self.ends.found.pop()
    }

    /// The results of the last word, as UTF-8.
    pub fn results(&self) -> impl Iterator<Item = (&[u8], Weight)> {
        self.results.iter()
    }

    /// The same as text. Only a damaged table can write anything else.
    pub fn texts(&self) -> impl Iterator<Item = (&str, Weight)> {
        (self.results()).map(|(text, weight)| (str::from_utf8(text).unwrap_or("\u{fffd}"), weight))
    }
}

impl Pipeline {
    /// Takes the networks in the order of a file, each made ready for the `input` side. A chain
    /// stands for their composition, so from the lower side the last is applied first.
    pub fn new(mut stages: Vec<Lookup>, input: Side, combination: Combination) -> Self {
        if input == Side::Lower && combination == Combination::Chain {
            stages.reverse();
        }
        Pipeline {
            product: None,
            reads_marks: stages.iter().any(Lookup::reads_marks),
            stages,
            combination,
        }
    }

    pub fn of_product(product: Product) -> Self {
        Pipeline {
            product: Some(product),
            stages: Vec::new(),
            combination: Combination::Chain,
            reads_marks: false,
        }
    }

    pub fn is_mapped(&self) -> bool {
        self.stages.iter().any(|stage| stage.is_mapped)
    }

    /// If `word` has just had no result: the normal form in which it has one.
    pub fn other_form(&self, word: &str, scratch: &mut PipelineScratch) -> Option<NormalForm> {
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
    pub fn apply(
        &self,
        word: &str,
        options: &Search,
        scratch: &mut PipelineScratch,
    ) -> Option<Cut> {
        scratch.results.clear();
        let word = &*options
            .normal_form
            .map_or(word.into(), |form| form.apply(word));
        let cut = match &self.product {
            Some(product) => product.search(
                word,
                options.selection,
                &mut scratch.product,
                &mut scratch.results,
            ),
            None => self.apply_stages(word, options, scratch),
        };
        scratch.results.put_in_order(cut, options.selection);
        cut.map(|cut| cut.showing(scratch.results.iter().count()))
    }

    /// Finds the beginnings of `text` for which the first network may have results.
    pub fn find_ends(&self, text: &str, folds_case: bool, scratch: &mut PipelineScratch) {
        match self.stages.first() {
            Some(first) => first.find_ends(text, folds_case, &mut scratch.ends),
            None => scratch.ends.found.clear(),
        }
    }

    /// Applies the first network to the longest beginning of `text` that it can. Gives its length, and
    /// says why if the results are not all.
    pub fn apply_to_longest(
        &self,
        text: &str,
        may_end: &dyn Fn(usize) -> bool,
        options: &Search,
        scratch: &mut PipelineScratch,
    ) -> Option<(usize, Option<Cut>)> {
        self.find_ends(text, options.folds_case, scratch);
        scratch.clear();
        loop {
            let end = std::iter::from_fn(|| scratch.pop_end()).find(|&end| may_end(end))?;
            let results = &mut scratch.results;
            let cut = self.stages[0].search(&text[..end], options, &mut scratch.search, results);
            if !results.is_empty() {
                results.put_in_order(cut, options.selection);
                return Some((end, cut.map(|cut| cut.showing(results.iter().count()))));
            }
        }
    }

    #[inline]
    fn apply_stages(
        &self,
        word: &str,
        options: &Search,
        scratch: &mut PipelineScratch,
    ) -> Option<Cut> {
        let PipelineScratch {
            search,
            results,
            inputs,
            ..
        } = scratch;
        let (first, later) = self.stages.split_first()?;
        // What is best after one link of a chain need not be best at its end.
        let is_chain = self.combination == Combination::Chain && !later.is_empty();
        let options = if is_chain {
            &Search {
                selection: Selection::default(),
                ..options.clone()
            }
        } else {
            options
        };
        let mut cut = first.search(word, options, search, results);
        for stage in later {
            match self.combination {
                Combination::Alternatives if !results.is_empty() => break,
                Combination::Alternatives | Combination::Union => {
                    cut = stage.search(word, options, search, results).or(cut)
                }
                Combination::Chain => {
                    std::mem::swap(inputs, results);
                    results.clear();
                    // The first input that reaches a limit ends the stage.
                    let apply = |(input, weight)| {
                        results.base = weight;
                        stage.search(&String::from_utf8_lossy(input), options, search, results)
                    };
                    cut = inputs.iter().find_map(apply).or(cut);
                }
            }
        }
        cut
    }
}
