//! The tagger's failures as the library's one error type.

use crate::api::Error;
use crate::tagger;

pub(super) fn failed(error: tagger::Error) -> Error {
    match error {
        tagger::Error::File(error) => Error::in_file(error),
        tagger::Error::Network(error) => Error::in_network(error),
        tagger::Error::Script(diagnostic) => Error::in_text(diagnostic),
        tagger::Error::Unsuitable(reason) => Error::unsuitable(reason),
    }
}
