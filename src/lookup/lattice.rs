//! The careful search, for words with very many paths or infinitely many.
//!
//! It finds the *places*, pairs of a state and a position, that the word reaches when flags are
//! ignored, and what the flags ahead of each ask. Then it builds the graph of all places with feature
//! values that may pass, each once, and lists the distinct texts of its paths. The cost is that of
//! the graph and of the results, however many paths lead nowhere or spell the same.

use std::ops::ControlFlow;

use rustc_hash::FxHashMap;

use super::distinct_texts::{DistinctTexts, Walk};
use super::results::{Cut, Results, SAMPLE_OF_INFINITE, Selection};
use super::table::{self, Cell, State, Table};
use super::text_graph::TextGraph;
use super::tokenizer::Token;
use fst::flags::{FlagLookahead, Operation, Value};
use fst::weights::Ranking;
use fst::{Engine, Error, Free, Label, Sequences, Symbol, Weight};

/// The limits on the graph and on the walk through it: some hundred megabytes, and a second or two.
const MAX_SIZE: usize = 4_000_000;
const MAX_EFFORT: usize = 20_000_000;

/// Adds the results of a word, and says why if they are not all.
pub fn search(
    table: &Table,
    word: &str,
    tokens: &[Token],
    selection: Selection,
    results: &mut Results,
) -> Option<Cut> {
    let Some(graph) = build(table, word, tokens) else {
        return Some(Cut::Abandoned);
    };
    let texts = DistinctTexts::new(graph);
    if table.has_weights() || selection.is_some() {
        return rank(&texts, selection, results).unwrap_or_else(|error| {
            Some(match error {
                Error::NegativeCycle(cycle) => Cut::NegativeCycle {
                    weight: cycle.weight,
                },
                Error::WeightOverflow => Cut::Overflow,
                _ => Cut::Abandoned,
            })
        });
    }
    let mut walk = Walk::new(&texts, MAX_EFFORT);
    while let ControlFlow::Continue(text) = walk.next(&texts) {
        let (text, shown) = (text?, results.len());
        if texts.is_infinite() && shown >= SAMPLE_OF_INFINITE {
            return Some(Cut::Infinite { shown });
        } else if results.is_full() {
            return Some(Cut::Limit { shown });
        }
        results.insert(text, Weight::ZERO);
    }
    Some(Cut::Abandoned)
}

/// Adds the results that are wanted, lightest first.
fn rank(
    texts: &DistinctTexts,
    selection: Selection,
    results: &mut Results,
) -> fst::Result<Option<Cut>> {
    let engine = Engine {
        size_budget: 2 * MAX_EFFORT,
        ..Engine::default()
    };
    let mut ranking = texts.ranking(&engine, Ranking::new)?;
    let (mut rank, mut least) = (0, None);
    while selection.admits(rank, Weight::ZERO)
        && let Some((text, weight)) = ranking.next_text()?
    {
        let shown = results.len();
        if !selection.admits(rank, weight - *least.get_or_insert(weight)) {
            break;
        } else if texts.is_infinite() && selection.best.is_none() && rank >= sample_size(selection)
        {
            return Ok(Some(Cut::Infinite { shown }));
        } else if results.is_full() {
            return Ok(Some(Cut::Limit { shown }));
        }
        results.insert(&text, weight);
        rank += 1;
    }
    Ok(None)
}

/// A beam mostly holds finitely many of infinitely many results, so it is followed much further.
fn sample_size(selection: Selection) -> usize {
    SAMPLE_OF_INFINITE * if selection.beam.is_some() { 100 } else { 1 }
}

/// An arc of the table between two places.
struct Move<'t> {
    source: u32,
    arc: &'t Cell,
    /// 0, or one more than the number of its flag in the table.
    flag: usize,
    target: u32,
}

/// The places that a word reaches, and the moves between them in the order of their sources.
struct Places<'t> {
    /// Each is a state and a position.
    places: Vec<(u32, usize)>,
    finals: Vec<bool>,
    moves: Vec<Move<'t>>,
}

impl<'t> Places<'t> {
    fn of(table: &'t Table, tokens: &[Token]) -> Option<Places<'t>> {
        let mut needs = Vec::new();
        table::needs(tokens, &table.groups, &mut needs);
        let mut numbers = FxHashMap::from_iter([((0, 0), 0)]);
        let (mut places, mut finals, mut moves) = (vec![(0, 0)], Vec::new(), Vec::new());
        while let Some(&(state, position)) = places.get(finals.len()) {
            let state = State::at(&table.cells, state)?;
            let free = state.free.iter().map(|arc| (arc, position, arc.key()));
            let reading = tokens
                .get(position)?
                .symbols()
                .flat_map(|symbol| state.reading(symbol))
                .map(|arc| (arc, position + 1, 0));
            for (arc, position, flag) in free
                .chain(reading)
                .filter(|(arc, at, _)| arc.admits(needs[*at]))
            {
                // The table may be that of a damaged file.
                if flag > table.flags.len().min(Symbol::MOST_NAMED) {
                    return None;
                }
                let target = *numbers
                    .entry((arc.target, position))
                    .or_insert_with_key(|&place| {
                        places.push(place);
                        places.len() as u32 - 1
                    });
                moves.push(Move {
                    source: finals.len() as u32,
                    arc,
                    flag,
                    target,
                });
            }
            finals.push(state.is_final && position + 1 == tokens.len());
            if places.len() + moves.len() > MAX_SIZE {
                return None;
            }
        }
        Some(Places {
            places,
            finals,
            moves,
        })
    }

    fn moves_from(&self, place: u32) -> impl Iterator<Item = &Move<'t>> {
        let first = self.moves.partition_point(|next| next.source < place);
        self.moves[first..]
            .iter()
            .take_while(move |next| next.source == place)
    }
}

fn operation(table: &Table, flag: usize) -> Option<Operation> {
    Some(table.flags[flag.checked_sub(1)?])
}

/// `None` if it would take too much memory.
fn look_ahead(table: &Table, places: &Places) -> Option<FlagLookahead> {
    let flags = places
        .moves
        .iter()
        .filter_map(|next| operation(table, next.flag));
    let mut lookahead = FlagLookahead::new(table.feature_count, flags.collect(), usize::MAX);
    if places.finals.len() * lookahead.width() > 4 * MAX_SIZE {
        return None;
    }
    let mut graph = fst::Graph::default();
    for (place, &is_final) in (0..).zip(&places.finals) {
        for next in places.moves_from(place) {
            let label = Label::identity(Symbol::from_index(next.flag));
            graph.push_arc(label, next.target, Free);
        }
        graph.sort_and_close_state(is_final.then_some(Free));
    }
    lookahead.analyse(&graph.incoming(), |label| {
        [operation(table, label.upper().index()), None]
    });
    Some(lookahead)
}

fn build(table: &Table, word: &str, tokens: &[Token]) -> Option<TextGraph> {
    let places = Places::of(table, tokens)?;
    let (lookahead, mut row) = (look_ahead(table, &places)?, Vec::new());
    // A node is a place and then the values.
    let (mut nodes, mut node) = (Sequences::default(), vec![0; 1 + table.feature_count]);
    nodes.number(&node);
    let (mut graph, mut done) = (TextGraph::default(), 0);
    while (done as usize) < nodes.len() {
        let place = nodes.get(done)[0];
        for next in places.moves_from(place) {
            node.copy_from_slice(nodes.get(done));
            node[0] = next.target;
            let values: &mut [Value] = bytemuck::cast_slice_mut(&mut node[1..]);
            if let Some(flag) = operation(table, next.flag) {
                let Some(value) = flag.apply(values) else {
                    continue;
                };
                values[flag.feature as usize] = value;
            }
            lookahead.forget(next.target, values);
            row.clear();
            lookahead.push_row(values, &mut row);
            if !lookahead.allows(next.target, &row) {
                continue;
            }
            let (echoes, text) = next.arc.output.resolve(&table.texts)?;
            let echo = if echoes {
                Token::text_before(places.places[next.target as usize].1, tokens, word)?
            } else {
                ""
            };
            let text = graph.add_text(echo.as_bytes()).start..graph.add_text(text).end;
            graph.add_edge(text, nodes.number(&node), table.weight(next.arc));
        }
        let (state, _) = places.places[place as usize];
        graph.end_node(places.finals[place as usize].then(|| table.weight_at(state as usize)));
        if graph.size() + nodes.size() / 8 > MAX_SIZE {
            return None;
        }
        done += 1;
    }
    Some(graph)
}
