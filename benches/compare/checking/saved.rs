//! The first network of a file in foma's format.

use std::collections::BTreeSet;
use std::fs::File;
use std::io::{BufRead, BufReader};
use std::path::Path;

use anyhow::{Context, Result, bail};
use flate2::read::GzDecoder;

pub const EPSILON: usize = 0;
pub const UNKNOWN: usize = 1;
pub const IDENTITY: usize = 2;

#[derive(Clone, Copy, Debug)]
pub enum Side {
    Upper,
    Lower,
}

#[derive(Clone, Copy)]
pub struct Arc {
    upper: u32,
    lower: u32,
    pub target: u32,
}

impl Arc {
    /// The symbol that it reads on `side`, and the one that it writes on the other.
    pub fn read_from(self, side: Side) -> (usize, usize) {
        match side {
            Side::Upper => (self.upper as usize, self.lower as usize),
            Side::Lower => (self.lower as usize, self.upper as usize),
        }
    }
}

pub struct Saved {
    /// By symbol number; the three special symbols come first.
    pub names: Vec<String>,
    pub arcs: Vec<Vec<Arc>>,
    finals: BTreeSet<u32>,
}

impl Saved {
    pub fn read(path: &Path) -> Result<Saved> {
        let parse = || Saved::parse(BufReader::new(GzDecoder::new(File::open(path)?)));
        parse().with_context(|| format!("cannot read {}", path.display()))
    }

    fn parse(reader: impl BufRead) -> Result<Saved> {
        let names = [
            "@_EPSILON_SYMBOL_@",
            "@_UNKNOWN_SYMBOL_@",
            "@_IDENTITY_SYMBOL_@",
        ];
        let mut network = Saved {
            names: names.map(String::from).into(),
            arcs: vec![Vec::new()],
            finals: BTreeSet::new(),
        };
        let (mut section, mut state) = (String::new(), 0);
        for line in reader.split(b'\n') {
            let line = String::from_utf8_lossy(&line?).into_owned();
            if line.starts_with("##") {
                section = line;
            } else if section == "##sigma##" {
                let (number, name) = line.split_once(' ').context("a symbol has no number")?;
                let number: usize = number.parse()?;
                network
                    .names
                    .resize(network.names.len().max(number + 1), String::new());
                network.names[number] = name.to_owned();
            } else if section == "##states##" {
                let numbers = line
                    .split(' ')
                    .map(str::parse)
                    .collect::<Result<Vec<i32>, _>>()?;
                let (source, upper, lower, target, is_final) = match numbers[..] {
                    [-1, ..] => return Ok(network),
                    [source, upper, lower, target, is_final] => {
                        (source, upper, lower, target, is_final)
                    }
                    [source, symbol, target, is_final] => {
                        (source, symbol, symbol, target, is_final)
                    }
                    [upper, lower, target] => (state, upper, lower, target, 0),
                    [symbol, target] => (state, symbol, symbol, target, 0),
                    _ => bail!("malformed line: {line}"),
                };
                state = source;
                network.arcs.resize(
                    network.arcs.len().max(source.max(target) as usize + 1),
                    Vec::new(),
                );
                if target >= 0 {
                    let [upper, lower, target] = [upper, lower, target].map(i32::cast_unsigned);
                    network.arcs[source as usize].push(Arc {
                        upper,
                        lower,
                        target,
                    });
                }
                network
                    .finals
                    .extend((is_final == 1).then_some(source as u32));
            }
        }
        bail!("the file ends early")
    }

    pub fn is_final(&self, state: u32) -> bool {
        self.finals.contains(&state)
    }

    /// A state's labels and targets, in an order that does not depend on symbol numbers.
    pub fn named_arcs(&self, state: u32) -> Vec<([&str; 2], u32)> {
        let arcs = self.arcs[state as usize].iter();
        let name = |symbol: u32| &*self.names[symbol as usize];
        let mut named: Vec<_> = arcs
            .map(|arc| ([name(arc.upper), name(arc.lower)], arc.target))
            .collect();
        named.sort_unstable();
        named
    }

    /// The symbols that matter even if no arc has them: all of them if `?` must leave them out.
    pub fn significant_symbols(&self) -> BTreeSet<&str> {
        let is_open = |symbol| matches!(symbol as usize, UNKNOWN | IDENTITY);
        let mut arcs = self.arcs.iter().flatten();
        let has_unknown = arcs.any(|arc| is_open(arc.upper) || is_open(arc.lower));
        let names = self.names[IDENTITY + 1..].iter().map(String::as_str);
        names.filter(|_| has_unknown).collect()
    }
}
