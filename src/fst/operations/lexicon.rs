//! Building networks from lists of strings: word lists, long unions and lexc lexicons.
//!
//! Each lexicon's entries are split by their first label, then by their second, and so on, and
//! each state is merged with its twin as soon as it is complete (as in Daciuk et al. 2000, but on
//! unsorted input). No trie is ever stored, and the cost is linear in the entries.

use super::classes::merge_classes;
use crate::fst::network::builder::Interner;
use crate::fst::tables::register::Register;
use crate::fst::{
    Arc, Engine, Graph, Joint, Label, Network, Result, Shared, StateId, Symbol, Weight,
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
        let mut writer = Writer::new(engine, self.labels, root);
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
        let Writer {
            mut graph,
            continues,
            ..
        } = writer;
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

/// Writes states, successors first. A `0:0` arc holds the number of a lexicon for a target.
struct Writer<'a> {
    engine: &'a Engine,
    labels: Vec<Label>,
    graph: Graph,
    register: Register,
    /// Whether any entry goes on to another lexicon.
    continues: bool,
    /// The arcs of the unfinished states, outermost first.
    pending: Vec<Arc>,
}

/// An unfinished state: the entries that pass through it and have no arc yet.
struct Branch<'a> {
    rest: &'a mut [Entry],
    first_arc: usize,
    is_final: bool,
}

impl<'a> Writer<'a> {
    fn new(engine: &'a Engine, labels: Vec<Label>, root: LexiconId) -> Writer<'a> {
        let mut graph = Graph::default();
        graph.push_arc(Label::EPSILON, root.0);
        graph.close_state(false);
        Writer {
            engine,
            labels,
            graph,
            register: Register::default(),
            continues: false,
            pending: Vec::new(),
        }
    }

    fn write_lexicon(&mut self, entries: &mut [Entry]) -> Result<StateId> {
        let mut branch = self.open(entries);
        let mut parents: Vec<(Branch, Label)> = Vec::new();
        loop {
            if let Some(&Entry { key, .. }) = branch.rest.first() {
                let count = branch
                    .rest
                    .iter()
                    .take_while(|entry| entry.key == key)
                    .count();
                let (group, rest) = std::mem::take(&mut branch.rest).split_at_mut(count);
                branch.rest = rest;
                if let [entry] = group {
                    let target = self.write_tail(entry);
                    self.pending.push(Arc::new(key, target));
                } else {
                    let child = self.open(group);
                    parents.push((std::mem::replace(&mut branch, child), key));
                }
                continue;
            }
            let state = self.close(branch.first_arc, branch.is_final);
            self.engine.check(self.graph.size())?;
            let Some((parent, label)) = parents.pop() else {
                return Ok(state);
            };
            self.pending.push(Arc::new(label, state));
            branch = parent;
        }
    }

    /// Starts the state that `entries` lead to, and orders them by their next label.
    fn open<'e>(&mut self, entries: &'e mut [Entry]) -> Branch<'e> {
        for entry in entries.iter_mut() {
            entry.key = Label::EPSILON;
            if entry.start < entry.end {
                entry.key = self.labels[entry.start as usize];
                entry.start += 1;
            }
        }
        entries.sort_unstable_by_key(|entry| entry.key);
        let ended = entries
            .iter()
            .take_while(|entry| entry.key == Label::EPSILON)
            .count();
        let (ended, rest) = entries.split_at_mut(ended);
        ended.sort_unstable_by_key(|entry| entry.next);
        let mut branch = Branch {
            rest,
            first_arc: self.pending.len(),
            is_final: false,
        };
        for alike in ended.chunk_by(|a, b| a.next == b.next) {
            branch.is_final |= self.end_entry(alike[0].next);
        }
        branch
    }

    /// Adds the arc to an entry's continuation, or else says that the word ends.
    fn end_entry(&mut self, next: u32) -> bool {
        if next != WORD_END {
            self.continues = true;
            self.pending.push(Arc::new(Label::EPSILON, next));
        }
        next == WORD_END
    }

    /// The state for the rest of an entry that no other entry shares.
    fn write_tail(&mut self, entry: &Entry) -> StateId {
        let first_arc = self.pending.len();
        let is_final = self.end_entry(entry.next);
        let mut state = self.close(first_arc, is_final);
        for index in (entry.start..entry.end).rev() {
            self.pending
                .push(Arc::new(self.labels[index as usize], state));
            state = self.close(first_arc, false);
        }
        state
    }

    /// Turns the pending arcs from `first_arc` on into a state, unless that state exists.
    #[inline]
    fn close(&mut self, first_arc: usize, is_final: bool) -> StateId {
        let (graph, arcs) = (&mut self.graph, &self.pending[first_arc..]);
        let fresh = graph.state_count() as StateId;
        let state = self
            .register
            .find_or_add(fresh, arcs.iter().copied(), |twin| {
                graph.is_final(twin) == is_final && graph.arcs(twin) == arcs
            });
        if state == fresh {
            arcs.iter()
                .for_each(|arc| graph.push_arc(arc.label, arc.target));
            graph.close_state(is_final);
        }
        self.pending.truncate(first_arc);
        state
    }
}
