//! The tools that make one network of another.

use anyhow::{Context as _, Result, bail};

use super::Tool;
use super::call::Call;
use super::options::{ENCODE_WEIGHTS, FORMAT, INPUT, OUTPUT};
use retra::{Format, Side, Transducer};

pub const TOOLS: &[Tool] = &[
    Tool {
        names: &["invert"],
        about: "Exchange the two sides",
        options: &[INPUT, OUTPUT],
        run: |call| call.map(&Transducer::invert),
    },
    Tool {
        names: &["reverse"],
        about: "Reverse every path",
        options: &[INPUT, OUTPUT],
        run: |call| call.map(&Transducer::reverse),
    },
    Tool {
        names: &["minimize", "minimise"],
        about: "Minimise",
        options: &[INPUT, OUTPUT, ENCODE_WEIGHTS],
        run: |call| call.map_owned(&Transducer::into_minimal),
    },
    Tool {
        names: &["determinize", "determinise"],
        about: "Determinise",
        options: &[INPUT, OUTPUT, ENCODE_WEIGHTS],
        run: |call| call.map(&Transducer::determinize),
    },
    Tool {
        names: &["remove-epsilons"],
        about: "Remove the arcs that are empty on both sides",
        options: &[INPUT, OUTPUT],
        run: |call| call.map(&Transducer::remove_epsilons),
    },
    Tool {
        names: &["project"],
        about: "Keep one side",
        options: &[
            INPUT,
            OUTPUT,
            "-p --project SIDE: input or upper, output or lower",
        ],
        run: project,
    },
    Tool {
        names: &["repeat"],
        about: "Repeat",
        options: &[
            INPUT,
            OUTPUT,
            "-f --from N: At least N times [default: 0]",
            "-t --to N: At most N times [default: inf]",
        ],
        run: repeat,
    },
    Tool {
        names: &["push-weights"],
        about: "Move weights to one end of the paths",
        options: &[INPUT, OUTPUT, "-p --push END: initial or final"],
        run: push_weights,
    },
    Tool {
        names: &["fst2fst"],
        about: "Convert between formats",
        options: &[
            INPUT,
            OUTPUT,
            FORMAT,
            "-t --openfst-tropical: Write OpenFst's tropical form",
            "-F --foma: Write foma's form",
            "-w --optimized-lookup-weighted: Write optimized lookup with weights",
            "-O --optimized-lookup-unweighted: Write optimized lookup without weights",
            "-b --use-backend-format: Leave out HFST's container",
            "-Q --quick: Pack optimized lookup quickly, as is always done",
        ],
        run: convert,
    },
];

fn project(call: &Call) -> Result<()> {
    let sides = [
        ("input|upper|first|analysis", Side::Upper),
        ("output|lower|second|generation", Side::Lower),
    ];
    let side = call.choice("project", &sides)?.unwrap_or(Side::Lower);
    call.map(&|network| network.project(side))
}

fn repeat(call: &Call) -> Result<()> {
    let least = call.parsed("from")?.unwrap_or(0);
    let most = match call.text("to")? {
        Some(to) if to.to_lowercase().starts_with("inf") => None,
        _ => call.parsed("to")?,
    };
    if let Some(most) = most.filter(|&most| most < least) {
        bail!("no number of copies is at least {least} and at most {most}");
    }
    call.map(&|network| network.repeat(least, most))
}

fn push_weights(call: &Call) -> Result<()> {
    let ends = [("initial|start|begin", true), ("final|end", false)];
    match call.choice("push", &ends)? {
        Some(true) => call.map(&Transducer::push_weights_to_start),
        _ => call.map(&Transducer::push_weights_to_end),
    }
}

fn convert(call: &Call) -> Result<()> {
    let switches = [
        ("openfst-tropical", Format::Hfst),
        ("foma", Format::HfstFoma),
        ("optimized-lookup-weighted", Format::HfstOptimizedWeighted),
        ("optimized-lookup-unweighted", Format::HfstOptimized),
    ];
    let format = call.chosen_format()?.or(call.switch(&switches));
    let format = format.context("name the format to write, with -t, -F, -w, -O or -f")?;
    let format = match (format, call.has("use-backend-format")) {
        (format, false) => format,
        (Format::Hfst, true) => Format::OpenFst,
        (Format::HfstFoma, true) => Format::Foma,
        _ => bail!("retra's hfst-fst2fst does not have `-b` for optimized lookup"),
    };
    call.write(call.networks()?, format)
}
