//! Minimisation of deterministic graphs.
//!
//! States that reach no cycle are merged bottom-up by hashing (Revuz 1992), and so are those
//! that no cycle reaches. Only the *core* between them needs partition refinement. A lexicon is
//! mostly outside its core, so the cost is close to linear, and O(m log n) at worst.
//!
//! A weight counts as a part of its label. Equal states have the same labels in the same order, so
//! their weights need to be compared only once, as their being final is.

mod propagate;
mod refine;

use self::propagate::Outcome;
use super::unfolding::Known;
use crate::network::label::NO_STATE;
use crate::network::survey::Survey;
use crate::tables::register::{Register, hash_weights};
use crate::{Arc, Engine, Graph, Result, StateId};

/// A copy has the states in their standard order, but from this size on it costs too much.
pub(crate) const SMALLEST_IN_PLACE: usize = 1 << 16;
/// The head joins the core if it cannot be more than one part in this many of it.
const HEAD_SHARE: usize = 16;

/// The minimal trim graph with the same paths, given its survey.
pub(crate) fn minimize(
    engine: &Engine,
    mut graph: Graph,
    survey: Survey,
    known: Known,
) -> Result<Graph> {
    if !survey.is_live(0) {
        return Ok(Graph::single_state(false));
    }
    // States that differ only in their dead ends are twins too.
    let has_finite_twins =
        known == Known::Nothing || survey.live_states().len() < graph.state_count();
    survey.drop_dead_arcs(&mut graph);
    let mut layers = Layers::new(&graph, &survey);
    let is_cyclic = survey.is_infinite(0);
    drop(survey);

    let mut merger = Merger::new(&graph);
    if has_finite_twins {
        merger.merge_bottom_up(&layers.tail);
    } else {
        (layers.tail.iter()).for_each(|&state| merger.stand_in[state as usize] = state);
    }
    engine.check(0)?;
    if is_cyclic {
        let outcome = propagate::merge_core(engine, &graph, &layers.core, &mut merger.stand_in)?;
        if let Outcome::Unfinished(hashes) = outcome {
            refine::merge_core(
                engine,
                &graph,
                &mut layers.core,
                &hashes,
                &mut merger.stand_in,
            )?;
        }
        if !layers.head.is_empty() {
            merger.register_core(&layers.core);
            merger.merge_bottom_up(&layers.head);
        }
    }
    let Merger { stand_in, .. } = merger;
    if graph.size() < SMALLEST_IN_PLACE {
        graph = graph.renumbered(0, |state| stand_in[state as usize]);
    } else {
        graph.merge_states(&stand_in);
    }
    Ok(graph)
}

/// The live states by their position towards cycles. Each layer is in postorder.
#[derive(Default)]
struct Layers {
    head: Vec<StateId>,
    core: Vec<StateId>,
    tail: Vec<StateId>,
}

impl Layers {
    fn new(graph: &Graph, survey: &Survey) -> Layers {
        let mut layers = Layers::default();
        let live = survey.live_states().iter().copied();
        let on_cycles = live
            .clone()
            .filter(|&state| survey.is_on_cycle(state))
            .count();
        let infinite = live
            .clone()
            .filter(|&state| survey.is_infinite(state))
            .count();
        if (infinite - on_cycles) * HEAD_SHARE <= on_cycles {
            (layers.core, layers.tail) = live.partition(|&state| survey.is_infinite(state));
            return layers;
        }
        let mut follows_cycle = vec![false; graph.state_count()];
        for &state in survey.live_states().iter().rev() {
            if !survey.is_infinite(state) {
                layers.tail.push(state);
            } else if survey.is_on_cycle(state) || follows_cycle[state as usize] {
                layers.core.push(state);
                graph
                    .arcs(state)
                    .iter()
                    .for_each(|arc| follows_cycle[arc.target as usize] = true);
            } else {
                layers.head.push(state);
            }
        }
        layers.core.reverse();
        layers.tail.reverse();
        layers.head.reverse();
        layers
    }
}

/// Finds for each state the one that stands in for all its equivalents.
struct Merger<'a> {
    graph: &'a Graph,
    stand_in: Vec<StateId>,
    register: Register,
}

impl<'a> Merger<'a> {
    fn new(graph: &'a Graph) -> Merger<'a> {
        Merger {
            graph,
            stand_in: vec![NO_STATE; graph.state_count()],
            register: Register::default(),
        }
    }

    fn merge_bottom_up(&mut self, states: &[StateId]) {
        for &state in states {
            self.stand_in[state as usize] = self.twin(state);
        }
    }

    fn register_core(&mut self, core: &[StateId]) {
        for &state in core {
            if self.stand_in[state as usize] == state {
                self.twin(state);
            }
        }
    }

    /// The first registered state that equals this one, all of whose targets are settled.
    #[inline]
    fn twin(&mut self, state: StateId) -> StateId {
        let (graph, stand_in) = (self.graph, &self.stand_in);
        let settled = graph
            .arcs(state)
            .iter()
            .map(|arc| Arc::new(arc.label, stand_in[arc.target as usize]));
        let weights = || hash_weights(graph, state, 0);
        self.register.find_or_add(state, settled, weights, |other| {
            are_alike(graph, stand_in, state, other)
        })
    }
}

/// Whether two states agree in finality, labels, weights, and the `group` of each target.
#[inline]
fn are_alike(graph: &Graph, group: &[u32], first: StateId, second: StateId) -> bool {
    let (left, right) = (graph.arcs(first), graph.arcs(second));
    left.len() == right.len()
        && left.iter().zip(right).all(|(a, b)| {
            a.label == b.label && group[a.target as usize] == group[b.target as usize]
        })
        && graph.end_and_weigh_alike(first, second)
}
