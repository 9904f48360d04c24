//! Restriction: `A => L1 _ R1, L2 _ R2`.

use smallvec::SmallVec;

use super::contexts::{Contexts, Operands, Past, STATE_SIZE, edge_class};
use super::reader::{Reader, Tape};
use super::residuals::Residual;
use super::{Context, ContextSides, WORD_EDGE, map_halves};
use fst::{Engine, Free, Joint, Label, Network, NetworkBuilder, Result, Side, StateId};

#[derive(Clone, PartialEq, Eq, Hash)]
struct State {
    past: Past,
    residual: Residual,
    /// Each unfinished match, with the right contexts that its left context leaves it.
    matches: SmallVec<[(StateId, Residual); 4]>,
}

/// The strings in which every occurrence of `center` stands in one of the contexts. With
/// `open_edges`, `?` in a context matches the edge of the word even if none names that.
pub fn restrict(
    engine: &Engine,
    center: &Network,
    contexts: &[Context],
    open_edges: bool,
) -> Result<Network> {
    let engine = &engine.literal();
    let mut operands = Operands::new(engine)?;
    let contexts = with_open_edges(engine, contexts, open_edges)?;
    let group = operands.add_group(engine, &contexts, ContextSides::Upper.tapes())?;
    let center = operands.add(engine.project(&engine.drop_weights(center)?, Side::Upper)?);
    let joint = Joint::new(engine, &operands.networks)?;
    let center = Reader {
        graph: joint.graph(engine, center)?,
        tape: Tape::One(Side::Upper),
    };

    let letters: Vec<Label> = joint
        .classes()
        .filter(|&class| class != edge_class(&joint))
        .map(Label::identity)
        .collect();
    let mut contexts = Contexts::new(engine, &operands, &joint, letters.iter().copied(), &[])?;
    let start = State {
        past: contexts.start(),
        residual: Residual::ANY,
        matches: SmallVec::new(),
    };
    let graph = engine.explore(start, STATE_SIZE, |state, moves| {
        let mut state = state.clone();
        let opening = contexts.opening(state.past, group);
        state.matches.push((0, opening));
        if center.graph.is_final(0) && contexts.require(&mut state.residual, opening).is_none() {
            return contexts.residuals.check().map(|()| None);
        }
        for &label in &letters {
            let next = state.after(label, &center, &mut contexts);
            moves.extend(next.map(|next| (label, next, Free)));
        }
        let residuals = &contexts.residuals;
        residuals.check()?;
        Ok(residuals.allows_end(state.residual).then_some(Free))
    })?;
    joint.finish_without_edge(engine, graph)
}

/// As in foma, once a restriction names the edge of the word, `?` matches the edge in each half of
/// a context that does not name it. HFST agrees on those halves.
fn with_open_edges(engine: &Engine, contexts: &[Context], always: bool) -> Result<Vec<Context>> {
    let mut halves = contexts.iter().flatten();
    let names_edge = always || halves.any(|half| half.has_symbol(WORD_EDGE));
    let opened = |half: &Network| match names_edge && !half.has_symbol(WORD_EDGE) {
        true => edge_as_unknown(engine, half),
        false => Ok(half.clone()),
    };
    map_halves(contexts, &opened)
}

fn edge_as_unknown(engine: &Engine, half: &Network) -> Result<Network> {
    if !half.has_unknown() {
        return Ok(half.clone());
    }
    let half = engine.expand(&engine.drop_weights(half)?)?;
    let mut builder = NetworkBuilder::copy_of(&half);
    let edge = Label::identity(builder.symbol(WORD_EDGE)?);
    for (state, arc) in half.graph().arcs_with_sources() {
        if arc.label == Label::IDENTITY {
            builder.add_arc(state, edge, arc.target);
        }
    }
    engine.minimize(&builder.finish())
}

impl State {
    fn after(&self, label: Label, center: &Reader, contexts: &mut Contexts) -> Option<State> {
        let mut residual = contexts.future_after(self.residual, label)?;
        let mut matches = SmallVec::new();
        for &(state, opening) in &self.matches {
            let Some(next) = center.step(state, label) else {
                continue;
            };
            if center.graph.is_final(next) {
                contexts.require(&mut residual, opening)?;
            }
            if !center.graph.arcs(next).is_empty() {
                matches.push((next, opening));
            }
        }
        matches.sort_unstable();
        matches.dedup();
        Some(State {
            past: contexts.past_after(self.past, label),
            residual,
            matches,
        })
    }
}
