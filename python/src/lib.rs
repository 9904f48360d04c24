//! `retra._retra`, the extension module of the Python package. It converts arguments and results,
//! and leaves all else to the library.

mod arguments;
mod batches;
mod compiling;
mod diagnostics;
mod drawing;
mod host;
mod lookup;
mod session;
mod settings;
mod tagging;
mod transducer;
mod work;

#[pyo3::pymodule]
mod _retra {
    #[pymodule_export]
    use crate::{
        lookup::Lookup,
        session::Session,
        tagging::{Model, Tagger, read_corpus},
        transducer::Transducer,
    };

    #[pymodule_export]
    #[expect(non_upper_case_globals, reason = "the name is Python's")]
    const __version__: &str = env!("CARGO_PKG_VERSION");
}
