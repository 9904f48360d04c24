//! Taking a set of parallel rules apart into what they do and what they watch for.
//!
//! Rules of a group that act alike are joined here, so a long list of replacements in one
//! context costs no more to compile than one replacement.

use std::iter::zip;
use std::mem::discriminant;

use super::contexts::Operands;
use super::reader::Tape;
use super::{
    Context, Direction, Mapping, Replacement, RuleGroup, Strategy, WORD_EDGE, replacements,
};
use fst::{Engine, Error, Network, Result, Side};

/// The kinds of replacement.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Action {
    /// Of a non-empty match that has no rivals.
    Plain,
    Longest,
    Shortest,
    /// Of the empty string, at most once at a position.
    DottedInsertion,
    /// Of the empty string, any number of times.
    FreeInsertion,
}

/// A kind of replacement, and whether it moves on from the position at which dotted rules insert.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Deed {
    pub action: Action,
    pub advances: bool,
}

/// The kinds of match that must not be passed over.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Watch {
    Obligatory,
    /// With the kind of replacement that it would have been.
    Directed(Action),
    OptionalDirected(Action),
}

/// A network of one kind, for one group of contexts.
pub(super) struct Part<Kind> {
    pub kind: Kind,
    pub group: usize,
    /// Directed matches compete only within a team. There is one, unless rules are independent.
    pub team: usize,
    /// Its place among the operands.
    pub operand: usize,
}

pub(super) struct Parts {
    pub operands: Operands,
    pub actions: Vec<Part<Deed>>,
    pub watches: Vec<Part<Watch>>,
    /// The groups in whose contexts a dotted insertion is obligatory.
    pub must_insert: Vec<usize>,
    /// For each group, the tape that its right contexts read.
    pub right_tapes: Vec<Tape>,
    /// The side on which directed rules match.
    pub directed_side: Side,
    /// The side whose positions the dotted rules count, if there are any.
    pub dotted_side: Option<Side>,
    /// Whether all networks are reversed, to run right-to-left rules from the left.
    pub mirrored: bool,
    /// Whether `.#.` is itself replaced or written, as an ordinary symbol.
    pub maps_edge: bool,
    team_count: usize,
}

impl Parts {
    pub fn new(engine: &Engine, groups: &[RuleGroup]) -> Result<Parts> {
        let (directed_side, mirrored) = common_direction(groups)?;
        let mut parts = Parts {
            operands: Operands::new(engine)?,
            actions: Vec::new(),
            watches: Vec::new(),
            must_insert: Vec::new(),
            right_tapes: Vec::new(),
            directed_side,
            dotted_side: dotted_side(groups)?,
            mirrored,
            maps_edge: false,
            team_count: 0,
        };
        for group in with_joined_groups(groups) {
            parts.add_group(engine, group)?;
        }
        Ok(parts)
    }

    fn add_group(&mut self, engine: &Engine, mut rules: RuleGroup) -> Result<()> {
        let mut tapes = rules.sides.tapes();
        if self.mirrored {
            tapes.reverse();
            for [left, right] in &mut rules.contexts {
                (*left, *right) = (engine.reverse(right)?, engine.reverse(left)?);
            }
        }
        self.right_tapes.push(tapes[1]);
        let group = self.operands.add_group(engine, &rules.contexts, tapes)?;
        let (mut actions, mut watches) = (Vec::new(), Vec::new());
        for rule in &rules.replacements {
            let (relation, matched) = rule.relation_and_matches(engine)?;
            self.maps_edge |= relation.has_symbol(WORD_EDGE);
            let matches_nothing = matched[0].is_final(0);
            if matches_nothing && rule.dotted && !rule.arrow.optional {
                self.must_insert.push(group);
            }
            let is_alone = !engine.rules_compete && rule.arrow.strategy != Strategy::Everywhere;
            self.team_count += usize::from(is_alone);
            let team = if is_alone { self.team_count } else { 0 };
            for (deed, relation) in self.deeds(engine, rule, relation, matches_nothing)? {
                actions.push(((deed, team), relation));
            }
            if let Some(watch) = rule.watch() {
                watches.extend(matched.into_iter().map(|matched| ((watch, team), matched)));
            }
        }
        let actions = self.join(engine, group, actions)?;
        let watches = self.join(engine, group, watches)?;
        self.actions.extend(actions);
        self.watches.extend(watches);
        Ok(())
    }

    /// A rule's relation, divided by what its paths do.
    fn deeds(
        &self,
        engine: &Engine,
        rule: &Replacement,
        relation: Network,
        matches_nothing: bool,
    ) -> Result<Vec<(Deed, Network)>> {
        let deed = |action, advances| Deed { action, advances };
        let mut deeds = vec![(deed(rule.action(), true), relation)];
        if matches_nothing {
            let insertion = if rule.dotted {
                Action::DottedInsertion
            } else {
                Action::FreeInsertion
            };
            let [empty, other] = split_by_length(engine, &deeds[0].1, rule.input_side())?;
            deeds = vec![(deed(insertion, false), empty), (deeds[0].0, other)];
        }
        if let Some(side) = self.dotted_side.filter(|&side| side != rule.input_side()) {
            for (Deed { action, .. }, relation) in std::mem::take(&mut deeds) {
                let [empty, other] = split_by_length(engine, &relation, side)?;
                deeds.extend([(deed(action, false), empty), (deed(action, true), other)]);
            }
        }
        Ok(deeds)
    }

    /// One part for each kind and team, from the union of its networks.
    fn join<Kind: Copy + PartialEq>(
        &mut self,
        engine: &Engine,
        group: usize,
        mut networks: Vec<((Kind, usize), Network)>,
    ) -> Result<Vec<Part<Kind>>> {
        let mut parts = Vec::new();
        while let Some(&((kind, team), _)) = networks.first() {
            let alike: Vec<Network> = networks
                .extract_if(.., |(other, _)| *other == (kind, team))
                .map(|(_, network)| network)
                .collect();
            let mut union = engine.union(&alike)?;
            if self.mirrored {
                union = engine.reverse(&union)?;
            }
            let operand = self.operands.add(union);
            parts.push(Part {
                kind,
                group,
                team,
                operand,
            });
        }
        Ok(parts)
    }
}

/// Gives one group the contexts of all that make the same replacements, if they look back without
/// bound: the path then need not record which of them allows a replacement.
fn with_joined_groups(groups: &[RuleGroup]) -> Vec<RuleGroup> {
    let is_unbounded = |group: &RuleGroup| group.contexts.iter().flatten().any(Network::is_cyclic);
    let (mut unbounded, mut joined): (Vec<_>, Vec<_>) =
        groups.iter().cloned().partition(is_unbounded);
    while let Some(mut group) = unbounded.pop() {
        let is_alike = |other: &mut RuleGroup| {
            let mut pairs = other.replacements.iter().zip(&group.replacements);
            other.sides == group.sides
                && other.replacements.len() == group.replacements.len()
                && pairs.all(|(one, other)| one.is_undirected_clone_of(other))
        };
        let contexts: Vec<Context> = unbounded
            .extract_if(.., is_alike)
            .flat_map(|other| other.contexts)
            .collect();
        group.contexts.extend(contexts);
        joined.push(group);
    }
    joined
}

/// The side that the directed rules read, and whether they go from right to left.
fn common_direction(groups: &[RuleGroup]) -> Result<(Side, bool)> {
    use Strategy::{Everywhere, RightmostLongest, RightmostShortest};
    let directed = replacements(groups).filter(|rule| rule.arrow.strategy != Everywhere);
    let directions = directed.map(|rule| {
        let from_right = matches!(rule.arrow.strategy, RightmostLongest | RightmostShortest);
        (rule.input_side(), from_right)
    });
    let demand = "directed rules in parallel must read the same side from the same end";
    Ok(shared_by_all(directions, demand)?.unwrap_or((Side::Upper, false)))
}

fn dotted_side(groups: &[RuleGroup]) -> Result<Option<Side>> {
    let dotted = replacements(groups).filter(|rule| rule.dotted);
    let demand = "dotted rules in parallel must point the same way";
    shared_by_all(dotted.map(Replacement::input_side), demand)
}

/// The one value that rules have, if any has one. It is an error to break the `demand` that they agree.
fn shared_by_all<T: PartialEq>(
    mut values: impl Iterator<Item = T>,
    demand: &str,
) -> Result<Option<T>> {
    let first = values.next();
    if values.any(|value| Some(value) != first) {
        let message = format!("{demand}; compose them with `.o.` instead");
        return Err(Error::Unsuitable(message));
    }
    Ok(first)
}

/// The paths of `relation` that have nothing on `side`, and the others.
fn split_by_length(engine: &Engine, relation: &Network, side: Side) -> Result<[Network; 2]> {
    let engine = engine.literal();
    let restrict = |strings: &Network| match side {
        Side::Upper => engine.compose(strings, relation),
        Side::Lower => engine.compose(relation, strings),
    };
    Ok([
        restrict(&Network::empty_string())?,
        restrict(&engine.plus(&Network::any_symbol())?)?,
    ])
}

impl Replacement {
    fn is_undirected_clone_of(&self, other: &Replacement) -> bool {
        let manner = |rule: &Replacement| (rule.arrow, rule.dotted, discriminant(&rule.mapping));
        let mut networks = zip(self.mapping.operands(), other.mapping.operands());
        self.arrow.strategy == Strategy::Everywhere
            && manner(self) == manner(other)
            && networks.all(|(one, other)| one.is_clone_of(other))
    }

    fn input_side(&self) -> Side {
        if self.arrow.direction == Direction::Up {
            Side::Lower
        } else {
            Side::Upper
        }
    }

    fn action(&self) -> Action {
        match self.arrow.strategy {
            Strategy::Everywhere => Action::Plain,
            Strategy::LeftmostLongest | Strategy::RightmostLongest => Action::Longest,
            Strategy::LeftmostShortest | Strategy::RightmostShortest => Action::Shortest,
        }
    }

    fn watch(&self) -> Option<Watch> {
        match (self.arrow.strategy, self.arrow.optional) {
            (Strategy::Everywhere, true) => None,
            (Strategy::Everywhere, false) => Some(Watch::Obligatory),
            (_, true) => Some(Watch::OptionalDirected(self.action())),
            (_, false) => Some(Watch::Directed(self.action())),
        }
    }

    /// What one replacement does, and the languages that call for it, that of the input first.
    pub(super) fn relation_and_matches(&self, engine: &Engine) -> Result<(Network, Vec<Network>)> {
        let language = |network: &Network| engine.project(network, Side::Upper);
        let written = |network: &Network| engine.project(network, Side::Lower);
        let (relation, upper, lower) = match &self.mapping {
            Mapping::Pair(upper, lower) => (
                engine.cross_product(upper, &written(lower)?)?,
                language(upper)?,
                written(lower)?,
            ),
            Mapping::Transducer(relation) => (
                engine.minimize(relation)?,
                language(relation)?,
                written(relation)?,
            ),
            Mapping::Markup(matched, [before, after]) => {
                let inserted = |mark: &Network| {
                    engine.cross_product(&Network::empty_string(), &written(mark)?)
                };
                let matched = language(matched)?;
                let mut relation =
                    engine.concatenate(&[inserted(before)?, matched.clone(), inserted(after)?])?;
                if self.arrow.direction == Direction::Up {
                    relation = engine.invert(&relation)?;
                }
                return Ok((relation, vec![engine.unweighted(&matched)?]));
            }
        };
        let (upper, lower) = (engine.unweighted(&upper)?, engine.unweighted(&lower)?);
        let matched = match self.arrow.direction {
            Direction::Down => vec![upper],
            Direction::Up => vec![lower],
            Direction::Both => vec![upper, lower],
        };
        Ok((relation, matched))
    }
}
