//! Graphviz's DOT language. Arcs between the same two states are drawn as one.

use std::collections::BTreeMap;
use std::io::Write;

use petgraph::dot::{Config, Dot, RankDir};
use petgraph::graph::{DiGraph, NodeIndex};

use super::Result;
use super::description::{label_text, weight_text};
use fst::{Engine, Network, StateId};

const LABELS_PER_LINE: usize = 6;

pub fn write_dot(
    engine: &Engine,
    network: &Network,
    name: &str,
    out: &mut dyn Write,
) -> Result<()> {
    let network = engine.expand(network)?;
    let mut drawing: DiGraph<StateId, String> = DiGraph::new();
    for state in network.states() {
        drawing.add_node(state);
    }
    for state in network.states() {
        engine.check(0)?;
        let mut bundles: BTreeMap<StateId, Vec<String>> = BTreeMap::new();
        for (arc, weight) in network.weighted_arcs(state) {
            bundles
                .entry(arc.target)
                .or_default()
                .push(label_text(&network, arc.label) + &weight_text(weight));
        }
        for (target, labels) in bundles {
            let lines: Vec<String> = labels
                .chunks(LABELS_PER_LINE)
                .map(|line| escape(&line.join(" ")))
                .collect();
            drawing.add_edge(state.into(), target.into(), lines.join("\\n"));
        }
    }
    let node_attributes = |_, (_, &state): (NodeIndex, &StateId)| {
        let shape = if network.is_final(state) {
            "doublecircle"
        } else {
            "circle"
        };
        let weight = network
            .final_weight(state)
            .map(weight_text)
            .filter(|text| !text.is_empty());
        let note = weight
            .map(|weight| format!("xlabel = \"{weight}\" "))
            .unwrap_or_default();
        format!(
            "shape = {shape} {note}{}",
            if state == 0 { "style = bold " } else { "" }
        )
    };
    let config = [
        Config::GraphContentOnly,
        Config::EdgeNoLabel,
        Config::RankDir(RankDir::LR),
    ];
    let content = Dot::with_attr_getters(
        &drawing,
        &config,
        &|_, edge| format!("label = \"{}\" ", edge.weight()),
        &node_attributes,
    );
    let mut out = std::io::BufWriter::new(out);
    writeln!(out, "digraph \"{}\" {{\n{content}}}", escape(name))?;
    Ok(out.flush()?)
}

/// Graphviz reads entities such as `&lt;` even in a quoted string.
fn escape(text: &str) -> String {
    text.replace('\\', "\\\\")
        .replace('"', "\\\"")
        .replace('&', "&amp;")
}
