//! Regular expressions: `grammar/expression.pest` finds the tokens, and the parser groups them.

mod error;
mod grammar;
mod lexer;
mod parser;
mod rules;
mod slips;
mod token;
pub mod tree;
mod unexpected;

use std::ops::Range;

pub use self::error::ParseError;
use self::error::Parsed;
use self::grammar::Rule;
use self::lexer::Lexer;
use self::parser::Parser;
use self::token::Level;
use self::tree::{Expression, Term};
use crate::diagnostics::{Diagnostic, Source, Span, Warning};

/// Parses the expression that starts at `offset`, and gives the offset after its `;`.
pub fn parse_expression(source: &Source, offset: usize) -> Result<(Expression, usize), ParseError> {
    parse(source, offset..source.text().len(), |parser| {
        Ok(parser.expect(Rule::semicolon, "an operator or `;`")?.end())
    })
}

/// Parses a text that is one expression, with or without a final `;`.
pub fn parse_whole_expression(source: &Source) -> Result<Expression, Diagnostic> {
    parse_expression_in(&source.span(0..source.text().len()))
}

/// Parses a part of a text that is one expression, with or without a final `;`.
pub fn parse_expression_in(span: &Span) -> Result<Expression, Diagnostic> {
    let (expression, _) = parse(span.source(), span.start()..span.end(), |parser| {
        let wanted = match parser.accept(Rule::semicolon)? {
            Some(_) => "nothing after `;`",
            None => "an operator",
        };
        Ok(parser.expect(Rule::EOI, wanted)?.end())
    })?;
    Ok(expression)
}

fn parse(
    source: &Source,
    range: Range<usize>,
    finish: impl FnOnce(&mut Parser<'_>) -> Parsed<usize>,
) -> Result<(Expression, usize), ParseError> {
    let mut parser = Parser::new(Lexer::new(source, range));
    let parsed: Parsed<(Term, usize)> = parser
        .expression(Level::Composition)
        .and_then(|term| Ok((term, finish(&mut parser)?)));
    let mut warnings = parser.lexer.warnings;
    let command = parser.lexer.swallowed_command;
    match parsed {
        Ok((term, end)) => {
            warnings.extend(command.as_ref().map(lost_semicolon));
            let span = term.span.clone();
            let expression = Expression {
                span,
                term,
                warnings,
            };
            Ok((expression, end))
        }
        Err(error) => Err(blame_lost_semicolon(*error, command)),
    }
}

fn lost_semicolon(command: &Span) -> Diagnostic {
    let message = format!("`{}` is read as a symbol here", command.text());
    Diagnostic::warning(Warning::LostSemicolon, message)
        .at(command)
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
