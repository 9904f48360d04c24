//! Finds a letter that is written both as one character and as a base with a combining mark.
//! The two look alike and never match.

use rustc_hash::{FxHashMap, FxHashSet};
use unicode_normalization::char::compose;

use diagnostics::{Diagnostic, Span, Warning};

/// No character before this one combines with another.
const FIRST_COMBINING: char = '\u{300}';

#[derive(Default)]
pub(super) struct NormalForms {
    /// A bit for each character met.
    seen: Vec<u64>,
    /// The characters beyond ASCII, each with its first use.
    whole: FxHashMap<char, Span>,
    /// The characters met in pieces.
    split: FxHashSet<char>,
    /// Those of them not yet warned about, in the order met.
    unjudged: Vec<(char, Span)>,
}

impl NormalForms {
    pub fn has_seen(&self, character: char) -> bool {
        let word = self.seen.get(character as usize / 64);
        word.is_some_and(|word| word >> (character as usize % 64) & 1 == 1)
    }

    pub fn note(&mut self, text: &str, span: impl Fn() -> Span) {
        let mut previous = ' ';
        for character in text.chars() {
            if !self.has_seen(character) {
                self.note_first(character, span());
            }
            let joined = (character >= FIRST_COMBINING).then(|| compose(previous, character));
            previous = joined.flatten().unwrap_or(character);
            if previous != character && self.split.insert(previous) {
                self.unjudged.push((previous, span()));
            }
        }
    }

    fn note_first(&mut self, character: char, first_use: Span) {
        let index = character as usize / 64;
        self.seen.resize(self.seen.len().max(index + 1), 0);
        self.seen[index] |= 1 << (character as usize % 64);
        if !character.is_ascii() {
            self.whole.insert(character, first_use);
        }
    }

    pub fn judge(&mut self, warnings: &mut Vec<Diagnostic>) {
        self.unjudged.retain(|(character, split)| {
            let Some(whole) = self.whole.get(character) else {
                return true;
            };
            let message = format!("`{character}` is written in two Unicode normal forms");
            let help = "a letter with a combining mark is two symbols, and does not match the one character; save all files in one form, such as NFC";
            let warning = split.warning(Warning::NormalForms, message).with_help(help);
            warnings.push(warning.with_related(whole, "here it is one character"));
            false
        });
    }
}
