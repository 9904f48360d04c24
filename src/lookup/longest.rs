//! The longest beginning of a running text that a network reads.
//!
//! All paths advance together, one symbol of the text at a time, so nothing is read beyond the
//! point at which the last of them fails.

use smallvec::SmallVec;

use super::results::Results;
use super::table::{Cell, State, Table};
use super::tokenizer::Tokenizer;
use fst::Weight;
use fst::flags::Value;

/// Paths beyond this many at one position are dropped, and so are those with more free arcs in a row.
const MAX_PATHS: usize = 100_000;
const MAX_FREE_ARCS: usize = 500;
/// How often a path may pass a state that is on a cycle of free arcs, at one position.
const MAX_ROUNDS: usize = 5;

#[derive(Clone)]
struct Path {
    state: u32,
    output: SmallVec<[u8; 64]>,
    weight: Weight,
    values: SmallVec<[Value; 8]>,
    free_arcs: usize,
    rounds: usize,
}

/// Replaces `results` with those of the longest beginning of `text` at whose end `may_end` holds, and
/// gives its length. With `folds_case`, a capital is also read as its small letter.
pub fn search(
    table: &Table,
    tokenizer: &Tokenizer,
    text: &str,
    folds_case: bool,
    may_end: &dyn Fn(usize) -> bool,
    results: &mut Results,
) -> Option<usize> {
    let start = Path {
        state: 0,
        output: SmallVec::new(),
        weight: Weight::ZERO,
        values: SmallVec::from_elem(0, table.feature_count),
        free_arcs: 0,
        rounds: 0,
    };
    let (mut paths, mut later) = (vec![start], Vec::new());
    let (mut rest, mut longest) = (text.chars(), None);
    results.clear();
    while !paths.is_empty() {
        let position = text.len() - rest.as_str().len();
        let symbol = tokenizer.take(&mut rest);
        let piece = &text[position..text.len() - rest.as_str().len()];
        let small = Some(piece)
            .filter(|piece| folds_case && piece.starts_with(char::is_uppercase))
            .and_then(|piece| tokenizer.symbol(&piece.to_lowercase()));
        let ends_here = position > 0 && may_end(position);
        let mut count = 0;
        while let Some(path) = paths.pop().filter(|_| count < MAX_PATHS) {
            count += 1;
            let state = State::at(&table.cells, path.state)?;
            if state.is_final && ends_here {
                if longest.replace(position) != Some(position) {
                    results.clear();
                }
                results.insert(
                    &path.output,
                    path.weight + table.weight_at(path.state as usize),
                );
            }
            for arc in symbol
                .into_iter()
                .chain(small)
                .flat_map(|symbol| state.reading(symbol))
            {
                later.extend(path.after(table, arc, piece).map(|next| Path {
                    free_arcs: 0,
                    rounds: 0,
                    ..next
                }));
            }
            let rounds = path.rounds + usize::from(state.is_on_free_cycle);
            for arc in state
                .free
                .iter()
                .filter(|_| path.free_arcs < MAX_FREE_ARCS && rounds <= MAX_ROUNDS)
            {
                paths.extend(
                    path.after_free(table, arc)
                        .map(|next| Path { rounds, ..next }),
                );
            }
        }
        paths.clear();
        std::mem::swap(&mut paths, &mut later);
    }
    longest
}

impl Path {
    fn after(&self, table: &Table, arc: &Cell, piece: &str) -> Option<Path> {
        let (echoes, text) = arc.output.resolve(&table.texts)?;
        let mut next = Path {
            state: arc.target,
            weight: self.weight + table.weight(arc),
            ..self.clone()
        };
        next.output
            .extend_from_slice(if echoes { piece.as_bytes() } else { b"" });
        next.output.extend_from_slice(text);
        Some(next)
    }

    fn after_free(&self, table: &Table, arc: &Cell) -> Option<Path> {
        let change = match arc.key().checked_sub(1) {
            Some(index) => table
                .flags
                .get(index)
                .and_then(|flag| Some((flag.feature, flag.apply(&self.values)?)))
                .map(Some)?,
            None => None,
        };
        let mut next = Path {
            free_arcs: self.free_arcs + 1,
            ..self.after(table, arc, "")?
        };
        if let Some((feature, value)) = change {
            next.values[feature as usize] = value;
        }
        Some(next)
    }
}
