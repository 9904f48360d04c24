//! Finding the longest name with which a text starts.

use rustc_hash::FxHashMap;

/// First characters below this are found in an array. It takes in the alphabets of Europe and Asia.
const DENSE_CHARACTERS: usize = 0x3100;

/// Names of symbols, each with a value.
pub struct SymbolTrie<T> {
    /// The children of the root, for the lower characters.
    dense: Vec<Node<T>>,
    /// All other nodes, by branch and character. The root's branch is 0.
    nodes: FxHashMap<(u32, char), Node<T>>,
    branch_count: u32,
}

#[derive(Clone, Copy)]
struct Node<T> {
    /// Of the name that ends here.
    value: Option<T>,
    /// The key of its children; 0 if it has none.
    branch: u32,
}

impl<T> Default for SymbolTrie<T> {
    fn default() -> Self {
        SymbolTrie {
            dense: Vec::new(),
            nodes: FxHashMap::default(),
            branch_count: 0,
        }
    }
}

impl<T: Copy> SymbolTrie<T> {
    const LEAF: Node<T> = Node {
        value: None,
        branch: 0,
    };

    /// Adds a name unless it is empty or known, and tells whether it did.
    pub fn insert(&mut self, name: &str, value: T) -> bool {
        let mut branch = 0;
        for (at, character) in name.char_indices() {
            let code = character as usize;
            let node = if branch == 0 && code < DENSE_CHARACTERS {
                self.dense
                    .resize(self.dense.len().max(code + 1), Self::LEAF);
                &mut self.dense[code]
            } else {
                self.nodes.entry((branch, character)).or_insert(Self::LEAF)
            };
            if at + character.len_utf8() == name.len() {
                return node.value.is_none() && node.value.replace(value).is_none();
            } else if node.branch == 0 {
                self.branch_count += 1;
                node.branch = self.branch_count;
            }
            branch = node.branch;
        }
        false
    }

    /// The value of the longest name that is `first` and a beginning of `rest`, of those that
    /// `counts`. Moves `rest` past it.
    #[inline(always)]
    pub fn longest(
        &self,
        first: char,
        rest: &mut (impl Iterator<Item = char> + Clone),
        counts: impl Fn(&T) -> bool,
    ) -> Option<T> {
        let mut node = match self.dense.get(first as usize) {
            Some(&node) => node,
            None => *self.nodes.get(&(0, first))?,
        };
        let (mut longest, mut ahead) = (node.value.filter(&counts), rest.clone());
        while node.branch != 0
            && let Some(&child) = ahead
                .next()
                .and_then(|next| self.nodes.get(&(node.branch, next)))
        {
            node = child;
            if node.value.as_ref().is_some_and(&counts) {
                (longest, *rest) = (node.value, ahead.clone());
            }
        }
        longest
    }

    /// Takes the longest name off a text, with its value, or else one character.
    #[inline(always)]
    pub fn take<'t>(&self, text: &mut &'t str) -> Option<(&'t str, Option<T>)> {
        let mut rest = text.chars();
        let value = self.longest(rest.next()?, &mut rest, |_| true);
        let piece = &text[..text.len() - rest.as_str().len()];
        *text = rest.as_str();
        Some((piece, value))
    }

    /// All that [`Self::take`] takes.
    pub fn split<'t>(&self, mut text: &'t str) -> impl Iterator<Item = (&'t str, Option<T>)> {
        std::iter::from_fn(move || self.take(&mut text))
    }

    pub fn get(&self, name: &str) -> Option<T> {
        self.split(name)
            .next()
            .filter(|&(piece, _)| piece == name)?
            .1
    }
}

impl<'a, T: Copy> FromIterator<(&'a str, T)> for SymbolTrie<T> {
    fn from_iter<I: IntoIterator<Item = (&'a str, T)>>(entries: I) -> Self {
        let mut trie = SymbolTrie::default();
        for (name, value) in entries {
            trie.insert(name, value);
        }
        trie
    }
}
