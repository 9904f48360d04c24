//! The functions whose names start with `_`.

use fst::editing::LoopStates;
use fst::{Engine, Network};

type Apply = fn(&Engine, &[Network]) -> fst::Result<Network>;

/// Name, number of arguments, and meaning.
const FUNCTIONS: [(&str, usize, Apply); 17] = [
    ("_isfunctional", 1, |engine, nets| {
        engine.is_functional(&nets[0]).map(truth)
    }),
    ("_isidentity", 1, |engine, nets| {
        engine.is_identity(&nets[0]).map(truth)
    }),
    ("_isunambiguous", 1, |engine, nets| {
        engine.is_unambiguous(&nets[0]).map(truth)
    }),
    ("_notid", 1, |engine, nets| {
        engine.non_identity_domain(&nets[0])
    }),
    ("_ambdom", 1, |engine, nets| {
        engine.ambiguous_domain(&nets[0])
    }),
    ("_ambpart", 1, |engine, nets| {
        engine.ambiguous_part(&nets[0])
    }),
    ("_unambpart", 1, |engine, nets| {
        engine.unambiguous_part(&nets[0])
    }),
    ("_eq", 3, |engine, nets| {
        engine.equal_substrings(&nets[0], &nets[1], &nets[2])
    }),
    ("_lm", 1, |engine, nets| engine.letter_machine(&nets[0])),
    ("_allfinal", 1, |engine, nets| engine.all_final(&nets[0])),
    ("_flatten", 2, |engine, nets| {
        engine.flatten(&nets[0], &nets[1])
    }),
    ("_sublabel", 3, |engine, nets| {
        engine.substitute_network(&nets[0], &engine.sole_symbol(&nets[1])?, &nets[2])
    }),
    ("_close", 1, |engine, nets| engine.close_alphabet(&nets[0])),
    ("_closeu", 1, |engine, nets| {
        engine.close_unknown_pairs(&nets[0])
    }),
    ("_addloop", 2, |engine, nets| {
        engine.add_loops(&nets[0], &nets[1], LoopStates::All)
    }),
    ("_addfinalloop", 2, |engine, nets| {
        engine.add_loops(&nets[0], &nets[1], LoopStates::Final)
    }),
    ("_addnonfinalloop", 2, |engine, nets| {
        engine.add_loops(&nets[0], &nets[1], LoopStates::NonFinal)
    }),
];

/// A row of the table.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct Builtin(usize);

impl Builtin {
    pub fn named(name: &str) -> Option<Self> {
        FUNCTIONS.iter().position(|row| row.0 == name).map(Self)
    }

    pub fn arity(self) -> usize {
        FUNCTIONS[self.0].1
    }

    pub fn apply(self, engine: &Engine, arguments: &[Network]) -> fst::Result<Network> {
        FUNCTIONS[self.0].2(engine, arguments)
    }
}

fn truth(holds: bool) -> Network {
    if holds {
        Network::empty_string()
    } else {
        Network::empty_language()
    }
}
