//! Drawing diagnostics: the message, the line with carets under it, and how the line was reached.

use std::ops::Range;

use annotate_snippets::{AnnotationKind, Element, Group, Level, Origin, Renderer, Snippet};

use super::{Diagnostic, Severity, Span};

/// How many characters are shown on each side of the place, in a long line.
const CONTEXT_CHARACTERS: usize = 100;
const MAX_MESSAGE_CHARACTERS: usize = 600;
/// A chain of calls or files that is longer than this loses its middle.
const MAX_NOTES: usize = 6;

impl Diagnostic {
    /// The message as the program shows it, on several lines, and `colored` by terminal codes or not.
    pub fn render(&self, colored: bool) -> String {
        let level = match self.severity {
            Severity::Error => Level::ERROR,
            Severity::Warning => Level::WARNING,
            Severity::Note => Level::NOTE,
        };
        let mut first = Group::with_title(level.primary_title(shorten(&self.message)));
        if let Some(span) = &self.span {
            first = first.elements(excerpt(span));
        }
        if let Some(help) = &self.help {
            first = first.element(Level::HELP.message(shorten(help)));
        }
        if let Some(kind) = self.kind {
            first = first.element(Level::NOTE.message(format!("`--silence {kind}` hides this")));
        }
        let mut groups = vec![first];
        groups.extend(self.related.iter().map(|related| {
            let title = Level::NOTE.secondary_title(shorten(&related.message));
            title.elements(excerpt(&related.span))
        }));
        if self.related.len() > MAX_NOTES {
            let hidden = self.related.len() - (MAX_NOTES - 1);
            let gap = Level::NOTE.secondary_title(format!("{hidden} more places are not shown"));
            groups.splice(
                MAX_NOTES / 2 + 1..MAX_NOTES / 2 + 1 + hidden,
                [Group::with_title(gap)],
            );
        }
        let renderer = if colored {
            Renderer::styled()
        } else {
            Renderer::plain()
        };
        renderer.render(&groups)
    }
}

/// The place of `span` and its first line.
fn excerpt(span: &Span) -> Vec<Element<'_>> {
    let text = span.source().text();
    // The end of a file is shown as the end of its last line.
    let start = span.start().min(text.trim_end_matches('\n').len());
    let place = span.source().span(start..start);
    let line = line_around(text, start);
    let shown = window_around(&text[line.clone()], start - line.start);
    let shown = line.start + shown.start..line.start + shown.end;
    let marked = start - shown.start..span.end().clamp(start, shown.end) - shown.start;
    let snippet = Snippet::source(&text[shown.clone()])
        .line_start(place.line())
        .annotation(AnnotationKind::Primary.span(marked));
    let name = span.source().name();
    if shown.start == line.start {
        return vec![snippet.path(name).into()];
    }
    // The snippet would count columns from the start of the window.
    let origin = Origin::path(name)
        .line(place.line())
        .char_column(place.column());
    vec![origin.into(), snippet.into()]
}

fn line_around(text: &str, offset: usize) -> Range<usize> {
    let start = text[..offset].rfind('\n').map_or(0, |at| at + 1);
    let length = text[offset..].find('\n');
    start..length.map_or(text.len(), |length| offset + length)
}

fn window_around(line: &str, offset: usize) -> Range<usize> {
    let before = line[..offset].char_indices().nth_back(CONTEXT_CHARACTERS);
    let after = line[offset..].char_indices().nth(CONTEXT_CHARACTERS);
    before.map_or(0, |(at, _)| at)..after.map_or(line.len(), |(at, _)| offset + at)
}

/// A message may quote a symbol or a line of any length.
fn shorten(message: &str) -> String {
    let count = message.chars().count();
    if count <= MAX_MESSAGE_CHARACTERS {
        return message.to_owned();
    }
    let half = MAX_MESSAGE_CHARACTERS / 2;
    let ending = message.chars().skip(count - half);
    message
        .chars()
        .take(half)
        .chain("...".chars())
        .chain(ending)
        .collect()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Source;

    #[test]
    fn any_span_of_an_awkward_text_is_drawn_at_its_place() {
        let text = format!("\n\tä\u{301}\u{1b}漢 x\r\n\n{}b", "字 ".repeat(90));
        let source = Source::new("f", &*text);
        let offsets: Vec<usize> = (0..=text.len())
            .filter(|&at| text.is_char_boundary(at))
            .collect();
        for &start in &offsets {
            for &end in offsets.iter().filter(|&&end| end >= start).step_by(37) {
                let span = source.span(start..end);
                let drawn = Diagnostic::error("wrong").at(&span).render(false);
                assert!(drawn.contains(&format!("--> {span}\n")), "{span}\n{drawn}");
                assert!(drawn.contains('^') && !drawn.contains('\u{1b}'), "{drawn}");
            }
        }
    }
}
