//! Flat storage for states, arcs and their weights, without an alphabet.

use std::ops::Range;

use super::arc_order::{is_in_order, sort_and_dedup};
use super::label::{Arc, Label, StateId, scatter};
use super::weight_list::WeightList;
use crate::{Cost, Free, Weight};

/// All arcs in one array, state after state. Each state's arcs are sorted, and of those that differ
/// only in weight, it has the lightest.
///
/// A graph is written in state order: push a state's arcs, then close the state.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Graph {
    pub(super) offsets: Vec<u32>,
    pub(crate) arcs: Vec<Arc>,
    pub(super) finals: Vec<bool>,
    pub(super) arc_weights: WeightList,
    pub(super) final_weights: WeightList,
}

impl Default for Graph {
    fn default() -> Graph {
        Graph::with_capacity(0, 0)
    }
}

/// Writing.
impl Graph {
    pub fn with_capacity(states: usize, arcs: usize) -> Graph {
        let mut offsets = Vec::with_capacity(states + 1);
        offsets.push(0);
        Graph {
            offsets,
            arcs: Vec::with_capacity(arcs),
            finals: Vec::with_capacity(states),
            arc_weights: WeightList::default(),
            final_weights: WeightList::default(),
        }
    }

    /// With room for as many states as `model` has and so many arcs, and for weights if it has any.
    pub(crate) fn with_room_like(model: &Graph, arcs: usize) -> Graph {
        let mut graph = Graph::with_capacity(model.state_count(), arcs);
        if !model.arc_weights.is_empty() {
            graph.arc_weights = Vec::with_capacity(arcs).into();
        }
        graph
    }

    /// One state without arcs.
    pub(crate) fn single_state(is_final: bool) -> Graph {
        let mut graph = Graph::default();
        graph.close_state(is_final.then_some(Free));
        graph
    }

    #[inline(always)]
    pub fn push_arc(&mut self, label: Label, target: StateId, cost: impl Cost) {
        self.arc_weights.push_at(self.arcs.len(), cost);
        self.arcs.push(Arc::new(label, target));
    }

    /// Pushes the arcs of a state of `other` with their weights, each as `change` has it.
    #[inline]
    pub(crate) fn copy_arcs(
        &mut self,
        other: &Graph,
        state: StateId,
        change: impl FnMut(&Arc) -> Arc,
    ) {
        if !other.arc_weights.is_empty() {
            self.arc_weights
                .extend_at(self.arcs.len(), other.stored_weights(state));
        }
        self.arcs.extend(other.arcs(state).iter().map(change));
    }

    /// Ends a state whose arcs were pushed in order and without repeats. It is final if it has an `ending`.
    #[inline(always)]
    pub fn close_state(&mut self, ending: Option<impl Cost>) {
        (self.final_weights).push_at(self.finals.len(), ending.unwrap_or_default());
        self.offsets.push(self.arcs.len() as u32);
        self.finals.push(ending.is_some());
    }

    /// Ends a state whose arcs were pushed in any order.
    #[inline]
    pub fn sort_and_close_state(&mut self, ending: Option<impl Cost>) {
        let start = self.offsets[self.finals.len()] as usize;
        if !is_in_order(&self.arcs[start..]) {
            self.sort_last_arcs(start);
        }
        self.close_state(ending);
    }

    fn sort_last_arcs(&mut self, start: usize) {
        let weights = self.arc_weights.open(start..self.arcs.len());
        let end = start + sort_and_dedup(&mut self.arcs[start..], weights);
        self.arcs.truncate(end);
        self.arc_weights.truncate(end);
    }

    pub(crate) fn shrink_to_fit(&mut self) {
        self.offsets.shrink_to_fit();
        self.arcs.shrink_to_fit();
        self.finals.shrink_to_fit();
        self.arc_weights.shrink_to_fit();
        self.final_weights.shrink_to_fit();
    }
}

/// Reading.
impl Graph {
    #[inline]
    pub fn state_count(&self) -> usize {
        self.finals.len()
    }

    #[inline]
    pub fn states(&self) -> Range<StateId> {
        0..self.finals.len() as StateId
    }

    /// Where a state's arcs lie in [`Self::all_arcs`].
    #[inline]
    pub fn arc_range(&self, state: StateId) -> Range<usize> {
        let bounds = &self.offsets[state as usize..state as usize + 2];
        bounds[0] as usize..bounds[1] as usize
    }

    #[inline]
    pub fn arcs(&self, state: StateId) -> &[Arc] {
        &self.arcs[self.arc_range(state)]
    }

    #[inline]
    pub fn weighted_arcs(
        &self,
        state: StateId,
    ) -> impl ExactSizeIterator<Item = (Arc, Weight)> + Clone {
        let range = self.arc_range(state);
        let weights = range.clone().map(|index| self.arc_weights.get(index));
        self.arcs[range].iter().copied().zip(weights)
    }

    /// The weights of a state's arcs, but for any number of zeros at the end.
    #[inline]
    pub(crate) fn stored_weights(&self, state: StateId) -> &[Weight] {
        self.arc_weights.within(self.arc_range(state))
    }

    /// The cost of an arc that is borrowed from this graph.
    #[inline(always)]
    pub fn cost<C: Cost>(&self, arc: &Arc) -> C {
        if C::IS_FREE {
            return C::default();
        }
        let index = self.arcs.element_offset(arc);
        C::of(self.arc_weights.get(index.expect("it is this graph's arc")))
    }

    #[inline]
    pub fn is_final(&self, state: StateId) -> bool {
        self.finals[state as usize]
    }

    /// What it costs to end in a state, if paths may end there.
    #[inline(always)]
    pub fn ending<C: Cost>(&self, state: StateId) -> Option<C> {
        let cost = C::of(self.final_weights.get(state as usize));
        self.is_final(state).then_some(cost)
    }

    #[inline]
    pub fn final_weight(&self, state: StateId) -> Option<Weight> {
        self.ending(state)
    }

    /// Whether some weight is not zero.
    #[inline]
    pub fn has_weights(&self) -> bool {
        !self.arc_weights.is_empty() || !self.final_weights.is_empty()
    }

    /// Whether two states with as many arcs agree in being final, and in all their weights.
    #[inline]
    pub(crate) fn end_and_weigh_alike(&self, first: StateId, second: StateId) -> bool {
        let indices = || self.arc_range(first).zip(self.arc_range(second));
        let weights = &self.arc_weights;
        self.final_weight(first) == self.final_weight(second)
            && (weights.is_empty() || indices().all(|(a, b)| weights.get(a) == weights.get(b)))
    }

    pub(crate) fn has_overflow(&self) -> bool {
        let lists = [&self.arc_weights, &self.final_weights];
        lists
            .iter()
            .any(|list| list.stored().contains(&Weight::OVERFLOW))
    }

    #[inline]
    pub fn all_arcs(&self) -> &[Arc] {
        &self.arcs
    }

    /// Every arc with its source.
    pub fn arcs_with_sources(&self) -> impl Iterator<Item = (StateId, Arc)> + Clone {
        self.states()
            .flat_map(|state| self.arcs(state).iter().map(move |&arc| (state, arc)))
    }

    /// States plus arcs: what the size budget limits.
    #[inline]
    pub fn size(&self) -> usize {
        self.finals.len() + self.arcs.len()
    }

    /// A number that two unweighted graphs have in common only if they are the same, but for a chance of 2^-64.
    pub fn fingerprint(&self) -> u64 {
        let states = self.offsets[1..]
            .iter()
            .zip(&self.finals)
            .map(|(&end, &is_final)| u64::from(end) << 1 | u64::from(is_final));
        let words = states.chain(self.arcs.iter().map(|arc| arc.bits()));
        words.zip(1u64..).fold(0, |sum, (word, place)| {
            sum.wrapping_add(scatter(word ^ place.wrapping_mul(0x9E37_79B9_7F4A_7C15)))
        })
    }

    /// No `0:0` arc, and no label twice in a state.
    pub fn is_deterministic(&self) -> bool {
        self.states().all(|state| self.is_deterministic_at(state))
    }

    #[inline]
    pub(crate) fn is_deterministic_at(&self, state: StateId) -> bool {
        let mut previous = Label::EPSILON;
        self.arcs(state)
            .iter()
            .all(|arc| std::mem::replace(&mut previous, arc.label) != arc.label)
    }
}
