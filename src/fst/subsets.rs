//! Numbering sets of states.
//!
//! Members are kept in the order in which they came. A set is found by a sum over its members and
//! confirmed by marks on them, so nothing is ever sorted.

use hashbrown::HashTable;

use super::StateId;
use super::label::{NO_STATE, scatter};
use super::simulation::Simulation;

pub(super) struct Subsets {
    members: Vec<StateId>,
    /// Where each set starts in `members`, and where the last one ends.
    starts: Vec<u32>,
    /// Part of the hash beside each number, for the sets of several states.
    numbers: HashTable<(u32, StateId)>,
    /// The number of the set that holds just this state.
    singles: Vec<StateId>,
    /// The states of the set being looked up are those that have `mark`.
    marks: Vec<u32>,
    mark: u32,
    /// If there is one, sets hold no state that it calls redundant.
    simulation: Option<Simulation>,
}

impl Subsets {
    pub fn new(state_count: usize, simulation: Option<Simulation>) -> Subsets {
        Subsets {
            members: Vec::with_capacity(state_count),
            starts: vec![0],
            numbers: HashTable::new(),
            singles: vec![NO_STATE; state_count],
            marks: vec![0; state_count],
            mark: 0,
            simulation,
        }
    }

    #[inline]
    pub fn len(&self) -> usize {
        self.starts.len() - 1
    }

    /// Sets plus members, for the size budget.
    #[inline]
    pub fn size(&self) -> usize {
        self.starts.len() + self.members.len()
    }

    #[inline]
    pub fn members(&self, number: StateId) -> &[StateId] {
        let bounds = &self.starts[number as usize..number as usize + 2];
        &self.members[bounds[0] as usize..bounds[1] as usize]
    }

    #[inline(always)]
    pub fn single(&mut self, state: StateId) -> StateId {
        if self.singles[state as usize] == NO_STATE {
            self.members.push(state);
            self.singles[state as usize] = self.close();
        }
        self.singles[state as usize]
    }

    /// The number of a set whose states come in any order, and may be repeated. There is a lookup
    /// for each arc of the result, so the size budget keeps the mark from wrapping round.
    pub fn number(&mut self, states: impl Iterator<Item = StateId>) -> StateId {
        self.mark += 1;
        let start = self.members.len();
        for state in states {
            if std::mem::replace(&mut self.marks[state as usize], self.mark) != self.mark {
                self.members.push(state);
            }
        }
        if let Some(simulation) = &mut self.simulation {
            let is_redundant = simulation.redundant_among(&self.members[start..]);
            for dropped in self
                .members
                .extract_if(start.., |state| is_redundant(*state))
            {
                self.marks[dropped as usize] = 0;
            }
        }
        if let [only] = self.members[start..] {
            self.members.truncate(start);
            return self.single(only);
        }
        let terms = self.members[start..]
            .iter()
            .map(|&state| scatter(u64::from(state) + 1));
        let (hash, length) = (
            terms.fold(0, u64::wrapping_add) as u32,
            self.members.len() - start,
        );
        let widen = |hash: u32| u64::from(hash) << 32 | u64::from(hash);
        let is_marked = |state: &StateId| self.marks[*state as usize] == self.mark;
        let is_same = |&(other, number): &(u32, StateId)| {
            other == hash && {
                let members = self.members(number);
                members.len() == length && members.iter().all(is_marked)
            }
        };
        if let Some(&(_, number)) = self.numbers.find(widen(hash), is_same) {
            self.members.truncate(start);
            return number;
        }
        let number = self.close();
        self.numbers
            .insert_unique(widen(hash), (hash, number), |&(hash, _)| widen(hash));
        number
    }

    #[inline]
    fn close(&mut self) -> StateId {
        self.starts.push(self.members.len() as u32);
        self.starts.len() as StateId - 2
    }
}
