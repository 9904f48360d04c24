//! An automaton that follows one tape of a rule's path.

use super::ContextSides;
use fst::{Graph, Label, Shared, Side, StateId};

/// What an automaton sees of a path.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Tape {
    One(Side),
    Pairs,
}

impl ContextSides {
    /// The tapes of the left and the right half.
    pub(super) fn tapes(self) -> [Tape; 2] {
        let (upper, lower) = (Tape::One(Side::Upper), Tape::One(Side::Lower));
        match self {
            ContextSides::Upper => [upper, upper],
            ContextSides::LeftLower => [lower, upper],
            ContextSides::RightLower => [upper, lower],
            ContextSides::Lower => [lower, lower],
            ContextSides::Pairs => [Tape::Pairs, Tape::Pairs],
        }
    }
}

/// A deterministic graph that reads one tape.
pub(super) struct Reader {
    pub graph: Shared<Graph>,
    pub tape: Tape,
}

impl Reader {
    fn seen(&self, label: Label) -> Label {
        match self.tape {
            Tape::One(side) => Label::identity(label.side(side)),
            Tape::Pairs => label,
        }
    }

    /// Whether the label has anything on this reader's tape.
    pub fn reads(&self, label: Label) -> bool {
        self.seen(label) != Label::EPSILON
    }

    pub fn step(&self, state: StateId, label: Label) -> Option<StateId> {
        let seen = self.seen(label);
        if seen == Label::EPSILON {
            return Some(state);
        }
        let arcs = self.graph.arcs(state);
        Some(arcs[arcs.binary_search_by_key(&seen, |arc| arc.label).ok()?].target)
    }

    /// Appends numbers that are the same for two labels only if the reader treats them alike.
    pub fn describe(&self, label: Label, numbers: &mut Vec<u32>) {
        numbers.push(u32::from(self.reads(label)));
        if self.reads(label) {
            for state in self.graph.states() {
                if let Some(target) = self.step(state, label) {
                    numbers.extend([state, target]);
                }
            }
        }
        numbers.push(u32::MAX);
    }
}
