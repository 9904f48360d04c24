//! The texts that the paths of a graph spell, lightest first.

use super::text_graph::TextGraph;
use fst::weights::Ranking;
use fst::{Arc, Engine, Free, Graph, Label, Result, Shared, StateId, Symbol, Weight};

/// A [`Ranking`] whose labels are bytes.
pub struct RankedTexts(Ranking);

/// One of the ways to make a [`Ranking`].
pub type Rank = fn(&Engine, Shared<Graph>) -> Result<Ranking>;

fn label(byte: u8) -> Label {
    Label::identity(Symbol::from_index(Symbol::FIRST_NAMED + usize::from(byte)))
}

impl RankedTexts {
    pub fn new(engine: &Engine, texts: &TextGraph, rank: Rank) -> Result<Self> {
        let first_link = texts.node_count() as usize;
        // The states within the edges, each with its one arc.
        let mut links: Vec<Arc> = Vec::new();
        let mut graph = Graph::default();
        for node in 0..texts.node_count() {
            for (text, mut target, weight) in texts.weighted_edges(node) {
                for &byte in text.iter().skip(1).rev() {
                    links.push(Arc::new(label(byte), target));
                    target = (first_link + links.len() - 1) as StateId;
                }
                let first = text.first().map_or(Label::EPSILON, |&byte| label(byte));
                graph.push_arc(first, target, weight);
            }
            graph.sort_and_close_state(texts.final_weight(node));
            engine.check(graph.size() + links.len())?;
        }
        for link in links {
            graph.push_arc(link.label, link.target, Free);
            graph.close_state(None::<Free>);
        }
        // What is no text is a listing's own mark.
        let spell = |labels: &[Label]| {
            String::from_utf8_lossy(&bytes(labels)).replace(char::REPLACEMENT_CHARACTER, "")
        };
        (rank(engine, graph.into()).map(RankedTexts)).map_err(|error| error.spelling(spell))
    }

    pub fn next_text(&mut self) -> Result<Option<(Vec<u8>, Weight)>> {
        let string = self.0.next_string()?;
        Ok(string.map(|(labels, weight)| (bytes(&labels), weight)))
    }
}

fn bytes(labels: &[Label]) -> Vec<u8> {
    let byte = |label: &Label| (label.upper().index() - Symbol::FIRST_NAMED) as u8;
    labels.iter().map(byte).collect()
}
