//! Words that rules name, as `"[that=]"`.
//!
//! A tagger sees only classes, so such a word is given a class of its own: a twin of the one that it
//! had, with the same tags and costs. The transducer, and every rule that does not name the word, treat
//! the twin as they treat the original.

use crate::hmm::Model;
use crate::networks::without_arcs;
use crate::words::Lexicon;
use crate::{Class, Result};
use fst::{Engine, Label, Network, sorted_set};

/// The symbol by which a rule names a word.
pub fn word_symbol(word: &str) -> String {
    format!("[{word}=]")
}

/// A model with a twin class for each named word.
pub struct NamedWords {
    pub model: Model,
    /// Each twin, and its original.
    twins: Vec<[Class; 2]>,
}

impl NamedWords {
    /// A name of a word that the lexicon lacks is left alone, like any other strange symbol.
    pub fn in_rules<'a>(
        original: &Model,
        rules: impl Iterator<Item = &'a Network>,
    ) -> Result<NamedWords> {
        let symbols = rules.flat_map(Network::symbols).filter(|name| {
            name.ends_with("=]") && original.inventory.class_with_symbol(name).is_none()
        });
        let (mut model, mut twins, mut lexicon) =
            (original.clone(), Vec::new(), Lexicon::default());
        for symbol in sorted_set(symbols) {
            let word = symbol
                .strip_prefix('[')
                .and_then(|rest| rest.strip_suffix("=]"))
                .unwrap_or_default();
            if let Some(class) = original.lexicon.get(word) {
                let twin = model.add_twin(symbol, class)?;
                lexicon.insert(word, twin);
                twins.push([twin, class]);
            }
        }
        if !twins.is_empty() {
            for (word, class) in original.lexicon.sorted() {
                lexicon.insert(&word, class);
            }
            model.lexicon = lexicon;
        }
        Ok(NamedWords { model, twins })
    }

    /// A network that reads each twin that it does not know wherever it reads the original.
    pub fn admit(&self, engine: &Engine, network: &Network) -> fst::Result<Network> {
        if self.twins.is_empty() {
            return Ok(network.clone());
        }
        let plain = engine.expand(network)?;
        let mut builder = without_arcs(&plain);
        let mut twins_of = vec![Vec::new(); plain.symbol_count()];
        for pair in &self.twins {
            let [twin, original] = pair.map(|class| self.model.inventory.class_symbol(class));
            if let (None, Some(original)) = (plain.find(twin), plain.find(original)) {
                twins_of[original.index()].push(builder.symbol(twin)?);
            }
        }
        for (source, arc) in plain.graph().arcs_with_sources() {
            builder.add_arc(source, arc.label, arc.target);
            for &twin in &twins_of[arc.label.upper().index()] {
                let lower = if arc.label.is_identity() {
                    twin
                } else {
                    arc.label.lower()
                };
                builder.add_arc(source, Label::new(twin, lower), arc.target);
            }
        }
        engine.minimize(&builder.finish())
    }
}
