//! Rules as data, and the expressions that spell them.

use std::fmt;

use super::language::{Column, EPSILON, Language, columns_of, joined};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Side {
    Upper,
    Lower,
}

impl Side {
    pub fn opposite(self) -> Side {
        match self {
            Side::Upper => Side::Lower,
            Side::Lower => Side::Upper,
        }
    }

    pub fn of(self, (upper, lower): Column) -> Option<char> {
        Some(if self == Side::Upper { upper } else { lower }).filter(|&symbol| symbol != EPSILON)
    }

    /// The string that the columns have on this side.
    pub fn project(self, columns: &[Column]) -> Vec<Column> {
        columns_of(columns.iter().filter_map(|&column| self.of(column)))
    }
}

/// Groups of replacements, joined by `,,`.
#[derive(Clone, Debug)]
pub struct Rule(pub Vec<Group>);

#[derive(Clone, Debug)]
pub struct Group {
    pub replacements: Vec<Replacement>,
    pub contexts: Vec<Context>,
    /// Where the left and the right half are matched; `None` is against the columns themselves.
    pub sides: Option<(Side, Side)>,
}

#[derive(Clone, Debug)]
pub struct Context {
    pub left: Language,
    pub right: Language,
}

#[derive(Clone, Debug)]
pub struct Replacement {
    pub mapping: Mapping,
    pub arrow: Arrow,
    pub is_optional: bool,
    pub is_dotted: bool,
}

#[derive(Clone, Debug)]
pub enum Mapping {
    Pair {
        upper: Language,
        lower: Language,
    },
    Markup {
        matched: Language,
        before: Language,
        after: Language,
    },
    Transducer(Language),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Arrow {
    /// `->` matches on the upper side, and `<-` on the lower.
    Plain(Side),
    Both,
    Directed {
        input: Side,
        from_right: bool,
        is_longest: bool,
    },
}

impl Arrow {
    /// The sides on which the arrow looks for matches.
    pub fn inputs(self) -> Vec<Side> {
        match self {
            Arrow::Plain(input) | Arrow::Directed { input, .. } => vec![input],
            Arrow::Both => vec![Side::Upper, Side::Lower],
        }
    }
}

/// `center => contexts`
#[derive(Clone, Debug)]
pub struct Restriction {
    pub center: Language,
    pub contexts: Vec<Context>,
}

impl Rule {
    pub fn replacements(&self) -> impl Iterator<Item = (&Group, &Replacement)> {
        let groups = self.0.iter();
        groups.flat_map(|group| group.replacements.iter().map(move |each| (group, each)))
    }
}

impl fmt::Display for Rule {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        write!(out, "{}", joined(&self.0, " ,, "))
    }
}

impl fmt::Display for Group {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        write!(out, "{}", joined(&self.replacements, " , "))?;
        let mark = match self.sides {
            _ if self.contexts.is_empty() => return Ok(()),
            Some((Side::Upper, Side::Upper)) => "||",
            Some((Side::Lower, Side::Upper)) => "//",
            Some((Side::Upper, Side::Lower)) => r"\\",
            Some((Side::Lower, Side::Lower)) => r"\/",
            None => "|||",
        };
        write!(out, " {mark} {}", joined(&self.contexts, " , "))
    }
}

impl fmt::Display for Context {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        write!(
            out,
            "{} _ {}",
            unless_empty(&self.left),
            unless_empty(&self.right)
        )
    }
}

impl fmt::Display for Replacement {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        let arrow = match self.is_optional {
            true => format!("({})", self.arrow),
            false => self.arrow.to_string(),
        };
        let operand = |language: &Language, side| match language {
            _ if !self.is_dotted || self.arrow.inputs()[0] != side => language.to_string(),
            Language::Empty => "[..]".to_owned(),
            _ => format!("[. {language} .]"),
        };
        match &self.mapping {
            Mapping::Pair { upper, lower } => {
                write!(
                    out,
                    "{} {arrow} {}",
                    operand(upper, Side::Upper),
                    operand(lower, Side::Lower)
                )
            }
            Mapping::Markup {
                matched,
                before,
                after,
            } => {
                let (before, after) = (unless_empty(before), unless_empty(after));
                write!(
                    out,
                    "{} {arrow} {before} ... {after}",
                    operand(matched, Side::Upper)
                )
            }
            Mapping::Transducer(transducer) => write!(out, "{transducer} {arrow}"),
        }
    }
}

impl fmt::Display for Arrow {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        let head = |input, is_long| match (input, is_long) {
            (Side::Upper, true) => "->",
            (Side::Upper, false) => ">",
            (Side::Lower, true) => "<-",
            (Side::Lower, false) => "<",
        };
        match *self {
            Arrow::Plain(input) => write!(out, "{}", head(input, true)),
            Arrow::Both => write!(out, "<->"),
            // The `@` is at the tail of an arrow that works from the left.
            Arrow::Directed {
                input,
                from_right,
                is_longest,
            } if from_right == (input == Side::Upper) => {
                write!(out, "{}@", head(input, is_longest))
            }
            Arrow::Directed {
                input, is_longest, ..
            } => write!(out, "@{}", head(input, is_longest)),
        }
    }
}

impl fmt::Display for Restriction {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        write!(out, "{} => {}", self.center, joined(&self.contexts, " , "))
    }
}

fn unless_empty(language: &Language) -> String {
    match language {
        Language::Empty => String::new(),
        _ => language.to_string(),
    }
}
