//! The distinct texts that the paths of a graph spell.
//!
//! The edges carry texts, and many paths may spell the same. The graph is made deterministic on
//! bytes while it is walked: a prefix is paired with all the places that spell it. Edges that lead
//! to no final node are dropped first, so every step of the walk belongs to a result and the cost
//! follows the size of the output. A finite set comes in byte order, an infinite one shortest first.

use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::ops::{ControlFlow, Range};

use petgraph::algo::kosaraju_scc;
use petgraph::graph::DiGraph;
use petgraph::visit::EdgeRef;

use super::ranked_texts::{Rank, RankedTexts};
use fst::{Engine, Result, Weight};

const UNREACHABLE: u64 = u64::MAX;

/// The default is the place before the first byte.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
struct Edge {
    /// What is left of the edge's text, as positions in [`Graph::text`].
    start: u32,
    end: u32,
    target: u32,
}

/// A graph under construction: nodes are added in order, each after its edges. Node 0 starts.
#[derive(Default)]
pub struct Graph {
    text: Vec<u8>,
    edges: Vec<Edge>,
    edge_ends: Vec<usize>,
    finals: Vec<bool>,
    /// By edge and by node, as far as the last that has a weight.
    edge_weights: Vec<Weight>,
    final_weights: Vec<Weight>,
}

impl Graph {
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

    fn edges(&self, node: u32) -> &[Edge] {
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
    fn reversed(&self) -> DiGraph<(), u32> {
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

/// A graph whose texts can be listed. Every node must be reachable from the start.
pub struct DistinctTexts {
    graph: Graph,
    /// For each node, the fewest bytes to a final node.
    distances: Vec<u64>,
    is_infinite: bool,
}

impl DistinctTexts {
    pub fn new(graph: Graph) -> Self {
        let reversed = graph.reversed();
        let distances = distances_to_finals(&reversed, &graph.finals);
        let mut component = vec![0; graph.finals.len()];
        for (number, nodes) in kosaraju_scc(&reversed).iter().enumerate() {
            nodes
                .iter()
                .for_each(|node| component[node.index()] = number);
        }
        let is_infinite = reversed.raw_edges().iter().any(|edge| {
            let (source, target) = (edge.source().index(), edge.target().index());
            edge.weight > 0
                && component[source] == component[target]
                && distances[source] != UNREACHABLE
        });
        DistinctTexts {
            graph,
            distances,
            is_infinite,
        }
    }

    pub fn is_infinite(&self) -> bool {
        self.is_infinite
    }

    /// The texts by their weights.
    pub fn ranking(&self, engine: &Engine, rank: Rank) -> Result<RankedTexts> {
        RankedTexts::new(engine, &self.graph, rank)
    }
}

fn distances_to_finals(reversed: &DiGraph<(), u32>, finals: &[bool]) -> Vec<u64> {
    let mut distances: Vec<u64> = finals
        .iter()
        .map(|&is_final| if is_final { 0 } else { UNREACHABLE })
        .collect();
    let mut heap: BinaryHeap<_> = reversed
        .node_indices()
        .filter(|node| finals[node.index()])
        .map(|node| (Reverse(0), node))
        .collect();
    while let Some((Reverse(distance), node)) = heap.pop() {
        if distance > distances[node.index()] {
            continue;
        }
        for edge in reversed.edges(node) {
            let through = distance + u64::from(*edge.weight());
            if through < distances[edge.target().index()] {
                distances[edge.target().index()] = through;
                heap.push((Reverse(through), edge.target()));
            }
        }
    }
    distances
}

/// A prefix to go on from: the length of its shortest completion, its number, its length, and the
/// places that spell it.
type Prospect = (Reverse<u64>, usize, u64, Vec<Edge>);

/// How far the listing of some [`DistinctTexts`] has come.
#[derive(Default)]
pub struct Walk {
    text: Vec<u8>,
    next: Vec<(u8, Edge)>,
    /// Depth first: a last byte, the length of the text before it, and where its `places` begin.
    branches: Vec<(Option<u8>, usize, usize)>,
    places: Vec<Edge>,
    /// Shortest first: each prefix as the number of a shorter one and a byte.
    prefixes: Vec<(usize, u8)>,
    heap: BinaryHeap<Prospect>,
    /// The round in which each node was last entered.
    seen: Vec<u64>,
    round: u64,
    effort: usize,
    pending: Vec<u32>,
}

impl Walk {
    /// A walk that may try `effort` edges.
    pub fn new(texts: &DistinctTexts, effort: usize) -> Walk {
        Walk {
            branches: vec![(None, 0, 0)],
            places: vec![Edge::default()],
            prefixes: vec![(0, 0)],
            heap: BinaryHeap::from([(Reverse(0), 0, 0, vec![Edge::default()])]),
            seen: vec![0; texts.distances.len()],
            effort,
            ..Walk::default()
        }
    }

    /// The next text, if there is one. Breaks when the effort is spent.
    pub fn next(&mut self, texts: &DistinctTexts) -> ControlFlow<(), Option<&[u8]>> {
        let found = match texts.is_infinite {
            true => self.shortest_first(texts)?,
            false => self.depth_first(texts)?,
        };
        ControlFlow::Continue(found.then_some(&self.text))
    }

    /// Finds each byte that can follow the places from `first` on, with the place after it, sorted by byte.
    /// Returns whether a text can end here.
    fn advance(&mut self, texts: &DistinctTexts, first: usize) -> ControlFlow<(), bool> {
        let (graph, distances) = (&texts.graph, &texts.distances);
        let (places, next) = (&self.places[first..], &mut self.next);
        next.clear();
        self.round += 1;
        let mut follow = |edges: &[Edge], pending: &mut Vec<u32>| {
            for &edge in edges {
                let start = edge.start + 1;
                match edge.start == edge.end {
                    _ if distances[edge.target as usize] == UNREACHABLE => {}
                    true => pending.push(edge.target),
                    false => next.push((graph.text[edge.start as usize], Edge { start, ..edge })),
                }
            }
        };
        follow(places, &mut self.pending);
        let (mut is_final, mut tried) = (false, places.len());
        while let Some(node) = self.pending.pop() {
            if std::mem::replace(&mut self.seen[node as usize], self.round) != self.round {
                is_final |= graph.finals[node as usize];
                tried += graph.edges(node).len();
                follow(graph.edges(node), &mut self.pending);
            }
        }
        next.sort_unstable();
        next.dedup();
        self.effort = self.effort.saturating_sub(tried);
        if self.effort == 0 {
            ControlFlow::Break(())
        } else {
            ControlFlow::Continue(is_final)
        }
    }

    /// Walks on to the end of the next text, and says whether there is one.
    fn depth_first(&mut self, texts: &DistinctTexts) -> ControlFlow<(), bool> {
        while let Some((byte, length, first_place)) = self.branches.pop() {
            self.text.truncate(length);
            self.text.extend(byte);
            let is_final = self.advance(texts, first_place)?;
            self.places.truncate(first_place);
            for group in self.next.chunk_by(|a, b| a.0 == b.0).rev() {
                self.branches
                    .push((Some(group[0].0), self.text.len(), self.places.len()));
                self.places.extend(group.iter().map(|&(_, place)| place));
            }
            if is_final {
                return ControlFlow::Continue(true);
            }
        }
        ControlFlow::Continue(false)
    }

    /// A* search, whose estimate is exact. Among equals the newest prefix goes first, so that one
    /// text is finished before the next is begun.
    fn shortest_first(&mut self, texts: &DistinctTexts) -> ControlFlow<(), bool> {
        while let Some((_, mut prefix, length, places)) = self.heap.pop() {
            self.places = places;
            let is_final = self.advance(texts, 0)?;
            for group in self.next.chunk_by(|a, b| a.0 == b.0).rev() {
                let places: Vec<Edge> = group.iter().map(|&(_, place)| place).collect();
                let to_go = |place: &Edge| {
                    u64::from(place.end - place.start) + texts.distances[place.target as usize]
                };
                let total = length + 1 + places.iter().map(to_go).min().unwrap_or(0);
                self.heap
                    .push((Reverse(total), self.prefixes.len(), length + 1, places));
                self.prefixes.push((prefix, group[0].0));
            }
            if is_final {
                self.text.clear();
                for _ in 0..length {
                    self.text.push(self.prefixes[prefix].1);
                    prefix = self.prefixes[prefix].0;
                }
                self.text.reverse();
                return ControlFlow::Continue(true);
            }
        }
        ControlFlow::Continue(false)
    }
}
