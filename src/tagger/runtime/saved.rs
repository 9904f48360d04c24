//! Telling models and tagger files apart by their content.

use std::fs::File;
use std::io::Read;
use std::path::Path;

use super::file::is_tagger_file;
use crate::hmm::Model;
use formats::{Encoding, Error, Result, decode};

/// Passes the content of a model or tagger file to `read`, and names the file in errors.
pub fn with_saved_file<T>(path: &Path, read: impl FnOnce(Vec<u8>) -> Result<T>) -> Result<T> {
    let open_and_read = || {
        let (mut file, mut bytes) = (File::open(path)?, Vec::new());
        // The start comes first, since a wrong file may be huge or endless.
        file.by_ref().take(START as u64).read_to_end(&mut bytes)?;
        if !is_tagger_file(&bytes) {
            check_start(&bytes)?;
        }
        file.read_to_end(&mut bytes)?;
        read(bytes)
    };
    open_and_read().map_err(|error| error.in_file(path))
}

impl Model {
    pub fn load(path: &Path, encoding: Encoding) -> Result<Model> {
        with_saved_file(path, |bytes| Model::from_bytes(&bytes, encoding))
    }

    pub fn from_bytes(bytes: &[u8], encoding: Encoding) -> Result<Model> {
        if is_tagger_file(bytes) {
            return Err(Error::malformed(
                "this is a tagger, but a model made by `retra train` is needed here",
            ));
        }
        check_start(bytes)?;
        Model::from_text(&decode(bytes.to_vec(), encoding)?)
    }
}

const START: usize = 256;

/// Looks at the printable ASCII alone, which is the same in every encoding.
fn check_start(bytes: &[u8]) -> Result<()> {
    let start = bytes
        .iter()
        .take(START)
        .filter(|byte| byte.is_ascii_graphic());
    if start.take(10).eq(b"retramodel") {
        return Ok(());
    }
    Err(Error::malformed(
        "this is neither a model made by `retra train` nor a tagger made by `retra build`",
    ))
}
