//! Union, concatenation and repetition.
//!
//! The operands are laid side by side, joined by `0:0` arcs and determinised once, so a long
//! union or string costs linear time. Cyclic operands are joined two at a time instead: without
//! minimisation in between, their subsets can multiply.

use crate::{AsBuilt, Engine, Free, Graph, Joint, Label, Network, Result, StateId, parallel};

impl Engine {
    /// `first | second | ...`
    pub fn union(&self, networks: &[Network]) -> Result<Network> {
        let (mut parts, acyclic): (Vec<Network>, Vec<Network>) =
            networks.iter().cloned().partition(Network::is_cyclic);
        if !acyclic.is_empty() || parts.is_empty() {
            parts.push(self.union_at_once(&acyclic)?);
        }
        self.in_pairs(&parts, Engine::union_at_once)
    }

    /// `first second ...`
    pub fn concatenate(&self, networks: &[Network]) -> Result<Network> {
        let runs = networks.chunk_by(|a, b| !a.is_cyclic() && !b.is_cyclic());
        let parts: Vec<Network> = runs
            .map(|run| self.concatenate_at_once(run))
            .collect::<Result<_>>()?;
        if parts.is_empty() {
            return Ok(Network::empty_string());
        }
        self.in_pairs(&parts, Engine::concatenate_at_once)
    }

    /// `network*`
    pub fn star(&self, network: &Network) -> Result<Network> {
        self.repeat(network, 0, None)
    }

    /// `network+`
    pub fn plus(&self, network: &Network) -> Result<Network> {
        self.repeat(network, 1, None)
    }

    /// `(network)`
    pub fn optional(&self, network: &Network) -> Result<Network> {
        self.repeat(network, 0, Some(1))
    }

    /// At least `min` and at most `max` copies; nothing if `max` is less than `min`.
    pub fn repeat(&self, network: &Network, min: usize, max: Option<usize>) -> Result<Network> {
        if max.is_some_and(|max| max < min) {
            return Ok(Network::empty_language());
        }
        let network = self.minimize(network)?;
        let copies = max.unwrap_or(min.max(1));
        self.check(copies.saturating_mul(network.graph().size() + 1))?;
        if network.is_cyclic() && copies > 2 {
            return self.repeat_by_halves(&network, min, max);
        }
        self.finish_built(self.as_built().repeat(&network, min, max)?)
    }

    fn repeat_by_halves(
        &self,
        network: &Network,
        min: usize,
        max: Option<usize>,
    ) -> Result<Network> {
        // An odd minimum under an even maximum leaves no room for the rest, so split unevenly.
        if max.is_some_and(|max| max % 2 < min % 2) {
            return self.concatenate(&[
                self.repeat(network, min - 1, max.map(|max| max - 1))?,
                network.clone(),
            ]);
        }
        let half = self.repeat(network, min / 2, Some(max.unwrap_or(min) / 2))?;
        let rest = self.repeat(network, min % 2, max.map(|max| max % 2))?;
        self.concatenate(&[half.clone(), half, rest])
    }

    /// Joins the parts as a balanced tree.
    fn in_pairs(
        &self,
        parts: &[Network],
        join: fn(&Engine, &[Network]) -> Result<Network>,
    ) -> Result<Network> {
        if parts.len() <= 2 {
            return join(self, parts);
        }
        let (left, right) = parts.split_at(parts.len().div_ceil(2));
        let half = |parts| self.in_pairs(parts, join);
        let (left, right) = parallel::join(|| half(left), || half(right));
        join(self, &[left?, right?])
    }

    fn union_at_once(&self, networks: &[Network]) -> Result<Network> {
        self.finish_built(self.as_built().union(networks)?)
    }

    fn concatenate_at_once(&self, networks: &[Network]) -> Result<Network> {
        self.finish_built(self.as_built().concatenate(networks)?)
    }
}

impl AsBuilt<'_> {
    pub fn repeat(self, network: &Network, min: usize, max: Option<usize>) -> Result<Network> {
        if max.is_some_and(|max| max < min) {
            return Ok(Network::empty_language());
        }
        let copies = max.unwrap_or(min.max(1));
        self.engine
            .check(copies.saturating_mul(network.graph().size() + 1))?;
        let start_of = |copy: usize| (1 + copy * network.state_count()) as StateId;
        let mut graph = Graph::default();
        if copies > 0 {
            graph.push_arc(Label::EPSILON, start_of(0), Free);
        }
        graph.close_state((min == 0).then_some(Free));
        for copy in 0..copies {
            let next = if copy + 1 < copies {
                Some(copy + 1)
            } else {
                max.is_none().then_some(copy)
            };
            graph.append(
                network.graph(),
                next.map(start_of).as_slice(),
                copy + 1 >= min,
            );
        }
        Ok(Network::new(graph, network.alphabet().clone()))
    }

    pub fn union(self, networks: &[Network]) -> Result<Network> {
        if let [only] = networks {
            return Ok(only.clone());
        }
        let joint = Joint::new(self.engine, networks)?;
        let mut graph = Graph::default();
        let mut start = 1;
        for network in networks {
            graph.push_arc(Label::EPSILON, start as StateId, Free);
            start += network.state_count();
        }
        graph.close_state(None::<Free>);
        for operand in 0..networks.len() {
            graph.append(&*joint.graph(self.engine, operand)?, &[], true);
            self.engine.check(graph.size())?;
        }
        Ok(Network::new(graph, joint.alphabet().clone()))
    }

    pub fn concatenate(self, networks: &[Network]) -> Result<Network> {
        if let [only] = networks {
            return Ok(only.clone());
        }
        let joint = Joint::new(self.engine, networks)?;
        let mut graph = match networks {
            [] => Graph::single_state(true),
            _ => Graph::default(),
        };
        for (operand, network) in networks.iter().enumerate() {
            let next = (operand + 1 < networks.len())
                .then(|| (graph.state_count() + network.state_count()) as StateId);
            graph.append(
                &*joint.graph(self.engine, operand)?,
                next.as_slice(),
                next.is_none(),
            );
            self.engine.check(graph.size())?;
        }
        Ok(Network::new(graph, joint.alphabet().clone()))
    }
}
