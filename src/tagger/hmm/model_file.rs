//! The model file: lines of fields between tabs, the first naming the kind of line.
//!
//! The last line is a checksum of the others, taken without empty lines and white space at the
//! ends of lines, so that it survives an editor but not a cut or a changed figure.

use std::collections::BTreeMap;
use std::fmt::Write;

use super::costs::MAX_SECOND_ORDER_TAGS;
use super::model::{Model, rounded};
use crate::formats::{Error, Result};
use crate::tagger::corpus::TagColumn;
use crate::tagger::words::{MAX_ENDING, Shape};
use crate::tagger::{Class, Tag};

const MAGIC: &str = "retra model";
const VERSION: &str = "1";
const CHECKSUM: &str = "checksum\t";

impl Model {
    pub fn to_text(&self) -> String {
        let mut text = format!("{MAGIC} {VERSION}\n");
        let mut line = |fields: &[&str]| text.extend([&fields.join("\t"), "\n"]);
        line(&["column", self.column.name()]);
        self.write_probabilities(&mut line);
        self.write_words(&mut line);
        let sum = checksum(content_lines(&text).map(|(line, _)| line));
        let _ = writeln!(text, "{CHECKSUM}{sum}");
        text
    }

    fn write_probabilities(&self, line: &mut impl FnMut(&[&str])) {
        let (inventory, counts) = (&self.inventory, &self.counts);
        let symbol = |&tag: &Tag| inventory.tag_symbol(tag);
        for (tag, &total) in inventory.tags().zip(&counts.totals) {
            line(&["tag", symbol(&tag), &figure(total)]);
        }
        for (class, counts) in inventory.classes().zip(&counts.emissions) {
            let pairs = inventory.tags_of(class).iter().zip(counts);
            let pairs = pairs.map(|(tag, &count)| format!("{}\t{}", symbol(tag), figure(count)));
            let pairs = pairs.collect::<Vec<_>>().join("\t");
            line(&["class", inventory.class_symbol(class), &pairs]);
        }
        for ([a, b], &count) in &counts.bigrams {
            line(&["bigram", symbol(a), symbol(b), &figure(count)]);
        }
        for ([a, b, c], &count) in &counts.trigrams {
            line(&["trigram", symbol(a), symbol(b), symbol(c), &figure(count)]);
        }
    }

    fn write_words(&self, line: &mut impl FnMut(&[&str])) {
        let symbol = |class: Class| self.inventory.class_symbol(class);
        for (word, class) in self.lexicon.sorted() {
            line(&["word", &word, symbol(class)]);
        }
        if !self.guesser.capitals.is_empty() {
            line(&[
                "capitals",
                &self.guesser.capitals.iter().collect::<String>(),
            ]);
        }
        for (shape, name) in Shape::NAMED {
            for (ending, &class) in self.guesser.endings.get(&shape).into_iter().flatten() {
                line(&["ending", name, &format!("-{ending}"), symbol(class)]);
            }
        }
        line(&["corpus", &format!("{:08x}", self.held_out.corpus)]);
        for ((word, tag), &class) in &self.held_out.classes {
            line(&[
                "held-out",
                word,
                self.inventory.tag_symbol(*tag),
                symbol(class),
            ]);
        }
    }

    pub fn from_text(text: &str) -> Result<Model> {
        let lines: Vec<(&str, usize)> = content_lines(text).collect();
        let first = lines.first().map_or("", |&(line, _)| line);
        match first.strip_prefix(MAGIC).map(str::trim_ascii) {
            Some(VERSION) => {}
            Some(other) => {
                return Err(Error::malformed(format!(
                    "this model has format version `{other}`, but this retra reads {VERSION}"
                )));
            }
            None => {
                return Err(Error::malformed(
                    "this is not a model made by `retra train`",
                ));
            }
        }
        let (body, (last, number)) = (&lines[..lines.len() - 1], lines[lines.len() - 1]);
        let sum = checksum(body.iter().map(|&(line, _)| line));
        match last.strip_prefix(CHECKSUM) {
            Some(stated) if stated == sum || stated == "none" => {}
            Some(_) => {
                let message = "the model does not match its checksum, so it is damaged; if you \
                               edited it on purpose, change the checksum to `none`";
                return Err(Error::malformed(message).at_line(number));
            }
            None => {
                let message = "the model is cut short or damaged: its last line is no checksum";
                return Err(Error::malformed(message).at_line(number));
            }
        }
        let mut model = Model::default();
        let mut fields = Vec::new();
        for &(line, number) in &body[1..] {
            fields.clear();
            fields.extend(line.split('\t'));
            model
                .read_line(&fields)
                .map_err(|error| error.at_line(number))?;
        }
        model.check_whole()?;
        Ok(model)
    }

    fn read_line(&mut self, fields: &[&str]) -> Result<()> {
        let is_new = match *fields {
            ["column", name] => {
                let columns = [TagColumn::Upos, TagColumn::Xpos];
                let column = columns.into_iter().find(|column| column.name() == name);
                self.column = column.ok_or_else(|| unknown("column", name))?;
                true
            }
            ["tag", symbol, total] => self.read_tag(symbol, total)?,
            ["class", symbol, ref pairs @ ..] => self.read_class(symbol, pairs)?,
            ["bigram", a, b, count] => {
                let tags = [self.tag(a)?, self.tag(b)?];
                self.counts.bigrams.insert(tags, number(count)?).is_none()
            }
            ["trigram", a, b, c, count] => {
                let tags = [self.tag(a)?, self.tag(b)?, self.tag(c)?];
                self.counts.trigrams.insert(tags, number(count)?).is_none()
            }
            ["word", word, class] if !word.is_empty() => {
                self.lexicon.insert(word, self.word_class(class)?)
            }
            ["capitals", letters] => letters
                .chars()
                .all(|letter| self.guesser.capitals.insert(letter)),
            ["ending", shape, ending, class] => self.read_ending(shape, ending, class)?,
            ["corpus", sum] => {
                self.held_out.corpus =
                    u32::from_str_radix(sum, 16).map_err(|_| unknown("checksum", sum))?;
                true
            }
            ["held-out", word, tag, class] => {
                let (key, class) = ((word.to_owned(), self.tag(tag)?), self.word_class(class)?);
                self.held_out.classes.insert(key, class).is_none()
            }
            _ => return Err(Error::malformed("this is no line of a model")),
        };
        is_new
            .then_some(())
            .ok_or_else(|| Error::malformed("this line repeats an earlier one"))
    }

    fn read_tag(&mut self, symbol: &str, total: &str) -> Result<bool> {
        let tag = match self.counts.totals.len() {
            0 => Tag::END,
            _ => self
                .inventory
                .add_tag(symbol.strip_prefix('\\').unwrap_or(symbol))?,
        };
        let expected = self.inventory.tag_symbol(tag);
        if symbol != expected || self.inventory.tag_name(tag).is_empty() {
            return Err(Error::malformed(format!(
                "expected the tag `{expected}` here"
            )));
        }
        self.counts.totals.push(number(total)?);
        Ok(self.counts.totals.len() == self.inventory.tag_count())
    }

    fn read_class(&mut self, symbol: &str, pairs: &[&str]) -> Result<bool> {
        let mut counts = BTreeMap::new();
        for pair in pairs.chunks(2) {
            counts.insert(self.tag(pair[0])?, number(pair.get(1).unwrap_or(&""))?);
        }
        let place = self.counts.emissions.len();
        let is_well_formed = match place {
            0 => symbol == "[END]" && counts.keys().eq([&Tag::END]),
            1 if symbol != "[UNKNOWN]" => false,
            _ => symbol.starts_with('[') && symbol.len() > 1 && !counts.contains_key(&Tag::END),
        };
        if !is_well_formed || counts.is_empty() || counts.len() * 2 != pairs.len() {
            return Err(Error::malformed(
                "the classes are `[END]`, `[UNKNOWN]`, and then others that begin with `[`, each \
                 with different tags and their counts",
            ));
        }
        if place > 0 {
            if self.inventory.class_with_symbol(symbol).is_some() {
                return Ok(false);
            }
            self.inventory
                .add_class(symbol, counts.keys().copied().collect())?;
        }
        self.counts.emissions.push(counts.into_values().collect());
        Ok(true)
    }

    fn read_ending(&mut self, shape: &str, ending: &str, class: &str) -> Result<bool> {
        let named = Shape::NAMED.into_iter().find(|&(_, name)| name == shape);
        let (shape, _) = named.ok_or_else(|| unknown("shape", shape))?;
        let letters = ending
            .strip_prefix('-')
            .filter(|rest| rest.chars().count() <= MAX_ENDING);
        let letters = letters.ok_or_else(|| {
            Error::malformed(format!(
                "an ending is `-` and at most {MAX_ENDING} characters"
            ))
        })?;
        let class = self.word_class(class)?;
        let endings = self.guesser.endings.entry(shape).or_default();
        Ok(endings.insert(letters.to_owned(), class).is_none())
    }

    fn tag(&self, symbol: &str) -> Result<Tag> {
        (self.inventory.tag_with_symbol(symbol)).ok_or_else(|| unknown("tag", symbol))
    }

    fn word_class(&self, symbol: &str) -> Result<Class> {
        let class = self.inventory.class_with_symbol(symbol);
        (class.filter(|&class| class != Class::END)).ok_or_else(|| unknown("class", symbol))
    }

    fn check_whole(&self) -> Result<()> {
        if self.counts.emissions.len() < 2 {
            return Err(Error::malformed("the model lacks the class `[UNKNOWN]`"));
        }
        if self.is_second_order() && self.inventory.tag_count() - 1 > MAX_SECOND_ORDER_TAGS {
            return Err(Error::malformed(
                "the model has too many tags for the second order",
            ));
        }
        Ok(())
    }
}

fn content_lines(text: &str) -> impl Iterator<Item = (&str, usize)> {
    let lines = text.lines().map(str::trim_ascii).zip(1..);
    lines.filter(|(line, _)| !line.is_empty())
}

fn checksum<'a>(lines: impl Iterator<Item = &'a str>) -> String {
    let mut hasher = crc32fast::Hasher::new();
    for line in lines {
        hasher.update(line.as_bytes());
        hasher.update(b"\n");
    }
    format!("{:08x}", hasher.finalize())
}

fn figure(count: f64) -> String {
    rounded(count).to_string()
}

fn number(text: &str) -> Result<f64> {
    let number = text
        .parse()
        .ok()
        .filter(|number| (1e-9..1e15).contains(number));
    number.ok_or_else(|| Error::malformed(format!("expected a positive count, but found `{text}`")))
}

fn unknown(kind: &str, name: &str) -> Error {
    Error::malformed(format!("there is no {kind} `{name}`"))
}
