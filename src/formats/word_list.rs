//! A word on each line, with each character a symbol.

use std::io::Write;

use super::text::count_lines;
use super::{Error, Result};
use fst::{Engine, Label, LexiconBuilder, Network, PlainNetwork};
use lookup::list_paths;

/// Empty lines are skipped; spaces are symbols.
pub fn read_word_list(engine: &Engine, text: &str) -> Result<Network> {
    let mut builder = LexiconBuilder::new();
    let root = builder.add_lexicon();
    let mut labels = Vec::new();
    for (at, character) in text.char_indices() {
        if character != '\n' {
            labels.push(Label::identity(
                builder.symbol(&text[at..at + character.len_utf8()])?,
            ));
        } else if !labels.is_empty() {
            builder.add_entry(root, &labels, None);
            labels.clear();
        }
    }
    if !labels.is_empty() {
        builder.add_entry(root, &labels, None);
    }
    Ok(builder.finish(engine, root)?)
}

/// The number of the first line that ends in a space or a tab, which is seldom meant.
pub fn first_padded_word(text: &str) -> Option<usize> {
    let bytes = text.as_bytes();
    let mut blanks = memchr::memchr2_iter(b' ', b'\t', bytes);
    let at = blanks.find(|&at| bytes.get(at + 1).is_none_or(|&next| next == b'\n'))?;
    Some(1 + count_lines(&text[..at]))
}

/// A symbol of several characters is written as those characters.
pub fn write_word_list(engine: &Engine, network: &Network, out: &mut dyn Write) -> Result<()> {
    let network = engine.expand(&engine.unweighted_in_its_shape(network)?)?;
    if !network.is_acceptor() {
        return Err(Error::unwritable(
            "a word list cannot hold a transducer; write one side of it, or write spaced text",
        ));
    } else if network.symbols().any(|name| name.contains(['\n', '\r'])) {
        return Err(Error::unwritable(
            "a word list cannot hold a line break; write spaced text",
        ));
    }
    let write_arc = |label: Label| match label.upper() {
        symbol if symbol.is_named() => [network.name(symbol).to_owned(), String::new()],
        _ => Default::default(),
    };
    for [word, _] in paths(&network, &write_arc)? {
        engine.check(0)?;
        if word.is_empty() {
            return Err(Error::unwritable(
                "a word list cannot hold the empty string; write spaced text",
            ));
        }
        writeln!(out, "{word}")?;
    }
    Ok(())
}

/// The two sides of each path, if they can all be written out.
pub(super) fn paths(
    network: &PlainNetwork,
    write_arc: &dyn Fn(Label) -> [String; 2],
) -> Result<impl Iterator<Item = [String; 2]> + use<>> {
    if network.has_unknown() {
        return Err(Error::unwritable("a list of words cannot hold `?`"));
    }
    list_paths(network, write_arc)
        .ok_or_else(|| Error::unwritable("the network has infinitely many words"))
}
