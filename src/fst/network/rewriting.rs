//! Changing, copying and turning a whole graph. Weights go with their arcs and states.

use super::arc_order::{is_in_order, sort_and_dedup};
use super::label::NO_STATE;
use super::weight_list::WeightList;
use crate::{Arc, Graph, Label, StateId, Weight};

/// In place.
impl Graph {
    /// Changes or drops each arc, and restores the order.
    pub(crate) fn rewrite_arcs(&mut self, mut rewrite: impl FnMut(Arc) -> Option<Arc>) {
        let weights = self.arc_weights.open(0..self.arcs.len());
        let (mut read, mut write) = (0, 0);
        for end in &mut self.offsets[1..] {
            let start = write;
            while read < *end as usize {
                if let Some(arc) = rewrite(self.arcs[read]) {
                    self.arcs[write] = arc;
                    move_weight(weights, read, write);
                    write += 1;
                }
                read += 1;
            }
            let arcs = &mut self.arcs[start..write];
            if !is_in_order(arcs) {
                let weights = weights.get_mut(start..write).unwrap_or_default();
                write = start + sort_and_dedup(arcs, weights);
            }
            *end = write as u32;
        }
        self.truncate_arcs(write);
    }

    pub(crate) fn retain_arcs(&mut self, keep: impl Fn(Arc) -> bool) {
        let weights = self.arc_weights.open(0..self.arcs.len());
        let (mut read, mut write) = (0, 0);
        for end in &mut self.offsets[1..] {
            while read < *end as usize {
                let arc = self.arcs[read];
                self.arcs[write] = arc;
                move_weight(weights, read, write);
                write += usize::from(keep(arc));
                read += 1;
            }
            *end = write as u32;
        }
        self.truncate_arcs(write);
    }

    /// Puts the last state of an unweighted graph first, and so on. The arcs keep their targets.
    pub(crate) fn reverse_states(&mut self) {
        assert!(!self.has_weights());
        let count = self.arcs.len() as u32;
        for bounds in self.offsets.windows(2) {
            self.arcs[bounds[0] as usize..bounds[1] as usize].reverse();
        }
        self.arcs.reverse();
        self.offsets.reverse();
        (self.offsets.iter_mut()).for_each(|offset| *offset = count - *offset);
        self.finals.reverse();
    }

    fn truncate_arcs(&mut self, count: usize) {
        self.arcs.truncate(count);
        self.arc_weights.truncate(count);
    }

    /// Changes each weight. `change` is given its state, and its arc unless it is a final weight.
    pub(crate) fn reweigh(
        &mut self,
        mut change: impl FnMut(StateId, Option<Arc>, Weight) -> Weight,
    ) {
        let mut arc_weights = std::mem::take(&mut self.arc_weights).into_vec(self.arcs.len());
        let mut final_weights = WeightList::default();
        for state in self.states() {
            for index in self.arc_range(state) {
                arc_weights[index] = change(state, Some(self.arcs[index]), arc_weights[index]);
            }
            if let Some(weight) = self.final_weight(state) {
                final_weights.push_at(state as usize, change(state, None, weight));
            }
        }
        (self.arc_weights, self.final_weights) = (arc_weights.into(), final_weights);
    }

    /// Adds a weight to each way out of the start.
    pub(crate) fn add_to_start(&mut self, weight: Weight) {
        for index in self.arc_range(0) {
            (self.arc_weights).set(index, weight + self.arc_weights.get(index));
        }
        if let Some(ending) = self.final_weight(0) {
            self.final_weights.set(0, weight + ending);
        }
    }

    /// Keeps the first of the states that have each stand-in, and none of those that have none, nor
    /// the arcs to them. The start must have one, and no state may come to have arcs out of order.
    pub fn merge_states(&mut self, stand_in: &[StateId]) {
        let mut numbers = vec![NO_STATE; self.state_count()];
        let mut count = 0;
        let mut number = |&stand_in: &StateId| match numbers.get_mut(stand_in as usize) {
            Some(number) if *number == NO_STATE => {
                *number = count;
                count += 1;
                *number
            }
            known => known.map_or(NO_STATE, |number| *number),
        };
        let numbers: Vec<StateId> = stand_in.iter().map(&mut number).collect();
        let weights = self.arc_weights.open(0..self.arcs.len());
        let final_weights = self.final_weights.open(0..self.finals.len());
        let (mut kept, mut start, mut written) = (0, 0, 0);
        for (state, &number) in numbers.iter().enumerate() {
            let end = self.offsets[state + 1] as usize;
            if number as usize == kept {
                for read in start..end {
                    let Arc { label, target } = self.arcs[read];
                    let target = numbers[target as usize];
                    self.arcs[written] = Arc::new(label, target);
                    move_weight(weights, read, written);
                    written += usize::from(target != NO_STATE);
                }
                self.finals[kept] = self.finals[state];
                move_weight(final_weights, state, kept);
                kept += 1;
                self.offsets[kept] = written as u32;
            }
            start = end;
        }
        self.truncate_arcs(written);
        self.finals.truncate(kept);
        self.final_weights.truncate(kept);
        self.offsets.truncate(kept + 1);
    }

    /// Appends a copy of `other`, whose final states get `0:0` arcs to `exits` and stay final
    /// only if `keep_finals`.
    pub(crate) fn append(&mut self, other: &Graph, exits: &[StateId], keep_finals: bool) {
        let base = self.state_count() as StateId;
        for state in other.states() {
            let ending = other.final_weight(state);
            if let Some(weight) = ending {
                (exits.iter()).for_each(|&exit| self.push_arc(Label::EPSILON, exit, weight));
            }
            self.copy_arcs(other, state, |arc| Arc::new(arc.label, base + arc.target));
            match ending {
                Some(_) => self.sort_and_close_state(ending.filter(|_| keep_finals)),
                None => self.close_state(ending),
            }
        }
    }
}

/// As a copy.
impl Graph {
    pub(crate) fn without_weights(&self) -> Graph {
        Graph {
            offsets: self.offsets.clone(),
            arcs: self.arcs.clone(),
            finals: self.finals.clone(),
            ..Graph::default()
        }
    }

    pub(crate) fn map_labels(&self, change: impl Fn(Label) -> Label) -> Graph {
        let mut copy = Graph::with_room_like(self, self.arcs.len());
        for state in self.states() {
            copy.copy_arcs(self, state, |arc| Arc::new(change(arc.label), arc.target));
            copy.sort_and_close_state(self.final_weight(state));
        }
        copy
    }

    /// What `start` reaches when each state is replaced by `stand_in(state)`, numbered breadth
    /// first. That makes the numbering of a minimal graph depend on its language alone. The targets
    /// of one label may be left out of order.
    pub fn renumbered(&self, start: StateId, stand_in: impl Fn(StateId) -> StateId) -> Graph {
        let mut result = Graph::with_room_like(self, self.arcs.len());
        let mut numbers = vec![NO_STATE; self.state_count()];
        let mut queue = Vec::with_capacity(self.state_count());
        queue.push(stand_in(start));
        numbers[queue[0] as usize] = 0;
        while let Some(&state) = queue.get(result.state_count()) {
            result.copy_arcs(self, state, |arc| {
                let target = stand_in(arc.target);
                let number = &mut numbers[target as usize];
                if *number == NO_STATE {
                    *number = queue.len() as StateId;
                    queue.push(target);
                }
                Arc::new(arc.label, *number)
            });
            result.close_state(self.final_weight(state));
        }
        result.shrink_to_fit();
        result
    }

    /// What `start` reaches, in a graph that need not be deterministic.
    pub(crate) fn starting_at(&self, start: StateId) -> Graph {
        let mut graph = self.renumbered(start, |state| state);
        graph.sort_arcs();
        graph
    }

    /// Arcs may be left out of order.
    pub(super) fn with_exchanged_start(&self, start: StateId) -> Graph {
        let exchange = |state| match state {
            0 => start,
            _ if state == start => 0,
            _ => state,
        };
        let mut copy = Graph::with_room_like(self, self.arcs.len());
        for state in self.states().map(exchange) {
            copy.copy_arcs(self, state, |arc| Arc::new(arc.label, exchange(arc.target)));
            copy.close_state(self.final_weight(state));
        }
        copy
    }

    pub(crate) fn sort_arcs(&mut self) {
        self.rewrite_arcs(Some);
    }

    /// The same states, with every arc turned round.
    pub fn incoming(&self) -> Graph {
        let turned = |(source, arc): (StateId, Arc)| (arc.target, Arc::new(arc.label, source));
        let (offsets, arcs) =
            group_by_state(self.state_count(), self.arcs_with_sources().map(turned));
        let mut arc_weights = WeightList::default();
        if !self.arc_weights.is_empty() {
            let weighted = |(index, arc): (usize, &Arc)| (arc.target, self.arc_weights.get(index));
            let weights = self.arcs.iter().enumerate().map(weighted);
            arc_weights = group_by_state(self.state_count(), weights).1.into();
        }
        let mut graph = Graph {
            offsets,
            arcs,
            arc_weights,
            finals: self.finals.clone(),
            final_weights: self.final_weights.clone(),
        };
        graph.sort_arcs();
        graph
    }

    /// Every path backwards. States move up by one, for a start that leads to the final ones.
    pub(crate) fn reversed(&self) -> Graph {
        let incoming = self.incoming();
        let mut graph = Graph::with_capacity(self.state_count() + 1, self.size());
        for state in self.states() {
            if let Some(weight) = self.final_weight(state) {
                graph.push_arc(Label::EPSILON, state + 1, weight);
            }
        }
        graph.close_state(None::<Weight>);
        for state in self.states() {
            graph.copy_arcs(&incoming, state, |arc| Arc::new(arc.label, arc.target + 1));
            graph.close_state((state == 0).then_some(Weight::ZERO));
        }
        graph
    }
}

/// For a list that is empty if all are zero.
#[inline(always)]
fn move_weight(weights: &mut [Weight], from: usize, to: usize) {
    if let Some(&weight) = weights.get(from) {
        weights[to] = weight;
    }
}

/// A counting sort: the items of state `s` end up at `offsets[s]..offsets[s + 1]`.
pub(crate) fn group_by_state<T: Copy + Default>(
    state_count: usize,
    items: impl Iterator<Item = (StateId, T)> + Clone,
) -> (Vec<u32>, Vec<T>) {
    let mut offsets = vec![0u32; state_count + 2];
    items
        .clone()
        .for_each(|(state, _)| offsets[state as usize + 2] += 1);
    for index in 2..offsets.len() {
        offsets[index] += offsets[index - 1];
    }
    let mut grouped = vec![T::default(); offsets[state_count + 1] as usize];
    items.for_each(|(state, item)| {
        let next = &mut offsets[state as usize + 1];
        grouped[*next as usize] = item;
        *next += 1;
    });
    offsets.pop();
    (offsets, grouped)
}
