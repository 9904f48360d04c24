//! The tools between networks and AT&T or Prolog text.

use anyhow::Result;

use super::call::{Call, format_after};
use super::options::{FORMAT, INPUT, OUTPUT};
use super::{EPSILON, Tool};
use retra::{Format, Transducer};

pub const TOOLS: &[Tool] = &[
    Tool {
        names: &["fst2txt"],
        about: "Write networks as text",
        options: &[
            INPUT,
            OUTPUT,
            "-f --format FORMAT: att, as by default, prolog or dot",
            "-w --print-weights: Write weights even for a format that has none",
            "-D --do-not-print-weights: Write no weights",
        ],
        run: to_text,
    },
    Tool {
        names: &["txt2fst"],
        about: "Read networks from AT&T text",
        options: &[
            INPUT,
            OUTPUT,
            FORMAT,
            "-e --epsilon SYMBOL: Take SYMBOL for the empty string",
            "-p --prolog: Read Prolog instead",
            "-j --disjunct: Write the union of all networks",
        ],
        run: from_text,
    },
];

fn to_text(call: &Call) -> Result<()> {
    let formats = [
        ("att|AT&T|openfst", Format::Att),
        ("prolog", Format::Prolog),
        ("dot|graphviz", Format::Dot),
    ];
    let format = call.choice("format", &formats)?;
    let mut networks = call.networks()?;
    let has_weights = format_after(&[&networks[0]]).holds_weights();
    let format = match format.unwrap_or(Format::Att) {
        format if call.has("do-not-print-weights") => {
            let unweighted = networks.iter().map(Transducer::unweighted);
            networks = unweighted.collect::<retra::Result<_>>()?;
            format
        }
        Format::Att if has_weights || call.has("print-weights") => Format::HfstAtt,
        format => format,
    };
    call.write(networks, format)
}

fn from_text(call: &Call) -> Result<()> {
    let (format, source) = (call.format()?, call.source()?);
    let (config, host) = (&call.context.config, &mut call.context.host());
    let mut networks = match call.has("prolog") {
        true => Transducer::read(source.text().as_bytes(), config, host)
            .map_err(|error| error.in_stream(source.name()))?,
        false => {
            let epsilon = call.text("epsilon")?.unwrap_or(EPSILON);
            Transducer::from_att(&source, epsilon, config, host)?
        }
    };
    if call.has("disjunct") {
        let cheap = Vec::from_iter(networks.iter().map(Transducer::with_cheap_operations));
        networks = vec![Transducer::union_all(&cheap)?];
    }
    let named = |network: Transducer| match network.name() {
        "" => call.named(network, &[source.name()]),
        _ => network,
    };
    call.write(networks.into_iter().map(named).collect(), format)
}
