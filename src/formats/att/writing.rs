//! Writing AT&T text.

use std::io::Write;

use super::{ATT_EPSILON, OPENFST_EPSILONS};
use crate::diagnostics::{Diagnostic, Warning};
use crate::formats::Result;
use crate::formats::draft::{Half, SPECIAL_NAMES, unused_symbols};
use crate::formats::escapes::escape;
use crate::fst::{Engine, Network, PlainNetwork, Weight};

/// The field for each [`Half`] of a network.
fn fields_of(network: &PlainNetwork, epsilon: &str) -> Vec<String> {
    let reserved = [
        &SPECIAL_NAMES[..],
        &[epsilon, ATT_EPSILON],
        &OPENFST_EPSILONS,
    ]
    .concat();
    let special = [epsilon, SPECIAL_NAMES[1], SPECIAL_NAMES[2]].map(str::to_owned);
    special
        .into_iter()
        .chain(network.symbols().map(|name| escape(name, &reserved)))
        .collect()
}

/// Writes the arcs, and then the final states, with their weights if the network has any.
pub fn write_att(
    engine: &Engine,
    network: &Network,
    epsilon: &str,
    out: &mut dyn Write,
) -> Result<()> {
    write_rows(engine, network, epsilon, network.has_weights(), out)
}

/// With weights, a final state follows its own arcs, as in HFST and OpenFst.
pub fn write_rows(
    engine: &Engine,
    network: &Network,
    epsilon: &str,
    with_weights: bool,
    out: &mut dyn Write,
) -> Result<()> {
    let network = engine.expand_weighted(network)?;
    if network.arcs(0).is_empty() && !network.is_final(0) {
        return Ok(()); // A reader would take some other state for the start.
    }
    let fields = fields_of(&network, epsilon);
    let (mut text, mut digits) = (String::new(), itoa::Buffer::new());
    let end_row = |text: &mut String, weight: Weight| match weight {
        _ if !with_weights => text.push('\n'),
        Weight::ZERO => text.push_str("\t0.000000\n"),
        _ => text.push_str(&format!("\t{weight:.6}\n")),
    };
    for state in network.states() {
        for (arc, weight) in network.weighted_arcs(state) {
            let [upper, lower] = Half::pair_of(arc.label).map(|half| &fields[half.index()]);
            text.extend([digits.format(state), "\t"]);
            text.extend([digits.format(arc.target), "\t", upper, "\t", lower]);
            end_row(&mut text, weight);
        }
        if let Some(weight) = network.final_weight(state).filter(|_| with_weights) {
            text += digits.format(state);
            end_row(&mut text, weight);
        }
        if text.len() > 1 << 16 {
            engine.check(0)?;
            out.write_all(text.as_bytes())?;
            text.clear();
        }
    }
    for state in network
        .states()
        .filter(|&state| network.is_final(state) && !with_weights)
    {
        text.extend([digits.format(state), "\n"]);
    }
    Ok(out.write_all(text.as_bytes())?)
}

/// The format has no alphabet, so in the copy `?` will match the symbols that are on no arc.
pub fn symbols_lost_in_att(engine: &Engine, network: &Network) -> Result<Option<Diagnostic>> {
    if !network.has_unknown() {
        return Ok(None);
    }
    let network = engine.expand_weighted(network)?;
    let warning = |symbol| {
        let message = format!(
            "AT&T text has no alphabet, so it cannot say that `?` excludes `{}`",
            network.name(symbol)
        );
        Diagnostic::warning(Warning::LostInFile, message)
            .with_help("`write prolog` and `save stack` keep the alphabet")
    };
    Ok(unused_symbols(&network).next().map(warning))
}
