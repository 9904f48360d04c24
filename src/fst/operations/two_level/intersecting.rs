//! Intersecting composition (Karttunen 1994): a lexicon is composed with the intersection of rules,
//! which is far too large to be built by itself.
//!
//! A deletion in the lexicon and an insertion by the rules may come in either order, and both orders
//! are kept, as in HFST.

use super::BOUNDARY;
use super::loose_rules::{LooseRules, envelope};
use super::rule_set::RuleSet;
use super::rule_tables::RuleTables;
use super::viability::Viability;
use crate::editing::{NamedLabel, NamedSymbol};
use crate::flags::is_flag;
use crate::network::alphabet::Alphabet;
use crate::operations::normalize::as_built;
use crate::operations::trim::trimmed;
use crate::operations::unfolding::{Unfolded, Written};
use crate::tables::pair_table::PairTable;
use crate::{
    Arc, AsBuilt, Engine, Free, Graph, Joint, Label, Network, Result, StateId, Symbol, Weight,
    parallel,
};

impl Engine {
    /// Relates u to s if the lexicon relates u to l, and all rules accept one string of pairs with the
    /// sides l and s. Flags that no rule knows pass unseen. If the rules know [`BOUNDARY`], they read
    /// it before and after l.
    pub fn compose_intersect(&self, lexicon: &Network, rules: &[Network]) -> Result<Network> {
        self.minimize_owned(self.as_built().compose_intersect(lexicon, rules)?)
    }

    /// Deterministic if that is cheap, and in any case without `0:0` arcs.
    fn as_rules(&self, rules: &[Network]) -> Result<Vec<Network>> {
        let prepare = |rule: &Network| match rule.is_deterministic() {
            true => Ok(rule.clone()),
            false => self.remove_epsilons(&self.minimize_if_cheap(rule.clone())?),
        };
        parallel::map(rules, prepare).into_iter().collect()
    }

    fn intersecting_product(&self, lexicon: &Network, rules: &[Network]) -> Result<Network> {
        let lexicon = match lexicon.is_deterministic() {
            true => lexicon.clone(),
            false => self.minimize_if_cheap(lexicon.clone())?,
        };
        let passes = |name: &str| is_flag(name) && !rules.iter().any(|rule| rule.has_symbol(name));
        let has_boundary = rules[0].has_symbol(BOUNDARY);
        let is_hidden = |name: &str| passes(name) || has_boundary && name == BOUNDARY;
        let joint = Joint::hiding([&lexicon].into_iter().chain(rules).collect(), &is_hidden)?;
        let alphabet = joint.alphabet();
        let mut passing = vec![false; alphabet.class_count()];
        passing[Symbol::EPSILON.index()] = true;
        for (name, class) in alphabet.table().names().zip(alphabet.classes()) {
            passing[class.index()] |= passes(name);
        }
        let product = Product {
            alphabet,
            lexicon: &*joint.graph(self, 0)?,
            passing,
            boundary: joint.class_of(BOUNDARY).filter(|_| has_boundary),
        };
        let envelopes = Vec::from_iter(rules.iter().map(envelope));
        let tables = RuleTables::new(self, &joint, &envelopes)?;
        let graph = product
            .build(self, &tables, LooseRules::new(&joint, rules))?
            .graph;
        // The product holds the lexicon several times over, which would cost every later step.
        let leaving_weights = Engine {
            encode_weights: true,
            ..self.clone()
        };
        let smaller = leaving_weights.minimize_if_cheap(as_built(graph, alphabet.clone())?)?;
        Ok(match smaller.has_weights() {
            true => Network::new(
                trimmed(Graph::clone(smaller.graph())),
                smaller.alphabet().clone(),
            ),
            false => smaller,
        })
    }
}

impl AsBuilt<'_> {
    pub fn compose_intersect(self, lexicon: &Network, rules: &[Network]) -> Result<Network> {
        if rules.is_empty() {
            return Ok(lexicon.clone());
        }
        let loose =
            |rules: &[Network]| rules.iter().filter(|rule| !rule.is_deterministic()).count();
        let forwards = self.engine.as_rules(rules)?;
        if loose(&forwards) > 0 {
            // Builds reverse their rules, and then it is from the right that they leave no choice.
            let reversed = rules.iter().map(|rule| self.reverse(rule));
            let backwards = self
                .engine
                .as_rules(&reversed.collect::<Result<Vec<_>>>()?)?;
            if loose(&backwards) < loose(&forwards) {
                let product = self
                    .engine
                    .intersecting_product(&self.reverse(lexicon)?, &backwards)?;
                return self.reverse(&product);
            }
        }
        self.engine.intersecting_product(lexicon, &forwards)
    }

    /// The same with the rules above the lexicon, whose upper side is their surface.
    pub fn intersect_compose(self, rules: &[Network], lexicon: &Network) -> Result<Network> {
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
    alphabet: &'a Alphabet,
    lexicon: &'a Graph,
    /// The classes that the rules do not see.
    passing: Vec<bool>,
    boundary: Option<Symbol>,
}

impl Product<'_> {
    /// The lexicon's states move up by one, for a state before the first boundary. One more stands
    /// after the second.
    fn build(&self, engine: &Engine, tables: &RuleTables, loose: LooseRules) -> Result<Unfolded> {
        let after = self.lexicon.states().end + 1;
        let viability = Viability::new(tables, self.lexicon, &self.passing, self.boundary);
        let mut rules = RuleSet::new(tables, loose, viability);
        let mut table = PairTable::keyed_by_first(after as usize + 1);
        engine.unfold(self.lexicon, &mut |number, graph| {
            let (place, tuple) = table.pair(number);
            let state = place.checked_sub(1).filter(|_| place != after);
            if let Some(state) = state {
                self.add_arcs(state, tuple, &mut rules, &mut table, graph);
            }
            let word_end = state.and_then(|state| self.lexicon.final_weight(state));
            match self.boundary {
                Some(boundary) if place == 0 || word_end.is_some() => {
                    for (pair, weight) in rules.moves(tuple, boundary).map(|index| rules.at(index))
                    {
                        graph.push_arc(
                            Label::new(Symbol::EPSILON, pair.label.lower()),
                            table.state(if place == 0 { 1 } else { after }, pair.target),
                            weight + word_end.unwrap_or_default(),
                        );
                    }
                }
                None if place == 0 => graph.push_arc(Label::EPSILON, table.state(1, tuple), Free),
                _ => {}
            }
            let ending = match self.boundary {
                Some(_) => (place == after).then_some(Weight::ZERO),
                None => word_end,
            };
            Written {
                ending: ending.and_then(|own| Some(own + rules.ending(tuple)?)),
                count: table.len(),
                kept: table.len() + rules.size(),
            }
        })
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
            let viability = &mut rules.viability;
            viability.can_step(state, tuple).then_some(())?;
            table.state_if(state + 1, tuple, || viability.can_end(state, tuple))
        };
        let insertion = (Arc::new(Label::EPSILON, state), Weight::ZERO);
        let own = self.lexicon.weighted_arcs(state).map(|arc| (arc, true));
        for ((arc, weight), is_own) in own.chain([(insertion, false)]) {
            if is_own && self.passing[arc.label.lower().index()] {
                viable(rules, arc.target, tuple)
                    .into_iter()
                    .for_each(|target| graph.push_arc(arc.label, target, weight));
                continue;
            }
            for index in rules.moves(tuple, arc.label.lower()) {
                let (pair, more) = rules.at(index);
                if let Some(target) = viable(rules, arc.target, pair.target) {
                    chain(self.alphabet, arc.label, pair.label, |label| {
                        graph.push_arc(label, target, weight + more)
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
