//! Numbering sets of states.
//!
//! Members are kept in the order in which they came. A set is found by a sum over its members and
//! confirmed by marks on them, so nothing is ever sorted.

use super::pair_slots::PairSlots;
use super::simulation::Simulation;
use crate::network::label::{NO_STATE, scatter};
use crate::{Sequences, StateId};

pub(crate) struct Subsets {
    all: Sequences,
    /// The number of the set that holds just this state.
    singles: Vec<StateId>,
    /// The same plus one, for the sets of two.
    doubles: PairSlots,
    /// The set being looked up. Its states are those that have `mark`.
    sought: Vec<StateId>,
    marks: Vec<u32>,
    mark: u32,
    /// If there is one, sets hold no state that it calls redundant.
    simulation: Option<Simulation>,
}

impl Subsets {
    pub fn new(state_count: usize, simulation: Option<Simulation>) -> Subsets {
        Subsets {
            all: Sequences::default(),
            sought: Vec::new(),
            singles: vec![NO_STATE; state_count],
            doubles: PairSlots::new(state_count),
            marks: vec![0; state_count],
            mark: 0,
            simulation,
        }
    }

    #[inline]
    pub fn len(&self) -> usize {
        self.all.len()
    }

    /// Sets plus members, for the size budget.
    #[inline]
    pub fn size(&self) -> usize {
        self.all.size()
    }

    #[inline]
    pub fn members(&self, number: StateId) -> &[StateId] {
        self.all.get(number)
    }

    #[inline(always)]
    pub fn single(&mut self, state: StateId) -> StateId {
        if self.singles[state as usize] == NO_STATE {
            self.singles[state as usize] = self.all.push_unlisted(&[state]);
        }
        self.singles[state as usize]
    }

    /// For two different states.
    #[inline(always)]
    pub fn double(&mut self, one: StateId, other: StateId) -> StateId {
        let slot = self.doubles.slot(one.max(other) as usize, one.min(other));
        if *slot == 0 {
            *slot = self.all.push_unlisted(&[one, other]) + 1;
        }
        *slot - 1
    }

    pub fn is_pruned(&self) -> bool {
        self.simulation.is_some()
    }

    /// The number of a set whose states come in any order, and may be repeated. There is a lookup
    /// for each arc of the result, so the size budget keeps the mark from wrapping round.
    pub fn number(&mut self, states: impl Iterator<Item = StateId>) -> StateId {
        self.mark += 1;
        self.sought.clear();
        for state in states {
            if std::mem::replace(&mut self.marks[state as usize], self.mark) != self.mark {
                self.sought.push(state);
            }
        }
        if let Some(simulation) = &mut self.simulation {
            let is_redundant = simulation.redundant_among(&self.sought);
            for dropped in self.sought.extract_if(.., |state| is_redundant(*state)) {
                self.marks[dropped as usize] = 0;
            }
        }
        match self.sought[..] {
            [only] => return self.single(only),
            [one, other] => return self.double(one, other),
            _ => {}
        }
        let terms = self
            .sought
            .iter()
            .map(|&state| scatter(u64::from(state) + 1));
        let hash = terms.fold(0, u64::wrapping_add) as u32;
        let is_marked = |state: &StateId| self.marks[*state as usize] == self.mark;
        self.all.number_by(&self.sought, hash, |members| {
            members.len() == self.sought.len() && members.iter().all(is_marked)
        })
    }
}
