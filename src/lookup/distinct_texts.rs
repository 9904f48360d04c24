//! The distinct texts that the paths of a graph spell.
//!
//! The edges carry texts, and many paths may spell the same. The graph is made deterministic on
//! bytes while it is walked: a prefix is paired with all the places that spell it. Edges that lead
//! to no final node are dropped first, so every step of the walk belongs to a result and the cost
//! follows the size of the output. A finite set comes in byte order, an infinite one shortest first.

use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::ops::ControlFlow;

use petgraph::algo::kosaraju_scc;
use petgraph::graph::DiGraph;
use petgraph::visit::EdgeRef;

use super::ranked_texts::{Rank, RankedTexts};
use super::text_graph::{Edge, TextGraph};
use fst::{Engine, Result};

const UNREACHABLE: u64 = u64::MAX;

/// A graph whose texts can be listed. Every node must be reachable from the start.
pub struct DistinctTexts {
    graph: TextGraph,
    /// For each node, the fewest bytes to a final node.
    distances: Vec<u64>,
    is_infinite: bool,
}

impl DistinctTexts {
    pub fn new(graph: TextGraph) -> Self {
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
type OpenPrefix = (Reverse<u64>, usize, u64, Vec<Edge>);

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
    heap: BinaryHeap<OpenPrefix>,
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
