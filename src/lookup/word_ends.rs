//! Where in a running text a word of a network may end.
//!
//! This is the subset construction on the side that is read, made as far as the text leads and kept
//! for the next word. It takes flags to pass, so each end is then tried by the ordinary search.

use rustc_hash::{FxHashMap, FxHashSet};

use super::table::{State, Table, group_bit};
use super::tokenizer::Token;
use fst::{Sequences, Symbol};

/// Beyond this many members and steps, some 30 MB, all is forgotten.
const MOST_KEPT: usize = 2_000_000;
const START: u32 = 0;

/// The next subset if any, and whether a word may end there.
type Step = Option<(u32, bool)>;

#[derive(Default)]
pub struct WordEnds {
    /// Tells for which table the rest holds.
    owner: u64,
    /// The states that have just read a symbol.
    subsets: Sequences,
    /// By subset and token.
    steps: FxHashMap<(u32, [Symbol; 2]), Step>,
    seen: FxHashSet<u32>,
    pending: Vec<u32>,
    targets: Vec<u32>,
    /// The lengths in bytes, the shortest first.
    pub found: Vec<usize>,
}

impl WordEnds {
    /// Each of the `tokens` comes with the length of the text up to its end.
    pub fn find(
        &mut self,
        table: &Table,
        owner: u64,
        tokens: impl Iterator<Item = (Token, usize)>,
    ) {
        if self.owner != owner || self.subsets.size() + self.steps.len() > MOST_KEPT {
            *self = WordEnds {
                owner,
                ..WordEnds::default()
            };
            self.subsets.number(&[0]);
        }
        self.found.clear();
        let mut subset = START;
        for (token, end) in tokens {
            let key = (subset, [token.symbol, token.small]);
            let step = self.steps.get(&key).copied().unwrap_or_else(|| {
                let step = self.step(table, subset, token);
                self.steps.insert(key, step);
                step
            });
            let Some((next, may_end)) = step else {
                return;
            };
            self.found.extend(may_end.then_some(end));
            subset = next;
        }
    }

    fn step(&mut self, table: &Table, subset: u32, token: Token) -> Step {
        let bit = |symbol| group_bit(symbol, &table.groups);
        let wanted = token.symbols().fold(0, |bits, symbol| bits | bit(symbol));
        self.seen.clear();
        self.targets.clear();
        self.pending.extend(self.subsets.get(subset));
        let mut may_end = false;
        while let Some(position) = self.pending.pop() {
            let Some(state) = State::at(&table.cells, position) else {
                continue;
            };
            for arc in token.symbols().flat_map(|symbol| state.reading(symbol)) {
                self.targets.push(arc.target);
                may_end |= arc.may_begin(bit(Symbol::EPSILON));
            }
            let onward = state.free.iter().filter(|arc| arc.may_begin(wanted));
            let unseen = onward.filter(|arc| self.seen.insert(arc.target));
            self.pending.extend(unseen.map(|arc| arc.target));
        }
        self.targets.sort_unstable();
        self.targets.dedup();
        (!self.targets.is_empty()).then(|| (self.subsets.number(&self.targets), may_end))
    }
}
