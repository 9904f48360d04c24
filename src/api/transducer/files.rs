//! Loading and saving transducers.

use std::io::{Read, Write};
use std::path::Path;

use super::Transducer;
use crate::files::telling;
use crate::{Config, Format, Host, Result, Source, Transcript};
use formats::Stored;

impl Transducer {
    /// Loads the networks of a file in any format that marks itself, in the order in which they
    /// were saved.
    ///
    /// ```
    /// use retra::Transducer;
    /// # let folder = tempfile::tempdir().unwrap();
    /// # let path = folder.path().join("went.retra");
    ///
    /// Transducer::compile("{go}:{went}")?.save(&path)?;
    /// let networks = Transducer::load(&path)?;
    /// assert_eq!(networks[0].apply_up("went")?.words, ["go"]);
    /// # Ok::<(), retra::Error>(())
    /// ```
    pub fn load(path: impl AsRef<Path>) -> Result<Vec<Transducer>> {
        Transducer::load_with(path, &Config::default(), &mut Transcript::default())
    }

    /// Like [`load`](Self::load), under other limits and with warnings.
    pub fn load_with(
        path: impl AsRef<Path>,
        config: &Config,
        host: &mut dyn Host,
    ) -> Result<Vec<Transducer>> {
        let loaded = telling(host, |warnings| {
            formats::load(&config.engine(), path.as_ref(), config.encoding, warnings)
        })?;
        Ok(Transducer::all_of(config, loaded))
    }

    /// Like [`load_with`](Self::load_with), from a stream.
    pub fn read(
        mut source: impl Read,
        config: &Config,
        host: &mut dyn Host,
    ) -> Result<Vec<Transducer>> {
        let loaded = telling(host, |warnings| {
            formats::load_from(&config.engine(), &mut source, config.encoding, warnings)
        })?;
        Ok(Transducer::all_of(config, loaded))
    }

    /// Reads AT&T text in which `epsilon` is a name of the empty string. An empty text is the empty language.
    pub fn from_att(
        text: &Source,
        epsilon: &str,
        config: &Config,
        host: &mut dyn Host,
    ) -> Result<Vec<Transducer>> {
        let networks = telling(host, |warnings| {
            formats::read_att(&config.engine(), text.text(), epsilon, warnings)
                .map_err(|error| error.in_file(text.name()))
        })?;
        let wrap = |network| Transducer::new(&config.engine(), network);
        Ok(networks.into_iter().map(wrap).collect())
    }

    pub(crate) fn all_of(config: &Config, loaded: Vec<Stored>) -> Vec<Transducer> {
        let wrap = |stored| Transducer::of_stored(&config.engine(), stored);
        loaded.into_iter().map(wrap).collect()
    }

    /// Saves in retra's format if the name ends in `.retra`, and else in foma's. The file is
    /// written whole or not at all.
    pub fn save(&self, path: impl AsRef<Path>) -> Result<()> {
        let format = Format::for_path(path.as_ref());
        self.save_as(path, format, &mut Transcript::default())
    }

    /// Saves in a chosen format. The host is warned of what that format loses.
    pub fn save_as(
        &self,
        path: impl AsRef<Path>,
        format: Format,
        host: &mut dyn Host,
    ) -> Result<()> {
        let stored = std::slice::from_ref(&self.stored);
        telling(host, |warnings| {
            formats::save(&self.engine, path.as_ref(), format, stored, warnings)
        })
    }

    /// Writes any number of transducers as one file.
    ///
    /// ```
    /// use retra::{Format, Transcript, Transducer};
    ///
    /// let mut text = Vec::new();
    /// let transducers = [Transducer::compile("a:b")?];
    /// Transducer::write(&transducers, Format::Att, &mut text, &mut Transcript::default())?;
    /// assert_eq!(text, b"0\t1\ta\tb\n1\n");
    /// # Ok::<(), retra::Error>(())
    /// ```
    pub fn write(
        transducers: &[Transducer],
        format: Format,
        out: &mut dyn Write,
        host: &mut dyn Host,
    ) -> Result<()> {
        let engine = transducers.first().map(|first| first.engine.clone());
        let engine = engine.unwrap_or_default();
        let stored: Vec<Stored> = transducers.iter().map(|each| each.stored.clone()).collect();
        telling(host, |warnings| {
            formats::write(&engine, format, &stored, out, warnings)
        })
    }
}
