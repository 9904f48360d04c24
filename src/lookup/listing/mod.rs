//! The words of a network.

mod extremes;
mod random;

use std::ops::{ControlFlow, Range};

use rustc_hash::{FxHashMap, FxHashSet};

pub use extremes::{Extreme, longest_string, shortest_string};
pub use random::random_words;

use super::distinct_texts::{DistinctTexts, Walk};
use super::ranked_texts::RankedTexts;
use super::results::SAMPLE_OF_INFINITE;
use super::text_graph::TextGraph;
use super::{Cut, Style};
use fst::weights::Ranking;
use fst::{Engine, Label, Network, PlainNetwork, Result, Side, Weight};

/// Bytes that UTF-8 never uses. They end the two halves of an arc in the text of a path.
const END_OF_UPPER: u8 = 0xfe;
const END_OF_LOWER: u8 = 0xff;

/// What is written for a path.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum View {
    /// Arc by arc, with `a:b` where the sides differ.
    Both,
    /// The upper side.
    Upper,
    /// The lower side.
    Lower,
    /// The upper side, a tab and the lower side.
    Pairs,
}

impl View {
    /// The side whose flags are obeyed.
    fn flag_side(self) -> Side {
        if self == View::Lower {
            Side::Lower
        } else {
            Side::Upper
        }
    }

    /// What an arc adds to the text of a path.
    fn arc_text(self, network: &PlainNetwork, label: Label, style: Style) -> Vec<u8> {
        let spaced = |text| style.spaced(text).into_owned().into_bytes();
        let side = |side| spaced(style.symbol(network, label.side(side)));
        match self {
            View::Both => spaced(style.pair(network, label)),
            View::Upper => side(Side::Upper),
            View::Lower => side(Side::Lower),
            View::Pairs => halves(&side(Side::Upper), &side(Side::Lower)),
        }
    }

    /// Turns the text of a path into the word that is shown.
    fn word(self, path: &[u8]) -> String {
        match self {
            View::Pairs => sides(path).join("\t"),
            _ => String::from_utf8_lossy(path).into_owned(),
        }
    }
}

fn halves(upper: &[u8], lower: &[u8]) -> Vec<u8> {
    match upper.is_empty() && lower.is_empty() {
        true => Vec::new(),
        false => [upper, &[END_OF_UPPER], lower, &[END_OF_LOWER]].concat(),
    }
}

/// Sorts the [`halves`] of a path into its two sides.
fn sides(path: &[u8]) -> [String; 2] {
    let mut sides = [String::new(), String::new()];
    for (index, half) in path.split(|&byte| byte >= END_OF_UPPER).enumerate() {
        sides[index % 2] += &String::from_utf8_lossy(half);
    }
    sides
}

/// In which order words are listed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Order {
    /// A finite set in byte order, and an infinite one shortest first. All weights count as 0.
    Alphabetical,
    /// The lightest first, and of those the shortest; the other way round if a cycle has a negative weight.
    Weight,
}

/// The distinct words of a network, one by one.
pub struct WordList {
    ranking: Option<RankedTexts>,
    /// The text of the path that came last.
    path: Vec<u8>,
    engine: Engine,
    view: View,
    texts: DistinctTexts,
    walk: Walk,
    /// The words so far, if two paths can give the same.
    seen: Option<FxHashSet<String>>,
    /// The bytes of the paths that did.
    repeats: usize,
}

impl WordList {
    pub fn new(
        engine: &Engine,
        network: &Network,
        view: View,
        style: Style,
        order: Order,
    ) -> Result<WordList> {
        let network = &if order == Order::Weight {
            network.clone()
        } else {
            engine.unweighted_in_its_shape(network)?
        };
        let network = match style.obey_flags {
            true => engine.expand(&engine.enforce_flags(network, view.flag_side())?)?,
            false => engine.expand(network)?,
        };
        let texts = distinct_texts(&network, |label| view.arc_text(&network, label, style));
        // Paths that align the same two strings differently are one pair. That needs an epsilon or a
        // symbol of several characters on one side, which an acceptor cannot have.
        let may_repeat = view == View::Pairs && !network.is_acceptor();
        Ok(WordList {
            ranking: network
                .has_weights()
                .then(|| texts.ranking(engine, Ranking::or_by_length))
                .transpose()?,
            path: Vec::new(),
            engine: engine.clone(),
            view,
            walk: Walk::new(&texts, usize::MAX),
            texts,
            seen: may_repeat.then(FxHashSet::default),
            repeats: 0,
        })
    }

    pub fn is_infinite(&self) -> bool {
        self.texts.is_infinite()
    }

    /// The upper and the lower word, in the view of pairs.
    pub fn next_pair(&mut self) -> Result<Option<([String; 2], Weight)>> {
        Ok(self
            .next_word()?
            .map(|(_, weight)| (sides(&self.path), weight)))
    }

    pub fn next_word(&mut self) -> Result<Option<(String, Weight)>> {
        while let Some(weight) = self.next_path()? {
            let word = self.view.word(&self.path);
            self.engine
                .check(self.seen.as_ref().map_or(0, FxHashSet::len) + self.repeats)?;
            if self
                .seen
                .as_mut()
                .is_none_or(|seen| seen.insert(word.clone()))
            {
                return Ok(Some((word, weight)));
            }
            self.repeats += self.path.len();
        }
        Ok(None)
    }

    fn next_path(&mut self) -> Result<Option<Weight>> {
        let Some(ranking) = &mut self.ranking else {
            let path = self.walk.next(&self.texts).continue_value().flatten();
            return Ok(path
                .map(|path| path.clone_into(&mut self.path))
                .map(|()| Weight::ZERO));
        };
        let Some((path, weight)) = ranking.next_text()? else {
            return Ok(None);
        };
        self.path = path;
        Ok(Some(weight))
    }
}

/// Calls `each` with the distinct words of a network, until it breaks or `limit` is reached.
///
/// A finite set is listed in full. Of an infinite one the shortest come first, and `limit` has a
/// default.
pub fn list_words(
    mut words: WordList,
    limit: Option<usize>,
    each: &mut dyn FnMut(&str, Weight) -> ControlFlow<()>,
) -> Result<Option<Cut>> {
    let infinite = words.is_infinite();
    let limit = limit.or(infinite.then_some(SAMPLE_OF_INFINITE));
    let mut shown = 0;
    while let Some((word, weight)) = words.next_word()? {
        if Some(shown) == limit {
            return Ok(Some(if infinite {
                Cut::Infinite { shown }
            } else {
                Cut::Limit { shown }
            }));
        }
        shown += 1;
        if each(&word, weight).is_break() {
            break;
        }
    }
    Ok(None)
}

/// The two sides of every path, each arc written by `write_arc`. `None` if there are infinitely many.
pub fn list_paths(
    network: &PlainNetwork,
    write_arc: &dyn Fn(Label) -> [String; 2],
) -> Option<impl Iterator<Item = [String; 2]> + use<>> {
    let texts = distinct_texts(network, |label| {
        let [upper, lower] = write_arc(label);
        halves(upper.as_bytes(), lower.as_bytes())
    });
    if texts.is_infinite() {
        return None;
    }
    let mut walk = Walk::new(&texts, usize::MAX);
    let next = move || walk.next(&texts).continue_value()?.map(sides);
    Some(std::iter::from_fn(next))
}

/// The reachable part of a network, with a text for each label.
fn distinct_texts(network: &PlainNetwork, text_of: impl Fn(Label) -> Vec<u8>) -> DistinctTexts {
    let mut graph = TextGraph::default();
    let mut texts: FxHashMap<Label, Range<u32>> = FxHashMap::default();
    let mut node_of = vec![None; network.state_count()];
    node_of[0] = Some(0);
    let (mut states, mut done) = (vec![0], 0);
    while let Some(&state) = states.get(done) {
        for (arc, weight) in network.weighted_arcs(state) {
            let text = texts
                .entry(arc.label)
                .or_insert_with(|| graph.add_text(&text_of(arc.label)));
            let target = *node_of[arc.target as usize].get_or_insert_with(|| {
                states.push(arc.target);
                states.len() as u32 - 1
            });
            graph.add_edge(text.clone(), target, weight);
        }
        graph.end_node(network.final_weight(state));
        done += 1;
    }
    DistinctTexts::new(graph)
}

/// The minimal acceptor of what lookup accepts on one side.
pub(super) fn side_language(
    engine: &Engine,
    network: &Network,
    side: Side,
    style: Style,
) -> Result<PlainNetwork> {
    let mut language = engine.project(&engine.as_built().unweighted(network)?, side)?;
    if style.obey_flags {
        language = match style.show_flags {
            true => engine.minimize(&engine.enforce_flags(&language, side)?)?,
            false => engine.obey_flags(&language)?,
        };
    }
    engine.expand(&language)
}

/// For each state, the fewest arcs to a final state; `u32::MAX` if there is no way.
pub(super) fn steps_to_final(network: &PlainNetwork) -> Vec<u32> {
    let incoming = network.graph().incoming();
    let mut steps = vec![u32::MAX; network.state_count()];
    let mut queue: Vec<_> = network
        .states()
        .filter(|&state| network.is_final(state))
        .collect();
    queue.iter().for_each(|&state| steps[state as usize] = 0);
    let mut done = 0;
    while let Some(&state) = queue.get(done) {
        for source in incoming.arcs(state).iter().map(|arc| arc.target) {
            if steps[source as usize] == u32::MAX {
                steps[source as usize] = steps[state as usize] + 1;
                queue.push(source);
            }
        }
        done += 1;
    }
    steps
}
