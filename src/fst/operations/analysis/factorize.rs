//! A function as two passes that never guess (Elgot and Mezei 1965).
//!
//! The first pass goes left to right through the subset automaton of the upper side, and writes
//! after each symbol a marker for the sets of states before and after it. The second goes right
//! to left: from a state that is known to lead to the end, a marker tells it which predecessors
//! the beginning can reach. In a function, any of them will do. Cost: that of determinising.

use std::collections::BTreeMap;

use rustc_hash::{FxHashMap, FxHashSet};

use crate::editing::fresh_name;
use crate::{
    Engine, Error, Label, Network, NetworkBuilder, PlainNetwork, Result, StateId, Symbol, Weight,
};

/// One way on from a state: arcs that read nothing, then one symbol or the end.
struct Step {
    /// The state after the symbol; `None` at the end of the input.
    target: Option<StateId>,
    /// The last label first.
    labels: Vec<Label>,
}

impl Step {
    fn input(&self) -> Option<Symbol> {
        self.target.map(|_| self.labels[0].upper())
    }
}

/// The upper side's subset automaton, with a marker for each pair of sets that an arc joins.
struct Subsets {
    members: Vec<Vec<StateId>>,
    markers: BTreeMap<(usize, usize), Symbol>,
}

impl Engine {
    /// Splits a function into `(first, second)` with `first .o. second` equal to it, where
    /// `first` reads deterministically from the left and `second` from the right.
    pub fn factorize(&self, network: &Network) -> Result<(Network, Network)> {
        if !self.is_functional(network)? {
            return Err(Error::Unsuitable(
                "only a function can be factorized, and this network gives some input several outputs".into(),
            ));
        }
        let plain = self.expand_paths(&self.drop_weights(network)?)?;
        let steps: Vec<_> = plain.states().map(|s| steps_from(&plain, s)).collect();
        let mut first = NetworkBuilder::with_symbols_of(&plain);
        let mut second = NetworkBuilder::with_symbols_of(&plain);
        let prefix = fresh_name(&[network], "@STEP");
        let subsets = self.build_first_pass(&steps, &mut first, |first, number| {
            let name = format!("{prefix}{number}@");
            second.symbol(&name)?;
            first.symbol(&name)
        })?;
        self.build_second_pass(&steps, &subsets, &mut second)?;
        Ok((
            self.minimize(&first.finish())?,
            self.reverse(&second.finish())?,
        ))
    }

    fn build_first_pass(
        &self,
        steps: &[Vec<Step>],
        builder: &mut NetworkBuilder,
        mut new_marker: impl FnMut(&mut NetworkBuilder, usize) -> Result<Symbol>,
    ) -> Result<Subsets> {
        let mut members = vec![vec![0]];
        let mut markers = BTreeMap::new();
        let mut known = FxHashMap::from_iter([(vec![0], 0)]);
        let mut states = vec![0];
        let (mut source, mut size) = (0, 0);
        while source < members.len() {
            let mut targets = BTreeMap::<Symbol, Vec<StateId>>::new();
            for step in members[source].iter().flat_map(|&s| &steps[s as usize]) {
                match step.input() {
                    Some(input) => targets.entry(input).or_default().extend(step.target),
                    None => builder.set_final(states[source]),
                }
            }
            for (input, mut set) in targets {
                set.sort_unstable();
                set.dedup();
                size += 2 + set.len();
                self.check(size)?;
                let target = *known.entry(set).or_insert_with_key(|set| {
                    members.push(set.clone());
                    states.push(builder.add_state());
                    members.len() - 1
                });
                if !markers.contains_key(&(source, target)) {
                    markers.insert((source, target), new_marker(builder, markers.len())?);
                }
                let mark = Label::new(Symbol::EPSILON, markers[&(source, target)]);
                let labels = [Label::identity(input), mark];
                builder.add_path(states[source], &labels, states[target], Weight::ZERO);
            }
            source += 1;
        }
        Ok(Subsets { members, markers })
    }

    /// Builds the second pass reversed. Its state `s + 1` stands for the function's state `s`.
    fn build_second_pass(
        &self,
        steps: &[Vec<Step>],
        subsets: &Subsets,
        builder: &mut NetworkBuilder,
    ) -> Result<()> {
        let ending = |state: StateId| steps[state as usize].iter().find(|s| s.target.is_none());
        builder.ensure_state(steps.len() as StateId);
        builder.set_final(1);
        if let Some(step) = ending(0) {
            let end = builder.add_state();
            builder.set_final(end);
            builder.add_path(0, &step.labels, end, Weight::ZERO);
        }
        let mut size = 0;
        for (&(before, after), &marker) in &subsets.markers {
            let read_marker = Label::new(marker, Symbol::EPSILON);
            let mut has_ending = false;
            for &state in &subsets.members[after] {
                let marked = builder.add_state();
                builder.add_arc(state + 1, read_marker, marked);
                if let Some(step) = ending(state).filter(|_| !has_ending) {
                    has_ending = true;
                    let labels = [&[read_marker], &step.labels[..]].concat();
                    builder.add_path(0, &labels, marked, Weight::ZERO);
                }
                let mut inputs = FxHashSet::default();
                for &source in &subsets.members[before] {
                    for step in &steps[source as usize] {
                        if step.target == Some(state) && inputs.insert(step.input()) {
                            builder.add_path(marked, &step.labels, source + 1, Weight::ZERO);
                        }
                    }
                }
                size += 2 + inputs.len();
                self.check(size)?;
            }
        }
        Ok(())
    }
}

fn steps_from(network: &PlainNetwork, start: StateId) -> Vec<Step> {
    let mut steps = Vec::new();
    let mut seen = FxHashSet::from_iter([start]);
    let mut pending = vec![(start, Vec::new())];
    while let Some((state, silent)) = pending.pop() {
        for arc in network.arcs(state) {
            let labels = [&[arc.label], &silent[..]].concat();
            if arc.label.upper() != Symbol::EPSILON {
                let target = Some(arc.target);
                steps.push(Step { target, labels });
            } else if seen.insert(arc.target) {
                pending.push((arc.target, labels));
            }
        }
        if network.is_final(state) {
            steps.push(Step {
                target: None,
                labels: silent,
            });
        }
    }
    steps
}
