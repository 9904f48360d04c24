//! Reading and writing files as the rest of the library does.

use std::io::{Read, Write};
use std::path::Path;

use super::{Config, Diagnostic, Error, Host, Result, Source};
use formats::{OutputFile, TextReader};

/// Reads and decodes a text file, whose lines then all end in `\n`.
pub fn read_source(path: impl AsRef<Path>, config: &Config) -> Result<Source> {
    let text = formats::read_text(path.as_ref(), config.encoding)?;
    Ok(Source::new(path.as_ref().display().to_string(), text))
}

/// Like [`read_source`], for a stream that messages call `name`.
pub fn read_source_from(stream: impl Read, name: &str, config: &Config) -> Result<Source> {
    let text = TextReader::new(stream, config.encoding).into_text();
    let text = text.map_err(|error| error.in_file(name))?;
    Ok(Source::new(name, text))
}

/// Decodes a stream. Lines come as soon as they have arrived, so this suits a dialogue on a pipe.
///
/// ```
/// let lines = retra::read_lines(&b"\xef\xbb\xbfone\r\ntwo"[..], &retra::Config::default());
/// assert_eq!(lines.collect::<retra::Result<Vec<_>>>()?, ["one", "two"]);
/// # Ok::<(), retra::Error>(())
/// ```
pub fn read_lines<R: Read>(source: R, config: &Config) -> Lines<R> {
    Lines {
        blocks: TextReader::new(source, config.encoding),
        text: String::new(),
        taken: 0,
    }
}

/// The lines of a stream, without their ends. An error is the last item.
pub struct Lines<R> {
    blocks: TextReader<R>,
    text: String,
    taken: usize,
}

impl<R: Read> Iterator for Lines<R> {
    type Item = Result<String>;

    fn next(&mut self) -> Option<Result<String>> {
        if self.taken == self.text.len() {
            (self.text, self.taken) = match self.blocks.next()? {
                Ok(block) => (block.text, 0),
                Err(error) => return Some(Err(error.into())),
            };
        }
        let (line, _) = self.text[self.taken..].split_once('\n')?;
        self.taken += line.len() + 1;
        Some(Ok(line.to_owned()))
    }
}

/// Replaces a file with what `write` writes, or leaves it as it was if that fails or is interrupted.
pub fn write_file<E: From<Error>>(
    path: impl AsRef<Path>,
    write: impl FnOnce(&mut (dyn Write + Send)) -> std::result::Result<(), E>,
) -> std::result::Result<(), E> {
    let mut file = OutputFile::create(path.as_ref()).map_err(Error::in_file)?;
    write(&mut file)?;
    Ok(file.commit().map_err(Error::in_file)?)
}

/// Passes the warnings of a reader or writer to the host.
pub(crate) fn telling<T>(
    host: &mut dyn Host,
    work: impl FnOnce(&mut Vec<Diagnostic>) -> formats::Result<T>,
) -> Result<T> {
    let mut warnings = Vec::new();
    let outcome = work(&mut warnings);
    warnings.into_iter().for_each(|warning| host.warn(warning));
    Ok(outcome?)
}
