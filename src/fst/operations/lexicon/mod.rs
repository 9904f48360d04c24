//! Building networks from lists of strings: word lists, long unions and lexc lexicons.
//!
//! Each lexicon's entries are split by their first label, then by their second, and so on, and
//! each state is merged with its twin as soon as it is complete (as in Daciuk et al. 2000, but on
//! unsorted input). No trie is ever stored, and the cost is linear in the entries.

mod writer;

use self::writer::Writer;
use super::classes::merge_classes;
use crate::network::builder::Interner;

use crate::{Arc, Engine, Joint, Label, Network, Result, Shared, StateId, Symbol, Weight};

/// A set of entries that other entries can continue to.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct LexiconId(u32);

/// Collects entries for any number of lexicons, which may continue to each other.
#[derive(Debug, Default)]
pub struct LexiconBuilder {
    interner: Interner,
    labels: Vec<Label>,
    lexicons: Vec<Lexicon>,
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
    next: u32,
}

/// The `next` of an entry that ends the word.
const WORD_END: u32 = u32::MAX;

impl LexiconBuilder {
    pub fn new() -> LexiconBuilder {
        LexiconBuilder::default()
    }

    #[inline]
    pub fn symbol(&mut self, name: &str) -> Result<Symbol> {
        self.interner.symbol(name)
    }

    /// Makes a string of labels cost `weight`.
    pub fn add_weight(&mut self, labels: &mut Vec<Label>, weight: Weight) -> Result<()> {
        for digit in weight.digits() {
            labels.push(Label::identity(self.interner.symbol(&digit.symbol_name())?));
        }
        Ok(())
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
        let start = self.labels.len() as u32;
        self.labels
            .extend(labels.iter().filter(|&&label| label != Label::EPSILON));
        if let Lexicon::Entries(entries) = &mut self.lexicons[lexicon.0 as usize] {
            let next = next.map_or(WORD_END, |next| next.0);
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
    pub fn finish(self, engine: &Engine, root: LexiconId) -> Result<Network> {
        engine.check(self.labels.len() / 2)?;
        let mut writer = Writer::new(engine, &self.labels, root);
        let mut starts = vec![0; self.lexicons.len()];
        let mut embedded = Vec::new();
        for (number, lexicon) in self.lexicons.into_iter().enumerate() {
            match lexicon {
                Lexicon::Entries(mut entries) => {
                    starts[number] = writer.write_lexicon(&mut entries)?
                }
                Lexicon::Network(network, next) => embedded.push((number, network, next)),
            }
        }
        let (mut graph, continues) = writer.finish();
        drop(self.labels);
        let mut start = graph.state_count();
        for (number, network, _) in &embedded {
            starts[*number] = start as StateId;
            start += network.state_count();
        }
        let (alphabet, rename) = self.interner.into_alphabet();
        let mut alphabet = Shared::new(alphabet);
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
            let mut graph = graph.renumbered(starts[root.0 as usize], |state| state);
            merge_classes(&mut graph, &mut alphabet, engine.symbol_classes)?;
            return engine.settle_weights(Network::minimal(graph, alphabet, false));
        }
        if embedded.is_empty() {
            return engine.finish(graph, alphabet);
        }
        let strings = Network::new(graph, alphabet);
        let joint = Joint::new(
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
}
