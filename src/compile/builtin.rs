//! The functions whose names start with `_`.

use self::Meaning::{AddLoops, One, Test, Three, Two};
use fst::editing::LoopStates;
use fst::{Engine, Network, Result};

/// What a function does with its arguments.
enum Meaning {
    /// Gives the empty string if its one argument passes, and else the empty language.
    Test(fn(&Engine, &Network) -> Result<bool>),
    One(fn(&Engine, &Network) -> Result<Network>),
    Two(fn(&Engine, &Network, &Network) -> Result<Network>),
    Three(fn(&Engine, &Network, &Network, &Network) -> Result<Network>),
    AddLoops(LoopStates),
}

const FUNCTIONS: [(&str, Meaning); 17] = [
    ("_isfunctional", Test(Engine::is_functional)),
    ("_isidentity", Test(Engine::is_identity)),
    ("_isunambiguous", Test(Engine::is_unambiguous)),
    ("_notid", One(Engine::non_identity_domain)),
    ("_ambdom", One(Engine::ambiguous_domain)),
    ("_ambpart", One(Engine::ambiguous_part)),
    ("_unambpart", One(Engine::unambiguous_part)),
    ("_eq", Three(Engine::equal_substrings)),
    ("_lm", One(Engine::letter_machine)),
    ("_allfinal", One(Engine::all_final)),
    ("_flatten", Two(Engine::flatten)),
    ("_sublabel", Three(substitute_label)),
    ("_close", One(Engine::close_alphabet)),
    ("_closeu", One(Engine::close_unknown_pairs)),
    ("_addloop", AddLoops(LoopStates::All)),
    ("_addfinalloop", AddLoops(LoopStates::Final)),
    ("_addnonfinalloop", AddLoops(LoopStates::NonFinal)),
];

/// A row of the table.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct Builtin(usize);

impl Builtin {
    pub fn named(name: &str) -> Option<Self> {
        FUNCTIONS.iter().position(|row| row.0 == name).map(Self)
    }

    pub fn arity(self) -> usize {
        match FUNCTIONS[self.0].1 {
            Test(_) | One(_) => 1,
            Two(_) | AddLoops(_) => 2,
            Three(_) => 3,
        }
    }

    pub fn apply(self, engine: &Engine, arguments: &[Network]) -> Result<Network> {
        let first = &arguments[0];
        match FUNCTIONS[self.0].1 {
            Test(holds) if holds(engine, first)? => Ok(Network::empty_string()),
            Test(_) => Ok(Network::empty_language()),
            One(apply) => apply(engine, first),
            Two(apply) => apply(engine, first, &arguments[1]),
            Three(apply) => apply(engine, first, &arguments[1], &arguments[2]),
            AddLoops(states) => engine.add_loops(first, &arguments[1], states),
        }
    }
}

fn substitute_label(
    engine: &Engine,
    network: &Network,
    old: &Network,
    new: &Network,
) -> Result<Network> {
    engine.substitute_network(network, &engine.sole_symbol(old)?, new)
}
