//! Warnings that need more than one expression to see, and the grouping of repeats.

mod grouping;
mod normal_forms;
mod vocabulary;
mod word_lists;

pub(super) use self::grouping::group;
pub(super) use self::vocabulary::{Role, Vocabulary};
