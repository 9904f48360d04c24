//! Reading the two formats that list words, which cannot be told by their content.

use super::Transducer;
use crate::api::{Config, Error, Result, Source};
use crate::formats;
use crate::fst::{Engine, Network};

impl Transducer {
    /// Reads a text in [`Format::WordList`](crate::Format::WordList).
    ///
    /// ```
    /// let text = retra::Source::new("animals", "cat\ncow\n");
    /// let animals = retra::Transducer::from_word_list(&text, &retra::Config::default())?;
    /// assert_eq!(animals.path_count(), Some(2));
    /// # Ok::<(), retra::Error>(())
    /// ```
    pub fn from_word_list(text: &Source, config: &Config) -> Result<Transducer> {
        Transducer::of_list(text, config, formats::read_word_list)
    }

    /// Reads a text in [`Format::SpacedText`](crate::Format::SpacedText).
    pub fn from_spaced_text(text: &Source, config: &Config) -> Result<Transducer> {
        Transducer::of_list(text, config, formats::read_spaced_text)
    }

    fn of_list(
        text: &Source,
        config: &Config,
        read: fn(&Engine, &str) -> formats::Result<Network>,
    ) -> Result<Transducer> {
        let engine = config.engine();
        read(&engine, text.text())
            .map(|network| Transducer::new(&engine, network))
            .map_err(|error| Error::in_file(error.in_file(text.name())))
    }
}
