//! Reading the formats that list words, which cannot be told by their content.

use super::Transducer;
use crate::{Config, Label, Result, Source, StringOptions};
use fst::{Engine, Network};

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

    /// Reads lines of the form `upper:lower`, each perhaps with a tab and a weight, as
    /// `hfst-strings2fst` does. Each line gives a transducer, unless they are united.
    ///
    /// ```
    /// let mut options = retra::StringOptions::default();
    /// (options.symbols, options.united) = (vec!["+Pl".into()], true);
    /// let text = retra::Source::new("plurals", "ox+Pl:oxen\t2\nox+Pl:oxes\t7\n");
    /// let plurals = retra::Transducer::from_strings(&text, &options)?;
    /// assert_eq!(plurals[0].apply_down("ox+Pl")?.words, ["oxen", "oxes"]);
    /// # Ok::<(), retra::Error>(())
    /// ```
    pub fn from_strings(text: &Source, options: &StringOptions) -> Result<Vec<Transducer>> {
        let lines = formats::read_strings(text.text(), options)
            .map_err(|error| error.in_file(text.name()))?;
        let paths = lines.iter().map(|(pairs, weight)| {
            let labels = pairs
                .iter()
                .map(|[upper, lower]| Label::of_special_names(upper, lower));
            (labels, *weight)
        });
        if options.united || lines.is_empty() {
            return Ok(vec![Transducer::from_paths(paths)?]);
        }
        paths.map(|path| Transducer::from_paths([path])).collect()
    }

    fn of_list(
        text: &Source,
        config: &Config,
        read: fn(&Engine, &str) -> formats::Result<Network>,
    ) -> Result<Transducer> {
        let engine = config.engine();
        let network = read(&engine, text.text()).map_err(|error| error.in_file(text.name()))?;
        Ok(Transducer::new(&engine, network))
    }
}
