//! Graphviz's DOT language. Arcs between the same two states are drawn as one.

use std::collections::BTreeMap;
use std::io::Write;

use super::Result;
use super::description::{label_text, weight_text};
use fst::{Engine, Network, StateId, Weight};

const LABELS_PER_LINE: usize = 6;

pub fn write_dot(
    engine: &Engine,
    network: &Network,
    name: &str,
    out: &mut dyn Write,
) -> Result<()> {
    let network = engine.expand(network)?;
    // Nothing is written if the user interrupts.
    let mut text = Vec::new();
    writeln!(text, "digraph \"{}\" {{\n    rankdir=\"LR\"", escape(name))?;
    for state in network.states() {
        let shape = match network.final_weight(state) {
            None => "circle".to_owned(),
            Some(Weight::ZERO) => "doublecircle".to_owned(),
            Some(weight) => format!("doublecircle xlabel = \"{}\"", weight_text(weight)),
        };
        let style = if state == 0 { "style = bold " } else { "" };
        writeln!(
            text,
            "    {state} [ label = \"{state}\" shape = {shape} {style}]"
        )?;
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
            let label = lines.join("\\n");
            writeln!(text, "    {state} -> {target} [ label = \"{label}\" ]")?;
        }
    }
    writeln!(text, "}}")?;
    out.write_all(&text)?;
    Ok(out.flush()?)
}

/// Graphviz reads entities such as `&lt;` even in a quoted string.
fn escape(text: &str) -> String {
    text.replace('\\', "\\\\")
        .replace('"', "\\\"")
        .replace('&', "&amp;")
}
