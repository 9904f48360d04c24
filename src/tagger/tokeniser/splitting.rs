//! Running text into sentences and words.
//!
//! Text is split at white space. A piece that the lexicon has stays whole, which protects
//! abbreviations; any other loses the punctuation at its edges, and is split at an apostrophe if
//! the lexicon has the clitic. A sentence ends at an empty line, or after a piece from which `.`,
//! `!` or `?` was split off. Each decision needs only one piece, so text can be cut anywhere.

use super::ahead::Ahead;
use super::sentences::Sentences;

/// Whether the lexicon has a word.
pub type Knows<'a> = &'a dyn Fn(&str) -> bool;

const OPENERS: &[char] = &[
    '"', '\'', '`', '(', '[', '{', '«', '»', '“', '„', '‘', '‚', '¿', '¡', '$', '£', '€',
];
const CLOSERS: &[char] = &[
    '"', '\'', ')', ']', '}', '«', '»', '”', '“', '’', ',', ';', ':', '%',
];
const STOPS: &[char] = &['.', '!', '?', '…', '。', '！', '？'];
/// No longer piece is looked up, so that a long run of punctuation takes linear time.
const LONGEST_WORD: usize = 64;

pub fn scan<'a>(text: &'a str, knows: Knows, sentences: &mut Sentences<'a>) {
    let (bytes, mut start) = (text.as_bytes(), 0);
    for end in memchr::memchr_iter(b'\n', bytes).chain([text.len()]) {
        if end < text.len() && text[start..end].trim_ascii_start().is_empty() {
            sentences.end_sentence();
        }
        while start < end {
            let plain = Ahead::at(bytes, start).map_or(0, Ahead::plain);
            let length = match bytes.get(start..=start + plain) {
                Some([piece @ .., b' ' | b'\n']) if plain > 0 => {
                    // Most pieces begin and end in letters, and have nothing to split off.
                    if piece[0].is_ascii_alphanumeric() & piece[plain - 1].is_ascii_alphanumeric() {
                        sentences.push_at(start, plain);
                    } else if split_piece(&text[start..start + plain], knows, sentences) {
                        sentences.end_sentence();
                    }
                    plain
                }
                _ => {
                    let rest = &text[start..end];
                    let length = rest.bytes().take_while(|&byte| byte != b' ').count();
                    split_pieces(&rest[..length], knows, sentences);
                    length
                }
            };
            start += length + 1;
        }
        start = end + 1;
    }
}

pub fn split_pieces<'a>(text: &'a str, knows: Knows, sentences: &mut Sentences<'a>) {
    for piece in text.split_whitespace() {
        if split_piece(piece, knows, sentences) {
            sentences.end_sentence();
        }
    }
}

/// Where the last sentence that is certainly complete ends.
pub fn last_sentence_end(text: &str, knows: Knows) -> Option<usize> {
    let complete = &text[..text.rfind(char::is_whitespace)?];
    let mut pieces = complete.split_whitespace().rev();
    let last = pieces.find(|piece| split_piece(piece, knows, &mut Sentences::in_text(text)))?;
    Some(last.as_ptr().addr() - text.as_ptr().addr() + last.len())
}

/// Adds the words of a piece, and tells whether it ends a sentence.
fn split_piece<'a>(piece: &'a str, knows: Knows, sentences: &mut Sentences<'a>) -> bool {
    if piece.len() == 1 {
        sentences.push(piece);
        return piece.starts_with(STOPS);
    }
    let stays_whole = |text: &str| text.len() <= LONGEST_WORD && (knows(text) || is_initials(text));
    let mut core = piece;
    while let Some(first) = core
        .chars()
        .next()
        .filter(|&first| OPENERS.contains(&first))
        && !stays_whole(core)
    {
        let (opener, rest) = core.split_at(first.len_utf8());
        sentences.push(opener);
        core = rest;
    }
    let mut trailing = smallvec::SmallVec::<[&str; 4]>::new();
    while let Some(last) = core.chars().next_back()
        && (CLOSERS.contains(&last) || STOPS.contains(&last))
        && !stays_whole(core)
    {
        let end = if STOPS.contains(&last) {
            core.trim_end_matches(STOPS).len()
        } else {
            core.len() - last.len_utf8()
        };
        trailing.push(&core[end..]);
        core = &core[..end];
    }
    let (head, clitic) = core.split_at(clitic_boundary(core, knows).unwrap_or(0));
    let words = [head, clitic].into_iter().chain(trailing.into_iter().rev());
    let mut ends_sentence = false;
    for word in words.filter(|word| !word.is_empty()) {
        sentences.push(word);
        let is_stop = word.chars().all(|stop| STOPS.contains(&stop));
        ends_sentence = (ends_sentence || is_stop) && !matches!(word, "," | ";" | ":");
    }
    ends_sentence
}

/// `J.` or `U.S.`
fn is_initials(text: &str) -> bool {
    let is_letter = |part: &str| part.chars().count() == 1 && part.chars().all(char::is_alphabetic);
    (text.strip_suffix('.')).is_some_and(|letters| {
        letters.split('.').all(is_letter)
            && (letters.contains('.') || letters.chars().all(char::is_uppercase) && letters != "I")
    })
}

/// Where `l'eau`, `dog's` or `isn't` divides, if the lexicon has `l'`, `'s` or `n't`.
fn clitic_boundary(word: &str, knows: Knows) -> Option<usize> {
    let (start, apostrophe) = word.match_indices(['\'', '’']).next()?;
    if knows(word) {
        return None;
    }
    let end = start + apostrophe.len();
    let letter_before = word[..start].char_indices().next_back()?.0;
    let knows_tail = |&boundary: &usize| knows(&word[boundary..]);
    ([letter_before, start].into_iter().find(knows_tail))
        .or_else(|| knows(&word[..end]).then_some(end))
}
