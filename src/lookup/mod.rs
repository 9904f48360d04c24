//! Using a finished network: applying it to words, listing its words, finding near ones.

mod apply;
mod backtracking;
mod cascade;
mod exhaustive;
mod lattice;
mod listing;
mod nearest;
mod normal_form;
mod prospects;
mod results;
pub mod sequential;
mod spellings;
mod style;
pub mod table;
mod tokenizer;

pub use apply::Lookup;
pub use cascade::{Cascade, CascadeScratch, Combination, Search};
pub use listing::{
    Extreme, View, WordList, list_paths, list_words, longest_string, random_words, shortest_string,
};
pub use nearest::{EditCosts, nearest_words};
pub use normal_form::NormalForm;
pub use results::Cut;
pub use style::Style;

#[cfg(test)]
mod tests;
