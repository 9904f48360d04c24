//! The local decisions of a1, from which `scripts/a1.xfst` assembles the tagger.
//!
//! A word of class c, after the tag p and before the class d, gets the tag t of c for which
//! cost(t, c | p) + min over the tags u of d of cost(u, d | t) is least. The lowest tag wins a tie.
//! Previous tags that leave the same differences between the tags of c decide alike, so they are
//! worked out once, and so are equal rows of decisions.

use super::symbols::Symbols;
use crate::hmm::Costs;
use crate::{Class, Inventory, Tag};
use fst::{Engine, Label, Network, NetworkBuilder, Result, Sequences, StateId, Symbol, parallel};

/// The decisions for one class.
struct Choices {
    /// Each row has a tag for every next class.
    rows: Sequences,
    /// The row for each previous tag.
    row_after: Vec<u32>,
}

/// The paths `c:0 0:p d:t`, and `[END]:0 0:p 0:END`.
pub fn decisions(engine: &Engine, inventory: &Inventory, costs: &Costs) -> Result<Network> {
    const FINAL: StateId = 1;
    engine.check(inventory.tag_count() * inventory.class_count())?;
    let onward: Vec<Vec<u32>> = parallel::map_indices(inventory.tag_count(), |tag| {
        let cheapest = |next| costs.cheapest_step(Tag(tag as u16), next);
        inventory.classes().map(cheapest).collect()
    });
    let mut builder = NetworkBuilder::new();
    let symbols = Symbols::new(inventory, &mut |name| builder.symbol(name))?;
    builder.set_final(FINAL);
    let reading = |class: Class| Label::new(symbols.classes[class.index()], Symbol::EPSILON);
    let writing = |tag: Tag| Label::new(Symbol::EPSILON, symbols.tags[tag.index()]);
    let add_class = |builder: &mut NetworkBuilder, class, target_after: &dyn Fn(Tag) -> StateId| {
        let state = builder.add_state();
        builder.add_arc(0, reading(class), state);
        for tag in inventory.tags() {
            builder.add_arc(state, writing(tag), target_after(tag));
        }
    };
    let end = builder.add_state();
    builder.add_arc(end, writing(Tag::END), FINAL);
    add_class(&mut builder, Class::END, &|_| end);
    let classes: Vec<Class> = inventory.classes().skip(1).collect();
    let (mut rows, mut states) = (Sequences::default(), Vec::new());
    // A few classes at a time, so that the size budget can stop the work.
    for classes in classes.chunks(64) {
        let all: Vec<Choices> =
            parallel::map(classes, |&class| choices(inventory, costs, &onward, class));
        for (class, choices) in classes.iter().zip(all) {
            let mut state_of = |row: &[u32]| {
                let number = rows.number(row) as usize;
                if number == states.len() {
                    states.push(builder.add_state());
                    for (&next, &tag) in symbols.classes.iter().zip(row) {
                        let label = Label::new(next, symbols.tags[tag as usize]);
                        builder.add_arc(states[number], label, FINAL);
                    }
                }
                states[number]
            };
            let targets: Vec<StateId> = (0..choices.rows.len() as u32)
                .map(|row| state_of(choices.rows.get(row)))
                .collect();
            let target_after = |tag: Tag| targets[choices.row_after[tag.index()] as usize];
            add_class(&mut builder, *class, &target_after);
            engine.check(builder.size())?;
        }
    }
    engine.minimize(&builder.finish())
}

/// `onward` has, for each tag and next class, the cost of the cheapest step.
fn choices(inventory: &Inventory, costs: &Costs, onward: &[Vec<u32>], class: Class) -> Choices {
    let candidates = costs.candidates(class);
    let (mut rows, mut situations, mut row_in) =
        (Sequences::default(), Sequences::default(), Vec::new());
    let mut best = vec![0; inventory.class_count()];
    let row_after = |previous: Tag| {
        let mut so_far: Vec<u32> = candidates
            .iter()
            .map(|candidate| candidate.cost + costs.before(candidate.tag)[previous.index()])
            .collect();
        let least = so_far.iter().copied().min().unwrap_or(0);
        so_far.iter_mut().for_each(|cost| *cost -= least);
        let situation = situations.number(&so_far) as usize;
        if situation == row_in.len() {
            best.fill(u64::MAX);
            for (candidate, cost) in candidates.iter().zip(so_far) {
                for (best, &onward) in best.iter_mut().zip(&onward[candidate.tag.index()]) {
                    *best =
                        (*best).min(u64::from(cost + onward) << 16 | u64::from(candidate.tag.0));
                }
            }
            let row = Vec::from_iter(best.iter().map(|&best| u32::from(best as u16)));
            row_in.push(rows.number(&row));
        }
        row_in[situation]
    };
    let row_after = inventory.tags().map(row_after).collect();
    Choices { rows, row_after }
}
