//! A network's symbols, divided into the classes that its arcs carry.

use super::symbol_table::SymbolTable;
use crate::{Error, Label, Result, Shared, Symbol};

/// Named classes are numbered in the order of their first symbols. [`Symbol::UNKNOWN`] holds all
/// symbols outside the table, and those inside it that behave the same.
#[derive(Debug, Default)]
pub(crate) struct Alphabet {
    table: Shared<SymbolTable>,
    class_of: Vec<Symbol>,
    /// The number of symbols in each named class.
    sizes: Vec<u32>,
}

impl Alphabet {
    /// Puts symbols with the same group in one class. Group 0 is the unknown class, and all
    /// groups are below `group_count`.
    pub fn from_groups(
        table: Shared<SymbolTable>,
        groups: impl Iterator<Item = usize>,
        group_count: usize,
    ) -> Result<Alphabet> {
        let mut classes = vec![Symbol::UNKNOWN; group_count];
        let mut class_of = Vec::with_capacity(table.len());
        let mut sizes: Vec<u32> = Vec::new();
        for group in groups {
            let class = &mut classes[group];
            if group != 0 {
                if !class.is_named() {
                    if sizes.len() == Symbol::MOST_NAMED {
                        return Err(Error::TooManySymbols);
                    }
                    *class = Symbol::from_index(Symbol::FIRST_NAMED + sizes.len());
                    sizes.push(0);
                }
                sizes[class.index() - Symbol::FIRST_NAMED] += 1;
            }
            class_of.push(*class);
        }
        Ok(Alphabet {
            table,
            class_of,
            sizes,
        })
    }

    /// A class for each symbol; the table must have at most [`Symbol::MOST_NAMED`].
    pub fn plain(table: Shared<SymbolTable>) -> Alphabet {
        let class_of =
            (0..table.len()).map(|index| Symbol::from_index(Symbol::FIRST_NAMED + index));
        Alphabet {
            class_of: class_of.collect(),
            sizes: vec![1; table.len()],
            table,
        }
    }

    /// Without the names in one class. Unless that is the unknown one, later classes move down.
    pub fn without_class(&self, removed: Symbol) -> Alphabet {
        let kept = || {
            self.table
                .names()
                .zip(self.class_of.iter().copied())
                .filter(|&(_, class)| class != removed)
        };
        let close_gap = |class: Symbol| {
            Symbol::from_index(class.index() - usize::from(removed.is_named() && class > removed))
        };
        let mut sizes = self.sizes.clone();
        if removed.is_named() {
            sizes.remove(removed.index() - Symbol::FIRST_NAMED);
        }
        Alphabet {
            table: Shared::new(SymbolTable::from_sorted(kept().map(|(name, _)| name))),
            class_of: kept().map(|(_, class)| close_gap(class)).collect(),
            sizes,
        }
    }

    /// A label for messages, with the first member of each class.
    pub fn spell(&self, label: Label) -> String {
        let name = |class: Symbol| match self.class_of.iter().position(|&own| own == class) {
            Some(index) if class.is_named() => self.table.name(index),
            _ if class == Symbol::EPSILON => "0",
            _ => "?",
        };
        match label.is_identity() {
            true => name(label.upper()).to_owned(),
            false => [label.upper(), label.lower()].map(name).join(":"),
        }
    }

    pub fn table(&self) -> &Shared<SymbolTable> {
        &self.table
    }

    /// The class of each symbol of the table.
    pub fn classes(&self) -> &[Symbol] {
        &self.class_of
    }

    /// The number of classes, epsilon and unknown included.
    pub fn class_count(&self) -> usize {
        Symbol::FIRST_NAMED + self.sizes.len()
    }

    pub fn is_plain(&self) -> bool {
        self.sizes.len() == self.table.len()
    }

    /// How many symbols the class holds; the unknown class has no end of them.
    #[inline]
    pub fn size(&self, class: Symbol) -> u32 {
        match class {
            Symbol::EPSILON => 1,
            Symbol::UNKNOWN => u32::MAX,
            _ => self.sizes[class.index() - Symbol::FIRST_NAMED],
        }
    }

    /// Gives the labels that together pair every member of `upper` with every member of `lower`.
    #[inline]
    pub fn all_pairs(&self, upper: Symbol, lower: Symbol, mut emit: impl FnMut(Label)) {
        emit(Label::new(upper, lower));
        if upper == lower && self.size(upper) > 1 {
            emit(Label::different(upper));
        }
    }

    /// Counts the arcs that each label would become if every named symbol had its own.
    pub fn plain_arc_counter(&self) -> impl Fn(Label) -> u64 {
        let mut members = vec![0u64; self.class_count()];
        members[..Symbol::FIRST_NAMED].fill(1);
        self.class_of
            .iter()
            .for_each(|class| members[class.index()] += 1);
        move |label| {
            let (upper, lower) = (
                members[label.upper().index()],
                members[label.lower().index()],
            );
            if label.is_identity() {
                upper
            } else if label.is_different() {
                upper * (upper - 1) + u64::from(label == Label::UNKNOWN_PAIR)
            } else {
                upper * lower
            }
        }
    }
}
