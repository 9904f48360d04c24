//! Messages for typos that show in the text of a single token.

use super::error::ParseError;
use crate::escapes::escape_advice;
use diagnostics::{Diagnostic, Span, Warning};
use fst::flags::is_flag;
use grammar::expression::Rule;

/// Commands that are rarely symbols, so that one at the start of a line suggests a lost `;`.
const COMMANDS: [&str; 14] = [
    "apply",
    "clear",
    "def",
    "define",
    "echo",
    "eliminate",
    "load",
    "print",
    "push",
    "read",
    "regex",
    "save",
    "source",
    "write",
];

fn before(span: &Span) -> &str {
    &span.source().text()[..span.start()]
}

fn after(span: &Span) -> &str {
    &span.source().text()[span.end()..]
}

/// Fails on the tokens that the grammar knows only in order to name them.
pub(super) fn refuse(rule: Rule, span: &Span) -> Result<(), ParseError> {
    let text = span.text();
    let error = |message: &str| span.error(message);
    let diagnostic = match rule {
        Rule::logic => error("first-order logic is not supported")
            .with_help(escape_advice(text)),
        Rule::bad_weight => error("the weight after `::` is not a number")
            .with_help("write digits, perhaps with a sign and a fraction, as in `::-0.5`"),
        Rule::two_level_arrow => error(&format!("the two-level arrow `{text}` is not supported"))
            .with_help("use a replace rule, `->`, or a restriction, `=>`; `read twolc` reads a file of two-level rules"),
        Rule::unfinished_operator => {
            error(&format!("`{text}` is not an operator")).with_help(format!("write `{text}.`"))
        }
        Rule::bare_flag => {
            error("a flag diacritic needs quotes").with_help(format!("write `\"{text}\"`"))
        }
        Rule::unclosed => {
            return Err(ParseError {
                diagnostic: error(&format!("this `{text}` is never closed"))
                    .with_help(escape_advice(text)),
                incomplete: true,
            });
        }
        _ => return Ok(()),
    };
    Err(diagnostic.into())
}

/// The warning for a character with no meaning, which is dropped as in foma, or an error where it
/// can only be the end of a broken operator.
pub(super) fn stray(span: &Span) -> Result<Diagnostic, Diagnostic> {
    let text = span.text();
    let last_word = before(span).rsplit([' ', '\t', '\n', ']']).next();
    if let (".", Some(letter @ ("o" | "O" | "x" | "P" | "p"))) = (text, last_word)
        && after(span).starts_with(char::is_whitespace)
    {
        let whole = span.source().span(span.start() - 1..span.end());
        return Err(whole
            .error(format!("`{letter}.` is not an operator"))
            .with_help(format!("write `.{letter}.`")));
    }
    if text.starts_with(char::is_control) {
        let code = text.escape_unicode();
        return Err(span.error(format!("unexpected control character {code}")));
    }
    let next = after(span).trim_start_matches([' ', '{']);
    let help = match text == "^" && next.starts_with(|next: char| next.is_ascii_digit()) {
        true => "to repeat, write `^3` or `^{2,3}`".to_owned(),
        false => escape_advice(text),
    };
    let message = format!("`{text}` means nothing here, and is ignored");
    Ok(span
        .warning(Warning::StrayCharacter, message)
        .with_help(help))
}

/// In `::1e3` the weight ends before the `e`.
pub(super) fn after_weight(span: &Span) -> Option<Diagnostic> {
    let exponent = after(span)
        .strip_prefix(['e', 'E'])?
        .trim_start_matches(['-', '+']);
    let has_exponent = exponent.starts_with(|next: char| next.is_ascii_digit());
    let message = "a weight has no exponent here, so what follows it is read as a symbol";
    let warning = has_exponent.then(|| span.warning(Warning::StrayCharacter, message))?;
    Some(warning.with_help("write the number out in full"))
}

pub(super) fn looks_like_command(span: &Span) -> bool {
    COMMANDS.contains(&span.text())
        && before(span).trim_end_matches([' ', '\t']).ends_with('\n')
        && after(span).starts_with([' ', '\t'])
        && after(span)
            .trim_start_matches([' ', '\t'])
            .starts_with(|next: char| next.is_alphabetic() || "[{\"".contains(next))
}

pub(super) fn in_quotes(span: &Span) -> Option<Diagnostic> {
    let code = match span.text() {
        r#""\t""# => "0009",
        r#""\n""# => "000A",
        r#""\r""# => "000D",
        _ => return runs_over_semicolon(span),
    };
    let message = format!("`{}` is a backslash and a letter", span.text());
    let help = format!("for the control character, write `\"\\u{code}\"`");
    Some(
        span.warning(Warning::BackslashEscape, message)
            .with_help(help),
    )
}

pub(super) fn in_string(span: &Span) -> Option<Diagnostic> {
    let mut parts = span.text().split('@').skip(1);
    let Some(flag) = parts.find(|part| is_flag(&format!("@{part}@"))) else {
        return runs_over_semicolon(span);
    };
    let message = format!("in braces, `@{flag}@` is letters and not a flag");
    let help = format!("write `\"@{flag}@\"` outside the braces");
    Some(span.warning(Warning::FlagInBraces, message).with_help(help))
}

/// A quote or brace left open runs on to the next one, and takes the statements between with it.
fn runs_over_semicolon(span: &Span) -> Option<Diagnostic> {
    let (first_line, _) = span.text().split_once('\n')?;
    let opening = span.source().span(span.start()..span.start() + 1);
    first_line.contains(';').then(|| {
        let message = format!("this `{}` is not closed on its line", opening.text());
        opening.warning(Warning::UnclosedQuote, message)
    })
}

pub(super) fn inside_greek_word(span: &Span) -> Option<Diagnostic> {
    let is_greek = |letter: char| ('\u{386}'..='\u{3CE}').contains(&letter);
    (before(span).ends_with(is_greek) || after(span).starts_with(is_greek)).then(|| {
        let text = span.text();
        let message = format!("`{text}` is an operator here, not a letter");
        span.warning(Warning::GreekOperator, message)
            .with_help(format!("for the letter, write `%{text}`"))
    })
}
