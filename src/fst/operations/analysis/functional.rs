//! Whether a transducer is a function.
//!
//! Run it twice side by side on one input, and pair the two outputs: it is a function exactly
//! when that square is an identity. Cost: quadratic in the network at worst.

use crate::{Engine, Label, Network, Result, Symbol};

impl Engine {
    /// Whether no upper string has two different lower strings.
    pub fn is_functional(&self, network: &Network) -> Result<bool> {
        let plain = self.expand_paths(network)?;
        let mut arcs = plain.graph().all_arcs().iter();
        if arcs.any(|arc| arc.label.writes_any_unknown()) {
            return Ok(false);
        }
        let square = self.explore_over(&plain, (0, 0), |&(first, second), moves| {
            for arc in plain.arcs(first) {
                let output = arc.label.lower();
                if arc.label.upper() == Symbol::EPSILON {
                    moves.push((Label::new(output, Symbol::EPSILON), (arc.target, second)));
                    continue;
                }
                for other in plain.arcs_reading(second, arc.label.upper()) {
                    // Two unknown outputs are both copies of the input, so this is `IDENTITY`.
                    let outputs = Label::new(output, other.label.lower());
                    moves.push((outputs, (arc.target, other.target)));
                }
            }
            for other in plain.arcs_reading(second, Symbol::EPSILON) {
                moves.push((other.label, (first, other.target)));
            }
            plain.is_final(first) && plain.is_final(second)
        })?;
        self.is_identity(&square)
    }
}
