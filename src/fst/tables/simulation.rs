//! Which states can do all that others can.
//!
//! A state *simulates* another if it is final when the other is, and answers each of its arcs with
//! one that leads to a simulating state (Milner 1971). A subset loses no string by dropping a member
//! that another simulates, which can turn an exponential determinisation into a small one (van
//! Glabbeek and Ploeger 2008). The relation costs up to states times arcs, for each of a few rounds.

use rustc_hash::FxHashMap;

use crate::network::label::scatter;
use crate::{Arc, Engine, Graph, Label, Result, StateId};

/// For each state, the states that it makes redundant.
pub(crate) struct Simulation {
    weaker: Matrix,
    redundant: Vec<u64>,
}

impl Simulation {
    /// The graph must have no `0:0` arcs.
    pub fn of(engine: &Engine, graph: &Graph) -> Result<Simulation> {
        let stronger = simulating_states(engine, graph)?;
        let mut weaker = Matrix::new(graph.state_count(), graph.state_count());
        for state in 0..graph.state_count() {
            for other in members(stronger.row(state)) {
                // Of states that simulate each other, the first is kept.
                if other < state || !contains(stronger.row(other), state) {
                    weaker.insert(other, state);
                }
            }
        }
        Ok(Simulation {
            redundant: vec![0; weaker.width],
            weaker,
        })
    }

    /// Tells for a member of `states` whether another one makes it redundant.
    pub fn redundant_among(&mut self, states: &[StateId]) -> impl Fn(StateId) -> bool + use<'_> {
        self.redundant.fill(0);
        for &state in states {
            let words = self
                .redundant
                .iter_mut()
                .zip(self.weaker.row(state as usize));
            words.for_each(|(word, weaker)| *word |= weaker);
        }
        |state| contains(&self.redundant, state as usize)
    }
}

/// For each state, those that simulate it: candidates are struck out until all the rest hold.
fn simulating_states(engine: &Engine, graph: &Graph) -> Result<Matrix> {
    let count = graph.state_count();
    let mut stronger = candidates(graph);
    // Labels give way to small numbers, by which an array finds their rows.
    let mut numbers: FxHashMap<Label, u32> = FxHashMap::default();
    let mut incoming = vec![Vec::new(); count];
    for (source, arc) in graph.arcs_with_sources() {
        let fresh = numbers.len() as u32;
        incoming[arc.target as usize].push((*numbers.entry(arc.label).or_insert(fresh), source));
    }
    let (mut rows, mut is_stale) = (vec![None; numbers.len()], vec![true; count]);
    while is_stale.contains(&true) {
        for target in (0..count).rev() {
            if !std::mem::take(&mut is_stale[target]) {
                continue;
            }
            engine.check(0)?;
            let mut row_count = 0;
            for &(label, _) in &incoming[target] {
                row_count += u32::from(*rows[label as usize].get_or_insert(row_count) == row_count);
            }
            // For each label into the target, the states that can answer such an arc.
            let mut answering = Matrix::new(row_count as usize, count);
            for other in members(stronger.row(target)) {
                for &(label, source) in &incoming[other] {
                    if let Some(row) = rows[label as usize] {
                        answering.insert(row as usize, source as usize);
                    }
                }
            }
            for &(label, source) in &incoming[target] {
                let answers = answering.row(rows[label as usize].unwrap_or_default() as usize);
                is_stale[source as usize] |= stronger.keep(source as usize, answers);
            }
            incoming[target]
                .iter()
                .for_each(|&(label, _)| rows[label as usize] = None);
        }
    }
    Ok(stronger)
}

/// For each state, those that may have all its labels, and are final if it is.
fn candidates(graph: &Graph) -> Matrix {
    let summary = |state: StateId| {
        let bit = |arc: &Arc| 2u128 << (scatter(arc.label.bits().into()) % 127);
        let bits = graph.arcs(state).iter().map(bit);
        bits.fold(u128::from(graph.is_final(state)), |all, bit| all | bit)
    };
    let summaries: Vec<u128> = graph.states().map(summary).collect();
    let mut matrix = Matrix::new(summaries.len(), summaries.len());
    for (state, own) in summaries.iter().enumerate() {
        let covering = (0..summaries.len()).filter(|&other| own & !summaries[other] == 0);
        covering.for_each(|other| matrix.insert(state, other));
    }
    matrix
}

/// Rows of bits.
struct Matrix {
    words: Vec<u64>,
    width: usize,
}

impl Matrix {
    fn new(rows: usize, columns: usize) -> Matrix {
        let width = columns.div_ceil(64);
        Matrix {
            words: vec![0; rows * width],
            width,
        }
    }

    fn row(&self, row: usize) -> &[u64] {
        &self.words[row * self.width..][..self.width]
    }

    fn insert(&mut self, row: usize, column: usize) {
        self.words[row * self.width + column / 64] |= 1 << (column % 64);
    }

    /// Clears the bits of a row that `allowed` lacks, and tells whether there were any.
    fn keep(&mut self, row: usize, allowed: &[u64]) -> bool {
        let mut lost = 0;
        for (word, allowed) in self.words[row * self.width..].iter_mut().zip(allowed) {
            lost |= *word & !allowed;
            *word &= allowed;
        }
        lost != 0
    }
}

fn contains(row: &[u64], column: usize) -> bool {
    row[column / 64] >> (column % 64) & 1 == 1
}

fn members(row: &[u64]) -> impl Iterator<Item = usize> {
    row.iter().enumerate().flat_map(|(index, &word)| {
        let nonzero = |bits: u64| (bits != 0).then_some(bits);
        let rests = std::iter::successors(nonzero(word), move |bits| nonzero(bits & (bits - 1)));
        rests.map(move |bits| index * 64 + bits.trailing_zeros() as usize)
    })
}
