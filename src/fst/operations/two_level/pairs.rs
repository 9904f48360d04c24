//! From a language in which each symbol stands for a pair, to the transducer of those pairs.

use crate::network::builder::Interner;
use crate::{ColdSort, Engine, Free, Graph, Label, Network, Result, StateId, Symbol};

/// The letters from this one up to the surrogates stand for pairs.
const FIRST_LETTER: u32 = 0x100;

/// A lexical and a surface symbol. An empty name is the zero.
pub type Pair = [String; 2];

/// The symbol for a pair, by its place among all. `None` if there are too many.
pub fn pair_letter(index: usize) -> Option<char> {
    char::from_u32(FIRST_LETTER + u32::try_from(index).ok()?).filter(|&letter| letter < '\u{E000}')
}

pub fn pair_index(name: &str) -> Option<usize> {
    Some(u32::from(name.chars().next()?).checked_sub(FIRST_LETTER)? as usize)
}

impl Engine {
    /// The strings of [`pair_letter`]s that have the lexical side of one in `language`.
    pub fn same_lexical_side(&self, language: &Network, pairs: &[Pair]) -> Result<Network> {
        let letters: Vec<String> = (0..pairs.len())
            .filter_map(pair_letter)
            .map(String::from)
            .collect();
        let with_side = |side: &str| {
            letters
                .iter()
                .zip(pairs)
                .filter(|(_, [lexical, _])| lexical == side)
                .map(|(letter, _)| letter.as_str())
                .collect::<Vec<_>>()
        };
        let rivals = |name: &str| {
            let lexical = &pairs[pair_index(name)?][0];
            Some(if lexical.is_empty() {
                vec![""]
            } else {
                with_side(lexical)
            })
        };
        let without_insertions =
            self.substitute_symbols(&self.extend_alphabet(language, &letters)?, rivals)?;
        let insertions: Vec<Network> = with_side("").into_iter().map(Network::symbol).collect();
        self.ignore(&without_insertions, &self.union(&insertions)?)
    }

    /// The transducer of a minimal `language` of [`pair_letter`]s, in which `?` is also any other
    /// symbol, unchanged. The `unseen` pairs may stand anywhere, and change nothing.
    pub fn transducer_of_pairs(
        &self,
        language: &Network,
        pairs: &[Pair],
        unseen: &[usize],
    ) -> Result<Network> {
        let mut classes = vec![Some(Symbol::UNKNOWN); pairs.len()];
        for (name, &class) in language.symbols().zip(language.alphabet().classes()) {
            pair_index(name)
                .into_iter()
                .for_each(|index| classes[index] = Some(class));
        }
        unseen.iter().for_each(|&index| classes[index] = None);
        let mut interner = Interner::default();
        let mut labels = vec![(Label::IDENTITY, Some(Symbol::UNKNOWN))];
        for ([upper, lower], class) in pairs.iter().zip(classes) {
            let mut symbol = |name: &str| {
                if name.is_empty() {
                    Ok(Symbol::EPSILON)
                } else {
                    interner.symbol(name)
                }
            };
            labels.push((Label::new(symbol(upper)?, symbol(lower)?), class));
        }
        let (alphabet, rename) = interner.into_alphabet();
        labels
            .iter_mut()
            .for_each(|(label, _)| *label = rename(*label));
        labels.cold_sort();

        let mut graph = Graph::default();
        let mut targets: Vec<Option<StateId>> = vec![None; language.alphabet().class_count()];
        for state in language.states() {
            targets.fill(None);
            language
                .arcs(state)
                .iter()
                .for_each(|arc| targets[arc.label.upper().index()] = Some(arc.target));
            for &(label, class) in labels.iter().filter(|_| !language.is_empty()) {
                if let Some(target) = class.map_or(Some(state), |class| targets[class.index()]) {
                    graph.push_arc(label, target, Free);
                }
            }
            graph.close_state(language.is_final(state).then_some(Free));
            self.check(graph.size())?;
        }
        graph.shrink_to_fit();
        Ok(if unseen.is_empty() {
            Network::minimal(graph, alphabet, language.is_cyclic())
        } else {
            Network::new(graph, alphabet)
        })
    }
}
