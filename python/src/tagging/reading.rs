//! The keyword arguments that say how a corpus or a text is read.

use pyo3::prelude::*;
use pyo3::types::PyDict;
use retra::tagging::{Format, ReadOptions, TagColumn};

use crate::arguments::{choice, unexpected_keyword};
use crate::settings::{Keywords, Settings};

pub fn format(name: &str) -> PyResult<Format> {
    let formats = [
        ("columns", Format::Columns),
        ("conllu", Format::Conllu),
        ("slash", Format::Slash),
        ("text", Format::Text),
    ];
    choice("corpus format", name, &formats)
}

fn column(name: &str) -> PyResult<TagColumn> {
    let columns = [TagColumn::Upos, TagColumn::Xpos].map(|column| (column.name(), column));
    choice("column of tags", name, &columns)
}

/// The options among `keywords`. Any other keyword goes to `other`.
fn sift<'py>(
    keywords: Option<&Keywords<'py>>,
    other: impl Fn(&str, &Bound<'py, PyAny>) -> PyResult<()>,
) -> PyResult<ReadOptions> {
    let mut options = ReadOptions::default();
    for (name, value) in keywords.into_iter().flatten() {
        let text = || value.extract::<Option<&str>>();
        match name.extract::<&str>()? {
            "format" => options.format = text()?.map(format).transpose()?,
            "column" => options.tags = text()?.map(column).transpose()?,
            "word_column" => options.word_column = value.extract()?,
            "tag_column" => options.tag_column = value.extract()?,
            "keep_sentences" => options.keep_sentences = value.extract()?,
            "keep_tokens" => options.keep_tokens = value.extract()?,
            name => other(name, &value)?,
        }
    }
    Ok(options)
}

pub fn options(keywords: Option<&Keywords<'_>>) -> PyResult<ReadOptions> {
    sift(keywords, |name, _| Err(unexpected_keyword(name)))
}

/// For a call that takes the settings too.
pub fn with_settings(keywords: Option<&Keywords<'_>>) -> PyResult<(ReadOptions, Settings)> {
    let Some(given) = keywords else {
        return Ok(Default::default());
    };
    let rest = PyDict::new(given.py());
    let options = sift(keywords, |name, value| rest.set_item(name, value))?;
    Ok((options, Settings::new(Some(&rest))?))
}
