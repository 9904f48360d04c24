//! Rules that contradict each other: finding them, telling the user, and settling them.
//!
//! Two `=>` halves of one pair each forbid it where only the other allows it. Two `<=` halves of one
//! lexical symbol that share a site leave it no surface there.

use rustc_hash::{FxHashMap, FxHashSet};

use super::Options;
use super::halves::Half;
use super::planner::Planner;
use super::scope::pair_text;
use crate::operation::Operation;
use diagnostics::{Diagnostic, Warning};
use fst::two_level::{BOUNDARY, Overlap, Pair, pair_index};
use fst::{Engine, Network, WORD_EDGE, parallel, sorted_set};
use syntax::twolc::tree::Demand;

/// The places of two halves, the earlier first.
type Rivals = (usize, usize);

/// A site, whose symbols are pairs and the mark. `None` is any other symbol.
type Example = Vec<Option<String>>;

impl Planner<'_, '_> {
    pub fn settle_right_conflicts(
        &mut self,
        halves: &mut [Half],
        options: Options,
    ) -> Result<(), Diagnostic> {
        let mut firsts = FxHashMap::default();
        let mut rivals: Vec<Rivals> = Vec::new();
        for (later, pair) in demanding(halves, Demand::Only) {
            let first = *firsts.entry(pair).or_insert(later);
            rivals.extend((first != later).then_some((first, later)));
        }
        if options.reports(options.resolves_right) {
            let distinct = |&&(first, later): &&(usize, usize)| {
                !options.resolves_right || halves[first].span != halves[later].span
            };
            let reported: Vec<_> = rivals.iter().filter(distinct).copied().collect();
            let one_sided = |engine: &Engine, one: &Network, other: &Network| match engine
                .shortest_string(other, one, Overlap::Unshared)?
            {
                None => engine.shortest_string(one, other, Overlap::Unshared),
                example => Ok(example),
            };
            let mut told = FxHashSet::default();
            for ((first, later), example) in self.examples(halves, &reported, one_sided)? {
                let (first, later) = (&halves[first], &halves[later]);
                if told.insert((first.span.start(), later.span.start())) {
                    self.report_right(first, later, &example, options.resolves_right);
                }
            }
        }
        if options.resolves_right {
            let mut merged: FxHashMap<usize, Vec<_>> = FxHashMap::default();
            for &(first, later) in &rivals {
                merged
                    .entry(first)
                    .or_insert_with(|| vec![halves[first].sites.clone()])
                    .push(halves[later].sites.clone());
                let named = halves[later].named_diacritics.clone();
                halves[first].named_diacritics.extend(named);
                halves[later].is_merged = true;
            }
            for (index, half) in halves.iter_mut().enumerate() {
                if let Some(sites) = merged.remove(&index) {
                    half.sites = self.union(sites, &half.span);
                }
            }
        }
        Ok(())
    }

    pub fn settle_left_conflicts(
        &mut self,
        halves: &mut [Half],
        options: Options,
    ) -> Result<(), Diagnostic> {
        if !options.resolves_left && !options.reports(false) {
            return Ok(());
        }
        let pairs = &self.scope.pairs;
        let mut earlier: FxHashMap<&str, Vec<usize>> = FxHashMap::default();
        let mut rivals = Vec::new();
        for (later, pair) in demanding(halves, Demand::Always) {
            let alike = earlier.entry(&pairs[pair][0]).or_default();
            // Halves of one pair contradict nothing, but HFST narrows them too.
            let counts = |&&first: &&usize| {
                options.resolves_left || halves[first].pair_if(Demand::Always) != Some(pair)
            };
            rivals.extend(alike.iter().filter(counts).map(|&first| (first, later)));
            alike.push(later);
        }
        let mut told = FxHashSet::default();
        for ((first, later), example) in self.examples(halves, &rivals, |engine, one, other| {
            engine.shortest_string(one, other, Overlap::Shared)
        })? {
            let winner = if options.resolves_left {
                self.narrow(halves, first, later)?
            } else {
                None
            };
            let (one, other) = (&halves[first], &halves[later]);
            let differ = one.pair_if(Demand::Always) != other.pair_if(Demand::Always);
            if differ
                && options.reports(winner.is_some())
                && told.insert((one.span.start(), other.span.start()))
            {
                let winner = winner.map(|winner| &halves[winner]);
                self.report_left(one, other, &example, winner, options);
            }
        }
        Ok(())
    }

    /// Takes the sites of the more specific half from the other, and says which has won.
    fn narrow(
        &mut self,
        halves: &mut [Half],
        first: usize,
        later: usize,
    ) -> Result<Option<usize>, Diagnostic> {
        let sites = self.sites_of(halves, &[first, later])?;
        let engine = self.resolver.compiler.engine.clone();
        for (general, specific) in [(first, later), (later, first)] {
            let span = halves[general].span.clone();
            let beyond =
                engine.shortest_string(&sites[&specific], &sites[&general], Overlap::Unshared);
            let beyond = beyond.map_err(|error| Diagnostic::from(&error).at(&span))?;
            if beyond.is_none() {
                let [all, taken] = [general, specific].map(|index| halves[index].sites.clone());
                halves[general].sites = self.subtract(all, taken, &span);
                return Ok(Some(specific));
            }
        }
        Ok(None)
    }

    /// The sites of some halves that lie within a word, by the half.
    fn sites_of(
        &mut self,
        halves: &[Half],
        chosen: &[usize],
    ) -> Result<FxHashMap<usize, Network>, Diagnostic> {
        let within_words = |&index: &usize| {
            let Half { sites, span, .. } = &halves[index];
            let frame = self.sites_in_words(span);
            self.resolver
                .node(Operation::Intersect, vec![sites.clone(), frame], span)
        };
        let values: Vec<_> = chosen.iter().map(within_words).collect();
        let networks = self.resolver.compiler.evaluate(&values)?;
        Ok(chosen.iter().copied().zip(networks).collect())
    }

    /// Those of the `rivals` in whose sites `search` finds an example.
    fn examples(
        &mut self,
        halves: &[Half],
        rivals: &[Rivals],
        search: impl Fn(&Engine, &Network, &Network) -> fst::Result<Option<Example>> + Sync,
    ) -> Result<Vec<(Rivals, Example)>, Diagnostic> {
        let chosen = sorted_set(rivals.iter().flat_map(|&(first, later)| [first, later]));
        let sites = self.sites_of(halves, &chosen)?;
        let engine = &self.resolver.compiler.engine;
        let found: Vec<_> = parallel::map(rivals, |(first, later)| {
            search(engine, &sites[first], &sites[later])
        });
        let mut examples = Vec::new();
        for (&rival, found) in rivals.iter().zip(found) {
            let found =
                found.map_err(|error| Diagnostic::from(&error).at(&halves[rival.1].span))?;
            examples.extend(found.map(|example| (rival, example)));
        }
        Ok(examples)
    }

    fn report(&mut self, report: Diagnostic, first: &Half, later: &Half) {
        let report = report.with_related(&first.span, "the other rule");
        self.resolver.compiler.warnings.push(report.at(&later.span));
    }

    fn report_right(&mut self, first: &Half, later: &Half, example: &Example, is_resolved: bool) {
        let Some(pair) = first.pair_if(Demand::Only) else {
            return;
        };
        let pair = &self.scope.pairs[pair];
        let message = format!(
            "{} and {} both restrict `{}`, and only one allows it in {}",
            first.span.text(),
            later.span.text(),
            pair_text(pair),
            describe(example, pair, &self.scope.pairs)
        );
        let report = match is_resolved {
            true => Diagnostic::note(Warning::ResolvedConflict, message)
                .with_help("it is allowed wherever either rule allows it"),
            false => Diagnostic::warning(Warning::RuleConflict, message)
                .with_help("it is allowed only where both rules allow it"),
        };
        self.report(report, first, later);
    }

    fn report_left(
        &mut self,
        first: &Half,
        later: &Half,
        example: &Example,
        winner: Option<&Half>,
        options: Options,
    ) {
        let [Some(one), Some(other)] = [first, later].map(|half| {
            half.pair_if(Demand::Always)
                .map(|pair| &self.scope.pairs[pair])
        }) else {
            return;
        };
        let message = format!(
            "{} demands `{}` and {} demands `{}` in {}",
            first.span.text(),
            pair_text(one),
            later.span.text(),
            pair_text(other),
            describe(example, one, &self.scope.pairs)
        );
        let report = match winner {
            Some(winner) => Diagnostic::note(Warning::ResolvedConflict, message).with_help(
                format!("{} is the more specific, and wins", winner.span.text()),
            ),
            None if options.resolves_left => Diagnostic::warning(Warning::RuleConflict, message)
                .with_help("neither rule is the more specific, so such a word has no surface form; give one an `except`"),
            None => Diagnostic::warning(Warning::RuleConflict, message)
                .with_help("such a word has no surface form; give one rule an `except`, or let the more specific win with `-R` or `set twolc-resolve-left ON`"),
        };
        self.report(report, first, later);
    }
}

/// The place and the pair of each half that makes this demand of a pair.
fn demanding(halves: &[Half], demand: Demand) -> impl Iterator<Item = (usize, usize)> {
    (0..halves.len()).filter_map(move |index| Some((index, halves[index].pair_if(demand)?)))
}

/// The lexical word of a site with `center` in it, and the site pair by pair.
fn describe(example: &Example, center: &Pair, pairs: &[Pair]) -> String {
    let (mut word, mut site) = (String::new(), Vec::new());
    for name in example {
        let (lexical, text) = match name.as_deref().map(|name| (name, pair_index(name))) {
            Some((WORD_EDGE, _)) => (&*center[0], "_".to_owned()),
            Some((_, Some(pair))) => (&*pairs[pair][0], pair_text(&pairs[pair])),
            _ => ("?", "?".to_owned()),
        };
        word += if lexical == BOUNDARY { "" } else { lexical };
        site.push(text);
    }
    format!("the word `{word}`, at `{}`", site.join(" "))
}
