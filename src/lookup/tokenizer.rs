//! Splitting input into symbols: the longest known one from the left, without backing up.

use std::str::Chars;

use rustc_hash::FxHashMap;

use crate::fst::flags::is_flag;
use crate::fst::{PlainNetwork, Side, Symbol};

/// Characters below this are found in an array. It takes in the alphabets of Europe and Asia.
const DENSE_CHARACTERS: usize = 0x3100;

/// A symbol of the input, and the byte at which it starts.
#[derive(Clone, Copy)]
pub struct Token {
    pub start: u32,
    pub symbol: Symbol,
}

impl Token {
    /// The text of the token that ends where the one at `position` starts.
    pub fn text_before<'a>(position: usize, tokens: &[Token], word: &'a str) -> Option<&'a str> {
        word.get(
            tokens.get(position.checked_sub(1)?)?.start as usize
                ..tokens.get(position)?.start as usize,
        )
    }
}

/// A node of the trie of names.
#[derive(Clone, Copy)]
struct Node {
    /// The symbol whose name ends here, or else unknown.
    symbol: Symbol,
    /// The key of its children in [`Tokenizer::nodes`]; 0 if it has none.
    branch: u32,
}

const LEAF: Node = Node {
    symbol: Symbol::UNKNOWN,
    branch: 0,
};

pub struct Tokenizer {
    /// The children of the root, for the lower characters.
    dense: Vec<Node>,
    /// All other nodes, by branch and character. The root's branch is 0.
    nodes: FxHashMap<(u32, char), Node>,
}

/// The symbols that input to one side is split into: those on that side of some arc, and every
/// single character of the alphabet, since `?` must not match it. Flags are never input.
pub fn input_symbols(network: &PlainNetwork, side: Side) -> Vec<(String, Symbol)> {
    let mut is_read = vec![false; network.symbol_count()];
    for arc in network.graph().all_arcs() {
        is_read[arc.label.side(side).index()] = true;
    }
    (0..network.symbol_count())
        .map(Symbol::from_index)
        .filter(|symbol| symbol.is_named())
        .map(|symbol| (network.name(symbol), symbol))
        .filter(|(name, symbol)| {
            (is_read[symbol.index()] && !is_flag(name)) || name.chars().count() == 1
        })
        .map(|(name, symbol)| (name.to_owned(), symbol))
        .collect()
}

impl Tokenizer {
    pub fn new(symbols: &[(String, Symbol)]) -> Self {
        let mut nodes: FxHashMap<(u32, char), Node> = FxHashMap::default();
        let mut branch_count = 0;
        for (name, symbol) in symbols {
            let mut characters = name.chars();
            let Some(last) = characters.next_back() else {
                continue;
            };
            let branch = characters.fold(0, |branch, character| {
                let node = nodes.entry((branch, character)).or_insert(LEAF);
                if node.branch == 0 {
                    branch_count += 1;
                    node.branch = branch_count;
                }
                node.branch
            });
            nodes.entry((branch, last)).or_insert(LEAF).symbol = *symbol;
        }
        let mut dense = vec![LEAF; 128];
        for (&(branch, character), &node) in &nodes {
            if branch == 0 && (character as usize) < DENSE_CHARACTERS {
                dense.resize(dense.len().max(character as usize + 1), LEAF);
                dense[character as usize] = node;
            }
        }
        Tokenizer { dense, nodes }
    }

    /// Replaces `tokens` with those of `word`, followed by an epsilon at its end.
    #[inline]
    pub fn split(&self, word: &str, tokens: &mut Vec<Token>) {
        tokens.clear();
        let (mut characters, mut start) = (word.chars(), 0);
        while let Some(symbol) = self.take(&mut characters) {
            tokens.push(Token { start, symbol });
            start = (word.len() - characters.as_str().len()) as u32;
        }
        tokens.push(Token {
            start,
            symbol: Symbol::EPSILON,
        });
    }

    /// Takes the next symbol off a text.
    #[inline(always)]
    pub fn take(&self, characters: &mut Chars) -> Option<Symbol> {
        let first = characters.next()?;
        let mut node = match self.dense.get(first as usize) {
            Some(&node) => node,
            None => self.nodes.get(&(0, first)).copied().unwrap_or(LEAF),
        };
        let mut symbol = node.symbol;
        let mut ahead = characters.clone();
        while node.branch != 0
            && let Some(&child) = ahead
                .next()
                .and_then(|next| self.nodes.get(&(node.branch, next)))
        {
            node = child;
            if node.symbol != Symbol::UNKNOWN {
                (symbol, *characters) = (node.symbol, ahead.clone());
            }
        }
        Some(symbol)
    }

    /// The symbols of `word`, as text.
    pub fn pieces<'a>(&self, word: &'a str) -> Vec<&'a str> {
        let mut tokens = Vec::new();
        self.split(word, &mut tokens);
        (1..tokens.len())
            .filter_map(|position| Token::text_before(position, &tokens, word))
            .collect()
    }
}
