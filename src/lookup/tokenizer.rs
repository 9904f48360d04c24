//! Splitting input into symbols: the longest known one from the left, without backing up.

use std::str::Chars;

use fst::flags::is_flag;
use fst::{PlainNetwork, Side, Symbol, SymbolTrie};

/// A symbol of the input, and the byte at which it starts.
#[derive(Clone, Copy)]
pub struct Token {
    pub start: u32,
    pub symbol: Symbol,
}

impl Token {
    /// The text of the token that ends where the one at `position` starts.
    pub fn text_before<'a>(position: usize, tokens: &[Token], word: &'a str) -> Option<&'a str> {
        let start = tokens.get(position.checked_sub(1)?)?.start;
        word.get(start as usize..tokens.get(position)?.start as usize)
    }
}

pub struct Tokenizer(SymbolTrie<Symbol>);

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
        let entries = symbols.iter().map(|(name, symbol)| (&**name, *symbol));
        Tokenizer(entries.collect())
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
        let known = self.0.longest(characters.next()?, characters, |_| true);
        Some(known.unwrap_or(Symbol::UNKNOWN))
    }

    pub fn symbol(&self, name: &str) -> Option<Symbol> {
        self.0.get(name)
    }

    /// The symbols of `word`, as text.
    pub fn pieces<'a>(&self, word: &'a str) -> Vec<&'a str> {
        self.0.split(word).map(|(piece, _)| piece).collect()
    }
}
