//! Putting every flag on both sides, so that it is obeyed in either direction.

use smallvec::SmallVec;

use super::FlagTable;
use crate::{Engine, Label, Network, NetworkBuilder, Result, Symbol};

impl Engine {
    /// Splits each arc that pairs a flag with something else: `F:a` becomes `F 0:a`, and `a:F`
    /// becomes `a:0 F`.
    pub fn two_sided_flags(&self, network: &Network) -> Result<Network> {
        let network = self.expand(network)?;
        let flags = FlagTable::new(&network);
        let is_flag = |symbol| flags.operation(symbol).is_some();
        let builder = NetworkBuilder::with_symbols_of(&network);
        let edited = self.edit_arcs(&network, builder, |builder, source, arc, weight| {
            let (upper, lower) = (arc.label.upper(), arc.label.lower());
            if upper == lower || !(is_flag(upper) || is_flag(lower)) {
                return builder.add_weighted_arc(source, arc.label, arc.target, weight);
            }
            let halves = [
                (upper, Label::new(upper, Symbol::EPSILON)),
                (lower, Label::new(Symbol::EPSILON, lower)),
            ];
            let labels: SmallVec<[Label; 2]> = (halves.into_iter())
                .filter(|&(symbol, _)| symbol != Symbol::EPSILON)
                .map(|(symbol, half)| match is_flag(symbol) {
                    true => Label::identity(symbol),
                    false => half,
                })
                .collect();
            builder.add_path(source, &labels, arc.target, weight);
        });
        self.minimize_owned(edited?)
    }
}
