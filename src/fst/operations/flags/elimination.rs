//! Building what flags enforce into the states of a network.
//!
//! A state of the result is a state of the network with a setting of the features. Only pairs that
//! a path reaches, and may get beyond, are built. A feature is unset as soon as no later flag can
//! test it, so paths join again where their histories stop mattering. Settings are numbered and the
//! effect of a flag on one is computed once, which leaves one table look-up for each arc.

use rustc_hash::FxHashMap;

use super::{Flag, FlagLookahead, FlagTable, Operation, Operator, Value};
use crate::operations::unfolding::Written;
use crate::tables::pair_table::PairTable;
use crate::{
    AsBuilt, Engine, Label, Network, NetworkBuilder, PlainNetwork, Result, Side, StateId, Symbol,
    sorted_set,
};

/// Following more values than this would cost more memory than it saves.
const MOST_VALUES: usize = 512;

/// The features that some flag of the alphabet requires, and that none sets or clears.
pub fn unset_features(network: &Network) -> Vec<&str> {
    let flags = || network.symbols().filter_map(Flag::parse);
    let changes = |flag: &Flag| !matches!(flag.operator, Operator::Require | Operator::Disallow);
    let changed = sorted_set(flags().filter(changes).map(|flag| flag.feature));
    let required = flags().filter(|flag| flag.operator == Operator::Require);
    let features = required.map(|flag| flag.feature);
    sorted_set(features.filter(|feature| changed.binary_search(feature).is_err()))
}

impl AsBuilt<'_> {
    pub fn obey_flags(self, network: &Network) -> Result<Network> {
        self.engine.remove_flags(network, None, &|_| true)
    }
}

impl Engine {
    /// Removes the flags of one feature, or all flags, and with them the paths that they block.
    ///
    /// Each side has its own features, and a path must pass on both. As in foma and HFST, the flags of
    /// [`unset_features`] block nothing.
    pub fn eliminate_flags(&self, network: &Network, feature: Option<&str>) -> Result<Network> {
        let unset = unset_features(network);
        let is_obeyed = |flag: Flag| !unset.contains(&flag.feature);
        self.minimize_owned(self.remove_flags(network, feature, &is_obeyed)?)
    }

    /// Without flags, and with just the paths that lookup takes.
    pub fn obey_flags(&self, network: &Network) -> Result<Network> {
        self.minimize_owned(self.as_built().obey_flags(network)?)
    }

    /// Without flags, and with all paths.
    pub fn drop_flags(&self, network: &Network) -> Result<Network> {
        self.minimize_owned(self.remove_flags(network, None, &|_| false)?)
    }

    fn remove_flags(
        &self,
        network: &Network,
        feature: Option<&str>,
        is_obeyed: &dyn Fn(Flag) -> bool,
    ) -> Result<Network> {
        if !network.symbols().any(super::is_flag) {
            return Ok(network.clone());
        }
        let network = self.expand(network)?;
        let flags = FlagTable::new(&network);
        let chosen = match feature {
            Some(name) => flags.tied_to(name),
            None => vec![true; flags.feature_count()],
        };
        let mut builder = NetworkBuilder::new();
        let (mut renamed, mut obeyed) = (Vec::new(), Vec::new());
        for symbol in (0..network.symbol_count()).map(Symbol::from_index) {
            let removed = flags.operation(symbol);
            let removed = removed.filter(|flag| chosen[flag.feature as usize]);
            renamed.push(match removed {
                Some(_) => Symbol::EPSILON,
                None if symbol.is_named() => builder.symbol(network.name(symbol))?,
                None => symbol,
            });
            let counts = |_: &Operation| Flag::parse(network.name(symbol)).is_some_and(is_obeyed);
            obeyed.push(removed.filter(counts));
        }
        let relabel = |label: Label| label.map(|symbol| renamed[symbol.index()]);
        let operation = |symbol: Symbol| obeyed[symbol.index()];
        let sides_agree = (network.graph().all_arcs().iter())
            .all(|arc| operation(arc.label.upper()) == operation(arc.label.lower()));
        let count = flags.feature_count();
        let operations = |label: Label| {
            let lower = operation(label.lower()).filter(|_| !sides_agree);
            [
                operation(label.upper()),
                lower.map(|flag| on_second_copy(flag, count)),
            ]
        };
        let feature_count = if sides_agree { count } else { 2 * count };
        self.flag_product(&network, feature_count, operations, relabel, builder)
    }

    /// Removes the paths that the flags of one side block, but keeps the flags. Not minimal.
    pub fn enforce_flags(&self, network: &Network, side: Side) -> Result<Network> {
        if !network.symbols().any(super::is_flag) {
            return Ok(network.clone());
        }
        let network = self.expand(network)?;
        let flags = FlagTable::new(&network);
        let operations = |label: Label| [flags.operation(label.side(side)), None];
        let builder = NetworkBuilder::with_symbols_of(&network);
        let count = flags.feature_count();
        self.flag_product(&network, count, operations, |label| label, builder)
    }

    fn flag_product(
        &self,
        network: &PlainNetwork,
        feature_count: usize,
        operations: impl Fn(Label) -> [Option<Operation>; 2],
        relabel: impl Fn(Label) -> Label,
        builder: NetworkBuilder,
    ) -> Result<Network> {
        self.check(network.state_count() * feature_count.div_ceil(64))?;
        let labels = network.graph().all_arcs().iter().map(|arc| arc.label);
        let flags = labels.flat_map(&operations).flatten().collect();
        let mut lookahead = FlagLookahead::new(feature_count, flags, MOST_VALUES);
        lookahead.analyse(&network.graph().incoming(), &operations);
        let alike = lookahead.first_alike();
        let mut settings = Settings::new(feature_count, &lookahead);
        let mut pairs = PairTable::keyed_by_first(network.state_count());
        let product = self.unfold(network.graph(), &mut |number, graph| {
            let (state, setting) = pairs.pair(number);
            for (arc, weight) in network.weighted_arcs(state) {
                let (flags, like) = (operations(arc.label), alike[arc.target as usize]);
                let next = match flags {
                    [None, None] if like == alike[state as usize] => Some(setting),
                    [None, None] => settings.after(setting, Label::EPSILON, flags, like),
                    _ => settings.after(setting, arc.label, flags, like),
                };
                let Some(next) = next.filter(|&next| settings.can_pass(next, arc.target)) else {
                    continue;
                };
                graph.push_arc(relabel(arc.label), pairs.state(arc.target, next), weight);
            }
            Written {
                ending: network.final_weight(state),
                count: pairs.len(),
                kept: 3 * pairs.len() + settings.size(),
            }
        })?;
        Ok(builder.finish_graph(product.graph, 0))
    }
}

/// The same flag for the lower side, whose features follow those of the upper side.
fn on_second_copy(mut flag: Operation, feature_count: usize) -> Operation {
    flag.feature += feature_count as u32;
    if flag.operator == Operator::Equal {
        flag.value += feature_count as Value;
    }
    flag
}

type SettingId = u32;

/// The settings of all features that have been met; number 0 has all unset.
struct Settings<'a> {
    lookahead: &'a FlagLookahead,
    values: Vec<Vec<Value>>,
    /// The same settings, as the lookahead has them.
    rows: Vec<u64>,
    numbers: FxHashMap<Vec<Value>, SettingId>,
    steps: FxHashMap<(SettingId, Label, StateId), Option<SettingId>>,
}

impl<'a> Settings<'a> {
    fn new(feature_count: usize, lookahead: &'a FlagLookahead) -> Self {
        let (unset, mut rows) = (vec![0; feature_count], Vec::new());
        lookahead.push_row(&unset, &mut rows);
        Settings {
            lookahead,
            rows,
            numbers: [(unset.clone(), 0)].into_iter().collect(),
            values: vec![unset],
            steps: FxHashMap::default(),
        }
    }

    #[inline]
    fn can_pass(&self, setting: SettingId, state: StateId) -> bool {
        let start = setting as usize * self.lookahead.width();
        self.lookahead.allows(state, &self.rows[start..])
    }

    /// In the units of the size budget.
    fn size(&self) -> usize {
        self.values.len() * (self.values[0].len() + 4) + self.steps.len()
    }

    /// The setting after the `flags` of a `label`, with just the features that matter in `state`.
    fn after(
        &mut self,
        setting: SettingId,
        label: Label,
        flags: [Option<Operation>; 2],
        state: StateId,
    ) -> Option<SettingId> {
        *self
            .steps
            .entry((setting, label, state))
            .or_insert_with(|| {
                let mut values = self.values[setting as usize].clone();
                for flag in flags.into_iter().flatten() {
                    values[flag.feature as usize] = flag.apply(&values)?;
                }
                self.lookahead.forget(state, &mut values);
                Some(*self.numbers.entry(values).or_insert_with_key(|values| {
                    self.values.push(values.clone());
                    self.lookahead.push_row(values, &mut self.rows);
                    self.values.len() as SettingId - 1
                }))
            })
    }
}
