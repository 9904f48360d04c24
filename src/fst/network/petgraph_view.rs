//! petgraph's traits over our own arc storage, for components, topological order and DOT.

use std::ops::Range;

use petgraph::Directed;
use petgraph::visit::{
    Data, EdgeRef, GraphBase, GraphProp, IntoEdgeReferences, IntoEdges, IntoNeighbors,
    IntoNodeIdentifiers, IntoNodeReferences, NodeCount, NodeIndexable, VisitMap, Visitable,
};

use crate::{Arc, Label, Network, StateId};

impl GraphBase for Network {
    type NodeId = StateId;
    type EdgeId = (StateId, Arc);
}

impl GraphProp for Network {
    type EdgeType = Directed;
}

impl Data for Network {
    type NodeWeight = ();
    type EdgeWeight = Label;
}

impl NodeCount for Network {
    fn node_count(&self) -> usize {
        self.state_count()
    }
}

impl NodeIndexable for Network {
    fn node_bound(&self) -> usize {
        self.state_count()
    }

    fn to_index(&self, state: StateId) -> usize {
        state as usize
    }

    fn from_index(&self, index: usize) -> StateId {
        index as StateId
    }
}

/// The states that a search has seen.
#[derive(Default)]
pub struct Seen(Vec<bool>);

impl VisitMap<StateId> for Seen {
    fn visit(&mut self, state: StateId) -> bool {
        !std::mem::replace(&mut self.0[state as usize], true)
    }

    fn is_visited(&self, state: &StateId) -> bool {
        self.0[*state as usize]
    }

    fn unvisit(&mut self, state: StateId) -> bool {
        std::mem::replace(&mut self.0[state as usize], false)
    }
}

impl Visitable for Network {
    type Map = Seen;

    fn visit_map(&self) -> Seen {
        Seen(vec![false; self.state_count()])
    }

    fn reset_map(&self, map: &mut Seen) {
        *map = self.visit_map();
    }
}

impl IntoNodeIdentifiers for &Network {
    type NodeIdentifiers = Range<StateId>;

    fn node_identifiers(self) -> Range<StateId> {
        self.states()
    }
}

impl IntoNodeReferences for &Network {
    type NodeRef = (StateId, ());
    type NodeReferences = std::iter::Zip<Range<StateId>, std::iter::Repeat<()>>;

    fn node_references(self) -> Self::NodeReferences {
        self.states().zip(std::iter::repeat(()))
    }
}

impl<'a> IntoNeighbors for &'a Network {
    type Neighbors = std::iter::Map<std::slice::Iter<'a, Arc>, fn(&Arc) -> StateId>;

    fn neighbors(self, state: StateId) -> Self::Neighbors {
        self.arcs(state).iter().map(|arc| arc.target)
    }
}

/// An arc with its source.
#[derive(Clone, Copy)]
pub struct Edge(StateId, Arc);

impl EdgeRef for Edge {
    type NodeId = StateId;
    type EdgeId = (StateId, Arc);
    type Weight = Label;

    fn source(&self) -> StateId {
        self.0
    }

    fn target(&self) -> StateId {
        self.1.target
    }

    fn weight(&self) -> &Label {
        &self.1.label
    }

    fn id(&self) -> (StateId, Arc) {
        (self.0, self.1)
    }
}

impl<'a> IntoEdgeReferences for &'a Network {
    type EdgeRef = Edge;
    type EdgeReferences = Box<dyn Iterator<Item = Edge> + 'a>;

    fn edge_references(self) -> Self::EdgeReferences {
        Box::new(
            self.graph()
                .arcs_with_sources()
                .map(|(source, arc)| Edge(source, arc)),
        )
    }
}

impl<'a> IntoEdges for &'a Network {
    type Edges = Box<dyn Iterator<Item = Edge> + 'a>;

    fn edges(self, state: StateId) -> Self::Edges {
        Box::new(self.arcs(state).iter().map(move |&arc| Edge(state, arc)))
    }
}
