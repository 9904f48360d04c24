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
    features: FxHashMap<String, u32>,
}

impl FlagTable {
    pub fn new(network: &PlainNetwork) -> Self {
        let mut features = FxHashMap::default();
        // Values are numbered across features, so that `@E.F.G@` can compare them.
        let mut values = FxHashMap::default();
        let mut operations = vec![None; Symbol::FIRST_NAMED];
        operations.extend(network.symbols().map(|name| {
            let flag = Flag::parse(name)?;
            let feature = number(&mut features, flag.feature);
            let value = match (flag.operator, flag.value) {
                (_, None) => 0,
                (Operator::Equal, Some(other)) => number(&mut features, other),
                (_, Some(value)) => number(&mut values, value) + 1,
            };
            Some(Operation {
                operator: flag.operator,
                feature,
                value: value as Value,
            })
        }));
        FlagTable {
            operations,
            features,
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
        let mut marked = vec![false; self.feature_count()];
        if let Some(&feature) = self.features.get(name) {
            marked[feature as usize] = true;
        }
        let flags = self.operations.iter().flatten();
        let ties = flags.filter(|flag| flag.operator == Operator::Equal);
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

fn number(numbers: &mut FxHashMap<String, u32>, name: &str) -> u32 {
    let next = numbers.len() as u32;
    *numbers.entry(name.to_owned()).or_insert(next)
}
