//! Whether a network, as it stands, leaves no choice when it is applied down.

use crate::{Arc, Engine, Network, Result, Symbol};

impl Engine {
    /// Whether the next upper symbol always decides the next arc and its output. An arc that
    /// reads nothing must be the only one of its state.
    pub fn is_sequential(&self, network: &Network) -> Result<bool> {
        let plain = self.expand(&self.unweighted_in_its_shape(network)?)?;
        Ok(plain
            .states()
            .all(|state| leave_no_choice(plain.arcs(state))))
    }
}

fn leave_no_choice(arcs: &[Arc]) -> bool {
    let clash = |pair: &[Arc]| {
        let upper = pair[0].label.upper();
        upper == Symbol::EPSILON || upper == pair[1].label.upper()
    };
    !arcs.windows(2).any(clash) && !arcs.iter().any(|arc| arc.label.writes_any_unknown())
}
