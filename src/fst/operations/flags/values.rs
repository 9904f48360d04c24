//! Flags as operations on small integers.

use rustc_hash::FxHashMap;

use super::{Flag, Operator};
use crate::{PlainNetwork, Symbol};

/// The setting of a feature: 0 if unset, `v` after `@P.F.v@`, `-v` after `@N.F.v@`.
pub type Value = i32;

/// A flag whose feature and value are numbers.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Operation {
    pub operator: Operator,
    pub feature: u32,
    /// Counted from 1, with 0 for none; for `Equal`, the second feature.
    pub value: Value,
}

impl Operation {
    /// The feature's value after this flag, or `None` if the flag blocks the path.
    #[inline]
    pub fn apply(self, values: &[Value]) -> Option<Value> {
        let (current, value) = (values[self.feature as usize], self.value);
        let may_be_value = current == value || (current < 0 && current != -value);
        let (passes, next) = match self.operator {
            Operator::Set => (true, value),
            Operator::SetOther => (true, -value),
            Operator::Clear => (true, 0),
            Operator::Unify => (current == 0 || may_be_value, value),
            Operator::Require if value == 0 => (current != 0, current),
            Operator::Require => (current == value, current),
            Operator::Disallow | Operator::DisallowExactly if value == 0 => (current == 0, current),
            Operator::Disallow => (!may_be_value, current),
            Operator::DisallowExactly => (current != value, current),
            Operator::Equal => (current == values[value as usize], current),
        };
        passes.then_some(next)
    }

    pub fn as_in_hfst(self) -> Operation {
        match self.operator {
            Operator::Disallow => Operation {
                operator: Operator::DisallowExactly,
                ..self
            },
            _ => self,
        }
    }

    /// The features whose values decide whether the flag passes.
    pub fn tested_features(self) -> impl Iterator<Item = usize> {
        let second = (self.operator == Operator::Equal).then_some(self.value as usize);
        (!self.overwrites())
            .then_some(self.feature as usize)
            .into_iter()
            .chain(second)
    }

    /// Whether the flag always passes, and sets its feature whatever that was.
    pub fn overwrites(self) -> bool {
        matches!(
            self.operator,
            Operator::Set | Operator::SetOther | Operator::Clear
        )
    }
}

/// The operation of each flag in a network's alphabet.
pub struct FlagTable {
    operations: Vec<Option<Operation>>,
    features: Vec<String>,
}

impl FlagTable {
    pub fn new(network: &PlainNetwork) -> Self {
        let flags: Vec<Option<Flag>> = (0..network.symbol_count())
            .map(Symbol::from_index)
            .map(|symbol| {
                symbol
                    .is_named()
                    .then(|| Flag::parse(network.name(symbol)))
                    .flatten()
            })
            .collect();
        let mut features = FxHashMap::default();
        // Values are numbered across features, so that `@E.F.G@` can compare them.
        let mut values = FxHashMap::default();
        let operations = flags.iter().map(|flag| {
            let Flag {
                operator,
                feature,
                value,
            } = (*flag)?;
            let feature = number(&mut features, feature);
            let value = match (operator, value) {
                (_, None) => 0,
                (Operator::Equal, Some(other)) => number(&mut features, other),
                (_, Some(value)) => number(&mut values, value) + 1,
            };
            Some(Operation {
                operator,
                feature,
                value: value as Value,
            })
        });
        let operations = operations.collect();
        let mut names = vec![String::new(); features.len()];
        for (name, feature) in features {
            names[feature as usize] = name.to_owned();
        }
        FlagTable {
            operations,
            features: names,
        }
    }

    /// `None` for a symbol that is no flag.
    pub fn operation(&self, symbol: Symbol) -> Option<Operation> {
        self.operations[symbol.index()]
    }

    pub fn feature_count(&self) -> usize {
        self.features.len()
    }

    /// Marks the named feature, and those that `@E.F.G@` ties to it.
    pub(super) fn tied_to(&self, name: &str) -> Vec<bool> {
        let mut marked: Vec<bool> = self
            .features
            .iter()
            .map(|feature| feature == name)
            .collect();
        let ties = self
            .operations
            .iter()
            .flatten()
            .filter(|flag| flag.operator == Operator::Equal);
        while let Some(tie) = ties
            .clone()
            .find(|tie| marked[tie.feature as usize] != marked[tie.value as usize])
        {
            tie.tested_features()
                .for_each(|feature| marked[feature] = true);
        }
        marked
    }
}

fn number<'a>(numbers: &mut FxHashMap<&'a str, u32>, name: &'a str) -> u32 {
    let next = numbers.len() as u32;
    *numbers.entry(name).or_insert(next)
}
