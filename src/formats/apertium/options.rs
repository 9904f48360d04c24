//! What a user may choose.

/// What is done with a stream. By default its text is analysed.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Options {
    /// Turns the words between `^` and `$` back into text, and marks thus those that it cannot.
    pub generate: Option<Marks>,
    /// Also reads a capital as its small letter, as it does by default.
    pub fold_case: bool,
    /// Does not give results the capitals of the text.
    pub dictionary_case: bool,
    /// Writes an analysis on each line, and nothing of what stands between the words.
    pub as_lines: bool,
    /// Writes each analysis's weight.
    pub show_weights: bool,
    /// Keeps the analyses with the fewest `+` and `#`.
    pub fewest_compounds: bool,
    /// Keeps so many analyses, the lightest.
    pub most_analyses: Option<usize>,
    /// Keeps the analyses that have one of so many least weights.
    pub most_weights: Option<usize>,
}

impl Default for Options {
    fn default() -> Options {
        Options {
            generate: None,
            fold_case: true,
            dictionary_case: false,
            as_lines: false,
            show_weights: false,
            fewest_compounds: false,
            most_analyses: None,
            most_weights: None,
        }
    }
}

/// What is written of a word that cannot be generated.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Marks {
    /// A mark and the lemma.
    Plain,
    /// The lemma alone.
    None,
    /// A mark, the lemma and its tags.
    WithTags,
}
