//! The last resort: path after path, in no more memory than one path takes.
//!
//! It is for the words whose [lattice](super::lattice) would be too large. A cycle that reads nothing
//! is followed only so far, and the results then count as incomplete.

use super::results::{Cut, Results};
use super::table::{self, Cell, State, Table};
use super::tokenizer::Token;
use fst::Weight;
use fst::flags::Value;

/// The arcs that may be tried: about a minute's work.
const MAX_EFFORT: u64 = 4_000_000_000;
/// How often a path goes round a cycle that reads nothing, unless the user says otherwise.
pub const DEFAULT_ROUNDS: usize = 2;

/// A state of the present path, with the arcs still to try and what to undo on leaving it.
struct Step<'t> {
    state: u32,
    position: usize,
    free: &'t [Cell],
    /// For the token's symbol, and for its small letter.
    reading: [&'t [Cell]; 2],
    written: usize,
    weight: Weight,
    changed: Option<(u32, Value)>,
}

/// Adds the results of a word, and says why if they are not all.
pub fn search(
    table: &Table,
    word: &str,
    tokens: &[Token],
    rounds: usize,
    results: &mut Results,
) -> Option<Cut> {
    let mut search = Search {
        table,
        word,
        tokens,
        path: Vec::new(),
        output: Vec::new(),
        values: vec![0; table.feature_count],
        rounds,
        left_a_cycle: false,
    };
    match search.run(results) {
        _ if results.is_full() => Some(Cut::Limit {
            shown: results.len(),
        }),
        Some(()) if !search.left_a_cycle => None,
        _ => Some(Cut::Abandoned),
    }
}

struct Search<'t> {
    table: &'t Table,
    word: &'t str,
    tokens: &'t [Token],
    path: Vec<Step<'t>>,
    output: Vec<u8>,
    values: Vec<Value>,
    rounds: usize,
    left_a_cycle: bool,
}

impl Search<'_> {
    fn run(&mut self, results: &mut Results) -> Option<()> {
        let mut needs = Vec::new();
        table::needs(self.tokens, &self.table.groups, &mut needs);
        self.enter(0, 0, Weight::ZERO, None, results)?;
        for _ in 0..MAX_EFFORT {
            let Some(step) = self.path.last_mut() else {
                return Some(());
            };
            self.output.truncate(step.written);
            let before = step.weight;
            let (arc, position, flag) = if let Some(arc) = step.free.split_off_first() {
                (arc, step.position, arc.key())
            } else if let Some(arc) = step
                .reading
                .iter_mut()
                .find_map(|arcs| arcs.split_off_first())
            {
                (arc, step.position + 1, 0)
            } else {
                self.leave();
                continue;
            };
            if !arc.admits(needs[position]) {
                continue;
            }
            let mut changed = None;
            if let Some(index) = flag.checked_sub(1) {
                let flag = self.table.flags.get(index)?;
                let Some(value) = flag.apply(&self.values) else {
                    continue;
                };
                let old = std::mem::replace(&mut self.values[flag.feature as usize], value);
                changed = Some((flag.feature, old));
            }
            let (echoes, text) = arc.output.resolve(&self.table.texts)?;
            if echoes {
                self.output
                    .extend(Token::text_before(position, self.tokens, self.word)?.bytes());
            }
            self.output.extend(text);
            let weight = before + self.table.weight(arc);
            self.enter(arc.target, position, weight, changed, results)?;
        }
        None
    }

    fn enter(
        &mut self,
        number: u32,
        position: usize,
        weight: Weight,
        changed: Option<(u32, Value)>,
        results: &mut Results,
    ) -> Option<()> {
        let state = State::at(&self.table.cells, number)?;

        let here = self
            .path
            .iter()
            .rev()
            .take_while(|step| step.position == position);
        // A damaged table may have a cycle that it does not mark.
        let may_be_cyclic = state.is_on_free_cycle || self.path.len() > self.table.cells.len();
        let is_spent =
            may_be_cyclic && here.filter(|step| step.state == number).count() > self.rounds;
        if state.is_final && position + 1 == self.tokens.len() && !is_spent {
            results.insert(&self.output, weight + self.table.weight_at(number as usize));
        }
        let token = self.tokens.get(position)?;
        let reading = [token.symbol, token.small].map(|symbol| state.reading_all(symbol));
        self.path.push(Step {
            state: number,
            position,
            free: state.free,
            reading,
            written: self.output.len(),
            weight,
            changed,
        });
        if is_spent {
            self.left_a_cycle = true;
            self.leave();
        }
        (!results.is_full()).then_some(())
    }

    fn leave(&mut self) {
        if let Some((feature, value)) = self.path.pop().and_then(|step| step.changed) {
            self.values[feature as usize] = value;
        }
    }
}
