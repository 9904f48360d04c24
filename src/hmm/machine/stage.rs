//! The tables of the transducers that a sentence passes through.
//!
//! A table writes a tag as its number, and any other symbol as a *mark*, numbered after the tags.

use crate::fst::{Engine, Error, Label, Network, NetworkBuilder, PlainNetwork, Result, Symbol};
use crate::hmm::{Class, Inventory, Tag};
use crate::lookup::sequential::{REJECTED, Sequential, Table, Wiring};

/// A rule table writes this for a tag that stays as it is.
pub const KEEP: u16 = REJECTED - 1;
/// No tag or class has a symbol that begins with `@`.
const KEEP_SYMBOL: &str = "@keep";

/// A transducer that runs after the one from classes to tags.
#[derive(Clone, Debug)]
pub struct Stage {
    pub kind: StageKind,
    pub network: Network,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum StageKind {
    /// Reads and writes each word as its class and then its tag.
    Rules,
    /// Reads tags, and writes them with marks between.
    Phrases,
}

impl Stage {
    /// Fails, with the reason, unless some rules can run as a stage.
    pub fn check_rules(engine: &Engine, inventory: &Inventory, rules: &Network) -> Result<()> {
        let tables = Tables {
            engine,
            inventory,
            marks: &[],
        };
        Sequential::new(engine, &tables.edits(&engine.expand(rules)?)?).map(drop)
    }

    /// Whether each arc reads one named symbol and writes one.
    pub fn is_aligned(network: &PlainNetwork) -> bool {
        let mut labels = network.graph().all_arcs().iter().map(|arc| arc.label);
        labels.all(|label| label.upper().is_named() && label.lower().is_named())
    }
}

/// Makes the tables of one tagger.
pub struct Tables<'a> {
    pub engine: &'a Engine,
    pub inventory: &'a Inventory,
    pub marks: &'a [String],
}

impl Tables<'_> {
    /// Reads class numbers. The transducer reads `[END]` too, if it knows that symbol.
    pub fn transducer(&self, network: &Network) -> Result<Table> {
        let inventory = self.inventory;
        let classes = inventory
            .classes()
            .map(|class| inventory.class_symbol(class));
        self.table(network, classes.collect(), network.has_symbol("[END]"))
    }

    /// A rule table reads class numbers, and tag numbers counted on from those.
    pub fn stage(&self, stage: &Stage) -> Result<Table> {
        let inventory = self.inventory;
        let classes = inventory
            .classes()
            .map(|class| inventory.class_symbol(class));
        let tags = inventory.tags().map(|tag| inventory.tag_symbol(tag));
        match stage.kind {
            StageKind::Phrases => self.table(&stage.network, tags.collect(), false),
            StageKind::Rules => {
                let edits = self.edits(&self.engine.expand(&stage.network)?)?;
                self.table(&edits, classes.chain(tags).collect(), false)
            }
        }
    }

    /// Rules that write no classes, and `KEEP` for an unchanged tag. While such rules look ahead
    /// they need remember only how far, and not which symbols they have passed.
    fn edits(&self, rules: &PlainNetwork) -> Result<Network> {
        let is_aligned = Stage::is_aligned(rules);
        let mut builder = NetworkBuilder::with_symbols_of(rules);
        let keep = builder.symbol(KEEP_SYMBOL)?;
        for state in rules.states() {
            for arc in rules.arcs(state) {
                let lower = match arc.label.lower() {
                    lower if !lower.is_named() => lower,
                    lower
                        if self
                            .inventory
                            .class_with_symbol(rules.name(lower))
                            .is_some() =>
                    {
                        Symbol::EPSILON
                    }
                    _ if is_aligned && arc.label.is_identity() => keep,
                    lower => lower,
                };
                builder.add_arc(state, Label::new(arc.label.upper(), lower), arc.target);
            }
            if rules.is_final(state) {
                builder.set_final(state);
            }
        }
        Ok(builder.finish())
    }

    fn table(&self, network: &Network, names: Vec<&str>, reads_end: bool) -> Result<Table> {
        let sequential = Sequential::new(self.engine, network)?;
        let symbols = sequential.symbols();
        let find = |name: &&str| symbols.find(name).unwrap_or(Symbol::UNKNOWN);
        let mut inputs: Vec<Symbol> = names.iter().map(find).collect();
        if !reads_end {
            inputs[Class::END.index()] = Symbol::EPSILON;
        }
        let number = |name: &str| match self.inventory.tag_with_symbol(name) {
            Some(Tag::END) => None,
            Some(tag) => Some(tag.0),
            None if name == KEEP_SYMBOL => Some(KEEP),
            None => (self.marks.iter().position(|mark| mark == name))
                .map(|place| (self.inventory.tag_count() + place) as u16),
        };
        let numbers: Vec<Option<u16>> = [None, None]
            .into_iter()
            .chain(symbols.symbols().map(number))
            .collect();
        let wiring = Wiring {
            inputs: &inputs,
            output: &|symbol| numbers[symbol.index()],
        };
        Table::new(self.engine, &sequential, &wiring)
    }
}

/// The symbols other than tags that the last transducer of a tagger writes.
pub fn marks(engine: &Engine, inventory: &Inventory, network: &Network) -> Result<Vec<String>> {
    const MAX_MARKS: usize = 1_000;
    let network = engine.expand(network)?;
    let mut is_written = vec![false; network.symbol_count()];
    for arc in network.graph().all_arcs() {
        is_written[arc.label.lower().index()] = true;
    }
    let written = network
        .symbols()
        .zip(&is_written[2..])
        .filter(|(_, written)| **written);
    let others = written.filter(|(name, _)| inventory.tag_with_symbol(name).is_none());
    let marks: Vec<String> = others.map(|(name, _)| name.to_owned()).collect();
    let class = marks
        .iter()
        .find(|name| inventory.class_with_symbol(name).is_some());
    let problem = match class {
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
