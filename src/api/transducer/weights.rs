//! A transducer's weights.

use super::{Symbol, Transducer};
use crate::{Label, Result, Weight};
use fst::Engine;
use fst::editing::NamedSymbol;
use fst::weights::WeightSite;

fn symbol(side: NamedSymbol<'_>) -> Symbol<'_> {
    match side {
        NamedSymbol::Epsilon => Symbol::Epsilon,
        NamedSymbol::Unknown => Symbol::Unknown,
        NamedSymbol::Named(name) => Symbol::Named(name),
    }
}

/// Weights.
impl Transducer {
    /// Whether some arc or final state has a weight.
    pub fn has_weights(&self) -> bool {
        self.network().has_weights()
    }

    /// `A::n`: each path costs that much more.
    pub fn weigh(&self, weight: Weight) -> Result<Transducer> {
        self.construct(|built, own| built.weigh(own, weight))
    }

    /// The same paths without their weights.
    pub fn unweighted(&self) -> Result<Transducer> {
        self.construct_or(|built, own| built.unweighted(own), Engine::unweighted)
    }

    /// The weight of the lightest path, if there is a path. A cycle of negative weight is an error.
    pub fn least_weight(&self) -> Result<Option<Weight>> {
        Ok(self.engine.least_weight(self.network())?)
    }

    /// Whether both have the same paths, with weights that differ by at most `tolerance` for each arc
    /// of a path. It is an error if that cannot be decided.
    pub fn is_near(&self, other: &Transducer, tolerance: Weight) -> Result<bool> {
        let (own, other) = (self.network(), other.network());
        Ok(self.engine.nearly_equivalent(own, other, tolerance)?)
    }

    /// The `count` lightest paths; of equal ones, the shorter.
    ///
    /// ```
    /// let best = retra::Transducer::compile("a::3 | b::1 | [c::2]+")?.shortest_paths(2)?;
    /// assert!(best.is_equivalent(&retra::Transducer::compile("b::1 | c::2")?)?);
    /// # Ok::<(), retra::Error>(())
    /// ```
    pub fn shortest_paths(&self, count: usize) -> Result<Transducer> {
        self.derive(|engine, own| engine.best_paths(own, count))
    }

    /// The same states and arcs with other weights. `change` is given an arc's label, or `None` for
    /// a final state, and the weight so far.
    pub fn reweight(
        &self,
        mut change: impl FnMut(Option<Label<'_>>, Weight) -> f64,
    ) -> Result<Transducer> {
        let change = |site: WeightSite, weight| match site {
            WeightSite::Arc(upper, lower) => {
                change(Some(Label::Pair(symbol(upper), symbol(lower))), weight)
            }
            WeightSite::Final => change(None, weight),
        };
        self.derive(|engine, own| engine.reweight(own, change))
    }

    /// The minimal transducer, with each weight as near to the start as it can be.
    pub fn push_weights_to_start(&self) -> Result<Transducer> {
        self.construct_or(
            |built, own| built.push_weights_to_start(own),
            Engine::push_weights_to_start,
        )
    }

    /// The same paths, with each weight as near to the end as it can be.
    pub fn push_weights_to_end(&self) -> Result<Transducer> {
        self.construct_or(
            |built, own| built.push_weights_to_end(own),
            Engine::push_weights_to_end,
        )
    }
}
