//! A tagger's sentence model, assembled from unions of subsequences with invented tags.

use std::collections::BTreeSet;

use super::Files;
use super::vocabulary::Vocabulary;

/// Classes below this number have one tag, and so are barriers.
const TAGS: usize = 60;
const CLASSES: usize = 260;
const SUBSEQUENCES: usize = 40_000;

pub fn sentence_model() -> Files {
    let mut vocabulary = Vocabulary::new(8);
    let [initial, middle] = [false, true].map(|is_middle| {
        let count = if is_middle {
            SUBSEQUENCES
        } else {
            SUBSEQUENCES / 20
        };
        let sequences: BTreeSet<_> = (0..count)
            .map(|_| subsequence(&mut vocabulary, is_middle))
            .collect();
        sequences
            .iter()
            .map(|classes| tagged(classes, is_middle))
            .collect::<String>()
    });
    let each = |term: fn(usize) -> String, operator| {
        (0..TAGS).map(term).collect::<Vec<_>>().join(operator)
    };
    let script = format!(
        "read spaced-text initial.txt\ndefine Initial;\n\
         read spaced-text middle.txt\ndefine Middle;\n\
         define Joints {};\n\
         define AddMarked [] <- [{}];\n\
         define DropMarked [{}] -> [];\n\
         regex AddMarked .o. Joints .o. Initial Middle* .o. DropMarked;\n",
        each(|tag| format!("~$[\\c{tag} mc{tag}]"), " & "),
        each(|tag| format!("mc{tag}"), "|"),
        each(|tag| format!("mt{tag}"), "|"),
    );
    vec![
        ("main.xfst", script),
        ("initial.txt", initial),
        ("middle.txt", middle),
    ]
}

/// Ambiguous classes up to a barrier. A middle subsequence also starts with one.
fn subsequence(vocabulary: &mut Vocabulary, is_middle: bool) -> Vec<usize> {
    let mut classes = Vec::from_iter(is_middle.then(|| vocabulary.rank(TAGS)));
    for _ in 0..vocabulary.rank(6) {
        classes.push(TAGS + vocabulary.rank(CLASSES - TAGS));
    }
    classes.push(vocabulary.rank(TAGS));
    classes
}

/// The two lines of spaced text for a subsequence. A class's tag depends on both its neighbours.
fn tagged(classes: &[usize], is_middle: bool) -> String {
    let (mut upper, mut lower) = (Vec::new(), Vec::new());
    for (index, &class) in classes.iter().enumerate() {
        let mark = if is_middle && index == 0 { "m" } else { "" };
        let tag = match class {
            ..TAGS => class,
            _ => (class + (classes[index.saturating_sub(1)] + classes[index + 1]) % 3 * 7) % TAGS,
        };
        upper.push(format!("{mark}c{class}"));
        lower.push(format!("{mark}t{tag}"));
    }
    format!("{}\n{}\n\n", upper.join(" "), lower.join(" "))
}
