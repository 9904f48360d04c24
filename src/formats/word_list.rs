//! A word on each line, with each character a symbol.

use std::io::Write;
use std::ops::ControlFlow;

use super::{Error, Result};
use fst::{Engine, Label, LexiconBuilder, Network, PlainNetwork, Symbol};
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
    Some(1 + memchr::memchr_iter(b'\n', &bytes[..at]).count())
}

/// A symbol of several characters is written as those characters.
pub fn write_word_list(engine: &Engine, network: &Network, out: &mut dyn Write) -> Result<()> {
    let network = engine.expand(&engine.unweighted_in_its_shape(network)?)?;
    let refusal = if !network.is_acceptor() {
        Some("a word list cannot hold a transducer; write one side of it, or write spaced text")
    } else if network.symbols().any(|name| name.contains(['\n', '\r'])) {
        Some("a word list cannot hold a line break; write spaced text")
    } else {
        None
    };
    if let Some(refusal) = refusal {
        return Err(Error::unwritable(refusal));
    }
    let name = |symbol: Symbol| {
        if symbol.is_named() {
            network.name(symbol).to_owned()
        } else {
            String::new()
        }
    };
    write_paths(
        engine,
        &network,
        |label| [name(label.upper()), String::new()],
        |[word, _]| match word.is_empty() {
            true => Err(Error::unwritable(
                "a word list cannot hold the empty string; write spaced text",
            )),
            false => Ok(writeln!(out, "{word}")?),
        },
    )
}

/// Calls `write_path` with the two sides of each path, if they can all be written out.
pub(super) fn write_paths(
    engine: &Engine,
    network: &PlainNetwork,
    write_arc: impl Fn(Label) -> [String; 2],
    mut write_path: impl FnMut([String; 2]) -> Result<()>,
) -> Result<()> {
    if network.has_unknown() {
        return Err(Error::unwritable("a list of words cannot hold `?`"));
    }
    let mut outcome = Ok(());
    let is_finite = list_paths(network, write_arc, |sides| {
        outcome = engine
            .check(0)
            .map_err(Error::from)
            .and_then(|()| write_path(sides));
        if outcome.is_ok() {
            ControlFlow::Continue(())
        } else {
            ControlFlow::Break(())
        }
    });
    if is_finite {
        outcome
    } else {
        Err(Error::unwritable("the network has infinitely many words"))
    }
}
