//! Writing a model file.

use std::fmt::Write;

use super::frame::{CHECKSUM, MAGIC, VERSION, checksum, content_lines};
use crate::hmm::model::{Model, rounded};
use crate::words::{Head, PunctuationKind, Shape};
use crate::{Class, Tag, grouped};
use fst::sorted_set;

impl Model {
    pub fn to_text(&self) -> String {
        let mut text = format!("{MAGIC} {VERSION}\n");
        let mut line = |fields: &[&str]| text.extend([&fields.join("\t"), "\n"]);
        line(&["column", self.column.name()]);
        self.write_probabilities(&mut line);
        self.write_tuning(&mut line);
        self.write_guesser(&mut line);
        self.write_tokeniser(&mut line);
        self.write_words(&mut line);
        super::analyser::write(self, &mut line);
        let sum = checksum(content_lines(&text).map(|(line, _)| line));
        let _ = writeln!(text, "{CHECKSUM}{sum}");
        text
    }

    fn write_probabilities(&self, line: &mut dyn FnMut(&[&str])) {
        let (inventory, counts) = (&self.inventory, &self.counts);
        let symbol = |&tag: &Tag| inventory.tag_symbol(tag);
        for (tag, &total) in inventory.tags().zip(&counts.totals) {
            line(&["tag", symbol(&tag), &figure(total)]);
        }
        for class in inventory.classes() {
            let pairs = self.emissions(class);
            let pairs = pairs.map(|(tag, count)| format!("{}\t{}", symbol(&tag), figure(count)));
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

    fn write_tuning(&self, line: &mut dyn FnMut(&[&str])) {
        let (Some(tuning), inventory) = (&self.tuning, &self.inventory) else {
            return;
        };
        let name = |tag| inventory.tag_symbol(tag);
        line(&["tuned"]);
        for (&[a, b], change) in &tuning.bigrams {
            line(&["tune-bigram", name(a), name(b), &change.to_string()]);
        }
        for (kind, changes) in [
            ("tune-class", &tuning.emissions),
            ("tune-after", &tuning.after),
        ] {
            for (&(class, tag), change) in changes {
                let class = inventory.class_symbol(class);
                line(&[kind, class, name(tag), &change.to_string()]);
            }
        }
    }

    fn write_guesser(&self, line: &mut dyn FnMut(&[&str])) {
        let guesser = &self.guesser;
        let symbol = |class: Class| self.inventory.class_symbol(class);
        for (kind, name) in PunctuationKind::NAMED {
            if let Some(&class) = self.punctuation.get(&kind) {
                line(&["sign", name, symbol(class)]);
            }
        }
        for (kind, letters) in [
            ("capitals", String::from_iter(guesser.capitals())),
            ("joiners", String::from_iter(&guesser.joiners)),
        ] {
            if !letters.is_empty() {
                line(&[kind, &letters]);
            }
        }
        for beginning in guesser.beginnings() {
            line(&["beginning", &format!("{beginning}-")]);
        }
        // A line for each class keeps the file small and quick to read. The class ends it, since a word
        // may end in a space.
        let endings = guesser.endings().into_iter();
        let endings = endings.map(|(head, ending, class)| ((head, class), format!("-{ending}")));
        for ((head, class), endings) in grouped(endings) {
            let head = match head {
                Head::Shape(shape) => Shape::NAMED[shape as usize].1.to_owned(),
                Head::Beginning(number) => {
                    format!("{}-", guesser.beginnings()[usize::from(number)])
                }
            };
            line(&["ending", &head, &endings.join("\t"), symbol(class)]);
        }
        let relatives = guesser.relatives.sorted().into_iter();
        for (class, words) in grouped(relatives.map(|(word, class)| (class, word))) {
            line(&["relative", &words.join("\t"), symbol(class)]);
        }
    }

    fn write_tokeniser(&self, line: &mut dyn FnMut(&[&str])) {
        for (is_ending, text, contraction) in self.tokeniser.contractions.sorted() {
            let use_of = match (is_ending, contraction.is_ambiguous) {
                (true, _) => "ending",
                (_, true) => "sometimes",
                _ => "always",
            };
            line(&["contraction", text, &contraction.words.join("\t"), use_of]);
        }
        for word in sorted_set(&self.tokeniser.openers) {
            line(&["opener", word]);
        }
        let weights = sorted_set(&self.tokeniser.weights).into_iter();
        let weights = weights.map(|(feature, weight)| (weight, format!("{feature:x}")));
        for (weight, features) in grouped(weights) {
            line(&["habit", &weight.to_string(), &features.join("\t")]);
        }
    }

    fn write_words(&self, line: &mut dyn FnMut(&[&str])) {
        let symbol = |class: Class| self.inventory.class_symbol(class);
        for (word, class) in self.lexicon.sorted() {
            line(&["word", &word, symbol(class)]);
        }
        if self.normalises {
            line(&["spelling", "standard"]);
        }
        line(&["corpus", &format!("{:08x}", self.held_out.corpus)]);
        for ((word, tag), &class) in &self.held_out.classes {
            let tag = self.inventory.tag_symbol(*tag);
            line(&["held-out", word, tag, symbol(class)]);
        }
    }
}

fn figure(count: f64) -> String {
    rounded(count).to_string()
}
