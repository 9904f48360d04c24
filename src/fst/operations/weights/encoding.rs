//! Minimising with each pair of a label and a weight for a letter. It always ends, but may leave
//! several paths for a string.

use rustc_hash::FxHashMap;

use crate::network::survey::Survey;
use crate::operations::determinize::determinize;
use crate::operations::minimize::minimize;
use crate::operations::unfolding::Unfolded;
use crate::{Engine, Free, Graph, Label, Result, Weight, sorted_set};

/// For a graph without weights on `0:0` arcs.
pub(super) fn minimize_encoded(engine: &Engine, graph: Graph) -> Result<Graph> {
    let (encoded, pairs) = encode(graph);
    let Unfolded { graph, known } = determinize(engine, &encoded, 0)?;
    drop(encoded);
    let survey = Survey::of(&graph);
    Ok(decode(&minimize(engine, graph, survey, known)?, &pairs))
}

/// A weight on `0:0` stands for a final weight, and leads to a state that is just final.
fn encode(graph: Graph) -> (Graph, Vec<(Label, Weight)>) {
    let exit = graph.states().end;
    let moves = |state| {
        let ending = graph
            .final_weight(state)
            .filter(|&weight| weight != Weight::ZERO);
        let arcs = graph.weighted_arcs(state);
        let arcs = arcs.map(|(arc, weight)| ((arc.label, weight), arc.target));
        arcs.chain(ending.map(|weight| ((Label::EPSILON, weight), exit)))
    };
    let mut letters = FxHashMap::default();
    for state in graph.states() {
        letters.extend(moves(state).map(|(pair, _)| (pair, Label::EPSILON)));
    }
    // In order, so that the numbering of the states does not depend on how they came.
    let nothing = (Label::EPSILON, Weight::ZERO);
    let mut pairs = sorted_set(letters.keys().copied().filter(|&pair| pair != nothing));
    pairs.insert(0, nothing);
    letters.extend(pairs.iter().copied().zip((0..).map(Label::from_bits)));
    let mut encoded = Graph::with_capacity(graph.state_count() + 1, graph.all_arcs().len());
    for state in graph.states() {
        moves(state).for_each(|(pair, target)| encoded.push_arc(letters[&pair], target, Free));
        let is_free = graph.final_weight(state) == Some(Weight::ZERO);
        encoded.sort_and_close_state(is_free.then_some(Free));
    }
    encoded.close_state(Some(Free));
    (encoded, pairs)
}

fn decode(encoded: &Graph, pairs: &[(Label, Weight)]) -> Graph {
    let mut graph = Graph::with_capacity(encoded.state_count(), encoded.all_arcs().len());
    for state in encoded.states() {
        let mut ending = encoded.final_weight(state);
        for arc in encoded.arcs(state) {
            match pairs[arc.label.bits() as usize] {
                (Label::EPSILON, weight) => {
                    ending = Some(ending.map_or(weight, |known| known.min(weight)))
                }
                (label, weight) => graph.push_arc(label, arc.target, weight),
            }
        }
        graph.sort_and_close_state(ending);
    }
    graph.starting_at(0)
}
