//! The symbols of a model in a network, and sets of them.

use crate::{Class, Inventory, Tag, marked};
use fst::{Engine, Label, Network, NetworkBuilder, PlainNetwork, Result, Symbol};

type Intern<'a> = &'a mut dyn FnMut(&str) -> Result<Symbol>;

/// The symbols of a model in a network that is being built.
pub struct Symbols {
    pub classes: Vec<Symbol>,
    pub tags: Vec<Symbol>,
}

impl Symbols {
    pub fn new(inventory: &Inventory, intern: Intern) -> Result<Symbols> {
        let classes = inventory.class_symbols().map(&mut *intern);
        Ok(Symbols {
            classes: classes.collect::<Result<_>>()?,
            tags: inventory.tag_symbols().map(intern).collect::<Result<_>>()?,
        })
    }

    pub fn marked(inventory: &Inventory, intern: Intern) -> Result<Symbols> {
        Symbols::new(inventory, &mut |name| intern(&marked(name)))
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

/// The union of some symbols, each paired with what `lower` makes of it.
fn one_of(engine: &Engine, names: &[&str], lower: fn(&str) -> String) -> Result<Network> {
    let mut builder = NetworkBuilder::new();
    builder.set_final(1);
    for name in names {
        let label = Label::new(builder.symbol(name)?, builder.symbol(&lower(name))?);
        builder.add_arc(0, label, 1);
    }
    engine.minimize(&builder.finish())
}

/// Any one class of a word.
pub fn any_class(engine: &Engine, inventory: &Inventory) -> Result<Network> {
    let classes = Vec::from_iter(inventory.class_symbols().skip(1));
    one_of(engine, &classes, str::to_owned)
}

/// Any one tag of a word.
pub fn any_tag(engine: &Engine, inventory: &Inventory) -> Result<Network> {
    let tags = Vec::from_iter(inventory.tag_symbols().skip(1));
    one_of(engine, &tags, str::to_owned)
}

/// The sets of symbols that scripts need, under the names by which they know them.
pub fn symbol_sets(engine: &Engine, inventory: &Inventory) -> Result<Vec<(&'static str, Network)>> {
    let (mut classes, mut tags) = (Vec::new(), Vec::new());
    for class in inventory.classes() {
        if let &[tag] = inventory.tags_of(class) {
            classes.push(inventory.class_symbol(class));
            tags.push(inventory.tag_symbol(tag));
        }
    }
    Ok(vec![
        ("Class", any_class(engine, inventory)?),
        ("Tag", any_tag(engine, inventory)?),
        ("Cu", one_of(engine, &classes, str::to_owned)?),
        ("MarkClass", one_of(engine, &classes, marked)?),
        ("MarkTag", one_of(engine, &tags, marked)?),
    ])
}
