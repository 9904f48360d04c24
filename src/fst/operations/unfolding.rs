//! Building a graph whose states are described one at a time: a product, or subsets.
//!
//! Breadth first, every state is stored as it comes. Depth first, a state is stored only once all that
//! it leads to has been, and then not if it is a dead end or has a twin. That is one pass in place of
//! building, trimming and most of minimising, and it leaves the states in an order in which the next
//! search finds them in the cache. An arc that closes a cycle leads to an *entry*, a name for a state that
//! is yet to be stored. States with such arcs merge only if they have the very same ones.
//!
//! Weights hide most twins until they are pushed, so a graph with weights is built breadth first.

use crate::network::arc_order::sort_and_dedup;
use crate::network::label::NO_STATE;
use crate::tables::register::{FIRST_ENTRY, Register};
use crate::{Arc, Engine, Free, Graph, Label, Result, StateId, Weight};

/// With more arcs to a state, nearly all lie on cycles, and the path of a search would hold them all.
const DENSEST: usize = 20;

/// Pushes the arcs of the state with a number, in any order and to any numbers.
pub(crate) type WriteArcs<'a> = dyn FnMut(StateId, &mut Graph) -> Written + 'a;

pub(crate) struct Written {
    pub ending: Option<Weight>,
    /// How many numbers have been given out.
    pub count: usize,
    /// What the writer keeps, in the units of the size budget.
    pub kept: usize,
}

pub(crate) struct Unfolded {
    pub graph: Graph,
    pub known: Known,
}

/// How near to minimal a graph is known to be.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Known {
    Nothing,
    /// It is deterministic and unweighted, and no two states that reach no cycle are the same.
    NoFiniteTwins,
    /// It is also without cycles or dead ends.
    Minimal,
}

impl Engine {
    pub(crate) fn without_merging(&self) -> Engine {
        let mut engine = self.clone();
        engine.thresholds.smallest_merged = usize::MAX;
        engine
    }

    /// All that state 0 reaches. The order is chosen for a result that is shaped like `model`.
    pub(crate) fn unfold(&self, model: &Graph, write_arcs: &mut WriteArcs) -> Result<Unfolded> {
        let (states, arcs) = (model.state_count(), model.all_arcs().len());
        if arcs <= DENSEST * states
            && model.size() >= self.thresholds.smallest_merged
            && !model.has_weights()
            && let Some(unfolded) = Search::default().run(self, write_arcs)?
        {
            return Ok(unfolded);
        }
        let mut graph = Graph::with_room_like(model, arcs);
        loop {
            let written = write_arcs(graph.states().end, &mut graph);
            graph.sort_and_close_state(written.ending);
            self.check((graph.all_arcs().len() + written.count).max(written.kept))?;
            if graph.state_count() == written.count {
                let known = Known::Nothing;
                return Ok(Unfolded { graph, known });
            }
        }
    }
}

/// What has become of a described state, unless it is the number of a stored one.
const UNSEEN: StateId = NO_STATE;
const DEAD: StateId = NO_STATE - 1;
const ON_PATH: StateId = NO_STATE - 2;

/// A state on the path of the search, with places in the path's arcs.
#[derive(Clone, Copy, Default)]
struct Visit {
    state: StateId,
    is_final: bool,
    first: usize,
    next: usize,
}

#[derive(Default)]
struct Search {
    /// Holds only arcs. Those that have been followed lead to what became of their targets.
    path: Graph,
    fates: Vec<StateId>,
    /// What has become of each entry.
    entries: Vec<StateId>,
    /// In postorder.
    stored: Graph,
    register: Register,
    has_choice: bool,
}

impl Search {
    /// Gives up at the first weight.
    fn run(mut self, engine: &Engine, write_arcs: &mut WriteArcs) -> Result<Option<Unfolded>> {
        let (mut visit, mut parents, mut arcs_met) = (Visit::default(), Vec::new(), 0);
        'enter: loop {
            visit.first = self.path.arcs.len();
            let written = write_arcs(visit.state, &mut self.path);
            if self.path.has_weights() || written.ending.unwrap_or_default() != Weight::ZERO {
                return Ok(None);
            }
            (visit.is_final, visit.next) = (written.ending.is_some(), visit.first);
            arcs_met += self.path.arcs.len() - visit.first;
            engine.check((arcs_met + written.count).max(written.kept))?;
            if self.fates.len() < written.count {
                self.fates.resize(written.count + written.count / 8, UNSEEN);
            }
            self.fates[visit.state as usize] = ON_PATH;
            loop {
                if let Some(unseen) = self.follow_known_arcs(&mut visit.next) {
                    parents.push(visit);
                    visit.state = unseen;
                    continue 'enter;
                }
                let fate = self.store(visit);
                self.path.arcs.truncate(visit.first);
                match self.fates[visit.state as usize] {
                    ON_PATH => self.fates[visit.state as usize] = fate,
                    entry => self.entries[(entry - FIRST_ENTRY) as usize] = fate,
                }
                match parents.pop() {
                    Some(parent) => visit = parent,
                    None => return Ok(Some(self.finish(fate))),
                }
            }
        }
    }

    /// Goes through the last state's arcs from `next` on, as far as one to a state that is unseen.
    #[inline]
    fn follow_known_arcs(&mut self, next: &mut usize) -> Option<StateId> {
        let fates = &mut self.fates[..];
        for arc in &mut self.path.arcs[*next..] {
            let fate = &mut fates[arc.target as usize];
            if *fate == UNSEEN {
                return Some(arc.target);
            } else if *fate == ON_PATH {
                *fate = FIRST_ENTRY + self.entries.len() as StateId;
                self.entries.push(UNSEEN);
            }
            arc.target = *fate;
            *next += 1;
        }
        None
    }

    /// Tells what becomes of the last state on the path.
    #[inline]
    fn store(&mut self, visit: Visit) -> StateId {
        let arcs = &mut self.path.arcs[visit.first..];
        let (mut live, mut last, mut is_plain) = (0, Label::EPSILON, true);
        for index in 0..arcs.len() {
            let arc = arcs[index];
            arcs[live] = arc;
            live += usize::from(arc.target != DEAD);
            is_plain &= std::mem::replace(&mut last, arc.label) < arc.label;
        }
        if !is_plain && live > 1 {
            live = sort_and_dedup(&mut arcs[..live], &mut []);
        }
        let (arcs, stored) = (&arcs[..live], &mut self.stored);
        let fresh = stored.states().end;
        let fate = match *arcs {
            [] if !visit.is_final => DEAD,
            // The start must come last.
            _ if visit.state == 0 => fresh,
            [Arc { label, target }]
                if label == Label::EPSILON && !visit.is_final && target < FIRST_ENTRY =>
            {
                target
            }
            _ => {
                let is_same =
                    |other| stored.is_final(other) == visit.is_final && stored.arcs(other) == arcs;
                (self.register).find_or_add(fresh, arcs.iter().copied(), || 0, is_same)
            }
        };
        if fate == fresh {
            stored.arcs.extend(arcs.iter().copied());
            stored.close_state(visit.is_final.then_some(Free));
            self.has_choice |= !is_plain && !stored.is_deterministic_at(fresh);
        }
        fate
    }

    /// Turns the order of the states round, so that the start comes first.
    fn finish(self, start: StateId) -> Unfolded {
        let (mut graph, entries) = (self.stored, self.entries);
        drop((self.path, self.fates, self.register));
        let known = match (self.has_choice, entries.is_empty()) {
            (true, _) => Known::Nothing,
            (_, false) => Known::NoFiniteTwins,
            (_, true) => Known::Minimal,
        };
        if start == DEAD {
            graph = Graph::single_state(false);
            return Unfolded { graph, known };
        }
        for Arc { target, .. } in &mut graph.arcs {
            let entry = target.checked_sub(FIRST_ENTRY);
            *target = start - entry.map_or(*target, |entry| entries[entry as usize]);
        }
        graph.reverse_states();
        if self.has_choice {
            graph.sort_arcs();
        }
        Unfolded { graph, known }
    }
}
