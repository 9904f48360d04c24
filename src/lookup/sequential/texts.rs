//! Strings of output symbols, as the nodes of one trie, so that equal strings have equal numbers.

use rustc_hash::FxHashMap;

use fst::Symbol;

/// A string in a [`Texts`].
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Text(pub u32);

impl Text {
    pub const EMPTY: Text = Text(0);
}

/// The default is that of the empty string.
#[derive(Clone, Copy, Default)]
struct Node {
    parent: Text,
    length: u32,
    last: Symbol,
    /// Contains the copy of a symbol from outside the alphabet.
    has_copy: bool,
}

pub struct Texts {
    nodes: Vec<Node>,
    children: FxHashMap<(Text, Symbol), Text>,
}

impl Default for Texts {
    fn default() -> Self {
        Texts {
            nodes: vec![Node::default()],
            children: FxHashMap::default(),
        }
    }
}

impl Texts {
    fn node(&self, text: Text) -> Node {
        self.nodes[text.0 as usize]
    }

    pub fn count(&self) -> usize {
        self.nodes.len()
    }

    pub fn length(&self, text: Text) -> usize {
        self.node(text).length as usize
    }

    pub fn has_copy(&self, text: Text) -> bool {
        self.node(text).has_copy
    }

    pub fn append(&mut self, text: Text, symbol: Symbol) -> Text {
        if symbol == Symbol::EPSILON {
            return text;
        }
        let parent = self.node(text);
        *self.children.entry((text, symbol)).or_insert_with(|| {
            self.nodes.push(Node {
                parent: text,
                length: parent.length + 1,
                last: symbol,
                has_copy: parent.has_copy || symbol == Symbol::UNKNOWN,
            });
            Text(self.nodes.len() as u32 - 1)
        })
    }

    pub fn common_prefix(&self, mut first: Text, mut second: Text) -> Text {
        while first != second {
            if self.length(first) < self.length(second) {
                second = self.node(second).parent;
            } else {
                first = self.node(first).parent;
            }
        }
        first
    }

    /// What follows `prefix` in `text`.
    pub fn after(&mut self, prefix: Text, text: Text) -> Text {
        if prefix == Text::EMPTY {
            return text;
        }
        let rest: smallvec::SmallVec<[Symbol; 8]> = self.backwards(text, prefix).collect();
        (rest.into_iter().rev()).fold(Text::EMPTY, |text, symbol| self.append(text, symbol))
    }

    pub fn spell(&self, text: Text) -> Vec<Symbol> {
        let mut symbols: Vec<Symbol> = self.backwards(text, Text::EMPTY).collect();
        symbols.reverse();
        symbols
    }

    fn backwards(&self, mut text: Text, prefix: Text) -> impl Iterator<Item = Symbol> {
        std::iter::from_fn(move || {
            let node = Some(self.node(text)).filter(|_| text != prefix)?;
            text = node.parent;
            Some(node.last)
        })
    }
}
