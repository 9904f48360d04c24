//! A network described for people, in the layout of foma's `print net`.

use std::io::Write;

use super::Result;
use fst::{Engine, Label, Network, PlainNetwork, StateId, Symbol, Weight};

/// `2 states, 1 arc, 1 path.`
pub fn size_line(network: &Network) -> String {
    let counted =
        |count: u128, noun: &str| format!("{count} {noun}{}", if count == 1 { "" } else { "s" });
    let paths = match Engine::default().path_count(network) {
        None => "Cyclic".to_owned(),
        Some(u128::MAX) => format!("more than {} paths", u128::MAX - 1),
        Some(count) => counted(count, "path"),
    };
    let states = counted(network.state_count() as u128, "state");
    let arcs = counted(network.arc_count().into(), "arc");
    format!("{states}, {arcs}, {paths}.")
}

/// Two lines: the alphabet, and its size. `@` is an unknown symbol unchanged and `?` any other.
pub fn sigma_text(network: &Network) -> String {
    let labels = || network.graph().all_arcs().iter().map(|arc| arc.label);
    let changes_unknown = |label: Label| {
        !label.is_identity() && [label.upper(), label.lower()].contains(&Symbol::UNKNOWN)
    };
    let mut text = String::from("Sigma:");
    if labels().any(changes_unknown) {
        text += " ?";
    }
    if labels().any(|label| label == Label::IDENTITY) {
        text += " @";
    }
    for name in network.symbols() {
        text += &format!(" {}", symbol_text(name));
    }
    text + &format!("\nSize: {}.\n", network.symbols().len())
}

/// In quotes if it could be taken for something else, or could not be seen.
fn symbol_text(name: &str) -> String {
    let is_unclear =
        |character: char| character.is_whitespace() || character.is_control() || character == '"';
    match matches!(name, "0" | "?" | "@") || name.contains(is_unclear) {
        true => format!("{name:?}"),
        false => name.to_owned(),
    }
}

/// `a`, `<a:b>`, `<a:0>`, `@` or `?:?`.
pub fn label_text(network: &PlainNetwork, label: Label) -> String {
    let text = |symbol| match symbol {
        Symbol::EPSILON => "0".to_owned(),
        Symbol::UNKNOWN => "?".to_owned(),
        _ => symbol_text(network.name(symbol)),
    };
    match label {
        Label::IDENTITY => "@".to_owned(),
        Label::UNKNOWN_PAIR => "?:?".to_owned(),
        _ if label.is_identity() => text(label.upper()),
        _ => format!("<{}:{}>", text(label.upper()), text(label.lower())),
    }
}

/// `/1.5`, or nothing for no weight.
pub fn weight_text(weight: Weight) -> String {
    if weight == Weight::ZERO {
        String::new()
    } else {
        format!("/{weight}")
    }
}

pub fn write_net_text(
    engine: &Engine,
    network: &Network,
    name: &str,
    with_sigma: bool,
    out: &mut dyn Write,
) -> Result<()> {
    let is_minimal = network.is_minimal();
    let network = engine.expand(network)?;
    let mut out = std::io::BufWriter::new(out);
    if with_sigma {
        write!(out, "{}", sigma_text(&network))?;
    }
    if !name.is_empty() {
        writeln!(out, "Net: {name}")?;
    }
    let all_arcs = network.graph().all_arcs();
    let is_epsilon_free = all_arcs.iter().all(|arc| arc.label != Label::EPSILON);
    let properties = [
        network.is_deterministic().then_some(" deterministic"),
        is_minimal.then_some(" pruned minimized"),
        is_epsilon_free.then_some(" epsilon_free"),
        (!network.is_cyclic()).then_some(" loop_free"),
    ];
    let properties: String = properties.into_iter().flatten().collect();
    let arity = if network.is_acceptor() { 1 } else { 2 };
    writeln!(out, "Flags:{properties}\nArity: {arity}")?;
    let state_text =
        |state: StateId| format!("{}s{state}", if network.is_final(state) { "f" } else { "" });
    for state in network.states() {
        engine.check(0)?;
        let arcs: Vec<String> = network
            .weighted_arcs(state)
            .map(|(arc, weight)| {
                let label = label_text(&network, arc.label) + &weight_text(weight);
                format!("{label} -> {}", state_text(arc.target))
            })
            .collect();
        let arcs = if arcs.is_empty() {
            "(no arcs)".to_owned()
        } else {
            arcs.join(", ")
        };
        let start = if state == 0 { "S" } else { "" };
        let ending = weight_text(network.final_weight(state).unwrap_or_default());
        writeln!(out, "{start}{}{ending}:\t{arcs}.", state_text(state))?;
    }
    Ok(out.flush()?)
}
