//! Arcs as they come, before they are grouped by state.

use std::ops::Range;

use super::weight_list::WeightList;
use crate::{Arc, Graph, Label, StateId, Weight};

/// Arcs mostly come state by state, and then the list becomes a graph's own without a copy.
#[derive(Clone, Debug, Default)]
pub struct ArcList {
    arcs: Vec<Arc>,
    /// For each run of arcs from one state: the state, and where the run starts.
    runs: Vec<(StateId, u32)>,
    weights: WeightList,
}

impl ArcList {
    #[inline]
    pub fn push(&mut self, source: StateId, arc: Arc, weight: Weight) {
        if self.runs.last().is_none_or(|run| run.0 != source) {
            self.runs.push((source, self.arcs.len() as u32));
        }
        self.weights.push_at(self.arcs.len(), weight);
        self.arcs.push(arc);
    }

    pub fn count(&self) -> usize {
        self.arcs.len()
    }

    fn run(&self, number: usize) -> Range<usize> {
        self.runs[number].1 as usize
            ..self
                .runs
                .get(number + 1)
                .map_or(self.arcs.len(), |next| next.1 as usize)
    }

    /// The source and target of each arc.
    pub fn ends(&self) -> impl Iterator<Item = (StateId, StateId)> {
        (0..self.runs.len()).flat_map(move |number| {
            self.arcs[self.run(number)]
                .iter()
                .map(move |arc| (self.runs[number].0, arc.target))
        })
    }

    pub fn renumber(&mut self, mut number: impl FnMut(StateId) -> StateId) {
        for run in 0..self.runs.len() {
            self.runs[run].0 = number(self.runs[run].0);
            self.run(run)
                .for_each(|index| self.arcs[index].target = number(self.arcs[index].target));
        }
    }

    /// Puts the arcs in the order of their sources, and gives where those of each state start.
    fn group(&mut self, state_count: usize) -> Vec<u32> {
        let mut offsets = vec![0u32; state_count + 1];
        for (number, &(source, _)) in self.runs.iter().enumerate() {
            offsets[source as usize + 1] += self.run(number).len() as u32;
        }
        (0..state_count).for_each(|state| offsets[state + 1] += offsets[state]);
        if !self.runs.is_sorted() {
            if !self.weights.is_empty() {
                let weights = std::mem::take(&mut self.weights).into_vec(self.arcs.len());
                self.weights = self.grouped(&weights, &offsets).into();
            }
            self.arcs = self.grouped(&self.arcs, &offsets);
        }
        offsets
    }

    fn grouped<T: Copy>(&self, items: &[T], offsets: &[u32]) -> Vec<T> {
        let (mut grouped, mut places) = (items.to_vec(), offsets.to_vec());
        for (number, &(source, _)) in self.runs.iter().enumerate() {
            let (run, place) = (&items[self.run(number)], &mut places[source as usize]);
            grouped[*place as usize..][..run.len()].copy_from_slice(run);
            *place += run.len() as u32;
        }
        grouped
    }

    pub(super) fn into_graph(
        mut self,
        finals: Vec<bool>,
        final_weights: WeightList,
        rename: impl Fn(Label) -> Label,
    ) -> Graph {
        let mut graph = Graph {
            offsets: self.group(finals.len()),
            arcs: self.arcs,
            arc_weights: self.weights,
            finals,
            final_weights,
        };
        graph.rewrite_arcs(|arc| Some(Arc::new(rename(arc.label), arc.target)));
        graph.shrink_to_fit();
        graph
    }
}
