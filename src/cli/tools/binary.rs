//! The tools that take two networks.

use anyhow::{Result, bail};

use super::Tool;
use super::call::{Call, expect_short_run, format_after};
use super::options::{FIRST, FLAG_IS_EPSILON, OUTPUT, Opt, SECOND, XEROX_COMPOSITION};
use retra::{FlagMatching, Transducer};

const OPERANDS: &[Opt] = &[FIRST, SECOND, OUTPUT];

pub const TOOLS: &[Tool] = &[
    Tool {
        names: &["disjunct", "union"],
        about: "Form the union",
        options: OPERANDS,
        run: |call| combine(call, &Transducer::union),
    },
    Tool {
        names: &["conjunct", "intersect"],
        about: "Intersect",
        options: OPERANDS,
        run: |call| combine(call, &Transducer::intersect),
    },
    Tool {
        names: &["concatenate"],
        about: "Concatenate",
        options: OPERANDS,
        run: |call| combine(call, &Transducer::concatenate),
    },
    Tool {
        names: &["subtract"],
        about: "Keep the paths of the first that the second lacks",
        options: OPERANDS,
        run: |call| combine(call, &Transducer::subtract),
    },
    Tool {
        names: &["compose"],
        about: "Compose",
        options: &[
            FIRST,
            SECOND,
            OUTPUT,
            XEROX_COMPOSITION,
            FLAG_IS_EPSILON,
            "-F --harmonize-flags: Let the flag diacritics of each pass through the other",
        ],
        run: compose,
    },
    Tool {
        names: &["compose-intersect"],
        about: "Compose a lexicon with the intersection of rules",
        options: &[
            FIRST,
            SECOND,
            OUTPUT,
            "-I --invert: Put the rules on the upper side",
            "-e --encode-weights: Leave weights where they are when minimising",
            "-f --fast: Be fast, as it always is",
            "-a --harmonize: Let `?` match the other operand's symbols, as it always does",
        ],
        run: compose_intersect,
    },
];

/// The networks of the two operands.
pub fn operands(call: &Call) -> Result<(Vec<Transducer>, Vec<Transducer>)> {
    let [first, second] = call.places(["input1", "input2"])?;
    if first.or(second).is_none() {
        bail!("at least one of the two operands must be a file");
    }
    let (firsts, seconds) = rayon::join(|| call.networks_at(first), || call.networks_at(second));
    Ok((firsts?, seconds?))
}

/// The networks of two archives in turn. One that is alone goes with each of the others.
pub fn in_turn<'a>(
    firsts: &'a [Transducer],
    seconds: &'a [Transducer],
) -> Result<impl Iterator<Item = (&'a Transducer, &'a Transducer)>> {
    let (first, second) = (firsts.len(), seconds.len());
    if first != second && first.min(second) != 1 {
        bail!("the first operand holds {first} networks, and the second {second}");
    }
    let pairs = firsts.iter().cycle().zip(seconds.iter().cycle());
    Ok(pairs.take(first.max(second)))
}

fn combine(
    call: &Call,
    operation: &dyn Fn(&Transducer, &Transducer) -> retra::Result<Transducer>,
) -> Result<()> {
    expect_short_run();
    let (firsts, seconds) = operands(call)?;
    let results = in_turn(&firsts, &seconds)?.map(|(first, second)| {
        Ok(call.named(operation(first, second)?, &[first.name(), second.name()]))
    });
    let results = results.collect::<Result<_>>()?;
    call.write(results, format_after(&[&firsts[0], &seconds[0]]))
}

fn compose(call: &Call) -> Result<()> {
    let flags = match call.flag_settings()? {
        _ if call.has("harmonize-flags") => FlagMatching::Apart,
        (true, _) => FlagMatching::AsEpsilon,
        (_, true) => FlagMatching::AsSymbols,
        _ => FlagMatching::Exactly,
    };
    combine(call, &|first, second| first.compose_with(second, flags))
}

fn compose_intersect(call: &Call) -> Result<()> {
    let (lexicons, rules) = operands(call)?;
    let operation = if call.has("invert") {
        Transducer::compose_intersect_above
    } else {
        Transducer::compose_intersect
    };
    let results = lexicons
        .iter()
        .map(|lexicon| Ok(call.named(operation(lexicon, &rules)?, &[lexicon.name()])));
    let results = results.collect::<Result<_>>()?;
    call.write(results, format_after(&[&lexicons[0], &rules[0]]))
}
