//! Adding loops to the states of a minimal network.

use super::inventory::labels_of;
use crate::{Engine, Network, NetworkBuilder, Result};

/// The states that get loops.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum LoopStates {
    All,
    Final,
    NonFinal,
}

impl Engine {
    /// Gives the chosen states a loop for each label of `loops` (`_addloop` and its kin).
    pub fn add_loops(
        &self,
        network: &Network,
        loops: &Network,
        states: LoopStates,
    ) -> Result<Network> {
        let operands = self.expand_together(&[
            self.minimize(&self.drop_weights(network)?)?,
            self.minimize(&self.drop_weights(loops)?)?,
        ])?;
        let (plain, labels) = (&operands[0], labels_of(&operands[1]));
        self.check(plain.state_count().saturating_mul(labels.len()))?;
        let mut builder = NetworkBuilder::copy_of(plain);
        for state in plain.states() {
            let is_chosen = match states {
                LoopStates::All => true,
                LoopStates::Final => plain.is_final(state),
                LoopStates::NonFinal => !plain.is_final(state),
            };
            for &(label, _) in labels.iter().filter(|_| is_chosen) {
                builder.add_arc(state, label, state);
            }
        }
        self.minimize(&builder.finish())
    }
}
