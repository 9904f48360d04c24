//! The weighted networks that are composed and minimised.

use std::collections::{BTreeMap, HashMap};
use std::path::Path;
use std::process::Command;

use anyhow::{Context, Result};
use fastrand::Rng;
use retra::{Builder, Label, Session, Side, Transducer, Weight};

use crate::tools::{Bench, run};

const ACCEPTOR_STATES: usize = 100;
const CONSTRAINTS: usize = 8;
const RULES: &str = "[a (->) e::1.2345 || _ n] .o. [s (->) z::0.54321 || [a|e|i|o|u] _] .o. [e (->) 0::2.101 || _ .#.]";

/// One operand is minimised. Two are composed, and then perhaps minimised.
pub struct Job {
    pub name: &'static str,
    pub operands: Vec<Transducer>,
    pub minimizes: bool,
}

pub fn jobs(bench: &Bench, corpus: &Path, errors: &Path, lexicon: &Path) -> Result<Vec<Job>> {
    let rng = &mut Rng::with_seed(1);
    let (first, second) = (complete_acceptor(rng)?, complete_acceptor(rng)?);
    let trie = trie(&std::fs::read_to_string(corpus)?)?;
    let (words, rules) = (trie.minimize()?, Transducer::compile(RULES)?);
    let (errors, lexicon) = (
        Transducer::load(errors)?.remove(0),
        Transducer::load(lexicon)?.remove(0),
    );
    let hmm = hmm(bench, corpus)?;
    let constraints = constraints(&hmm, rng)?;
    let job = |name, operands: &[&Transducer], minimizes| {
        Ok(Job {
            name,
            operands: closed(operands)?,
            minimizes,
        })
    };
    [
        job("acceptors", &[&first, &second], false),
        job("acceptors-minimised", &[&first, &second], true),
        job("trie-minimised", &[&trie], true),
        job("words-rules-minimised", &[&words, &rules], true),
        job("words-acceptor-minimised", &[&words, &first], true),
        job("errors-lexicon", &[&errors, &lexicon], false),
        job("hmm-constraints-minimised", &[&hmm, &constraints], true),
    ]
    .into_iter()
    .collect()
}

/// Over the symbols that any of them names, since OpenFst has no `?`.
fn closed(operands: &[&Transducer]) -> Result<Vec<Transducer>> {
    let symbols = operands.iter().flat_map(|operand| operand.symbols());
    let strings =
        Transducer::union_all(&Vec::from_iter(symbols.map(Transducer::symbol)))?.star()?;
    let strings = strings.with_cheap_operations();
    let close = |operand: &&Transducer| Ok(strings.compose(operand)?.compose(&strings)?);
    operands.iter().map(close).collect()
}

fn complete_acceptor(rng: &mut Rng) -> Result<Transducer> {
    let mut builder = Builder::new();
    (1..ACCEPTOR_STATES).for_each(|_| _ = builder.add_state());
    for state in 0..ACCEPTOR_STATES {
        for letter in ('a'..='z').map(String::from) {
            let (label, target) = (Label::pair(&letter, &letter), rng.usize(..ACCEPTOR_STATES));
            builder.add_weighted_arc(state, label, target, Weight::new(5.0 * rng.f64())?)?;
        }
        builder.set_final_weight(state, Weight::new(5.0 * rng.f64())?)?;
    }
    Ok(builder.finish()?)
}

/// The words of a corpus, each with the negative logarithm of its share. It is not minimal.
fn trie(corpus: &str) -> Result<Transducer> {
    let mut counts = BTreeMap::new();
    for (word, _) in corpus.lines().filter_map(|line| line.split_once('\t')) {
        *counts.entry(word).or_insert(0.0) += 1.0;
    }
    let (total, mut states, mut text) =
        (counts.values().sum::<f64>(), HashMap::new(), String::new());
    for (word, count) in counts {
        let mut state = 0;
        for letter in word.chars() {
            let (source, fresh) = (state, states.len() + 1);
            state = *states.entry((source, letter)).or_insert(fresh);
            if state == fresh {
                text += &format!("{source}\t{state}\t{letter}\t{letter}\n");
            }
        }
        text += &format!("{state}\t{:.6}\n", -f64::ln(count / total));
    }
    Ok(Session::new().read_networks(text.into_bytes())?.remove(0))
}

fn hmm(bench: &Bench, corpus: &Path) -> Result<Transducer> {
    let model = bench.scratch.join("model");
    run(Command::new(&bench.retra)
        .arg("train")
        .arg(corpus)
        .arg("-o")
        .arg(&model))?;
    let mut session = Session::new();
    session.run("hmm", &format!("load hmm {}\nregex HMM ;", model.display()))?;
    session.top()?.context("there is no HMM")
}

/// Each forbids one tag within two words after another.
fn constraints(hmm: &Transducer, rng: &mut Rng) -> Result<Transducer> {
    let tags = hmm.project(Side::Lower)?;
    let tags = Vec::from_iter(tags.symbols().map(Transducer::symbol));
    let gap = Transducer::any_symbol().optional()?;
    let mut allowed = Transducer::any_symbol().star()?;
    for _ in 0..CONSTRAINTS {
        let [one, other] = [(); 2].map(|()| tags[rng.usize(..tags.len())].clone());
        allowed = allowed
            .subtract(&Transducer::concatenate_all(&[one, gap.clone(), other])?.contains()?)?;
    }
    Ok(allowed)
}
