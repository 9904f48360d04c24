//! The inner crates, mostly on seeded random input against slow and plain ways to the same result.
//!
//! As unit tests these would have each crate compiled twice. They are a package so that they alone
//! can be optimised.

mod compile;
mod fst;
mod rules;
mod weight_neutrality;

mod formats {
    mod decoding;
    mod round_trips;
}

mod lookup {
    mod searches;
    mod sequential;
}

mod tagger {
    mod corpora;
    mod models;
    mod transducers;
}

use ::fst::{Engine, Thresholds};

/// An engine that takes, on small networks, the ways that are meant for large ones.
fn eager_engine() -> Engine {
    Engine {
        thresholds: Thresholds {
            propagation_rounds: 3,
            smallest_share: 4,
            smallest_merged: 0,
        },
        ..Engine::default()
    }
}
