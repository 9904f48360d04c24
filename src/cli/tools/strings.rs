//! hfst-strings2fst.

use anyhow::Result;
use retra::{StringOptions, Transducer, WeightScale};

use super::call::Call;
use super::options::{FORMAT, INPUT, OUTPUT};
use super::{EPSILON, Tool};

pub const TOOLS: &[Tool] = &[Tool {
    names: &["strings2fst"],
    about: "Compile lines of the form upper:lower, each perhaps with a tab and a weight",
    options: &[
        INPUT,
        OUTPUT,
        FORMAT,
        "-j --disjunct-strings: Write one network for all lines",
        "-p --pairstrings: A colon stands between two symbols, and not two strings",
        "-S --has-spaces: Spaces stand between symbols",
        "-e --epsilon SYMBOL: Take SYMBOL for the empty string",
        "-m --multichar-symbols FILE: Take each line of FILE for one symbol",
        "--norm: Divide each weight by the sum of all",
        "--log: Take the negative natural logarithm of each weight",
        "--log10: Take the negative decimal logarithm of each weight",
    ],
    run,
}];

fn run(call: &Call) -> Result<()> {
    let (format, source) = (call.format()?, call.source()?);
    let mut options = StringOptions::default();
    if let Some(declared) = call.source_of("multichar-symbols")? {
        options.symbols = declared.text().lines().map(String::from).collect();
    }
    options.epsilon = call.text("epsilon")?.unwrap_or(EPSILON).into();
    options.has_spaces = call.has("has-spaces");
    options.are_pairs = call.has("pairstrings");
    options.normalize = call.has("norm");
    options.united = call.has("disjunct-strings");
    if call.has("log") {
        options.scale = WeightScale::NaturalLog;
    } else if call.has("log10") {
        options.scale = WeightScale::DecimalLog;
    }
    let networks = Transducer::from_strings(&source, &options)?.into_iter();
    let named = networks.map(|network| call.named(network, &[source.name()]));
    call.write(named.collect(), format)
}
