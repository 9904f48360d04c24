//! The lexicon and the guesser as transducers from the characters of a word to its class.

use std::collections::{BTreeMap, BTreeSet};

use crate::fst::{Engine, Label, LexiconBuilder, Network, NetworkBuilder, Result, StateId, Symbol};
use crate::tagger::hmm::Model;
use crate::tagger::words::{Guesser, Shape};

pub fn lexicon(engine: &Engine, model: &Model) -> Result<Network> {
    let mut builder = LexiconBuilder::new();
    let root = builder.add_lexicon();
    let mut labels = Vec::new();
    for (word, class) in model.lexicon.sorted() {
        labels.clear();
        for letter in word.chars() {
            let letter = builder.symbol(letter.encode_utf8(&mut [0; 4]))?;
            labels.push(Label::new(letter, Symbol::EPSILON));
        }
        let class = builder.symbol(model.inventory.class_symbol(class))?;
        labels.push(Label::new(Symbol::EPSILON, class));
        builder.add_entry(root, &labels, None);
    }
    builder.finish(engine, root)
}

/// An Aho-Corasick automaton for the endings of each shape: a state stands for the shape so far
/// and the longest end of the word that could still grow into an ending.
pub fn guesser(engine: &Engine, model: &Model) -> Result<Network> {
    const END: StateId = 1;
    let guesser = &model.guesser;
    let mut builder = NetworkBuilder::new();
    builder.set_final(END);
    let letters = letters(guesser, &mut builder)?;
    let mut states: BTreeMap<(Shape, &str), StateId> = BTreeMap::new();
    for (shape, _) in Shape::NAMED {
        let endings = guesser
            .endings
            .get(&shape)
            .into_iter()
            .flat_map(BTreeMap::keys);
        let starts = endings.flat_map(|ending| {
            (ending.char_indices()).map(|(start, letter)| &ending[..start + letter.len_utf8()])
        });
        for start in starts.chain([""]) {
            states
                .entry((shape, start))
                .or_insert_with(|| builder.add_state());
        }
    }
    // The longest start of an ending with which `tail` ends.
    let states: rustc_hash::FxHashMap<_, _> = states.into_iter().collect();
    let state_of = |shape: Shape, tail: &str| {
        let mut ends = tail
            .char_indices()
            .map(|(start, _)| &tail[start..])
            .chain([""]);
        ends.find_map(|end| states.get(&(shape, end)).copied())
            .unwrap_or(END)
    };
    let sources = states
        .iter()
        .map(|(&(shape, tail), &state)| (Some(shape), tail, state));
    let mut longer = String::new();
    for (shape, tail, state) in sources.chain([(None, "", 0)]) {
        for &(letter, symbol) in &letters {
            let next = guesser.shape_after(shape, letter);
            longer.clear();
            longer.push_str(if Some(next) == shape { tail } else { "" });
            longer.push(letter);
            builder.add_arc(
                state,
                Label::new(symbol, Symbol::EPSILON),
                state_of(next, &longer),
            );
        }
        if let Some(class) = shape.and_then(|shape| guesser.class_of_tail(shape, tail)) {
            let class = builder.symbol(model.inventory.class_symbol(class))?;
            builder.add_arc(state, Label::new(Symbol::EPSILON, class), END);
        }
        engine.check(builder.size())?;
    }
    engine.minimize(&builder.finish())
}

/// The characters that the guesser tells apart, and one that stands for all others.
fn letters(guesser: &Guesser, builder: &mut NetworkBuilder) -> Result<Vec<(char, Symbol)>> {
    let endings = guesser.endings.values().flat_map(BTreeMap::keys);
    let named: BTreeSet<char> = (endings.flat_map(|ending| ending.chars()))
        .chain(guesser.capitals.iter().copied())
        .chain('0'..='9')
        .chain(['-'])
        .collect();
    let other = ('\0'..=char::MAX).find(|letter| !named.contains(letter));
    let mut letters = Vec::from_iter(other.map(|letter| (letter, Symbol::UNKNOWN)));
    for letter in named {
        letters.push((letter, builder.symbol(letter.encode_utf8(&mut [0; 4]))?));
    }
    Ok(letters)
}
