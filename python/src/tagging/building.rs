//! `Model.build`

use std::path::PathBuf;

use pyo3::prelude::*;
use pyo3::types::PyString;
use retra::tagging::{BuildOptions, Kind, Phrases, Subsequences};

use super::corpus::Sentences;
use super::{Model, Tagger, reading};
use crate::arguments::{choice, invalid, list_with};
use crate::session::Text;
use crate::settings::Keywords;
use crate::transducer::Transducer;

const KINDS: [(&str, Kind); 6] = [
    ("n0", Kind::N0),
    ("n1", Kind::N1),
    ("n2", Kind::N2),
    ("a1", Kind::A1),
    ("s", Kind::S),
    ("s+n1", Kind::SPlusN1),
];

/// A script, or the `Rules` that hold one.
fn rule_script(rules: &Bound<'_, PyAny>) -> PyResult<Text> {
    rules
        .getattr_opt("script")?
        .as_ref()
        .unwrap_or(rules)
        .extract()
}

fn rule_scripts(rules: &Bound<'_, PyAny>) -> PyResult<Vec<Text>> {
    match rule_script(rules) {
        Ok(only) => Ok(vec![only]),
        Err(_) => list_with(rules, rule_script),
    }
}

fn phrase_marker(phrases: &Bound<'_, PyAny>) -> PyResult<Phrases> {
    if let Ok(marker) = phrases.cast::<Transducer>() {
        return Ok(Phrases::Transducer(marker.get().inner.clone()));
    }
    if phrases.is_instance_of::<PyString>() {
        choice(
            "built-in phrase marker",
            phrases.extract()?,
            &[("noun-phrases", ())],
        )?;
        return Ok(Phrases::NounPhrases);
    }
    phrases.extract().map(Phrases::Script)
}

#[pymethods]
impl Model {
    /// Builds a transducer tagger of a kind: `"n0"`, `"n1"`, `"n2"`, `"a1"`, `"s"` or `"s+n1"`.
    ///
    /// The last two know the subsequences that occur `min_frequency` times in the first `words` words
    /// of `text` (a path, `Path`s or sentences), or else all of up to `max_length` words, by default 2.
    /// `rules` is what `Tagger.learn_rules` gives, a script, its `Path`, or a list of those. `phrases`
    /// is `"noun-phrases"`, a transducer or a script's `Path`. The rest is as for `retra build`.
    #[pyo3(signature = (kind="s+n1", *, text=None, words=None, min_frequency=1, max_length=None, rules=None, size_limit=None, phrases=None, script=None, **reading))]
    #[expect(clippy::too_many_arguments, reason = "they are keywords in Python")]
    fn build(
        &self,
        py: Python<'_>,
        kind: &str,
        text: Option<&Bound<'_, PyAny>>,
        words: Option<usize>,
        min_frequency: u32,
        max_length: Option<u8>,
        rules: Option<&Bound<'_, PyAny>>,
        size_limit: Option<usize>,
        phrases: Option<&Bound<'_, PyAny>>,
        script: Option<PathBuf>,
        reading: Option<&Keywords<'_>>,
    ) -> PyResult<Tagger> {
        if words == Some(0) || min_frequency == 0 || max_length == Some(0) {
            return Err(invalid(
                "words, min_frequency and max_length must be at least 1",
            ));
        }
        if text.is_some() && max_length.is_some() {
            return Err(invalid("give text or max_length, not both"));
        }
        if text.is_none() && (words.is_some() || min_frequency != 1) {
            return Err(invalid("words and min_frequency need a text"));
        }
        let (text, reading) = (
            text.map(Sentences::untagged).transpose()?,
            reading::options(reading)?,
        );
        let rules = rules.map(rule_scripts).transpose()?.unwrap_or_default();
        let mut options = BuildOptions::default();
        options.kind = choice("kind of tagger", kind, &KINDS)?;
        options.size_limit = size_limit.unwrap_or(options.size_limit);
        options.phrases = phrases.map(phrase_marker).transpose()?;
        options.script = script;
        let built = self.ask(py, move |model, config, host| {
            options.subsequences = match (text, max_length) {
                (Some(text), _) => Subsequences::InText {
                    text: text.read(Some(&model), &reading, config, host)?,
                    words,
                    min_frequency,
                },
                (None, Some(length)) => Subsequences::UpToLength(length.into()),
                (None, None) => Subsequences::default(),
            };
            for script in rules {
                options.rules.push(script.source("<rules>", config)?);
            }
            model.build(&options, host)
        })?;
        Ok(Tagger::new(py, built, &self.settings))
    }
}
