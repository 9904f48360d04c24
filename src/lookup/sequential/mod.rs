//! Transducers that are deterministic on their input.
//!
//! A sequential transducer has one move for each state and input symbol. Where the output depends
//! on symbols still to come, it is held back and written later, at the latest when the input ends.
//! [`Sequential`] is the construction's result, and [`Runner`] has the forms that run.

mod construction;
mod lanes;
mod lockstep;
mod refusal;
mod runner;
mod table;
mod texts;
mod window;
mod wiring;

use std::ops::Range;

pub use lockstep::{Inputs, Lockstep};
pub use runner::Runner;
pub use table::{Table, copy_of};
use texts::{Text, Texts};
pub use window::Window;
pub use wiring::Wiring;

use fst::{Engine, Label, Network, NetworkBuilder, PlainNetwork, Result, StateId, Symbol};

/// Ends a string, in a table's input and in its output.
pub const END: u16 = 0;
/// Comes before the `END` of a string that the transducer does not accept.
pub const REJECTED: u16 = u16::MAX;
/// Begins a reference to an output that is too long for a move. The caller's numbers are lower.
const LONG: u16 = REJECTED - 1;

/// So many moves or cells count as one arc in the size budget. They have four bytes each, while an
/// arc has eight and is copied by the operations that make it.
const CELLS_PER_ARC: usize = 3;

/// What an input symbol does. [`Symbol::UNKNOWN`] in the output stands for the symbol just read.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
struct Move {
    target: StateId,
    output: Text,
}

#[derive(Clone, Debug, Default)]
struct State {
    /// Its part of `inputs`, which other states may share.
    inputs: Range<usize>,
    /// Where its part of `choices` begins.
    first_choice: usize,
    /// What is written if the input ends here; `None` if it may not.
    final_output: Option<Text>,
}

/// A sequential transducer from a network's upper side to its lower. The start state is 0.
pub struct Sequential {
    /// The network that it was made from, for its symbols.
    source: PlainNetwork,
    states: Vec<State>,
    /// The input symbol of each arc, ascending within a state.
    inputs: Vec<Symbol>,
    /// The move of each arc. Many arcs share one.
    choices: Vec<u32>,
    moves: Vec<Move>,
    texts: Texts,
}

impl Sequential {
    /// Fails with the reason, and an example, if the network has no sequential form.
    pub fn new(engine: &Engine, network: &Network) -> Result<Sequential> {
        construction::build(engine, engine.expand_paths(&engine.drop_weights(network)?)?)
    }

    pub fn symbols(&self) -> &PlainNetwork {
        &self.source
    }

    pub fn arc_count(&self) -> usize {
        self.choices.len()
    }

    fn arcs(&self, state: &State) -> impl Iterator<Item = (Symbol, u32)> {
        let inputs = self.inputs[state.inputs.clone()].iter().copied();
        inputs.zip(self.choices[state.first_choice..].iter().copied())
    }

    /// An equivalent network. An output of several symbols becomes a chain of arcs that read
    /// nothing, and so does the output that is still held back when the input ends.
    pub fn to_network(&self, engine: &Engine) -> Result<Network> {
        let mut chains = Chains {
            builder: NetworkBuilder::with_symbols_of(&self.source),
            starts: rustc_hash::FxHashMap::default(),
        };
        chains
            .builder
            .ensure_state(self.states.len() as StateId - 1);
        let mut end = None;
        for (source, state) in (0..).zip(&self.states) {
            for (input, choice) in self.arcs(state) {
                let Move { target, output } = self.moves[choice as usize];
                chains.add(source, labels(input, &self.texts.spell(output)), target);
            }
            match state.final_output.map(|text| self.texts.spell(text)) {
                Some(output) if output.is_empty() => chains.builder.set_final(source),
                Some(output) => {
                    let end = *end.get_or_insert_with(|| chains.builder.add_state());
                    chains.builder.set_final(end);
                    chains.add(source, labels(Symbol::EPSILON, &output), end);
                }
                None => {}
            }
            engine.check(chains.builder.size())?;
        }
        Ok(chains.builder.finish())
    }
}

/// Reads `input` on the first arc, or on the one that copies it.
fn labels(input: Symbol, output: &[Symbol]) -> Vec<Label> {
    let reading = output.iter().position(|&symbol| symbol == Symbol::UNKNOWN);
    let upper = |place| {
        if place == reading.unwrap_or(0) {
            input
        } else {
            Symbol::EPSILON
        }
    };
    let lower = |place| output.get(place).copied().unwrap_or(Symbol::EPSILON);
    (0..output.len().max(1))
        .map(|place| Label::new(upper(place), lower(place)))
        .collect()
}

/// Adds paths to a network, sharing the states inside those that end alike.
struct Chains {
    builder: NetworkBuilder,
    starts: rustc_hash::FxHashMap<(Label, StateId), StateId>,
}

impl Chains {
    fn add(&mut self, source: StateId, labels: Vec<Label>, mut target: StateId) {
        for &label in labels[1..].iter().rev() {
            target = *self.starts.entry((label, target)).or_insert_with(|| {
                let state = self.builder.add_state();
                self.builder.add_arc(state, label, target);
                state
            });
        }
        self.builder.add_arc(source, labels[0], target);
    }
}
