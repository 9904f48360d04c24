//! Intersecting composition (Karttunen 1994): a lexicon is composed with the intersection of rules,
//! which is far too large to be built by itself.
//!
//! A deletion in the lexicon and an insertion by the rules may come in either order, and both orders
//! are kept, as in HFST.

use super::BOUNDARY;
use super::rule_set::RuleSet;
use super::rule_tables::RuleTables;
use super::viability::Viability;
use crate::editing::{NamedLabel, NamedSymbol};
use crate::flags::is_flag;
use crate::network::alphabet::Alphabet;
use crate::tables::pair_table::PairTable;
use crate::{Arc, Engine, Graph, Joint, Label, Network, Result, StateId, Symbol, is_weight};

impl Engine {
    /// Relates u to s if the lexicon relates u to l, and all rules accept one string of pairs with the
    /// sides l and s. Flags that no rule knows pass unseen. If the rules know [`BOUNDARY`], they read
    /// it before and after l.
    pub fn compose_intersect(&self, lexicon: &Network, rules: &[Network]) -> Result<Network> {
        if rules.is_empty() {
            return self.minimize(lexicon);
        }
        let deterministic = |rule: &Network| {
            if rule.is_deterministic() {
                Ok(rule.clone())
            } else {
                self.minimize(rule)
            }
        };
        let rules: Vec<Network> = rules.iter().map(deterministic).collect::<Result<_>>()?;
        let lexicon = deterministic(lexicon)?;
        let passes = |name: &str| is_flag(name) && !rules.iter().any(|rule| rule.has_symbol(name));
        let has_boundary = rules[0].has_symbol(BOUNDARY);
        let is_hidden = |name: &str| passes(name) || has_boundary && name == BOUNDARY;
        let joint = Joint::hiding([&lexicon].into_iter().chain(&rules), is_hidden)?;
        let alphabet = joint.alphabet();
        let mut passing = vec![false; alphabet.class_count()];
        passing[Symbol::EPSILON.index()] = true;
        for (name, class) in alphabet.table().names().zip(alphabet.classes()) {
            passing[class.index()] |= passes(name) || is_weight(name);
        }
        let product = Product {
            joint: &joint,
            lexicon: &*joint.graph(self, 0)?,
            passing,
            boundary: joint.class_of(BOUNDARY).filter(|_| has_boundary),
            has_weighted_rules: rules.iter().any(Network::has_weights),
        };
        let graph = product.build(self, &RuleTables::new(self, &joint, &rules)?)?;
        self.finish_product(graph, alphabet.clone())
    }

    /// The same with the rules above the lexicon, whose upper side is their surface.
    pub fn intersect_compose(&self, rules: &[Network], lexicon: &Network) -> Result<Network> {
        let (boundary, nothing) = (NamedSymbol::Named(BOUNDARY), NamedSymbol::Epsilon);
        let inverted = |rule| {
            self.substitute_label(
                &self.invert(rule)?,
                NamedLabel::Pair(nothing, boundary),
                &[NamedLabel::Pair(boundary, nothing)],
            )
        };
        let rules: Vec<Network> = rules.iter().map(inverted).collect::<Result<_>>()?;
        self.invert(&self.compose_intersect(&self.invert(lexicon)?, &rules)?)
    }
}

struct Product<'a> {
    joint: &'a Joint<'a>,
    lexicon: &'a Graph,
    /// The classes that the rules do not see.
    passing: Vec<bool>,
    boundary: Option<Symbol>,
    has_weighted_rules: bool,
}

impl Product<'_> {
    /// The lexicon's states move up by one, for a state before the first boundary. One more stands
    /// after the second.
    fn build(&self, engine: &Engine, tables: &RuleTables) -> Result<Graph> {
        let after = self.lexicon.states().end + 1;
        let viability = (!self.has_weighted_rules)
            .then(|| Viability::new(tables, self.lexicon, &self.passing, self.boundary));
        let mut rules = RuleSet::new(tables, viability);
        let mut table = PairTable::keyed_by_first(after as usize + 1);
        let mut graph =
            Graph::with_capacity(self.lexicon.state_count(), self.lexicon.all_arcs().len());
        while let Some((place, tuple)) = table.pair(graph.state_count()) {
            let state = place.checked_sub(1).filter(|_| place != after);
            if let Some(state) = state {
                self.add_arcs(state, tuple, &mut rules, &mut table, &mut graph);
            }
            let is_at_end = state.is_some_and(|state| self.lexicon.is_final(state));
            match self.boundary {
                Some(boundary) if place == 0 || is_at_end => {
                    for pair in rules.moves(tuple, boundary).map(|index| rules.at(index)) {
                        graph.push_arc(
                            Label::new(Symbol::EPSILON, pair.label.lower()),
                            table.state(if is_at_end { after } else { 1 }, pair.target),
                        );
                    }
                }
                None if place == 0 => graph.push_arc(Label::EPSILON, table.state(1, tuple)),
                _ => {}
            }
            if self.has_weighted_rules {
                for (rule, digit) in rules.digits(tuple) {
                    self.joint.pieces(1 + rule).split(digit.label, |label| {
                        graph.push_arc(label, table.state(place, digit.target))
                    });
                }
            }
            let may_end = if self.boundary.is_some() {
                place == after
            } else {
                is_at_end
            };
            graph.sort_and_close_state(may_end && rules.is_final(tuple));
            engine.check(graph.all_arcs().len() + table.len() + rules.size())?;
        }
        Ok(graph)
    }

    /// Adds the moves within a word.
    fn add_arcs(
        &self,
        state: StateId,
        tuple: StateId,
        rules: &mut RuleSet,
        table: &mut PairTable,
        graph: &mut Graph,
    ) {
        let mut viable = |rules: &mut RuleSet, state: StateId, tuple: StateId| {
            let Some(viability) = &mut rules.viability else {
                return Some(table.state(state + 1, tuple));
            };
            viability.can_step(state, tuple).then_some(())?;
            table.find(state + 1, tuple).or_else(|| {
                viability
                    .can_end(state, tuple)
                    .then(|| table.state(state + 1, tuple))
            })
        };
        let insertion = Arc::new(Label::EPSILON, state);
        for (arc, is_own) in self
            .lexicon
            .arcs(state)
            .iter()
            .map(|arc| (arc, true))
            .chain([(&insertion, false)])
        {
            if is_own && self.passing[arc.label.lower().index()] {
                viable(rules, arc.target, tuple)
                    .into_iter()
                    .for_each(|target| graph.push_arc(arc.label, target));
                continue;
            }
            for index in rules.moves(tuple, arc.label.lower()) {
                let pair = rules.at(index);
                if let Some(target) = viable(rules, arc.target, pair.target) {
                    chain(self.joint.alphabet(), arc.label, pair.label, |label| {
                        graph.push_arc(label, target)
                    });
                }
            }
        }
    }
}

/// Gives the labels of one label followed by another that reads what it writes.
#[inline]
fn chain(alphabet: &Alphabet, first: Label, second: Label, mut emit: impl FnMut(Label)) {
    if second.is_identity() {
        emit(first);
    } else if first.is_identity() {
        emit(second);
    } else if first.is_different() && second.is_different() && alphabet.size(first.upper()) == 2 {
        emit(Label::identity(first.upper()));
    } else {
        alphabet.all_pairs(first.upper(), second.lower(), emit);
    }
}
