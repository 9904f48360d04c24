//! The tokens of a file of two-level rules, and a position among them.

use grammar::twolc::Grammar;
pub(super) use grammar::twolc::Rule;
use pest::Parser as _;

use super::tree::{Atom, Item, Word};
use crate::escapes::{escape_advice, remove_escapes};
use diagnostics::{Diagnostic, Source, Span};

const KEYWORDS: [&str; 13] = [
    "Alphabet",
    "Diacritics",
    "Rule-variables",
    "Sets",
    "Definitions",
    "Rules",
    "where",
    "except",
    "in",
    "and",
    "matched",
    "mixed",
    "freely",
];

pub(super) struct Token {
    pub rule: Rule,
    pub span: Span,
    /// `None` for a keyword too.
    pub item: Option<Item>,
}

pub(super) struct Tokens {
    /// The next is last, and the end of the file is first.
    rest: Vec<Token>,
    /// The token that was taken last.
    pub previous: Span,
}

fn atom(text: &str) -> Atom {
    match text {
        "?" => Atom::Any,
        "0" => Atom::Zero,
        ".#." | "@#@" => Atom::Boundary,
        "#" => Atom::Hash,
        _ => Atom::Name(remove_escapes(text).into_owned()),
    }
}

impl Tokens {
    pub fn new(source: &Source) -> Result<Tokens, Diagnostic> {
        let start = source.span(0..0);
        // Every character is at least a stray token, so pest fails only when it is short of stack.
        let matches = Grammar::parse(Rule::file, source.text())
            .map_err(|_| start.error("this thread's stack is too small"))?;
        let token = |found: pest::iterators::Pair<'_, Rule>| {
            let (rule, place) = (found.as_rule(), found.as_span());
            let span = source.span(place.start()..place.end());
            let item = (rule == Rule::item && !KEYWORDS.contains(&span.text())).then(|| {
                let mut item = Item {
                    span: span.clone(),
                    upper: Atom::Any,
                    lower: None,
                };
                for part in found.into_inner() {
                    match part.as_rule() {
                        Rule::upper => item.upper = atom(part.as_str()),
                        Rule::lower => item.lower = Some(atom(part.as_str())),
                        _ => item.lower = Some(Atom::Any),
                    }
                }
                item
            });
            Token { rule, span, item }
        };
        let mut rest: Vec<Token> = matches.map(token).collect();
        rest.reverse();
        Ok(Tokens {
            rest,
            previous: start,
        })
    }

    pub fn peek(&self) -> &Token {
        &self.rest[self.rest.len() - 1]
    }

    pub fn is_at(&self, text: &str) -> bool {
        self.peek().span.text() == text
    }

    /// Takes the next token, unless the file ends here.
    pub fn take(&mut self) -> Option<Token> {
        let token = self.rest.pop_if(|token| token.rule != Rule::EOI)?;
        self.previous = token.span.clone();
        Some(token)
    }

    pub fn accept(&mut self, text: &str) -> bool {
        self.is_at(text) && self.take().is_some()
    }

    pub fn expect(&mut self, text: &str) -> Result<(), Diagnostic> {
        if self.accept(text) {
            Ok(())
        } else {
            Err(self.instead_of(&format!("`{text}`")))
        }
    }

    /// Takes a `;`, and any that follow.
    pub fn end_statement(&mut self, wanted: &str) -> Result<(), Diagnostic> {
        if !self.accept(";") {
            return Err(self.instead_of(wanted));
        }
        while self.accept(";") {}
        Ok(())
    }

    pub fn item(&mut self) -> Option<Item> {
        self.peek().item.as_ref()?;
        self.take()?.item
    }

    /// The symbols up to the next token of another kind.
    pub fn symbols(&mut self) -> Result<Vec<Atom>, Diagnostic> {
        let symbol = |Item { span, upper, lower }| {
            if lower.is_none() && upper != Atom::Any {
                return Ok(upper);
            }
            let error = span.error(format!("expected a symbol, found `{}`", span.text()));
            Err(error.with_help("for `:` or `?` itself, put `%` before it"))
        };
        std::iter::from_fn(|| self.item()).map(symbol).collect()
    }

    /// A name that is being given, if an item comes next.
    pub fn word(&mut self) -> Result<Option<Word>, Diagnostic> {
        match self.item() {
            Some(Item {
                upper: Atom::Name(text),
                lower: None,
                span,
            }) => Ok(Some(Word { text, span })),
            Some(Item { span, .. }) => {
                Err(span.error(format!("`{}` cannot be a name", span.text())))
            }
            None => Ok(None),
        }
    }

    pub fn instead_of(&self, wanted: &str) -> Diagnostic {
        let Token { rule, span, .. } = self.peek();
        let text = span.text();
        let error = |found: &str| span.error(format!("expected {wanted}, found {found}"));
        match rule {
            Rule::EOI => error("the end of the file"),
            Rule::name => {
                error("the name of a rule").with_help("what stands before it may have lost its `;`")
            }
            Rule::item if KEYWORDS.contains(&text) => error(&format!("the keyword `{text}`"))
                .with_help(format!("for a symbol of that name, write `%{text}`")),
            Rule::stray | Rule::sign if text != ";" => {
                error(&format!("`{text}`")).with_help(escape_advice(text))
            }
            _ => error(&format!("`{text}`")),
        }
    }
}
