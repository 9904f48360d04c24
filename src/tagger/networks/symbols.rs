//! The symbols of a model in a network, and sets of them.

use crate::{Class, Inventory, Tag, marked};
use fst::{Engine, Label, Network, NetworkBuilder, PlainNetwork, Result, Symbol};

/// The symbols of a model in a network that is being built.
pub struct Symbols {
    pub classes: Vec<Symbol>,
    pub tags: Vec<Symbol>,
}

impl Symbols {
    pub fn new(
        inventory: &Inventory,
        mut intern: impl FnMut(&str) -> Result<Symbol>,
    ) -> Result<Symbols> {
        let classes = inventory.class_symbols().map(&mut intern);
        Ok(Symbols {
            classes: classes.collect::<Result<_>>()?,
            tags: inventory.tag_symbols().map(intern).collect::<Result<_>>()?,
        })
    }

    pub fn marked(
        inventory: &Inventory,
        mut intern: impl FnMut(&str) -> Result<Symbol>,
    ) -> Result<Symbols> {
        Symbols::new(inventory, |name| intern(&marked(name)))
    }

    pub fn label(&self, class: Class, tag: Tag) -> Label {
        Label::new(self.classes[class.index()], self.tags[tag.index()])
    }
}

/// A builder that has the symbols and the final states of a network, but none of its arcs.
pub fn without_arcs(network: &PlainNetwork) -> NetworkBuilder {
    let mut builder = NetworkBuilder::with_symbols_of(network);
    for state in network.states().filter(|&state| network.is_final(state)) {
        builder.set_final(state);
    }
    builder
}

/// The union of some pairs of symbols.
fn one_of<'a>(engine: &Engine, pairs: impl Iterator<Item = (&'a str, String)>) -> Result<Network> {
    let mut builder = NetworkBuilder::new();
    builder.set_final(1);
    for (upper, lower) in pairs {
        let label = Label::new(builder.symbol(upper)?, builder.symbol(&lower)?);
        builder.add_arc(0, label, 1);
    }
    engine.minimize(&builder.finish())
}

fn set<'a>(engine: &Engine, names: impl Iterator<Item = &'a str>) -> Result<Network> {
    one_of(engine, names.map(|name| (name, name.to_owned())))
}

/// Any one class of a word.
pub fn any_class(engine: &Engine, inventory: &Inventory) -> Result<Network> {
    set(engine, inventory.class_symbols().skip(1))
}

/// Any one tag of a word.
pub fn any_tag(engine: &Engine, inventory: &Inventory) -> Result<Network> {
    set(engine, inventory.tag_symbols().skip(1))
}

/// The sets of symbols that scripts need, under the names by which they know them.
pub fn symbol_sets(engine: &Engine, inventory: &Inventory) -> Result<Vec<(&'static str, Network)>> {
    let barriers = inventory
        .classes()
        .filter(|&class| inventory.is_barrier(class));
    let classes = barriers.clone().map(|class| inventory.class_symbol(class));
    let tags = barriers.map(|class| inventory.tag_symbol(inventory.tags_of(class)[0]));
    let mark = |name| (name, marked(name));
    Ok(vec![
        ("Class", any_class(engine, inventory)?),
        ("Tag", any_tag(engine, inventory)?),
        ("Cu", set(engine, classes.clone())?),
        ("MarkClass", one_of(engine, classes.map(mark))?),
        ("MarkTag", one_of(engine, tags.map(mark))?),
    ])
}
