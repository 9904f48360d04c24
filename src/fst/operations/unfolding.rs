//! Building a graph whose states are described one at a time: a product, or subsets.
//!
//! Breadth first, every state is stored as it comes. Depth first, a state is stored only once all that
//! it leads to has been, and then not if it is a dead end or has a twin. That is one pass in place of
//! building, trimming and most of minimising, and it leaves the states in an order in which the next
//! search finds them in the cache. An arc that closes a cycle leads to an *entry*, a name for a state that
//! is yet to be stored. States with such arcs merge only if they have the very same ones.

use crate::network::label::NO_STATE;
use crate::tables::register::{FIRST_ENTRY, Register, hash_weights};
use crate::{Arc, Engine, Graph, Label, Result, StateId};

/// With more arcs to a state, nearly all lie on cycles, and the path of a search would hold them all.
const DENSEST: usize = 20;

/// Writes the state with a number as the next of a graph, with arcs to any numbers. Tells how many
/// numbers it has given out, and what it keeps in the units of the size budget.
pub(crate) type WriteState<'a> = dyn FnMut(StateId, &mut Graph) -> (usize, usize) + 'a;

pub(crate) struct Unfolded {
    pub graph: Graph,
    pub known: Known,
}

/// How near to minimal a graph is known to be, if it has no weights.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Known {
    Nothing,
    /// It is deterministic, and no two states that reach no cycle have the same arcs and ending.
    NoFiniteTwins,
    /// It is also without cycles or dead ends.
    Minimal,
}

impl Engine {
    /// All that state 0 reaches. The order is chosen for a result that is shaped like `model`.
    pub(crate) fn unfold(&self, model: &Graph, write_state: &mut WriteState) -> Result<Unfolded> {
        let is_sparse = model.all_arcs().len() <= DENSEST * model.state_count();
        if is_sparse && model.size() >= self.thresholds.smallest_merged {
            return Search::default().run(self, write_state);
        }
        let mut graph = Graph::with_capacity(model.state_count(), model.all_arcs().len());
        loop {
            let (count, kept) = write_state(graph.states().end, &mut graph);
            self.check((graph.all_arcs().len() + count).max(kept))?;
            if graph.state_count() == count {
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

#[derive(Default)]
struct Search {
    /// The states on the path. The arcs that have been followed lead to what became of their targets.
    path: Graph,
    /// For each of them but the last: its number, and the next of its arcs to follow.
    steps: Vec<(StateId, u32)>,
    fates: Vec<StateId>,
    /// What has become of each entry.
    entries: Vec<StateId>,
    /// In postorder.
    stored: Graph,
    register: Register,
    has_choice: bool,
}

impl Search {
    fn run(mut self, engine: &Engine, write_state: &mut WriteState) -> Result<Unfolded> {
        let (mut state, mut next, mut arcs_met) = (0, 0, 0);
        'enter: loop {
            let (count, kept) = write_state(state, &mut self.path);
            arcs_met += self.path.arcs.len() - next;
            engine.check((arcs_met + count).max(kept))?;
            if self.fates.len() < count {
                self.fates.resize(count + count / 8, UNSEEN);
            }
            self.fates[state as usize] = ON_PATH;
            loop {
                if let Some(unseen) = self.follow_known_arcs(&mut next) {
                    self.steps.push((state, next as u32));
                    (state, next) = (unseen, self.path.arcs.len());
                    continue 'enter;
                }
                let fate = self.store_last();
                match self.fates[state as usize] {
                    ON_PATH => self.fates[state as usize] = fate,
                    entry => self.entries[(entry - FIRST_ENTRY) as usize] = fate,
                }
                match self.steps.pop() {
                    Some((parent, arc)) => (state, next) = (parent, arc as usize),
                    None => return Ok(self.finish(fate)),
                }
            }
        }
    }

    /// Goes through the last state's arcs from `next` on, as far as one to a state that is unseen.
    #[inline]
    fn follow_known_arcs(&mut self, next: &mut usize) -> Option<StateId> {
        while let Some(arc) = self.path.arcs.get_mut(*next) {
            let fate = &mut self.fates[arc.target as usize];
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

    /// Takes the last state off the path, and tells what becomes of it.
    #[inline]
    fn store_last(&mut self) -> StateId {
        let (last, stored) = (self.path.states().end - 1, &mut self.stored);
        let (fresh, first_arc) = (stored.states().end, stored.arcs.len());
        for (arc, weight) in self.path.weighted_arcs(last) {
            if arc.target != DEAD {
                stored.push_arc(arc.label, arc.target, weight);
            }
        }
        let ending = self.path.final_weight(last);
        self.path.pop_state();
        if ending.is_none() && stored.arcs.len() == first_arc {
            return DEAD;
        }
        stored.sort_and_close_state(ending);
        // The start must come last.
        let fate = match (last, stored.arcs(fresh)) {
            (0, _) => fresh,
            (
                _,
                &[
                    Arc {
                        label: Label::EPSILON,
                        target,
                    },
                ],
            ) if ending.is_none()
                && target < FIRST_ENTRY
                && stored.stored_weights(fresh).is_empty() =>
            {
                target
            }
            (_, arcs) => {
                let weights = || hash_weights(stored, fresh, 0);
                let is_same =
                    |other| stored.arcs(other) == arcs && stored.end_and_weigh_alike(other, fresh);
                self.register
                    .find_or_add(fresh, arcs.iter().copied(), weights, is_same)
            }
        };
        if fate == fresh {
            self.has_choice |= !stored.is_deterministic_at(fresh);
        } else {
            stored.pop_state();
        }
        fate
    }

    /// Turns the order of the states round, so that the start comes first.
    fn finish(self, start: StateId) -> Unfolded {
        let (mut graph, entries) = (self.stored, self.entries);
        drop((self.path, self.fates, self.register));
        if start == DEAD {
            return Unfolded {
                graph: Graph::single_state(false),
                known: Known::Minimal,
            };
        }
        graph.reverse_states();
        graph.rewrite_arcs(|Arc { label, target }| {
            let entry = target.checked_sub(FIRST_ENTRY);
            Some(Arc::new(
                label,
                start - entry.map_or(target, |entry| entries[entry as usize]),
            ))
        });
        let known = match (self.has_choice, entries.is_empty()) {
            (true, _) => Known::Nothing,
            (_, false) => Known::NoFiniteTwins,
            (_, true) => Known::Minimal,
        };
        Unfolded { graph, known }
    }
}
