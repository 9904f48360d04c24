//! Turning a lexicon's entries into states.

use rayon::prelude::*;

use super::{Entry, LexiconId, WORD_END};
use crate::tables::register::Register;
use crate::{Arc, Engine, Graph, Label, Result, StateId, parallel};

/// Writes states, successors first. A `0:0` arc holds the number of a lexicon for a target.
pub(super) struct Writer<'a> {
    engine: &'a Engine,
    labels: &'a [Label],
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
    pub fn new(engine: &'a Engine, labels: &'a [Label], root: LexiconId) -> Writer<'a> {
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

    /// The states, and whether any entry goes on to another lexicon.
    pub fn finish(self) -> (Graph, bool) {
        (self.graph, self.continues)
    }

    /// Threads share the entries by their first label. The states come out in the same order as on one.
    pub fn write_lexicon(&mut self, entries: &mut [Entry]) -> Result<StateId> {
        let Branch {
            rest,
            first_arc,
            is_final,
        } = self.open(entries);
        let mut shares = shares(rest, self.engine.thresholds.smallest_share);
        let own = shares.remove(0);
        if shares.is_empty() {
            self.write_arcs(own)?;
            return Ok(self.close(first_arc, is_final));
        }
        let (engine, labels) = (self.engine, self.labels);
        let write_apart = |share| {
            let mut writer = Writer::new(engine, labels, LexiconId(0));
            writer.write_arcs(share)?;
            writer.register = Register::default();
            Ok(writer)
        };
        let (own, others) = parallel::join(
            || self.write_arcs(own),
            || {
                shares
                    .into_par_iter()
                    .map(write_apart)
                    .collect::<Vec<Result<Writer>>>()
            },
        );
        own?;
        for other in others {
            self.adopt(other?)?;
        }
        Ok(self.close(first_arc, is_final))
    }

    /// Takes over another writer's states and pending arcs.
    fn adopt(&mut self, other: Writer) -> Result<()> {
        let mut own_states = vec![0; other.graph.state_count()];
        let moved = |arc: &Arc, own_states: &[StateId]| match arc.label {
            Label::EPSILON => *arc,
            label => Arc::new(label, own_states[arc.target as usize]),
        };
        for state in other.graph.states().skip(1) {
            let first_arc = self.pending.len();
            self.pending.extend(
                other
                    .graph
                    .arcs(state)
                    .iter()
                    .map(|arc| moved(arc, &own_states)),
            );
            own_states[state as usize] = self.close(first_arc, other.graph.is_final(state));
        }
        self.pending
            .extend(other.pending.iter().map(|arc| moved(arc, &own_states)));
        self.continues |= other.continues;
        self.engine.check(self.graph.size())
    }

    /// Leaves a pending arc for each key of the entries, which are in order.
    fn write_arcs(&mut self, rest: &mut [Entry]) -> Result<()> {
        let mut branch = Branch {
            rest,
            first_arc: self.pending.len(),
            is_final: false,
        };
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
            self.engine.check(self.graph.size())?;
            let Some((parent, label)) = parents.pop() else {
                return Ok(());
            };
            let state = self.close(branch.first_arc, branch.is_final);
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

/// Cuts ordered entries into about equal parts, one for each thread, between different keys.
fn shares(mut entries: &mut [Entry], smallest: usize) -> Vec<&mut [Entry]> {
    let mut shares = Vec::new();
    let most = entries.len() / smallest;
    let count = if most > 1 {
        most.min(rayon::current_num_threads())
    } else {
        1
    };
    for left in (2..=count).rev() {
        let Some(&Entry { key, .. }) = entries.get(entries.len() / left) else {
            break;
        };
        let (share, rest) = entries.split_at_mut(entries.partition_point(|entry| entry.key <= key));
        shares.push(share);
        entries = rest;
    }
    shares.push(entries);
    shares
}
