//! Turning the words of a stream back into text.

use std::io::{self, Write};

use super::spelling::{Spelling, escaped};
use retra::{Lookup, Matches};

/// What is written of a word that cannot be generated.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Marks {
    /// A mark and the lemma.
    Plain,
    None,
    WithTags,
}

pub struct Generator<'a> {
    pub lookup: &'a Lookup,
    pub spelling: &'a Spelling<'a>,
    pub folds_case: bool,
    pub marks: Marks,
    pub matches: Matches,
}

impl Generator<'_> {
    pub fn write(&mut self, unit: &str, out: &mut dyn Write) -> io::Result<()> {
        // `*` and `@` say that an earlier program did not know the word.
        let (mark, word) = if unit.starts_with(['*', '@']) {
            unit.split_at(1)
        } else {
            ("#", unit)
        };
        if mark == "#"
            && self
                .lookup
                .search_longest(
                    word,
                    self.folds_case,
                    |end| end == word.len(),
                    &mut self.matches,
                )
                .is_some()
        {
            let mut forms: Vec<String> = self
                .matches
                .iter()
                .map(|form| self.spelling.result(form, word))
                .collect();
            forms.dedup();
            return out.write_all(forms.join("/").as_bytes());
        }
        let shown = if self.marks == Marks::WithTags {
            word
        } else {
            word.split('<').next().unwrap_or(word)
        };
        write!(
            out,
            "{}{}",
            escaped(if self.marks == Marks::None { "" } else { mark }),
            escaped(shown)
        )
    }
}
