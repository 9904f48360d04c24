//! Finding the two-level rules that forbid a pair of words.

use super::tracing::{MAX_FORMS_SHOWN, spell};
use crate::near_miss::NO_RESULT;
use crate::stack::TwoLevelParts;
use fst::two_level::BOUNDARY;
use fst::{Engine, Network, Result, Side};
use lookup::{Lookup, Order, Style, View, WordList};

struct Case<'a> {
    engine: &'a Engine,
    rules: Vec<Network>,
    /// The rule that allows every string of the pairs that there are.
    any_pairs: Network,
    lexical: Network,
    surface: Network,
}

/// Lines that say what the rules make of an upper and a lower word.
pub fn explain(
    engine: &Engine,
    parts: &TwoLevelParts,
    upper: &str,
    lower: &str,
) -> Result<Vec<String>> {
    let rules = Vec::from_iter(parts.rules.iter().map(|rule| rule.network.clone()));
    let labels = rules.iter().map(|rule| engine.label_net(rule));
    let any_pairs = engine.extend_alphabet(
        &engine.star(&engine.union(&labels.collect::<Result<Vec<_>>>()?)?)?,
        rules[0].symbols().filter(|&name| name == BOUNDARY),
    )?;
    let topmost = parts.lexicon.as_ref().unwrap_or(&any_pairs);
    let mut lexical = word(engine, topmost, Side::Upper, upper)?;
    let mut lines = Vec::new();
    if let Some(lexicon) = &parts.lexicon {
        let seen = |name: &str| rules[0].has_symbol(name);
        let passing = Engine {
            flag_is_epsilon: true,
            ..engine.clone()
        };
        lexical = engine.project(
            &engine.enforce_flags(&passing.compose(&lexical, lexicon)?, Side::Upper)?,
            Side::Lower,
        )?;
        lexical = engine.substitute_symbols(&lexical, |name| {
            (fst::flags::is_flag(name) && !seen(name)).then(|| vec![""])
        })?;
        if lexical.is_empty() {
            return Ok(vec![format!(
                "lexical  {NO_RESULT}  (the lexicon lacks `{upper}`)"
            )]);
        }
        let forms = words(engine, &lexical, View::Upper, false)?;
        lines.push(format!("lexical  {}", forms.join(", ")));
    }
    let case = Case {
        engine,
        surface: word(engine, &any_pairs, Side::Lower, lower)?,
        rules,
        any_pairs,
        lexical,
    };
    let all: Vec<usize> = (0..case.rules.len()).collect();
    let Some(any_alignment) = case.alignment(&[])? else {
        lines.push("the alphabet has no pairs that join these words".to_owned());
        return Ok(lines);
    };
    if let Some(alignment) = case.alignment(&all)? {
        lines.push(format!("pairs    {alignment}"));
        lines.push("all rules allow this".to_owned());
        return Ok(lines);
    }
    let (culprits, verdict) = case.culprits(&all)?;
    let alignment = case.alignment(&without(&all, &culprits))?;
    lines.push(format!("pairs    {}", alignment.unwrap_or(any_alignment)));
    for rule in culprits {
        lines.push(format!("{verdict} {}", parts.rules[rule].name));
    }
    Ok(lines)
}

fn without(rules: &[usize], left_out: &[usize]) -> Vec<usize> {
    let kept = rules.iter().filter(|rule| !left_out.contains(rule));
    kept.copied().collect()
}

impl Case<'_> {
    /// A string of pairs with the two words as its sides that the `chosen` rules allow.
    fn alignment(&self, chosen: &[usize]) -> Result<Option<String>> {
        let engine = self.engine;
        let mut rules = vec![self.any_pairs.clone()];
        rules.extend(chosen.iter().map(|&rule| self.rules[rule].clone()));
        let allowed = engine.compose_intersect(&self.lexical, &rules)?;
        let best = engine.best_paths(&engine.compose(&allowed, &self.surface)?, 1)?;
        Ok(words(engine, &best, View::Both, true)?.pop())
    }

    /// The rules that each forbid the words, or else a few that do so together.
    fn culprits(&self, all: &[usize]) -> Result<(Vec<usize>, &'static str)> {
        let mut alone = Vec::new();
        for &rule in all {
            alone.extend(self.alignment(&[rule])?.is_none().then_some(rule));
        }
        if !alone.is_empty() {
            return Ok((alone, "forbidden by"));
        }
        let mut needed = all.to_vec();
        for &rule in all {
            let others = without(&needed, &[rule]);
            if self.alignment(&others)?.is_none() {
                needed = others;
            }
        }
        Ok((needed, "forbidden jointly by"))
    }
}

/// The acceptor of a word, split into the symbols on one side of `network`.
fn word(engine: &Engine, network: &Network, side: Side, text: &str) -> Result<Network> {
    let lookup = Lookup::new(engine, network, side, Style::default())?;
    spell(engine, &lookup, text)
}

fn words(engine: &Engine, network: &Network, view: View, print_space: bool) -> Result<Vec<String>> {
    let style = Style {
        print_space,
        obey_flags: false,
        ..Style::default()
    };
    let mut list = WordList::new(engine, network, view, style, Order::Alphabetical)?;
    let words = std::iter::from_fn(|| list.next_word().transpose()).take(MAX_FORMS_SHOWN);
    words
        .map(|word| Ok(word?.0.trim_end().to_owned()))
        .collect()
}
