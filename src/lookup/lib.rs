//! Using a finished network: applying it to words, listing its words, finding near ones.

mod apply;
mod backtracking;
mod distinct_texts;
mod exhaustive;
mod lattice;
mod listing;
mod nearest;
mod normal_form;
mod pipeline;
mod product;
mod ranked_texts;
mod results;
pub mod sequential;
mod style;
pub mod table;
mod text_graph;
mod tokenizer;
mod word_ends;

pub use apply::{Lookup, Search};
pub use listing::{
    Extreme, Order, View, WordList, list_paths, list_words, longest_string, random_words,
    shortest_string,
};
pub use nearest::{EditCosts, nearest_words};
pub use normal_form::NormalForm;
pub use pipeline::{Combination, Pipeline, PipelineScratch};
pub use product::Product;
pub use results::{Cut, Selection};
pub use style::Style;
