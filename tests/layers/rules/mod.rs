//! The rule compiler against an interpreter of the published definitions, on seeded random rules.
//!
//! The long run: `cargo test --release --test layers -- --ignored --nocapture`.

mod interpreter;
mod language;
mod mapping;
mod random;
mod restriction;
mod rule;
mod two_level;

use std::collections::BTreeSet;
use std::ops::Range;

use rayon::prelude::*;
use retra::Transducer;

use language::{UNIVERSE, joined};
use random::Random;
use rule::{Rule, Side};

const WORDS_FOR_A_RULE: usize = 8;
const LONGEST_INPUT: usize = 5;
/// Where a rule has endless outputs, those that are at most this much longer than the input count.
const LONGEST_GROWTH: usize = 1;

/// What a run compared.
#[derive(Clone, Copy, Debug, Default)]
struct Tally {
    words: usize,
    /// The words that the rule did not simply copy.
    changed: usize,
}

impl Tally {
    fn plus(self, other: Tally) -> Tally {
        Tally {
            words: self.words + other.words,
            changed: self.changed + other.changed,
        }
    }
}

fn compile(expression: &str) -> Transducer {
    Transducer::compile(expression).unwrap_or_else(|error| panic!("{expression}\n{error}"))
}

fn compiled_outputs(network: &Transducer, input: Side, word: &str) -> Option<BTreeSet<String>> {
    let outputs = match input {
        Side::Upper => network.apply_down(word),
        Side::Lower => network.apply_up(word),
    };
    let outputs = outputs.unwrap();
    outputs
        .complete
        .then(|| outputs.words.into_iter().collect())
}

/// The rule with its outputs held to `longest` symbols of the universe.
fn bounded(rule: &Rule, input: Side, longest: usize) -> String {
    let outputs = format!("[{}]^<{}", joined(&UNIVERSE, " | "), longest + 1);
    match input {
        Side::Upper => format!("[{rule}] .o. {outputs}"),
        Side::Lower => format!("{outputs} .o. [{rule}]"),
    }
}

fn check_replacement(random: &mut Random) -> Tally {
    let (rule, input) = random.rule();
    let (longest_input, longest_output) = match rule.has_finite_outputs(input) {
        true => (LONGEST_INPUT, None),
        false => (3, Some(3 + LONGEST_GROWTH)),
    };
    let expression = longest_output.map_or(rule.to_string(), |most| bounded(&rule, input, most));
    let network = compile(&expression);
    let mut tally = Tally::default();
    for _ in 0..WORDS_FOR_A_RULE {
        let word = random.word(longest_input);
        let Some(expected) = rule.outputs(input, &word, longest_output) else {
            continue;
        };
        let found = compiled_outputs(&network, input, &word);
        assert_eq!(
            found.as_ref(),
            Some(&expected),
            "{expression} on {input:?} `{word}`"
        );
        tally.words += 1;
        tally.changed += usize::from(expected != BTreeSet::from([word]));
    }
    tally
}

fn check_restriction(random: &mut Random) -> Tally {
    let restriction = random.restriction();
    let network = compile(&restriction.to_string());
    let mut tally = Tally::default();
    for _ in 0..WORDS_FOR_A_RULE {
        let word = random.word(LONGEST_INPUT + 1);
        let is_accepted = !network.apply_down(&word).unwrap().words.is_empty();
        assert_eq!(
            is_accepted,
            restriction.accepts(&word),
            "{restriction} on `{word}`"
        );
        tally.words += 1;
        tally.changed += usize::from(!is_accepted);
    }
    tally
}

fn check_rules(seeds: Range<u64>) {
    let count = (seeds.end - seeds.start) as usize;
    let check = |seed| {
        let mut random = Random::new(seed);
        match random.percent(10) {
            true => check_restriction(&mut random),
            false => check_replacement(&mut random),
        }
    };
    let tally = seeds
        .into_par_iter()
        .map(check)
        .reduce(Tally::default, Tally::plus);
    println!("{count} rules: {tally:?}");
    // A run that skips most words, or whose rules never apply, would prove nothing.
    assert!(tally.words * 10 > count * WORDS_FOR_A_RULE * 8, "{tally:?}");
    assert!(tally.changed * 3 > tally.words, "{tally:?}");
}

#[test]
fn random_rules_do_what_the_definitions_say() {
    check_rules(0..600);
}

#[test]
fn a_dotted_rule_counts_the_positions_of_its_own_side() {
    let network = compile("[..] -> x ,, a (<-) 0");
    assert_eq!(network.apply_down("a").unwrap().words, ["xax", "xx"]);
}

#[test]
#[ignore = "takes minutes"]
fn a_hundred_thousand_random_rules_do_what_the_definitions_say() {
    check_rules(600..100_600);
}
