//! What looks like a slip in the symbols of a lexc file.

use std::collections::BTreeMap;
use std::ops::Range;

use super::declarations::Declarations;
use diagnostics::{Diagnostic, Source, Span, Warning};
use fst::ColdSort;
use fst::flags::is_flag;
use syntax::remove_escapes;
use syntax::tree::{Term, TermKind};

/// Shorter tags are all one letter apart.
const MIN_TYPO_LENGTH: usize = 4;

/// The tag that `text` starts with, if it is written as `+Tag`, `<tag>` or `[Tag]`.
pub(super) fn leading_tag(text: &str) -> Option<&str> {
    let name = text.trim_start_matches('%');
    let sign = name.chars().next().filter(|sign| "+<[".contains(*sign))?;
    let rest = name[1..].trim_start_matches(char::is_alphanumeric);
    let after = match sign {
        _ if rest.len() + 1 == name.len() => None,
        '+' => name[1..]
            .starts_with(|first: char| first.is_uppercase() || first.is_numeric())
            .then_some(rest),
        '<' => rest.strip_prefix("%>"),
        // One letter in brackets is as likely to be a sound.
        _ => rest
            .trim_start_matches('%')
            .strip_prefix(']')
            .filter(|_| name.len() > rest.len() + 2),
    };
    Some(&text[..text.len() - after?.len()])
}

/// The tags that were split into pieces, each with its first place in the file.
#[derive(Default)]
pub(super) struct SplitTags(BTreeMap<String, Range<usize>>);

impl SplitTags {
    pub fn note(&mut self, tag: &str, start: usize) {
        if !self.0.contains_key(tag) {
            self.0.insert(tag.to_owned(), start..start + tag.len());
        }
    }

    pub fn warnings(self, source: &Source, declarations: &Declarations) -> Vec<Diagnostic> {
        let mut places: Vec<Range<usize>> = self.0.into_values().collect();
        places.cold_sort_by_key(|place| place.start);
        let warning = |place| {
            let span = source.span(place);
            let tag = remove_escapes(span.text());
            undeclared(&tag, &span)
                .with_help("it is split into several symbols; add it to `Multichar_Symbols`")
                .suggesting(likely_meant(&tag, declarations))
        };
        places.into_iter().map(warning).collect()
    }
}

fn undeclared(tag: &str, span: &Span) -> Diagnostic {
    let message = format!("the tag `{tag}` is not declared");
    span.warning(Warning::UndeclaredTag, message)
}

fn likely_meant<'d>(tag: &str, declarations: &'d Declarations) -> Option<&'d str> {
    let is_slip = |name: &&str| {
        name.eq_ignore_ascii_case(tag)
            || tag.len() >= MIN_TYPO_LENGTH
                && name.len().abs_diff(tag.len()) <= 1
                // One slip leaves an end intact, which is far cheaper to test.
                && (name.bytes().take(2).eq(tag.bytes().take(2)) || name.bytes().rev().take(1).eq(tag.bytes().rev().take(1)))
                && strsim::osa_distance(name, tag) == 1
    };
    declarations.names().find(is_slip)
}

/// Warns of the symbols in a `< >` entry that are nearly declared ones. Others need no declaration.
pub(super) fn check_expression(
    term: &Term,
    declarations: &Declarations,
    warnings: &mut Vec<Diagnostic>,
) {
    let mut check = |term| check_expression(term, declarations, warnings);
    match &term.kind {
        TermKind::Name(name) | TermKind::Symbol(name) => {
            let is_marked = name.starts_with(|first: char| first.is_ascii_punctuation());
            if is_marked
                && !is_flag(name)
                && !declarations.contains(name)
                && let Some(declared) = likely_meant(name, declarations)
            {
                warnings.push(undeclared(name, &term.span).suggesting(Some(declared)));
            }
        }
        TermKind::Unary(_, operand) => check(operand),
        TermKind::Concatenation(terms) => terms.iter().for_each(check),
        TermKind::Chain(first, links) => {
            check(first);
            links.iter().for_each(|link| check(&link.operand));
        }
        _ => {}
    }
}

/// Warns of the first character of a form that cannot be seen, unless it is escaped. The joiners
/// U+200C and U+200D are part of several spellings, and pass.
pub(super) fn invisible_character(source: &Source, form: Range<usize>) -> Option<Diagnostic> {
    let text = &source.text()[form.clone()];
    text.bytes()
        .find(|byte| matches!(byte, 0xC2 | 0xE2 | 0xE3 | 0xEF))?;
    let is_invisible = |character: char| {
        character.is_whitespace() && !character.is_ascii()
            || matches!(character, '\u{AD}' | '\u{200B}' | '\u{200E}' | '\u{200F}' | '\u{202A}'..='\u{202E}' | '\u{2060}'..='\u{2069}' | '\u{FEFF}')
    };
    let (at, character) = text
        .char_indices()
        .find(|&(at, character)| is_invisible(character) && !text[..at].ends_with('%'))?;
    let start = form.start + at;
    let span = source.span(start..start + character.len_utf8());
    let code = u32::from(character);
    let message = format!("this form holds the invisible character `U+{code:04X}`");
    let help = "it is a symbol, which a typed word lacks; remove it, or put `%` before it";
    let warning = span.warning(Warning::InvisibleCharacter, message);
    Some(warning.with_help(help))
}
