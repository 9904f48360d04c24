//! A complete automaton that stays minimal while states are added to it.
//!
//! New states come as a [`Region`], whose arcs may lead into the pool. Its strongly connected
//! components are settled from the last to the first. A state on no cycle is found by its row. A
//! cyclic component either repeats states of the latest component that it leads to, or else is,
//! once minimal, a component of its own; refining the two together tells which, and numbers the
//! states in an order that depends on their languages alone, so that a repeat is found by its rows.

use std::ops::Range;

use petgraph::algo::kosaraju_scc;
use petgraph::graph::DiGraph;
use rustc_hash::FxHashMap;

use super::Residual;
use fst::{ColdSort, Sequences};

/// Marks a target that is not a state of the pool, but the number of a row at hand.
const INNER: u32 = 1 << 31;

/// A row is 1 for a final state or else 0, and then a target for each letter.
type Row = Vec<u32>;

pub(super) struct Pool {
    rows: Sequences,
    /// For each state, its component.
    components: Vec<Range<u32>>,
    /// The first state of each cyclic component, by its rows with inner targets.
    cycles: FxHashMap<Vec<Row>, u32>,
}

#[derive(Default)]
pub(super) struct Region(Vec<Row>);

impl Region {
    /// The target that stands for one of the region's own states.
    pub fn inner(state: usize) -> u32 {
        INNER | state as u32
    }

    pub fn len(&self) -> usize {
        self.0.len()
    }

    pub fn size(&self) -> usize {
        self.0.len() * self.0.first().map_or(0, |row| row.len() + 8)
    }

    pub fn push(&mut self, is_final: bool, targets: impl Iterator<Item = u32>) {
        self.0
            .push([u32::from(is_final)].into_iter().chain(targets).collect());
    }

    /// Each after those that it leads to.
    fn components(&self) -> Vec<Vec<usize>> {
        let mut graph = DiGraph::<(), ()>::new();
        let nodes: Vec<_> = self.0.iter().map(|_| graph.add_node(())).collect();
        let mut last_source = vec![usize::MAX; self.len()];
        for (source, row) in self.0.iter().enumerate() {
            for target in row.iter().copied().filter_map(inner_of) {
                if std::mem::replace(&mut last_source[target], source) != source {
                    graph.add_edge(nodes[source], nodes[target], ());
                }
            }
        }
        let components = kosaraju_scc(&graph).into_iter();
        components
            .map(|nodes| nodes.iter().map(|node| node.index()).collect())
            .collect()
    }
}

fn inner_of(target: u32) -> Option<usize> {
    (target & INNER != 0).then_some((target & !INNER) as usize)
}

/// A row with its inner targets replaced.
fn resolved(row: &[u32], target_of: impl Fn(usize) -> u32) -> Row {
    row.iter()
        .map(|&cell| inner_of(cell).map_or(cell, &target_of))
        .collect()
}

impl Pool {
    /// Starts with [`Residual::NONE`] and [`Residual::ANY`].
    pub fn new(letter_count: usize) -> Pool {
        let mut pool = Pool {
            rows: Sequences::default(),
            components: Vec::new(),
            cycles: FxHashMap::default(),
        };
        for is_final in [0, 1] {
            let mut row = vec![INNER; 1 + letter_count];
            row[0] = is_final;
            pool.add_cycle(vec![row]);
        }
        pool
    }

    pub fn size(&self) -> usize {
        self.rows.size()
    }

    pub fn is_final(&self, state: Residual) -> bool {
        self.rows.get(state.0)[0] == 1
    }

    pub fn target(&self, state: Residual, letter: usize) -> Residual {
        Residual(self.rows.get(state.0)[1 + letter])
    }

    pub fn targets(&self, state: Residual) -> impl Iterator<Item = Residual> {
        self.rows.get(state.0)[1..]
            .iter()
            .map(|&target| Residual(target))
    }

    /// The state of the pool for each state of the region.
    pub fn absorb(&mut self, region: &Region) -> Vec<Residual> {
        let mut settled = vec![0; region.len()];
        for members in region.components() {
            for (place, &member) in members.iter().enumerate() {
                settled[member] = Region::inner(place);
            }
            let row = |&member: &usize| resolved(&region.0[member], |state| settled[state]);
            let states = match members.iter().map(row).collect::<Vec<_>>() {
                rows if rows[0].iter().any(|&cell| cell & INNER != 0) => self.settle_cycle(rows),
                rows => vec![self.settle_row(&rows[0])],
            };
            for (member, state) in members.into_iter().zip(states) {
                settled[member] = state;
            }
        }
        settled.into_iter().map(Residual).collect()
    }

    fn settle_row(&mut self, row: &[u32]) -> u32 {
        let state = self.rows.number(row);
        if state as usize == self.components.len() {
            self.components.push(state..state + 1);
        }
        state
    }

    fn settle_cycle(&mut self, rows: Vec<Row>) -> Vec<u32> {
        let exits = rows
            .iter()
            .flat_map(|row| &row[1..])
            .filter(|&cell| cell & INNER == 0);
        let latest = exits
            .max()
            .map_or(0..0, |&exit| self.components[exit as usize].clone());
        let count = rows.len();
        let known = latest.clone().map(|state| self.rows.get(state).to_vec());
        let mut together: Vec<Row> = rows.iter().cloned().chain(known).collect();
        for cell in together.iter_mut().flat_map(|row| &mut row[1..]) {
            if latest.contains(cell) {
                *cell = Region::inner(count + (*cell - latest.start) as usize);
            }
        }
        let blocks = refine(&together);
        let (own, known) = blocks.split_at(count);
        if known.contains(&own[0]) {
            let twins: FxHashMap<u32, u32> = known.iter().copied().zip(latest).collect();
            return own.iter().map(|block| twins[block]).collect();
        }
        let mut leaders: Vec<usize> = (0..count).collect();
        leaders.cold_sort_by_key(|&state| own[state]);
        leaders.dedup_by_key(|state| own[*state]);
        let place = |state: usize| leaders.partition_point(|&leader| own[leader] < own[state]);
        let minimal = leaders
            .iter()
            .map(|&leader| resolved(&rows[leader], |state| Region::inner(place(state))));
        let first = self.add_cycle(minimal.collect());
        (0..count)
            .map(|state| first + place(state) as u32)
            .collect()
    }

    /// The first state of a minimal component whose rows are in their standard order.
    fn add_cycle(&mut self, rows: Vec<Row>) -> u32 {
        *self.cycles.entry(rows).or_insert_with_key(|rows| {
            let first = self.components.len() as u32;
            for row in rows {
                self.rows
                    .number(&resolved(row, |state| first + state as u32));
                self.components.push(first..first + rows.len() as u32);
            }
            first
        })
    }
}

/// Moore's algorithm. Blocks are numbered in the order of their rows, not of their states.
fn refine(rows: &[Row]) -> Vec<u32> {
    let (mut blocks, mut count) = (vec![0; rows.len()], 0);
    loop {
        let describe =
            |(row, &own): (&Row, &u32)| (own, resolved(row, |state| INNER | blocks[state]));
        let mut described: Vec<_> = rows
            .iter()
            .zip(&blocks)
            .map(describe)
            .zip(0..rows.len())
            .collect();
        described.sort_unstable();
        let before = std::mem::take(&mut count);
        for alike in described.chunk_by(|one, next| one.0 == next.0) {
            alike.iter().for_each(|&(_, state)| blocks[state] = count);
            count += 1;
        }
        if count == before || count as usize == rows.len() {
            return blocks;
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_pool_stays_minimal_and_keeps_each_language() {
        let mut random = fastrand::Rng::with_seed(9);
        for _ in 0..300 {
            let mut pool = Pool::new(2);
            for _ in 0..12 {
                let (mut region, count) = (Region::default(), random.usize(1..5));
                for _ in 0..count {
                    let targets = [(); 2].map(|()| match random.u8(..3) {
                        0 => random.u32(..pool.components.len() as u32),
                        _ => Region::inner(random.usize(..count)),
                    });
                    region.push(random.bool(), targets.into_iter());
                }
                let states = pool.absorb(&region);
                for (row, state) in region.0.iter().zip(&states) {
                    assert_eq!(
                        pool.rows.get(state.0),
                        resolved(row, |inner| states[inner].0)
                    );
                }
            }
            let opened = |state| {
                let row = pool.rows.get(state);
                vec![row[0], INNER | row[1], INNER | row[2]]
            };
            let rows: Vec<Row> = (0..pool.components.len() as u32).map(opened).collect();
            assert_eq!(refine(&rows).into_iter().max(), Some(rows.len() as u32 - 1));
        }
    }
}
