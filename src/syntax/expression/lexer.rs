//! Turns the grammar's matches into tokens, a batch at a time.

use std::collections::VecDeque;
use std::ops::Range;

use pest::Parser as _;
use pest::iterators::Pair;

use super::error::{ParseError, Parsed};
use super::token::{Token, TokenKind, arrow, fixed_token};
use super::tree::{FileKind, Term, TermKind, Unary, crossed};
use super::typos;
use crate::Dialect;
use crate::escapes::{decode_quoted, decode_quoted_as_hfst, ends_in_escape, remove_escapes};
use diagnostics::{Diagnostic, Source, Span, Warning};
use fst::{Weight, WeightError};
use grammar::expression::{Grammar, Rule};

/// The largest count after `^`.
const MAX_REPEAT: u32 = 1_000_000;

pub(super) struct Lexer<'a> {
    pub dialect: Dialect,
    source: &'a Source,
    /// The text not yet lexed.
    rest: Range<usize>,
    ready: VecDeque<Token>,
    /// A fault that lies after the ready tokens, and is reported only if parsing gets that far.
    fault: Option<Box<ParseError>>,
    pub warnings: Vec<Diagnostic>,
    /// The first word that starts a line like a command, as if a `;` had been lost before it.
    pub swallowed_command: Option<Span>,
}

impl<'a> Lexer<'a> {
    pub fn new(source: &'a Source, range: Range<usize>, dialect: Dialect) -> Self {
        Self {
            dialect,
            source,
            rest: range,
            ready: VecDeque::new(),
            fault: None,
            warnings: Vec::new(),
            swallowed_command: None,
        }
    }

    pub fn peek(&mut self) -> Parsed<&Token> {
        while self.ready.is_empty() {
            match self.fault.take() {
                Some(fault) => return Err(fault),
                None => self.fault = self.read_batch().err(),
            }
        }
        Ok(&self.ready[0])
    }

    pub fn take(&mut self) -> Parsed<Token> {
        self.peek()?;
        Ok(self.ready.pop_front().expect("peek leaves a token ready"))
    }

    pub fn put_back(&mut self, token: Token) {
        self.ready.push_front(token);
    }

    fn read_batch(&mut self) -> Parsed<()> {
        let source = self.source;
        let base = self.rest.start;
        // Every character is at least a stray token, so pest fails only when it is short of stack.
        let batch = if self.dialect.is_hfst() {
            Rule::hfst_tokens
        } else {
            Rule::tokens
        };
        let matches = Grammar::parse(batch, &source.text()[self.rest.clone()]).map_err(|_| {
            let message = "this expression nests more levels deep than this thread's stack allows";
            source.span(base..base).error(message)
        })?;
        for found in matches {
            let span = span_of(source, base, &found);
            self.rest.start = span.end();
            if let Some(kind) = self.token(found, &span, base)? {
                self.ready.push_back(Token { span, kind });
            }
        }
        Ok(())
    }

    fn token(
        &mut self,
        found: Pair<'_, Rule>,
        span: &Span,
        base: usize,
    ) -> Parsed<Option<TokenKind>> {
        let text = found.as_str();
        let operand = match found.as_rule() {
            Rule::word | Rule::hfst_word | Rule::builtin if is_call(text) => {
                let name = remove_escapes(&text[..text.len() - 1]);
                return Ok(Some(TokenKind::Call(name.into())));
            }
            Rule::word | Rule::hfst_word | Rule::hfst_any_symbol => self.word(span),
            Rule::weight => return Ok(Some(TokenKind::Postfix(Unary::Weigh(self.weight(span)?)))),
            Rule::contains_weighted => {
                let operator = Unary::ContainsWeighted(self.weight(span)?);
                return Ok(Some(TokenKind::Prefix(operator)));
            }
            Rule::quoted => self.quoted(span),
            Rule::string => {
                self.warnings.extend(typos::in_string(span));
                TermKind::String(text[1..text.len() - 1].into())
            }
            Rule::word_edge => TermKind::Symbol(fst::WORD_EDGE.into()),
            Rule::empty_string => self.greek_constant(span, TermKind::EmptyString),
            Rule::any_symbol => self.greek_constant(span, TermKind::AnySymbol),
            Rule::empty_language => TermKind::EmptyLanguage,
            Rule::file => file(text),
            Rule::one_level_symbol => self.one_level_symbol(found, span, base),
            Rule::arrow => return Ok(Some(TokenKind::Arrow(arrow(text)))),
            Rule::power_range | Rule::power_below | Rule::power_above | Rule::power_exactly => {
                return Ok(Some(TokenKind::Postfix(power(found, span)?)));
            }
            Rule::stray => {
                self.warnings.push(typos::stray(span)?);
                return Ok(None);
            }
            rule => {
                typos::refuse(rule, span)?;
                return Ok(Some(fixed_token(rule)));
            }
        };
        Ok(Some(TokenKind::Operand(Term {
            span: span.clone(),
            kind: operand,
        })))
    }

    fn word(&mut self, span: &Span) -> TermKind {
        match span.text() {
            "0" => TermKind::EmptyString,
            "?" => TermKind::AnySymbol,
            text => {
                if self.swallowed_command.is_none() && typos::looks_like_command(span) {
                    self.swallowed_command = Some(span.clone());
                }
                TermKind::Name(remove_escapes(text).into())
            }
        }
    }

    fn weight(&mut self, span: &Span) -> Result<Weight, Diagnostic> {
        self.warnings.extend(typos::after_weight(span));
        let number = span.text().trim_start_matches(['$', ':']);
        number
            .parse()
            .map_err(|error: WeightError| span.error(error.to_string()))
    }

    fn quoted(&mut self, span: &Span) -> TermKind {
        let text = span.text();
        let is_understood = |warning: &Diagnostic| {
            self.dialect.is_hfst() && warning.kind == Some(Warning::BackslashEscape)
        };
        self.warnings
            .extend(typos::in_quotes(span).filter(|warning| !is_understood(warning)));
        match &text[1..text.len() - 1] {
            "" | "@_EPSILON_SYMBOL_@" => TermKind::EmptyString,
            "@_IDENTITY_SYMBOL_@" | "@_UNKNOWN_SYMBOL_@" => TermKind::AnySymbol,
            inside if self.dialect.is_hfst() => {
                TermKind::Symbol(decode_quoted_as_hfst(inside).into())
            }
            inside => TermKind::Symbol(decode_quoted(inside).into()),
        }
    }

    fn greek_constant(&mut self, span: &Span, meaning: TermKind) -> TermKind {
        self.warnings.extend(typos::inside_greek_word(span));
        meaning
    }

    /// `<a,b>` is `[a:b].1L`.
    fn one_level_symbol(&mut self, found: Pair<'_, Rule>, span: &Span, base: usize) -> TermKind {
        let mut sides = found.into_inner();
        let [upper, lower] = std::array::from_fn(|_| {
            let side = sides.next().expect("the grammar gives two sides");
            let span = span_of(self.source, base, &side);
            let kind = match side.as_rule() {
                Rule::quoted => self.quoted(&span),
                _ => self.word(&span),
            };
            Term { span, kind }
        });
        let pair = Term {
            span: span.clone(),
            ..crossed(upper, lower)
        };
        TermKind::Unary(Unary::OneLevel, Box::new(pair))
    }
}

fn span_of(source: &Source, base: usize, found: &Pair<'_, Rule>) -> Span {
    let found = found.as_span();
    source.span(base + found.start()..base + found.end())
}

/// Whether a word ends in a `(` that no `%` escapes.
fn is_call(word: &str) -> bool {
    word.strip_suffix('(')
        .is_some_and(|name| !ends_in_escape(name))
}

fn file(text: &str) -> TermKind {
    let (prefix, path) = text[..text.len() - 1].split_once('"').unwrap_or_default();
    let kind = match prefix {
        "@txt" => FileKind::Text,
        "@stxt" => FileKind::SpacedText,
        "@re" => FileKind::Expression,
        "@pl" => FileKind::Prolog,
        _ => FileKind::Binary,
    };
    TermKind::File(kind, path.into())
}

fn power(found: Pair<'_, Rule>, span: &Span) -> Result<Unary, Diagnostic> {
    let rule = found.as_rule();
    let counts = found
        .into_inner()
        .map(|digits| count(digits.as_str(), span))
        .collect::<Result<Vec<_>, _>>()?;
    let (first, last) = (counts[0], counts[counts.len() - 1]);
    match rule {
        Rule::power_below => repeat_between(0, first.saturating_sub(1), span),
        Rule::power_above => Ok(Unary::Repeat {
            min: first + 1,
            max: None,
        }),
        _ => repeat_between(first, last, span),
    }
}

pub fn count(digits: &str, span: &Span) -> Result<u32, Diagnostic> {
    let count = digits.parse().ok().filter(|&count| count <= MAX_REPEAT);
    count.ok_or_else(|| {
        let message = format!("this repeat count is above the limit of {MAX_REPEAT}");
        span.error(message)
    })
}

pub fn repeat_between(min: u32, max: u32, span: &Span) -> Result<Unary, Diagnostic> {
    if min > max {
        let message = format!("no number of copies is at least {min} and at most {max}");
        let help = format!("write `^{{{max},{min}}}`");
        return Err(span.error(message).with_help(help));
    }
    Ok(Unary::Repeat {
        min,
        max: Some(max),
    })
}
