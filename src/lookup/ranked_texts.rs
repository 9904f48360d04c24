//! The texts that the paths of a graph spell, lightest first.

use fst::weights::Ranking;
use fst::{Arc, Engine, Label, Result, StateId, Symbol, Weight, WeightedGraph};

/// A [`Ranking`] whose labels are bytes.
pub struct RankedTexts(Ranking);

fn label(byte: u8) -> Label {
    Label::identity(Symbol::from_index(Symbol::FIRST_NAMED + usize::from(byte)))
}

impl RankedTexts {
    /// Each node comes with its edges, which have a text, a target and a weight, and its final weight.
    pub fn new<'a, Edges>(
        engine: &Engine,
        nodes: impl ExactSizeIterator<Item = (Edges, Option<Weight>)>,
    ) -> Result<Self>
    where
        Edges: Iterator<Item = (&'a [u8], StateId, Weight)>,
    {
        let first_link = nodes.len();
        // The states within the edges, each with its one arc.
        let mut links: Vec<Arc> = Vec::new();
        let (mut graph, mut arcs) = (WeightedGraph::default(), Vec::new());
        for (edges, final_weight) in nodes {
            for (text, mut target, weight) in edges {
                for &byte in text.iter().skip(1).rev() {
                    links.push(Arc::new(label(byte), target));
                    target = (first_link + links.len() - 1) as StateId;
                }
                arcs.push((
                    Arc::new(
                        text.first().map_or(Label::EPSILON, |&byte| label(byte)),
                        target,
                    ),
                    weight,
                ));
            }
            graph.push_state(&mut arcs, final_weight);
            engine.check(graph.graph().size() + links.len())?;
        }
        for link in links {
            arcs.push((link, Weight::ZERO));
            graph.push_state(&mut arcs, None);
        }
        Ranking::new(engine, graph).map(RankedTexts)
    }

    pub fn next_text(&mut self) -> Result<Option<(Vec<u8>, Weight)>> {
        let byte = |label: Label| (label.upper().index() - Symbol::FIRST_NAMED) as u8;
        Ok(self
            .0
            .next_string()?
            .map(|(labels, weight)| (labels.into_iter().map(byte).collect(), weight)))
    }
}
