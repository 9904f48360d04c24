//! What a rule does to one string, straight from the definitions.
//!
//! Every way of cutting the input into copied symbols and replacements is listed, and then judged
//! with both whole strings in view: each replacement must stand in a context (Kempe and Karttunen
//! 1996), no match may be passed over (Karttunen 1995), and a directed rule must take the first
//! and the longest or shortest match (Karttunen 1996). The cost is exponential, and no automaton
//! is built, so nothing is shared with the compiler.

use std::collections::BTreeSet;
use std::ops::Range;

use super::language::{Column, EDGE, Language, columns_of};
use super::mapping::LONGEST_REPLACEMENT;
use super::rule::{Arrow, Context, Group, Mapping, Replacement, Rule, Side};

/// Inputs with more cuts than this are left out, to keep a run short.
const MOST_CUTS: usize = 4000;

impl Context {
    pub fn holds(
        &self,
        before: &[Column],
        after: &[Column],
        edge: impl Fn(&Language) -> char,
    ) -> bool {
        let [start, end] = [&self.left, &self.right].map(|half| columns_of([edge(half)]));
        self.left.accepts_a_suffix(&[&start, before].concat())
            && self.right.accepts_a_prefix(&[after, &end].concat())
    }
}

impl Group {
    fn allows(&self, columns: &[Column], stretch: Range<usize>) -> bool {
        let (before, after) = (&columns[..stretch.start], &columns[stretch.end..]);
        let (before, after) = match self.sides {
            Some((left, right)) => (left.project(before), right.project(after)),
            None => (before.to_vec(), after.to_vec()),
        };
        self.contexts.is_empty()
            || self
                .contexts
                .iter()
                .any(|context| context.holds(&before, &after, |_| EDGE))
    }
}

impl Rule {
    /// The outputs for `word` on the `input` side, of up to `longest` symbols if there is a limit.
    /// `None` if there are too many cuts to try.
    pub fn outputs(
        &self,
        input: Side,
        word: &str,
        longest: Option<usize>,
    ) -> Option<BTreeSet<String>> {
        let text = columns_of(word.chars());
        let mut search = Search {
            rule: self,
            input,
            text: &text,
            longest,
            cut: Cut::default(),
            tried: 0,
            outputs: BTreeSet::new(),
        };
        search.extend(0);
        (search.tried <= MOST_CUTS).then_some(search.outputs)
    }

    /// Whether every input has few enough outputs to list them all.
    pub fn has_finite_outputs(&self, input: Side) -> bool {
        self.replacements().all(|(_, replacement)| {
            let is_finite = match (&replacement.mapping, input) {
                (Mapping::Pair { lower, .. }, Side::Upper) => lower.is_finite(),
                (Mapping::Pair { upper, .. }, Side::Lower) => upper.is_finite(),
                (Mapping::Markup { before, after, .. }, _) => {
                    before.is_finite() && after.is_finite()
                }
                (Mapping::Transducer(transducer), _) => transducer.is_finite(),
            };
            let is_dotted = replacement.is_dotted && replacement.arrow.inputs()[0] == input;
            is_finite && (is_dotted || !replacement.mapping.matches(input, &[]))
        })
    }
}

/// A copied symbol or a replacement.
#[derive(Clone)]
struct Piece<'a> {
    columns: Range<usize>,
    made_by: Option<(&'a Group, &'a Replacement)>,
}

/// A pair of strings, cut into pieces.
#[derive(Clone, Default)]
struct Cut<'a> {
    columns: Vec<Column>,
    pieces: Vec<Piece<'a>>,
}

struct Search<'a> {
    rule: &'a Rule,
    input: Side,
    text: &'a [Column],
    longest: Option<usize>,
    cut: Cut<'a>,
    tried: usize,
    outputs: BTreeSet<String>,
}

impl<'a> Search<'a> {
    /// Tries every way to go on from `position` in the input.
    fn extend(&mut self, position: usize) {
        self.tried += 1;
        let output = self.input.opposite().project(&self.cut.columns);
        if self.tried > MOST_CUTS || self.longest.is_some_and(|longest| output.len() > longest) {
            return;
        }
        if let Some(&column) = self.text.get(position) {
            self.try_piece(&[column], None, position + 1);
        } else if self.cut.is_allowed(self.rule) {
            self.outputs
                .insert(output.iter().map(|column| column.0).collect());
        }
        let longest = self
            .longest
            .map_or(LONGEST_REPLACEMENT, |all| all - output.len());
        for maker in self.rule.replacements() {
            for end in position..=self.text.len() {
                for columns in
                    maker
                        .1
                        .mapping
                        .rewritings(self.input, &self.text[position..end], longest)
                {
                    self.try_piece(&columns, Some(maker), end);
                }
            }
        }
    }

    fn try_piece(
        &mut self,
        columns: &[Column],
        made_by: Option<(&'a Group, &'a Replacement)>,
        position: usize,
    ) {
        let start = self.cut.columns.len();
        self.cut.columns.extend(columns);
        self.cut.pieces.push(Piece {
            columns: start..start + columns.len(),
            made_by,
        });
        if !self.cut.ends_in_a_repeat() {
            self.extend(position);
        }
        self.cut.pieces.pop();
        self.cut.columns.truncate(start);
    }
}

impl Cut<'_> {
    fn reads(&self, piece: &Piece, side: Side) -> Vec<Column> {
        side.project(&self.columns[piece.columns.clone()])
    }

    /// The side on which the piece is a dotted match of the empty string, if it is one.
    fn dotted_side(&self, piece: &Piece) -> Option<Side> {
        let (_, replacement) = piece.made_by?;
        let side = replacement.arrow.inputs()[0];
        (replacement.is_dotted && self.reads(piece, side).is_empty()).then_some(side)
    }

    /// Whether the last piece is a second dotted match at one position, or replaces nothing by
    /// nothing just as the one before it did, which can change no verdict.
    fn ends_in_a_repeat(&self) -> bool {
        let [earlier @ .., last] = &self.pieces[..] else {
            return false;
        };
        let is_void = |piece: &Piece| piece.columns.is_empty() && self.dotted_side(piece).is_none();
        match self.dotted_side(last) {
            Some(side) => {
                let mut here = earlier
                    .iter()
                    .rev()
                    .take_while(|piece| self.reads(piece, side).is_empty());
                here.any(|piece| self.dotted_side(piece).is_some())
            }
            None => is_void(last) && earlier.last().is_some_and(is_void),
        }
    }

    fn is_allowed(&self, rule: &Rule) -> bool {
        let is_in_context = |piece: &Piece| {
            piece
                .made_by
                .is_none_or(|(group, _)| group.allows(&self.columns, piece.columns.clone()))
        };
        self.pieces.iter().all(is_in_context)
            && !self.omits_an_insertion(rule)
            && rule.replacements().all(|(group, replacement)| {
                replacement.arrow.inputs().into_iter().all(|side| {
                    !self
                        .matches(group, replacement, side)
                        .iter()
                        .any(|found| self.wrongs(found, replacement, side))
                })
            })
    }

    /// Whether some position has no dotted insertion, though one is in context wherever it might
    /// stand among the other insertions there.
    fn omits_an_insertion(&self, rule: &Rule) -> bool {
        let is_due = |replacement: &Replacement| {
            let side = replacement.arrow.inputs()[0];
            (replacement.is_dotted
                && !replacement.is_optional
                && replacement.mapping.matches(side, &[]))
            .then_some(side)
        };
        let Some(side) = rule
            .replacements()
            .find_map(|(_, replacement)| is_due(replacement))
        else {
            return false;
        };
        let is_due_at = |column: usize| {
            rule.replacements().any(|(group, replacement)| {
                is_due(replacement).is_some() && group.allows(&self.columns, column..column)
            })
        };
        let mut is_omitted = is_due_at(0);
        for piece in &self.pieces {
            if !self.reads(piece, side).is_empty() {
                if is_omitted {
                    return true;
                }
                is_omitted = true;
            }
            is_omitted &= self.dotted_side(piece).is_none() && is_due_at(piece.columns.end);
        }
        is_omitted
    }

    /// The non-empty matches in context that begin where a piece does, in the rule's direction.
    fn matches(&self, group: &Group, replacement: &Replacement, side: Side) -> Vec<Match> {
        let is_mirrored = matches!(
            replacement.arrow,
            Arrow::Directed {
                from_right: true,
                ..
            }
        );
        let mut order: Vec<usize> = (0..self.pieces.len()).collect();
        if is_mirrored {
            order.reverse();
        }
        let mut found = Vec::new();
        for (rank, &first) in order.iter().enumerate() {
            if self.reads(&self.pieces[first], side).is_empty() {
                continue;
            }
            let anchor = &self.pieces[first].columns;
            for (count, &last) in order[rank..].iter().enumerate() {
                for bound in self.bounds(&self.pieces[last], side, is_mirrored) {
                    let stretch = if is_mirrored {
                        bound..anchor.end
                    } else {
                        anchor.start..bound
                    };
                    let text = side.project(&self.columns[stretch.clone()]);
                    if replacement.mapping.matches(side, &text)
                        && group.allows(&self.columns, stretch)
                    {
                        found.push(Match {
                            pieces: order[rank..=rank + count].to_vec(),
                            length: text.len(),
                        });
                    }
                }
            }
        }
        found
    }

    /// Where a match can stop in a piece: just before it reads another symbol, or at its far end.
    fn bounds(&self, piece: &Piece, side: Side, is_mirrored: bool) -> Vec<usize> {
        let reading = piece
            .columns
            .clone()
            .filter(|&column| side.of(self.columns[column]).is_some());
        let mut bounds: Vec<usize> = reading
            .map(|column| column + usize::from(is_mirrored))
            .collect();
        match (is_mirrored, &mut bounds[..]) {
            (false, [first, ..]) => *first = piece.columns.end,
            (true, [.., last]) => *last = piece.columns.start,
            _ => {}
        }
        bounds
    }

    /// Whether the cut should have heeded this match of `replacement`.
    fn wrongs(&self, found: &Match, replacement: &Replacement, side: Side) -> bool {
        let first = &self.pieces[found.pieces[0]];
        let is_all_copied = found
            .pieces
            .iter()
            .all(|&piece| self.pieces[piece].made_by.is_none());
        let Arrow::Directed { is_longest, .. } = replacement.arrow else {
            return is_all_copied && !replacement.is_optional;
        };
        match first.made_by {
            None if replacement.is_optional => {
                let mut pieces = found.pieces.iter().map(|&piece| &self.pieces[piece]);
                pieces.any(|piece| piece.made_by.is_some() && !self.reads(piece, side).is_empty())
            }
            None => true,
            Some((
                _,
                Replacement {
                    arrow:
                        Arrow::Directed {
                            is_longest: took_longest,
                            ..
                        },
                    ..
                },
            )) if *took_longest == is_longest => {
                let taken = self.reads(first, side).len();
                if is_longest {
                    found.length > taken
                } else {
                    found.length < taken
                }
            }
            Some(_) => false,
        }
    }
}

/// A stretch that a replacement could have taken.
struct Match {
    /// The pieces that it touches, from the one where it begins.
    pieces: Vec<usize>,
    length: usize,
}
