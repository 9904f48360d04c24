//! The symbols that a lexc file declares.

use rustc_hash::FxHashMap;

/// The multi-character symbols of a file, as a trie over characters. Node 0 is the root.
pub(super) struct Declarations {
    children: FxHashMap<(u32, char), u32>,
    /// For each node, the symbol that ends there and the offset from which it is declared.
    symbols: Vec<Option<(Box<str>, usize)>>,
    /// Whether some symbol starts with each byte; most characters need no look at the trie.
    pub first_bytes: [bool; 256],
}

impl Default for Declarations {
    fn default() -> Self {
        Self {
            children: FxHashMap::default(),
            symbols: vec![None],
            first_bytes: [false; 256],
        }
    }
}

impl Declarations {
    /// With the names that HFST has for the empty string and the digit.
    pub fn of_hfst() -> Self {
        let mut declarations = Self::default();
        for (spelling, name) in [("@0@", ""), ("@_EPSILON_SYMBOL_@", ""), ("@ZERO@", "0")] {
            declarations.add_spelling(spelling, name, 0);
        }
        declarations
    }

    pub fn add(&mut self, name: &str, offset: usize) {
        self.add_spelling(name, name, offset);
    }

    fn add_spelling(&mut self, spelling: &str, name: &str, offset: usize) {
        // Declaring a character changes nothing, and must not make `0` a symbol.
        if spelling.chars().nth(1).is_none() {
            return;
        }
        let mut node = 0;
        for character in spelling.chars() {
            node = *self.children.entry((node, character)).or_insert_with(|| {
                self.symbols.push(None);
                (self.symbols.len() - 1) as u32
            });
        }
        self.symbols[node as usize].get_or_insert_with(|| (name.into(), offset));
        self.first_bytes[usize::from(spelling.as_bytes()[0])] = true;
    }

    pub fn node_count(&self) -> usize {
        self.symbols.len()
    }

    pub fn names(&self) -> impl Iterator<Item = &str> {
        self.symbols.iter().flatten().map(|(name, _)| &**name)
    }

    pub fn contains(&self, name: &str) -> bool {
        let step = |node, character| self.children.get(&(node, character)).copied();
        let node = name.chars().try_fold(0, step);
        node.is_some_and(|node| self.symbols[node as usize].is_some())
    }

    /// The node and name of the longest symbol declared before `offset` that `text` starts with,
    /// and the text after it.
    pub fn longest<'t>(
        &self,
        mut text: Text<'t>,
        offset: usize,
    ) -> Option<(usize, &str, Text<'t>)> {
        let (mut node, mut longest) = (0, None);
        while let Some((character, _)) = text.next()
            && let Some(&child) = self.children.get(&(node, character))
        {
            node = child;
            if let Some((name, declared_at)) = &self.symbols[node as usize]
                && *declared_at < offset
            {
                longest = Some((node as usize, &name[..], text.clone()));
            }
        }
        longest
    }
}

/// The characters of one side of a form, and whether each was escaped.
#[derive(Clone)]
pub(super) struct Text<'t>(pub std::str::Chars<'t>);

impl Text<'_> {
    pub fn next(&mut self) -> Option<(char, bool)> {
        Some(match self.0.next()? {
            '%' => (self.0.next().unwrap_or('%'), true),
            plain => (plain, false),
        })
    }
}
