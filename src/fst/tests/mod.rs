//! The operations against brute force on short strings.

mod alphabets;
mod cascades;
mod operations;
pub(crate) mod random;
mod shapes;
