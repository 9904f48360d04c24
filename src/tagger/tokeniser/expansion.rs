//! From a contraction to its words.

use super::contractions::folded;
use super::pieces::Knows;
use super::sentences::{Sentences, Span, Token};
use crate::words::capitalised;

/// Adds the words of a contraction. As far as the token spells them out, they keep its spelling.
pub fn expand(span: Span, stem: &str, words: &[String], sentences: &mut Sentences) {
    let (token, first) = (&sentences.text[span.range()], sentences.words.len());
    let is_shouted = token.chars().nth(1).is_some() && !token.contains(char::is_lowercase);
    let mut rest = token;
    for word in words[1..].iter().rev() {
        let mut starts = rest.char_indices().rev().take(3 * word.len());
        let span = match starts.find(|&(start, _)| start > 0 && folded(&rest[start..]) == *word) {
            Some((start, _)) => {
                let span = sentences.span(&rest[start..]);
                rest = &rest[..start];
                span
            }
            None if is_shouted => sentences.supply(&word.to_uppercase()),
            None => sentences.supply(word),
        };
        sentences.words.push(span);
    }
    let head = [stem, &words[0]].concat();
    let head = match [rest, rest.trim_end_matches('-')]
        .into_iter()
        .find(|start| folded(start) == head)
    {
        Some(start) => sentences.span(start),
        None if is_shouted => sentences.supply(&head.to_uppercase()),
        None if token.starts_with(char::is_uppercase) => sentences.supply(&capitalised(&head)),
        None => sentences.supply(&head),
    };
    sentences.words.push(head);
    sentences.words[first..].reverse();
    sentences.tokens.push(Token {
        span,
        words: first..sentences.words.len(),
    });
}

/// Where `l'eau`, `dog's` or `isn't` divides, if the lexicon has `l'`, `'s` or `n't` but not the whole.
pub fn clitic_boundary(word: &str, knows: Knows) -> Option<usize> {
    let apostrophe = word.match_indices(['\'', '’']).next();
    let (start, apostrophe) = apostrophe.filter(|_| !knows(word))?;
    let end = start + apostrophe.len();
    let (letter_before, _) = word[..start].char_indices().next_back()?;
    let knows_tail =
        |&boundary: &usize| boundary > 0 && end < word.len() && knows(&word[boundary..]);
    ([letter_before, start].into_iter().find(knows_tail))
        .or_else(|| knows(&word[..end]).then_some(end))
}
