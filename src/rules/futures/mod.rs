//! What the rest of a path must look like.
//!
//! A right context cannot be checked when a match ends, so a rule's states carry a language that
//! the rest of the path has to belong to: a [`Future`]. All futures are states of one minimal
//! automaton, which grows as they are combined. Equal demands are therefore the same number, however
//! they arose, and demands that nothing can meet are [`Future::NONE`] at once. That keeps the states
//! of a rule about as few as those of its minimal network.

mod pool;

use std::hash::Hash;

use rustc_hash::FxHashMap;

use self::pool::{Pool, Region};
use super::reader::Reader;
use crate::fst::{Engine, Error, Label, Result, Sequences, StateId};

/// A set of ways for a path to go on until the word ends.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) struct Future(u32);

impl Future {
    pub const NONE: Future = Future(0);
    pub const ANY: Future = Future(1);
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Operator {
    Both,
    Either,
    FirstOnly,
}

/// Where a letter leads from a state that is being explored.
enum Next<Key> {
    Known(Future),
    Open(Key),
}

pub(super) struct Futures {
    engine: Engine,
    pool: Pool,
    /// Labels that no reader tells apart are one letter.
    letters: FxHashMap<Label, usize>,
    /// A label of each letter.
    examples: Vec<Label>,
    combined: FxHashMap<(Operator, Future, Future), Future>,
    /// By matcher, its state, what follows a match, and what earlier matches have left to follow.
    matches: FxHashMap<(u32, StateId, Future, Future), Future>,
    /// Once set, all that is worked out is `NONE`.
    failure: Option<Error>,
}

impl Futures {
    /// For paths made of `labels`, and languages that come from `readers`.
    pub fn new<'r>(
        engine: &Engine,
        labels: impl IntoIterator<Item = Label>,
        readers: impl Iterator<Item = &'r Reader> + Clone,
    ) -> Result<Futures> {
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
        Ok(Futures {
            engine: engine.clone(),
            pool: Pool::new(examples.len()),
            letters,
            examples,
            combined: FxHashMap::default(),
            matches: FxHashMap::default(),
            failure: None,
        })
    }

    /// Fails if the futures have outgrown the budget.
    pub fn check(&self) -> Result<()> {
        self.failure.clone().map_or(Ok(()), Err)
    }

    /// What is left of a future after a label.
    pub fn after(&self, future: Future, label: Label) -> Future {
        match future {
            Future::NONE | Future::ANY => future,
            _ => self.pool.target(future, self.letters[&label]),
        }
    }

    pub fn allows_end(&self, future: Future) -> bool {
        self.pool.is_final(future)
    }

    pub fn both(&mut self, first: Future, second: Future) -> Future {
        self.combine(Operator::Both, first, second)
    }

    pub fn either(&mut self, first: Future, second: Future) -> Future {
        self.combine(Operator::Either, first, second)
    }

    pub fn without(&mut self, first: Future, second: Future) -> Future {
        self.combine(Operator::FirstOnly, first, second)
    }

    /// The paths that take `reader` to a final state, if need be by the `edge` at their end.
    pub fn starting_with(&mut self, reader: &Reader, edge: Label) -> Future {
        let next = |state: Option<StateId>| match state {
            None => Next::Known(Future::NONE),
            Some(state) if reader.graph.is_final(state) => Next::Known(Future::ANY),
            Some(state) => Next::Open(state),
        };
        let found = self.explore(next(Some(0)), |futures, state, row| {
            let labels = futures.examples.iter();
            row.extend(labels.map(|&label| next(reader.step(state, label))));
            matches!(next(reader.step(state, edge)), Next::Known(Future::ANY))
        });
        found.0
    }

    /// The paths on which a matcher that is in `state` reads more and completes a match, after
    /// which they go on as in `then`. `number` tells it from other matchers.
    pub fn completing(
        &mut self,
        (number, matcher): (u32, &Reader),
        state: StateId,
        then: Future,
    ) -> Future {
        let next = |futures: &Futures, state: Option<StateId>, pending: Future| match state {
            Some(state) if pending != Future::ANY => {
                let key = (number, state, then, pending);
                let known = futures.matches.get(&key).copied();
                known.map_or(Next::Open(key), Next::Known)
            }
            _ => Next::Known(pending),
        };
        let start = next(self, Some(state), Future::NONE);
        let (future, found) = self.explore(start, |futures, (_, state, _, pending), row| {
            for letter in 0..futures.examples.len() {
                let label = futures.examples[letter];
                let target = matcher.step(state, label);
                let mut rest = futures.pool.target(pending, letter);
                if matcher.reads(label) && target.is_some_and(|to| matcher.graph.is_final(to)) {
                    rest = futures.either(rest, then);
                }
                row.push(next(futures, target, rest));
            }
            futures.allows_end(pending)
        });
        self.matches.extend(found);
        future
    }

    fn combine(&mut self, operator: Operator, first: Future, second: Future) -> Future {
        let start = self.look_up(operator, first, second);
        let (future, found) = self.explore(start, |futures, (_, first, second), row| {
            let targets = futures
                .pool
                .targets(first)
                .zip(futures.pool.targets(second));
            row.extend(targets.map(|(first, second)| futures.look_up(operator, first, second)));
            let (first, second) = (futures.allows_end(first), futures.allows_end(second));
            match operator {
                Operator::Both => first && second,
                Operator::Either => first || second,
                Operator::FirstOnly => first && !second,
            }
        });
        self.combined.extend(found);
        future
    }

    fn look_up(
        &self,
        operator: Operator,
        first: Future,
        second: Future,
    ) -> Next<(Operator, Future, Future)> {
        use Operator::{Both, Either, FirstOnly};
        let (first, second) = match operator {
            FirstOnly => (first, second),
            Both | Either => (first.min(second), first.max(second)),
        };
        Next::Known(match (operator, first, second) {
            (Both | FirstOnly, Future::NONE, _) | (FirstOnly, _, Future::ANY) => Future::NONE,
            (FirstOnly, ..) if first == second => Future::NONE,
            (Either, Future::ANY, _) | (FirstOnly, _, Future::NONE) => first,
            (Both, Future::ANY, _) | (Either, Future::NONE, _) => second,
            _ if first == second => first,
            key => match self.combined.get(&key) {
                Some(&known) => known,
                None => return Next::Open(key),
            },
        })
    }

    /// The future of `start`, and of each open state on the way. `expand` lists where each letter
    /// leads from a state, and says whether the word may end there.
    fn explore<Key: Copy + Eq + Hash>(
        &mut self,
        start: Next<Key>,
        mut expand: impl FnMut(&mut Futures, Key, &mut Vec<Next<Key>>) -> bool,
    ) -> (Future, Vec<(Key, Future)>) {
        let mut keys = match start {
            Next::Known(future) => return (future, Vec::new()),
            Next::Open(key) => vec![key],
        };
        let mut numbers = FxHashMap::from_iter([(keys[0], 0)]);
        let (mut region, mut row) = (Region::default(), Vec::new());
        while let Some(&key) = keys.get(region.len()) {
            let size = self.pool.size() + region.size() + self.combined.len();
            self.failure = self.failure.take().or(self.engine.check(size).err());
            if self.failure.is_some() {
                return (Future::NONE, Vec::new());
            }
            let is_final = expand(self, key, &mut row);
            region.push(
                is_final,
                row.drain(..).map(|next| match next {
                    Next::Known(future) => future.0,
                    Next::Open(key) => Region::inner(*numbers.entry(key).or_insert_with(|| {
                        keys.push(key);
                        keys.len() - 1
                    })),
                }),
            );
        }
        let futures = self.pool.absorb(&region);
        (futures[0], keys.into_iter().zip(futures).collect())
    }
}
