//! The contexts in which a rule changes a tag, read off its network.
//!
//! Take the sentences that the rule reads, each with one of its changes marked, and make that language
//! minimal. Walking back from a mark, the set of states that lead to it grows until it is all of them,
//! and then nothing further left matters. Walking on, a state is reached that accepts anything. If both
//! happen within a few words, the rule is *local*: a short list of patterns says all that it does.

use crate::{Class, Inventory, Tag, grouped};
use fst::{Engine, Label, Network, NetworkBuilder, PlainNetwork, Result, StateId, Symbol};

/// How many words a pattern may look to each side.
pub const REACH: usize = 3;
/// A class and a tag for each word of a pattern.
pub const SLOTS: usize = 2 * (2 * REACH + 1);
/// The slot of the tag that is changed.
pub const CENTRE: usize = 2 * REACH + 1;
/// A rule with more is better run as a table.
const MOST_PATTERNS: usize = 32;

/// A rule writes `to` wherever every slot has one of its numbers: classes in the even slots, tags in the odd.
#[derive(Clone)]
pub struct Pattern {
    /// `None` allows anything. [`Class::END`] is the edge of the sentence.
    pub slots: [Option<Vec<u16>>; SLOTS],
    pub from: Tag,
    pub to: Tag,
}

/// What an arc of the marked language reads.
enum Reading {
    Classes(Vec<u16>),
    Tags(Vec<u16>),
    Change(Tag, Tag),
}

/// The minimal marked language.
struct Marked {
    readings: Vec<Reading>,
    /// For each state and reading, the next state.
    next: Vec<Vec<Option<StateId>>>,
    minimal: PlainNetwork,
}

/// The patterns of a rule that reads `[Class Tag]*` and changes only tags; `None` if it is not local.
pub fn patterns(
    engine: &Engine,
    inventory: &Inventory,
    rule: &Network,
) -> Result<Option<Vec<Pattern>>> {
    let marked = Marked::new(engine, inventory, &engine.expand(rule)?)?;
    Ok(marked.and_then(|marked| marked.patterns()))
}

impl Marked {
    fn new(engine: &Engine, inventory: &Inventory, rule: &PlainNetwork) -> Result<Option<Marked>> {
        let mut steps = vec![Vec::new(); rule.symbol_count()];
        let mut changes = Vec::new();
        let tag = |symbol: Symbol| {
            let name = symbol.is_named().then(|| rule.name(symbol))?;
            inventory.tag_with_symbol(name)
        };
        for (source, arc) in rule.graph().arcs_with_sources() {
            let (upper, lower) = (arc.label.upper(), arc.label.lower());
            steps[upper.index()].push((source, arc.target));
            if upper != lower || !upper.is_named() {
                let Some(tags) = tag(upper).zip(tag(lower)) else {
                    return Ok(None);
                };
                changes.push((tags, (source, arc.target)));
            }
        }
        // Symbols with the same arcs are read as one.
        let groups = |names: &mut dyn Iterator<Item = &str>| {
            let steps_of = |symbol: Symbol| &steps[symbol.index()][..];
            let all = names.map(|name| rule.find(name).map_or(&[][..], steps_of));
            grouped(all.zip(0..).skip(1)).into_iter()
        };
        let classes = groups(&mut inventory.class_symbols())
            .map(|(steps, group)| (steps, Reading::Classes(group)));
        let tags = groups(&mut inventory.tag_symbols())
            .map(|(steps, group)| (steps, Reading::Tags(group)));
        let changes = grouped(changes);
        let changes = changes
            .iter()
            .map(|((from, to), steps)| (&steps[..], Reading::Change(*from, *to)));

        // One copy of the rule for before the mark, and one for after.
        let (mut builder, mut readings) = (NetworkBuilder::new(), Vec::new());
        let after = rule.state_count() as StateId;
        for (steps, reading) in classes.chain(tags).chain(changes) {
            let label = Label::identity(builder.symbol(&readings.len().to_string())?);
            for &(source, target) in steps {
                if let Reading::Change(..) = reading {
                    builder.add_arc(source, label, target + after);
                } else {
                    builder.add_arc(source, label, target);
                    builder.add_arc(source + after, label, target + after);
                }
            }
            readings.push(reading);
        }
        for state in rule.states().filter(|&state| rule.is_final(state)) {
            builder.set_final(state + after);
        }
        let minimize = |engine: &Engine| engine.expand(&engine.minimize(&builder.finish())?);
        let Some(minimal) = engine.within(100_000, minimize)? else {
            return Ok(None);
        };
        let mut next = vec![vec![None; readings.len()]; minimal.state_count()];
        for (source, arc) in minimal.graph().arcs_with_sources() {
            let reading: usize = minimal.name(arc.label.upper()).parse().unwrap_or_default();
            next[source as usize][reading] = Some(arc.target);
        }
        Ok(Some(Marked {
            readings,
            next,
            minimal,
        }))
    }

    /// The readings that can stand in a slot, with their numbers.
    fn groups(&self, slot: usize) -> impl Iterator<Item = (usize, &[u16])> {
        let readings = self.readings.iter().enumerate();
        readings.filter_map(move |(reading, kind)| match (kind, slot % 2) {
            (Reading::Classes(group), 0) | (Reading::Tags(group), 1) => Some((reading, &group[..])),
            _ => None,
        })
    }

    fn step(&self, state: Option<StateId>, reading: usize) -> Option<StateId> {
        self.next[state? as usize][reading]
    }

    /// The states that are reached from one without a mark: those before a class, and those before a tag.
    /// `None` stands for a dead end.
    fn reached(&self, state: StateId, slot: usize) -> [Vec<Option<StateId>>; 2] {
        let (mut reached, mut waiting) = ([Vec::new(), Vec::new()], vec![(Some(state), slot % 2)]);
        while let Some((state, side)) = waiting.pop() {
            if !reached[side].contains(&state) {
                reached[side].push(state);
                for (reading, _) in self.groups(side) {
                    waiting.push((self.step(state, reading), 1 - side));
                }
            }
        }
        reached
    }

    fn patterns(&self) -> Option<Vec<Pattern>> {
        let before = self.reached(0, 0);
        let mut found = Vec::new();
        for (reading, kind) in self.readings.iter().enumerate() {
            let &Reading::Change(from, to) = kind else {
                continue;
            };
            let with_target = |&state| Some((self.step(state, reading)?, state));
            for (target, states) in grouped(before[1].iter().filter_map(with_target)) {
                let mut blank = Pattern {
                    slots: Default::default(),
                    from,
                    to,
                };
                blank.slots[CENTRE] = Some(vec![from.0]);
                let mut lefts = Vec::new();
                self.leftwards(&before, states, CENTRE, blank, &mut lefts)?;
                for left in lefts {
                    self.rightwards(target, CENTRE + 1, left, &mut found)?;
                }
            }
        }
        Some(found)
    }

    /// `states` are those just before `slot` from which the pattern so far leads to the mark.
    fn leftwards(
        &self,
        all: &[Vec<Option<StateId>>; 2],
        states: Vec<Option<StateId>>,
        slot: usize,
        pattern: Pattern,
        found: &mut Vec<Pattern>,
    ) -> Option<()> {
        if states.len() == all[slot % 2].len() {
            return add(found, pattern);
        }
        let earlier = slot.checked_sub(1)?;
        if slot.is_multiple_of(2) && states.contains(&Some(0)) {
            add(found, pattern.with(slot - 2, vec![Class::END.0]))?;
        }
        let ways = self.groups(earlier).filter_map(|(reading, group)| {
            let mut sources = all[earlier % 2].clone();
            sources.retain(|&state| states.contains(&self.step(state, reading)));
            (!sources.is_empty()).then_some((sources, group))
        });
        grouped(ways).into_iter().try_for_each(|(sources, groups)| {
            let pattern = pattern.with(earlier, groups.concat());
            self.leftwards(all, sources, earlier, pattern, found)
        })
    }

    /// `state` is the one just before `slot`.
    fn rightwards(
        &self,
        state: StateId,
        slot: usize,
        pattern: Pattern,
        found: &mut Vec<Pattern>,
    ) -> Option<()> {
        let is_final =
            |state: &Option<StateId>| state.is_some_and(|state| self.minimal.is_final(state));
        if self.reached(state, slot)[0].iter().all(is_final) {
            return add(found, pattern);
        }
        (slot < SLOTS).then_some(())?;
        if is_final(&Some(state)) {
            add(found, pattern.with(slot, vec![Class::END.0]))?;
        }
        let way = |(reading, group)| Some((self.step(Some(state), reading)?, group));
        let ways = grouped(self.groups(slot).filter_map(way));
        ways.into_iter().try_for_each(|(target, groups)| {
            self.rightwards(target, slot + 1, pattern.with(slot, groups.concat()), found)
        })
    }
}

impl Pattern {
    fn with(&self, slot: usize, numbers: Vec<u16>) -> Pattern {
        let mut pattern = self.clone();
        pattern.slots[slot] = Some(numbers);
        pattern
    }
}

fn add(found: &mut Vec<Pattern>, pattern: Pattern) -> Option<()> {
    (found.len() < MOST_PATTERNS).then(|| found.push(pattern))
}
