//! Where sentences end.

use super::parameters::Template::*;
use super::parameters::{Decider, Question, UNIT, feature, key};
use super::pieces::Knows;
use super::runs::{Kind, Run, is_closer, is_stop};

/// A place after a piece that ends in a mark, or before a word that often opens a sentence.
pub struct Boundary<'a> {
    /// The last words of the sentence that are on this line, the latest first.
    pub words: &'a [&'a str],
    /// How many there are in all.
    pub length: usize,
    /// The next piece on the line, or nothing.
    pub next: &'a str,
    /// The line so far has an odd number of quotation marks.
    pub is_in_quote: bool,
    pub offset: usize,
}

impl Boundary<'_> {
    pub fn ends_sentence(&self, knows: Knows, decider: &dyn Decider) -> bool {
        // The mark that matters may have closing ones after it.
        let closers = self.words.iter().take_while(|word| is_closer(word)).count();
        let closers = closers.min(self.words.len().saturating_sub(1));
        let word = |place: usize| self.words.get(place).copied().unwrap_or("");
        let (last, mark, before) = (word(0), word(closers), word(closers + 1));
        let (next, is_stop) = (Run::first_of(self.next), is_stop(mark));
        let bare_next = self.next.trim_end_matches([',', '.', ';']);
        let closes = match next.kind {
            Kind::Closing => true,
            Kind::Quote | Kind::Apostrophe => {
                is_closer(bare_next)
                    && !matches!(next.first, '`' | '„')
                    && (self.is_in_quote || matches!(bare_next, "''" | "”"))
            }
            _ => matches!(next.first, ',' | ';'),
        };
        let is_ellipsis = mark.starts_with('…') || mark.starts_with("..");
        let goes_on = next.first.is_lowercase() && (closers > 0 || is_ellipsis);
        let prior = if is_stop && !closes && !goes_on {
            1
        } else {
            -1
        };

        let [mark_run, before_run] = [mark, before].map(Run::first_of);
        // An abbreviation goes by its shape, and a row of marks by its first two.
        let mark_key = if mark_run.kind.is_alphanumeric() {
            mark_run.shape()
        } else {
            key(&mark[..mark.floor_char_boundary(mark_run.text.len() + 1)])
        };
        let last = if closers > 0 { key(last) } else { 0 };
        let (shape, before_shape) = (next.shape(), before_run.fine_shape());
        // A common word with a capital is likelier to begin a sentence than a name is.
        let is_common =
            u64::from(next.first.is_uppercase() && knows_in_lower_case(next.text, knows));
        let [stop, closes, capital, in_quote] =
            [is_stop, closes, next.first.is_uppercase(), self.is_in_quote].map(u64::from);
        let features = [
            feature(Mark, [mark_key, prior as u64]),
            feature(StopShape, [stop, shape, closes]),
            feature(MarkShape, [mark_key, shape, closes]),
            feature(MarkCloser, [mark_key, last, shape]),
            feature(MarkText, [key(mark), capital]),
            feature(ShapeBeforeMark, [mark_key, before_shape, capital]),
            feature(WordBeforeMark, [mark_key, key(before)]),
            feature(WordAfterStop, [stop, key(next.text), shape]),
            feature(MarkCommon, [mark_key, is_common]),
            feature(StopCommon, [stop, is_common, shape]),
            feature(MarkLength, [mark_key, self.length.min(4) as u64]),
            feature(MarkQuote, [mark_key, in_quote, last, closes]),
        ];
        decider.decide(Question::End, self.offset, prior * UNIT, &features)
    }

    /// After a word, and before one that often opens a sentence.
    pub fn ends_unmarked(&self, decider: &dyn Decider) -> bool {
        let [last, before] = [0, 1].map(|place| self.words.get(place).copied().unwrap_or(""));
        let (shape, next) = (Run::first_of(last).fine_shape(), key(self.next));
        let features = [
            feature(Unmarked, []),
            feature(Opener, [next]),
            feature(LastShape, [shape]),
            feature(OpenerShape, [next, shape]),
            feature(LastWord, [key(last)]),
            feature(Length, [self.length.min(24) as u64 / 3]),
            feature(LastShapes, [shape, Run::first_of(before).shape()]),
            feature(OpenerLength, [next, self.length.min(24) as u64 / 8]),
        ];
        decider.decide(Question::End, self.offset, -UNIT, &features)
    }
}

fn knows_in_lower_case(word: &str, knows: Knows) -> bool {
    let mut room = [0; 32];
    match room.get_mut(..word.len()).filter(|_| word.is_ascii()) {
        Some(lower) => {
            lower.copy_from_slice(word.as_bytes());
            lower.make_ascii_lowercase();
            str::from_utf8(lower).is_ok_and(knows)
        }
        None => knows(&word.to_lowercase()),
    }
}
