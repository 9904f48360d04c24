//! hfst-fst2strings.

use std::io::Write;

use anyhow::{Result, bail};

use super::Tool;
use super::call::Call;
use super::options::{INPUT, OUTPUT};
use retra::{
    ErrorKind, Label, Path, PathLimits, SPECIAL_NAMES, Symbol, Transducer, Weight, WeightColumn,
};

pub const TOOLS: &[Tool] = &[Tool {
    names: &["fst2strings"],
    about: "List the paths of networks",
    options: &[
        INPUT,
        OUTPUT,
        "-n --max-strings N: List at most N paths",
        "-N --nbest N: List the N lightest paths",
        "-r --random N: List up to N paths that are drawn at random",
        "-c --cycles N: Go round no cycle more than N times",
        "-b --beam B: List the paths that weigh at most B more than the lightest",
        "-w --print-weights: Write each path's weight",
        "-S --print-separator: Write -- between networks",
        "-e --epsilon-format TEXT: Write the empty string as TEXT",
        "-X --xfst VARIABLE: Turn on obey-flags, print-flags, print-pairs or print-space",
        "-l --max-in-length N: List the paths that read at most N symbols",
        "-L --max-out-length N: List the paths that write at most N symbols",
        "-p --in-prefix TEXT: List the paths whose upper side starts so",
        "-P --out-prefix TEXT: List the paths whose lower side starts so",
        "-u --in-exclude TEXT: Leave out the paths whose upper side holds TEXT",
        "-U --out-exclude TEXT: Leave out the paths whose lower side holds TEXT",
    ],
    run,
}];

/// Building flags in may make a network this many times as large, and some more.
const MOST_GROWTH: usize = 16;
const LEAST_PATIENCE: usize = 50_000;

const VARIABLES: [(&str, &str); 4] = [
    ("obey-flags", "obey"),
    ("print-flags|show-flags", "flags"),
    ("print-pairs", "pairs"),
    ("print-space", "space"),
];

struct Style<'a> {
    epsilon: &'a str,
    variables: Vec<&'static str>,
}

impl Style<'_> {
    fn sides<'a>(&'a self, label: Label<'a>) -> [&'a str; 2] {
        let name = |symbol| match symbol {
            Symbol::Epsilon => self.epsilon,
            Symbol::Unknown => SPECIAL_NAMES[1],
            Symbol::Named(_) if symbol.is_flag() && !self.variables.contains(&"flags") => "",
            Symbol::Named(name) => name,
        };
        match label {
            Label::Identity => [SPECIAL_NAMES[2]; 2],
            Label::Pair(upper, lower) => [name(upper), name(lower)],
        }
    }

    /// The upper side, the lower side, and the line for the path.
    fn texts(&self, path: &Path) -> [String; 3] {
        let gap = if self.variables.contains(&"space") {
            " "
        } else {
            ""
        };
        let pairs: Vec<[&str; 2]> = path
            .labels
            .iter()
            .map(|&label| self.sides(label))
            .filter(|pair| *pair != ["", ""])
            .collect();
        let [upper, lower] = [0, 1].map(|side| {
            let names = pairs.iter().map(|pair| pair[side]);
            Vec::from_iter(names.filter(|name| !name.is_empty())).join(gap)
        });
        let as_pair = |pair: &[&str; 2]| match pair[0] == pair[1] {
            true => pair[0].to_owned(),
            false => pair.join(":"),
        };
        let line = match self.variables.contains(&"pairs") {
            true => Vec::from_iter(pairs.iter().map(as_pair)).join(gap),
            false if upper == lower => upper.clone(),
            false => [&*upper, ":", &lower].join(gap),
        };
        [upper, lower, line]
    }
}

fn run(call: &Call) -> Result<()> {
    let style = Style {
        epsilon: call.text("epsilon-format")?.unwrap_or(""),
        variables: call.choices("xfst", &VARIABLES)?,
    };
    let networks = call.networks()?;
    call.emit(|out| {
        for (index, network) in networks.iter().enumerate() {
            if index > 0 && call.has("print-separator") {
                writeln!(out, "--")?;
            }
            let obeys = style.variables.contains(&"obey");
            let built_in = match obeys {
                true => without_flags(call, network)?,
                false => None,
            };
            // A minimal network has each string once.
            let network = built_in.as_ref().unwrap_or(network).minimize_if_cheap()?;
            list(call, &network, &style, obeys && built_in.is_none(), out)?;
        }
        Ok(())
    })
}

/// With its flags built in, unless that makes it far larger and they can be tried on the way instead.
fn without_flags(call: &Call, network: &Transducer) -> Result<Option<Transducer>> {
    let mut config = call.context.config.clone();
    if !call.has("nbest") && !call.has("beam") {
        let size = network.state_count() + network.arc_count() as usize;
        config.size_budget = config.size_budget.min(LEAST_PATIENCE + MOST_GROWTH * size);
    }
    let is_tightened = config.size_budget < call.context.config.size_budget;
    let limited = network.with_config(&config).with_cheap_operations();
    match limited.obey_flags() {
        Err(error) if error.kind() == ErrorKind::TooLarge && is_tightened => Ok(None),
        outcome => Ok(Some(outcome?.with_config(&call.context.config))),
    }
}

fn list(
    call: &Call,
    network: &Transducer,
    style: &Style,
    tries_flags: bool,
    out: &mut dyn Write,
) -> Result<()> {
    let mut limits = PathLimits::default();
    limits.cycle_rounds = call.parsed("cycles")?;
    limits.upper_length = call.parsed("max-in-length")?;
    limits.lower_length = call.parsed("max-out-length")?;
    limits.obeys_flags = tries_flags;
    let most: Option<usize> = call.parsed("nbest")?.or(call.parsed("max-strings")?);
    let bounds = [
        limits.cycle_rounds,
        limits.upper_length,
        limits.lower_length,
    ];
    let heaviest = match call.parsed::<Weight>("beam")? {
        Some(beam) => Some(network.least_weight()?.unwrap_or_default() + beam),
        None => None,
    };
    let is_endless = network.is_cyclic() && bounds == [None; 3];
    let best;
    let paths: Box<dyn Iterator<Item = Path>> = match (call.parsed("random")?, most) {
        (Some(count), _) if tries_flags => Box::new(
            network
                .random_paths_obeying_flags(count, fastrand::u64(..))?
                .into_iter(),
        ),
        (Some(count), _) => Box::new(network.random_paths(count, fastrand::u64(..))?.into_iter()),
        (_, Some(count))
            if !call.has("nbest")
                && is_endless
                && (tries_flags || network.least_weight().is_err()) =>
        {
            limits.cycle_rounds = Some(count);
            Box::new(network.paths(&limits)?)
        }
        (_, Some(count)) if call.has("nbest") || is_endless => {
            best = network.shortest_paths(count)?;
            let mut paths: Vec<Path> = best.paths(&limits)?.collect();
            paths.sort_by_key(|path| path.weight);
            Box::new(paths.into_iter())
        }
        _ if is_endless => {
            bail!("the network is cyclic; limit the paths with -n, -N, -r, -c, -l or -L")
        }
        _ => Box::new(network.paths(&limits)?),
    };
    let prefixes = [call.text("in-prefix")?, call.text("out-prefix")?];
    let excluded = [call.text("in-exclude")?, call.text("out-exclude")?];
    let passes = |side: usize, text: &str| {
        text.starts_with(prefixes[side].unwrap_or(""))
            && excluded[side].is_none_or(|part| !text.contains(part))
    };
    let lines = paths
        .filter(|path| heaviest.is_none_or(|heaviest| path.weight <= heaviest))
        .filter_map(|path| {
            let [upper, lower, line] = style.texts(&path);
            (passes(0, &upper) && passes(1, &lower)).then_some((line, path.weight))
        });
    let shows_weights = call.has("print-weights");
    for (line, weight) in lines.take(most.unwrap_or(usize::MAX)) {
        match shows_weights {
            true if weight.value().is_nan() => {
                bail!("the sum of the weights of `{line}` is too large")
            }
            true => writeln!(out, "{line}\t{}", WeightColumn::Short.text(weight))?,
            false => writeln!(out, "{line}")?,
        }
    }
    Ok(())
}
