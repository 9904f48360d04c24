//! Following a rule's contexts along a path.
//!
//! The left contexts run as one product automaton, a [`Past`]. Each past says which [`Residual`]
//! would complete one of a group's contexts.

use rustc_hash::FxHashMap;

use super::reader::{Reader, Tape};
use super::residuals::{Residual, Residuals};
use super::{Context, WORD_EDGE, map_halves};
use fst::{Engine, Joint, Label, Network, Result, Sequences, StateId, Symbol};

/// A state of a rule takes about as much memory as this many arcs.
pub(super) const STATE_SIZE: usize = 16;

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
        let everywhere = [[Network::empty_string(), Network::empty_string()]];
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
        let contexts = if contexts.is_empty() {
            &everywhere[..]
        } else {
            contexts
        };
        let contexts = map_halves(contexts, &|half| engine.drop_weights(half))?;
        for [left, right] in &with_joined_pasts(engine, contexts)? {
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

/// Makes one of the contexts that share their right half and look back without bound. Followed one
/// by one, they would record which of them has matched, in exponentially many ways.
fn with_joined_pasts(engine: &Engine, contexts: Vec<Context>) -> Result<Vec<Context>> {
    let (mut unbounded, mut joined): (Vec<Context>, Vec<Context>) =
        contexts.into_iter().partition(|[left, _]| left.is_cyclic());
    while let Some([_, right]) = unbounded.first().cloned() {
        let alike = unbounded.extract_if(.., |[_, other]| other.is_clone_of(&right));
        let left = engine.union(&alike.map(|[left, _]| left).collect::<Vec<_>>())?;
        joined.push([left, right]);
    }
    Ok(joined)
}

/// The states of all left contexts.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) struct Past(u32);

/// The automata of all contexts, with their steps remembered.
pub(super) struct Contexts {
    pub residuals: Residuals,
    left: Vec<Reader>,
    right: Vec<Residual>,
    groups: Vec<usize>,
    group_count: usize,
    edge: Symbol,
    /// A state for each left context.
    pasts: Sequences,
    past_steps: FxHashMap<(Past, Label), Past>,
    /// For each past and group, the right contexts whose left halves have just matched.
    openings: Vec<Residual>,
}

/// The state of a left context that can no longer match.
const DEAD: StateId = StateId::MAX;

/// The class of the word edge, which is the first operand of every rule.
pub(super) fn edge_class(joint: &Joint) -> Symbol {
    joint
        .class_of(WORD_EDGE)
        .expect("the word edge is the first operand")
}

impl Contexts {
    /// For paths made of `labels`, whose residuals may also come from `matchers`.
    pub fn new(
        engine: &Engine,
        operands: &Operands,
        joint: &Joint,
        labels: impl IntoIterator<Item = Label>,
        matchers: &[Reader],
    ) -> Result<Contexts> {
        let readers = |half: usize| -> Result<Vec<Reader>> {
            let reader = |context: &ContextOperands| {
                Ok(Reader {
                    graph: joint.graph(engine, context.halves[half])?,
                    tape: context.tapes[half],
                })
            };
            operands.contexts.iter().map(reader).collect()
        };
        let (edge, right) = (edge_class(joint), readers(1)?);
        let mut residuals = Residuals::new(engine, labels, right.iter().chain(matchers))?;
        let right = right
            .iter()
            .map(|half| residuals.starting_with(half, Label::identity(edge)));
        Ok(Contexts {
            left: readers(0)?,
            right: right.collect(),
            residuals,
            groups: operands
                .contexts
                .iter()
                .map(|context| context.group)
                .collect(),
            group_count: operands.group_count,
            edge,
            pasts: Sequences::default(),
            past_steps: FxHashMap::default(),
            openings: Vec::new(),
        })
    }

    /// The past at the start of a word.
    pub fn start(&mut self) -> Past {
        let nothing = self.past(&vec![0; self.left.len()]);
        self.past_after(nothing, Label::identity(self.edge))
    }

    /// What must follow a match that starts here, for it to stand in one of the group's contexts.
    pub fn opening(&self, past: Past, group: usize) -> Residual {
        self.openings[past.0 as usize * self.group_count + group]
    }

    pub fn past_after(&mut self, past: Past, label: Label) -> Past {
        if let Some(&next) = self.past_steps.get(&(past, label)) {
            return next;
        }
        let step = |(&state, reader): (&StateId, &Reader)| match state {
            DEAD => DEAD,
            _ => reader.step(state, label).unwrap_or(DEAD),
        };
        let before = self.pasts.get(past.0);
        let states: Vec<StateId> = before.iter().zip(&self.left).map(step).collect();
        let next = self.past(&states);
        self.past_steps.insert((past, label), next);
        next
    }

    fn past(&mut self, states: &[StateId]) -> Past {
        let past = self.pasts.number(states);
        if self.openings.len() < self.pasts.len() * self.group_count {
            let mut openings = vec![Residual::NONE; self.group_count];
            for (context, &state) in states.iter().enumerate() {
                if state != DEAD && self.left[context].graph.is_final(state) {
                    let opening = &mut openings[self.groups[context]];
                    *opening = self.residuals.either(*opening, self.right[context]);
                }
            }
            self.openings.extend(openings);
        }
        Past(past)
    }

    /// Narrows a residual to one that is `required`; fails if nothing is left.
    pub fn require(&mut self, residual: &mut Residual, required: Residual) -> Option<()> {
        *residual = self.residuals.both(*residual, required);
        (*residual != Residual::NONE).then_some(())
    }

    /// Takes what is `forbidden` out of a residual; fails if nothing is left.
    pub fn forbid(&mut self, residual: &mut Residual, forbidden: Residual) -> Option<()> {
        *residual = self.residuals.without(*residual, forbidden);
        (*residual != Residual::NONE).then_some(())
    }

    /// What is left of a residual after a label, unless the label breaks it.
    pub fn future_after(&self, residual: Residual, label: Label) -> Option<Residual> {
        Some(self.residuals.after(residual, label)).filter(|&rest| rest != Residual::NONE)
    }
}
