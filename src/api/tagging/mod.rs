//! A part-of-speech tagger, for library users.

use std::fmt;
use std::path::Path;

use super::Error;
use crate::formats::Encoding;
use crate::tagger;

/// Gives words their parts of speech. Any number of threads may use one at once.
///
/// ```
/// # let path = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/tagger/saved/version-1.tagger");
/// let tagger = retra::Tagger::load(path)?;
/// let tags = tagger.tag(&["She", "can", "open", "the", "can", "."]);
/// assert_eq!(tags.unwrap(), ["PRON", "AUX", "VERB", "DET", "NOUN", "PUNCT"]);
/// # Ok::<(), retra::Error>(())
/// ```
pub struct Tagger(tagger::Tagger);

impl Tagger {
    /// Loads a tagger made by `retra build`, or a model made by `retra train`, which then tags by
    /// Viterbi search.
    pub fn load(path: impl AsRef<Path>) -> Result<Tagger, Error> {
        let loaded = tagger::Tagger::load(path.as_ref(), Encoding::default());
        loaded.map(Tagger).map_err(Error::in_file)
    }

    /// The tag of each word of one sentence.
    ///
    /// `None` if the transducer does not accept the sentence. Of the built-in kinds only `s`
    /// refuses any: those with a subsequence that it does not know.
    pub fn tag(&self, words: &[impl AsRef<str>]) -> Option<Vec<&str>> {
        self.0.tag_sentence(words.iter().map(AsRef::as_ref))
    }
}

impl fmt::Debug for Tagger {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.debug_struct("Tagger").finish_non_exhaustive()
    }
}
