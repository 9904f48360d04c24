//! Models and tagger files.

use super::{ShortPipe, with_checksum};
use formats::Encoding;
use tagger::runtime::{Stream, Tagger, TaggerNetworks, is_tagger_file};

const TEXT: &str = "The dog sees 2 well-known cats. Ünknown words\n";

/// Loads a model or a tagger, and tags a text with it.
pub fn tagger(bytes: &[u8]) {
    let bytes = match is_tagger_file(bytes) {
        true => with_checksum(bytes),
        false => bytes.to_vec(),
    };
    TaggerNetworks::from_bytes(&bytes).ok();
    if let Ok(tagger) = Tagger::from_bytes(&bytes, Encoding::default()) {
        let stream = Stream::default();
        let mut output = ShortPipe::default();
        (stream.tag(&tagger, &mut TEXT.as_bytes(), &mut output, &mut |_| {})).ok();
    }
}
