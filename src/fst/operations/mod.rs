//! The operations on networks, one to a file. Each is a method of [`Engine`](super::Engine).

pub(super) mod analysis;
pub(super) mod cascade;
pub(super) mod classes;
pub(super) mod compose;
pub(super) mod cross_product;
pub(super) mod derived;
pub(super) mod determinize;
pub mod editing;
pub(super) mod epsilons;
pub(super) mod expand;
mod explore;
pub mod flags;
pub(super) mod interleave;
pub(super) mod intersect;
pub(super) mod joint;
pub(super) mod levels;
pub(super) mod lexicon;
pub(super) mod minimize;
pub(super) mod normalize;
pub(super) mod rational;
pub(super) mod sides;
pub(super) mod trim;
pub mod two_level;
pub(super) mod unfolding;
pub mod weights;
