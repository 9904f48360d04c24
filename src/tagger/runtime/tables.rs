//! The tables of the transducers that a sentence passes through.
//!
//! A table writes a tag as its number, and any other symbol as a *mark*, numbered after the tags.

use crate::hmm::Model;
use crate::networks::without_arcs;
use crate::{Class, Inventory, Tag};
use fst::{Engine, Error, Label, Network, Result, Symbol};
use lookup::sequential::{END, Inputs, Runner, Sequential, Table, Wiring};

/// Rules write this for a symbol that stays as it is. The end of a sentence always does.
pub const KEEP: u16 = END;
/// No tag or class has a symbol that begins with `@`.
const KEEP_SYMBOL: &str = "@keep";
const MAX_MARKS: usize = 1_000;

/// Makes the tables of one tagger.
pub struct Tables<'a> {
    pub engine: &'a Engine,
    pub model: &'a Model,
    pub marks: &'a [String],
}

impl Tables<'_> {
    /// Reads class numbers. The transducer reads `[END]` too, if it knows that symbol.
    pub fn transducer(&self, network: &Network) -> Result<Runner> {
        let sequential = Sequential::new(self.engine, network)?;
        let mut inputs = symbols(&sequential, self.model.inventory.class_symbols());
        if let Some(end) = sequential.symbols().find("[END]") {
            inputs[Class::END.index()] = end;
        }
        let table = self.table(sequential, &inputs, &self.class_frequencies(), 0)?;
        Ok(Runner::new(table, Inputs::Any))
    }

    /// Reads and writes class numbers, and tag numbers counted on from those.
    pub fn rules(&self, rules: &Network) -> Result<Runner> {
        let sequential = sequential_rules(self.engine, rules)?;
        let inventory = &self.model.inventory;
        let names = inventory.class_symbols().chain(inventory.tag_symbols());
        let inputs = symbols(&sequential, names);
        let frequencies = [self.class_frequencies(), self.model.counts.totals.clone()].concat();
        let table = self.table(sequential, &inputs, &frequencies, inventory.class_count())?;
        Ok(Runner::new(table, Inputs::Accepted))
    }

    /// Reads tag numbers.
    pub fn phrases(&self, network: &Network) -> Result<Runner> {
        let sequential = Sequential::new(self.engine, network)?;
        let inputs = symbols(&sequential, self.model.inventory.tag_symbols());
        (self.table(sequential, &inputs, &self.model.counts.totals, 0)).map(Runner::Table)
    }

    fn class_frequencies(&self) -> Vec<f64> {
        let emissions = self.model.counts.emissions.iter();
        emissions.map(|counts| counts.iter().sum()).collect()
    }

    /// Tags are written as numbers from `first_tag` on.
    fn table(
        &self,
        sequential: Sequential,
        inputs: &[Symbol],
        frequencies: &[f64],
        first_tag: usize,
    ) -> Result<Table> {
        let inventory = &self.model.inventory;
        let number = |name: &str| match inventory.tag_with_symbol(name) {
            Some(Tag::END) => None,
            Some(tag) => Some((first_tag + tag.index()) as u16),
            None if name == KEEP_SYMBOL => Some(KEEP),
            None => (self.marks.iter().position(|mark| mark == name))
                .map(|place| (inventory.tag_count() + place) as u16),
        };
        let named = sequential.symbols().symbols().map(number);
        let numbers: Vec<Option<u16>> = [None, None].into_iter().chain(named).collect();
        let wiring = Wiring {
            inputs,
            frequencies,
            output: &|symbol| numbers[symbol.index()],
        };
        Table::new(self.engine, &sequential, &wiring)
    }
}

/// The symbols with these names, but epsilon for the first, which is the end of the sentence.
fn symbols<'a>(sequential: &Sequential, names: impl Iterator<Item = &'a str>) -> Vec<Symbol> {
    let find = |name| sequential.symbols().find(name).unwrap_or(Symbol::UNKNOWN);
    let others = names.skip(1).map(find);
    [Symbol::EPSILON].into_iter().chain(others).collect()
}

/// Rules that write [`KEEP`] for each unchanged symbol. While such rules look ahead they need
/// remember only how far, and not which symbols they have passed.
pub fn sequential_rules(engine: &Engine, rules: &Network) -> Result<Sequential> {
    let rules = engine.expand(rules)?;
    let mut builder = without_arcs(&rules);
    let keep = builder.symbol(KEEP_SYMBOL)?;
    for (source, arc) in rules.graph().arcs_with_sources() {
        let label = match arc.label {
            label if label.is_identity() => Label::new(label.upper(), keep),
            label => label,
        };
        builder.add_arc(source, label, arc.target);
    }
    Sequential::new(engine, &builder.finish())
}

/// The symbols other than tags that a transducer writes.
pub fn marks(engine: &Engine, inventory: &Inventory, network: &Network) -> Result<Vec<String>> {
    let network = engine.expand(network)?;
    let mut is_written = vec![false; network.symbol_count()];
    for arc in network.graph().all_arcs() {
        is_written[arc.label.lower().index()] = true;
    }
    let marks: Vec<String> = (network.symbols().zip(&is_written[2..]))
        .filter(|&(name, &written)| written && inventory.tag_with_symbol(name).is_none())
        .map(|(name, _)| name.to_owned())
        .collect();
    let is_class = |name: &&String| inventory.class_with_symbol(name).is_some();
    let problem = match marks.iter().find(is_class) {
        Some(class) => format!("it writes the class `{class}`, where a tag is expected"),
        None if is_written[Symbol::UNKNOWN.index()] => {
            "it writes `?`, where a tag is expected".into()
        }
        None if marks.len() > MAX_MARKS => {
            format!("it writes over {MAX_MARKS} symbols that are not tags")
        }
        None => return Ok(marks),
    };
    Err(Error::Unsuitable(problem))
}

/// Says which part of a tagger is unsuitable.
pub fn within(part: &str) -> impl Fn(Error) -> Error {
    move |error| match error {
        Error::Unsuitable(reason) => Error::Unsuitable(format!("in the {part}: {reason}")),
        other => other,
    }
}
