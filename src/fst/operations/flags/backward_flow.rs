//! Sets of bits that flow backwards along the arcs until none grows, as in a compiler's analyses.
//! That takes a few passes over the arcs in practice.

use std::collections::VecDeque;

use crate::fst::{Arc, Graph, Label, StateId};

/// `sets` has the same number of words for each state. `step_back` turns the set after a label into
/// the set before it.
pub fn flow_backwards(
    incoming: &Graph,
    sets: &mut [u64],
    mut step_back: impl FnMut(Label, &mut [u64]),
) {
    let width = sets.len() / incoming.state_count();
    let row = |state: StateId| state as usize * width..(state as usize + 1) * width;
    let mut queued = vec![true; incoming.state_count()];
    let mut queue: VecDeque<StateId> = incoming.states().rev().collect();
    let mut before = vec![0; width];
    while let Some(state) = queue.pop_front() {
        queued[state as usize] = false;
        for &Arc {
            target: source,
            label,
        } in incoming.arcs(state)
        {
            before.copy_from_slice(&sets[row(state)]);
            step_back(label, &mut before);
            let mut grew = false;
            for (known, new) in sets[row(source)].iter_mut().zip(&before) {
                grew |= new & !*known != 0;
                *known |= new;
            }
            if grew && !std::mem::replace(&mut queued[source as usize], true) {
                queue.push_back(source);
            }
        }
    }
}
