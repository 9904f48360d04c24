//! The inputs that have more than one path.
//!
//! In a minimal network, different paths have different labels. Two runs read one input: they go
//! together until they take different steps, and an input is ambiguous if both end after that.
//! Cost: quadratic in the network at worst.

use crate::{Engine, Label, Network, PlainNetwork, Result, Side, StateId, Symbol};

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Runs {
    Together(StateId),
    /// The first run took an arc that reads nothing, and the second must next read or end.
    Parting(StateId, StateId),
    Apart(StateId, StateId),
}

impl Runs {
    /// The two runs are interchangeable, which halves the pairs.
    fn apart(first: StateId, second: StateId) -> Runs {
        Runs::Apart(first.min(second), first.max(second))
    }
}

type Moves = Vec<(Label, Runs)>;

impl Engine {
    /// Whether no upper string has two paths, even with the same output.
    pub fn is_unambiguous(&self, network: &Network) -> Result<bool> {
        Ok(self.trim(&self.double_runs(network)?)?.is_empty())
    }

    /// The upper strings that have several paths (`_ambdom`).
    pub fn ambiguous_domain(&self, network: &Network) -> Result<Network> {
        self.minimize(&self.double_runs(&self.drop_weights(network)?)?)
    }

    /// The paths of the upper strings that have several (`_ambpart`).
    pub fn ambiguous_part(&self, network: &Network) -> Result<Network> {
        let domain = self.ambiguous_domain(&self.unweighted(network)?)?;
        self.literal().compose(&domain, network)
    }

    /// The paths of the upper strings that have only one (`_unambpart`).
    pub fn unambiguous_part(&self, network: &Network) -> Result<Network> {
        let paths = self.unweighted(network)?;
        let ambiguous = self.ambiguous_domain(&paths)?;
        let domain = self.subtract(&self.project(&paths, Side::Upper)?, &ambiguous)?;
        self.literal().compose(&domain, network)
    }

    fn double_runs(&self, network: &Network) -> Result<Network> {
        let plain = self.expand_paths(network)?;
        self.explore_over(&plain, Runs::Together(0), |&runs, moves| match runs {
            Runs::Together(state) => {
                step_together(&plain, state, moves);
                false
            }
            Runs::Parting(first, second) => {
                for arc in plain.arcs_reading(first, Symbol::EPSILON) {
                    moves.push((Label::EPSILON, Runs::Parting(arc.target, second)));
                }
                read_apart(&plain, first, second, moves)
            }
            Runs::Apart(first, second) => {
                for (moving, waiting) in [(first, second), (second, first)] {
                    for arc in plain.arcs_reading(moving, Symbol::EPSILON) {
                        moves.push((Label::EPSILON, Runs::apart(arc.target, waiting)));
                    }
                }
                read_apart(&plain, first, second, moves)
            }
        })
    }
}

fn step_together(network: &PlainNetwork, state: StateId, moves: &mut Moves) {
    for arc in network.arcs(state) {
        let input = Label::identity(arc.label.upper());
        moves.push((input, Runs::Together(arc.target)));
        for other in network.arcs_reading(state, arc.label.upper()) {
            if other.label != arc.label || arc.label.writes_any_unknown() {
                moves.push((input, Runs::apart(arc.target, other.target)));
            }
        }
        if input == Label::EPSILON {
            moves.push((input, Runs::Parting(arc.target, state)));
        }
    }
}

/// Adds the moves on which both runs read a symbol, and tells whether both can end here.
fn read_apart(network: &PlainNetwork, first: StateId, second: StateId, moves: &mut Moves) -> bool {
    for arc in network.arcs(first) {
        let input = arc.label.upper();
        if input != Symbol::EPSILON {
            for other in network.arcs_reading(second, input) {
                let runs = Runs::apart(arc.target, other.target);
                moves.push((Label::identity(input), runs));
            }
        }
    }
    network.is_final(first) && network.is_final(second)
}
