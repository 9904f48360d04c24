//! Finding the two-level rules that forbid a pair of words.

use crate::near_miss::NO_RESULT;
use crate::stack::TwoLevelParts;
use fst::two_level::BOUNDARY;
use fst::{Engine, Network, Result, Side};
use lookup::{Lookup, Order, Style, View, WordList};

const MAX_FORMS_SHOWN: usize = 8;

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
    let rules: Vec<Network> = parts
        .rules
        .iter()
        .map(|rule| rule.network.clone())
        .collect();
    let labels: Vec<Network> = rules
        .iter()
        .map(|rule| engine.label_net(rule))
        .collect::<Result<_>>()?;
    let any_pairs = engine.extend_alphabet(
        &engine.star(&engine.union(&labels)?)?,
        rules[0].symbols().filter(|&name| name == BOUNDARY),
    )?;
    let (mut lines, mut lexical) = (
        Vec::new(),
        word(
            engine,
            parts.lexicon.as_ref().unwrap_or(&any_pairs),
            Side::Upper,
            upper,
        )?,
    );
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
        lines.push(format!(
            "lexical  {}",
            words(engine, &lexical, View::Upper, false)?.join(", ")
        ));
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
        lines.extend([
            format!("pairs    {alignment}"),
            "all rules allow this".to_owned(),
        ]);
        return Ok(lines);
    }
    let (culprits, verdict) = case.culprits(&all)?;
    let innocent: Vec<usize> = all
        .into_iter()
        .filter(|rule| !culprits.contains(rule))
        .collect();
    lines.push(format!(
        "pairs    {}",
        case.alignment(&innocent)?.unwrap_or(any_alignment)
    ));
    lines.extend(
        culprits
            .into_iter()
            .map(|rule| format!("{verdict} {}", parts.rules[rule].name)),
    );
    Ok(lines)
}

impl Case<'_> {
    /// A string of pairs with the two words as its sides that the `chosen` rules allow.
    fn alignment(&self, chosen: &[usize]) -> Result<Option<String>> {
        let rules: Vec<Network> = [&self.any_pairs]
            .into_iter()
            .chain(chosen.iter().map(|&rule| &self.rules[rule]))
            .cloned()
            .collect();
        let paths = self.engine.compose(
            &self.engine.compose_intersect(&self.lexical, &rules)?,
            &self.surface,
        )?;
        Ok(words(
            self.engine,
            &self.engine.best_paths(&paths, 1)?,
            View::Both,
            true,
        )?
        .pop())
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
        for rule in all {
            let others: Vec<usize> = needed
                .iter()
                .copied()
                .filter(|other| other != rule)
                .collect();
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
    engine.concatenate(
        &lookup
            .split(text)
            .into_iter()
            .map(Network::symbol)
            .collect::<Vec<_>>(),
    )
}

fn words(engine: &Engine, network: &Network, view: View, print_space: bool) -> Result<Vec<String>> {
    let mut list = WordList::new(
        engine,
        network,
        view,
        Style {
            print_space,
            obey_flags: false,
            ..Style::default()
        },
        Order::Alphabetical,
    )?;
    let words = std::iter::from_fn(|| list.next_word().transpose()).take(MAX_FORMS_SHOWN);
    words
        .map(|word| Ok(word?.0.trim_end().to_owned()))
        .collect()
}
