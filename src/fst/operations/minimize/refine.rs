//! Partition refinement by signatures.
//!
//! A state's signature is a sum over its labels and the blocks of their targets. Blocks are split
//! by signature until none changes. Early rounds recompute all signatures in one sweep (Moore
//! 1956). Once sweeps stop paying, only the arcs into states that moved are followed; the largest
//! part of a block stays put, so a state moves O(log n) times (Hopcroft 1971).

use rayon::prelude::*;

use super::are_alike;
use crate::network::label::scatter;
use crate::network::rewriting::group_by_state;
use crate::tables::register::hash_weights;
use crate::{Arc, Engine, Graph, Label, Result, StateId};

/// Indexing the arcs backwards costs about as much as this many sweeps.
const IDLE_SWEEPS: usize = 3;
/// A sweep is idle if fewer than one in this many of its states move.
const IDLE_SHARE: usize = 16;
/// Sweeps over fewer arcs are not worth sharing among threads.
const PARALLEL_ARCS: usize = 200_000;
const MULTIPLIER: u128 = 0xD6E8_FEB8_6659_FD93;

/// Fills in the `stand_in` of each `core` state, given those of the states beyond the core, and
/// sorts the core. States with different `hashes`, if those are given, are known to differ.
pub(super) fn merge_core(
    engine: &Engine,
    graph: &Graph,
    core: &mut [StateId],
    hashes: &[u64],
    stand_in: &mut [StateId],
) -> Result<()> {
    let known = hashes.iter().copied().chain(std::iter::repeat(0));
    let mut members: Vec<(u64, StateId)> = known.zip(core.iter().copied()).collect();
    core.sort_unstable();
    // Different states can have the same signature by chance. The result is checked for that.
    for seed in 1.. {
        if graph.has_weights() {
            for (hash, state) in &mut members {
                *hash = hash_weights(graph, *state, *hash ^ scatter(seed));
            }
        }
        members.sort_unstable();
        let mut partition = Partition::new(graph, members, stand_in, scatter(seed));
        partition.refine(engine, core)?;
        if partition.confirm() {
            break;
        }
        members = core.iter().map(|&state| (0, state)).collect();
    }
    Ok(())
}

#[derive(Clone, Copy)]
struct Block {
    start: u32,
    end: u32,
    /// How many members, at the front, have a new signature.
    touched: u32,
}

struct Partition<'a> {
    graph: &'a Graph,
    seed: u64,
    /// For a core state, the number of states plus its block; for others, their stand-in.
    group: &'a mut [u32],
    blocks: Vec<Block>,
    /// The core states with their signatures, block after block.
    members: Vec<(u64, StateId)>,
    position: Vec<u32>,
    /// The states that changed block in this round, each with its old group.
    moved: Vec<(StateId, u32)>,
}

impl<'a> Partition<'a> {
    /// Starts with a block for each run of one signature among the `members`.
    fn new(
        graph: &'a Graph,
        members: Vec<(u64, StateId)>,
        group: &'a mut [u32],
        seed: u64,
    ) -> Partition<'a> {
        let mut position = vec![0; graph.state_count()];
        let (mut blocks, mut end) = (Vec::new(), 0);
        for run in members.chunk_by(|a, b| a.0 == b.0) {
            let start = end;
            for &(_, state) in run {
                group[state as usize] = (graph.state_count() + blocks.len()) as u32;
                position[state as usize] = end;
                end += 1;
            }
            blocks.push(Block {
                start,
                end,
                touched: 0,
            });
        }
        Partition {
            graph,
            seed,
            group,
            blocks,
            members,
            position,
            moved: Vec::new(),
        }
    }

    fn refine(&mut self, engine: &Engine, core: &[StateId]) -> Result<()> {
        let mut unsettled = core.to_vec();
        unsettled.retain(|&state| !self.is_alone(state));
        let mut idle_sweeps = 0;
        while idle_sweeps < IDLE_SWEEPS {
            engine.check(0)?;
            self.sweep(&unsettled);
            if self.moved.is_empty() {
                return Ok(());
            }
            idle_sweeps += usize::from(self.moved.len() * IDLE_SHARE < unsettled.len());
            unsettled.retain(|&state| !self.is_alone(state));
        }
        self.follow_moves(engine, &unsettled)
    }

    #[inline]
    fn term(&self, label: Label, group: u32) -> u64 {
        let product = u128::from(Arc::new(label, group).bits() ^ self.seed) * MULTIPLIER;
        (product >> 64) as u64 ^ product as u64
    }

    #[inline]
    fn signature(&self, state: StateId) -> u64 {
        let terms = self
            .graph
            .arcs(state)
            .iter()
            .map(|arc| self.term(arc.label, self.group[arc.target as usize]));
        terms.fold(self.graph.is_final(state).into(), u64::wrapping_add)
    }

    #[inline]
    fn block_of(&self, state: StateId) -> usize {
        self.group[state as usize] as usize - self.graph.state_count()
    }

    #[inline]
    fn is_alone(&self, state: StateId) -> bool {
        let block = self.blocks[self.block_of(state)];
        block.end - block.start == 1
    }

    /// Splits every block by freshly computed signatures.
    fn sweep(&mut self, unsettled: &[StateId]) {
        let arcs_per_state = self
            .graph
            .all_arcs()
            .len()
            .div_ceil(self.graph.state_count());
        let signatures: Vec<u64> = if unsettled.len() * arcs_per_state < PARALLEL_ARCS {
            unsettled
                .iter()
                .map(|&state| self.signature(state))
                .collect()
        } else {
            unsettled
                .par_iter()
                .map(|&state| self.signature(state))
                .collect()
        };
        let mut touched = Vec::new();
        for (&state, signature) in unsettled.iter().zip(signatures) {
            self.members[self.position[state as usize] as usize].0 = signature;
            let number = self.block_of(state);
            let block = &mut self.blocks[number];
            if block.touched == 0 {
                block.touched = block.end - block.start;
                touched.push(number);
            }
        }
        self.moved.clear();
        touched.into_iter().for_each(|block| self.split(block));
    }

    /// Updates signatures along the arcs into the states that moved, until none moves.
    fn follow_moves(&mut self, engine: &Engine, unsettled: &[StateId]) -> Result<()> {
        let graph = self.graph;
        let mut may_matter = vec![false; graph.state_count()];
        let moved = self.moved.iter().map(|(state, _)| state);
        unsettled
            .iter()
            .chain(moved)
            .for_each(|&state| may_matter[state as usize] = true);
        let backwards = unsettled.iter().flat_map(|&state| {
            let arcs = graph
                .arcs(state)
                .iter()
                .filter(|arc| may_matter[arc.target as usize]);
            arcs.map(move |arc| (arc.target, Arc::new(arc.label, state)))
        });
        let (offsets, incoming) = group_by_state(graph.state_count(), backwards);
        let (mut moved, mut touched) = (Vec::new(), Vec::new());
        while !self.moved.is_empty() {
            engine.check(0)?;
            std::mem::swap(&mut moved, &mut self.moved);
            for (state, old_group) in moved.drain(..) {
                let new_group = self.group[state as usize];
                for arc in &incoming
                    [offsets[state as usize] as usize..offsets[state as usize + 1] as usize]
                {
                    let change = self
                        .term(arc.label, new_group)
                        .wrapping_sub(self.term(arc.label, old_group));
                    self.touch(arc.target, change, &mut touched);
                }
            }
            touched.drain(..).for_each(|block| self.split(block));
        }
        Ok(())
    }

    #[inline]
    fn touch(&mut self, state: StateId, change: u64, touched: &mut Vec<usize>) {
        let number = self.block_of(state);
        let block = &mut self.blocks[number];
        if block.end - block.start == 1 {
            return;
        }
        let position = self.position[state as usize];
        let signature = &mut self.members[position as usize].0;
        *signature = signature.wrapping_add(change);
        let front = block.start + block.touched;
        if position >= front {
            if block.touched == 0 {
                touched.push(number);
            }
            block.touched += 1;
            self.members.swap(position as usize, front as usize);
            self.position[self.members[position as usize].1 as usize] = position;
            self.position[state as usize] = front;
        }
    }

    /// Cuts a block into its untouched members and the runs of equal signatures among the rest.
    fn split(&mut self, number: usize) {
        let Block {
            start,
            end,
            touched,
        } = self.blocks[number];
        self.blocks[number].touched = 0;
        let front = start + touched;
        let members = &mut self.members[start as usize..front as usize];
        if members.iter().any(|member| member.0 != members[0].0) {
            members.sort_unstable_by_key(|member| member.0);
            for (position, member) in (start..).zip(members) {
                self.position[member.1 as usize] = position;
            }
        } else if front == end {
            return;
        }
        let mut largest = front..end;
        let mut next = start;
        while next < front {
            let rest = &self.members[next as usize..front as usize];
            let mut part = next..next
                + rest
                    .iter()
                    .take_while(|member| member.0 == rest[0].0)
                    .count() as u32;
            next = part.end;
            if part.len() > largest.len() {
                std::mem::swap(&mut part, &mut largest);
            }
            if !part.is_empty() {
                self.move_out(part.start, part.end);
            }
        }
        self.blocks[number] = Block {
            start: largest.start,
            end: largest.end,
            touched: 0,
        };
    }

    fn move_out(&mut self, start: u32, end: u32) {
        let group = (self.graph.state_count() + self.blocks.len()) as u32;
        self.blocks.push(Block {
            start,
            end,
            touched: 0,
        });
        for &(_, state) in &self.members[start as usize..end as usize] {
            self.moved.push((
                state,
                std::mem::replace(&mut self.group[state as usize], group),
            ));
        }
    }

    /// Gives each state the first of its block as its stand-in, and checks that they are alike.
    fn confirm(self) -> bool {
        let blocks = || {
            self.blocks
                .iter()
                .map(|block| &self.members[block.start as usize..block.end as usize])
        };
        for members in blocks() {
            members
                .iter()
                .for_each(|member| self.group[member.1 as usize] = members[0].1);
        }
        blocks().all(|members| {
            members[1..]
                .iter()
                .all(|member| are_alike(self.graph, self.group, members[0].1, member.1))
        })
    }
}
