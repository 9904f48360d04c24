//! The run-time forms of a network from words to classes.
//!
//! A finite one becomes a hash table, which is quickest. Any other becomes a sequential table.

use rustc_hash::FxHashMap;

use crate::networks::any_class;
use crate::words::Lexicon;
use crate::{Class, Inventory};
use fst::{Engine, Error, Network, PlainNetwork, Result, Symbol, flags, sorted_set};
use lookup::sequential::{END, Sequential, Table, Wiring};

/// A network with more words than this runs as a transducer.
const MAX_LISTED: u128 = 5_000_000;
/// The input number of the characters that a network does not name.
const OTHER: u16 = 1;

pub enum Classifier {
    Listed(Lexicon),
    Spelled(Letters, Table),
}

/// The input numbers of characters.
pub struct Letters {
    /// In the order of their numbers.
    pub named: String,
    ascii: Vec<u16>,
    others: FxHashMap<char, u16>,
}

impl Letters {
    pub fn new(named: String) -> Letters {
        let others: FxHashMap<char, u16> = named.chars().zip(OTHER + 1..=u16::MAX).collect();
        let number = |letter| others.get(&letter).copied().unwrap_or(OTHER);
        Letters {
            ascii: ('\0'..='\x7F').map(number).collect(),
            named,
            others,
        }
    }

    pub fn input_count(&self) -> usize {
        self.named.chars().count() + 2
    }

    #[inline]
    fn number(&self, letter: char) -> u16 {
        let number = self
            .ascii
            .get(letter as usize)
            .or_else(|| self.others.get(&letter));
        number.copied().unwrap_or(OTHER)
    }
}

impl Classifier {
    pub fn new(engine: &Engine, inventory: &Inventory, network: &Network) -> Result<Classifier> {
        let network = if network.symbols().any(flags::is_flag) {
            engine.obey_flags(network)?
        } else {
            engine.minimize(network)?
        };
        let network = engine.expand(&network)?;
        check_outputs(engine, inventory, &network)?;
        let class_of = |symbol: Symbol| {
            let name = symbol.is_named().then(|| network.name(symbol))?;
            inventory.class_with_symbol(name)
        };
        let is_short = |paths| paths <= MAX_LISTED;
        if !network.has_unknown() && network.path_count().is_some_and(is_short) {
            return list(&network, class_of).map(Classifier::Listed);
        }
        let arcs = network.graph().all_arcs();
        let read = sorted_set(arcs.iter().map(|arc| arc.label.upper()));
        let is_letter = |name: &str| name.chars().count() == 1;
        // `?` comes to match the classes too, but no word has them.
        let is_stranger =
            |name: &&str| !is_letter(name) && inventory.class_with_symbol(name).is_none();
        let named = read.into_iter().filter(|symbol| symbol.is_named());
        if let Some(name) = named.map(|symbol| network.name(symbol)).find(is_stranger) {
            return Err(Error::Unsuitable(format!(
                "a network with endless words must read single characters, not `{name}`"
            )));
        }
        let sequential = Sequential::new(engine, &network)?;
        let named: Vec<&str> = network.symbols().filter(|name| is_letter(name)).collect();
        let symbols = named.iter().filter_map(|name| network.find(name));
        let mut inputs = vec![Symbol::EPSILON, Symbol::UNKNOWN];
        inputs.extend(symbols);
        let wiring = Wiring {
            inputs: &inputs,
            frequencies: &[],
            output: &|symbol| class_of(symbol).map(|class| class.0),
        };
        let table = Table::new(engine, &sequential, &wiring)?;
        Ok(Classifier::Spelled(Letters::new(named.concat()), table))
    }

    /// Its words, unless it runs as a transducer.
    pub fn listed(&self) -> Option<&Lexicon> {
        match self {
            Classifier::Listed(lexicon) => Some(lexicon),
            Classifier::Spelled(..) => None,
        }
    }

    #[inline]
    pub fn classify(&self, word: &str) -> Option<Class> {
        match self {
            Classifier::Listed(lexicon) => lexicon.get(word),
            Classifier::Spelled(letters, table) => {
                let input = word.chars().map(|letter| letters.number(letter));
                table.sole_output(input.chain([END])).map(Class)
            }
        }
    }
}

fn check_outputs(engine: &Engine, inventory: &Inventory, network: &Network) -> Result<()> {
    let outputs = engine.project(network, fst::Side::Lower)?;
    if engine.is_sublanguage(&outputs, &any_class(engine, inventory)?)? {
        return Ok(());
    }
    let stranger = outputs
        .symbols()
        .find(|name| inventory.class_with_symbol(name).is_none());
    let example = stranger.map_or(String::new(), |name| format!(", which `{name}` is not"));
    Err(Error::Unsuitable(format!(
        "each word must give one class of the model{example}"
    )))
}

/// Follows every path of a finite network.
fn list(network: &PlainNetwork, class_of: impl Fn(Symbol) -> Option<Class>) -> Result<Lexicon> {
    let mut lexicon = Lexicon::default();
    let mut word = String::new();
    let mut waiting = vec![(0, 0, Symbol::EPSILON, None::<Class>)];
    while let Some((state, length, letter, class)) = waiting.pop() {
        word.truncate(length);
        if letter.is_named() {
            word.push_str(network.name(letter));
        }
        if let Some(class) = class.filter(|_| network.is_final(state))
            && !lexicon.insert(&word, class)
            && lexicon.get(&word) != Some(class)
        {
            return Err(Error::Unsuitable(format!(
                "`{word}` has more than one class"
            )));
        }
        waiting.extend(network.arcs(state).iter().map(|arc| {
            let class = class.or_else(|| class_of(arc.label.lower()));
            (arc.target, word.len(), arc.label.upper(), class)
        }));
    }
    Ok(lexicon)
}
