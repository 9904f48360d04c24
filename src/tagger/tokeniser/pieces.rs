//! Where the tokens inside a piece end.

use smallvec::SmallVec;

use super::parameters::Template::*;
use super::parameters::{Decider, Question, UNIT, feature, key};
use super::runs::{Kind, Run};
use super::sentences::Span;

/// No longer text is looked up, so that a long piece takes linear time.
const LONGEST_WORD: usize = 8;

/// Whether the lexicon has a word.
pub type Knows<'a> = &'a dyn Fn(&str) -> bool;

/// A piece of a text, and what is around it.
pub struct Piece<'a> {
    pub text: &'a str,
    /// Where it begins.
    pub offset: usize,
    pub runs: &'a [Run<'a>],
    /// The next piece on its line, or nothing.
    pub next: &'a str,
    pub knows: Knows<'a>,
    pub decider: &'a dyn Decider,
}

impl Piece<'_> {
    /// The spans of its tokens in the whole text.
    #[inline]
    pub fn tokens(&self) -> SmallVec<[Span; 4]> {
        let (address, mut tokens) = (self.address(), SmallVec::new());
        let (mut first, mut start, mut end, mut known_until) = (0, 0, 0, None);
        for place in 1..self.runs.len() {
            end += self.runs[place - 1].text.len();
            let mut is_inside_known =
                || place < *known_until.get_or_insert_with(|| self.known_until(first, start));
            if self.is_at_edge(place)
                || !address.contains(&place) && self.splits(place, end, is_inside_known())
            {
                tokens.push(Span::new(self.offset + start, end - start));
                (first, start, known_until) = (place, end, None);
            }
        }
        tokens.push(Span::new(self.offset + start, self.text.len() - start));
        tokens
    }

    /// Whether the run `place` begins a word after a bracket or a quotation mark at the start of the piece, or
    /// is such a mark or a comma after its last word. No language joins those.
    #[inline]
    fn is_at_edge(&self, place: usize) -> bool {
        let (left, right) = (&self.runs[place - 1], &self.runs[place]);
        let closes =
            matches!(right.kind, Kind::Closing | Kind::Quote) || matches!(right.first, ',' | ';');
        place == 1 && matches!(left.kind, Kind::Opening | Kind::Quote) && right.kind == Kind::Letter
            || left.kind == Kind::Letter && closes && !self.runs[place..].iter().any(is_wordy)
    }

    /// The boundaries inside a web or mail address, which is one word whatever it holds.
    fn address(&self) -> std::ops::Range<usize> {
        let is_mail = || {
            self.text.split_once('@').is_some_and(|(name, host)| {
                name.contains(char::is_alphanumeric) && host.trim_end_matches('.').contains('.')
            })
        };
        if self.runs.len() < 5
            || !(self.text.contains("://") || self.text.contains("www.") || is_mail())
        {
            return 0..0;
        }
        let may_end = |run: &Run| is_wordy(run) || run.first == '/';
        let first = self.runs.iter().position(is_wordy).unwrap_or(0);
        let last = self.runs.iter().rposition(may_end).unwrap_or(0);
        first + 1..last + 1
    }

    /// The run after the longest known word of several runs that begins with the run `first`, at `start`.
    #[inline]
    fn known_until(&self, first: usize, start: usize) -> usize {
        let (mut end, mut until) = (start + self.runs[first].text.len(), 0);
        for place in (first + 1..self.runs.len()).take(LONGEST_WORD) {
            end += self.runs[place].text.len();
            if (self.knows)(&self.text[start..end]) {
                until = place + 1;
            }
        }
        until
    }

    /// Whether a token ends before the run `place`, which is at `offset` in the piece.
    #[inline]
    fn splits(&self, place: usize, offset: usize, is_inside_known: bool) -> bool {
        let run = |shift| self.runs.get(place.wrapping_add_signed(shift));
        let around = [-2, -1, 0, 1].map(|shift| run(shift).unwrap_or(&Run::EDGE));
        let prior = if is_inside_known {
            -2
        } else if usually_splits(around) {
            1
        } else {
            -1
        };
        let [far, left, right, beyond] = around.map(Run::shape);
        let fine = around.map(Run::fine_shape);
        let [far_text, left_text, right_text, beyond_text] = around.map(|run| key(run.text));
        // What follows the piece matters only to its last mark.
        let next = if around[3].kind == Kind::Edge {
            Run::first_shape(self.next)
        } else {
            0
        };
        let [left_known, right_known] = [around[1], around[2]]
            .map(|run| u64::from(run.kind == Kind::Letter && (self.knows)(run.text)));
        let features = [
            feature(Shapes, [left, right, prior as u64]),
            feature(ShapesBefore, [far, left, right]),
            feature(ShapesAfter, [left, right, beyond]),
            feature(FineShapes, fine),
            feature(LeftText, [left_text, right, u64::from(next == 0)]),
            feature(RightText, [left, right_text]),
            feature(FarText, [far_text, left, right]),
            feature(BeyondText, [left, right, beyond_text]),
            feature(LeftKnown, [fine[1], right, next, left_known]),
            feature(NextPiece, [left, right, next]),
            feature(RightKnown, [left, fine[2], right_known, prior as u64]),
            feature(TextsBefore, [far_text, left_text, right_text]),
            feature(TextsAfter, [left_text, right_text, beyond_text]),
        ];
        let offset = self.offset + offset;
        self.decider
            .decide(Question::Split, offset, prior * UNIT, &features)
    }
}

#[inline]
fn is_wordy(run: &Run) -> bool {
    run.kind.is_alphanumeric()
}

/// Whether most languages end a token between the middle two of these runs.
#[inline]
fn usually_splits([far, left, right, beyond]: [&Run; 4]) -> bool {
    use Kind::*;
    let joins = |before: &Run, mark: &Run, after: &Run| match (before.kind, mark.kind, after.kind) {
        (Digit, Mark, Digit) => matches!(mark.first, ',' | ':' | '/' | '_' | '٫' | '٬'),
        (Letter | Digit, Hyphen | Apostrophe, Letter | Digit) => true,
        (Letter | Digit, _, Letter | Digit) => {
            matches!(mark.first, '.' | '/' | '_' | '@' | '&' | '·' | '־' | '״')
        }
        // Half a compound, and a negative number.
        (Letter, Hyphen, Edge) | (Edge, Hyphen, Digit) => true,
        _ => false,
    };
    match (left.kind, right.kind) {
        // Only a zero-width space comes between two such runs.
        (Letter, Letter) | (Digit, Digit) => true,
        (Letter | Digit, Letter | Digit) | (Stop, Stop) => false,
        (Letter, Stop) if right.first == '.' && left.length == 1 && beyond.first != '.' => {
            let is_initial = far.first == '.'
                || left.ends_in_capital
                    && left.first != 'I'
                    && matches!(far.kind, Edge | Opening | Quote | Hyphen);
            !is_initial && !joins(left, right, beyond)
        }
        (Letter | Digit, _) => !joins(left, right, beyond),
        (_, Letter | Digit) => !joins(far, left, right),
        (Opening | Closing, _) => true,
        _ => left.first != right.first || left.first == '"',
    }
}
