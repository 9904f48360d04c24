//! Whether a string obeys a restriction, by looking at every stretch of it.

use super::language::{EDGE, Language, columns_of};
use super::rule::Restriction;

impl Restriction {
    pub fn accepts(&self, word: &str) -> bool {
        let text = columns_of(word.chars());
        // Once any half names the edge, the others take it for a symbol that they do not know.
        let mut halves = self
            .contexts
            .iter()
            .flat_map(|both| [&both.left, &both.right]);
        let is_named = halves.any(Language::names_edge);
        let edge = |half: &Language| {
            if is_named && !half.names_edge() {
                'z'
            } else {
                EDGE
            }
        };
        let mut stretches = (0..=text.len()).flat_map(|end| (0..=end).map(move |start| start..end));
        stretches.all(|stretch| {
            let (before, after) = (&text[..stretch.start], &text[stretch.end..]);
            !self.center.accepts(&text[stretch])
                || self
                    .contexts
                    .iter()
                    .any(|context| context.holds(before, after, edge))
        })
    }
}
