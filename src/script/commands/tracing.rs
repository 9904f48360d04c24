//! Following a word through a cascade of compositions.
//!
//! The word, as a network, is composed with one stage after another, and the forms that are left
//! are listed each time. Passing networks and not strings keeps the symbols as the stages see them.

use crate::call::{Call, Outcome};
use crate::near_miss::NO_RESULT;
use formats::Stored;
use fst::flags::is_flag;
use fst::{ColdSort, Engine, Network, Side};
use lookup::Lookup;

pub const MAX_FORMS_SHOWN: usize = 8;

pub fn trace(call: &mut Call, input: Side) -> Outcome {
    call.reader.skip_blanks();
    let line = call.reader.line();
    let word = line.text().trim_end();
    if word.is_empty() {
        return Err(call.incomplete());
    }
    let value = call.top_entry()?.value.clone();
    let mut stages = call.session.compiler.stages(&value)?;
    if input == Side::Lower {
        stages.reverse();
    }
    let whole = call.lookup(input)?;
    let (engine, style) = (&call.engine(), call.session.variables.style());

    // After each stage: the word on the `input` side, and its present forms on the other.
    let (mut so_far, mut passages) = (spell(engine, &whole, word)?, Vec::new());
    for stage in &stages {
        so_far = pass(engine, &so_far, &stage.network, input)?;
        passages.push(so_far.clone());
    }
    if input == Side::Lower && !whole.apply(word).words.is_empty() {
        keep_survivors(engine, &mut passages, &stages)?;
    }

    let mut rows = vec![(String::new(), word.to_owned())];
    let mut forms = vec![word.to_owned()];
    for (stage, passage) in stages.iter().zip(&passages) {
        let lookup = Lookup::new(engine, passage, input, style)?;
        let before = std::mem::replace(&mut forms, sorted_results(&lookup, word));
        let shown = if forms == before {
            "(unchanged)".to_owned()
        } else {
            show(&forms)
        };
        let name = Some(&*stage.name).filter(|name| !name.is_empty());
        rows.push((name.unwrap_or("network").to_owned(), shown));
        if forms.is_empty() {
            break;
        }
    }
    // Flags that a later stage brings in can block a context that the trace saw matched.
    let results = sorted_results(&whole, word);
    if results != forms && forms.len() <= MAX_FORMS_SHOWN {
        rows.push(("(all together)".to_owned(), show(&results)));
    }
    let widths = rows.iter().map(|(name, _)| name.chars().count());
    let width = widths.max().unwrap_or(0);
    let lines = rows
        .iter()
        .map(|(name, forms)| format!("{name:width$}  {forms}"));
    call.emit_lines(lines)
}

/// The acceptor of a word, split into the symbols that `lookup` reads.
pub fn spell(engine: &Engine, lookup: &Lookup, word: &str) -> fst::Result<Network> {
    let symbols = lookup.split(word).into_iter().map(Network::symbol);
    engine.concatenate(&Vec::from_iter(symbols))
}

/// On the way up, a rule offers every form that it could have come from. This leaves those that
/// the stages above it accept.
fn keep_survivors(engine: &Engine, passages: &mut [Network], stages: &[Stored]) -> fst::Result<()> {
    for index in (1..passages.len()).rev() {
        let (above, stage) = (&passages[index], &stages[index].network);
        let survivors = with_flags_of(engine, &engine.project(above, Side::Upper)?, stage)?;
        let sources = engine.project(&engine.compose(&survivors, stage)?, Side::Lower)?;
        let below = &mut passages[index - 1];
        *below = engine.compose(&with_flags_of(engine, &sources, below)?, below)?;
    }
    Ok(())
}

/// The words of `language` without their own flags, and with those of `other` anywhere.
fn with_flags_of(engine: &Engine, language: &Network, other: &Network) -> fst::Result<Network> {
    let flags = other.symbols().filter(|symbol| is_flag(symbol));
    let flags: Vec<Network> = flags.map(Network::symbol).collect();
    engine.ignore(&engine.drop_flags(language)?, &engine.union(&flags)?)
}

/// Takes a word through one more stage, which it enters at the `input` side.
fn pass(engine: &Engine, so_far: &Network, stage: &Network, input: Side) -> fst::Result<Network> {
    let new_flags: Vec<Network> = (stage.symbols())
        .filter(|&symbol| is_flag(symbol) && !so_far.has_symbol(symbol))
        .map(Network::symbol)
        .collect();
    // No word spells out the flags that a stage reads.
    let padded = engine.ignore(so_far, &engine.union(&new_flags)?)?;
    match input {
        Side::Upper => engine.compose(&padded, stage),
        Side::Lower => engine.compose(stage, &padded),
    }
}

fn sorted_results(lookup: &Lookup, word: &str) -> Vec<String> {
    let mut results = lookup.apply(word).words;
    results.cold_sort();
    results
}

fn show(forms: &[String]) -> String {
    let shown = forms.iter().take(MAX_FORMS_SHOWN);
    let shown: Vec<&str> = shown
        .map(|form| if form.is_empty() { "\"\"" } else { form })
        .collect();
    match forms.len() - shown.len() {
        _ if forms.is_empty() => format!("{NO_RESULT}  (lost here)"),
        0 => shown.join(", "),
        more => format!("{} and {more} more", shown.join(", ")),
    }
}
