//! Building networks from lists of strings: word lists, long unions and lexc lexicons.
//!
//! Each lexicon's entries are split by their first label, then by their second, and so on, and
//! each state is merged with its twin as soon as it is complete (as in Daciuk et al. 2000, but on
//! unsorted input). No trie is ever stored, and the cost is linear in the entries. Weights are
//! pushed as the states are completed, so a weighted list too comes out minimal.

mod writer;

use self::writer::Writer;
use crate::network::builder::Interner;
use crate::{
    Arc, Cost, Engine, Free, Graph, Joint, Label, Network, Result, Shared, StateId, Symbol, Weight,
};

/// A set of entries that other entries can continue to.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct LexiconId(u32);

/// Collects entries for any number of lexicons, which may continue to each other.
#[derive(Debug, Default)]
pub struct LexiconBuilder {
    interner: Interner,
    labels: Vec<Label>,
    lexicons: Vec<Lexicon>,
    /// Where each entry that has a weight goes on, and the weight.
    weighted: Vec<(u32, Weight)>,
}

#[derive(Debug)]
enum Lexicon {
    Entries(Vec<Entry>),
    Network(Network, Option<LexiconId>),
}

#[derive(Clone, Copy, Debug)]
struct Entry {
    /// The label that is being split by; `0:0` once the entry has ended.
    key: Label,
    /// The labels after the key.
    start: u32,
    end: u32,
    /// A lexicon, [`WORD_END`], or [`FIRST_WEIGHTED`] plus its place among the weighted entries.
    next: u32,
}

/// The `next` of an entry that ends the word.
const WORD_END: u32 = FIRST_WEIGHTED - 1;
const FIRST_WEIGHTED: u32 = 1 << 31;

impl LexiconBuilder {
    pub fn new() -> LexiconBuilder {
        LexiconBuilder::default()
    }

    #[inline]
    pub fn symbol(&mut self, name: &str) -> Result<Symbol> {
        self.interner.symbol(name)
    }

    pub fn add_lexicon(&mut self) -> LexiconId {
        self.add(Lexicon::Entries(Vec::new()))
    }

    fn add(&mut self, lexicon: Lexicon) -> LexiconId {
        self.lexicons.push(lexicon);
        LexiconId(self.lexicons.len() as u32 - 1)
    }

    /// Adds a string of labels, after which the word goes on in `next`, or ends.
    #[inline]
    pub fn add_entry(&mut self, lexicon: LexiconId, labels: &[Label], next: Option<LexiconId>) {
        self.add_weighted_entry(lexicon, labels, next, Weight::ZERO);
    }

    #[inline]
    pub fn add_weighted_entry(
        &mut self,
        lexicon: LexiconId,
        labels: &[Label],
        next: Option<LexiconId>,
        weight: Weight,
    ) {
        let start = self.labels.len() as u32;
        self.labels
            .extend(labels.iter().filter(|&&label| label != Label::EPSILON));
        if let Lexicon::Entries(entries) = &mut self.lexicons[lexicon.0 as usize] {
            let mut next = next.map_or(WORD_END, |next| next.0);
            if weight != Weight::ZERO {
                self.weighted.push((next, weight));
                next = FIRST_WEIGHTED + self.weighted.len() as u32 - 1;
            }
            entries.push(Entry {
                key: Label::EPSILON,
                start,
                end: self.labels.len() as u32,
                next,
            });
        }
    }

    /// Adds all the paths of `network` as entries.
    pub fn add_network_entry(
        &mut self,
        lexicon: LexiconId,
        network: Network,
        next: Option<LexiconId>,
    ) {
        let own = self.add(Lexicon::Network(network, next));
        self.add_entry(lexicon, &[], Some(own));
    }

    /// The minimal network of the words that start in `root`.
    pub fn finish(mut self, engine: &Engine, root: LexiconId) -> Result<Network> {
        engine.check(self.labels.len() / 2)?;
        let mut starts = vec![0; self.lexicons.len()];
        let (mut graph, continues) = match self.weighted.is_empty() {
            true => self.write::<Free>(engine, root, &mut starts)?,
            false => self.write::<Weight>(engine, root, &mut starts)?,
        };
        drop((self.labels, self.weighted));
        let networks = self.lexicons.into_iter().enumerate();
        let embedded = Vec::from_iter(networks.filter_map(|(number, lexicon)| match lexicon {
            Lexicon::Entries(_) => None,
            Lexicon::Network(network, next) => Some((number, network, next)),
        }));
        let mut start = graph.state_count();
        for (number, network, _) in &embedded {
            starts[*number] = start as StateId;
            start += network.state_count();
        }
        let (alphabet, rename) = self.interner.into_alphabet();
        let alphabet = Shared::new(alphabet);
        graph.rewrite_arcs(|Arc { label, target }| {
            Some(Arc::new(
                rename(label),
                if label == Label::EPSILON {
                    starts[target as usize]
                } else {
                    target
                },
            ))
        });
        if !continues {
            let graph = graph.renumbered(starts[root.0 as usize], |state| state);
            return engine.finish_minimal(graph, alphabet, false);
        }
        if embedded.is_empty() {
            return engine.finish(graph, alphabet);
        }
        let strings = Network::new(graph, alphabet);
        let joint = Joint::new(
            engine,
            std::iter::once(&strings).chain(embedded.iter().map(|(_, network, _)| network)),
        )?;
        let mut graph = Shared::unwrap_or_clone(joint.graph(engine, 0)?);
        for (index, (_, _, next)) in embedded.iter().enumerate() {
            let exit = next.map(|next| starts[next.0 as usize]);
            graph.append(
                &*joint.graph(engine, index + 1)?,
                exit.as_slice(),
                exit.is_none(),
            );
            engine.check(graph.size())?;
        }
        joint.finish(engine, graph)
    }

    /// The states of all lists of entries, and whether any goes on to another lexicon.
    fn write<C: Cost>(
        &mut self,
        engine: &Engine,
        root: LexiconId,
        starts: &mut [StateId],
    ) -> Result<(Graph, bool)> {
        let mut writer = Writer::<C>::new(engine, &self.labels, &self.weighted, root);
        for (start, lexicon) in starts.iter_mut().zip(&mut self.lexicons) {
            if let Lexicon::Entries(entries) = lexicon {
                *start = writer.write_lexicon(&mut std::mem::take(entries))?;
            }
        }
        Ok(writer.finish())
    }
}
