//! Writing AT&T text.

use std::collections::BTreeSet;
use std::io::Write;

use super::{ATT_EPSILON, OPENFST_EPSILONS};
use crate::Result;
use crate::draft::{Half, SPECIAL_NAMES, unused_symbols};
use crate::escapes::escape;
use diagnostics::{Diagnostic, Warning};
use fst::{Arc, Engine, Label, Network, PlainNetwork, StateId, Symbol, Weight};

/// The field for each [`Half`] of a network, with the tab before it.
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
        .map(|field| format!("\t{field}"))
        .collect()
}

/// Writes the arcs, and then the final states, with their weights if the network has any.
pub fn write_att(
    engine: &Engine,
    network: &Network,
    epsilon: &str,
    out: &mut dyn Write,
) -> Result<()> {
    let plain = engine.expand(network)?;
    write_rows(engine, &plain, epsilon, network.has_weights(), &[], out)
}

/// Writes a weight on every line, as HFST does.
pub fn write_att_as_hfst(engine: &Engine, network: &Network, out: &mut dyn Write) -> Result<()> {
    let network = engine.expand(network)?;
    let detours = ends_of_bare_tags(&network);
    write_rows(engine, &network, ATT_EPSILON, true, &detours, out)
}

/// The final states to which Apertium's tags lead without a letter. `lt-comp` takes those only if an
/// empty arc comes last, as it does in what HFST makes of two-level rules.
fn ends_of_bare_tags(network: &PlainNetwork) -> Vec<StateId> {
    let is_tag = |name: &str| name.len() > 2 && name.starts_with('<') && name.ends_with('>');
    let is_no_letter = |symbol: Symbol| {
        symbol == Symbol::EPSILON || symbol.is_named() && is_tag(network.name(symbol))
    };
    let mut reached = BTreeSet::new();
    let mut pending = Vec::from_iter(network.symbols().any(is_tag).then_some(0));
    while let Some(state) = pending.pop() {
        for arc in network.arcs(state) {
            if is_no_letter(arc.label.upper()) && reached.insert(arc.target) {
                pending.push(arc.target);
            }
        }
    }
    reached
        .into_iter()
        .filter(|&state| network.is_final(state))
        .collect()
}

/// With weights, a final state follows its own arcs, as in HFST and OpenFst. Each of the `detours`,
/// which are in order, ends by an empty arc to a new state.
fn write_rows(
    engine: &Engine,
    network: &PlainNetwork,
    epsilon: &str,
    with_weights: bool,
    detours: &[StateId],
    out: &mut dyn Write,
) -> Result<()> {
    if network.arcs(0).is_empty() && !network.is_final(0) {
        return Ok(()); // A reader would take some other state for the start.
    }
    let fields = fields_of(network, epsilon);
    let (mut text, mut sources, mut targets) =
        (Vec::new(), itoa::Buffer::new(), itoa::Buffer::new());
    let end_row = |text: &mut Vec<u8>, weight: Weight| match weight {
        _ if !with_weights => text.push(b'\n'),
        Weight::ZERO => text.extend_from_slice(b"\t0.000000\n"),
        _ => {
            text.push(b'\t');
            weight.push_decimals(text);
            text.push(b'\n');
        }
    };
    for state in network.states() {
        let source = sources.format(state).as_bytes();
        let ending = network.final_weight(state).filter(|_| with_weights);
        let is_detour = detours.binary_search(&state).is_ok();
        let detour = ending
            .filter(|_| is_detour)
            .map(|weight| (Arc::new(Label::EPSILON, network.states().end), weight));
        for (arc, weight) in network.weighted_arcs(state).chain(detour) {
            let [upper, lower] = Half::pair_of(arc.label);
            text.extend_from_slice(source);
            text.push(b'\t');
            text.extend_from_slice(targets.format(arc.target).as_bytes());
            text.extend_from_slice(fields[upper.index()].as_bytes());
            text.extend_from_slice(fields[lower.index()].as_bytes());
            end_row(&mut text, weight);
        }
        if let Some(weight) = ending.filter(|_| !is_detour) {
            text.extend_from_slice(source);
            end_row(&mut text, weight);
        }
        if text.len() > 1 << 16 {
            engine.check(0)?;
            out.write_all(&text)?;
            text.clear();
        }
    }
    let finals = network
        .states()
        .filter(|&state| network.is_final(state) && !with_weights);
    for state in finals.chain(detours.first().map(|_| network.states().end)) {
        text.extend_from_slice(sources.format(state).as_bytes());
        end_row(&mut text, Weight::ZERO);
    }
    Ok(out.write_all(&text)?)
}

/// The format has no alphabet, so in the copy `?` will match the symbols that are on no arc.
pub fn symbols_lost_in_att(engine: &Engine, network: &Network) -> Result<Option<Diagnostic>> {
    if !network.has_unknown() {
        return Ok(None);
    }
    let network = engine.expand(network)?;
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
