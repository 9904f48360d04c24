//! Warnings that need more than one expression to see, and the grouping of repeats.

mod broken_names;
mod grouping;
mod normal_forms;
pub(super) mod operands;
mod ranges;
mod vocabulary;
mod word_lists;

pub(super) use self::broken_names::BrokenNames;
pub(super) use self::grouping::group;
pub(super) use self::ranges::range_warning;
pub(super) use self::vocabulary::{Role, Vocabulary};
