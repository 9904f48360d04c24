//! What the first network can write for a word: its states at each position, and the moves between.

use std::ops::Range;

use rustc_hash::FxHashMap;

use super::stage::{END, Lookahead, Stage, lookahead_of, with_key};
use crate::tokenizer::Token;
use fst::{Label, StateId, Symbol, Weight};

/// Moves that write nothing are followed this far for a lookahead; anything may come after more.
const DEEPEST: usize = 8;
/// A place gets an index if it has a move for at least one in this many symbols.
const DENSITY: usize = 16;

#[derive(Clone, Copy)]
pub struct Move {
    pub written: Symbol,
    /// For an unknown symbol that is copied from the word, its position counted from 1; or else 0.
    pub echo: u32,
    pub target: u32,
    pub weight: Weight,
}

struct Place {
    position: u32,
    state: StateId,
    /// Once they are known.
    moves: Option<(u32, u32)>,
    /// Where its part of [`Places::starts`] lies; empty if it has no index.
    index: (u32, u32),
    lookahead: Option<Lookahead>,
}

/// Places are numbered as they are met, and worked out when they are first asked about.
#[derive(Default)]
pub struct Places {
    places: Vec<Place>,
    numbers: FxHashMap<(u32, StateId), u32>,
    /// Those of each place are sorted by what they write.
    moves: Vec<Move>,
    /// For some places, where the moves begin that write each symbol.
    starts: Vec<u32>,
}

impl Places {
    /// Leaves only the start, which is place 0.
    pub fn clear(&mut self) {
        self.places.clear();
        self.numbers.clear();
        self.moves.clear();
        self.starts.clear();
        self.number(0, 0);
    }

    pub fn size(&self) -> usize {
        self.moves.len() + self.starts.len() / 4
    }

    fn number(&mut self, position: u32, state: StateId) -> u32 {
        *self.numbers.entry((position, state)).or_insert_with(|| {
            self.places.push(Place {
                position,
                state,
                moves: None,
                index: (0, 0),
                lookahead: None,
            });
            self.places.len() as u32 - 1
        })
    }

    pub fn final_weight(&self, place: u32, stage: &Stage, tokens: &[Token]) -> Option<Weight> {
        let Place {
            position, state, ..
        } = self.places[place as usize];
        stage
            .final_weight(state)
            .filter(|_| position as usize + 1 == tokens.len())
    }

    #[inline]
    pub fn at(&self, index: usize) -> Move {
        self.moves[index]
    }

    /// Where those among the `moves` of a place lie that write `symbol`.
    #[inline(always)]
    pub fn writing(&self, place: u32, moves: &Range<usize>, symbol: Symbol) -> Range<usize> {
        let (first, end) = self.places[place as usize].index;
        let index = &self.starts[first as usize..end as usize];
        if let Some(&[start, end]) = index.get(symbol.index()..symbol.index() + 2) {
            return start as usize..end as usize;
        }
        let own = &self.moves[moves.clone()];
        let start = own.partition_point(|next| next.written < symbol);
        let same = own[start..]
            .iter()
            .take_while(|next| next.written == symbol);
        moves.start + start..moves.start + start + same.count()
    }

    /// Where the moves of a place lie.
    #[inline]
    pub fn moves(&mut self, place: u32, stage: &Stage, tokens: &[Token]) -> Range<usize> {
        let (start, end) = self.places[place as usize]
            .moves
            .unwrap_or_else(|| self.find_moves(place, stage, tokens));
        start as usize..end as usize
    }

    fn find_moves(&mut self, place: u32, stage: &Stage, tokens: &[Token]) -> (u32, u32) {
        let Place {
            position, state, ..
        } = self.places[place as usize];
        let (free, reading) = stage.steps(state);
        let reading = with_key(reading, tokens[position as usize].symbol);
        let start = self.moves.len();
        for (steps, position) in [(free, position), (reading, position + 1)] {
            let needed = match tokens.get(position as usize).map(|token| token.symbol) {
                None | Some(Symbol::EPSILON) => END,
                Some(next) => lookahead_of(next),
            };
            for step in steps
                .iter()
                .filter(|step| stage.lookahead(step.target) & needed != 0)
            {
                let echo = if step.label == Label::IDENTITY {
                    position
                } else {
                    0
                };
                let target = self.number(position, step.target);
                self.moves.push(Move {
                    written: step.label.lower(),
                    echo,
                    target,
                    weight: step.weight,
                });
            }
        }
        self.moves[start..].sort_by_key(|next| next.written);
        self.add_index(place, start);
        *self.places[place as usize]
            .moves
            .insert((start as u32, self.moves.len() as u32))
    }

    /// For a place whose moves are the last, from `start` on.
    fn add_index(&mut self, place: u32, start: usize) {
        let own = &self.moves[start..];
        let width = own.last().map_or(0, |last| last.written.index() + 2);
        if own.len() < 4 || own.len() * DENSITY < width {
            return;
        }
        let first = self.starts.len();
        for (at, next) in (start as u32..).zip(own) {
            self.starts.resize(first + next.written.index() + 1, at);
        }
        self.starts.push(self.moves.len() as u32);
        self.places[place as usize].index = (first as u32, self.starts.len() as u32);
    }

    /// What can be written next from a place.
    #[inline]
    pub fn lookahead(&mut self, place: u32, stage: &Stage, tokens: &[Token]) -> Lookahead {
        self.places[place as usize]
            .lookahead
            .unwrap_or_else(|| self.find_lookahead(place, stage, tokens, 0))
    }

    fn find_lookahead(
        &mut self,
        place: u32,
        stage: &Stage,
        tokens: &[Token],
        depth: usize,
    ) -> Lookahead {
        // This is what a cycle back to the place will see.
        self.places[place as usize].lookahead = Some(Lookahead::MAX);
        let mut lookahead = self.final_weight(place, stage, tokens).map_or(0, |_| END);
        for index in self.moves(place, stage, tokens) {
            let Move {
                written, target, ..
            } = self.moves[index];
            lookahead |= match self.places[target as usize].lookahead {
                _ if written != Symbol::EPSILON => lookahead_of(written),
                Some(known) => known,
                None if depth == DEEPEST => Lookahead::MAX,
                None => self.find_lookahead(target, stage, tokens, depth + 1),
            };
        }
        *self.places[place as usize].lookahead.insert(lookahead)
    }
}
