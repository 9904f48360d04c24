//! All subsequences up to a length, built as a minimal network without listing them.
//!
//! After a prefix of classes, Viterbi holds one best path for each tag of the last class, and
//! every continuation is won by exactly one of those paths. So each path leads to the state that
//! accepts the continuations it wins. A depth-first walk over the prefixes shares their Viterbi
//! columns, and finds those states bottom-up, merging equal ones as they are made. Prefixes whose
//! columns differ only by a constant have the same continuation, which is worked out once. With b
//! barriers and a ambiguous classes, length L takes at most about b² · a^(L−1) steps.

use smallvec::SmallVec;

use super::subsequences::Subsequences;
use super::symbols::Symbols;
use crate::hmm::{Costs, Path, best_predecessor};
use crate::{Class, Inventory, Tag};
use fst::{Engine, Error, Label, Network, NetworkBuilder, Result, Sequences, StateId};

/// Only a model with one or two ambiguous classes could go further.
const MAX_LENGTH: usize = 32;
/// The state without arcs, and the only final one.
const FINAL: StateId = 0;

struct Enumeration<'a> {
    engine: &'a Engine,
    costs: &'a Costs,
    barriers: Vec<(Class, Tag)>,
    ambiguous: Vec<Class>,
    /// Each state as its arcs: the class and tag in one number, then the target.
    states: Sequences,
    /// The columns met so far: the length that was left, then each path's tag and relative cost.
    columns: Sequences,
    /// For each column, the states of its paths.
    column_states: Vec<SmallVec<[StateId; 4]>>,
    /// Working memory for each depth.
    spare: Vec<(Vec<Vec<u32>>, Vec<Path>)>,
}

fn pair(class: Class, tag: Tag) -> u32 {
    u32::from(class.0) << 16 | u32::from(tag.0)
}

impl Subsequences {
    /// Every subsequence of at most `length` classes, not counting the extension.
    pub fn up_to_length(
        engine: &Engine,
        inventory: &Inventory,
        costs: &Costs,
        length: usize,
    ) -> Result<Subsequences> {
        let union = |is_initial: bool| {
            let mut enumeration = Enumeration::new(engine, inventory, costs, length)?;
            let mut extensions = Vec::new();
            for (class, tag) in enumeration.barriers.clone() {
                if (class == Class::END) == is_initial {
                    let mut start = [Path::starting_after(tag)];
                    enumeration.continue_paths(&mut start, length)?;
                    extensions.push((class, tag, start[0].back));
                }
            }
            enumeration.finish(inventory, &extensions)
        };
        Ok(Subsequences {
            initial: union(true)?,
            middle: union(false)?,
        })
    }
}

impl<'a> Enumeration<'a> {
    fn new(
        engine: &'a Engine,
        inventory: &Inventory,
        costs: &'a Costs,
        length: usize,
    ) -> Result<Self> {
        let (mut barriers, mut ambiguous) = (Vec::new(), Vec::new());
        for class in inventory.classes() {
            match inventory.tags_of(class) {
                &[tag] => barriers.push((class, tag)),
                _ => ambiguous.push(class),
            }
        }
        let prefixes = barriers.len() as f64 * (ambiguous.len() as f64).powf(length as f64 - 1.0);
        if !(1..=MAX_LENGTH).contains(&length) {
            let reason = format!("the length of subsequences must be from 1 to {MAX_LENGTH}");
            return Err(Error::Unsuitable(reason));
        }
        if prefixes > engine.size_budget as f64 {
            return Err(Error::Unsuitable(format!(
                "the subsequences up to length {length} have {prefixes:.1e} prefixes, more than the \
                 size budget of {}; take a shorter length, or those of a corpus",
                engine.size_budget
            )));
        }
        let mut states = Sequences::default();
        states.number(&[]);
        Ok(Enumeration {
            engine,
            costs,
            barriers,
            ambiguous,
            states,
            columns: Sequences::default(),
            column_states: Vec::new(),
            spare: Vec::new(),
        })
    }

    /// Sets `back` in each path to the state for the continuations of at most `length` classes
    /// that it wins, or to [`FINAL`] if it wins none.
    fn continue_paths(&mut self, paths: &mut [Path], length: usize) -> Result<()> {
        let least = paths.iter().map(|path| path.cost).min().unwrap_or(0);
        let mut key = SmallVec::<[u32; 32]>::from_slice(&[length as u32]);
        for path in paths.iter() {
            key.extend([path.tag.0.into(), (path.cost - least) as u32]);
        }
        let column = self.columns.number(&key) as usize;
        if let Some(states) = self.column_states.get(column) {
            for (path, &state) in paths.iter_mut().zip(states) {
                path.back = state;
            }
            return Ok(());
        }
        self.column_states.push(SmallVec::new());
        self.find_states(paths, length)?;
        self.column_states[column].extend(paths.iter().map(|path| path.back));
        self.engine
            .check((self.states.size() + self.columns.size()) / 2)
    }

    fn find_states(&mut self, paths: &mut [Path], length: usize) -> Result<()> {
        let (mut arcs, mut next) = self.spare.pop().unwrap_or_default();
        arcs.resize(arcs.len().max(paths.len()), Vec::new());
        for &(class, tag) in &self.barriers {
            let (_, winner) = best_predecessor(self.costs, paths, self.costs.after(class), tag);
            arcs[winner].extend([pair(class, tag), FINAL]);
        }
        for place in 0..if length > 1 { self.ambiguous.len() } else { 0 } {
            let class = self.ambiguous[place];
            let mut winners = SmallVec::<[usize; 16]>::new();
            next.clear();
            for candidate in self.costs.candidates(class) {
                let (cost, winner) =
                    best_predecessor(self.costs, paths, self.costs.after(class), candidate.tag);
                winners.push(winner);
                next.push(Path {
                    cost: cost + u64::from(candidate.cost),
                    ..Path::starting_after(candidate.tag)
                });
            }
            self.continue_paths(&mut next, length - 1)?;
            for (path, winner) in next.iter().zip(winners) {
                if path.back != FINAL {
                    arcs[winner].extend([pair(class, path.tag), path.back]);
                }
            }
        }
        for (path, arcs) in paths.iter_mut().zip(&mut arcs) {
            path.back = self.states.number(arcs);
            arcs.clear();
        }
        self.spare.push((arcs, next));
        Ok(())
    }

    /// The network that starts at the state of each barrier, after its marked pair unless it is
    /// the start of the sentence.
    fn finish(
        self,
        inventory: &Inventory,
        extensions: &[(Class, Tag, StateId)],
    ) -> Result<Network> {
        let mut builder = NetworkBuilder::new();
        let symbols = Symbols::new(inventory, &mut |name| builder.symbol(name))?;
        let marked = Symbols::marked(inventory, &mut |name| builder.symbol(name))?;
        builder.set_final(FINAL + 1);
        for &(class, tag, state) in extensions {
            let label = if class == Class::END {
                Label::EPSILON
            } else {
                marked.label(class, tag)
            };
            builder.add_arc(0, label, state + 1);
        }
        for state in 0..self.states.len() as StateId {
            for arc in self.states.get(state).chunks_exact(2) {
                let label = symbols.label(Class((arc[0] >> 16) as u16), Tag(arc[0] as u16));
                builder.add_arc(state + 1, label, arc[1] + 1);
            }
        }
        drop((self.states, self.columns, self.column_states));
        self.engine.minimize(&builder.finish())
    }
}
