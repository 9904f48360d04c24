//! Following a rule's contexts along a path.
//!
//! The left contexts run as one product automaton, a [`Past`]. Right contexts cannot be checked
//! when a match ends, so they are carried forward as a [`Lookahead`] until the path settles them.

use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use super::{Context, ContextSides, WORD_EDGE};
use crate::fst::{
    Engine, Graph, Joint, Label, Network, Result, Sequences, Shared, Side, StateId, Symbol,
};

/// What an automaton sees of a path.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Tape {
    One(Side),
    Pairs,
}

impl ContextSides {
    /// The tapes of the left and the right half.
    pub(super) fn tapes(self) -> [Tape; 2] {
        let (upper, lower) = (Tape::One(Side::Upper), Tape::One(Side::Lower));
        match self {
            ContextSides::Upper => [upper, upper],
            ContextSides::LeftLower => [lower, upper],
            ContextSides::RightLower => [upper, lower],
            ContextSides::Lower => [lower, lower],
            ContextSides::Pairs => [Tape::Pairs, Tape::Pairs],
        }
    }
}

/// A deterministic graph that reads one tape.
pub(super) struct Reader {
    pub graph: Shared<Graph>,
    pub tape: Tape,
}

impl Reader {
    pub fn step(&self, state: StateId, label: Label) -> Option<StateId> {
        let seen = match self.tape {
            Tape::One(side) => Label::identity(label.side(side)),
            Tape::Pairs => label,
        };
        if seen == Label::EPSILON {
            return Some(state);
        }
        let arcs = self.graph.arcs(state);
        Some(arcs[arcs.binary_search_by_key(&seen, |arc| arc.label).ok()?].target)
    }
}

/// The networks of a rule, gathered so that they can be brought onto one alphabet.
pub(super) struct Operands {
    pub networks: Vec<Network>,
    contexts: Vec<ContextOperands>,
    group_count: usize,
    /// `[? | .#.]*`
    any_symbols: Network,
}

struct ContextOperands {
    group: usize,
    halves: [usize; 2],
    tapes: [Tape; 2],
}

impl Operands {
    pub fn new(engine: &Engine) -> Result<Operands> {
        let edge = Network::symbol(WORD_EDGE);
        let any_symbols = engine.star(&engine.union(&[Network::any_symbol(), edge.clone()])?)?;
        Ok(Operands {
            networks: vec![edge],
            contexts: Vec::new(),
            group_count: 0,
            any_symbols,
        })
    }

    pub fn add(&mut self, network: Network) -> usize {
        self.networks.push(network);
        self.networks.len() - 1
    }

    /// Adds contexts of which any one will do, and returns the number of that group.
    pub fn add_group(
        &mut self,
        engine: &Engine,
        contexts: &[Context],
        tapes: [Tape; 2],
    ) -> Result<usize> {
        let everywhere = [Context {
            left: Network::empty_string(),
            right: Network::empty_string(),
        }];
        let anything = if tapes[0] == Tape::Pairs {
            self.any_pairs(engine)?
        } else {
            self.any_symbols.clone()
        };
        let padded = |half: &Network, parts: [&Network; 2]| {
            if half.is_final(0) {
                Ok(anything.clone())
            } else {
                engine.concatenate(&parts.map(Network::clone))
            }
        };
        for Context { left, right } in if contexts.is_empty() {
            &everywhere[..]
        } else {
            contexts
        } {
            let halves = [
                self.add(padded(left, [&anything, left])?),
                self.add(padded(right, [right, &anything])?),
            ];
            self.contexts.push(ContextOperands {
                group: self.group_count,
                halves,
                tapes,
            });
        }
        self.group_count += 1;
        Ok(self.group_count - 1)
    }

    fn any_pairs(&self, engine: &Engine) -> Result<Network> {
        let one = engine.optional(&Network::any_symbol())?;
        engine.star(&engine.union(&[
            engine.cross_product(&one, &one)?,
            Network::symbol(WORD_EDGE),
        ])?)
    }
}

/// The states of all left contexts.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) struct Past(u32);

/// The claim that at least one of some partly matched right contexts will be completed.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) struct Lookahead(u32);

impl Lookahead {
    pub const FALSE: Lookahead = Lookahead(0);
    pub const TRUE: Lookahead = Lookahead(u32::MAX);
}

/// What the rest of a path must and must not look like.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(super) struct Demands {
    required: SmallVec<[Lookahead; 4]>,
    forbidden: Lookahead,
}

impl Demands {
    pub fn none() -> Demands {
        Demands {
            required: SmallVec::new(),
            forbidden: Lookahead::FALSE,
        }
    }

    /// Fails if the claim is already false.
    pub fn require(&mut self, claim: Lookahead) -> Option<()> {
        if claim != Lookahead::TRUE
            && let Err(position) = self.required.binary_search(&claim)
        {
            self.required.insert(position, claim);
        }
        (claim != Lookahead::FALSE).then_some(())
    }
}

/// The automata of all contexts, with their steps remembered.
pub(super) struct Contexts {
    left: Vec<Reader>,
    right: Vec<Reader>,
    groups: Vec<usize>,
    group_count: usize,
    edge: Symbol,
    /// A state for each left context.
    pasts: Sequences,
    past_steps: FxHashMap<(Past, Label), Past>,
    /// For each past and group, the right contexts whose left halves have just matched.
    openings: Vec<Lookahead>,
    /// Context numbers and states, alternating and sorted.
    lookaheads: Sequences,
    lookahead_steps: FxHashMap<(Lookahead, Label), Lookahead>,
}

/// The state of a left context that can no longer match.
const DEAD: StateId = StateId::MAX;

impl Contexts {
    pub fn new(engine: &Engine, operands: &Operands, joint: &Joint) -> Result<Contexts> {
        let readers = |half: usize| -> Result<Vec<Reader>> {
            let reader = |context: &ContextOperands| {
                Ok(Reader {
                    graph: joint.graph(engine, context.halves[half])?,
                    tape: context.tapes[half],
                })
            };
            operands.contexts.iter().map(reader).collect()
        };
        let mut lookaheads = Sequences::default();
        lookaheads.number(&[]);
        Ok(Contexts {
            left: readers(0)?,
            right: readers(1)?,
            groups: operands
                .contexts
                .iter()
                .map(|context| context.group)
                .collect(),
            group_count: operands.group_count,
            edge: joint
                .class_of(WORD_EDGE)
                .expect("the word edge is the first operand"),
            pasts: Sequences::default(),
            past_steps: FxHashMap::default(),
            openings: Vec::new(),
            lookaheads,
            lookahead_steps: FxHashMap::default(),
        })
    }

    pub fn edge(&self) -> Symbol {
        self.edge
    }

    /// The past at the start of a word.
    pub fn start(&mut self) -> Past {
        let nothing = self.past(&vec![0; self.left.len()]);
        self.past_after(nothing, Label::identity(self.edge))
    }

    /// The claim that a match which starts here stands in one of the group's contexts.
    pub fn opening(&self, past: Past, group: usize) -> Lookahead {
        self.openings[past.0 as usize * self.group_count + group]
    }

    pub fn past_after(&mut self, past: Past, label: Label) -> Past {
        if let Some(&next) = self.past_steps.get(&(past, label)) {
            return next;
        }
        let step = |(&state, reader): (&StateId, &Reader)| {
            if state == DEAD {
                DEAD
            } else {
                reader.step(state, label).unwrap_or(DEAD)
            }
        };
        let states: Vec<StateId> = self
            .pasts
            .get(past.0)
            .iter()
            .zip(&self.left)
            .map(step)
            .collect();
        let next = self.past(&states);
        self.past_steps.insert((past, label), next);
        next
    }

    fn past(&mut self, states: &[StateId]) -> Past {
        let past = self.pasts.number(states);
        if self.openings.len() < self.pasts.len() * self.group_count {
            let mut matched = vec![Vec::new(); self.group_count];
            for (context, &state) in states.iter().enumerate() {
                if state != DEAD && self.left[context].graph.is_final(state) {
                    matched[self.groups[context]].push([context as u32, 0]);
                }
            }
            for members in matched {
                let opening = self.lookahead(&members);
                self.openings.push(opening);
            }
        }
        Past(past)
    }

    fn lookahead(&mut self, members: &[[u32; 2]]) -> Lookahead {
        if members
            .iter()
            .any(|&[context, state]| self.right[context as usize].graph.is_final(state))
        {
            return Lookahead::TRUE;
        }
        Lookahead(self.lookaheads.number(members.as_flattened()))
    }

    fn members(&self, claim: Lookahead) -> &[[u32; 2]] {
        self.lookaheads.get(claim.0).as_chunks().0
    }

    fn lookahead_after(&mut self, claim: Lookahead, label: Label) -> Lookahead {
        if claim == Lookahead::FALSE {
            return claim;
        }
        if let Some(&next) = self.lookahead_steps.get(&(claim, label)) {
            return next;
        }
        let step = |&[context, state]: &[u32; 2]| {
            Some([context, self.right[context as usize].step(state, label)?])
        };
        let members = self.members(claim).iter().filter_map(step).collect();
        let next = self.lookahead_of_unsorted(members);
        self.lookahead_steps.insert((claim, label), next);
        next
    }

    fn lookahead_of_unsorted(&mut self, mut members: SmallVec<[[u32; 2]; 16]>) -> Lookahead {
        members.sort_unstable();
        members.dedup();
        self.lookahead(&members)
    }

    /// Demands that the claim turn out false; fails if it is already true.
    pub fn forbid(&mut self, demands: &mut Demands, claim: Lookahead) -> Option<()> {
        if claim == Lookahead::TRUE {
            return None;
        }
        if demands.forbidden == Lookahead::FALSE {
            demands.forbidden = claim;
        } else if claim != Lookahead::FALSE && claim != demands.forbidden {
            let members = self
                .members(claim)
                .iter()
                .chain(self.members(demands.forbidden))
                .copied()
                .collect();
            demands.forbidden = self.lookahead_of_unsorted(members);
        }
        Some(())
    }

    /// What is left of the demands after a label, unless it breaks them.
    pub fn demands_after(&mut self, demands: &Demands, label: Label) -> Option<Demands> {
        let mut rest = Demands::none();
        for &claim in &demands.required {
            rest.require(self.lookahead_after(claim, label))?;
        }
        let forbidden = self.lookahead_after(demands.forbidden, label);
        self.forbid(&mut rest, forbidden)?;
        let is_forbidden = |&claim: &Lookahead| {
            self.members(claim)
                .iter()
                .all(|member| self.members(forbidden).contains(member))
        };
        (!rest.required.iter().any(is_forbidden)).then_some(rest)
    }

    /// Whether the word may end here.
    pub fn allows_end(&mut self, demands: &Demands) -> bool {
        self.demands_after(demands, Label::identity(self.edge))
            .is_some_and(|rest| rest.required.is_empty())
    }
}
