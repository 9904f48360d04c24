//! What can be read next from each state, two symbols deep.
//!
//! Symbols are sorted into 32 groups, of which group 0 is the end of the input. A lookahead has a
//! bit for each group that can come first, seen through free arcs, and one for each pair of groups
//! that can come second. It errs only by admitting too much, and flags are taken to pass. Two
//! sweeps over the states, targets of free arcs before their sources, compute it.

use std::cmp::Reverse;

use super::reading::Reading;
use crate::tokenizer::Token;
use fst::{Arc, ColdSort, StateId, Symbol};

const GROUP_COUNT: usize = 32;
pub(super) const FIRST_SHIFT: u32 = 32;
const SECOND_SHIFT: u32 = 16;
const END: u32 = 1;

/// Puts the groups that come first and second in their places; the low 16 bits stay clear.
#[inline]
fn pack(first: u32, second: u32) -> u64 {
    let folded = (second | second >> 16) & 0xffff;
    u64::from(first) << FIRST_SHIFT | u64::from(folded) << SECOND_SHIFT
}

/// The bit of a symbol's group. That of epsilon stands for the end.
#[inline]
pub fn group_bit(symbol: Symbol, groups: &[u8]) -> u32 {
    1u32.wrapping_shl(groups.get(symbol.index()).map_or(0, |&group| group.into()))
}

/// Replaces `needs` with the bits that a lookahead must have at each of the `tokens`.
#[inline]
pub fn needs(tokens: &[Token], groups: &[u8], needs: &mut Vec<u64>) {
    needs.clear();
    needs.resize(tokens.len() + 1, u64::MAX);
    let mut second = 0;
    for (token, need) in tokens.iter().zip(needs.iter_mut()).rev() {
        // A token with two symbols asks for neither.
        let first = group_bit(token.symbol, groups) * u32::from(!token.is_folded());
        *need = pack(first, second);
        second = first;
    }
}

pub struct Lookaheads {
    pub groups: Vec<u8>,
    pub of_state: Vec<u64>,
    pub is_on_free_cycle: Vec<bool>,
}

impl Lookaheads {
    pub fn new(reading: &Reading) -> Self {
        let network = reading.network;
        let groups = choose_groups(reading);
        let (order, is_on_free_cycle) = free_arcs_first(reading);
        let sweep = |at_end: u32, through: &dyn Fn(Symbol, StateId) -> u32| {
            let mut sets = vec![u32::MAX; order.len()];
            for &state in &order {
                let own = if network.is_final(state) { at_end } else { 0 };
                sets[state as usize] =
                    network
                        .arcs(state)
                        .iter()
                        .fold(own, |set, arc| match reading.input(arc) {
                            Some(symbol) => set | through(symbol, arc.target),
                            None => set | sets[arc.target as usize],
                        });
            }
            sets
        };
        let first = sweep(END, &|symbol, _| 1 << groups[symbol.index()]);
        let second = sweep(0, &|_, target| first[target as usize]);
        let of_state = first
            .iter()
            .zip(second)
            .map(|(&first, second)| pack(first, second))
            .collect();
        Lookaheads {
            groups,
            of_state,
            is_on_free_cycle,
        }
    }

    /// The lookahead that a state would have without its free arcs, and if it were not final.
    pub fn of_reading_arcs(&self, reading: &Reading, state: StateId) -> u64 {
        let of_arc = |arc: &Arc| {
            let second = (self.of_state[arc.target as usize] >> FIRST_SHIFT) as u32;
            Some(pack(1 << self.groups[reading.input(arc)?.index()], second))
        };
        reading
            .network
            .arcs(state)
            .iter()
            .filter_map(of_arc)
            .fold(0, |all, one| all | one)
    }
}

/// Spreads the arcs evenly over the groups, so that common symbols have one to themselves.
fn choose_groups(reading: &Reading) -> Vec<u8> {
    let network = reading.network;
    let mut uses = vec![0usize; network.symbol_count()];
    let arcs = network.graph().all_arcs().iter();
    arcs.filter_map(|arc| reading.input(arc))
        .for_each(|symbol| uses[symbol.index()] += 1);
    let mut symbols: Vec<usize> = (1..uses.len()).collect();
    symbols.cold_sort_by_key(|&symbol| Reverse(uses[symbol]));
    let mut groups = vec![0; uses.len()];
    let mut loads = [0; GROUP_COUNT];
    for symbol in symbols {
        let lightest = (1..GROUP_COUNT)
            .min_by_key(|&group| loads[group])
            .unwrap_or(1);
        loads[lightest] += uses[symbol];
        groups[symbol] = lightest as u8;
    }
    groups
}

/// The states in depth-first postorder of the free arcs, and the targets of the back arcs.
fn free_arcs_first(reading: &Reading) -> (Vec<StateId>, Vec<bool>) {
    #[derive(Clone, Copy, PartialEq)]
    enum Visit {
        New,
        Open,
        Closed,
    }
    let network = reading.network;
    let mut visits = vec![Visit::New; network.state_count()];
    let mut is_on_cycle = vec![false; visits.len()];
    let (mut order, mut path) = (Vec::with_capacity(visits.len()), Vec::new());
    for root in network.states() {
        let mut entered = Some(root);
        loop {
            if let Some(state) = entered {
                match visits[state as usize] {
                    Visit::New => {
                        visits[state as usize] = Visit::Open;
                        path.push((state, network.arcs(state).iter()));
                    }
                    Visit::Open => is_on_cycle[state as usize] = true,
                    Visit::Closed => {}
                }
            }
            let Some((state, arcs)) = path.last_mut() else {
                break;
            };
            entered = arcs
                .find(|arc| reading.input(arc).is_none())
                .map(|arc| arc.target);
            if entered.is_none() {
                visits[*state as usize] = Visit::Closed;
                order.push(*state);
                path.pop();
            }
        }
    }
    (order, is_on_cycle)
}
