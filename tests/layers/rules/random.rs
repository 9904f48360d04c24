//! Random rules of every kind, over few symbols so that matches overlap and contexts hold often.

use super::language::{EPSILON, Language};
use super::rule::{Arrow, Context, Group, Mapping, Replacement, Restriction, Rule, Side};

pub struct Random(fastrand::Rng);

impl Random {
    pub fn new(seed: u64) -> Random {
        Random(fastrand::Rng::with_seed(seed))
    }

    pub fn percent(&mut self, chance: u32) -> bool {
        self.0.u32(..100) < chance
    }

    fn pick<Item: Copy>(&mut self, items: &[Item]) -> Item {
        items[self.0.usize(..items.len())]
    }

    fn several<Item>(
        &mut self,
        counts: &[usize],
        mut draw: impl FnMut(&mut Random) -> Item,
    ) -> Vec<Item> {
        (0..self.pick(counts)).map(|_| draw(self)).collect()
    }

    /// An input; `z` is in no rule's alphabet.
    pub fn word(&mut self, longest: usize) -> String {
        let length = self.0.usize(..=longest).max(self.0.usize(..=longest));
        (0..length)
            .map(|_| self.pick(&['a', 'a', 'a', 'a', 'b', 'b', 'b', 'c', 'x', 'z']))
            .collect()
    }

    pub fn restriction(&mut self) -> Restriction {
        Restriction {
            center: self.pattern(),
            contexts: self.several(&[1, 1, 2, 3], |random| random.context(false)),
        }
    }

    /// A rule, and the side from which to apply it.
    pub fn rule(&mut self) -> (Rule, Side) {
        let input = if self.percent(75) {
            Side::Upper
        } else {
            Side::Lower
        };
        let arrow = match self.0.u32(..100) {
            0..45 => Arrow::Plain(input),
            45..53 => Arrow::Both,
            _ => Arrow::Directed {
                input,
                from_right: self.percent(40),
                is_longest: self.percent(60),
            },
        };
        let groups = self.several(&[1, 1, 1, 2, 2, 3], |random| random.group(arrow, input));
        (Rule(groups), input)
    }

    fn group(&mut self, arrow: Arrow, input: Side) -> Group {
        let side = |random: &mut Random| {
            if random.percent(60) {
                input
            } else {
                input.opposite()
            }
        };
        let sides = self.percent(93).then(|| (side(self), side(self)));
        Group {
            replacements: self.several(&[1, 1, 1, 2], |random| random.replacement(arrow, input)),
            contexts: self.several(&[0, 1, 1, 1, 2], |random| random.context(sides.is_none())),
            sides,
        }
    }

    fn replacement(&mut self, usual: Arrow, input: Side) -> Replacement {
        let arrow = match usual {
            _ if self.percent(90) => usual,
            Arrow::Directed {
                from_right,
                is_longest,
                ..
            } if self.percent(50) => Arrow::Directed {
                input,
                from_right,
                is_longest: !is_longest,
            },
            Arrow::Plain(_) => Arrow::Plain(input.opposite()),
            _ => Arrow::Plain(input),
        };
        let is_dotted = arrow.inputs() == [input] && self.percent(15);
        let matched = match self.0.u32(..100) {
            0..60 if is_dotted => Language::Empty,
            _ if is_dotted => self.pattern().optional(),
            0..2 => Language::Empty,
            _ => self.pattern(),
        };
        let is_downward = input == Side::Upper && arrow.inputs() == [input];
        let mapping = match self.0.u32(..100) {
            0..15 if is_downward => Mapping::Markup {
                matched,
                before: self.output(),
                after: self.output(),
            },
            15..27 if is_downward && !is_dotted => Mapping::Transducer(self.transducer()),
            _ if input == Side::Upper => Mapping::Pair {
                upper: matched,
                lower: self.output(),
            },
            _ => Mapping::Pair {
                upper: self.output(),
                lower: matched,
            },
        };
        Replacement {
            mapping,
            arrow,
            is_optional: self.percent(18),
            is_dotted,
        }
    }

    fn pattern(&mut self) -> Language {
        self.expression(2, &mut |random| {
            random.term(&['a', 'a', 'a', 'b', 'b', 'c'])
        })
    }

    fn context(&mut self, has_pairs: bool) -> Context {
        let (left, right) = (self.left_context(has_pairs), self.left_context(has_pairs));
        Context {
            left,
            right: right.reversed(),
        }
    }

    fn left_context(&mut self, has_pairs: bool) -> Language {
        let body = self.expression(2, &mut |random| match has_pairs && random.percent(40) {
            true => random.pair(),
            false => random.term(&['a', 'a', 'a', 'b', 'b', 'c', 'x', 'x']),
        });
        match self.0.u32(..100) {
            0..40 => Language::Empty,
            40..46 => Language::Edge,
            46..53 => Language::Sequence(vec![Language::Edge, body]),
            53..60 => Language::Union(vec![Language::Edge, body]),
            60..63 if !has_pairs => {
                Language::Sequence(vec![Language::Edge, Language::Complement(Box::new(body))])
            }
            _ => body,
        }
    }

    fn term(&mut self, symbols: &[char]) -> Language {
        match self.0.u32(..100) {
            0..10 => Language::Any,
            10..16 => Language::Except(self.pick(symbols)),
            _ => Language::symbol(self.pick(symbols)),
        }
    }

    fn expression(
        &mut self,
        depth: usize,
        leaf: &mut dyn FnMut(&mut Random) -> Language,
    ) -> Language {
        if depth == 0 || self.percent(45) {
            return leaf(self);
        }
        let kind = self.0.u32(..100);
        let mut part = |random: &mut Random| random.expression(depth - 1, leaf);
        match kind {
            0..45 => Language::Sequence(self.several(&[2, 2, 3], part)),
            45..75 => Language::Union(self.several(&[2, 2, 3], part)),
            75..90 => Language::Plus(Box::new(part(self))),
            90..95 => part(self).star(),
            _ => part(self).optional(),
        }
    }

    fn output(&mut self) -> Language {
        let symbol =
            |random: &mut Random| Language::symbol(random.pick(&['a', 'b', 'c', 'x', 'x', 'y']));
        let string = |random: &mut Random| match random.0.u32(..100) {
            0..18 => Language::Empty,
            18..75 => symbol(random),
            _ => Language::Sequence(random.several(&[2, 2, 3], symbol)),
        };
        match self.0.u32(..100) {
            0..2 => self.term(&['a']),
            2..3 => Language::Any,
            3..5 => Language::Plus(Box::new(symbol(self))),
            5..18 => Language::Union(self.several(&[2], string)),
            _ => string(self),
        }
    }

    fn pair(&mut self) -> Language {
        let upper = self.pick(&['a', 'a', 'b', 'b', 'c', EPSILON]);
        let lowers = ['a', 'b', 'x', 'y', EPSILON];
        Language::Pair((
            upper,
            self.pick(&lowers[..if upper == EPSILON { 4 } else { 5 }]),
        ))
    }

    fn transducer(&mut self) -> Language {
        let path =
            |random: &mut Random| Language::Sequence(random.several(&[1, 2, 3], Random::pair));
        Language::Union(self.several(&[1, 1, 2], path))
    }
}
