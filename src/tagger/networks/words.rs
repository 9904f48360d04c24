//! The lexicon and the guesser as transducers from the characters of a word to its class.

use rustc_hash::{FxHashMap, FxHashSet};

use crate::Inventory;
use crate::words::{Guesser, Head, Lexicon, Shape};
use fst::{
    Engine, Label, LexiconBuilder, Network, NetworkBuilder, Result, StateId, Symbol, sorted_set,
};

pub fn word_list(engine: &Engine, inventory: &Inventory, words: &Lexicon) -> Result<Network> {
    let mut builder = LexiconBuilder::new();
    let root = builder.add_lexicon();
    let mut labels = Vec::new();
    for (word, class) in words.sorted() {
        labels.clear();
        for letter in word.chars() {
            let letter = builder.symbol(letter.encode_utf8(&mut [0; 4]))?;
            labels.push(Label::new(letter, Symbol::EPSILON));
        }
        let class = builder.symbol(inventory.class_symbol(class))?;
        labels.push(Label::new(Symbol::EPSILON, class));
        builder.add_entry(root, &labels, None);
    }
    builder.finish(engine, root)
}

/// What the guesser's network remembers of a word.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Memory<'a> {
    /// All of it, since it may still grow into a beginning.
    Start(&'a str),
    /// Its head, and its longest end that may still grow into an ending.
    End(Head, &'a str),
}

/// An Aho-Corasick automaton for the endings of each head. The guesser's relatives are left out.
pub fn guesser(engine: &Engine, inventory: &Inventory, guesser: &Guesser) -> Result<Network> {
    const FINAL: StateId = 1;
    let endings = guesser.endings();
    let starts: FxHashSet<&str> = guesser
        .beginnings()
        .iter()
        .flat_map(|beginning| prefixes(beginning).filter(|start| start.len() < beginning.len()))
        .collect();
    let mut ends: FxHashMap<&str, Vec<Head>> = FxHashMap::default();
    for (head, ending, _) in &endings {
        for start in prefixes(ending) {
            let heads = ends.entry(start).or_default();
            heads.extend((heads.last() != Some(head)).then_some(*head));
        }
    }
    let end_of = |head: Head, tail: &str| {
        let end = tail.char_indices().find_map(|(start, _)| {
            ends.get_key_value(&tail[start..])
                .filter(|(_, heads)| heads.contains(&head))
        });
        Memory::End(head, end.map_or("", |(&end, _)| end))
    };

    let mut builder = NetworkBuilder::new();
    builder.set_final(FINAL);
    let texts = endings.iter().map(|(_, ending, _)| ending);
    let spelled = String::from_iter(texts.chain(guesser.beginnings()).map(String::as_str));
    let letters = letters(guesser, &spelled, &mut builder)?;
    let (mut states, mut waiting) = (FxHashMap::default(), vec![(Memory::Start(""), 0)]);
    let mut longer = String::new();
    while let Some((memory, state)) = waiting.pop() {
        let (head, tail) = match memory {
            Memory::Start("") => (None, ""),
            Memory::Start(word) => (Some(guesser.head(Shape::Plain, word)), word),
            Memory::End(head, tail) => (Some(head), tail),
        };
        let shape = head.map(|head| match head {
            Head::Shape(shape) => shape,
            Head::Beginning(_) => Shape::Plain,
        });
        for &(letter, symbol) in &letters {
            let next = guesser.shape_after(shape, letter);
            longer.clear();
            longer.push_str(if Some(next) == shape { tail } else { "" });
            longer.push(letter);
            let next_head = match memory {
                Memory::End(head, _) if Some(next) == shape => head,
                _ => guesser.head(next, &longer),
            };
            let memory = match starts.get(&*longer) {
                Some(start) if next == Shape::Plain && matches!(memory, Memory::Start(_)) => {
                    Memory::Start(start)
                }
                _ => end_of(next_head, &longer),
            };
            let target = *states.entry(memory).or_insert_with(|| {
                let target = builder.add_state();
                waiting.push((memory, target));
                target
            });
            builder.add_arc(state, Label::new(symbol, Symbol::EPSILON), target);
        }
        if let Some(class) = head.and_then(|head| guesser.class_of_tail(head, tail)) {
            let class = builder.symbol(inventory.class_symbol(class))?;
            builder.add_arc(state, Label::new(Symbol::EPSILON, class), FINAL);
        }
        engine.check(builder.size())?;
    }
    engine.minimize(&builder.finish())
}

/// The starts of a text, from its first character to the whole.
fn prefixes(text: &str) -> impl Iterator<Item = &str> {
    text.char_indices()
        .map(|(start, letter)| &text[..start + letter.len_utf8()])
}

/// The characters that the guesser tells apart, and one that stands for all others.
fn letters(
    guesser: &Guesser,
    spelled: &str,
    builder: &mut NetworkBuilder,
) -> Result<Vec<(char, Symbol)>> {
    let listed = guesser.capitals().iter().chain(&guesser.joiners).copied();
    let named = sorted_set(spelled.chars().chain(listed).chain("0123456789-".chars()));
    let other = ('\u{1}'..=char::MAX).find(|letter| !named.contains(letter));
    let mut letters = Vec::from_iter(other.map(|letter| (letter, Symbol::UNKNOWN)));
    for letter in named {
        letters.push((letter, builder.symbol(letter.encode_utf8(&mut [0; 4]))?));
    }
    Ok(letters)
}
