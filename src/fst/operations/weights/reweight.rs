//! Giving, changing and dropping weights.

use std::sync::atomic::Ordering;

use super::{Measure, distances_to_end};
use crate::editing::NamedSymbol;
use crate::operations::normalize::as_built;
use crate::operations::trim::trimmed;
use crate::{AsBuilt, Engine, Error, Graph, Network, Result, Symbol, Weight};

/// Where a weight stands.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum WeightSite<'a> {
    Arc(NamedSymbol<'a>, NamedSymbol<'a>),
    Final,
}

impl Engine {
    /// `network::weight`: each path costs that much more.
    pub fn weigh(&self, network: &Network, weight: Weight) -> Result<Network> {
        self.minimize_owned(self.as_built().weigh(network, weight)?)
    }

    /// The same paths, all free, for an operation that cannot carry weights. The loss is
    /// [noted](Self::take_loss_of_weights). A network without weights is left in its shape.
    pub fn drop_weights(&self, network: &Network) -> Result<Network> {
        self.lost_weights
            .fetch_or(network.has_weights(), Ordering::Relaxed);
        self.unweighted(network)
    }

    /// The same where nothing is lost, as the weights play no part or are not wanted.
    pub fn unweighted(&self, network: &Network) -> Result<Network> {
        match network.has_weights() {
            true => self.paths_of(network),
            false => Ok(network.clone()),
        }
    }

    /// The minimal network of the same paths, all free.
    pub fn paths_of(&self, network: &Network) -> Result<Network> {
        self.minimize_owned(self.as_built().unweighted(network)?)
    }

    /// The same paths, all free, and minimal if they were and that is cheap to keep.
    pub fn unweighted_in_its_shape(&self, network: &Network) -> Result<Network> {
        let bare = self.as_built().unweighted(network)?;
        match network.is_minimal() {
            true => self.minimize_if_cheap(bare),
            false => Ok(bare),
        }
    }

    /// [`Network::path_count`], in which weights make no path of a minimal network count twice.
    pub fn path_count(&self, network: &Network) -> Option<u128> {
        let has_twins = network.is_minimal() && !network.is_deterministic() && !network.is_cyclic();
        match has_twins.then(|| self.paths_of(network)) {
            Some(Ok(paths)) => paths.path_count(),
            _ => network.path_count(),
        }
    }

    /// The same states and arcs, with the weights that `change` gives. Not minimal.
    pub fn reweight(
        &self,
        network: &Network,
        mut change: impl FnMut(WeightSite, Weight) -> f64,
    ) -> Result<Network> {
        let plain = self.expand(network)?;
        let name = |symbol| match symbol {
            Symbol::EPSILON => NamedSymbol::Epsilon,
            Symbol::UNKNOWN => NamedSymbol::Unknown,
            named => NamedSymbol::Named(plain.name(named)),
        };
        let mut graph = Graph::clone(plain.graph());
        let mut failure = None;
        graph.reweigh(|_, arc, weight| {
            let site = arc.map_or(WeightSite::Final, |arc| {
                WeightSite::Arc(name(arc.label.upper()), name(arc.label.lower()))
            });
            Weight::new(change(site, weight)).unwrap_or_else(|error| {
                failure.get_or_insert(error);
                weight
            })
        });
        match failure {
            Some(error) => Err(Error::Unsuitable(error.to_string())),
            None => Ok(Network::new(
                trimmed(graph).starting_at(0),
                plain.alphabet().clone(),
            )),
        }
    }

    /// The weight of the lightest path, if there is a path.
    pub fn least_weight(&self, network: &Network) -> Result<Option<Weight>> {
        let distances = distances_to_end(self, network.graph());
        match distances.map_err(|error| error.in_network(network))?[0] {
            Weight::OVERFLOW => Err(Error::WeightOverflow),
            least => Ok(least.if_finite()),
        }
    }
}

impl AsBuilt<'_> {
    pub fn weigh(self, network: &Network, added: Weight) -> Result<Network> {
        let mut graph = Graph::clone(network.graph());
        graph.reweigh(|_, arc, weight| {
            if arc.is_none() {
                weight + added
            } else {
                weight
            }
        });
        as_built(graph, network.alphabet().clone())
    }

    pub fn unweighted(self, network: &Network) -> Result<Network> {
        Ok(match network.has_weights() {
            true => Network::new(
                network.graph().without_weights(),
                network.alphabet().clone(),
            ),
            false => network.clone(),
        })
    }
}
