//! The subset construction, with a pair of symbols as one letter (Rabin and Scott 1959).
//!
//! Subsets are numbered before their `0:0` closure is taken, so most are a single state and need
//! no hashing. Equal subsets that this leaves apart are merged by minimisation. The cost is the
//! sum of the arcs of all subsets' members, which can be exponential; when a small graph shows signs
//! of that, the work starts again with subsets pruned by [`Simulation`].

use rustc_hash::FxHashMap;

use super::epsilons::{Closure, remove_epsilons, without_epsilons};
use super::unfolding::{Unfolded, Written};
use crate::tables::simulation::Simulation;
use crate::tables::subsets::Subsets;
use crate::{Arc, Engine, Free, Graph, Label, Network, Result, StateId, Symbol};

/// The simulation relation of a larger graph would take too much memory.
const LARGEST_SIMULATED: usize = 8192;
/// The relation is worked out once the subsets have cost this share of what it may cost.
const PATIENCE_SHARE: usize = 64;
const LEAST_PATIENCE: usize = 20_000;

/// A deterministic graph with the paths of an unweighted one. `class_count` is that of its alphabet,
/// or 0 if its labels are mere letters.
pub(crate) fn determinize(engine: &Engine, graph: &Graph, class_count: usize) -> Result<Unfolded> {
    let count = graph.state_count();
    let attempt = |engine: &Engine| construct(engine, graph, class_count, None);
    let patience = LEAST_PATIENCE + graph.size() * (4 + count / PATIENCE_SHARE);
    if count > LARGEST_SIMULATED || engine.size_budget <= patience {
        return attempt(engine);
    }
    if let Some(result) = engine.within(patience, attempt)? {
        return Ok(result);
    }
    match engine.within(patience, |engine| remove_epsilons(engine, graph))? {
        Some(graph) => construct_pruned(engine, &graph, class_count),
        None => attempt(engine),
    }
}

impl Engine {
    /// Prunes the subsets from the outset, as is otherwise done only once they multiply.
    pub fn determinize_by_simulation(&self, network: &Network) -> Result<Network> {
        let graph = remove_epsilons(self, network.graph())?;
        let graph = construct_pruned(self, &graph, network.alphabet().class_count())?.graph;
        Ok(Network::new(graph, network.alphabet().clone()))
    }
}

/// For a graph without `0:0` arcs.
fn construct_pruned(engine: &Engine, graph: &Graph, class_count: usize) -> Result<Unfolded> {
    let simulation = Simulation::of(engine, graph)?;
    construct(engine, graph, class_count, Some(simulation))
}

fn construct(
    engine: &Engine,
    graph: &Graph,
    class_count: usize,
    simulation: Option<Simulation>,
) -> Result<Unfolded> {
    let mut subsets = Subsets::new(graph.state_count(), simulation);
    let mut closure = Closure::new(graph);
    let absorbing = absorbing_states(graph, class_count);
    let (mut merged, mut buckets) = (Vec::new(), Buckets::default());
    subsets.single(0);
    engine.unfold(graph, &mut |subset, result| {
        let mut members = closure.of(subsets.members(subset));
        if let Some(absorbing) = &absorbing
            && let Some(state) = members.iter().find(|&&state| absorbing[state as usize])
        {
            members = std::slice::from_ref(state);
        }
        let arcs_of = |state: StateId| without_epsilons(graph.arcs(state));
        match *members {
            [state] => add_runs(arcs_of(state), &mut subsets, result),
            [first, second] => {
                merge(arcs_of(first), arcs_of(second), &mut merged);
                add_runs(&merged, &mut subsets, result);
            }
            _ => {
                members
                    .iter()
                    .for_each(|&state| buckets.add(arcs_of(state)));
                buckets
                    .drain(|label, targets| result.push_arc(label, subsets.number(targets), Free));
            }
        }
        Written {
            ending: members.iter().find_map(|&state| graph.final_weight(state)),
            count: subsets.len(),
            kept: subsets.size(),
        }
    })
}

/// Adds an arc for each run of one label among sorted and distinct arcs.
#[inline]
fn add_runs(arcs: &[Arc], subsets: &mut Subsets, result: &mut Graph) {
    for run in arcs.chunk_by(|a, b| a.label == b.label) {
        let target = match run {
            [arc] => subsets.single(arc.target),
            [one, other] if !subsets.is_pruned() => subsets.double(one.target, other.target),
            _ => subsets.number(run.iter().map(|arc| arc.target)),
        };
        result.push_arc(run[0].label, target, Free);
    }
}

/// Gathers targets by label, which for a large subset is far cheaper than sorting its arcs.
#[derive(Default)]
struct Buckets {
    numbers: FxHashMap<Label, u32>,
    targets: Vec<Vec<StateId>>,
    filled: Vec<(Label, u32)>,
}

impl Buckets {
    #[inline]
    fn add(&mut self, arcs: &[Arc]) {
        for arc in arcs {
            let number = *self.numbers.entry(arc.label).or_insert_with(|| {
                self.targets.push(Vec::new());
                self.targets.len() as u32 - 1
            });
            let targets = &mut self.targets[number as usize];
            if targets.is_empty() {
                self.filled.push((arc.label, number));
            }
            targets.push(arc.target);
        }
    }

    /// Gives each label with its targets, in the order of the labels.
    fn drain(&mut self, mut take: impl FnMut(Label, std::vec::Drain<StateId>)) {
        self.filled.sort_unstable_by_key(|&(label, _)| label);
        for (label, number) in self.filled.drain(..) {
            take(label, self.targets[number as usize].drain(..));
        }
    }
}

/// Replaces `merged` with the arcs of two sorted lists, sorted and distinct.
fn merge(mut left: &[Arc], mut right: &[Arc], merged: &mut Vec<Arc>) {
    merged.clear();
    while let (Some(&a), Some(&b)) = (left.first(), right.first()) {
        merged.push(a.min(b));
        left = &left[usize::from(a <= b)..];
        right = &right[usize::from(b <= a)..];
    }
    merged.extend_from_slice(left);
    merged.extend_from_slice(right);
}

/// In an acceptor, the states that accept everything. Such a state makes the rest of its subset
/// irrelevant, which keeps `$A` and unions of such from growing exponentially.
fn absorbing_states(graph: &Graph, class_count: usize) -> Option<Vec<bool>> {
    let absorbs = |state: StateId| {
        let loops = (1..class_count)
            .map(|class| Arc::new(Label::identity(Symbol::from_index(class)), state));
        graph.is_final(state)
            && without_epsilons(graph.arcs(state))
                .iter()
                .copied()
                .eq(loops)
    };
    let applies = class_count > 0
        && graph.states().any(absorbs)
        && graph.all_arcs().iter().all(|arc| arc.label.is_identity());
    applies.then(|| graph.states().map(absorbs).collect())
}
