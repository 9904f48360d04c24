//! The careful search, for words with very many paths or infinitely many.
//!
//! It builds the graph of all (state, position, feature values) that the word reaches, each once,
//! and lists the distinct texts of its paths. The cost is that of the graph and of the results,
//! however many paths lead nowhere or spell the same.

use std::ops::ControlFlow;
use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::results::{Cut, Results, SAMPLE_OF_INFINITE};
use super::spellings::{Graph, Spellings};
use super::table::{self, State, Table};
use super::tokenizer::Token;
use crate::fst::flags::Value;

/// The limits on the graph and on the walk through it: some hundred megabytes, and a second or two.
const MAX_SIZE: usize = 4_000_000;
const MAX_EFFORT: usize = 20_000_000;

/// Adds the results of a word, and says why if they are not all.
pub fn search(table: &Table, word: &str, tokens: &[Token], results: &mut Results) -> Option<Cut> {
    let Some(graph) = build(table, word, tokens) else {
        return Some(Cut::Abandoned);
    };
    let spellings = Spellings::new(graph);
    let mut cut = Cut::Abandoned;
    let flow = spellings.for_each(MAX_EFFORT, |text| {
        let shown = results.len();
        if spellings.is_infinite() && shown >= SAMPLE_OF_INFINITE {
            cut = Cut::Infinite { shown };
        } else if results.is_full() {
            cut = Cut::Limit { shown };
        } else {
            results.insert(text);
            return ControlFlow::Continue(());
        }
        ControlFlow::Break(())
    });
    flow.is_break().then_some(cut)
}

#[derive(Clone, PartialEq, Eq, Hash)]
struct Node {
    state: u32,
    position: usize,
    values: Rc<[Value]>,
}

fn build(table: &Table, word: &str, tokens: &[Token]) -> Option<Graph> {
    let mut needs = Vec::new();
    table::needs(tokens, &table.groups, &mut needs);
    let start = Node {
        state: 0,
        position: 0,
        values: vec![0; table.feature_count].into(),
    };
    let mut numbers: FxHashMap<Node, u32> = [(start.clone(), 0)].into_iter().collect();
    let (mut nodes, mut done, mut work) = (vec![start], 0, 0);
    let mut graph = Graph::default();
    while let Some(Node {
        state,
        position,
        values,
    }) = nodes.get(done).cloned()
    {
        let state = State::at(&table.cells, state)?;
        let free = state.free.iter().map(|arc| (arc, position, arc.key()));
        let reading = state
            .reading(tokens.get(position)?.symbol)
            .map(|arc| (arc, position + 1, 0));
        for (arc, position, flag) in free.chain(reading) {
            work += 1 + table.feature_count / 8;
            if graph.size() + work / 4 > MAX_SIZE {
                return None;
            }
            if !arc.admits(needs[position]) {
                continue;
            }
            let mut values = values.clone();
            if let Some(index) = flag.checked_sub(1) {
                let flag = table.flags.get(index)?;
                let Some(value) = flag.apply(&values) else {
                    continue;
                };
                Rc::make_mut(&mut values)[flag.feature as usize] = value;
            }
            let target = *numbers
                .entry(Node {
                    state: arc.target,
                    position,
                    values,
                })
                .or_insert_with_key(|node| {
                    nodes.push(node.clone());
                    nodes.len() as u32 - 1
                });
            let (echoes, text) = arc.output.resolve(&table.texts)?;
            let echo = if echoes {
                Token::text_before(position, tokens, word)?
            } else {
                ""
            };
            let text = graph.add_text(echo.as_bytes()).start..graph.add_text(text).end;
            graph.add_edge(text, target);
        }
        graph.end_node(state.is_final && position + 1 == tokens.len());
        done += 1;
    }
    Some(graph)
}
