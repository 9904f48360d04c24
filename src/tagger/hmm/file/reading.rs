//! Reading a model file of any version.

use super::frame::{CHECKSUM, MAGIC, VERSION, checksum, content_lines};
use crate::corpus::TagColumn;
use crate::hmm::costs::MAX_SECOND_ORDER_TAGS;
use crate::hmm::model::Model;
use crate::tokeniser::Contraction;
use crate::words::{Head, MAX_BEGINNING, MAX_ENDING, PunctuationKind, Shape};
use crate::{Class, Tag, grouped};
use formats::{Error, Result};

impl Model {
    pub fn from_text(text: &str) -> Result<Model> {
        let lines: Vec<(&str, usize)> = content_lines(text).collect();
        let first = lines.first().map_or("", |&(line, _)| line);
        let foreign = || Error::malformed("this is not a model made by `retra train`");
        let version = first.strip_prefix(MAGIC).ok_or_else(foreign)?.trim_ascii();
        if !matches!(version, "1" | VERSION) {
            return Err(Error::malformed(format!(
                "this model has format version `{version}`, but this retra reads 1 to {VERSION}"
            )));
        }
        let (body, (last, number)) = (&lines[..lines.len() - 1], lines[lines.len() - 1]);
        let Some(stated) = last.strip_prefix(CHECKSUM) else {
            let message = "the model is cut short or damaged: its last line is no checksum";
            return Err(Error::malformed(message).at_line(number));
        };
        if stated != "none" && stated != checksum(body.iter().map(|&(line, _)| line)) {
            let message = "the model does not match its checksum, so it is damaged; if you \
                           edited it on purpose, change the checksum to `none`";
            return Err(Error::malformed(message).at_line(number));
        }
        let mut model = Model::default();
        let (mut fields, mut analyser) = (Vec::new(), super::analyser::Parts::default());
        let lines_of = |kind| body.iter().filter(move |(line, _)| line.starts_with(kind));
        model.lexicon.reserve(lines_of("word\t").count());
        let tabs = |(line, _): &(&str, usize)| memchr::memchr_iter(b'\t', line.as_bytes()).count();
        let relatives = lines_of("relative\t").map(tabs).sum();
        model.guesser.relatives.reserve(relatives);
        for &(line, number) in &body[1..] {
            fields.clear();
            fields.extend(line.split('\t'));
            match &fields[..] {
                ["analyser", rest @ ..] => analyser
                    .read(rest, &model.inventory)
                    .ok_or_else(|| Error::malformed("this is no line of an analyser")),
                fields => model.read_line(fields),
            }
            .map_err(|error| error.at_line(number))?;
        }
        model.analyser = analyser.finish()?;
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
            ["spelling", "standard"] => !std::mem::replace(&mut self.normalises, true),
            ["tuned"] => self.tuning.replace(Default::default()).is_none(),
            ["tune-bigram", a, b, change] => {
                let tags = [self.tag(a)?, self.tag(b)?];
                let tuning = self.tuning.get_or_insert_default();
                tuning.bigrams.insert(tags, cost(change)?).is_none()
            }
            [kind @ ("tune-class" | "tune-after"), class, tag, change] => {
                let key = (self.class(class)?, self.tag(tag)?);
                let tuning = self.tuning.get_or_insert_default();
                let changes = if kind == "tune-class" {
                    &mut tuning.emissions
                } else {
                    &mut tuning.after
                };
                changes.insert(key, cost(change)?).is_none()
            }
            ["sign", name, class] => {
                let kind = named(&PunctuationKind::NAMED, "sign", name)?;
                let class = self.word_class(class)?;
                self.punctuation.insert(kind, class).is_none()
            }
            ["capitals", letters] => letters
                .chars()
                .all(|letter| self.guesser.add_capital(letter)),
            ["joiners", letters] => {
                std::mem::replace(&mut self.guesser.joiners, letters.chars().collect()).is_empty()
            }
            ["beginning", beginning] => self.head(beginning).map(|_| true)?,
            ["ending", head, ref endings @ .., class] => self.read_endings(head, endings, class)?,
            ["relative", ref words @ .., class] => {
                let class = self.word_class(class)?;
                let relatives = &mut self.guesser.relatives;
                words.iter().all(|word| relatives.insert(word, class))
            }
            [
                "contraction",
                text,
                ref words @ ..,
                use_of @ ("always" | "sometimes" | "ending"),
            ] if words.len() > 1 && !words[usize::from(use_of == "ending")..].contains(&"") => {
                let contraction = Contraction::new(words, use_of == "sometimes");
                let contractions = &mut self.tokeniser.contractions;
                contractions.add(text, use_of == "ending", contraction)
            }
            ["habit", weight, ref features @ ..] => {
                let (weight, before) = (cost(weight)?, self.tokeniser.weights.len());
                for feature in features {
                    let hash = u64::from_str_radix(feature, 16)
                        .map_err(|_| unknown("feature", feature))?;
                    self.tokeniser.weights.insert(hash, weight);
                }
                self.tokeniser.weights.len() == before + features.len()
            }
            ["opener", word] => self.tokeniser.openers.insert(word.to_owned()),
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
        if !is_new {
            return Err(Error::malformed("this line repeats an earlier one"));
        }
        Ok(())
    }

    fn read_tag(&mut self, symbol: &str, total: &str) -> Result<bool> {
        let name = symbol.strip_prefix('\\').unwrap_or(symbol);
        let tag = match self.counts.totals.len() {
            0 => Tag::END,
            _ => self.inventory.add_tag(name)?,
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
        let pair = |pair: &[&str]| Ok((self.tag(pair[0])?, number(pair.get(1).unwrap_or(&""))?));
        let counts = grouped(pairs.chunks(2).map(pair).collect::<Result<Vec<_>>>()?);
        let (tags, counts): (Vec<Tag>, Vec<_>) = counts.into_iter().unzip();
        let place = self.counts.emissions.len();
        let is_well_formed = match place {
            0 => symbol == "[END]" && tags == [Tag::END],
            1 if symbol != "[UNKNOWN]" => false,
            _ => symbol.starts_with('[') && symbol.len() > 1 && !tags.contains(&Tag::END),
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
            self.inventory.add_class(symbol, tags)?;
        }
        self.counts.emissions.push(counts.concat());
        Ok(true)
    }

    /// The name of a shape, or a beginning with a hyphen after it.
    fn head(&mut self, name: &str) -> Result<Head> {
        match name.strip_suffix('-') {
            Some(beginning) => self.guesser.add_beginning(beginning).ok_or_else(|| {
                Error::malformed(format!(
                    "there may be 256 beginnings, each of 1 to {MAX_BEGINNING} characters"
                ))
            }),
            None => named(&Shape::NAMED, "shape", name).map(Head::Shape),
        }
    }

    fn read_endings(&mut self, head: &str, endings: &[&str], class: &str) -> Result<bool> {
        let (head, class, mut are_new) = (self.head(head)?, self.word_class(class)?, true);
        for ending in endings {
            let fits = |letters: &&str| letters.chars().count() <= MAX_ENDING;
            let Some(letters) = ending.strip_prefix('-').filter(fits) else {
                let message = format!("an ending is `-` and at most {MAX_ENDING} characters");
                return Err(Error::malformed(message));
            };
            are_new &= self.guesser.add_ending(head, letters, class);
        }
        Ok(are_new)
    }

    fn class(&self, symbol: &str) -> Result<Class> {
        self.inventory
            .class_with_symbol(symbol)
            .ok_or_else(|| unknown("class", symbol))
    }

    fn tag(&self, symbol: &str) -> Result<Tag> {
        (self.inventory.tag_with_symbol(symbol)).ok_or_else(|| unknown("tag", symbol))
    }

    fn word_class(&self, symbol: &str) -> Result<Class> {
        match self.class(symbol)? {
            Class::END => Err(unknown("class", symbol)),
            class => Ok(class),
        }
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

fn number(text: &str) -> Result<f64> {
    match text.parse() {
        Ok(number) if (1e-9..1e15).contains(&number) => Ok(number),
        _ => Err(expected("a positive count", text)),
    }
}

fn cost(text: &str) -> Result<i32> {
    match text.parse() {
        Ok(cost @ -1_000_000..=1_000_000) => Ok(cost),
        _ => Err(expected("a whole number up to a million", text)),
    }
}

fn expected(what: &str, found: &str) -> Error {
    Error::malformed(format!("expected {what}, but found `{found}`"))
}

fn named<T: Copy>(all: &[(T, &str)], kind: &str, name: &str) -> Result<T> {
    all.iter()
        .find(|(_, known)| *known == name)
        .map(|&(value, _)| value)
        .ok_or_else(|| unknown(kind, name))
}

fn unknown(kind: &str, name: &str) -> Error {
    Error::malformed(format!("there is no {kind} `{name}`"))
}
