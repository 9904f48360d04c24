//! The symbols that a lexc file declares.

use fst::SymbolTrie;
use syntax::{Dialect, Unescaped};

/// The multi-character symbols of a file, numbered in its order.
pub(super) struct Declarations {
    numbers: SymbolTrie<u32>,
    /// Each name, and the offset from which it is declared.
    symbols: Vec<(Box<str>, usize)>,
    /// Whether some symbol starts with each byte; most characters need no look at the trie.
    pub first_bytes: [bool; 256],
}

impl Declarations {
    /// In HFST, the empty string and the digit have names from the outset.
    pub fn new(dialect: Dialect) -> Self {
        let mut declarations = Self {
            numbers: SymbolTrie::default(),
            symbols: Vec::new(),
            first_bytes: [false; 256],
        };
        if dialect.is_hfst() {
            for (spelling, name) in [("@0@", ""), ("@_EPSILON_SYMBOL_@", ""), ("@ZERO@", "0")] {
                declarations.add(spelling, name, 0);
            }
        }
        declarations
    }

    pub fn add(&mut self, spelling: &str, name: &str, offset: usize) {
        // Declaring a character changes nothing, and must not make `0` a symbol.
        if spelling.chars().nth(1).is_some() && self.numbers.insert(spelling, self.len() as u32) {
            self.symbols.push((name.into(), offset));
            self.first_bytes[usize::from(spelling.as_bytes()[0])] = true;
        }
    }

    pub fn len(&self) -> usize {
        self.symbols.len()
    }

    pub fn names(&self) -> impl Iterator<Item = &str> {
        self.symbols.iter().map(|(name, _)| &**name)
    }

    pub fn contains(&self, name: &str) -> bool {
        self.numbers.get(name).is_some()
    }

    /// The number and name of the longest symbol declared before `offset` that `text` starts with,
    /// and the text after it.
    pub fn longest<'t>(
        &self,
        mut text: Unescaped<'t>,
        offset: usize,
    ) -> Option<(usize, &str, Unescaped<'t>)> {
        let is_declared = |&number: &u32| self.symbols[number as usize].1 < offset;
        let number = self.numbers.longest(text.next()?, &mut text, is_declared)? as usize;
        Some((number, &self.symbols[number].0, text))
    }
}
