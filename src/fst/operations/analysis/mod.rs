//! Questions about a network: is it a function, is it ambiguous, and on which inputs.

mod ambiguity;
mod epsilon_cycles;
mod factorize;
mod functional;
mod identity;
mod inclusion;
mod sequential;
