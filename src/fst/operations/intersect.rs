//! Intersection, difference and what follows from them. A transducer counts as a language of
//! symbol pairs here, so `a:0 0:b` and `a:b` have nothing in common.
//!
//! As in composition, one operand drives and the other is searched in its own classes.

use super::flags::is_flag;
use super::joint::own_label;
use super::normalize::as_built;
use super::trim::trimmed;
use super::unfolding::{Unfolded, Written};
use crate::network::alphabet::Alphabet;
use crate::tables::arc_index::{ArcIndex, with_label};
use crate::tables::pair_table::PairTable;
use crate::{
    AsBuilt, Cost, Engine, Free, Graph, Joint, Label, Network, Result, Shared, Side, StateId,
    Symbol, WORD_EDGE, Weight,
};

#[derive(Clone, Copy, PartialEq, Eq)]
enum Keep {
    Shared,
    Unshared,
    /// The paths whose string on one side the other operand, a language, lacks.
    UnsharedOn(Side),
}

impl Engine {
    /// `first & second & ...`, taken in the order given: two filters may be far larger together
    /// than either is with what they filter.
    pub fn intersect(&self, networks: &[Network]) -> Result<Network> {
        let Some((first, rest)) = networks.split_first() else {
            return Ok(Network::universal());
        };
        rest.iter().try_fold(self.minimize(first)?, |sofar, next| {
            self.filter(&sofar, &self.minimize(next)?, Keep::Shared)
        })
    }

    /// `network - removed`, with the weights of `network`.
    pub fn subtract(&self, network: &Network, removed: &Network) -> Result<Network> {
        self.filter(
            &self.minimize(network)?,
            &self.paths_of(removed)?,
            Keep::Unshared,
        )
    }

    /// `A .-u. B` or `A .-l. B`: the paths of A whose string on that side B lacks.
    pub fn subtract_side(
        &self,
        network: &Network,
        removed: &Network,
        side: Side,
    ) -> Result<Network> {
        let removed = self.paths_of(&self.project(&self.unweighted(removed)?, side)?)?;
        let mut symbols = network.symbols().chain(removed.symbols());
        let flags_are_special = self.composes_flags_apart() || !self.unknown_takes_flags;
        if !symbols.any(|name| name == WORD_EDGE || flags_are_special && is_flag(name)) {
            return self.filter(network, &removed, Keep::UnsharedOn(side));
        }
        // The definition, whose complement has an arc for each state and class.
        match side {
            Side::Upper => self.compose(&self.complement(&removed)?, network),
            Side::Lower => self.compose(network, &self.complement(&removed)?),
        }
    }

    /// `~network`; of a transducer, the complement of its upper side.
    pub fn complement(&self, network: &Network) -> Result<Network> {
        let language = self.project(&self.drop_weights(network)?, Side::Upper)?;
        self.subtract(&Network::universal(), &language)
    }

    /// `\network`; of a transducer, the symbols outside its upper side.
    pub fn term_complement(&self, network: &Network) -> Result<Network> {
        let language = self.project(&self.drop_weights(network)?, Side::Upper)?;
        self.subtract(&Network::any_symbol(), &language)
    }

    /// Whether both have the same paths, with the same weights.
    pub fn equivalent(&self, first: &Network, second: &Network) -> Result<bool> {
        self.nearly_equivalent(first, second, Weight::ZERO)
    }

    pub fn have_same_paths(&self, first: &Network, second: &Network) -> Result<bool> {
        let (first, second) = (self.paths_of(first)?, self.paths_of(second)?);
        if first.state_count() != second.state_count() {
            return Ok(false);
        }
        let joint = Joint::new(self, [&first, &second])?;
        let canonical = |operand| {
            joint
                .graph(self, operand)
                .map(|graph| graph.renumbered(0, |state| state))
        };
        Ok(canonical(0)? == canonical(1)?)
    }

    fn filter(&self, first: &Network, second: &Network, keep: Keep) -> Result<Network> {
        let (product, alphabet) = self.filtered([first, second], keep)?;
        self.finish_unfolded(product, alphabet)
    }

    /// The paths of the first that the second has, or that it lacks. To tell that, it must be deterministic.
    fn filtered(
        &self,
        networks: [&Network; 2],
        keep: Keep,
    ) -> Result<(Unfolded, Shared<Alphabet>)> {
        let joint = Joint::new(self, networks)?;
        let arcs = |operand: usize| {
            joint
                .pieces(operand)
                .arc_estimate(networks[operand].graph())
        };
        let second_drives = keep == Keep::Shared
            && arcs(1) * networks[0].state_count() < arcs(0) * networks[1].state_count();
        let (driver, probed) = if second_drives { (1, 0) } else { (0, 1) };
        let filter = Filter {
            driver: &*joint.graph(self, driver)?,
            probed: &match networks[probed].has_epsilons() {
                true => self.remove_epsilons(networks[probed])?,
                false => networks[probed].clone(),
            },
            own_classes: &joint.own_classes(probed),
            keep,
        };
        let product = match networks.iter().any(|network| network.has_weights()) {
            true => filter.build::<Weight>(self)?,
            false => filter.build::<Free>(self)?,
        };
        Ok((product, joint.alphabet().clone()))
    }
}

impl AsBuilt<'_> {
    pub fn intersect(self, first: &Network, second: &Network) -> Result<Network> {
        let (product, alphabet) = self.engine.filtered([first, second], Keep::Shared)?;
        as_built(trimmed(product.graph), alphabet)
    }

    /// Only `removed` is determinised.
    pub fn subtract(self, network: &Network, removed: &Network) -> Result<Network> {
        let removed = self.engine.paths_of(removed)?;
        let (product, alphabet) = self.engine.filtered([network, &removed], Keep::Unshared)?;
        as_built(trimmed(product.graph), alphabet)
    }
}

struct Filter<'a> {
    /// In joint classes.
    driver: &'a Graph,
    /// In its own classes, and without `0:0` arcs.
    probed: &'a Network,
    own_classes: &'a [Symbol],
    keep: Keep,
}

impl Filter<'_> {
    fn build<C: Cost>(&self, engine: &Engine) -> Result<Unfolded> {
        let (driver, probed) = (self.driver, &**self.probed.graph());
        // Where the probed operand is once the path has left it.
        let outside = probed.state_count() as StateId;
        let bounds = (driver.state_count(), probed.state_count() + 1);
        let mut table = PairTable::new(bounds, driver.size() + probed.size());
        let mut index = ArcIndex::new(probed, self.probed.alphabet().class_count());
        engine.unfold(driver, &mut |number, graph| {
            let (state, partner) = table.pair(number);
            let partners = (partner != outside).then(|| index.state(partner));
            for arc in driver.arcs(state) {
                let read = match self.keep {
                    Keep::UnsharedOn(side) => Label::identity(arc.label.side(side)),
                    _ => arc.label,
                };
                let (label, cost) = (own_label(self.own_classes, read), driver.cost::<C>(arc));
                let candidates =
                    partners.map_or(&[][..], |partners| partners.reading(label.upper()));
                let mut is_shared = false;
                for twin in with_label(candidates, label) {
                    let target = table.state(arc.target, twin.target);
                    graph.push_arc(arc.label, target, cost + probed.cost(twin));
                    is_shared = true;
                }
                if label == Label::EPSILON {
                    graph.push_arc(arc.label, table.state(arc.target, partner), cost);
                } else if !is_shared && self.keep != Keep::Shared {
                    graph.push_arc(arc.label, table.state(arc.target, outside), cost);
                }
            }
            let own = driver.ending::<C>(state);
            let other = (partner != outside)
                .then(|| probed.ending(partner))
                .flatten();
            let ending = match self.keep {
                Keep::Shared => own.zip(other).map(|(own, other)| own + other),
                _ => own.filter(|_| other.is_none()),
            };
            Written {
                ending: ending.map(C::weight),
                count: table.len(),
                kept: 0,
            }
        })
    }
}
