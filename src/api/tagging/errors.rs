//! The tagger's failures and remarks as the library's errors and diagnostics.

use crate::{Diagnostic, Error, Warning};
use tagger::corpus::Remark;

pub(super) fn failed(error: tagger::Error) -> Error {
    match error {
        tagger::Error::File(error) => Error::in_file(error),
        tagger::Error::Network(error) => Error::in_network(error),
        tagger::Error::Script(diagnostic) => Error::in_text(diagnostic),
        tagger::Error::Unsuitable(reason) => Error::unsuitable(reason),
    }
}

/// What the reader of the stream `name` has to say.
pub(super) fn remarked(name: &str, remark: Remark) -> Diagnostic {
    let line = remark.line.map_or(String::new(), |line| format!(":{line}"));
    let message = format!("{name}{line}: {}", remark.message);
    if remark.is_note {
        note(message)
    } else {
        Diagnostic::warning(Warning::DoubtfulCorpus, message)
    }
}

/// Says what was chosen, where that may not be what was meant.
pub(super) fn note(message: String) -> Diagnostic {
    Diagnostic::note(Warning::DoubtfulCorpus, message)
}
