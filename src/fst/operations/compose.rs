//! Composition.
//!
//! The operand with fewer arcs per state *drives*: each of its arcs looks up its partners in the
//! other operand, which stays in its own few classes. A lexicon thus meets a rule at one table
//! lookup per arc, whichever of them is on top.
//!
//! Between two matched symbols, the upper operand's `a:0` arcs come before the lower one's `0:b`
//! arcs. That filter gives each pair of paths one result path, and makes composition associative
//! on paths as well as on relations, so cascades can be regrouped freely.

use super::flags::is_flag;
use super::joint::Pieces;
use super::normalize::as_built;
use super::trim::trimmed;
use super::unfolding::{Unfolded, Written};
use crate::network::alphabet::Alphabet;
use crate::tables::arc_index::{ArcIndex, IndexedArcs};
use crate::tables::next_symbols::{END, NextSymbols, Step};
use crate::tables::pair_table::PairTable;
use crate::{
    Arc, AsBuilt, Cost, Engine, Free, Graph, Joint, Label, Network, Result, Shared, Side, StateId,
    Symbol, Weight,
};

impl AsBuilt<'_> {
    /// Without dead ends.
    pub fn compose(self, upper: &Network, lower: &Network) -> Result<Network> {
        let (product, alphabet) = self.engine.product(upper, lower)?;
        as_built(trimmed(product.graph), alphabet)
    }
}

impl Engine {
    /// `upper .o. lower`
    pub fn compose(&self, upper: &Network, lower: &Network) -> Result<Network> {
        let (product, alphabet) = self.product(upper, lower)?;
        self.finish_unfolded(product, alphabet)
    }

    /// The composition as it comes, with dead ends and nondeterminism.
    pub(crate) fn product(
        &self,
        upper: &Network,
        lower: &Network,
    ) -> Result<(Unfolded, Shared<Alphabet>)> {
        let passes = |name: &str| self.flag_is_epsilon && is_flag(name);
        let hides_flags = self.composes_flags_apart();
        let joint = Joint::hiding(vec![upper, lower], &|name| hides_flags && is_flag(name))?;
        let alphabet = joint.alphabet();
        let mut passing = vec![false; alphabet.class_count()];
        passing[Symbol::EPSILON.index()] = true;
        for (name, class) in alphabet.table().names().zip(alphabet.classes()) {
            passing[class.index()] |= passes(name);
        }
        let pieces = [joint.pieces(0), joint.pieces(1)];
        let arcs = [
            pieces[0].arc_estimate(upper.graph()),
            pieces[1].arc_estimate(lower.graph()),
        ];
        let lower_drives = arcs[1] * upper.state_count() < arcs[0] * lower.state_count();
        let (driver, probed) = if lower_drives { (1, 0) } else { (0, 1) };
        let networks = [upper, lower];
        let own_classes = joint.own_classes(probed);
        let is_known = |class: Symbol| match class.index() {
            index if index >= networks[probed].alphabet().class_count() => false,
            _ => class.is_named() || networks[probed].has_unknown(),
        };
        let probed_flags = (1..alphabet.class_count())
            .filter(|&class| passing[class] && is_known(own_classes[class]))
            .map(Symbol::from_index)
            .collect();
        let probed_graph = if lower_drives {
            Shared::new(upper.graph().map_labels(Label::inverted))
        } else {
            lower.graph().clone()
        };
        let product = Product {
            engine: self,
            alphabet,
            driver: &*pieces[driver].relabel(self, networks[driver].graph())?,
            probed: &probed_graph,
            probed_class_count: networks[probed].alphabet().class_count(),
            pieces: &pieces[probed],
            own_classes,
            passing,
            probed_flags,
        };
        let unfolded = match (lower_drives, upper.has_weights() || lower.has_weights()) {
            (false, false) => product.build::<false, Free>()?,
            (true, false) => product.build::<true, Free>()?,
            (false, true) => product.build::<false, Weight>()?,
            (true, true) => product.build::<true, Weight>()?,
        };
        Ok((unfolded, alphabet.clone()))
    }
}

/// Which operand has moved alone since the last matched symbol, as far as that bars anything.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Filter {
    Free,
    /// The driver may not move alone.
    ProbedMoved,
    /// The probed operand may not move alone.
    DriverMoved,
}

impl Filter {
    const ALL: [Filter; 3] = [Filter::Free, Filter::ProbedMoved, Filter::DriverMoved];
}

/// Labels are handled as if the driver were on top, and turned over where it is not.
struct Product<'a> {
    engine: &'a Engine,
    alphabet: &'a Alphabet,
    /// In joint classes.
    driver: &'a Graph,
    /// In its own classes, with the shared tape on the upper side.
    probed: &'a Graph,
    probed_class_count: usize,
    pieces: &'a Pieces<'a>,
    own_classes: Vec<Symbol>,
    /// The joint classes that cross the shared tape unmatched: epsilon, and maybe flags.
    passing: Vec<bool>,
    /// The passing flags that the probed operand knows.
    probed_flags: Vec<Symbol>,
}

/// The states of the result so far.
struct Pairs<'a> {
    table: PairTable,
    driver_next: NextSymbols<'a>,
    probed_next: NextSymbols<'a>,
    /// Stands for all the driver's final states that cost nothing, once it can make no more moves.
    ended_driver: Option<StateId>,
}

impl Pairs<'_> {
    /// The state for a pair, unless the two cannot agree on what comes next.
    #[inline(always)]
    fn state(&mut self, driver: StateId, probed: StateId, filter: Filter) -> Option<StateId> {
        let expected = self.probed_next.of(probed);
        let can_go_on = expected == self.probed_next.everything()
            || expected & self.driver_next.of(driver) != 0;
        let packed = probed * Filter::ALL.len() as u32 + filter as u32;
        if can_go_on {
            Some(self.table.state(driver, packed))
        } else {
            None
        }
    }
}

#[inline(always)]
fn turn<const TURNED: bool>(label: Label) -> Label {
    if TURNED { label.inverted() } else { label }
}

impl Product<'_> {
    fn build<const TURNED: bool, C: Cost>(&self) -> Result<Unfolded> {
        let bounds = (
            self.driver.state_count(),
            self.probed.state_count() * Filter::ALL.len(),
        );
        let mut pairs = Pairs {
            table: PairTable::new(bounds, self.driver.size() + self.probed.size()),
            driver_next: self.driver_next(if TURNED { Side::Upper } else { Side::Lower }),
            probed_next: self.probed_next(),
            ended_driver: None,
        };
        let mut index = ArcIndex::new(self.probed, self.probed_class_count);
        self.engine.unfold(self.driver, &mut |state, graph| {
            let (driver, packed) = pairs.table.pair(state);

            let (probed, filter) = (
                packed / Filter::ALL.len() as u32,
                Filter::ALL[packed as usize % Filter::ALL.len()],
            );
            self.add_arcs::<TURNED, C>(
                (driver, probed),
                index.state(probed),
                filter,
                &mut pairs,
                graph,
            );
            let endings = self
                .driver
                .ending::<C>(driver)
                .zip(self.probed.ending(probed));
            Written {
                ending: endings.map(|(one, other)| (one + other).weight()),
                count: pairs.table.len(),
                kept: 0,
            }
        })
    }

    fn driver_next(&self, shared: Side) -> NextSymbols<'_> {
        let classes = self.own_classes.iter().zip(&self.passing);
        let steps = classes.map(|(&class, &passes)| Step { class, passes });
        NextSymbols::new(self.driver, shared, steps)
    }

    fn probed_next(&self) -> NextSymbols<'_> {
        let mut passing = vec![false; self.probed_class_count];
        for flag in self.probed_flags.iter().chain([&Symbol::EPSILON]) {
            passing[self.own_classes[flag.index()].index()] = true;
        }
        let classes = (0..self.probed_class_count).map(Symbol::from_index);
        let steps = classes
            .zip(passing)
            .map(|(class, passes)| Step { class, passes });
        NextSymbols::new(self.probed, Side::Upper, steps)
    }

    #[inline(always)]
    fn add_arcs<const TURNED: bool, C: Cost>(
        &self,
        (driver, probed): (StateId, StateId),
        partners: IndexedArcs,
        filter: Filter,
        pairs: &mut Pairs,
        graph: &mut Graph,
    ) {
        let tristate = self.engine.compose_tristate;
        let insertions = partners.reading(Symbol::EPSILON);
        let probed_can_pass = !insertions.is_empty() || !self.probed_flags.is_empty();
        let after_driver = if (TURNED || tristate) && probed_can_pass {
            Filter::DriverMoved
        } else {
            Filter::Free
        };
        let (mut driver_can_pass, mut driver_can_match) = (false, self.driver.is_final(driver));
        for arc in self.driver.arcs(driver) {
            let (label, cost) = (turn::<TURNED>(arc.label), self.driver.cost::<C>(arc));
            let shared = label.lower();
            if self.passing[shared.index()] {
                driver_can_pass = true;
                if filter != Filter::ProbedMoved
                    && let Some(target) = pairs.state(arc.target, probed, after_driver)
                {
                    graph.push_arc(turn::<TURNED>(label), target, cost);
                }
                if shared == Symbol::EPSILON && !(tristate && filter == Filter::Free) {
                    continue;
                }
            }
            driver_can_match = true;
            let partners = partners.reading(self.own_classes[shared.index()]);
            // A rule mostly just copies the symbol, and the loop below takes long to set up.
            if let [partner] = partners
                && partner.label.is_identity()
            {
                if let Some(target) = pairs.state(arc.target, partner.target, Filter::Free) {
                    graph.push_arc(arc.label, target, cost + self.probed.cost(partner));
                }
                continue;
            }
            for partner in partners {
                let Some(target) = pairs.state(arc.target, partner.target, Filter::Free) else {
                    continue;
                };
                let cost = cost + self.probed.cost(partner);
                self.chain(
                    label,
                    partner.label,
                    #[inline(always)]
                    |label| graph.push_arc(turn::<TURNED>(label), target, cost),
                );
            }
        }
        let bars_driver = (!TURNED || tristate) && driver_can_pass;
        // A driver that is barred from its only moves would be a dead end.
        if probed_can_pass
            && filter != Filter::DriverMoved
            && (driver_can_match || !bars_driver || tristate)
        {
            let after_probed = if bars_driver {
                Filter::ProbedMoved
            } else {
                Filter::Free
            };
            let may_end = self.driver.ending(driver) == Some(C::default())
                && (bars_driver || !driver_can_pass);
            self.add_probed_alone(partners, |label, arc| {
                // What is added at the end of a word is the same after every word.
                let target = if may_end && pairs.probed_next.of(arc.target) == END {
                    let ended = *pairs.ended_driver.get_or_insert(driver);
                    pairs.state(ended, arc.target, Filter::ProbedMoved)
                } else {
                    pairs.state(driver, arc.target, after_probed)
                };
                if let Some(target) = target {
                    graph.push_arc(turn::<TURNED>(label), target, self.probed.cost::<C>(arc));
                }
            });
        }
    }

    /// Gives the moves of the probed operand that read nothing from the driver.
    fn add_probed_alone(&self, partners: IndexedArcs, mut emit: impl FnMut(Label, &Arc)) {
        for arc in partners.reading(Symbol::EPSILON) {
            self.pieces.split(arc.label, |label| emit(label, arc));
        }
        for &flag in &self.probed_flags {
            for arc in partners.reading(self.own_classes[flag.index()]) {
                self.chain(Label::identity(flag), arc.label, |label| emit(label, arc));
            }
        }
    }

    /// Gives the labels of a driver's label followed by a probed label that reads its output.
    #[inline(always)]
    fn chain(&self, first: Label, second: Label, mut emit: impl FnMut(Label)) {
        if second.is_identity() {
            return emit(first);
        }
        let (input, shared) = (first.upper(), first.lower());
        for &output in self.pieces.of(second.lower()) {
            if output != shared || !second.is_different() {
                emit(Label::new(input, output));
                if input == output && self.alphabet.size(input) > 1 {
                    emit(Label::different(input));
                }
                continue;
            }
            // The second label changes a member of the shared class into another one.
            let size = self.alphabet.size(shared);
            if size > 1 && first.is_different() {
                emit(Label::identity(shared));
                if size > 2 {
                    emit(first);
                }
            } else if size > 1 {
                emit(if first.is_identity() {
                    Label::different(shared)
                } else {
                    first
                });
            }
        }
    }
}
