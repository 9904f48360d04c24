//! The names of a network's symbols.

use std::cmp::Ordering;

use super::pair_name::PairName;

/// Distinct names in byte order, in one buffer.
///
/// The order makes every numbering depend on the names alone, whichever thread met them first.
#[derive(Debug, Default, PartialEq, Eq)]
pub(crate) struct SymbolTable {
    text: String,
    ends: Vec<u32>,
    has_open_pairs: bool,
}

impl SymbolTable {
    pub fn from_sorted<'a>(names: impl IntoIterator<Item = &'a str>) -> SymbolTable {
        let mut table = SymbolTable::default();
        for name in names {
            table.text.push_str(name);
            table.ends.push(table.text.len() as u32);
            table.has_open_pairs |= PairName::is_open(name);
        }
        table
    }

    pub fn from_unsorted(mut names: Vec<&str>) -> SymbolTable {
        // The stable sort merges the sorted runs that these lists mostly consist of.
        names.sort();
        names.dedup();
        SymbolTable::from_sorted(names)
    }

    pub fn len(&self) -> usize {
        self.ends.len()
    }

    #[inline]
    pub fn name(&self, index: usize) -> &str {
        let start = if index == 0 { 0 } else { self.ends[index - 1] };
        &self.text[start as usize..self.ends[index] as usize]
    }

    pub fn names(&self) -> impl ExactSizeIterator<Item = &str> + Clone {
        (0..self.len()).map(|index| self.name(index))
    }

    /// Whether some name is a 1-level symbol with `?` in it, such as `<a,?>`.
    pub fn has_open_pairs(&self) -> bool {
        self.has_open_pairs
    }

    pub fn find(&self, name: &str) -> Option<usize> {
        self.search(name, 0, self.len()).ok()
    }

    /// Where each name of `other` stands in this table.
    pub fn locate<'a>(&'a self, other: &'a SymbolTable) -> impl Iterator<Item = Option<usize>> {
        let mut from = 0;
        other.names().map(move |name| {
            // Gallop: the next name is usually close by.
            let mut step = 1;
            while from + step < self.len() && self.name(from + step - 1) < name {
                from += step;
                step *= 2;
            }
            let found = self.search(name, from, self.len().min(from + step));
            from = found.map_or_else(|gap| gap, |index| index + 1);
            found.ok()
        })
    }

    fn search(&self, name: &str, mut low: usize, mut high: usize) -> Result<usize, usize> {
        while low < high {
            let middle = low.midpoint(high);
            match self.name(middle).cmp(name) {
                Ordering::Less => low = middle + 1,
                Ordering::Equal => return Ok(middle),
                Ordering::Greater => high = middle,
            }
        }
        Err(low)
    }
}
