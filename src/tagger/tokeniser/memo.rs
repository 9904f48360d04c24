//! What pieces came to when they were last split. Most pieces of a text have come before.

use super::runs::Run;
use super::sentences::{Sentences, Span, Token};

const BITS: u32 = 14;
const MOST_WORDS: usize = 4;
/// Marks the start of a word that is among the supplied letters.
const SUPPLIED: u8 = 0x80;

/// All that decides how a piece is split: its bytes, its length, and the shape of the next.
#[derive(Clone, Copy, Default, PartialEq)]
pub struct Key([u64; 3]);

impl Key {
    /// `None` for a long piece, and near the end of the text.
    #[inline]
    pub fn new(text: &str, piece: Span, next: Option<&str>) -> Option<Key> {
        const LONGEST: usize = 20;
        let bytes: &[u8; 24] = text.as_bytes()[piece.start()..]
            .first_chunk()
            .filter(|_| (1..=LONGEST).contains(&piece.length()))?;
        let part = |place: usize| {
            u64::from_le_bytes(bytes.as_chunks().0[place])
                & !u64::MAX
                    .checked_shl(8 * piece.length().saturating_sub(8 * place) as u32)
                    .unwrap_or(0)
        };
        let shape = next.map_or(0, Run::first_shape);
        Some(Key([
            part(0),
            part(1),
            part(2) | (piece.length() as u64) << 32 | shape << 40,
        ]))
    }

    #[inline]
    fn slot(self) -> usize {
        (self.0.into_iter().fold(0u64, |hash, part| {
            (hash.rotate_left(23) ^ part).wrapping_mul(0x9E37_79B9_7F4A_7C15)
        }) >> (64 - BITS)) as usize
    }
}

/// What a piece does to its line, beside its words.
#[derive(Clone, Copy, Default)]
pub struct Effect {
    /// It has an odd number of quotation marks.
    pub turns_quote: bool,
    /// It ends in a mark that may end a sentence.
    pub may_end: bool,
}

#[derive(Clone, Copy, Default)]
#[repr(align(64))]
struct Entry {
    key: Key,
    effect: Effect,
    count: u8,
    /// The start and the length of each word.
    words: [[u8; 2]; MOST_WORDS],
    /// The same for a multiword token, and then the first of its words and their number.
    token: Option<[u8; 4]>,
    supplied: [u8; 24],
}

/// A table in which a new piece takes the place of an old one. It holds for one tagger only.
#[derive(Default)]
pub struct Memo(Vec<Entry>);

impl Memo {
    /// Adds the words of a piece that begins at `offset`, if it is remembered.
    #[inline]
    pub fn replay(&self, key: Key, offset: usize, sentences: &mut Sentences) -> Option<Effect> {
        let entry = self.0.get(key.slot()).filter(|entry| entry.key == key)?;
        if let Some([start, length, first, count]) = entry.token.map(|token| token.map(usize::from))
        {
            let first = sentences.words.len() + first;
            sentences.tokens.push(Token {
                span: Span::new(offset + start, length),
                words: first..first + count,
            });
        }
        for &[start, length] in &entry.words[..entry.count.into()] {
            let span = match start.checked_sub(SUPPLIED) {
                Some(start) => {
                    let letters = &entry.supplied[start.into()..][..length.into()];
                    sentences.supply(str::from_utf8(letters).unwrap_or_default())
                }
                None => Span::new(offset + usize::from(start), length.into()),
            };
            sentences.words.push(span);
        }
        Some(entry.effect)
    }

    /// Remembers the words from the place `first` on, if they fit.
    pub fn record(
        &mut self,
        key: Key,
        offset: usize,
        first: usize,
        effect: Effect,
        sentences: &Sentences,
    ) -> Option<()> {
        let words = Some(&sentences.words[first..]).filter(|words| words.len() <= MOST_WORDS)?;
        let mut entry = Entry {
            key,
            effect,
            count: words.len() as u8,
            ..Entry::default()
        };
        let mut used = 0;
        for (kept, &word) in entry.words.iter_mut().zip(words) {
            *kept = [word.start().wrapping_sub(offset) as u8, word.length() as u8];
            if word.start() >= sentences.text.len() {
                let room = entry.supplied.get_mut(used..used + word.length())?;
                room.copy_from_slice(sentences.text_of(word).as_bytes());
                (kept[0], used) = (SUPPLIED + used as u8, used + word.length());
            }
        }
        let tokens = sentences.tokens.iter().rev();
        for token in tokens.take_while(|token| token.words.start >= first) {
            if entry.token.is_some() {
                return None;
            }
            let numbers = [
                token.span.start() - offset,
                token.span.length(),
                token.words.start - first,
                token.words.len(),
            ];
            entry.token = Some(numbers.map(|number| number as u8));
        }
        self.0.resize(1 << BITS, Entry::default());
        self.0[key.slot()] = entry;
        Some(())
    }
}
