//! The search through a product, lightest path first.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use rustc_hash::{FxHashMap, FxHashSet};

use super::Product;
use super::places::{Move, Places};
use super::stage::{Step, with_key};
use crate::results::{Cut, Results, Selection};
use crate::tokenizer::Token;
use fst::flags::Value;
use fst::{Label, Sequences, StateId, Symbol, Weight};

/// The limit on what the search remembers: some hundred megabytes, and a second or two.
const MAX_SIZE: usize = 4_000_000;
/// Tables that one rare word has made larger than this are let go, as clearing them would be slow.
const KEPT_CAPACITY: usize = 1 << 15;
/// A place with at most so many moves has little choice left, as when all errors are spent.
const FEW_MOVES: usize = 2;
/// How many steps a path is tried ahead from such a place before it is kept.
const TRIAL_STEPS: usize = 48;
/// The place of a path that has ended.
const ENDED: u32 = u32::MAX;

/// All that decides how a path can go on.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
struct Point {
    place: u32,
    state: StateId,
    /// The number of the values of its features.
    setting: u32,
}

/// The lighter comes first, and of equal ones that which has written less.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
struct Path {
    weight: Weight,
    length: u32,
    /// What it has written: a shorter text, and one more piece that has no number yet, or 0.
    text: (u32, u32),
    point: Point,
}

impl Path {
    /// After a move of the first network.
    #[inline(always)]
    fn moved(mut self, place: u32, weight: Weight) -> Path {
        self.point.place = place;
        self.weight = self.weight + weight;
        self
    }
}

#[derive(Default)]
pub struct Frontier {
    pending: BinaryHeap<Reverse<Path>>,
    seen: FxHashSet<(Point, u32)>,
    /// How many different texts have come to each point.
    arrivals: FxHashMap<Point, usize>,
    /// Text `n + 1` is a shorter one and a piece. A piece is a symbol or, above those, an echo.
    texts: Vec<(u32, u32)>,
    text_numbers: FxHashMap<(u32, u32), u32>,
    settings: Sequences,
    values: Vec<u32>,
}

impl Frontier {
    fn clear(&mut self, feature_count: usize) {
        if self.seen.capacity() > KEPT_CAPACITY {
            *self = Frontier::default();
        }
        self.pending.clear();
        self.seen.clear();
        self.arrivals.clear();
        self.texts.clear();
        self.text_numbers.clear();
        self.settings = Sequences::default();
        self.settings.number(&vec![0; feature_count]);
    }

    fn number(&mut self, text: (u32, u32)) -> u32 {
        if text.1 == 0 {
            return text.0;
        }
        *self.text_numbers.entry(text).or_insert_with(|| {
            self.texts.push(text);
            self.texts.len() as u32
        })
    }
}

pub struct Search<'a> {
    pub product: &'a Product,
    pub word: &'a str,
    pub tokens: &'a [Token],
    pub places: &'a mut Places,
    pub frontier: &'a mut Frontier,
    pub selection: Selection,
}

impl Search<'_> {
    pub fn run(mut self, results: &mut Results) -> Option<Cut> {
        let Product { first, second, .. } = self.product;
        self.frontier.clear(self.product.flags.feature_count());
        self.offer(Path {
            weight: first.least_weight + second.least_weight,
            ..Path::default()
        });
        let mut least = None;
        while let Some(Reverse(mut path)) = self.frontier.pending.pop() {
            if !self
                .selection
                .admits(results.len(), path.weight - least.unwrap_or(path.weight))
            {
                break;
            }
            path.text = (self.frontier.number(path.text), 0);
            if path.point.place == ENDED {
                least.get_or_insert(path.weight);
                results.insert(self.spell(path.text.0).as_bytes(), path.weight);
            } else if self.is_worth_following(&path) {
                self.follow(path);
            }
            if path.weight == Weight::OVERFLOW {
                return Some(Cut::Overflow);
            } else if results.is_full() {
                return Some(Cut::Limit {
                    shown: results.len(),
                });
            } else if self.frontier.pending.len() + self.frontier.seen.len() + self.places.size()
                > MAX_SIZE
            {
                return Some(Cut::Abandoned);
            }
        }
        None
    }

    /// A point that the best `n` texts have passed gives `n` better results than any later text would.
    fn is_worth_following(&mut self, path: &Path) -> bool {
        self.frontier.seen.insert((path.point, path.text.0))
            && self.selection.best.is_none_or(|best| {
                let arrivals = self.frontier.arrivals.entry(path.point).or_default();
                *arrivals += 1;
                *arrivals <= best.get()
            })
    }

    fn follow(&mut self, path: Path) {
        let Product { first, second, .. } = self.product;
        let Point { place, state, .. } = path.point;
        if let Some(ending) = second
            .final_weight(state)
            .and_then(|weight| Some(weight + self.places.final_weight(place, first, self.tokens)?))
        {
            let ended = path.moved(ENDED, ending);
            self.frontier.pending.push(Reverse(ended));
        }
        let (free, reading) = second.steps(state);
        for step in free {
            if let Some(setting) = self.setting_after(path.point.setting, step.label.upper()) {
                let mut path = path;
                path.point.setting = setting;
                self.take(path, step, 0);
            }
        }
        let moves = self.places.moves(place, first, self.tokens);
        let moved = |next: Move| path.moved(next.target, next.weight);
        let silent = self.places.writing(place, &moves, Symbol::EPSILON);
        for index in silent.clone() {
            self.offer(moved(self.places.at(index)));
        }
        if moves.len() - silent.len() < reading.len() {
            for index in silent.end..moves.end {
                let next = self.places.at(index);
                for step in with_key(reading, next.written) {
                    self.take(moved(next), step, next.echo);
                }
            }
            return;
        }
        for step in reading {
            for index in self.places.writing(place, &moves, step.key) {
                let next = self.places.at(index);
                self.take(moved(next), step, next.echo);
            }
        }
    }

    /// Takes a step of the second network.
    #[inline(always)]
    fn take(&mut self, mut path: Path, step: &Step, echo: u32) {
        let (texts, written) = (&self.product.texts, step.label.lower().index());
        let piece = match step.label {
            Label::IDENTITY if echo != 0 => texts.len() as u32 + echo,
            _ if texts[written].is_empty() => 0,
            _ => written as u32,
        };
        path.weight = path.weight + step.weight;
        path.length += u32::from(piece != 0);
        path.text.1 = piece;
        path.point.state = step.target;
        self.offer(path);
    }

    /// Keeps a path, unless the two networks cannot agree on what comes next.
    #[inline(always)]
    fn offer(&mut self, path: Path) {
        let (Point { place, state, .. }, mut steps) = (path.point, TRIAL_STEPS);
        if self.agree(place, state) && self.may_end(place, state, &mut steps) {
            self.frontier.pending.push(Reverse(path));
        }
    }

    #[inline(always)]
    fn agree(&mut self, place: u32, state: StateId) -> bool {
        self.places
            .lookahead(place, &self.product.first, self.tokens)
            & self.product.second.lookahead(state)
            != 0
    }

    /// False if a short trial finds only dead ends, which costs far less than queueing each step.
    fn may_end(&mut self, place: u32, state: StateId, steps: &mut usize) -> bool {
        let Product { first, second, .. } = self.product;
        let moves = self.places.moves(place, first, self.tokens);
        let ends = second.final_weight(state).is_some()
            && self
                .places
                .final_weight(place, first, self.tokens)
                .is_some();
        if moves.len() > FEW_MOVES || *steps == 0 || ends {
            return true;
        }
        *steps -= 1;
        let (free, reading) = second.steps(state);
        let mut goes_on = |search: &mut Self, place, state| {
            search.agree(place, state) && search.may_end(place, state, steps)
        };
        moves.into_iter().any(|index| {
            let next = self.places.at(index);
            match next.written {
                Symbol::EPSILON => goes_on(self, next.target, state),
                written => with_key(reading, written)
                    .iter()
                    .any(|step| goes_on(self, next.target, step.target)),
            }
        }) || free.iter().any(|step| goes_on(self, place, step.target))
    }

    fn setting_after(&mut self, setting: u32, symbol: Symbol) -> Option<u32> {
        let Some(flag) = self.product.flags.operation(symbol) else {
            return Some(setting);
        };
        let Frontier {
            settings, values, ..
        } = &mut *self.frontier;
        let value: Value = flag.apply(bytemuck::cast_slice(settings.get(setting)))?;
        settings.get(setting).clone_into(values);
        values[flag.feature as usize] = value.cast_unsigned();
        Some(settings.number(values))
    }

    fn spell(&self, mut text: u32) -> String {
        let mut pieces = Vec::new();
        while let Some(&(shorter, piece)) = self.frontier.texts.get((text as usize).wrapping_sub(1))
        {
            let texts = &self.product.texts;
            pieces.push(match texts.get(piece as usize) {
                Some(text) => text,
                None => Token::text_before(piece as usize - texts.len(), self.tokens, self.word)
                    .unwrap_or_default(),
            });
            text = shorter;
        }
        pieces.into_iter().rev().collect()
    }
}
