//! Operators that are formulas over the others.

use crate::{Engine, Network, Result, Side};

impl Engine {
    /// `$A`, which is `?* A ?*` without weights.
    pub fn contains(&self, network: &Network) -> Result<Network> {
        self.embed(&self.drop_weights(network)?)
    }

    fn embed(&self, network: &Network) -> Result<Network> {
        // From the right, so that determinisation can stop at the first match.
        let start = self.concatenate(&[network.clone(), Network::universal()])?;
        self.concatenate(&[Network::universal(), start])
    }

    /// `$.A`: exactly one match, where overlapping matches count.
    pub fn contains_one(&self, network: &Network) -> Result<Network> {
        self.subtract(
            &self.embed(network)?,
            &self.contains_several(&self.unweighted(network)?)?,
        )
    }

    /// `$?A`
    pub fn contains_at_most_one(&self, network: &Network) -> Result<Network> {
        self.union(&[
            self.contains_one(network)?,
            self.complement(&self.contains(&self.unweighted(network)?)?)?,
        ])
    }

    /// `$[ [A ?* & ?+ A ?*] | [A & A ?+] ]`: two matches with different starts, or different ends.
    fn contains_several(&self, network: &Network) -> Result<Network> {
        let some = self.plus(&Network::any_symbol())?;
        let starts_here = self.concatenate(&[network.clone(), Network::universal()])?;
        let starts_later = self.concatenate(&[some.clone(), starts_here.clone()])?;
        let ends_earlier = self.concatenate(&[network.clone(), some])?;
        let two_starts = self.intersect(&[starts_here, starts_later])?;
        let two_ends = self.intersect(&[network.clone(), ends_earlier])?;
        self.contains(&self.union(&[two_starts, two_ends])?)
    }

    /// `A < B`, which is `~$[B ?* A]`.
    pub fn precedes(&self, first: &Network, second: &Network) -> Result<Network> {
        let wrong_order = self.concatenate(&[self.drop_weights(second)?, self.contains(first)?])?;
        self.complement(&self.concatenate(&[Network::universal(), wrong_order])?)
    }

    /// `A > B`, which is `B < A`.
    pub fn follows(&self, first: &Network, second: &Network) -> Result<Network> {
        self.precedes(second, first)
    }

    /// `A .P. B`, which is `A | [B .-u. A]`, or `A .p. B` for the lower side.
    pub fn priority_union(
        &self,
        preferred: &Network,
        fallback: &Network,
        side: Side,
    ) -> Result<Network> {
        self.union(&[
            preferred.clone(),
            self.subtract_side(fallback, preferred, side)?,
        ])
    }

    /// `A .O. B`, which is `[A .o. B] .P. A` (Karttunen 1998).
    pub fn lenient_compose(&self, candidates: &Network, constraint: &Network) -> Result<Network> {
        self.priority_union(
            &self.compose(candidates, constraint)?,
            candidates,
            Side::Upper,
        )
    }
}
