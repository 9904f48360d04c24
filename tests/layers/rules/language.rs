//! Small regular expressions, matched and enumerated without automata.

use std::fmt;

/// An upper and a lower symbol. A language has the same symbol in both.
pub type Column = (char, char);

pub const EPSILON: char = '0';
pub const EDGE: char = '#';
/// What `?` stands for when outputs are enumerated. No rule names `z`.
pub const UNIVERSE: [char; 6] = ['a', 'b', 'c', 'x', 'y', 'z'];

/// A set of positions in a string, one bit each.
type Positions = u128;

#[derive(Clone, Debug)]
pub enum Language {
    Empty,
    Edge,
    Any,
    Except(char),
    Pair(Column),
    Sequence(Vec<Language>),
    Union(Vec<Language>),
    Plus(Box<Language>),
    Complement(Box<Language>),
}

impl Language {
    pub fn symbol(symbol: char) -> Language {
        Language::Pair((symbol, symbol))
    }

    pub fn optional(self) -> Language {
        Language::Union(vec![self, Language::Empty])
    }

    pub fn star(self) -> Language {
        Language::Plus(Box::new(self)).optional()
    }

    pub fn accepts(&self, text: &[Column]) -> bool {
        self.ends(text, 1) >> text.len() == 1
    }

    pub fn accepts_a_prefix(&self, text: &[Column]) -> bool {
        self.ends(text, 1) != 0
    }

    pub fn accepts_a_suffix(&self, text: &[Column]) -> bool {
        self.ends(text, (2 << text.len()) - 1) >> text.len() == 1
    }

    /// Where the matches that begin at one of `starts` end.
    fn ends(&self, text: &[Column], starts: Positions) -> Positions {
        let step = |fits: &dyn Fn(Column) -> bool| {
            let matching = (0..text.len()).filter(|&at| starts >> at & 1 == 1 && fits(text[at]));
            matching.map(|at| 2 << at).sum()
        };
        let is_symbol = |(upper, lower): Column| upper == lower && upper != EDGE;
        match self {
            Language::Empty => starts,
            Language::Edge => step(&|column| column == (EDGE, EDGE)),
            Language::Any => step(&is_symbol),
            Language::Except(symbol) => step(&|column| is_symbol(column) && column.0 != *symbol),
            Language::Pair(pair) => step(&|column| column == *pair),
            Language::Sequence(parts) => parts.iter().fold(starts, |at, part| part.ends(text, at)),
            Language::Union(parts) => parts
                .iter()
                .fold(0, |all, part| all | part.ends(text, starts)),
            Language::Plus(part) => {
                let once = part.ends(text, starts);
                text.iter().fold(once, |all, _| all | part.ends(text, all))
            }
            Language::Complement(part) => (0..=text.len())
                .map(|at| starts & 1 << at)
                .map(|start| Language::Any.star().ends(text, start) & !part.ends(text, start))
                .fold(0, |all, ends| all | ends),
        }
    }

    /// The strings of up to `longest` columns over the universe.
    pub fn words(&self, longest: usize) -> Vec<Vec<Column>> {
        let join = |heads: &[Vec<Column>], tails: &[Vec<Column>]| -> Vec<Vec<Column>> {
            let joined = heads
                .iter()
                .flat_map(|head| tails.iter().map(move |tail| [&head[..], tail].concat()));
            joined.filter(|word| word.len() <= longest).collect()
        };
        let mut words = match self {
            Language::Empty => vec![vec![]],
            Language::Pair(pair) => vec![vec![*pair]],
            Language::Any | Language::Except(_) => {
                let symbols = UNIVERSE.iter().map(|&symbol| vec![(symbol, symbol)]);
                symbols.filter(|word| self.accepts(word)).collect()
            }
            Language::Sequence(parts) => parts.iter().fold(vec![vec![]], |heads, part| {
                join(&heads, &part.words(longest))
            }),
            Language::Union(parts) => parts.iter().flat_map(|part| part.words(longest)).collect(),
            Language::Plus(part) => {
                let once = part.words(longest);
                (1..longest).fold(once.clone(), |shorter, _| {
                    [join(&shorter, &once), once.clone()].concat()
                })
            }
            Language::Edge | Language::Complement(_) => {
                panic!("`{self}` is not drawn as an output")
            }
        };
        words.sort();
        words.dedup();
        words
    }

    /// Whether it has few enough strings to list them all.
    pub fn is_finite(&self) -> bool {
        match self {
            Language::Empty | Language::Edge | Language::Pair(_) => true,
            Language::Sequence(parts) | Language::Union(parts) => {
                parts.iter().all(Language::is_finite)
            }
            _ => false,
        }
    }

    pub fn names_edge(&self) -> bool {
        match self {
            Language::Sequence(parts) | Language::Union(parts) => {
                parts.iter().any(Language::names_edge)
            }
            Language::Plus(part) | Language::Complement(part) => part.names_edge(),
            single => matches!(single, Language::Edge),
        }
    }

    pub fn reversed(&self) -> Language {
        match self {
            Language::Sequence(parts) => {
                Language::Sequence(parts.iter().rev().map(Language::reversed).collect())
            }
            Language::Union(parts) => {
                Language::Union(parts.iter().map(Language::reversed).collect())
            }
            Language::Plus(part) => Language::Plus(Box::new(part.reversed())),
            Language::Complement(part) => Language::Complement(Box::new(part.reversed())),
            single => single.clone(),
        }
    }
}

impl fmt::Display for Language {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Language::Empty => write!(out, "0"),
            Language::Edge => write!(out, ".#."),
            Language::Any => write!(out, "?"),
            Language::Except(symbol) => write!(out, "\\{symbol}"),
            Language::Pair((upper, lower)) if upper == lower => write!(out, "{upper}"),
            Language::Pair((upper, lower)) => write!(out, "{upper}:{lower}"),
            Language::Sequence(parts) => write!(out, "[{}]", joined(parts, " ")),
            Language::Union(parts) => write!(out, "[{}]", joined(parts, " | ")),
            Language::Plus(part) => write!(out, "[{part}]+"),
            Language::Complement(part) => write!(out, "[~{part}]"),
        }
    }
}

pub fn joined(parts: &[impl fmt::Display], separator: &str) -> String {
    let texts: Vec<String> = parts.iter().map(ToString::to_string).collect();
    texts.join(separator)
}

/// A string as a language sees it.
pub fn columns_of(symbols: impl IntoIterator<Item = char>) -> Vec<Column> {
    symbols.into_iter().map(|symbol| (symbol, symbol)).collect()
}
