//! The quick way to write words that need nothing but their tags.

use crate::tokeniser::Sentences;
use crate::{Inventory, Tag};

/// Most words and tags are copied as this many bytes, and then cut to their length.
const COPIED: usize = 16;

/// Appends the first `length` bytes of `source`.
#[inline]
fn append(out: &mut Vec<u8>, source: &[u8], length: usize) {
    let end = out.len() + length;
    match source.first_chunk::<COPIED>() {
        Some(bytes) if length <= COPIED => out.extend_from_slice(bytes),
        _ => append_exactly(out, &source[..length]),
    }
    out.truncate(end);
}

/// Kept apart, or both copies in [`append`] would become one of unknown length.
#[cold]
#[inline(never)]
fn append_exactly(out: &mut Vec<u8>, bytes: &[u8]) {
    out.extend_from_slice(bytes);
}

/// What follows a word with each tag, in one format.
pub struct Suffixes {
    /// Each with room after it for a whole copy, and its length.
    texts: Vec<(Vec<u8>, usize)>,
    in_columns: bool,
}

impl Suffixes {
    pub fn new(inventory: &Inventory, separator: char) -> Suffixes {
        let in_columns = separator == '\t';
        let after = if in_columns { '\n' } else { ' ' };
        let suffix = |tag| {
            let text = format!("{separator}{}{after}", inventory.tag_name(tag));
            ([text.as_bytes(), &[0; COPIED]].concat(), text.len())
        };
        Suffixes {
            texts: inventory.tags().map(suffix).collect(),
            in_columns,
        }
    }

    /// Every word that is written must be in the text.
    pub fn print(&self, sentences: &Sentences, tags: &[Tag], out: &mut Vec<u8>) {
        let (source, written) = (sentences.text.as_bytes(), sentences.as_written());
        for (index, sentence) in sentences.iter().enumerate() {
            let tags = &tags[sentence.start + index..];
            for (word, tag) in written[sentence].iter().zip(tags) {
                let (suffix, length) = &self.texts[tag.index()];
                if word.length() == 0 {
                    // A later word of a token, whose tag joins the one before.
                    out.pop();
                    out.push(b'+');
                    append(out, &suffix[1..], length - 1);
                } else {
                    append(out, &source[word.start()..], word.length());
                    append(out, suffix, *length);
                }
            }
            if !self.in_columns {
                out.pop();
            }
            out.push(b'\n');
        }
    }
}
