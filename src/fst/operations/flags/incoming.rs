//! The arcs of a network, grouped by the state that they enter.

use crate::fst::{Arc, Graph, Network};

/// The network's graph with every arc turned round. No state is final.
pub fn incoming_arcs(network: &Network) -> Graph {
    let turned = network
        .graph()
        .arcs_with_sources()
        .map(|(source, arc)| (arc.target, Arc::new(arc.label, source)));
    Graph::from_unordered(vec![false; network.state_count()], turned)
}
