//! The subset construction, with a pair of symbols as one letter (Rabin and Scott 1959).
//!
//! Subsets are numbered before their `0:0` closure is taken, so most are a single state and need
//! no hashing. Equal subsets that this leaves apart are merged by minimisation. The cost is the
//! sum of the arcs of all subsets' members, which can be exponential.

use super::label::NO_STATE;
use super::sequences::Sequences;
use super::{Arc, Engine, Graph, Label, Result, StateId, Symbol};

/// A deterministic graph with the same paths. `class_count` is that of the graph's alphabet.
pub(super) fn determinize(engine: &Engine, graph: &Graph, class_count: usize) -> Result<Graph> {
    let mut subsets = Subsets {
        all: Sequences::default(),
        singles: vec![NO_STATE; graph.state_count()],
        targets: Vec::new(),
    };
    let mut closure = Closure::new(graph);
    let absorbing = absorbing_states(graph, class_count);
    let mut result = Graph::with_capacity(graph.state_count(), graph.all_arcs().len());
    let mut merged = Vec::new();
    subsets.single(0);
    while result.state_count() < subsets.all.len() {
        let mut members = closure.of(subsets.all.get(result.state_count() as StateId));
        if let Some(absorbing) = &absorbing
            && let Some(state) = members.iter().find(|&&state| absorbing[state as usize])
        {
            members = std::slice::from_ref(state);
        }
        let is_final = members.iter().any(|&state| graph.is_final(state));
        let arcs = match *members {
            [state] => without_epsilons(graph.arcs(state)),
            _ => merge_arcs(graph, members, &mut merged),
        };
        for run in arcs.chunk_by(|a, b| a.label == b.label) {
            result.push_arc(run[0].label, subsets.targets_of(run));
        }
        result.close_state(is_final);
        engine.check(result.size().max(subsets.all.size()))?;
    }
    Ok(result)
}

struct Subsets {
    all: Sequences,
    /// The number of the subset that holds just this state.
    singles: Vec<StateId>,
    targets: Vec<StateId>,
}

impl Subsets {
    #[inline]
    fn single(&mut self, state: StateId) -> StateId {
        let number = &mut self.singles[state as usize];
        if *number == NO_STATE {
            *number = self.all.push_unlisted(&[state]);
        }
        *number
    }

    #[inline]
    fn targets_of(&mut self, run: &[Arc]) -> StateId {
        match run {
            [arc] => self.single(arc.target),
            [first, second] => self.all.number(&[first.target, second.target]),
            _ => {
                self.targets.clear();
                self.targets.extend(run.iter().map(|arc| arc.target));
                self.all.number(&self.targets)
            }
        }
    }
}

/// Finds the states that `0:0` arcs lead to.
pub(super) struct Closure<'a> {
    graph: &'a Graph,
    members: Vec<StateId>,
    is_member: Vec<bool>,
}

impl<'a> Closure<'a> {
    pub fn new(graph: &'a Graph) -> Closure<'a> {
        Closure {
            graph,
            members: Vec::new(),
            is_member: vec![false; graph.state_count()],
        }
    }

    #[inline]
    pub fn of(&mut self, states: &[StateId]) -> &[StateId] {
        self.members.clear();
        self.members.extend_from_slice(states);
        let epsilons = |state: StateId| {
            self.graph
                .arcs(state)
                .iter()
                .take_while(|arc| arc.label == Label::EPSILON)
        };
        if states.iter().all(|&state| epsilons(state).next().is_none()) {
            return &self.members;
        }
        states
            .iter()
            .for_each(|&state| self.is_member[state as usize] = true);
        let mut done = 0;
        while let Some(&state) = self.members.get(done) {
            done += 1;
            for arc in epsilons(state) {
                if !std::mem::replace(&mut self.is_member[arc.target as usize], true) {
                    self.members.push(arc.target);
                }
            }
        }
        self.members
            .iter()
            .for_each(|&state| self.is_member[state as usize] = false);
        &self.members
    }
}

#[inline]
pub(super) fn without_epsilons(arcs: &[Arc]) -> &[Arc] {
    &arcs[arcs
        .iter()
        .take_while(|arc| arc.label == Label::EPSILON)
        .count()..]
}

/// The arcs of all `states` but their `0:0` ones, sorted and distinct.
fn merge_arcs<'a>(graph: &Graph, states: &[StateId], merged: &'a mut Vec<Arc>) -> &'a [Arc] {
    merged.clear();
    if let [first, second] = *states {
        merge_two(
            without_epsilons(graph.arcs(first)),
            without_epsilons(graph.arcs(second)),
            merged,
        );
    } else {
        states
            .iter()
            .for_each(|&state| merged.extend_from_slice(without_epsilons(graph.arcs(state))));
        merged.sort();
        merged.dedup();
    }
    merged
}

fn merge_two(mut left: &[Arc], mut right: &[Arc], merged: &mut Vec<Arc>) {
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
    let applies =
        graph.states().any(absorbs) && graph.all_arcs().iter().all(|arc| arc.label.is_identity());
    applies.then(|| graph.states().map(absorbs).collect())
}
