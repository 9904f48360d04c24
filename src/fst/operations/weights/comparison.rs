//! Comparing networks whose weights have been rounded in different ways.

use rustc_hash::FxHashSet;

use crate::{Engine, Network, Result, Weight};

impl Engine {
    /// Whether both have the same paths, with pushed weights that differ by at most `tolerance`.
    pub fn nearly_equivalent(
        &self,
        first: &Network,
        second: &Network,
        tolerance: Weight,
    ) -> Result<bool> {
        if !first.has_weights() && !second.has_weights() {
            return self.equivalent(first, second);
        }
        let names: Vec<&str> = first.symbols().chain(second.symbols()).collect();
        let pushed = |network| {
            self.expand_weighted(
                &self.extend_alphabet(&self.push_weights_to_start(network)?, &names)?,
            )
        };
        let (first, second) = (pushed(first)?, pushed(second)?);
        let are_near = |one: Weight, other: Weight| (one - other).max(other - one) <= tolerance;
        let (mut seen, mut pending) = (FxHashSet::from_iter([(0, 0)]), vec![(0, 0)]);
        while let Some((here, there)) = pending.pop() {
            self.check(seen.len())?;
            let end_alike = match (first.final_weight(here), second.final_weight(there)) {
                (Some(one), Some(other)) => are_near(one, other),
                (one, other) => one == other,
            };
            if !end_alike || first.arcs(here).len() != second.arcs(there).len() {
                return Ok(false);
            }
            for ((arc, weight), (twin, other)) in
                first.weighted_arcs(here).zip(second.weighted_arcs(there))
            {
                if arc.label != twin.label || !are_near(weight, other) {
                    return Ok(false);
                }
                pending.extend(Some((arc.target, twin.target)).filter(|&pair| seen.insert(pair)));
            }
        }
        Ok(true)
    }
}
