//! Turning a lexicon's entries into states.

use std::sync::Mutex;

use super::{Entry, FIRST_WEIGHTED, LexiconId, WORD_END};
use crate::tables::register::{Register, hash_costs};
use crate::{Arc, Cost, Engine, Free, Graph, Label, Result, StateId, Weight, parallel};

/// Writes states, successors first. A `0:0` arc holds the number of a lexicon for a target.
pub(super) struct Writer<'a, C> {
    engine: &'a Engine,
    labels: &'a [Label],
    weighted: &'a [(u32, Weight)],
    graph: Graph,
    register: Register,
    /// Whether any entry goes on to another lexicon.
    continues: bool,
    /// The arcs of the unfinished states, outermost first.
    pending: Vec<(Arc, C)>,
}

/// An unfinished state: the entries that pass through it and have no arc yet.
struct Branch<'a, C> {
    rest: &'a mut [Entry],
    first_arc: usize,
    ending: Option<C>,
}

impl<'a, C: Cost> Writer<'a, C> {
    pub fn new(
        engine: &'a Engine,
        labels: &'a [Label],
        weighted: &'a [(u32, Weight)],
        root: LexiconId,
    ) -> Self {
        let mut graph = Graph::default();
        graph.push_arc(Label::EPSILON, root.0, Free);
        graph.close_state(None::<Free>);
        Writer {
            engine,
            labels,
            weighted,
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
            ending,
        } = self.open(entries);
        let mut shares = shares(rest, self.engine.thresholds.smallest_share);
        let own = shares.remove(0);
        if shares.is_empty() {
            self.write_arcs(own)?;
            return Ok(self.close(first_arc, ending));
        }
        let (engine, labels, weighted) = (self.engine, self.labels, self.weighted);
        let shares = Vec::from_iter(shares.into_iter().map(Mutex::new));
        let write_apart = |share: &Mutex<&mut [Entry]>| -> Result<Self> {
            let mut writer = Writer::new(engine, labels, weighted, LexiconId(0));
            writer.write_arcs(&mut share.lock().expect("no other thread has it"))?;
            writer.register = Register::default();
            Ok(writer)
        };
        let (own, others) = parallel::join(
            || self.write_arcs(own),
            || parallel::map(&shares, write_apart),
        );
        own?;
        for other in others {
            self.adopt(other?)?;
        }
        Ok(self.close(first_arc, ending))
    }

    /// Takes over another writer's states and pending arcs.
    fn adopt(&mut self, other: Self) -> Result<()> {
        let mut own_states = vec![0; other.graph.state_count()];
        let moved = |arc: &Arc, own_states: &[StateId]| match arc.label {
            Label::EPSILON => *arc,
            label => Arc::new(label, own_states[arc.target as usize]),
        };
        for state in other.graph.states().skip(1) {
            let (first_arc, arcs) = (self.pending.len(), other.graph.arcs(state).iter());
            (self.pending).extend(arcs.map(|arc| (moved(arc, &own_states), other.graph.cost(arc))));
            own_states[state as usize] = self.close(first_arc, other.graph.ending(state));
        }
        let arcs = other.pending.iter();
        (self.pending).extend(arcs.map(|(arc, cost)| (moved(arc, &own_states), *cost)));
        self.continues |= other.continues;
        self.engine.check(self.graph.size())
    }

    /// Leaves a pending arc for each key of the entries, which are in order.
    fn write_arcs(&mut self, rest: &mut [Entry]) -> Result<()> {
        let mut branch = Branch {
            rest,
            first_arc: self.pending.len(),
            ending: None,
        };
        let mut parents: Vec<(Branch<C>, Label)> = Vec::new();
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
                    let (target, cost) = self.write_tail(entry);
                    self.pending.push((Arc::new(key, target), cost));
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
            let (state, cost) = self.push_and_close(branch.first_arc, branch.ending);
            self.pending.push((Arc::new(label, state), cost));
            branch = parent;
        }
    }

    /// Starts the state that `entries` lead to.
    fn open<'e>(&mut self, entries: &'e mut [Entry]) -> Branch<'e, C> {
        let (ended, rest) = advance(self.labels, entries);
        let weighted = self.weighted;
        ended.sort_unstable_by_key(|entry| sequel::<C>(weighted, entry));
        let mut branch = Branch {
            rest,
            first_arc: self.pending.len(),
            ending: None,
        };
        for alike in ended.chunk_by(|a, b| sequel::<C>(weighted, a).0 == sequel::<C>(weighted, b).0)
        {
            branch.ending = self.end_entry(&alike[0]).or(branch.ending);
        }
        branch
    }

    /// Adds the arc to an entry's continuation, or else says at what cost the word ends.
    fn end_entry(&mut self, entry: &Entry) -> Option<C> {
        let (next, cost) = sequel(self.weighted, entry);
        if next != WORD_END {
            self.continues = true;
            self.pending.push((Arc::new(Label::EPSILON, next), cost));
        }
        (next == WORD_END).then_some(cost)
    }

    /// The state for the rest of an entry that no other entry shares, and the cost of going there.
    fn write_tail(&mut self, entry: &Entry) -> (StateId, C) {
        let first_arc = self.pending.len();
        let ending = self.end_entry(entry);
        let (mut state, cost) = self.push_and_close(first_arc, ending);
        for index in (entry.start..entry.end).rev() {
            let arc = Arc::new(self.labels[index as usize], state);
            self.pending.push((arc, C::default()));
            state = self.close(first_arc, None);
        }
        (state, cost)
    }

    /// [`Self::close`], with the least cost taken off all ways on, and given back.
    #[inline]
    fn push_and_close(&mut self, first_arc: usize, ending: Option<C>) -> (StateId, C) {
        if C::IS_FREE || self.engine.encode_weights {
            return (self.close(first_arc, ending), C::default());
        }
        let arcs = &mut self.pending[first_arc..];
        let costs = arcs.iter().map(|&(_, cost)| cost);
        let least = costs.chain(ending).min().unwrap_or_default();
        arcs.iter_mut().for_each(|(_, cost)| *cost = *cost - least);
        (
            self.close(first_arc, ending.map(|cost| cost - least)),
            least,
        )
    }

    /// Turns the pending arcs from `first_arc` on into a state, unless that state exists.
    #[inline]
    fn close(&mut self, first_arc: usize, ending: Option<C>) -> StateId {
        let (graph, arcs) = (&mut self.graph, &self.pending[first_arc..]);
        let fresh = graph.state_count() as StateId;
        let weights = || hash_costs(0, arcs.iter().map(|&(_, cost)| cost), ending);
        let is_same = |twin| {
            let others = graph.arcs(twin);
            let is_like = |(other, own): (&Arc, &(Arc, C))| (*other, graph.cost(other)) == *own;
            graph.ending(twin) == ending
                && others.len() == arcs.len()
                && others.iter().zip(arcs).all(is_like)
        };
        let state =
            (self.register).find_or_add(fresh, arcs.iter().map(|&(arc, _)| arc), weights, is_same);
        if state == fresh {
            arcs.iter()
                .for_each(|&(arc, cost)| graph.push_arc(arc.label, arc.target, cost));
            graph.close_state(ending);
        }
        self.pending.truncate(first_arc);
        state
    }
}

/// Orders entries by their next label. Gives those that have ended, and the others.
fn advance<'e>(labels: &[Label], entries: &'e mut [Entry]) -> (&'e mut [Entry], &'e mut [Entry]) {
    for entry in entries.iter_mut() {
        entry.key = Label::EPSILON;
        if entry.start < entry.end {
            entry.key = labels[entry.start as usize];
            entry.start += 1;
        }
    }
    entries.sort_unstable_by_key(|entry| entry.key);
    let ended = entries
        .iter()
        .take_while(|entry| entry.key == Label::EPSILON)
        .count();
    entries.split_at_mut(ended)
}

/// The lexicon in which an entry goes on, and its cost.
#[inline]
fn sequel<C: Cost>(weighted: &[(u32, Weight)], entry: &Entry) -> (u32, C) {
    match entry
        .next
        .checked_sub(FIRST_WEIGHTED)
        .filter(|_| !C::IS_FREE)
    {
        Some(place) => (
            weighted[place as usize].0,
            C::of(weighted[place as usize].1),
        ),
        None => (entry.next, C::default()),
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
