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
use fst::{Network, Result, WORD_EDGE};
pub use replace::replace;
pub use restrict::restrict;

/// Parallel replacements that share their contexts. The operands are terms in a tree, and are left
/// out in a plan.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct RuleGroup<Operand = Network> {
    pub replacements: Vec<Replacement<Operand>>,
    /// No context means everywhere.
    pub contexts: Vec<Context<Operand>>,
    pub sides: ContextSides,
}

impl<Old> RuleGroup<Old> {
    /// The same rules with the operands that `next` gives, in the order written.
    pub fn with_operands<New>(&self, mut next: impl FnMut() -> New) -> RuleGroup<New> {
        let replacement = |rule: &Replacement<Old>| Replacement {
            mapping: match rule.mapping {
                Mapping::Pair(..) => Mapping::Pair(next(), next()),
                Mapping::Markup(..) => Mapping::Markup(next(), [next(), next()]),
                Mapping::Transducer(_) => Mapping::Transducer(next()),
            },
            arrow: rule.arrow,
            dotted: rule.dotted,
        };
        RuleGroup {
            replacements: self.replacements.iter().map(replacement).collect(),
            contexts: self.contexts.iter().map(|_| [next(), next()]).collect(),
            sides: self.sides,
        }
    }
}

/// The replacements of all the groups.
pub fn replacements(groups: &[RuleGroup]) -> impl Iterator<Item = &Replacement> {
    groups.iter().flat_map(|group| &group.replacements)
}

/// `left _ right`. A missing half is the empty string.
pub type Context<Operand = Network> = [Operand; 2];

/// The contexts with each half as `change` has it.
fn map_halves(
    contexts: &[Context],
    change: &dyn Fn(&Network) -> Result<Network>,
) -> Result<Vec<Context>> {
    let context = |[left, right]: &Context| Ok([change(left)?, change(right)?]);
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

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Replacement<Operand = Network> {
    pub mapping: Mapping<Operand>,
    pub arrow: Arrow,
    /// `[. A .]` or `[..]`: the empty string matches once at each position.
    pub dotted: bool,
}

/// What is replaced, and by what.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Mapping<Operand = Network> {
    /// The upper and the lower language, left and right of the arrow.
    Pair(Operand, Operand),
    /// `matched -> before ... after`
    Markup(Operand, [Operand; 2]),
    /// `T -> || L _ R`: a transducer to apply in context.
    Transducer(Operand),
}

impl<Operand> Mapping<Operand> {
    /// In the order written.
    pub fn operands(&self) -> Vec<&Operand> {
        match self {
            Mapping::Pair(upper, lower) => vec![upper, lower],
            Mapping::Markup(matched, [before, after]) => vec![matched, before, after],
            Mapping::Transducer(relation) => vec![relation],
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Arrow {
    pub direction: Direction,
    pub strategy: Strategy,
    pub optional: bool,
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
