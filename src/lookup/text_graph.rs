//! A graph whose edges carry texts and weights.

use std::ops::Range;

use petgraph::graph::DiGraph;

use fst::Weight;

/// The default is the place before the first byte.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Edge {
    /// What is left of the edge's text, as positions in [`TextGraph::text`].
    pub start: u32,
    pub end: u32,
    pub target: u32,
}

/// A graph under construction: nodes are added in order, each after its edges. Node 0 starts.
#[derive(Default)]
pub struct TextGraph {
    pub text: Vec<u8>,
    edges: Vec<Edge>,
    edge_ends: Vec<usize>,
    pub finals: Vec<bool>,
    /// By edge and by node, as far as the last that has a weight.
    edge_weights: Vec<Weight>,
    final_weights: Vec<Weight>,
}

impl TextGraph {
    /// Stores a text that any number of edges may carry.
    pub fn add_text(&mut self, text: &[u8]) -> Range<u32> {
        let start = self.text.len() as u32;
        self.text.extend_from_slice(text);
        start..self.text.len() as u32
    }

    /// Adds an edge to the node that [`end_node`](Self::end_node) will complete next.
    pub fn add_edge(&mut self, Range { start, end }: Range<u32>, target: u32, weight: Weight) {
        note_weight(&mut self.edge_weights, self.edges.len(), weight);
        self.edges.push(Edge { start, end, target });
    }

    /// A node is final if it has a weight.
    pub fn end_node(&mut self, final_weight: Option<Weight>) {
        let weight = final_weight.unwrap_or_default();
        note_weight(&mut self.final_weights, self.finals.len(), weight);
        self.edge_ends.push(self.edges.len());
        self.finals.push(final_weight.is_some());
    }

    /// A measure of the memory in use, in units of about one edge.
    pub fn size(&self) -> usize {
        self.edges.len() + self.finals.len() + self.text.len() / 8
    }

    pub fn node_count(&self) -> u32 {
        self.finals.len() as u32
    }

    fn edge_range(&self, node: u32) -> Range<usize> {
        let start = node
            .checked_sub(1)
            .map_or(0, |previous| self.edge_ends[previous as usize]);
        start..self.edge_ends[node as usize]
    }

    pub fn edges(&self, node: u32) -> &[Edge] {
        &self.edges[self.edge_range(node)]
    }

    /// The text, target and weight of each edge of a node.
    pub fn weighted_edges(&self, node: u32) -> impl Iterator<Item = (&[u8], u32, Weight)> {
        self.edge_range(node).map(|number| {
            let Edge { start, end, target } = self.edges[number];
            let weight = self.edge_weights.get(number).copied().unwrap_or_default();
            (&self.text[start as usize..end as usize], target, weight)
        })
    }

    pub fn final_weight(&self, node: u32) -> Option<Weight> {
        let weight = self.final_weights.get(node as usize).copied();
        self.finals[node as usize].then_some(weight.unwrap_or_default())
    }

    /// The edges turned round, weighted by the length of their text.
    pub fn reversed(&self) -> DiGraph<(), u32> {
        let mut reversed = DiGraph::with_capacity(self.finals.len(), self.edges.len());
        for _ in &self.finals {
            reversed.add_node(());
        }
        for node in 0..self.node_count() {
            for edge in self.edges(node) {
                reversed.add_edge(edge.target.into(), node.into(), edge.end - edge.start);
            }
        }
        reversed
    }
}

fn note_weight(weights: &mut Vec<Weight>, index: usize, weight: Weight) {
    if weight != Weight::ZERO {
        weights.resize(index, Weight::ZERO);
        weights.push(weight);
    }
}
