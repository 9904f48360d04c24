//! Many local rules, run at once.
//!
//! A table for each stage of rules costs time at every word, though rules change few. Here each word is
//! instead matched against the patterns that could change it, 256 at a time: a pattern is a bit, each class
//! and tag around the word selects the patterns that allow it there, and the matches are what all of
//! those have in common. Then the rules that matched anywhere are applied in order, and only the words
//! around a change are matched again.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use bytemuck::{Pod, Zeroable};

use super::contexts::{CENTRE, Pattern, REACH, SLOTS};
use crate::{Class, Inventory, Tag};
use fst::{ColdSort, Sequences};
use lookup::sequential::copy_of;

/// A bit for each pattern of a block. With so many, few words need a second block.
type Bits = [u64; 4];
const BLOCK: usize = 8 * size_of::<Bits>();
const WORDS: usize = SLOTS / 2;

#[inline(always)]
fn both(first: Bits, second: Bits) -> Bits {
    std::array::from_fn(|part| first[part] & second[part])
}

/// What a pattern does.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Pod, Zeroable)]
#[repr(C)]
struct Action {
    /// The rule's place in the order, counted from 1.
    rule: u32,
    from: Tag,
    to: Tag,
}

fn earlier(first: Option<Action>, second: Option<Action>) -> Option<Action> {
    first.into_iter().chain(second).min()
}

pub struct LocalRules {
    class_count: usize,
    tag_count: usize,
    /// One for each pattern. Those that change the same tag are neighbours, and so share a block.
    actions: Vec<Action>,
    /// For each block, each class and then each tag, and each word of a pattern: the patterns that allow it.
    masks: Vec<[Bits; WORDS]>,
    /// For each class and tag, the number in `lists` of the blocks that could change such a word.
    list_of: Vec<u32>,
    lists: Sequences,
}

/// Working memory.
#[derive(Default)]
pub struct Scratch {
    /// The stream, with room for a pattern at each end.
    words: Vec<(Class, Tag)>,
    candidates: Vec<u32>,

    agenda: BinaryHeap<Reverse<(Action, u32)>>,
    changed: Vec<u32>,
}

impl LocalRules {
    /// Takes the patterns of each rule.
    pub fn new(inventory: &Inventory, rules: &[Vec<Pattern>]) -> LocalRules {
        let mut patterns = Vec::new();
        for (own, rule) in rules.iter().zip(1..) {
            for pattern @ &Pattern { from, to, .. } in own {
                patterns.push((Action { rule, from, to }, pattern));
            }
        }
        patterns.cold_sort_by_key(|(action, _)| (action.from, action.to));
        let class_count = inventory.class_count();
        let size = class_count + inventory.tag_count();
        let mut masks = vec![[Bits::default(); WORDS]; patterns.len().div_ceil(BLOCK) * size];
        for (block, masks) in patterns.chunks(BLOCK).zip(masks.chunks_mut(size)) {
            for (bit, (_, pattern)) in block.iter().enumerate() {
                for (slot, allowed) in pattern.slots.iter().enumerate() {
                    let (classes, tags) = masks.split_at_mut(class_count);
                    let masks = if slot % 2 == 0 { classes } else { tags };
                    let allow =
                        |mask: &mut [Bits; WORDS]| mask[slot / 2][bit / 64] |= 1 << (bit % 64);
                    match allowed {
                        Some(numbers) => numbers
                            .iter()
                            .for_each(|&number| allow(&mut masks[usize::from(number)])),
                        None => masks.iter_mut().for_each(allow),
                    }
                }
            }
        }
        let actions = patterns.into_iter().map(|(action, _)| action).collect();
        LocalRules::indexed(inventory, actions, masks)
    }

    fn indexed(
        inventory: &Inventory,
        actions: Vec<Action>,
        masks: Vec<[Bits; WORDS]>,
    ) -> LocalRules {
        let (class_count, tag_count) = (inventory.class_count(), inventory.tag_count());
        let (mut list_of, mut lists) = (vec![0; class_count * tag_count], Sequences::default());
        lists.number(&[]);
        let own = |masks: &[[Bits; WORDS]], number: usize| masks[number][CENTRE / 2];
        for tag in 0..tag_count {
            let mut blocks = Vec::from_iter(masks.chunks(class_count + tag_count).zip(0..));
            blocks.retain(|(masks, _)| own(masks, class_count + tag) != Bits::default());
            let mut list = Vec::new();
            for class in 0..if blocks.is_empty() { 0 } else { class_count } {
                list.clear();
                for &(masks, block) in &blocks {
                    if both(own(masks, class), own(masks, class_count + tag)) != Bits::default() {
                        list.push(block);
                    }
                }
                list_of[class * tag_count + tag] = lists.number(&list);
            }
        }
        LocalRules {
            class_count,
            tag_count,
            actions,
            masks,
            list_of,
            lists,
        }
    }

    #[inline]
    fn list_for(&self, (class, tag): (Class, Tag)) -> u32 {
        self.list_of[class.index() * self.tag_count + tag.index()]
    }

    /// The first rule after `done` among some patterns of a block.
    #[cold]
    fn first_of(&self, block: u32, matches: Bits, done: u32) -> Option<Action> {
        let mut first = None;
        for (part, mut bits) in matches.into_iter().enumerate() {
            while bits != 0 {
                let place = block as usize * BLOCK + 64 * part + bits.trailing_zeros() as usize;
                let action = self.actions.get(place).filter(|action| action.rule > done);
                first = earlier(first, action.copied());
                bits &= bits - 1;
            }
        }
        first
    }

    /// The first rule after `done` that changes the word in the middle of these.
    #[inline]
    fn next_action(&self, words: &[(Class, Tag); WORDS], done: u32) -> Option<Action> {
        let mut first = None;
        for &block in self.lists.get(self.list_for(words[REACH])) {
            let size = self.class_count + self.tag_count;
            let (classes, tags) =
                self.masks[block as usize * size..][..size].split_at(self.class_count);
            let mut matches = [u64::MAX; _];
            for (word, (class, tag)) in words.iter().enumerate() {
                let allowed = both(classes[class.index()][word], tags[tag.index()][word]);
                matches = both(matches, allowed);
            }
            if matches != Bits::default() {
                first = earlier(first, self.first_of(block, matches, done));
            }
        }
        first
    }

    /// Corrects the tags of sentences that each end in [`Class::END`].
    pub fn apply(&self, classes: &[Class], tags: &mut [Tag], scratch: &mut Scratch) {
        let Scratch {
            words,
            candidates,
            agenda,
            changed,
        } = scratch;
        let margin = [(Class::END, Tag::END); REACH];
        words.clear();
        words.extend(margin);
        words.extend(classes.iter().copied().zip(tags.iter().copied()));
        words.extend(margin);

        candidates.resize(tags.len() + 1, 0);
        // Without a branch, which would be wrong at every other word.
        let mut count = 0;
        for (place, &word) in (0..).zip(&words[REACH..][..tags.len()]) {
            candidates[count] = place;
            count += usize::from(self.list_for(word) != 0);
        }
        let action_at = |words: &[(Class, Tag)], place: u32, done| {
            self.next_action(words[place as usize..].first_chunk()?, done)
        };
        for &place in &candidates[..count] {
            if let Some(action) = action_at(words, place, 0) {
                agenda.push(Reverse((action, place)));
            }
        }
        while let Some(&Reverse((Action { rule, .. }, _))) = agenda.peek() {
            // A rule changes all of its words at once, so none of them sees another's new tag.
            while let Some(&Reverse((action, place))) =
                agenda.peek().filter(|next| next.0.0.rule == rule)
            {
                agenda.pop();
                // An earlier rule may since have changed the context.
                if action_at(words, place, rule - 1) == Some(action) {
                    tags[place as usize] = action.to;
                    changed.push(place);
                }
            }
            for &place in changed.iter() {
                words[place as usize + REACH].1 = tags[place as usize];
            }
            let (reach, end) = (REACH as u32, tags.len() as u32);
            let around = |place: u32| place.saturating_sub(reach)..end.min(place + reach + 1);
            for place in changed.drain(..).flat_map(around) {
                let action = action_at(words, place, rule);
                agenda.extend(action.map(|action| Reverse((action, place))));
            }
        }
    }

    /// Its two arrays, in the machine's byte order.
    pub fn to_bytes(&self) -> [&[u8]; 2] {
        [
            bytemuck::cast_slice(&self.actions),
            bytemuck::cast_slice(&self.masks),
        ]
    }

    /// `None` unless they fit each other and the inventory.
    pub fn from_bytes(inventory: &Inventory, [actions, masks]: [&[u8]; 2]) -> Option<LocalRules> {
        let (actions, masks): (Vec<Action>, Vec<_>) = (copy_of(actions)?, copy_of(masks)?);
        let (class_count, tag_count) = (inventory.class_count(), inventory.tag_count());
        let fits = masks.len() == actions.len().div_ceil(BLOCK) * (class_count + tag_count)
            && actions.iter().all(|action| action.to.index() < tag_count);
        fits.then(|| LocalRules::indexed(inventory, actions, masks))
    }
}
