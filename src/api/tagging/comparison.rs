//! Every kind of tagger beside the model that it approximates.

use super::corpus::Corpus;
use super::errors::failed;
use super::model::Model;
use crate::{Error, Host, Result};
use script::tagger_building::{self, Measurement, TaggerBuilder};

/// The table that `retra compare` prints. Each row is built when it is measured.
///
/// ```
/// use retra::tagging::{Comparison, Corpus, Model, TrainOptions};
/// # let path = concat!(env!("CARGO_MANIFEST_DIR"), "/../../samples/train.txt");
///
/// let (corpus, host) = (Corpus::load(path)?, &mut retra::Transcript::default());
/// let model = Model::train(&corpus, &TrainOptions::default(), host)?;
/// let comparison = Comparison::new(&model, &corpus, &corpus, 2)?;
/// assert_eq!(comparison.rows()[..2], ["HMM", "n0"]);
/// assert!(comparison.measure("n0", host)?.accuracy < comparison.measure("HMM", host)?.accuracy);
/// # Ok::<(), retra::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Comparison {
    model: Model,
    gold: Corpus,
    text: Corpus,
    max_length: usize,
}

impl Comparison {
    /// Accuracy is measured on `gold`. `text` gives the subsequences and is timed. The last row has
    /// all subsequences up to `max_length`.
    pub fn new(
        model: &Model,
        gold: &Corpus,
        text: &Corpus,
        max_length: usize,
    ) -> Result<Comparison> {
        if gold.tagged()?.word_count() == 0 || text.word_count() == 0 {
            return Err(Error::unsuitable(
                "a comparison needs a corpus and a text that have words",
            ));
        }
        Ok(Comparison {
            model: model.clone(),
            gold: gold.clone(),
            text: text.clone(),
            max_length,
        })
    }

    fn inner(&self) -> tagger_building::Comparison<'_> {
        tagger_building::Comparison {
            model: &self.model.inner,
            gold: &self.gold.inner,
            text: &self.text.inner,
        }
    }

    /// The names of the rows, the HMM's first.
    pub fn rows(&self) -> Vec<String> {
        let rows = self.inner().rows(self.max_length);
        rows.into_iter().map(|row| row.name).collect()
    }

    /// Builds and measures the tagger of one row.
    pub fn measure(&self, row: &str, host: &mut dyn Host) -> Result<Measurement> {
        let rows = self.inner().rows(self.max_length);
        let row = rows
            .iter()
            .find(|each| each.name == row)
            .ok_or_else(|| Error::unsuitable(format!("there is no row `{row}`")))?;
        let config = &self.model.config;
        let mut builder = TaggerBuilder {
            engine: &config.engine(),
            encoding: config.encoding,
            host,
        };
        self.inner().measure(row, &mut builder).map_err(failed)
    }
}
