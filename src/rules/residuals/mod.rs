//! Residual languages: what the rest of a path must look like (Brzozowski 1964).
//!
//! A right context cannot be checked when a match ends, so a rule's states carry a language that
//! the rest of the path has to belong to. All residuals are states of one minimal automaton, which
//! grows as they are combined. Equal demands are therefore the same number, however they arose, and
//! demands that nothing can meet are [`Residual::NONE`] at once. That keeps the states of a rule
//! about as few as those of its minimal network.

mod pool;

use std::hash::Hash;

use rustc_hash::FxHashMap;

use self::pool::{Pool, Region};
use super::reader::Reader;
use fst::{Engine, Error, Label, Result, Sequences, StateId};

/// A set of ways for a path to go on until the word ends.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) struct Residual(u32);

impl Residual {
    pub const NONE: Residual = Residual(0);
    pub const ANY: Residual = Residual(1);
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Operator {
    Both,
    Either,
    FirstOnly,
}

/// Where a letter leads from a state that is being explored.
enum Next<Key> {
    Known(Residual),
    Open(Key),
}

pub(super) struct Residuals {
    engine: Engine,
    pool: Pool,
    /// Labels that no reader tells apart are one letter.
    letters: FxHashMap<Label, usize>,
    /// A label of each letter.
    examples: Vec<Label>,
    combined: FxHashMap<(Operator, Residual, Residual), Residual>,
    /// By matcher, its state, what follows a match, and what earlier matches have left to follow.
    matches: FxHashMap<(u32, StateId, Residual, Residual), Residual>,
    /// Once set, all that is worked out is `NONE`.
    failure: Option<Error>,
}

impl Residuals {
    /// For paths made of `labels`, and languages that come from `readers`.
    pub fn new<'r>(
        engine: &Engine,
        labels: impl IntoIterator<Item = Label>,
        readers: impl Iterator<Item = &'r Reader> + Clone,
    ) -> Result<Residuals> {
        let (mut letters, mut examples) = (FxHashMap::default(), Vec::new());
        let (mut columns, mut column) = (Sequences::default(), Vec::new());
        for label in labels {
            if letters.contains_key(&label) {
                continue;
            }
            column.clear();
            for reader in readers.clone() {
                reader.describe(label, &mut column);
            }
            let letter = columns.number(&column) as usize;
            if letter == examples.len() {
                examples.push(label);
            }
            letters.insert(label, letter);
            engine.check(columns.size())?;
        }
        Ok(Residuals {
            engine: engine.clone(),
            pool: Pool::new(examples.len()),
            letters,
            examples,
            combined: FxHashMap::default(),
            matches: FxHashMap::default(),
            failure: None,
        })
    }

    /// Fails if the residuals have outgrown the budget.
    pub fn check(&self) -> Result<()> {
        self.failure.clone().map_or(Ok(()), Err)
    }

    /// What is left of a residual after a label.
    pub fn after(&self, residual: Residual, label: Label) -> Residual {
        match residual {
            Residual::NONE | Residual::ANY => residual,
            _ => self.pool.target(residual, self.letters[&label]),
        }
    }

    pub fn allows_end(&self, residual: Residual) -> bool {
        self.pool.is_final(residual)
    }

    pub fn both(&mut self, first: Residual, second: Residual) -> Residual {
        self.combine(Operator::Both, first, second)
    }

    pub fn either(&mut self, first: Residual, second: Residual) -> Residual {
        self.combine(Operator::Either, first, second)
    }

    pub fn without(&mut self, first: Residual, second: Residual) -> Residual {
        self.combine(Operator::FirstOnly, first, second)
    }

    /// The paths that take `reader` to a final state, if need be by the `edge` at their end.
    pub fn starting_with(&mut self, reader: &Reader, edge: Label) -> Residual {
        let next = |state: Option<StateId>| match state {
            None => Next::Known(Residual::NONE),
            Some(state) if reader.graph.is_final(state) => Next::Known(Residual::ANY),
            Some(state) => Next::Open(state),
        };
        let found = self.close_over(next(Some(0)), |residuals, state, row| {
            let labels = residuals.examples.iter();
            row.extend(labels.map(|&label| next(reader.step(state, label))));
            matches!(next(reader.step(state, edge)), Next::Known(Residual::ANY))
        });
        found.0
    }

    /// The paths on which a matcher that is in `state` reads more and completes a match, after
    /// which they go on as in `then`. `number` tells it from other matchers.
    pub fn completing(
        &mut self,
        (number, matcher): (u32, &Reader),
        state: StateId,
        then: Residual,
    ) -> Residual {
        let next = |residuals: &Residuals, state: Option<StateId>, pending: Residual| match state {
            Some(state) if pending != Residual::ANY => {
                let key = (number, state, then, pending);
                let known = residuals.matches.get(&key).copied();
                known.map_or(Next::Open(key), Next::Known)
            }
            _ => Next::Known(pending),
        };
        let start = next(self, Some(state), Residual::NONE);
        let (residual, found) = self.close_over(start, |residuals, (_, state, _, pending), row| {
            for letter in 0..residuals.examples.len() {
                let label = residuals.examples[letter];
                let target = matcher.step(state, label);
                let mut rest = residuals.pool.target(pending, letter);
                if matcher.reads(label) && target.is_some_and(|to| matcher.graph.is_final(to)) {
                    rest = residuals.either(rest, then);
                }
                row.push(next(residuals, target, rest));
            }
            residuals.allows_end(pending)
        });
        self.matches.extend(found);
        residual
    }

    fn combine(&mut self, operator: Operator, first: Residual, second: Residual) -> Residual {
        let start = self.look_up(operator, first, second);
        let (residual, found) = self.close_over(start, |residuals, (_, first, second), row| {
            let targets = residuals
                .pool
                .targets(first)
                .zip(residuals.pool.targets(second));
            row.extend(targets.map(|(first, second)| residuals.look_up(operator, first, second)));
            let (first, second) = (residuals.allows_end(first), residuals.allows_end(second));
            match operator {
                Operator::Both => first && second,
                Operator::Either => first || second,
                Operator::FirstOnly => first && !second,
            }
        });
        self.combined.extend(found);
        residual
    }

    fn look_up(
        &self,
        operator: Operator,
        first: Residual,
        second: Residual,
    ) -> Next<(Operator, Residual, Residual)> {
        use Operator::{Both, Either, FirstOnly};
        let (first, second) = match operator {
            FirstOnly => (first, second),
            Both | Either => (first.min(second), first.max(second)),
        };
        Next::Known(match (operator, first, second) {
            (Both | FirstOnly, Residual::NONE, _) | (FirstOnly, _, Residual::ANY) => Residual::NONE,
            (FirstOnly, ..) if first == second => Residual::NONE,
            (Either, Residual::ANY, _) | (FirstOnly, _, Residual::NONE) => first,
            (Both, Residual::ANY, _) | (Either, Residual::NONE, _) => second,
            _ if first == second => first,
            key => match self.combined.get(&key) {
                Some(&known) => known,
                None => return Next::Open(key),
            },
        })
    }

    /// The residual of `start`, and of each open state on the way. `expand` lists where each letter
    /// leads from a state, and says whether the word may end there.
    fn close_over<Key: Copy + Eq + Hash>(
        &mut self,
        start: Next<Key>,
        mut expand: impl FnMut(&mut Residuals, Key, &mut Vec<Next<Key>>) -> bool,
    ) -> (Residual, Vec<(Key, Residual)>) {
        let mut keys = match start {
            Next::Known(residual) => return (residual, Vec::new()),
            Next::Open(key) => vec![key],
        };
        let mut numbers = FxHashMap::from_iter([(keys[0], 0)]);
        let (mut region, mut row) = (Region::default(), Vec::new());
        while let Some(&key) = keys.get(region.len()) {
            let size = self.pool.size() + region.size() + self.combined.len();
            self.failure = self.failure.take().or(self.engine.check(size).err());
            if self.failure.is_some() {
                return (Residual::NONE, Vec::new());
            }
            let is_final = expand(self, key, &mut row);
            region.push(
                is_final,
                row.drain(..).map(|next| match next {
                    Next::Known(residual) => residual.0,
                    Next::Open(key) => Region::inner(*numbers.entry(key).or_insert_with(|| {
                        keys.push(key);
                        keys.len() - 1
                    })),
                }),
            );
        }
        let residuals = self.pool.absorb(&region);
        (residuals[0], keys.into_iter().zip(residuals).collect())
    }
}
