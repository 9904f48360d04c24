//! Whether two saved networks give the same results, judged without retra's or foma's help.
//!
//! Networks with the same paths and alphabets agree on every word. Others may still be the same
//! relation with epsilons in other places, so words are drawn from each side of each, and their
//! outputs compared as languages, which also works where they are endless.

mod flags;
mod outputs;
mod saved;
mod words;

use std::collections::BTreeSet;
use std::fmt;
use std::path::Path;

use anyhow::Result;
use rustc_hash::FxHashSet;

use crate::table::count;
use outputs::{Applier, Comparison};
pub use saved::{Saved, Side};
pub use words::draw_words;

const WORDS_A_SIDE: usize = 10_000;
const DIFFERENCES_SHOWN: usize = 20;

pub enum Verdict {
    SamePaths,
    Sampled {
        equal: u64,
        too_large: u64,
        differences: Vec<String>,
    },
}

impl Verdict {
    /// The first few differences, one a line.
    pub fn differences(&self) -> &[String] {
        match self {
            Verdict::SamePaths => &[],
            Verdict::Sampled { differences, .. } => {
                &differences[..differences.len().min(DIFFERENCES_SHOWN)]
            }
        }
    }
}

impl fmt::Display for Verdict {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        let Verdict::Sampled {
            equal,
            too_large,
            differences,
        } = self
        else {
            return write!(out, "same paths");
        };
        write!(out, "same on {} words", count(*equal))?;
        if *too_large > 0 {
            write!(out, ", {} too large to compare", count(*too_large))?;
        }
        if !differences.is_empty() {
            write!(out, ", **{} differ**", count(differences.len() as u64))?;
        }
        Ok(())
    }
}

pub fn compare(first: &Path, second: &Path) -> Result<Verdict> {
    let networks = [Saved::read(first)?, Saved::read(second)?];
    if have_same_paths(&networks) {
        return Ok(Verdict::SamePaths);
    }
    let (mut equal, mut too_large, mut differences) = (0, 0, Vec::new());
    for side in [Side::Upper, Side::Lower] {
        let words = networks
            .iter()
            .flat_map(|network| draw_words(network, side, WORDS_A_SIDE));
        let mut appliers = networks
            .each_ref()
            .map(|network| Applier::new(network, side));
        for word in words.collect::<BTreeSet<String>>() {
            match outputs::compare(&mut appliers, &word) {
                Comparison::Equal => equal += 1,
                Comparison::TooLarge => too_large += 1,
                Comparison::OnlyIn(index, output) => {
                    let file = [first, second][index].display();
                    differences.push(format!("{side:?} {word:?} gives {output:?} only in {file}"));
                }
            }
        }
    }
    differences.sort_by_key(String::len);
    Ok(Verdict::Sampled {
        equal,
        too_large,
        differences,
    })
}

/// Walks both networks in step. `false` may also mean that one of them is not deterministic.
fn have_same_paths([first, second]: &[Saved; 2]) -> bool {
    if first.significant_symbols() != second.significant_symbols() {
        return false;
    }
    let mut seen = FxHashSet::from_iter([(0, 0)]);
    let mut pending = vec![(0, 0)];
    while let Some((one, other)) = pending.pop() {
        let (arcs, other_arcs) = (first.named_arcs(one), second.named_arcs(other));
        if first.is_final(one) != second.is_final(other) || arcs.len() != other_arcs.len() {
            return false;
        }
        for ((label, target), (other_label, other_target)) in arcs.into_iter().zip(other_arcs) {
            if label != other_label {
                return false;
            }
            if seen.insert((target, other_target)) {
                pending.push((target, other_target));
            }
        }
    }
    true
}
