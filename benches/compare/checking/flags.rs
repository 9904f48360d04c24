//! Flag diacritics, over numbered settings of all the features.

use rustc_hash::FxHashMap;

/// The number of one setting of all the features. In 0, none is set.
pub type Setting = u32;

/// Features and values are numbered from 1. A feature that is set to "all but" holds `-value`.
#[derive(Clone, Copy)]
struct Flag {
    operator: char,
    feature: i32,
    value: i32,
}

pub struct Flags {
    by_symbol: Vec<Option<Flag>>,
    settings: Vec<Vec<i32>>,
    numbers: FxHashMap<Vec<i32>, Setting>,
    moves: FxHashMap<(Setting, usize), Option<Setting>>,
}

impl Flags {
    pub fn new(names: &[String]) -> Flags {
        let mut words = FxHashMap::from_iter([("", 0)]);
        let by_symbol = names.iter().map(|name| {
            let (operator, operands) =
                name.strip_prefix('@')?.strip_suffix('@')?.split_once('.')?;
            let operator = operator
                .parse()
                .ok()
                .filter(|&letter| "PNRDCUE".contains(letter))?;
            let (feature, value) = operands.split_once('.').unwrap_or((operands, ""));
            let [feature, value] = [feature, value].map(|word| {
                let next = words.len() as i32;
                *words.entry(word).or_insert(next)
            });
            Some(Flag {
                operator,
                feature,
                value,
            })
        });
        let by_symbol = by_symbol.collect();
        let unset = vec![0; words.len()];
        Flags {
            by_symbol,
            numbers: FxHashMap::from_iter([(unset.clone(), 0)]),
            settings: vec![unset],
            moves: FxHashMap::default(),
        }
    }

    pub fn is_flag(&self, symbol: usize) -> bool {
        self.by_symbol[symbol].is_some()
    }

    /// The setting after `symbol`, which need not be a flag; `None` if it blocks the path.
    pub fn after(&mut self, setting: Setting, symbol: usize) -> Option<Setting> {
        let Some(flag) = self.by_symbol[symbol] else {
            return Some(setting);
        };
        *self.moves.entry((setting, symbol)).or_insert_with(|| {
            let mut values = self.settings[setting as usize].clone();
            values[flag.feature as usize] = flag.apply(&values)?;
            Some(*self.numbers.entry(values).or_insert_with_key(|values| {
                self.settings.push(values.clone());
                self.settings.len() as Setting - 1
            }))
        })
    }
}

impl Flag {
    /// The feature's new value.
    fn apply(self, values: &[i32]) -> Option<i32> {
        let held = values[self.feature as usize];
        let is_compatible = held == self.value || held < 0 && held != -self.value;
        match self.operator {
            'P' => Some(self.value),
            'N' => Some(-self.value),
            'C' => Some(0),
            'U' => (held == 0 || is_compatible).then_some(self.value),
            'R' if self.value == 0 => (held != 0).then_some(held),
            'R' => (held == self.value).then_some(held),
            'D' if self.value == 0 => (held == 0).then_some(held),
            'D' => (!is_compatible).then_some(held),
            _ => (held == values[self.value as usize]).then_some(held),
        }
    }
}
