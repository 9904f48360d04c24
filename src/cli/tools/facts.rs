//! The tools that say something about networks, or about the tools.

use std::collections::BTreeSet;
use std::io::Write;

use anyhow::{Context as _, Result, bail};

use super::binary::{in_turn, operands};
use super::call::{Call, format_after};
use super::options::{FIRST, INPUT, OUTPUT, SECOND};
use super::{HFST_VERSION, Tool};
use retra::{Format, Label, SPECIAL_NAMES, Symbol, Transducer, Weight};

pub const TOOLS: &[Tool] = &[
    Tool {
        names: &["summarize", "summarise"],
        about: "Describe networks; with -v, their symbols too",
        options: &[INPUT, OUTPUT],
        run: summarize,
    },
    Tool {
        names: &["compare"],
        about: "Succeed if two networks have the same paths and, to a thousandth, the same weights",
        options: &[
            FIRST,
            SECOND,
            OUTPUT,
            "-e --eliminate-flags: Eliminate flag diacritics first",
        ],
        run: compare,
    },
    Tool {
        names: &["split"],
        about: "Write each network of an archive to a file of its own",
        options: &[
            INPUT,
            "-p --prefix PREFIX: What comes before a file's number",
            "-e --extension EXTENSION: What comes after it [default: .hfst]",
        ],
        run: split,
    },
    Tool {
        names: &["info"],
        about: "Say what these tools are, or test that",
        options: &[
            "-a --atleast-version VERSION: Succeed if they stand in for this version or a later one",
            "-e --exact-version VERSION: Succeed if they stand in for this version",
            "-m --max-version VERSION: Succeed if they stand in for this version or an earlier one",
            "-f --require-feature --requirefeature FEATURE: Succeed if they have openfst or foma",
        ],
        run: info,
    },
];

/// HFST rounds weights to about this as it works.
const TOLERANCE: f64 = 0.001;

fn summarize(call: &Call) -> Result<()> {
    let networks = call.networks()?;
    call.emit(|out| {
        for network in &networks {
            describe(network, call.has("verbose"), out)?;
        }
        let count = networks.len();
        Ok(writeln!(out, "\nRead {count} transducers in total.")?)
    })
}

fn describe(network: &Transducer, with_symbols: bool, out: &mut dyn Write) -> Result<()> {
    let name = |symbol| match symbol {
        Symbol::Epsilon => SPECIAL_NAMES[0],
        Symbol::Unknown => SPECIAL_NAMES[1],
        Symbol::Named(name) => name,
    };
    let labels = network.label_counts()?;
    let sides = |label| match label {
        Label::Pair(upper, lower) => [name(upper), name(lower)],
        Label::Identity => [SPECIAL_NAMES[2]; 2],
    };
    let epsilons = |wanted: &[usize]| -> u64 {
        let is_empty = |sides: [&str; 2]| wanted.iter().all(|&at| sides[at] == SPECIAL_NAMES[0]);
        let chosen = labels.iter().filter(|&&(label, _)| is_empty(sides(label)));
        chosen.map(|(_, count)| count).sum()
    };
    let (kind, arcs) = match network.format() {
        Some(Format::HfstFoma | Format::Foma) => ("foma", "foma"),
        Some(Format::HfstOptimized) => ("HFST optimized lookup", "unweighted"),
        Some(Format::HfstOptimizedWeighted) => ("HFST optimized lookup", "weighted"),
        _ => ("OpenFST", "tropical"),
    };
    let answer = |holds| if holds { "yes" } else { "no" };
    let is_weighted = matches!(arcs, "tropical" | "weighted");
    let finals = (0..network.state_count()).filter(|&state| network.is_final(state));
    writeln!(out, "name: \"{}\"", network.name())?;
    writeln!(out, "fst type: {kind}\narc type: {arcs}")?;
    writeln!(out, "# of states: {}", network.state_count())?;
    writeln!(out, "# of arcs: {}", network.arc_count())?;
    writeln!(out, "initial state: 0")?;
    writeln!(out, "# of final states: {}", finals.count())?;
    writeln!(out, "# of input/output epsilons: {}", epsilons(&[0, 1]))?;
    writeln!(out, "# of input epsilons: {}", epsilons(&[0]))?;
    writeln!(out, "# of output epsilons: {}", epsilons(&[1]))?;
    writeln!(out, "acceptor: {}", answer(network.is_acceptor()))?;
    writeln!(out, "weighted: {}", answer(is_weighted))?;
    writeln!(out, "cyclic: {}", answer(network.is_cyclic()))?;
    if with_symbols {
        let sigma: BTreeSet<&str> = network.symbols().chain(SPECIAL_NAMES).collect();
        let seen: BTreeSet<&str> = labels.iter().flat_map(|&(label, _)| sides(label)).collect();
        let sets = [
            ("sigma set", &sigma),
            ("arc symbols actually seen in transducer", &seen),
            ("sigma symbols missing from transducer", &(&sigma - &seen)),
        ];
        for (heading, symbols) in sets {
            let symbols = Vec::from_iter(symbols.iter().copied());
            writeln!(out, "{heading}:\n{}", symbols.join(", "))?;
        }
    }
    Ok(())
}

fn compare(call: &Call) -> Result<()> {
    let (firsts, seconds) = operands(call)?;
    let prepared = |network: &Transducer| match call.has("eliminate-flags") {
        true => network.eliminate_flags(None),
        false => Ok(network.clone()),
    };
    call.emit(|out| {
        for (first, second) in in_turn(&firsts, &seconds)? {
            let are_equal =
                prepared(first)?.is_near(&prepared(second)?, Weight::new(TOLERANCE)?)?;
            if !are_equal {
                call.context.console.fail();
            }
            if !call.is_quiet() {
                let sign = if are_equal { "==" } else { "!=" };
                writeln!(out, "{} {sign} {}", first.name(), second.name())?;
            }
        }
        Ok(())
    })
}

fn split(call: &Call) -> Result<()> {
    let prefix = call.text("prefix")?.unwrap_or("");
    let extension = call.text("extension")?.unwrap_or(".hfst");
    for (network, number) in call.networks()?.iter().zip(1..) {
        let format = network
            .format()
            .filter(|format| format.is_optimized())
            .unwrap_or_else(|| format_after(&[network]));
        let path = format!("{prefix}{number}{extension}");
        network.save_as(path, format, &mut call.context.host())?;
    }
    Ok(())
}

fn version(text: &str) -> Result<[u32; 3]> {
    let mut numbers = [0; 3];
    for (number, part) in numbers.iter_mut().zip(text.split('.')) {
        let parsed = part.parse().ok();
        *number = parsed.with_context(|| format!("`{text}` is not a version"))?;
    }
    Ok(numbers)
}

fn info(call: &Call) -> Result<()> {
    let features = [("openfst|HAVE_OPENFST", ()), ("foma|HAVE_FOMA", ())];
    let mut is_asked = call.choice("require-feature", &features)?.is_some();
    for option in ["atleast-version", "exact-version", "max-version"] {
        let Some(wanted) = call.text(option)? else {
            continue;
        };
        let order = version(HFST_VERSION)?.cmp(&version(wanted)?);
        if order.is_lt() && option != "max-version" || order.is_gt() && option != "atleast-version"
        {
            bail!(
                "--{option}={wanted} is not met: this is retra, standing in for HFST {HFST_VERSION}"
            );
        }
        is_asked = true;
    }
    if is_asked && !call.has("verbose") {
        return Ok(());
    }
    let retra = env!("CARGO_PKG_VERSION");
    call.emit(|out| {
        Ok(writeln!(
            out,
            "This is retra {retra}, standing in for HFST {HFST_VERSION}.\nHFST version: {HFST_VERSION}\nOpenFst supported\nfoma supported"
        )?)
    })
}
