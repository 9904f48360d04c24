//! Flat storage for states and arcs, without an alphabet.

use std::ops::Range;

use super::label::{Arc, Label, NO_STATE, StateId, scatter};

/// All arcs in one array, state after state, each state's arcs sorted and free of repeats.
///
/// A graph is written in state order: push a state's arcs, then close the state.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Graph {
    offsets: Vec<u32>,
    arcs: Vec<Arc>,
    finals: Vec<bool>,
}

impl Default for Graph {
    fn default() -> Graph {
        Graph::with_capacity(0, 0)
    }
}

impl Graph {
    pub fn with_capacity(states: usize, arcs: usize) -> Graph {
        let mut offsets = Vec::with_capacity(states + 1);
        offsets.push(0);
        Graph {
            offsets,
            arcs: Vec::with_capacity(arcs),
            finals: Vec::with_capacity(states),
        }
    }

    /// One state without arcs.
    pub(crate) fn single_state(is_final: bool) -> Graph {
        let mut graph = Graph::default();
        graph.close_state(is_final);
        graph
    }

    /// Gathers `(source, arc)` pairs that come in any order.
    pub(crate) fn from_unordered(
        finals: Vec<bool>,
        arcs: impl Iterator<Item = (StateId, Arc)> + Clone,
    ) -> Graph {
        let (offsets, arcs) = group_by_state(finals.len(), arcs);
        Graph::from_grouped(offsets, arcs, finals, |label| label)
    }

    /// The same states, with every arc turned round.
    pub fn incoming(&self) -> Graph {
        let turned = |(source, arc): (StateId, Arc)| (arc.target, Arc::new(arc.label, source));
        Graph::from_unordered(self.finals.clone(), self.arcs_with_sources().map(turned))
    }

    /// Takes the arcs of state `s` from `offsets[s]..offsets[s + 1]`, in any order.
    pub(crate) fn from_grouped(
        offsets: Vec<u32>,
        arcs: Vec<Arc>,
        finals: Vec<bool>,
        rename: impl Fn(Label) -> Label,
    ) -> Graph {
        let mut graph = Graph {
            offsets,
            arcs,
            finals,
        };
        graph.rewrite_arcs(|arc| Some(Arc::new(rename(arc.label), arc.target)));
        graph.shrink_to_fit();
        graph
    }

    #[inline]
    pub fn push_arc(&mut self, label: Label, target: StateId) {
        self.arcs.push(Arc::new(label, target));
    }

    /// Ends a state whose arcs were pushed in order and without repeats.
    #[inline]
    pub fn close_state(&mut self, is_final: bool) {
        self.offsets.push(self.arcs.len() as u32);
        self.finals.push(is_final);
    }

    /// Ends a state whose arcs were pushed in any order.
    #[inline]
    pub fn sort_and_close_state(&mut self, is_final: bool) {
        let start = self.offsets[self.finals.len()] as usize;
        let kept = sort_and_dedup(&mut self.arcs[start..]);
        self.arcs.truncate(start + kept);
        self.close_state(is_final);
    }

    #[inline]
    pub fn state_count(&self) -> usize {
        self.finals.len()
    }

    #[inline]
    pub fn states(&self) -> Range<StateId> {
        0..self.finals.len() as StateId
    }

    #[inline]
    pub fn arcs(&self, state: StateId) -> &[Arc] {
        let bounds = &self.offsets[state as usize..state as usize + 2];
        &self.arcs[bounds[0] as usize..bounds[1] as usize]
    }

    /// The arcs of a state whose labels come before `label`, and the others, which should be few.
    #[inline]
    pub(crate) fn split_arcs(&self, state: StateId, label: Label) -> (&[Arc], &[Arc]) {
        let arcs = self.arcs(state);
        arcs.split_at(
            arcs.len()
                - arcs
                    .iter()
                    .rev()
                    .take_while(|arc| arc.label >= label)
                    .count(),
        )
    }

    /// Where a state's arcs begin in [`Self::all_arcs`].
    #[inline]
    pub fn first_arc(&self, state: StateId) -> usize {
        self.offsets[state as usize] as usize
    }

    #[inline]
    pub fn is_final(&self, state: StateId) -> bool {
        self.finals[state as usize]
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

    /// A number that two graphs have in common only if they are the same, but for a chance of 2^-64.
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
        self.states().all(|state| {
            let mut previous = Label::EPSILON;
            self.arcs(state)
                .iter()
                .all(|arc| std::mem::replace(&mut previous, arc.label) != arc.label)
        })
    }

    /// Changes or drops each arc in place, and restores the order.
    pub(crate) fn rewrite_arcs(&mut self, mut rewrite: impl FnMut(Arc) -> Option<Arc>) {
        let (mut read, mut write) = (0, 0);
        for end in &mut self.offsets[1..] {
            let start = write;
            while read < *end as usize {
                if let Some(arc) = rewrite(self.arcs[read]) {
                    self.arcs[write] = arc;
                    write += 1;
                }
                read += 1;
            }
            write = start + sort_and_dedup(&mut self.arcs[start..write]);
            *end = write as u32;
        }
        self.arcs.truncate(write);
    }

    pub(crate) fn retain_arcs(&mut self, keep: impl Fn(Arc) -> bool) {
        let (mut read, mut write) = (0, 0);
        for end in &mut self.offsets[1..] {
            while read < *end as usize {
                let arc = self.arcs[read];
                self.arcs[write] = arc;
                write += usize::from(keep(arc));
                read += 1;
            }
            *end = write as u32;
        }
        self.arcs.truncate(write);
    }

    /// A copy with each label changed.
    pub(crate) fn map_labels(&self, change: impl Fn(Label) -> Label) -> Graph {
        let mut copy = Graph::with_capacity(self.state_count(), self.arcs.len());
        for state in self.states() {
            copy.arcs.extend(
                self.arcs(state)
                    .iter()
                    .map(|arc| Arc::new(change(arc.label), arc.target)),
            );
            copy.sort_and_close_state(self.is_final(state));
        }
        copy
    }

    /// Appends a copy of `other`, whose final states get `0:0` arcs to `exits` and stay final
    /// only if `keep_finals`.
    pub(crate) fn append(&mut self, other: &Graph, exits: &[StateId], keep_finals: bool) {
        let base = self.state_count() as StateId;
        for state in other.states() {
            let is_final = other.is_final(state);
            if is_final {
                self.arcs
                    .extend(exits.iter().map(|&exit| Arc::new(Label::EPSILON, exit)));
            }
            self.arcs.extend(
                other
                    .arcs(state)
                    .iter()
                    .map(|arc| Arc::new(arc.label, base + arc.target)),
            );
            if is_final {
                self.sort_and_close_state(keep_finals);
            } else {
                self.close_state(false);
            }
        }
    }

    /// What `start` reaches when each state is replaced by `stand_in(state)`, numbered breadth
    /// first. That makes the numbering of a minimal graph depend on its language alone.
    pub fn renumbered(&self, start: StateId, stand_in: impl Fn(StateId) -> StateId) -> Graph {
        let mut result = Graph::with_capacity(self.state_count(), self.arcs.len());
        let mut numbers = vec![NO_STATE; self.state_count()];
        let mut queue = Vec::with_capacity(self.state_count());
        queue.push(stand_in(start));
        numbers[queue[0] as usize] = 0;
        while let Some(&state) = queue.get(result.state_count()) {
            result.arcs.extend(self.arcs(state).iter().map(|arc| {
                let target = stand_in(arc.target);
                let number = &mut numbers[target as usize];
                if *number == NO_STATE {
                    *number = queue.len() as StateId;
                    queue.push(target);
                }
                Arc::new(arc.label, *number)
            }));
            result.close_state(self.is_final(state));
        }
        result.shrink_to_fit();
        result
    }

    /// Keeps the first of the states that have each stand-in, and none of those that have none.
    /// They must be deterministic, and the start must have a stand-in.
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
        let (mut kept, mut start, mut written) = (0, 0, 0);
        for (state, &number) in numbers.iter().enumerate() {
            let end = self.offsets[state + 1] as usize;
            if number as usize == kept {
                for read in start..end {
                    let Arc { label, target } = self.arcs[read];
                    self.arcs[written] = Arc::new(label, numbers[target as usize]);
                    written += 1;
                }
                self.finals[kept] = self.finals[state];
                kept += 1;
                self.offsets[kept] = written as u32;
            }
            start = end;
        }
        self.arcs.truncate(written);
        self.finals.truncate(kept);
        self.offsets.truncate(kept + 1);
    }

    pub(crate) fn shrink_to_fit(&mut self) {
        self.offsets.shrink_to_fit();
        self.arcs.shrink_to_fit();
        self.finals.shrink_to_fit();
    }
}

/// A counting sort: the arcs of state `s` end up at `offsets[s]..offsets[s + 1]`.
pub(crate) fn group_by_state(
    state_count: usize,
    arcs: impl Iterator<Item = (StateId, Arc)> + Clone,
) -> (Vec<u32>, Vec<Arc>) {
    let mut offsets = vec![0u32; state_count + 2];
    arcs.clone()
        .for_each(|(state, _)| offsets[state as usize + 2] += 1);
    for index in 2..offsets.len() {
        offsets[index] += offsets[index - 1];
    }
    let mut grouped = vec![Arc::new(Label::EPSILON, 0); offsets[state_count + 1] as usize];
    arcs.for_each(|(state, arc)| {
        let next = &mut offsets[state as usize + 1];
        grouped[*next as usize] = arc;
        *next += 1;
    });
    offsets.pop();
    (offsets, grouped)
}

/// Sorts the arcs, moves the distinct ones to the front and counts them.
#[inline]
pub(crate) fn sort_and_dedup(arcs: &mut [Arc]) -> usize {
    if arcs.is_sorted_by(|a, b| a < b) {
        return arcs.len();
    }
    arcs.sort_unstable();
    let mut kept = 1;
    for index in 1..arcs.len() {
        if arcs[index] != arcs[kept - 1] {
            arcs[kept] = arcs[index];
            kept += 1;
        }
    }
    kept
}
