//! Lets the letters of a word list meet those of the script.

use unicode_normalization::char::is_combining_mark;

use crate::Compiler;
use diagnostics::Span;
use fst::Network;

impl Compiler {
    /// Notes the letters of a list's `text`, which gave `network` and is named at `span`.
    pub fn note_word_list(&mut self, text: &str, network: &Network, span: &Span) {
        let mut letters = network.symbols().flat_map(str::chars);
        // Without marks, the alphabet says as much as the text, which may be very long.
        if letters.any(is_combining_mark) {
            return self.vocabulary.letters(text, || span.clone());
        }
        for letter in network.symbols() {
            self.vocabulary.letters(letter, || span.clone());
        }
    }
}
