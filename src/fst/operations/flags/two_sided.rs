//! Putting every flag on both sides, so that it is obeyed in either direction.

use smallvec::SmallVec;

use super::FlagTable;
use crate::{Engine, Label, Network, NetworkBuilder, Result, Symbol};

impl Engine {
    /// Splits each arc that pairs a flag with something else: `F:a` becomes `F 0:a`, and `a:F`
    /// becomes `a:0 F`.
    pub fn two_sided_flags(&self, network: &Network) -> Result<Network> {
        let network = self.expand_with_chains(network)?;
        let flags = FlagTable::new(&network);
        let is_flag = |symbol| flags.operation(symbol).is_some();
        let mut builder = NetworkBuilder::with_symbols_of(&network);
        builder.ensure_state(network.states().end - 1);
        for state in network.states() {
            if network.is_final(state) {
                builder.set_final(state);
            }
            for arc in network.arcs(state) {
                let (upper, lower) = (arc.label.upper(), arc.label.lower());
                if upper == lower || !(is_flag(upper) || is_flag(lower)) {
                    builder.add_arc(state, arc.label, arc.target);
                    continue;
                }
                let halves = [
                    (upper, Label::new(upper, Symbol::EPSILON)),
                    (lower, Label::new(Symbol::EPSILON, lower)),
                ];
                let labels: SmallVec<[Label; 2]> = (halves.into_iter())
                    .filter(|&(symbol, _)| symbol != Symbol::EPSILON)
                    .map(|(symbol, half)| {
                        if is_flag(symbol) {
                            Label::identity(symbol)
                        } else {
                            half
                        }
                    })
                    .collect();
                let mut source = state;
                for (index, &label) in labels.iter().enumerate() {
                    let target = if index + 1 == labels.len() {
                        arc.target
                    } else {
                        builder.add_state()
                    };
                    builder.add_arc(source, label, target);
                    source = target;
                }
            }
        }
        self.minimize(&builder.finish())
    }
}
