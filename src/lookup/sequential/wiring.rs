//! From the caller's numbers to a network's symbols, and to the columns of a table.

use rustc_hash::FxHashMap;

use super::Sequential;
use fst::{ColdSort, Symbol};

/// How the caller's numbers relate to a network's symbols.
pub struct Wiring<'a> {
    /// The symbol for each input number. That for [`END`](super::END) is read before the string
    /// ends, unless it is epsilon.
    pub inputs: &'a [Symbol],
    /// How common each input is, as far as that is known. The commonest get neighbouring columns,
    /// and so share a cache line in every row.
    pub frequencies: &'a [f64],
    /// The number to write for an output symbol, if any.
    pub output: &'a dyn Fn(Symbol) -> Option<u16>,
}

impl Wiring<'_> {
    /// The column of each input number, and a symbol of each column. `END` has the first to
    /// itself, and inputs that no state tells apart share one.
    pub(super) fn columns(&self, sequential: &Sequential) -> (Vec<u16>, Vec<Symbol>) {
        let groups = groups(sequential);
        let frequency = |input: usize| self.frequencies.get(input).copied().unwrap_or(0.0);
        let mut ranked: Vec<usize> = (1..self.inputs.len()).collect();
        ranked.cold_sort_by(|&a, &b| frequency(b).total_cmp(&frequency(a)));
        let mut columns = vec![0; self.inputs.len()];
        let mut readers = vec![Symbol::EPSILON];
        let mut numbers = FxHashMap::default();
        for input in ranked {
            let symbol = self.inputs[input];
            columns[input] = *numbers.entry(groups[symbol.index()]).or_insert_with(|| {
                readers.push(symbol);
                readers.len() as u16 - 1
            });
        }
        (columns, readers)
    }
}

/// Partition refinement: each state splits the groups of symbols by the move that they take.
fn groups(sequential: &Sequential) -> Vec<usize> {
    let mut groups = vec![0; sequential.source.symbol_count()];
    let mut sizes = vec![groups.len()];
    let mut splits = FxHashMap::default();
    for state in &sequential.states {
        splits.clear();
        for (input, choice) in sequential.arcs(state) {
            let group: &mut usize = &mut groups[input.index()];
            if sizes[*group] > 1 || splits.contains_key(&(*group, choice)) {
                sizes[*group] -= 1;
                *group = *splits.entry((*group, choice)).or_insert(sizes.len());
                sizes.resize(sizes.len().max(*group + 1), 0);
                sizes[*group] += 1;
            }
        }
    }
    groups
}
