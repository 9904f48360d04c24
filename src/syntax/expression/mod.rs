//! Regular expressions: `grammar/expression.pest` finds the tokens, and the parser groups them.

mod error;
mod lexer;
mod parser;
mod rules;
mod token;
pub mod tree;
mod typos;
mod unexpected;

use std::ops::Range;

pub use self::error::ParseError;
use self::error::Parsed;
use self::lexer::Lexer;
pub(super) use self::lexer::{count, repeat_between};
use self::parser::Parser;
use self::token::Level;
use self::tree::{Expression, Term};
use super::Dialect;
use diagnostics::{Diagnostic, Source, Span, Warning};
use grammar::expression::Rule;

/// Parses the expression that starts at `offset`, and gives the offset after its `;`.
pub fn parse_expression(
    source: &Source,
    offset: usize,
    dialect: Dialect,
) -> Result<(Expression, usize), ParseError> {
    parse(source, offset..source.text().len(), dialect, |parser| {
        Ok(parser.expect(Rule::semicolon, "an operator or `;`")?.end())
    })
}

/// Parses a text of any number of expressions, of which the last needs no `;`.
pub fn parse_expressions(source: &Source, dialect: Dialect) -> Result<Vec<Expression>, Diagnostic> {
    let (mut expressions, mut offset, end) = (Vec::new(), 0, source.text().len());
    while !Lexer::new(source, offset..end, dialect)
        .peek()
        .is_ok_and(|token| token.is(Rule::EOI))
    {
        let (expression, next) = parse(source, offset..end, dialect, |parser| {
            match parser.accept(Rule::semicolon)? {
                Some(semicolon) => Ok(semicolon.end()),
                None => Ok(parser.expect(Rule::EOI, "an operator or `;`")?.end()),
            }
        })?;
        expressions.push(expression);
        offset = next;
    }
    Ok(expressions)
}

/// Parses a text that is one expression, with or without a final `;`.
pub fn parse_whole_expression(source: &Source, dialect: Dialect) -> Result<Expression, Diagnostic> {
    parse_expression_in(&source.span(0..source.text().len()), dialect)
}

/// Parses a part of a text that is one expression, with or without a final `;`.
pub fn parse_expression_in(span: &Span, dialect: Dialect) -> Result<Expression, Diagnostic> {
    let (expression, _) = parse(span.source(), span.start()..span.end(), dialect, |parser| {
        let wanted = match parser.accept(Rule::semicolon)? {
            Some(_) => "nothing after `;`",
            None => "an operator",
        };
        Ok(parser.expect(Rule::EOI, wanted)?.end())
    })?;
    Ok(expression)
}

/// Takes what follows an expression, and gives the offset after that.
type Finish = fn(&mut Parser<'_>) -> Parsed<usize>;

fn parse(
    source: &Source,
    range: Range<usize>,
    dialect: Dialect,
    finish: Finish,
) -> Result<(Expression, usize), ParseError> {
    parse_as(source, range.clone(), dialect, finish).map_err(|mut error| {
        if !error.incomplete && parse_as(source, range, dialect.other(), finish).is_ok() {
            error.diagnostic = dialect.other().recommend(error.diagnostic);
        }
        error
    })
}

fn parse_as(
    source: &Source,
    range: Range<usize>,
    dialect: Dialect,
    finish: Finish,
) -> Result<(Expression, usize), ParseError> {
    let mut parser = Parser::new(Lexer::new(source, range, dialect));
    let parsed: Parsed<(Term, usize)> = parser
        .expression(Level::Composition)
        .and_then(|term| Ok((term, finish(&mut parser)?)));
    let mut warnings = parser.lexer.warnings;
    let command = parser.lexer.swallowed_command;
    match parsed {
        Ok((term, end)) => {
            warnings.extend(command.as_ref().map(lost_semicolon));
            Ok((Expression { term, warnings }, end))
        }
        Err(error) => Err(blame_lost_semicolon(*error, command)),
    }
}

fn lost_semicolon(command: &Span) -> Diagnostic {
    let message = format!("`{}` is read as a symbol here", command.text());
    command
        .warning(Warning::LostSemicolon, message)
        .with_help("the statement before it may have lost its `;`")
}

fn blame_lost_semicolon(mut error: ParseError, command: Option<Span>) -> ParseError {
    let position = error.diagnostic.span.as_ref().map_or(0, Span::start);
    if let Some(command) = command.filter(|command| command.start() <= position) {
        error.diagnostic = error
            .diagnostic
            .with_related(&command, "this is read as a symbol")
            .with_help("the statement before it may have lost its `;`");
    }
    error
}
