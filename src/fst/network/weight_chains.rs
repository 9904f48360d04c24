//! Between weights beside the arcs and weights as chains of arcs.
//!
//! An arc's chain follows its label, and a final weight is a chain to a state that is just final.
//! Operations may leave chains in any place, so reading them is a removal of weighted epsilons.

use std::collections::VecDeque;

use rustc_hash::FxHashMap;

use super::alphabet::Alphabet;
use super::label::NO_STATE;
use crate::{Arc, Engine, Error, Graph, Label, Result, StateId, Symbol, Weight, WeightedGraph};

impl WeightedGraph {
    /// The graph with chains, entered at the cost of `start`, and `alphabet` with their digits.
    pub(crate) fn with_chains(
        &self,
        start: Weight,
        alphabet: &Alphabet,
    ) -> Result<(Graph, Alphabet)> {
        let shift = StateId::from(start != Weight::ZERO);
        let exit = self.graph.states().end + shift;
        let mut chains = Chains {
            first_state: exit + 1,
            first_class: alphabet.class_count(),
            ..Chains::default()
        };
        let mut graph = Graph::with_capacity(
            self.graph.state_count(),
            self.graph.all_arcs().len() + self.graph.state_count(),
        );
        if shift > 0 {
            chains.push_link(&mut graph, start, shift)?;
            graph.close_state(false);
        }
        for state in self.graph.states() {
            for (arc, weight) in self.arcs(state) {
                graph.push_arc(arc.label, chains.head(weight, arc.target + shift));
            }
            let final_weight = self.final_weight(state);
            if let Some(weight) = final_weight.filter(|&weight| weight != Weight::ZERO) {
                // A loop of no weight keeps the state from passing for a link of a chain.
                if self.graph.arcs(state).is_empty() {
                    chains.push_link(&mut graph, Weight::ZERO, state + shift)?;
                }
                chains.push_link(&mut graph, weight, exit)?;
            }
            graph.close_state(final_weight == Some(Weight::ZERO));
        }
        graph.close_state(true);
        while let Some(&(weight, target)) = chains
            .links
            .get(graph.state_count() - chains.first_state as usize)
        {
            chains.push_link(&mut graph, weight, target)?;
            graph.close_state(false);
        }
        let (alphabet, classes) = alphabet.with_weights(&chains.digits)?;
        let sorted = |class: Symbol| {
            class
                .index()
                .checked_sub(chains.first_class)
                .map_or(class, |digit| classes[digit])
        };
        graph.rewrite_arcs(|arc| Some(Arc::new(arc.label.map(sorted), arc.target)));
        Ok((graph, alphabet))
    }

    /// The part of `graph` that its start reaches, with its chains added up.
    pub(crate) fn from_chains(
        engine: &Engine,
        graph: &Graph,
        alphabet: &Alphabet,
    ) -> Result<WeightedGraph> {
        let mut reader = Reader::new(graph, alphabet);
        let mut result = WeightedGraph::with_capacity(graph.state_count(), graph.all_arcs().len());
        let mut numbers = vec![NO_STATE; graph.state_count()];
        let (mut members, mut outlets, mut arcs) = (Vec::new(), Vec::new(), Vec::new());
        reader.outlets(0, &mut members)?;
        if members == [(0, Weight::ZERO)] {
            numbers[0] = 0;
        }
        let mut queue = vec![0];
        loop {
            for &(member, before) in &members {
                for arc in reader.labelled_arcs(member) {
                    for &(target, weight) in reader.known_outlets(arc.target, &mut outlets)? {
                        if numbers[target as usize] == NO_STATE {
                            numbers[target as usize] = queue.len() as StateId;
                            queue.push(target);
                        }
                        arcs.push((
                            Arc::new(arc.label, numbers[target as usize]),
                            before + weight,
                        ));
                    }
                }
            }
            result.push_state(
                &mut arcs,
                reader.final_weight(queue[result.graph.state_count()])?,
            );
            engine.check(result.graph.size())?;
            let Some(&state) = queue.get(result.graph.state_count()) else {
                return Ok(result);
            };
            members.clear();
            members.push((state, Weight::ZERO));
        }
    }
}

/// The chains so far. Those that end alike share their ends.
#[derive(Default)]
struct Chains {
    first_state: StateId,
    first_class: usize,
    /// For each state of a chain, the weight that is left and where it ends.
    links: Vec<(Weight, StateId)>,
    states: FxHashMap<(Weight, StateId), StateId>,
    digits: Vec<Weight>,
    classes: FxHashMap<Weight, usize>,
}

impl Chains {
    /// The state from which `target` is reached at the cost of `weight`.
    #[inline]
    fn head(&mut self, weight: Weight, target: StateId) -> StateId {
        if weight == Weight::ZERO {
            return target;
        }
        *self.states.entry((weight, target)).or_insert_with(|| {
            self.links.push((weight, target));
            self.first_state + self.links.len() as StateId - 1
        })
    }

    /// Gives the open state of `graph` the first arc of a chain.
    fn push_link(&mut self, graph: &mut Graph, weight: Weight, target: StateId) -> Result<()> {
        let digit = weight.last_digit();
        let class = *self.classes.entry(digit).or_insert_with(|| {
            self.digits.push(digit);
            self.first_class + self.digits.len() - 1
        });
        if class >= Symbol::MOST_NAMED {
            return Err(Error::TooManySymbols);
        }
        graph.push_arc(
            Label::identity(Symbol::from_index(class)),
            self.head(weight - digit, target),
        );
        Ok(())
    }
}

struct Reader<'a> {
    graph: &'a Graph,
    first_weight: Label,
    first_class: usize,
    digits: Vec<Weight>,
    /// What the last search reached, each state at its least weight.
    reached: Vec<(StateId, Weight)>,
    /// For each state that it reached, its place in `reached` and the number of arcs to it.
    places: Vec<(u32, u32)>,
    pending: VecDeque<StateId>,
    /// For each state, 0 if it has no link, and else 1 until its outlets are known. Then it is 2 more
    /// than the number of their list.
    lists: Vec<u32>,
    list_ends: Vec<usize>,
    listed: Vec<(StateId, Weight)>,
}

impl<'a> Reader<'a> {
    fn new(graph: &'a Graph, alphabet: &Alphabet) -> Self {
        Reader {
            graph,
            first_weight: alphabet.first_weight(),
            first_class: alphabet.first_weight().upper().index(),
            digits: alphabet.weights().collect(),
            reached: Vec::new(),
            places: vec![(NO_STATE, 0); graph.state_count()],
            pending: VecDeque::new(),
            lists: graph
                .states()
                .map(|state| {
                    u32::from(
                        !graph
                            .split_arcs(state, alphabet.first_weight())
                            .1
                            .is_empty(),
                    )
                })
                .collect(),
            list_ends: vec![0],
            listed: Vec::new(),
        }
    }

    #[inline]
    fn labelled_arcs(&self, state: StateId) -> &'a [Arc] {
        self.graph.split_arcs(state, self.first_weight).0
    }

    #[inline]
    fn links(&self, state: StateId) -> &'a [Arc] {
        self.graph.split_arcs(state, self.first_weight).1
    }

    #[inline]
    fn digit(&self, link: &Arc) -> Weight {
        self.digits[link.label.upper().index() - self.first_class]
    }

    /// Whether a state is more than a part of a chain.
    fn stands_alone(&self, state: StateId) -> bool {
        !self.labelled_arcs(state).is_empty()
            || self
                .links(state)
                .iter()
                .any(|link| self.digit(link) == Weight::ZERO)
    }

    /// [`Self::outlets`], worked out once. `room` may be used for them.
    #[inline]
    fn known_outlets<'s>(
        &'s mut self,
        state: StateId,
        room: &'s mut Vec<(StateId, Weight)>,
    ) -> Result<&'s [(StateId, Weight)]> {
        match self.lists[state as usize] as usize {
            0 => {
                room.clear();
                room.push((state, Weight::ZERO));
            }
            1 => {
                self.outlets(state, room)?;
                self.listed.extend_from_slice(room);
                self.list_ends.push(self.listed.len());
                self.lists[state as usize] = self.list_ends.len() as u32;
            }
            number => {
                return Ok(&self.listed[self.list_ends[number - 2]..self.list_ends[number - 1]]);
            }
        }
        Ok(room)
    }

    /// The states at which the chains from `state` end, each with the weight of the way there.
    #[inline]
    fn outlets(&mut self, state: StateId, outlets: &mut Vec<(StateId, Weight)>) -> Result<()> {
        outlets.clear();
        if self.links(state).is_empty() {
            outlets.push((state, Weight::ZERO));
            return Ok(());
        }
        self.search(state)?;
        outlets.extend(
            self.reached
                .iter()
                .filter(|(state, _)| self.stands_alone(*state)),
        );
        let Some((end, least)) = self.nearest_end() else {
            return Ok(());
        };
        for &(outlet, weight) in outlets.iter() {
            if outlet == state
                || self
                    .final_weight(outlet)?
                    .is_some_and(|rest| weight + rest == least)
            {
                return Ok(());
            }
        }
        outlets.push((end, least));
        Ok(())
    }

    fn final_weight(&mut self, state: StateId) -> Result<Option<Weight>> {
        if self.links(state).is_empty() {
            return Ok(self.graph.is_final(state).then_some(Weight::ZERO));
        }
        self.search(state)?;
        Ok(self.nearest_end().map(|(_, weight)| weight))
    }

    fn nearest_end(&self) -> Option<(StateId, Weight)> {
        let ends = self
            .reached
            .iter()
            .filter(|(state, _)| self.graph.is_final(*state));
        ends.min_by_key(|(_, weight)| *weight).copied()
    }

    /// Follows all chains from `start` (Bellman and Ford).
    fn search(&mut self, start: StateId) -> Result<()> {
        for (state, _) in self.reached.drain(..) {
            self.places[state as usize].0 = NO_STATE;
        }
        self.reached.push((start, Weight::ZERO));
        self.places[start as usize] = (0, 0);
        self.pending.push_back(start);
        while let Some(state) = self.pending.pop_front() {
            let (place, length) = self.places[state as usize];
            if length as usize >= self.reached.len() {
                return Err(Error::NegativeCycle);
            }
            for link in self.links(state) {
                let weight = self.reached[place as usize].1 + self.digit(link);
                let next = &mut self.places[link.target as usize];
                match self.reached.get_mut(next.0 as usize) {
                    Some((_, known)) if *known <= weight => continue,
                    Some((_, known)) => *known = weight,
                    None => {
                        next.0 = self.reached.len() as u32;
                        self.reached.push((link.target, weight));
                    }
                }
                next.1 = length + 1;
                self.pending.push_back(link.target);
            }
        }
        Ok(())
    }
}
