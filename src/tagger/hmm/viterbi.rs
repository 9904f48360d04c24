//! The cheapest tags for a sequence of classes.
//!
//! **The tie rule:** of several equally cheap ways to reach a tag, the one from the lowest
//! previous tag wins. It looks only at differences of cost, so the tags between two barriers are
//! the same in any sentence. A first-order search therefore starts afresh at each barrier, and a
//! barrier after a barrier costs nothing. The work for a word is the product of the sizes of its
//! class and the one before (and the one before that, in the second order).

use super::costs::{Cost, Costs};
use crate::{Class, Tag};

/// The cheapest path to one tag of one word.
#[derive(Clone, Copy)]
pub struct Path {
    pub cost: u64,
    /// Where in the trellis the path stood one word earlier.
    pub back: u32,
    pub tag: Tag,
}

impl Path {
    pub fn starting_after(tag: Tag) -> Path {
        Path {
            cost: 0,
            back: 0,
            tag,
        }
    }
}

/// Finds the least cost and, among equals, the first place, without a branch.
#[inline]
fn cheapest(costs: impl Iterator<Item = u64>) -> (u64, usize) {
    let ranked = (costs.enumerate()).map(|(place, cost)| cost << 16 | place as u64);
    let best = ranked.fold(u64::MAX, u64::min);
    (best >> 16, best as usize & 0xFFFF)
}

/// The best of `paths` to go on to `tag`: its cost with the transition, and its place. `after` is
/// [`Costs::after`] for the class that has the tag.
#[inline]
pub fn best_predecessor(costs: &Costs, paths: &[Path], after: &[Cost], tag: Tag) -> (u64, usize) {
    let transitions = costs.before(tag);
    let cost = |path: &Path| path.cost + u64::from(transitions[path.tag.index()]);
    if after.is_empty() {
        cheapest(paths.iter().map(cost))
    } else {
        let cost = |path: &Path| cost(path) + u64::from(after[path.tag.index()]);
        cheapest(paths.iter().map(cost))
    }
}

/// Working memory for the search, to be used again and again.
#[derive(Default)]
pub struct Viterbi {
    trellis: Vec<Path>,
}

impl Viterbi {
    /// Tags sentences by the model's own order. Each must end in [`Class::END`].
    pub fn tag(&mut self, costs: &Costs, classes: &[Class], tags: &mut [Tag]) {
        if !costs.is_second_order() {
            return self.tag_after(costs, Tag::END, classes, tags);
        }
        let mut start = 0;
        for sentence in classes.split_inclusive(|&class| class == Class::END) {
            self.tag_second_order(costs, sentence, &mut tags[start..][..sentence.len()]);
            start += sentence.len();
        }
    }

    /// Tags, by the first order, classes that follow the tag `previous` and end in a barrier.
    pub fn tag_after(&mut self, costs: &Costs, previous: Tag, classes: &[Class], tags: &mut [Tag]) {
        let (mut position, mut previous) = (0, previous);
        while position < classes.len() {
            if let [only] = costs.candidates(classes[position]) {
                tags[position] = only.tag;
                position += 1;
            } else {
                let (classes, tags) = (&classes[position..], &mut tags[position..]);
                position += self.tag_to_barrier(costs, previous, classes, tags);
            }
            previous = tags[position - 1];
        }
    }

    /// Tags the ambiguous classes at the start and the barrier after them. Gives their number.
    #[inline]
    fn tag_to_barrier(
        &mut self,
        costs: &Costs,
        previous: Tag,
        classes: &[Class],
        tags: &mut [Tag],
    ) -> usize {
        let trellis = &mut self.trellis;
        trellis.clear();
        trellis.push(Path::starting_after(previous));
        let (mut column, mut length) = (0..1, 0);
        for &class in classes {
            let after = costs.after(class);
            for candidate in costs.candidates(class) {
                let (cost, place) =
                    best_predecessor(costs, &trellis[column.clone()], after, candidate.tag);
                trellis.push(Path {
                    cost: cost + u64::from(candidate.cost),
                    back: (column.start + place) as u32,
                    tag: candidate.tag,
                });
            }
            (column, length) = (column.end..trellis.len(), length + 1);
            if column.len() == 1 {
                break;
            }
        }
        self.trace_back(column.start, &mut tags[..length]);
        length
    }

    /// A column of the trellis holds a path for each tag and, within that, each previous tag.
    fn tag_second_order(&mut self, costs: &Costs, sentence: &[Class], tags: &mut [Tag]) {
        let trellis = &mut self.trellis;
        trellis.clear();
        trellis.push(Path::starting_after(Tag::END));
        let mut start = 0;
        let mut context = [costs.candidates(Class::END); 2];
        for &class in sentence {
            let ([earlier, previous], end) = (context, trellis.len());
            for candidate in costs.candidates(class) {
                for (group, before) in previous.iter().enumerate() {
                    let first = start + group * earlier.len();
                    let transitions = costs.before_pair(before.tag, candidate.tag);
                    let paths = trellis[first..].iter().zip(earlier);
                    let (cost, place) = cheapest(paths.map(|(path, earlier)| {
                        path.cost + u64::from(transitions[earlier.tag.index()])
                    }));
                    trellis.push(Path {
                        cost: cost
                            + u64::from(candidate.cost + costs.class_after(before.tag, class)),
                        back: (first + place) as u32,
                        tag: candidate.tag,
                    });
                }
            }
            (start, context) = (end, [previous, costs.candidates(class)]);
        }
        let (_, place) = cheapest(trellis[start..].iter().map(|path| path.cost));
        self.trace_back(start + place, tags);
    }

    #[inline]
    fn trace_back(&self, mut place: usize, tags: &mut [Tag]) {
        for tag in tags.iter_mut().rev() {
            let path = self.trellis[place];
            (*tag, place) = (path.tag, path.back as usize);
        }
    }
}
