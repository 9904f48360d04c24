//! The unions of subsequences from which an s-type transducer is assembled.

use rustc_hash::FxHashMap;

use super::symbols::Symbols;
use crate::hmm::{Costs, Viterbi};
use crate::{Class, Inventory, Tag};
use fst::{Engine, LexiconBuilder, Network, Result};

/// Sequences of classes up to a barrier, paired with the tags that the HMM gives them.
pub struct Subsequences {
    /// Those that begin a sentence.
    pub initial: Network,
    /// The others, each extended with the barrier before it and its tag, both marked.
    pub middle: Network,
}

/// Which subsequences of a text to keep.
#[derive(Clone, Copy)]
pub struct Selection {
    /// Only this many words from the start of the text are read.
    pub words: usize,
    pub min_frequency: u32,
}

/// A subsequence: the barrier before it, and its classes.
pub type Piece<'a> = (Class, &'a [Class]);

/// Cuts a text after each barrier. An initial subsequence follows [`Class::END`].
pub fn pieces<'a>(inventory: &Inventory, text: &'a [Class]) -> impl Iterator<Item = Piece<'a>> {
    let pieces = text.split_inclusive(|&class| inventory.is_barrier(class));
    pieces.scan(Class::END, |before, classes| {
        Some((std::mem::replace(before, *classes.last()?), classes))
    })
}

impl Selection {
    /// How often each subsequence occurs in the part of the text that is read.
    pub fn count<'a>(self, inventory: &Inventory, text: &'a [Class]) -> FxHashMap<Piece<'a>, u32> {
        let (mut counts, mut words) = (FxHashMap::default(), 0);
        for piece in pieces(inventory, text) {
            words += piece.1.len() - usize::from(piece.1.ends_with(&[Class::END]));
            if words > self.words {
                break;
            }
            *counts.entry(piece).or_default() += 1;
        }
        counts
    }
}

impl Subsequences {
    /// Those that are frequent enough in a text.
    pub fn from_text(
        engine: &Engine,
        inventory: &Inventory,
        costs: &Costs,
        text: &[Class],
        selection: Selection,
    ) -> Result<Subsequences> {
        let counts = selection.count(inventory, text).into_iter();
        let kept = counts.filter(|&(_, count)| count >= selection.min_frequency);
        let (initial, middle): (Vec<Piece>, Vec<Piece>) = kept
            .map(|(piece, _)| piece)
            .partition(|&(before, _)| before == Class::END);
        Ok(Subsequences {
            initial: union(engine, inventory, costs, &initial)?,
            middle: union(engine, inventory, costs, &middle)?,
        })
    }
}

fn union(
    engine: &Engine,
    inventory: &Inventory,
    costs: &Costs,
    pieces: &[Piece],
) -> Result<Network> {
    let mut builder = LexiconBuilder::new();
    let symbols = Symbols::new(inventory, &mut |name| builder.symbol(name))?;
    let marked = Symbols::marked(inventory, &mut |name| builder.symbol(name))?;
    let root = builder.add_lexicon();
    let mut viterbi = Viterbi::default();
    for &(before, classes) in pieces {
        let previous = inventory.tags_of(before)[0];
        let mut tags = vec![Tag::END; classes.len()];
        viterbi.tag_after(costs, previous, classes, &mut tags);
        let extension = (before != Class::END).then(|| marked.label(before, previous));
        let pairs = classes.iter().zip(tags);
        let pairs = pairs.map(|(&class, tag)| symbols.label(class, tag));
        let labels = Vec::from_iter(extension.into_iter().chain(pairs));
        builder.add_entry(root, &labels, None);
    }
    builder.finish(engine, root)
}
