//! The operations against brute force on short strings, and each fast path against a plain one.

mod alphabets;
mod analysis;
mod cascades;
mod editing;
mod flags;
mod operations;
mod random;
mod shapes;
mod small_networks;
mod utilities;
mod weights;
