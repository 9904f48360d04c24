//! From classes to tags, through a tagger's tables one after another.

use super::contexts::patterns;
use super::local_rules::{LocalRules, Scratch};
use super::tables::{KEEP, Tables, marks, within};
use super::tagger_networks::TaggerNetworks;
use crate::{Class, Inventory, Tag};
use fst::{ColdSort, Engine, Network, Result, parallel};
use lookup::sequential::{END, REJECTED, Runner};

/// Some neighbouring rules, ready to run.
pub enum Stage {
    Table(Runner),
    Local(LocalRules),
}

/// The tables of a tagger.
pub struct TransducerCascade {
    pub(super) transducer: Runner,
    pub rules: Vec<Stage>,
    pub(super) phrases: Option<Runner>,
    /// The symbols that are written between tags, such as brackets.
    pub marks: Vec<String>,
}

/// The result for a stream of classes, and the working memory to get it.
#[derive(Default)]
pub struct Tagging {
    /// One for each class.
    pub tags: Vec<Tag>,
    /// Each mark, as the place of the tag that it comes before and its own in [`TransducerCascade::marks`].
    pub marks: Vec<(usize, usize)>,
    /// The sentences that were not accepted, counted from 0. Their tags mean nothing.
    pub rejected: Vec<usize>,
    room: Vec<u16>,
    words: Vec<u16>,
    output: Vec<u16>,
    local: Scratch,
}

impl TransducerCascade {
    pub fn new(engine: &Engine, networks: &TaggerNetworks) -> Result<TransducerCascade> {
        let model = &networks.model;
        let mut all_marks = Vec::new();
        for network in [&networks.transducer].into_iter().chain(&networks.phrases) {
            all_marks.extend(marks(engine, &model.inventory, network).map_err(within("tagger"))?);
        }
        let tables = Tables {
            engine,
            model,
            marks: &all_marks,
        };
        let (transducer, rules) = parallel::join(
            || tables.transducer(&networks.transducer),
            || stages(&tables, &networks.rules),
        );
        let phrases = (networks.phrases.as_ref()).map(|phrases| tables.phrases(phrases));
        Ok(TransducerCascade {
            transducer: transducer.map_err(within("tagger"))?,
            rules: rules.map_err(within("rules"))?,
            phrases: phrases.transpose().map_err(within("phrases"))?,
            marks: all_marks,
        })
    }

    /// Tags sentences that each end in [`Class::END`].
    pub fn tag(&self, inventory: &Inventory, classes: &[Class], tagging: &mut Tagging) {
        tagging.rejected.clear();
        tagging.marks.clear();
        tagging.tags.resize(classes.len(), Tag::END);
        let input = bytemuck::cast_slice(classes);
        let tags = bytemuck::cast_slice_mut(&mut tagging.tags);
        tags.copy_from_slice(input);
        if !self.transducer.run_in_place(tags, inventory.tag_count()) {
            self.transducer
                .run(input, &mut tagging.room, &mut tagging.output);
            self.take_output(inventory, classes, tagging);
        }
        for stages in self
            .rules
            .chunk_by(|a, b| matches!((a, b), (Stage::Table(_), Stage::Table(_))))
        {
            match stages {
                [Stage::Local(rules)] => {
                    rules.apply(classes, &mut tagging.tags, &mut tagging.local)
                }
                tables => Self::correct(tables, inventory, classes, tagging),
            }
        }
        if let Some(phrases) = &self.phrases {
            let input = bytemuck::cast_slice(&tagging.tags);
            phrases.run(input, &mut tagging.room, &mut tagging.output);
            self.take_output(inventory, classes, tagging);
            tagging.marks.cold_sort_by_key(|&(place, _)| place);
            tagging.rejected.cold_sort();
            tagging.rejected.dedup();
        }
    }

    /// Runs tables of rules on a stream that has each word as its class and then its tag.
    fn correct(stages: &[Stage], inventory: &Inventory, classes: &[Class], tagging: &mut Tagging) {
        let first_tag = inventory.class_count() as u16;
        let last_tag = inventory.tag_count() as u16 - 1;
        let Tagging {
            tags,
            room,
            words,
            output,
            ..
        } = tagging;
        let length_of = |class: Class| 1 + usize::from(class != Class::END);
        words.resize(classes.len() * 2, END);
        let mut length = 0;
        for (&class, tag) in classes.iter().zip(tags.iter()) {
            words[length..length + 2].copy_from_slice(&[class.0, first_tag + tag.0]);
            length += length_of(class);
        }
        for stage in stages {
            let Stage::Table(rules) = stage else { continue };
            rules.run(&words[..length], room, output);
            for (old, &new) in words.iter_mut().zip(output.iter()) {
                // Only a damaged table could write anything but a tag.
                let stays = (new == KEEP) | (new > first_tag + last_tag);
                *old = if stays { *old } else { new };
            }
        }
        let mut length = 0;
        for (&class, tag) in classes.iter().zip(tags) {
            length += length_of(class);
            tag.0 = words[length - 1].saturating_sub(first_tag);
        }
    }

    /// Moves a table's output into the tags.
    fn take_output(&self, inventory: &Inventory, classes: &[Class], tagging: &mut Tagging) {
        let (output, tag_count) = (&tagging.output, inventory.tag_count() as u16);
        let mut outputs = output.split(|&number| number == END);
        let mut start = 0;
        let sentences = classes.split_inclusive(|&class| class == Class::END);
        for (index, words) in sentences.enumerate() {
            let output = outputs.next().unwrap_or(&[REJECTED]);
            let tags = &mut tagging.tags[start..start + words.len()];
            if self.fits(output, words.len() - 1, tag_count) {
                let mut place = 0;
                for &number in output.iter().chain(&[END]) {
                    match number.checked_sub(tag_count) {
                        Some(mark) => tagging.marks.push((start + place, mark.into())),
                        None => (tags[place], place) = (Tag(number), place + 1),
                    }
                }
            } else {
                tagging.rejected.push(index);
                // The tables to come need some tag for each word.
                for (tag, &class) in tags.iter_mut().zip(words) {
                    *tag = inventory.tags_of(class)[0];
                }
            }
            start += words.len();
        }
    }

    /// Whether a sentence's output is a tag for each word, and else only marks.
    fn fits(&self, output: &[u16], words: usize, tag_count: u16) -> bool {
        let limit = usize::from(tag_count) + self.marks.len();
        output.iter().filter(|&&number| number < tag_count).count() == words
            && output.iter().all(|&number| usize::from(number) < limit)
    }
}

/// One stage for each run of local rules, and a table for each other network.
fn stages(tables: &Tables, rules: &[Network]) -> Result<Vec<Stage>> {
    let inventory = &tables.model.inventory;
    let prepare = |rule| match patterns(tables.engine, inventory, rule)? {
        Some(patterns) => Ok(Ok(patterns)),
        None => tables.rules(rule).map(Err),
    };
    let mut prepared = Result::<Vec<_>>::from_iter(parallel::map(rules, prepare))?
        .into_iter()
        .peekable();
    let mut stages = Vec::new();
    while let Some(first) = prepared.next() {
        stages.push(match first {
            Ok(first) => {
                let others = std::iter::from_fn(|| prepared.next_if(|next| next.is_ok())?.ok());
                let run = Vec::from_iter([first].into_iter().chain(others));
                Stage::Local(LocalRules::new(inventory, &run))
            }
            Err(table) => Stage::Table(table),
        });
    }
    Ok(stages)
}
