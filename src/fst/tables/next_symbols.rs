//! What a state can do next on one tape, so that composition need not enter dead ends.
//!
//! A rule guesses that its right context will follow, and composed rules make many guesses at once.
//! One symbol of lookahead refutes most of them. A set is a word with one bit for the end of the
//! string and the others shared among the classes; it errs only by holding too much.

use crate::{Graph, Side, StateId, Symbol};

pub(crate) const END: u64 = 1 << 63;
/// Arcs that leave the tape alone are followed this far; anything may come after more of them.
const DEEPEST: usize = 24;

/// What an arc with some class on the tape does.
#[derive(Clone, Copy)]
pub(crate) struct Step {
    /// The class that it shows to the other operand, in numbers that both use.
    pub class: Symbol,
    /// Whether it may also be taken alone.
    pub passes: bool,
}

/// Works each state's set out when it is first asked for.
pub(crate) struct NextSymbols<'a> {
    graph: &'a Graph,
    side: Side,
    /// By the graph's own classes: the bit, and whether to look beyond the arc.
    steps: Vec<(u64, bool)>,
    everything: u64,
    /// 0 until known.
    sets: Vec<u64>,
}

impl<'a> NextSymbols<'a> {
    pub fn new(graph: &'a Graph, side: Side, steps: impl Iterator<Item = Step>) -> Self {
        let bit = |class: Symbol| u64::from(class != Symbol::EPSILON) << (class.index() % 63);
        let steps: Vec<_> = steps.map(|step| (bit(step.class), step.passes)).collect();
        NextSymbols {
            graph,
            side,
            everything: steps.iter().fold(END, |all, step| all | step.0),
            steps,
            sets: vec![0; graph.state_count()],
        }
    }

    /// The set of a state that rules nothing out.
    #[inline]
    pub fn everything(&self) -> u64 {
        self.everything
    }

    #[inline(always)]
    pub fn of(&mut self, state: StateId) -> u64 {
        match self.sets[state as usize] {
            0 => self.work_out(state, 0),
            known => known,
        }
    }

    fn work_out(&mut self, state: StateId, depth: usize) -> u64 {
        // This is what a cycle back to the state will see.
        self.sets[state as usize] = self.everything;
        let mut set = if self.graph.is_final(state) { END } else { 0 };
        for arc in self.graph.arcs(state) {
            let (bit, passes) = self.steps[arc.label.side(self.side).index()];
            set |= bit;
            if passes {
                set |= match self.sets[arc.target as usize] {
                    0 if depth == DEEPEST => self.everything,
                    0 => self.work_out(arc.target, depth + 1),
                    known => known,
                };
            }
        }
        // An empty set would be worked out again and again.
        self.sets[state as usize] = if set == 0 { self.everything } else { set };
        set
    }
}
