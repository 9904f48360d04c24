//! Splitting input into symbols: the longest known one from the left, without backing up.

use fst::flags::is_flag;
use fst::{PlainNetwork, Side, Symbol, SymbolTrie};

/// A symbol of the input, and the byte at which it starts.
#[derive(Clone, Copy)]
pub struct Token {
    pub start: u32,
    pub symbol: Symbol,
    /// The small letter as which a capital may also be read, or else epsilon.
    pub small: Symbol,
}

impl Token {
    #[inline]
    pub fn is_folded(self) -> bool {
        self.small != Symbol::EPSILON
    }

    pub fn symbols(self) -> impl Iterator<Item = Symbol> {
        [self.symbol, self.small]
            .into_iter()
            .take(1 + usize::from(self.is_folded()))
    }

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
    pub fn split(&self, word: &str, folds_case: bool, tokens: &mut Vec<Token>) {
        tokens.clear();
        for (token, _) in self.tokens(word, folds_case) {
            tokens.push(token);
        }
        tokens.push(Token {
            start: word.len() as u32,
            symbol: Symbol::EPSILON,
            small: Symbol::EPSILON,
        });
    }

    /// Each with the length of the text up to its end.
    #[inline(always)]
    pub fn tokens(&self, text: &str, folds_case: bool) -> impl Iterator<Item = (Token, usize)> {
        let (mut rest, mut end) = (text.chars(), 0);
        std::iter::from_fn(
            #[inline(always)]
            move || {
                let first = rest.next()?;
                let symbol = self
                    .0
                    .longest(first, &mut rest, |_| true)
                    .unwrap_or(Symbol::UNKNOWN);
                let start = std::mem::replace(&mut end, text.len() - rest.as_str().len());
                let small = match folds_case && first.is_uppercase() {
                    true => self
                        .small(&text[start..end])
                        .filter(|&small| small != symbol),
                    false => None,
                };
                let (start, small) = (start as u32, small.unwrap_or(Symbol::EPSILON));
                Some((
                    Token {
                        start,
                        symbol,
                        small,
                    },
                    end,
                ))
            },
        )
    }

    #[inline(never)]
    fn small(&self, capital: &str) -> Option<Symbol> {
        self.0.get(&capital.to_lowercase())
    }

    /// The symbols of `word`, as text.
    pub fn pieces<'a>(&self, word: &'a str) -> Vec<&'a str> {
        self.0.split(word).map(|(piece, _)| piece).collect()
    }
}
