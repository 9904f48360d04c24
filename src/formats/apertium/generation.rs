//! Turning the words of a stream back into text.

use std::io::{self, Write};

use super::dictionary::Dictionary;
use super::options::Marks;
use super::stream::escaped;
use lookup::PipelineScratch;

pub fn generate(
    dictionary: &Dictionary,
    unit: &str,
    marks: Marks,
    scratch: &mut PipelineScratch,
    out: &mut dyn Write,
) -> io::Result<()> {
    // `*` and `@` say that an earlier program did not know the word.
    let (mark, word) = if unit.starts_with(['*', '@']) {
        unit.split_at(1)
    } else {
        ("#", unit)
    };
    if mark == "#" && !word.is_empty() && dictionary.knows(word, scratch) {
        let capitals = dictionary.capitals(word);
        let written = |(form, _)| dictionary.written(form, capitals);
        let mut forms: Vec<String> = scratch.texts().map(written).collect();
        forms.dedup();
        return out.write_all(forms.join("/").as_bytes());
    }
    let lemma = word.split('<').next().unwrap_or(word);
    let (mark, shown) = match marks {
        Marks::Plain => (mark, lemma),
        Marks::None => ("", lemma),
        Marks::WithTags => (mark, word),
    };
    write!(out, "{}{}", escaped(mark), escaped(shown))
}
