//! Learned rules as a script of replace rules.

use std::fmt::Write;

use super::search::{LearnedRule, Rule};
use super::template::{Field, Probe};
use crate::rules::named_words::word_symbol;
use crate::{Class, Inventory, Tag};
use fst::{ColdSort, sorted_set};

const PREAMBLE: &str = "\
# Correction rules learned by `retra learn-rules`, for `retra build --rules`. They apply in order.
#
# A rule sees each word as two symbols, its class and then its tag. So the symbol just before `_`
# is the class of the word that is changed, and `? \"X\"` is a word with the tag X.
# `\"[that=]\"` stands for the word `that`, in the place of its class.

define Word ? ? ;

# The classes that have each tag.
";

/// `words` are those that the rules know by number, with their classes.
pub fn script(inventory: &Inventory, words: &[(String, Class)], rules: &[LearnedRule]) -> String {
    let mut script = PREAMBLE.to_owned();
    let targets = sorted_set(rules.iter().map(|learned| learned.rule.to));
    for tag in targets {
        let symbols: Vec<String> = inventory
            .classes()
            .filter(|&class| is_ambiguous_with(inventory, class, tag))
            .map(|class| quoted(inventory.class_symbol(class)))
            .collect();
        let lines: Vec<String> = symbols.chunks(4).map(|line| line.join(" | ")).collect();
        let (name, classes) = (may_be(inventory, tag), lines.join("\n  | "));
        let _ = writeln!(script, "define {name}\n    {classes} ;");
    }
    for (learned, number) in rules.iter().zip(1..) {
        let (corrected, spoiled) = (learned.corrected, learned.spoiled);
        let regex = expression(inventory, words, learned.rule);
        script += &format!("\n# {number}: corrected {corrected}, spoiled {spoiled}\n");
        script += &format!("regex {regex} ;\n");
    }
    script
}

fn is_ambiguous_with(inventory: &Inventory, class: Class, tag: Tag) -> bool {
    !inventory.is_barrier(class) && inventory.tags_of(class).contains(&tag)
}

/// The name of the set of classes that have a tag.
fn may_be(inventory: &Inventory, tag: Tag) -> String {
    let name = inventory.tag_name(tag);
    if name.chars().all(|letter| letter.is_ascii_alphabetic()) {
        format!("MayBe{name}")
    } else {
        let letters: String = name.chars().filter(char::is_ascii_alphabetic).collect();
        format!("MayBe{letters}{}", tag.0)
    }
}

fn quoted(symbol: &str) -> String {
    let mut quoted = String::from('"');
    for letter in symbol.chars() {
        match letter {
            '"' | '\\' => _ = write!(quoted, "\\u{:04X}", u32::from(letter)),
            _ => quoted.push(letter),
        }
    }
    quoted + "\""
}

/// Writes what one rule asks of the class of a word.
struct Naming<'a> {
    inventory: &'a Inventory,
    words: &'a [(String, Class)],
    probes: Vec<(Probe, u16)>,
}

impl Naming<'_> {
    fn class(&self, field: Field, value: u16) -> String {
        match field {
            Field::Word => quoted(&word_symbol(&self.words[usize::from(value) - 1].0)),
            _ => self.with_words(quoted(self.inventory.class_symbol(Class(value))), |class| {
                class == Class(value)
            }),
        }
    }

    /// A word that a rule names has left its class there, so it is added to each set that has the class.
    fn with_words(&self, set: String, has: impl Fn(Class) -> bool) -> String {
        let mut named = String::new();
        for &(probe, value) in &self.probes {
            if probe.field == Field::Word && has(self.words[usize::from(value) - 1].1) {
                named += &format!(" | {}", self.class(Field::Word, value));
            }
        }
        if named.is_empty() {
            set
        } else {
            format!("[{set}{named}]")
        }
    }
}

fn expression(inventory: &Inventory, words: &[(String, Class)], rule: Rule) -> String {
    let naming = Naming {
        inventory,
        words,
        probes: rule.condition.probes().collect(),
    };
    let own = match naming.probes.iter().find(|(probe, _)| probe.first == 0) {
        Some(&(probe, value)) => naming.class(probe.field, value),
        None => naming.with_words(may_be(inventory, rule.to), |class| {
            is_ambiguous_with(inventory, class, rule.to)
        }),
    };
    let mut left = side(&naming, -1);
    left.reverse();
    let context = [left, vec![own, "_".into()], side(&naming, 1)].concat();
    let [from, to] = [rule.from, rule.to].map(|tag| quoted(inventory.tag_symbol(tag)));
    format!("{from} -> {to} || {}", context.join(" "))
}

/// The words on one side, the nearest first. `direction` is −1 or 1.
fn side(naming: &Naming, direction: isize) -> Vec<String> {
    let inventory = naming.inventory;
    let distances = |probe: &Probe| {
        let [a, b] = [probe.first, probe.last].map(|offset| offset * direction);
        (a.min(b), a.max(b))
    };
    let mut probes = naming.probes.clone();
    probes.retain(|(probe, _)| distances(probe).0 > 0);
    probes.cold_sort_by_key(|(probe, _)| distances(probe));
    let (mut words, mut next) = (Vec::new(), 1);
    for (probe, value) in probes {
        let (nearest, furthest) = distances(&probe);
        words.extend((next..nearest).map(|_| "Word".to_owned()));
        words.extend((nearest..furthest).map(|_| "(Word)".to_owned()));
        words.push(match probe.field {
            _ if value == Tag::END.0 => ".#.".to_owned(),
            Field::Tag => format!("[? {}]", quoted(inventory.tag_symbol(Tag(value)))),
            field => format!("[{} ?]", naming.class(field, value)),
        });
        next = furthest + 1;
    }
    words
}
