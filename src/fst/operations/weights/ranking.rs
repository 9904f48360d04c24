//! The strings of a weighted graph, lightest first, each once (after Mohri and Riley 2002).
//!
//! The search is over beginnings of strings, each with the states that it leads to. As it knows
//! the exact distance from each state to the end, it goes straight to the next string: the cost is
//! that string's length times the arcs on the way, however many strings there are.
//!
//! A cycle of negative weight leaves no string the lightest. They can still be had shortest first.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::determinize::gather_moves;
use super::distances::shortest_ways;
use super::{Distance, Measure, distances_to_end};
use crate::operations::epsilons::{least_ending, remove_epsilons};
use crate::operations::trim::trimmed;
use crate::{
    Arc, Engine, Error, Graph, Label, Network, NetworkBuilder, Result, Shared, StateId, Weight,
};

/// Gives strings of labels by weight, and those of one weight by length.
pub struct Ranking {
    engine: Engine,
    graph: Shared<Graph>,
    distances: Vec<Distance>,
    /// Whether it goes by length, and only then by weight.
    is_by_length: bool,
    beginnings: Vec<Beginning>,
    /// Of equally promising beginnings the latest comes first, so that the search goes deep.
    pending: BinaryHeap<(Reverse<Rank>, u32)>,
    size: usize,
}

/// The length if that comes first, and the distance.
type Rank = (u32, Distance);

struct Beginning {
    parent: u32,
    label: Label,
    length: u32,
    /// Empty once the string has ended.
    states: Vec<(StateId, Weight)>,
}

impl Ranking {
    pub fn new(engine: &Engine, graph: Shared<Graph>) -> Result<Self> {
        let distances = distances_to_end(engine, &graph)?;
        Ok(Ranking::of(engine, graph, distances, false))
    }

    /// Goes by length if a negative cycle leaves no string the lightest. Each must have a weight.
    pub fn or_by_length(engine: &Engine, graph: Shared<Graph>) -> Result<Self> {
        match Ranking::new(engine, graph.clone()) {
            Err(Error::NegativeCycle(_)) => {
                let graph = remove_epsilons(engine, &trimmed(graph.starting_at(0)))?;
                let distances = shortest_ways(&graph);
                Ok(Ranking::of(engine, graph.into(), distances, true))
            }
            outcome => outcome,
        }
    }

    fn of(
        engine: &Engine,
        graph: Shared<Graph>,
        distances: Vec<Distance>,
        is_by_length: bool,
    ) -> Ranking {
        let mut ranking = Ranking {
            engine: engine.clone(),
            graph,
            distances,
            is_by_length,
            beginnings: Vec::new(),
            pending: BinaryHeap::new(),
            size: 0,
        };
        ranking.add(Beginning {
            parent: 0,
            label: Label::EPSILON,
            length: 0,
            states: vec![(0, Weight::ZERO)],
        });
        ranking
    }

    pub fn next_string(&mut self) -> Result<Option<(Vec<Label>, Weight)>> {
        while let Some((Reverse((_, distance)), number)) = self.pending.pop() {
            if distance.weight == Weight::OVERFLOW {
                return Err(Error::WeightOverflow);
            }
            let states = std::mem::take(&mut self.beginnings[number as usize].states);
            if states.is_empty() {
                return Ok(Some((self.labels(number), distance.weight)));
            }
            self.extend(number, states);
            self.engine.check(self.size)?;
        }
        Ok(None)
    }

    fn add(&mut self, beginning: Beginning) {
        let promise = |&(state, weight): &(StateId, Weight)| {
            let rest = self.distances[state as usize].if_finite()?;
            Some(Distance {
                weight: weight + rest.weight,
                length: beginning.length + rest.length,
            })
        };
        let promises = beginning.states.iter().filter_map(promise);
        if let Some(promise) = promises.min_by_key(|&promise| self.rank(promise)) {
            self.schedule(beginning, promise);
        }
    }

    fn rank(&self, distance: Distance) -> Rank {
        (distance.length * u32::from(self.is_by_length), distance)
    }

    fn schedule(&mut self, beginning: Beginning, promise: Distance) {
        self.size +=
            (size_of::<Beginning>() + size_of_val(&beginning.states[..])) / size_of::<Arc>();
        self.pending
            .push((Reverse(self.rank(promise)), self.beginnings.len() as u32));
        self.beginnings.push(beginning);
    }

    fn extend(&mut self, parent: u32, states: Vec<(StateId, Weight)>) {
        let states = self.closure(states);
        let length = self.beginnings[parent as usize].length;
        let mut moves = Vec::new();
        gather_moves(&self.graph, &states, &mut moves);
        for alike in moves.chunk_by(|a, b| a.0.label == b.0.label).rev() {
            let states = alike
                .iter()
                .map(|&(arc, weight)| (arc.target, weight))
                .collect();
            self.add(Beginning {
                parent,
                label: alike[0].0.label,
                length: length + 1,
                states,
            });
        }
        if let Some(weight) = least_ending(&self.graph, &states) {
            self.schedule(
                Beginning {
                    parent,
                    label: Label::EPSILON,
                    length,
                    states: Vec::new(),
                },
                Distance { weight, length },
            );
        }
    }

    /// With the states that `0:0` arcs lead to. The distances make all weights count as if they were
    /// not negative, so each state is settled when it is first taken.
    fn closure(&self, states: Vec<(StateId, Weight)>) -> Vec<(StateId, Weight)> {
        let epsilons = |state| {
            self.graph
                .weighted_arcs(state)
                .take_while(|(arc, _)| arc.label == Label::EPSILON)
        };
        if states
            .iter()
            .all(|&(state, _)| epsilons(state).next().is_none())
        {
            return states;
        }
        let ranked = |(state, weight): (StateId, Weight)| {
            Some(Reverse((
                weight + self.distances[state as usize].if_finite()?.weight,
                state,
                weight,
            )))
        };
        let mut pending: BinaryHeap<_> = states.into_iter().filter_map(ranked).collect();
        let (mut settled, mut closure) = (rustc_hash::FxHashSet::default(), Vec::new());
        while let Some(Reverse((_, state, before))) = pending.pop() {
            if settled.insert(state) {
                closure.push((state, before));
                pending.extend(
                    epsilons(state)
                        .filter_map(|(arc, weight)| ranked((arc.target, before + weight))),
                );
            }
        }
        closure
    }

    fn labels(&self, mut number: u32) -> Vec<Label> {
        let mut labels = Vec::new();
        while number != 0 {
            let Beginning { parent, label, .. } = self.beginnings[number as usize];
            labels.extend(Some(label).filter(|&label| label != Label::EPSILON));
            number = parent;
        }
        labels.reverse();
        labels
    }
}

impl Engine {
    /// The network of the `count` lightest paths. Of equal ones the shorter are taken.
    pub fn best_paths(&self, network: &Network, count: usize) -> Result<Network> {
        let plain = self.expand(network)?;
        let ranking = Ranking::new(self, plain.graph().clone());
        let mut ranking = ranking.map_err(|error| error.in_network(&plain))?;
        let mut builder = NetworkBuilder::with_symbols_of(&plain);
        for _ in 0..count {
            let Some((labels, weight)) = ranking.next_string()? else {
                break;
            };
            let end = builder.add_state();
            builder.add_path(0, &labels, end, Weight::ZERO);
            builder.set_final_weight(end, weight);
            self.check(builder.size())?;
        }
        self.minimize_owned(builder.finish())
    }
}
