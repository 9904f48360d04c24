//! Messages for a token in the wrong place.

use super::error::ParseError;
use super::token::{Token, TokenKind};
use crate::escapes::escape_advice;
use diagnostics::Span;
use grammar::expression::Rule;

pub(super) fn instead_of(wanted: &str, found: &Token) -> Box<ParseError> {
    let incomplete = found.is(Rule::EOI);
    let mut diagnostic = if incomplete {
        // Points just past the last thing written, not at the blank lines after it.
        let source = found.span.source();
        let end = source.text()[..found.span.start()].trim_end().len();
        let place = source.span(end..end);
        place.error(format!("expected {wanted}, but the text ends"))
    } else {
        let text = found.span.text().lines().next().unwrap_or_default();
        let message = format!("expected {wanted}, found `{text}`");
        found.span.error(message)
    };
    diagnostic.help = help(found);
    Box::new(ParseError {
        diagnostic,
        incomplete,
    })
}

pub(super) fn in_brackets(opening: &Span, closing: Rule, found: &Token) -> Box<ParseError> {
    let wanted = match closing {
        Rule::close_parenthesis => "`)`",
        Rule::close_dotted => "`.]`",
        _ => "`]`",
    };
    let mut error = instead_of(wanted, found);
    error.diagnostic = error.diagnostic.with_related(opening, "opened here");
    error
}

pub(super) fn in_context(found: &Token) -> Box<ParseError> {
    let mut error = instead_of("`_`", found);
    let help = match found.kind {
        TokenKind::Arrow(_) | TokenKind::Mark(Rule::open_dotted) => {
            "rules with contexts of their own are joined by `,,`"
        }
        _ => "a context is written `left _ right`, and either half may be empty",
    };
    error.diagnostic.help = Some(help.to_owned());
    error
}

pub(super) fn second_arrow(found: &Token) -> Box<ParseError> {
    let message = format!("unexpected `{}` after a rule", found.span.text());
    let help = "join rules with `.o.` to apply them in turn, or with `,` to apply them at once";
    found.span.error(message).with_help(help).into()
}

fn help(found: &Token) -> Option<String> {
    let text = found.span.text();
    let after = &found.span.source().text()[found.span.end()..];
    let help = match found.kind {
        TokenKind::Mark(Rule::center) if after.starts_with("S(") => {
            "`_S` belongs to first-order logic, which is not supported"
        }
        TokenKind::Mark(Rule::center) if after.starts_with(char::is_alphanumeric) => {
            "`_` marks the place in a rule's context, and cannot be part of a name"
        }
        TokenKind::Mark(Rule::center) => {
            "a context has one `_`, and follows `||` or `=>`; for the symbol itself, write `%_`"
        }
        TokenKind::Mark(Rule::open_dotted) => "`[. .]` can only stand beside the arrow of a rule",
        TokenKind::Mark(Rule::close_bracket | Rule::close_parenthesis) => return None,
        TokenKind::Mark(Rule::semicolon | Rule::EOI) => return None,
        TokenKind::Sides(_) => "contexts follow a replacement, as in `a -> b || left _ right`",
        TokenKind::Infix(..) | TokenKind::Postfix(_) | TokenKind::Mark(_)
            if text.chars().count() == 1 && !text.starts_with(|first: char| first.is_numeric()) =>
        {
            return Some(escape_advice(text));
        }
        _ => return None,
    };
    Some(help.to_owned())
}
