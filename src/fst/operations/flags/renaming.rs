//! Giving flags other names.

use rustc_hash::FxHashMap;

use super::{Flag, is_flag};
use crate::{AsBuilt, Engine, Network, Result};

impl AsBuilt<'_> {
    /// Writes HFST's `@C.F.v@`, whose value means nothing, as `@C.F@`.
    pub fn with_plain_clearing(self, network: &Network) -> Result<Network> {
        self.rename(network, |name| {
            let (start, _) = name.strip_prefix("@C.").and(name.rsplit_once('.'))?;
            Some(format!("{start}@")).filter(|plain| is_flag(plain) && name.ends_with('@'))
        })
    }

    /// Composition in which each operand's flags pass through the other. If both have flags, their
    /// features are kept apart by the endings `_1` and `_2`.
    pub fn compose_with_flags_apart(self, upper: &Network, lower: &Network) -> Result<Network> {
        let engine = Engine {
            flag_is_epsilon: true,
            ..self.engine.clone()
        };
        if !upper.symbols().any(is_flag) || !lower.symbols().any(is_flag) {
            return engine.as_built().compose(upper, lower);
        }
        let marked = |network, ending: &str| {
            self.rename(network, |name| {
                let feature_end = "@P.".len() + Flag::parse(name)?.feature.len();
                Some([&name[..feature_end], ending, &name[feature_end..]].concat())
            })
        };
        engine
            .as_built()
            .compose(&marked(upper, "_1")?, &marked(lower, "_2")?)
    }

    fn rename(
        self,
        network: &Network,
        new_name: impl Fn(&str) -> Option<String>,
    ) -> Result<Network> {
        let names: FxHashMap<&str, String> = network
            .symbols()
            .filter_map(|name| Some((name, new_name(name)?)))
            .collect();
        if names.is_empty() {
            return Ok(network.clone());
        }
        self.substitute_symbols(network, &|name| {
            names.get(name).map(|new| vec![new.as_str()])
        })
    }
}
