//! The names of 1-level symbols, such as `<a,b>`.
//!
//! A name with `?` in it is *open*: `<a,?>` stands for every `<a,y>` that its network does not
//! list, just as `?` stands for every symbol that its network does not list. `<?,=>` stands for
//! the unlisted `<x,x>`, and `<?,?>` for the unlisted pairs of two different symbols.

use std::borrow::Cow;
use std::fmt::{self, Write};

/// One half of a 1-level symbol.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Half<'a> {
    Epsilon,
    Unknown,
    /// In the lower half: the unknown symbol of the upper half again.
    Same,
    Named(Cow<'a, str>),
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct PairName<'a> {
    pub upper: Half<'a>,
    pub lower: Half<'a>,
}

impl<'a> PairName<'a> {
    pub fn new(upper: Half<'a>, lower: Half<'a>) -> PairName<'a> {
        PairName { upper, lower }
    }

    /// Reads exactly the names that [`fmt::Display`] writes.
    pub fn parse(name: &'a str) -> Option<PairName<'a>> {
        let inside = name.strip_prefix('<')?.strip_suffix('>')?;
        let mut escaped = false;
        let comma = inside.bytes().position(|byte| {
            let is_comma = byte == b',' && !escaped;
            escaped = byte == b'%' && !escaped;
            is_comma
        })?;
        let pair = PairName::new(
            Half::parse(&inside[..comma])?,
            Half::parse(&inside[comma + 1..])?,
        );
        let is_meaningful = match (&pair.upper, &pair.lower) {
            (Half::Epsilon, Half::Epsilon) | (Half::Same, _) => false,
            (upper, Half::Same) => *upper == Half::Unknown,
            _ => true,
        };
        is_meaningful.then_some(pair)
    }

    pub fn is_open(name: &str) -> bool {
        (name.starts_with("<?,") || name.ends_with(",?>"))
            && PairName::parse(name)
                .is_some_and(|pair| pair.upper == Half::Unknown || pair.lower == Half::Unknown)
    }

    /// The most specific open name that stands for this pair, of those that `find` knows.
    pub fn covering(&self, find: impl Fn(&str) -> Option<usize>) -> Option<usize> {
        let find = |upper: &Half, lower: &Half| {
            find(&PairName::new(upper.clone(), lower.clone()).to_string())
        };
        let any = &Half::Unknown;
        match (&self.upper, &self.lower) {
            (Half::Epsilon, _) => find(&Half::Epsilon, any),
            (_, Half::Epsilon) => find(any, &Half::Epsilon),
            (_, Half::Same) => find(any, &Half::Same),
            (upper @ Half::Named(_), lower) if upper == lower => find(any, &Half::Same),
            (upper, lower) => find(upper, any)
                .or_else(|| find(any, lower))
                .or_else(|| find(any, any)),
        }
    }

    /// Every `<x,y>` for which `names` has both `<x,?>` and `<?,y>`. A table lists these, so that
    /// no pair falls under two equally specific names.
    pub fn overlaps(names: impl Iterator<Item = &'a str>) -> Vec<String> {
        let (mut uppers, mut lowers) = (Vec::new(), Vec::new());
        for pair in names
            .filter(|name| PairName::is_open(name))
            .filter_map(PairName::parse)
        {
            match (pair.upper, pair.lower) {
                (upper @ Half::Named(_), _) => uppers.push(upper),
                (_, lower @ Half::Named(_)) => lowers.push(lower),
                _ => {}
            }
        }
        let pairs = uppers
            .iter()
            .flat_map(|upper| lowers.iter().map(move |lower| (upper, lower)));
        pairs
            .filter(|(upper, lower)| upper != lower)
            .map(|(upper, lower)| PairName::new(upper.clone(), lower.clone()).to_string())
            .collect()
    }
}

impl<'a> Half<'a> {
    const ESCAPED: [char; 4] = ['%', ',', '<', '>'];

    fn parse(text: &'a str) -> Option<Half<'a>> {
        match text {
            "" => None,
            "0" => Some(Half::Epsilon),
            "?" => Some(Half::Unknown),
            "=" => Some(Half::Same),
            _ if !text.contains(Self::ESCAPED) => Some(Half::Named(text.into())),
            _ => {
                let mut name = String::new();
                let mut characters = text.chars();
                while let Some(character) = characters.next() {
                    name.push(if character == '%' {
                        characters.next()?
                    } else {
                        character
                    });
                }
                Some(Half::Named(name.into())).filter(|half| half.to_string() == text)
            }
        }
    }
}

impl fmt::Display for Half<'_> {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Half::Epsilon => out.write_char('0'),
            Half::Unknown => out.write_char('?'),
            Half::Same => out.write_char('='),
            Half::Named(name) if matches!(&**name, "0" | "?" | "=") => write!(out, "%{name}"),
            Half::Named(name) => name.chars().try_for_each(|character| {
                if Self::ESCAPED.contains(&character) {
                    out.write_char('%')?;
                }
                out.write_char(character)
            }),
        }
    }
}

impl fmt::Display for PairName<'_> {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(out, "<{},{}>", self.upper, self.lower)
    }
}
