//! Replace and restriction rules.
//!
//! A replace rule cuts a pair of strings into copied symbols and replacements, each of which
//! stands in one of its contexts (Karttunen 1995; Kempe and Karttunen 1996). Then:
//!
//! - **Obligatory:** no stretch of copied symbols holds a non-empty match in context.
//! - **Directed** (Karttunen 1996): no match in context starts at a copied symbol, and none that
//!   starts with a directed replacement is longer (or shorter) than it. The longest-match rules
//!   of a parallel set compete in length, and so do the shortest-match ones. An optional rule
//!   forbids only matches that run into a replacement. Right to left is the mirror image.
//! - **Independent** directed rules, which a setting of the engine asks for, are foma's: a match
//!   counts against copied symbols and against replacements by its own rule alone.
//! - **The empty string** matches any number of times at a position, and never has to. Dotted, it
//!   matches once at each position that is not inside a replacement. It takes no part in longest
//!   or shortest match, and it does interrupt a stretch of copied symbols.
//! - **Sides** are upper and lower, whichever way the arrow points. Where a competing match ends
//!   inside a replacement, the other side is cut where the replacement reads its next symbol.
//!
//! The transducer is built directly, in one pass over states that record what the contexts have
//! seen and what they still demand.

mod contexts;
mod counting;
mod departures;
mod parts;
mod reader;
mod replace;
mod residuals;
mod restrict;

pub use counting::weigh_occurrences;
pub use departures::{departure_of_foma, has_competition};
pub use fst::WORD_EDGE;
use fst::{Network, Result};
pub use replace::replace;
pub use restrict::restrict;

/// Parallel replacements that share their contexts.
#[derive(Clone, Debug)]
pub struct RuleGroup {
    pub replacements: Vec<Replacement>,
    /// No context means everywhere.
    pub contexts: Vec<Context>,
    pub sides: ContextSides,
}

/// The replacements of all the groups.
pub fn replacements(groups: &[RuleGroup]) -> impl Iterator<Item = &Replacement> {
    groups.iter().flat_map(|group| &group.replacements)
}

/// `left _ right`. A missing half is the empty string.
#[derive(Clone, Debug)]
pub struct Context {
    pub left: Network,
    pub right: Network,
}

impl Context {
    pub fn networks(&self) -> [&Network; 2] {
        [&self.left, &self.right]
    }
}

/// The contexts with each half as `change` has it.
fn map_halves(
    contexts: &[Context],
    change: &dyn Fn(&Network) -> Result<Network>,
) -> Result<Vec<Context>> {
    let context = |Context { left, right }: &Context| {
        let (left, right) = (change(left)?, change(right)?);
        Ok(Context { left, right })
    };
    contexts.iter().map(context).collect()
}

/// Where the two halves of a context are matched.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum ContextSides {
    /// `||`: both on the upper side.
    Upper,
    /// `//`: the left half on the lower side.
    LeftLower,
    /// `\\`: the right half on the lower side.
    RightLower,
    /// `\/`: both on the lower side.
    Lower,
    /// `|||`: both against pairs of symbols.
    Pairs,
}

#[derive(Clone, Debug)]
pub struct Replacement {
    pub mapping: Mapping,
    pub direction: Direction,
    pub optional: bool,
    pub strategy: Strategy,
    /// `[. A .]` or `[..]`: the empty string matches once at each position.
    pub dotted: bool,
}

/// What is replaced, and by what.
#[derive(Clone, Debug)]
pub enum Mapping {
    /// The languages left and right of the arrow.
    Pair { upper: Network, lower: Network },
    /// `matched -> before ... after`
    Markup {
        matched: Network,
        before: Network,
        after: Network,
    },
    /// `T -> || L _ R`
    Transducer(Network),
}

impl Mapping {
    pub fn networks(&self) -> Vec<&Network> {
        match self {
            Mapping::Pair { upper, lower } => vec![upper, lower],
            Mapping::Markup {
                matched,
                before,
                after,
            } => vec![matched, before, after],
            Mapping::Transducer(relation) => vec![relation],
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Direction {
    /// `->`
    Down,
    /// `<-`
    Up,
    /// `<->`
    Both,
}

/// How overlapping matches are chosen among.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Strategy {
    /// In every possible way.
    Everywhere,
    /// `@->`
    LeftmostLongest,
    /// `@>`
    LeftmostShortest,
    /// `->@`
    RightmostLongest,
    /// `>@`
    RightmostShortest,
}
