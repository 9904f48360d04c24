//! Telling that a rule's guess cannot come true in any word that goes on from a state of the lexicon.
//!
//! A rule that changes a symbol guesses that its right context will follow, perhaps far ahead, and the
//! guesses of many rules multiply. But each can be refuted by itself, once for all the others: by a
//! search through the lexicon with that rule alone, until the rule has no demand left. The answer errs
//! only towards yes.

use std::ops::{BitAnd, BitOr};

use rustc_hash::FxHashMap;

use super::rule_tables::RuleTables;
use crate::{Graph, StateId, Symbol};

/// Arcs that the rules do not see are followed this far for a lookahead; anything may come after more.
const DEEPEST: usize = 48;

/// A set of lexical classes, of which some may share a bit. The first bit is the end of the word.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
struct ClassSet([u128; 2]);

impl ClassSet {
    const NOTHING: ClassSet = ClassSet([0; 2]);
    const END: ClassSet = ClassSet([1, 0]);
    const ANYTHING: ClassSet = ClassSet([u128::MAX; 2]);

    fn of(number: usize) -> ClassSet {
        let bit = 1 + number % 255;
        ClassSet([0, 1].map(|half| u128::from(bit / 128 == half) << (bit % 128)))
    }

    #[inline]
    fn meets(self, other: ClassSet) -> bool {
        self & other != ClassSet::NOTHING
    }
}

impl BitOr for ClassSet {
    type Output = ClassSet;

    #[inline]
    fn bitor(self, other: ClassSet) -> ClassSet {
        ClassSet([self.0[0] | other.0[0], self.0[1] | other.0[1]])
    }
}

impl BitAnd for ClassSet {
    type Output = ClassSet;

    #[inline]
    fn bitand(self, other: ClassSet) -> ClassSet {
        ClassSet([self.0[0] & other.0[0], self.0[1] & other.0[1]])
    }
}

/// What a state of a rule can read next.
#[derive(Clone, Copy, Default)]
struct NextClasses {
    allowed: ClassSet,
    /// That after which it has no demand.
    releasing: ClassSet,
    /// Whether it allows less than other states of its rule.
    has_demand: bool,
}

pub(super) struct Viability<'a> {
    tables: &'a RuleTables<'a>,
    lexicon: &'a Graph,
    passing: &'a [bool],
    /// By lexical class; nothing for those that the lexicon does not write.
    bits: Vec<ClassSet>,
    /// By state of the lexicon; nothing until it is known.
    lookaheads: Vec<ClassSet>,
    /// By rule and state.
    next_classes: Vec<Vec<NextClasses>>,
    /// For each tuple so far: what all its states allow, and where its `demands` end.
    tuples: Vec<(ClassSet, usize)>,
    /// A rule and its state.
    demands: Vec<(u32, StateId)>,
    /// By rule; `None` while the search that has come there is under way.
    verdicts: FxHashMap<(u32, Place), Option<bool>>,
}

/// A state of the lexicon, and one of a rule.
type Place = (StateId, StateId);

/// A place on the path of a search.
struct Visit {
    place: Place,
    /// Where its successors begin among those that remain to be tried.
    first: usize,
    /// Whether it leads to a place that has no verdict yet.
    is_in_doubt: bool,
}

impl<'a> Viability<'a> {
    pub fn new(
        tables: &'a RuleTables,
        lexicon: &'a Graph,
        passing: &'a [bool],
        boundary: Option<Symbol>,
    ) -> Self {
        let (mut bits, mut written) = (vec![ClassSet::NOTHING; passing.len()], Vec::new());
        for class in lexicon
            .all_arcs()
            .iter()
            .map(|arc| arc.label.lower())
            .filter(|class| !passing[class.index()])
        {
            if bits[class.index()] == ClassSet::NOTHING {
                bits[class.index()] = ClassSet::of(written.len());
                written.push(class);
            }
        }
        let written: Vec<(Symbol, ClassSet)> = written
            .into_iter()
            .map(|class| (class, bits[class.index()]))
            .collect();
        Viability {
            next_classes: (0..tables.rules.len())
                .map(|rule| next_classes(tables, rule, &written, boundary))
                .collect(),
            lookaheads: vec![ClassSet::NOTHING; lexicon.state_count()],
            tables,
            lexicon,
            passing,
            bits,
            tuples: Vec::new(),
            demands: Vec::new(),
            verdicts: FxHashMap::default(),
        }
    }

    /// In the units of the size budget.
    pub fn size(&self) -> usize {
        2 * self.verdicts.len() + self.demands.len()
    }

    /// Takes note of the next tuple.
    pub fn add_tuple(&mut self, states: &[StateId]) {
        let mut allowed = ClassSet::ANYTHING;
        for ((next_classes, &state), rule) in self.next_classes.iter().zip(states).zip(0..) {
            let next = &next_classes[state as usize];
            if next.has_demand {
                allowed = allowed & next.allowed;
                self.demands.push((rule, state));
            }
        }
        self.tuples.push((allowed, self.demands.len()));
    }

    /// Whether the rules and the lexicon agree on the next symbol.
    #[inline]
    pub fn can_step(&mut self, state: StateId, tuple: StateId) -> bool {
        self.tuples[tuple as usize]
            .0
            .meets(self.lookahead(state, 0))
    }

    /// Whether each rule can have its way in some word.
    pub fn can_end(&mut self, state: StateId, tuple: StateId) -> bool {
        let first = tuple
            .checked_sub(1)
            .map_or(0, |previous| self.tuples[previous as usize].1);
        let refuted = (first..self.tuples[tuple as usize].1)
            .find(|&index| !self.is_viable(self.demands[index].0, (state, self.demands[index].1)));
        // It is likely to be refuted again.
        refuted
            .inspect(|&index| self.demands.swap(first, index))
            .is_none()
    }

    #[inline]
    fn lookahead(&mut self, state: StateId, depth: usize) -> ClassSet {
        match self.lookaheads[state as usize] {
            ClassSet::NOTHING if depth < DEEPEST => self.find_lookahead(state, depth),
            ClassSet::NOTHING => ClassSet::ANYTHING,
            known => known,
        }
    }

    fn find_lookahead(&mut self, state: StateId, depth: usize) -> ClassSet {
        // This is what a cycle back to the state will see.
        self.lookaheads[state as usize] = ClassSet::ANYTHING;
        let mut lookahead = if self.lexicon.is_final(state) {
            ClassSet::END
        } else {
            ClassSet::NOTHING
        };
        for arc in self.lexicon.arcs(state) {
            let class = arc.label.lower().index();
            lookahead = lookahead
                | if self.passing[class] {
                    self.lookahead(arc.target, depth + 1)
                } else {
                    self.bits[class]
                };
        }
        if lookahead != ClassSet::NOTHING {
            self.lookaheads[state as usize] = lookahead;
        }
        lookahead
    }

    /// The verdict, if the next symbol settles it.
    #[inline]
    fn at_a_glance(&mut self, rule: u32, (state, own): Place) -> Option<bool> {
        let lookahead = self.lookahead(state, 0);
        let next = &self.next_classes[rule as usize][own as usize];
        match !next.has_demand || lookahead.meets(next.releasing) {
            false if lookahead.meets(next.allowed) => None,
            is_released => Some(is_released),
        }
    }

    #[inline]
    fn is_viable(&mut self, rule: u32, place: Place) -> bool {
        let known = self
            .at_a_glance(rule, place)
            .or_else(|| *self.verdicts.get(&(rule, place))?);
        known.unwrap_or_else(|| self.search(rule, place))
    }

    /// Depth first. A place that leads back to the path shares the verdict of the whole search.
    fn search(&mut self, rule: u32, start: Place) -> bool {
        let (mut path, mut untried, mut doubtful) = (Vec::<Visit>::new(), vec![start], Vec::new());
        let is_viable = loop {
            if let Some(visit) = path.pop_if(|visit| visit.first == untried.len()) {
                if visit.is_in_doubt {
                    doubtful.push(visit.place);
                    path.last_mut()
                        .into_iter()
                        .for_each(|parent| parent.is_in_doubt = true);
                } else {
                    self.verdicts.insert((rule, visit.place), Some(false));
                }
                continue;
            }
            let Some(place) = untried.pop() else {
                break false;
            };
            match self.verdicts.get(&(rule, place)) {
                Some(Some(true)) => break true,
                Some(Some(false)) => {}
                Some(None) => path
                    .last_mut()
                    .into_iter()
                    .for_each(|visit| visit.is_in_doubt = true),
                None => {
                    self.verdicts.insert((rule, place), None);
                    path.push(Visit {
                        place,
                        first: untried.len(),
                        is_in_doubt: false,
                    });
                    if self.add_successors(rule, place, &mut untried) {
                        break true;
                    }
                }
            }
        };
        self.verdicts.extend(
            path.iter()
                .map(|visit| visit.place)
                .chain(doubtful)
                .map(|place| ((rule, place), Some(is_viable))),
        );
        is_viable
    }

    /// Adds the places after `place` that need a search, unless one is plainly viable.
    fn add_successors(&mut self, rule: u32, (state, own): Place, untried: &mut Vec<Place>) -> bool {
        let (tables, lexicon, passing) = (self.tables, self.lexicon, self.passing);
        let first = untried.len();
        let mut offer = |place: Place| {
            let verdict = self.at_a_glance(rule, place);
            untried.extend(
                Some(place)
                    .filter(|place| verdict.is_none() && untried[first..].last() != Some(place)),
            );
            verdict == Some(true)
        };
        let goes_on = lexicon
            .arcs(state)
            .iter()
            .any(|arc| match arc.label.lower() {
                class if passing[class.index()] => offer((arc.target, own)),
                class => tables
                    .successors(rule as usize, own, class)
                    .any(|own| offer((arc.target, own))),
            });
        goes_on
            || tables
                .successors(rule as usize, own, Symbol::EPSILON)
                .any(|after| after != own && offer((state, after)))
    }
}

fn next_classes(
    tables: &RuleTables,
    rule: usize,
    written: &[(Symbol, ClassSet)],
    boundary: Option<Symbol>,
) -> Vec<NextClasses> {
    let network = &tables.rules[rule];
    let ending = |state: StateId| {
        let can_end = boundary.map_or(network.is_final(state), |boundary| {
            tables
                .successors(rule, state, boundary)
                .any(|last| network.is_final(last))
        });
        if can_end {
            ClassSet::END
        } else {
            ClassSet::NOTHING
        }
    };
    let leading_to = |state: StateId, counts: &dyn Fn(StateId) -> bool| {
        let classes = written
            .iter()
            .filter(|&&(class, _)| tables.successors(rule, state, class).any(counts));
        classes.fold(ending(state), |all, &(_, bit)| all | bit)
    };
    let mut allowed: Vec<ClassSet> = network
        .states()
        .map(|state| leading_to(state, &|_| true))
        .collect();
    // What is allowed after an insertion is allowed before it.
    let mut has_grown = true;
    while std::mem::take(&mut has_grown) {
        for state in network.states().rev() {
            let widened = tables
                .successors(rule, state, Symbol::EPSILON)
                .fold(allowed[state as usize], |all, after| {
                    all | allowed[after as usize]
                });
            has_grown |= std::mem::replace(&mut allowed[state as usize], widened) != widened;
        }
    }
    let widest = allowed
        .iter()
        .fold(ClassSet::NOTHING, |all, &own| all | own);
    let of_state = |state: StateId| {
        let has_demand = allowed[state as usize] != widest;
        let releasing = if has_demand {
            leading_to(state, &|next| allowed[next as usize] == widest)
        } else {
            widest
        };
        NextClasses {
            allowed: allowed[state as usize],
            releasing,
            has_demand,
        }
    };
    network.states().map(of_state).collect()
}
