//! What an analyser says of a word: its readings, each as tags and a lemma.

use fst::{ColdSort, Engine, Network, Result, Side};
use lookup::{Lookup, Style};

use super::normalisation::capitalised;

/// Only the lightest and simplest readings are kept.
const MOST_READINGS: usize = 48;
/// No word is longer, and a longer text might have readings without end.
const LONGEST_WORD: usize = 200;

/// One reading of a word.
#[derive(Clone)]
pub struct Analysis {
    /// As the analyser writes it.
    pub reading: String,
    pub lemma: String,
    pub tags: Vec<String>,
}

/// An analyser that is ready to read words.
pub struct Readings {
    lookup: Lookup,
    pub side: Side,
}

impl Readings {
    /// `side` is the one that has the words as they are written.
    pub fn new(engine: &Engine, network: &Network, side: Side) -> Result<Readings> {
        let style = Style {
            print_space: true,
            ..Style::default()
        };
        let lookup = Lookup::new(engine, network, side, style)?;
        Ok(Readings { lookup, side })
    }

    /// Those of the word as it stands and with fewer capitals, the likeliest first.
    pub fn of(&self, word: &str) -> Vec<Analysis> {
        if word.len() > LONGEST_WORD {
            return Vec::new();
        }
        let lower = word.to_lowercase();
        let mut spellings = vec![word.to_owned()];
        if lower != word {
            spellings.extend([capitalised(&lower), lower]);
        }
        spellings.dedup();
        let mut found = Vec::new();
        for spelling in &spellings {
            let results = self.lookup.apply(spelling);
            for (weight, symbols) in results.weights.into_iter().zip(results.words) {
                let length = symbols.bytes().filter(|&byte| byte == b' ').count();
                found.push((weight, length, symbols));
            }
        }
        found.cold_sort();
        found.dedup();
        found
            .iter()
            .take(MOST_READINGS)
            .map(|(.., symbols)| Analysis::new(word, &split_symbols(symbols)))
            .collect()
    }
}

/// Each symbol has a space after it, and may itself be one.
fn split_symbols(mut text: &str) -> Vec<&str> {
    let mut symbols = Vec::new();
    while let Some((end, _)) = text.match_indices(' ').find(|&(end, _)| end > 0) {
        symbols.push(&text[..end]);
        text = &text[end + 1..];
    }
    symbols
}

/// The tags and the letters of a reading whose tags are spelled out, as `+Pl`, `<pl>` or `[Pl]`.
fn split_spelled(reading: &str) -> Vec<&str> {
    let (mut parts, mut rest) = (Vec::new(), reading);
    while let Some(first) = rest.chars().next() {
        let end = match first {
            '<' => rest.find('>').map(|end| end + 1),
            '[' => rest.find(']').map(|end| end + 1),
            '+' => Some(
                rest[1..]
                    .find(['+', '#', '<', '['])
                    .map_or(rest.len(), |end| end + 1),
            ),
            _ => None,
        };
        let (part, later) = rest.split_at(end.unwrap_or(first.len_utf8()));
        parts.push(part);
        rest = later;
    }
    parts
}

fn is_tag(symbol: &str) -> bool {
    // A digraph, or a letter with its accent, may be one symbol too.
    let is_marked = |letter: char| letter.is_ascii_punctuation() || letter.is_uppercase();
    symbol.chars().nth(1).is_some() && symbol.contains(is_marked)
}

impl Analysis {
    fn new(word: &str, symbols: &[&str]) -> Analysis {
        let reading = symbols.concat();
        let spelled =
            (!symbols.iter().any(|symbol| is_tag(symbol))).then(|| split_spelled(&reading));
        let symbols = spelled.as_deref().unwrap_or(symbols);
        // Each stretch of letters, with the tag before it.
        let (mut stems, mut tags, mut before) = (Vec::new(), Vec::new(), "");
        for run in symbols.chunk_by(|a, b| !is_tag(a) && !is_tag(b)) {
            if is_tag(run[0]) {
                before = run[0];
                tags.push(before.to_owned());
            } else {
                stems.push((before, run.concat()));
            }
        }
        Analysis {
            lemma: lemma(word, &stems),
            tags,
            reading,
        }
    }
}

/// The first stem. In a compound, whose later stems are marked as the first is or by `#`, it is the word
/// up to its last part, and then that part's stem.
fn lemma(word: &str, stems: &[(&str, String)]) -> String {
    let Some(((opening, first), later)) = stems.split_first() else {
        return word.to_owned();
    };
    let last = later.iter().rfind(|(before, stem)| {
        before == opening || before.ends_with('#') || stem.starts_with('#')
    });
    let compound = last.and_then(|(_, stem)| {
        let (lower, stem) = (word.to_lowercase(), stem.trim_start_matches('#'));
        let mut starts = stem
            .char_indices()
            .rev()
            .map(|(start, letter)| &stem[..start + letter.len_utf8()])
            .filter(|start| start.len() > 1);
        let place = starts.find_map(|start| lower.rfind(start).filter(|&place| place > 0))?;
        Some([&lower[..place], stem].concat())
    });
    compound.unwrap_or_else(|| first.clone())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn readings_in_several_notations_give_their_lemma_and_tags() {
        for (word, symbols, lemma, tags) in [
            ("cats", "c a t +N +Pl ", "cat", "+N +Pl"),
            ("cats", "c a t + N + P l ", "cat", "+N +Pl"),
            ("cats", "c a t < n > < p l > ", "cat", "<n> <pl>"),
            (
                "ran",
                "[V] [Lemma] r u n [End] r a n [Past] ",
                "run",
                "[V] [Lemma] [End] [Past]",
            ),
            (
                "doghouses",
                "d o g +N +Cmp # h o u s e +N +Pl ",
                "doghouse",
                "+N +Cmp +N +Pl",
            ),
            ("ad hoc", "a d   h o c +Adv ", "ad hoc", "+Adv"),
            ("chai", "ch a i +N ", "chai", "+N"),
        ] {
            let analysis = Analysis::new(word, &split_symbols(symbols));
            assert_eq!((&*analysis.lemma, &*analysis.tags.join(" ")), (lemma, tags));
        }
    }
}
