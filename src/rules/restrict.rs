//! Restriction: `A => L1 _ R1, L2 _ R2`.

use smallvec::SmallVec;

use super::contexts::{Contexts, Demands, Lookahead, Operands, Past, Reader, Tape};
use super::explore::explore;
use super::{Context, ContextSides};
use crate::fst::{Engine, Joint, Label, Network, Result, Side, StateId};

#[derive(Clone, PartialEq, Eq, Hash)]
struct State {
    past: Past,
    demands: Demands,
    /// Each unfinished match, with the right contexts that its left context leaves it.
    matches: SmallVec<[(StateId, Lookahead); 4]>,
}

/// The strings in which every occurrence of `center` stands in one of the contexts.
pub fn restrict(engine: &Engine, center: &Network, contexts: &[Context]) -> Result<Network> {
    let mut operands = Operands::new(engine)?;
    let group = operands.add_group(engine, contexts, ContextSides::Input.tapes())?;
    let center = operands.add(engine.project(center, Side::Upper)?);
    let joint = Joint::new(&operands.networks)?;
    let center = Reader {
        graph: joint.graph(engine, center)?,
        tape: Tape::One(Side::Upper),
    };
    let mut contexts = Contexts::new(engine, &operands, &joint)?;
    let letters: Vec<Label> = joint
        .classes()
        .filter(|&class| class != contexts.edge())
        .map(Label::identity)
        .collect();
    let start = State {
        past: contexts.start(),
        demands: Demands::none(),
        matches: SmallVec::new(),
    };
    let graph = explore(engine, start, |state, moves| {
        let mut state = state.clone();
        let opening = contexts.opening(state.past, group);
        state.matches.push((0, opening));
        if center.graph.is_final(0) && state.demands.require(opening).is_none() {
            return false;
        }
        moves.extend(
            letters
                .iter()
                .filter_map(|&label| Some((label, state.after(label, &center, &mut contexts)?))),
        );
        contexts.allows_end(&state.demands)
    })?;
    joint.finish_without_edge(engine, graph)
}

impl State {
    fn after(&self, label: Label, center: &Reader, contexts: &mut Contexts) -> Option<State> {
        let mut demands = contexts.demands_after(&self.demands, label)?;
        let mut matches = SmallVec::new();
        for &(state, opening) in &self.matches {
            let Some(next) = center.step(state, label) else {
                continue;
            };
            if center.graph.is_final(next) {
                demands.require(opening)?;
            }
            if !center.graph.arcs(next).is_empty() {
                matches.push((next, opening));
            }
        }
        matches.sort_unstable();
        matches.dedup();
        Some(State {
            past: contexts.past_after(self.past, label),
            demands,
            matches,
        })
    }
}
