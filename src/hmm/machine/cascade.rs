//! From classes to tags, through a tagger's tables one after another.

use rayon::prelude::*;

use super::stage::{KEEP, Stage, StageKind, Tables, marks};
use super::within;
use crate::fst::{Engine, Network, Result};
use crate::hmm::{Class, Inventory, Tag};
use crate::lookup::sequential::{END, REJECTED, Table};

/// The tables of a tagger.
pub struct Cascade {
    pub(super) transducer: Table,
    pub(super) stages: Vec<(StageKind, Table)>,
    /// The symbols that are written between tags, such as brackets.
    pub marks: Vec<String>,
}

/// The result for a stream of classes, and the working memory to get it.
#[derive(Default)]
pub struct Tagging {
    /// One for each class.
    pub tags: Vec<Tag>,
    /// Each mark, as the place of the tag that it comes before and its own in [`Cascade::marks`].
    pub marks: Vec<(usize, usize)>,
    /// The sentences that were not accepted, counted from 0. Their tags mean nothing.
    pub rejected: Vec<usize>,
    input: Vec<u16>,
    moves: Vec<u32>,
    output: Vec<u16>,
}

impl Cascade {
    pub fn new(
        engine: &Engine,
        inventory: &Inventory,
        transducer: &Network,
        stages: &[Stage],
    ) -> Result<Cascade> {
        let last = stages.last().map_or(transducer, |stage| &stage.network);
        let marks = match stages.last() {
            Some(stage) if stage.kind == StageKind::Rules => Vec::new(),
            _ => marks(engine, inventory, last).map_err(within("tagger"))?,
        };
        let tables = Tables {
            engine,
            inventory,
            marks: &marks,
        };
        let stage_table =
            |stage: &Stage| Ok((stage.kind, tables.stage(stage).map_err(within("rules"))?));
        let (transducer, stages) = rayon::join(
            || tables.transducer(transducer).map_err(within("tagger")),
            || {
                stages
                    .par_iter()
                    .map(stage_table)
                    .collect::<Vec<Result<_>>>()
            },
        );
        Ok(Cascade {
            transducer: transducer?,
            stages: stages.into_iter().collect::<Result<_>>()?,
            marks,
        })
    }

    /// Tags sentences that each end in [`Class::END`].
    pub fn tag(&self, inventory: &Inventory, classes: &[Class], tagging: &mut Tagging) {
        tagging.rejected.clear();
        tagging.marks.clear();
        tagging.tags.resize(classes.len(), Tag::END);
        (self.transducer).run(
            bytemuck::cast_slice(classes),
            &mut tagging.moves,
            &mut tagging.output,
        );
        self.take_output(inventory, classes, tagging, false);
        for (kind, table) in &self.stages {
            let input = match kind {
                StageKind::Phrases => bytemuck::cast_slice(&tagging.tags),
                StageKind::Rules => {
                    interleave(inventory, classes, &tagging.tags, &mut tagging.input);
                    &tagging.input[..]
                }
            };
            table.run(input, &mut tagging.moves, &mut tagging.output);
            self.take_output(inventory, classes, tagging, true);
        }
        tagging.rejected.sort_unstable();
        tagging.rejected.dedup();
    }

    /// Moves a table's output into the tags.
    fn take_output(
        &self,
        inventory: &Inventory,
        classes: &[Class],
        tagging: &mut Tagging,
        may_keep: bool,
    ) {
        let tag_count = inventory.tag_count() as u16;
        let is_tag = |number: u16| (number < tag_count) | (may_keep & (number == KEEP));
        let update =
            |tag: &mut Tag, number: u16| tag.0 = if number == KEEP { tag.0 } else { number };
        let pairs = classes.iter().zip(&tagging.output);
        let is_one_tag_a_word = classes.len() == tagging.output.len()
            && pairs.fold(true, |all, (&class, &number)| {
                all & is_tag(number) & ((class == Class::END) == (number == END))
            });
        if is_one_tag_a_word {
            (tagging.tags.iter_mut().zip(&tagging.output))
                .for_each(|(tag, &number)| update(tag, number));
            return;
        }
        let mut outputs = tagging.output.split(|&number| number == END);
        let mut start = 0;
        for (index, words) in classes
            .split_inclusive(|&class| class == Class::END)
            .enumerate()
        {
            let output = outputs.next().unwrap_or(&[REJECTED]);
            let mark = |number: u16| usize::from(number.wrapping_sub(tag_count));
            let tags = &mut tagging.tags[start..start + words.len()];
            let is_accepted = output.iter().filter(|&&number| is_tag(number)).count() + 1
                == words.len()
                && output
                    .iter()
                    .all(|&number| is_tag(number) || mark(number) < self.marks.len());
            if is_accepted {
                let mut place = 0;
                for &number in output.iter().chain(&[END]) {
                    if is_tag(number) {
                        update(&mut tags[place], number);
                        place += 1;
                    } else {
                        tagging.marks.push((start + place, mark(number)));
                    }
                }
            } else {
                tagging.rejected.push(index);
                // The stages to come need some tag for each word.
                tags.iter_mut()
                    .zip(words)
                    .for_each(|(tag, &class)| *tag = inventory.tags_of(class)[0]);
            }
            start += words.len();
        }
    }
}

/// The input of a rule table.
fn interleave(inventory: &Inventory, classes: &[Class], tags: &[Tag], input: &mut Vec<u16>) {
    let first_tag = inventory.class_count() as u16;
    input.resize(classes.len() * 2, END);
    let mut length = 0;
    for (class, tag) in classes.iter().zip(tags) {
        input[length..length + 2].copy_from_slice(&[class.0, first_tag + tag.0]);
        length += 1 + usize::from(*class != Class::END);
    }
    input.truncate(length);
}
