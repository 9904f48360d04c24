//! The subset construction with delayed output.
//!
//! A state of the result is a set of *threads*: a state of the network, and the output that the
//! path to it has written beyond what all the paths agree on. A move writes what the threads
//! have in common and keeps the rest. The network is trim, so two threads that meet in a state
//! with different outputs prove that it is not a function.
//!
//! The construction ends if and only if the delay is bounded. Sets with the longest delay are
//! taken first, so that an unbounded one shows itself before the number of sets explodes.
//! The cost is the number of arcs of all threads of all sets.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use rustc_hash::FxHashMap;

use super::refusal::{MAX_DELAY, Refusal};
use super::texts::{Text, Texts};
use super::{CELLS_PER_ARC, Move, Sequential, State};
use fst::{ColdSort, Engine, Label, PlainNetwork, Sequences, StateId, Symbol, sorted_set};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
struct Thread {
    state: StateId,
    held: Text,
}

/// A thread that has taken an arc, whose output is not yet added to what it holds.
type Step = (Thread, Symbol);

struct Construction<'a> {
    network: &'a PlainNetwork,
    has_silent_arcs: bool,
    texts: Texts,
    sets: Sequences,
    /// The set and the symbol by which each set but the first was found.
    origins: Vec<(StateId, Symbol)>,
    agenda: BinaryHeap<(usize, Reverse<StateId>)>,
    moves: Vec<Move>,
    move_numbers: FxHashMap<Move, u32>,
    /// Most symbols leave one thread, and the same few steps recur in many sets.
    lone_steps: FxHashMap<Step, u32>,
    threads: Vec<Thread>,
    encoded: Vec<u32>,
}

pub fn build(engine: &Engine, network: PlainNetwork) -> fst::Result<Sequential> {
    let mut construction = Construction::start(&network)?;
    let (mut states, mut inputs, mut choices) = (Vec::new(), Vec::new(), Vec::new());
    let mut steps: Vec<Vec<Step>> = vec![Vec::new(); network.symbol_count()];
    let mut readable = Vec::new();
    while let Some((delay, Reverse(set))) = construction.agenda.pop() {
        let refuse = |construction: &Construction, refusal: Refusal, last: Option<Symbol>| {
            let mut input = construction.input_to(set);
            input.extend(last);
            refusal.after(&input, &network)
        };
        let final_output = (construction.check_delay(set, delay))
            .and_then(|()| construction.final_output(set))
            .map_err(|refusal| refuse(&construction, refusal, None))?;
        construction.gather(set, &mut steps, &mut readable);
        if !inputs.ends_with(&readable) {
            inputs.extend_from_slice(&readable);
        }
        let state = State {
            inputs: inputs.len() - readable.len()..inputs.len(),
            first_choice: choices.len(),
            final_output,
        };
        for input in readable.drain(..) {
            let steps = &mut steps[input.index()];
            let choice = construction.choose(steps, (set, input));
            choices.push(choice.map_err(|refusal| refuse(&construction, refusal, Some(input)))?);
            steps.clear();
        }
        states.resize(construction.sets.len(), State::default());
        states[set as usize] = state;
        engine.check(construction.size() + (inputs.len() + choices.len()) / CELLS_PER_ARC)?;
    }
    let Construction { moves, texts, .. } = construction;
    Ok(Sequential {
        source: network,
        states,
        inputs,
        choices,
        moves,
        texts,
    })
}

impl<'a> Construction<'a> {
    fn start(network: &'a PlainNetwork) -> fst::Result<Self> {
        let mut labels = network.graph().all_arcs().iter().map(|arc| arc.label);
        let is_open = |label: Label| label.lower() == Symbol::UNKNOWN && label != Label::IDENTITY;
        if labels.clone().any(is_open) {
            return Err(Refusal::OpenOutput.after(&[], network));
        }
        let mut construction = Construction {
            network,
            has_silent_arcs: labels.any(|label| label.upper() == Symbol::EPSILON),
            texts: Texts::default(),
            sets: Sequences::default(),
            origins: Vec::new(),
            agenda: BinaryHeap::new(),
            moves: Vec::new(),
            move_numbers: FxHashMap::default(),
            lone_steps: FxHashMap::default(),
            threads: vec![Thread {
                state: 0,
                held: Text::EMPTY,
            }],
            encoded: Vec::new(),
        };
        construction
            .settle()
            .map_err(|refusal| refusal.after(&[], network))?;
        construction.number_threads((0, Symbol::EPSILON));
        Ok(construction)
    }

    /// What it holds beside the arcs, weighed by the memory that each item takes.
    fn size(&self) -> usize {
        let hashed = self.texts.count() + self.moves.len() + self.lone_steps.len();
        self.sets.size() + 3 * hashed + 6 * self.sets.len()
    }

    fn threads_of(&self, set: StateId) -> impl Iterator<Item = Thread> {
        (self.sets.get(set).chunks_exact(2)).map(|pair| Thread {
            state: pair[0],
            held: Text(pair[1]),
        })
    }

    fn final_output(&self, set: StateId) -> Result<Option<Text>, Refusal> {
        let ending = self
            .threads_of(set)
            .filter(|thread| self.network.is_final(thread.state));
        let mut outputs = ending.map(|thread| thread.held);
        let first = outputs.next();
        if outputs.any(|output| Some(output) != first) {
            return Err(Refusal::Ambiguous);
        }
        Ok(first)
    }

    /// Sorts the arcs of a set's threads by the symbol that they read.
    fn gather(&self, set: StateId, steps: &mut [Vec<Step>], readable: &mut Vec<Symbol>) {
        for Thread { state, held } in self.threads_of(set) {
            for arc in self.network.arcs(state) {
                let input = arc.label.upper();
                if input != Symbol::EPSILON {
                    if steps[input.index()].is_empty() {
                        readable.push(input);
                    }
                    let state = arc.target;
                    steps[input.index()].push((Thread { state, held }, arc.label.lower()));
                }
            }
        }
        // A tagger's states read nearly every symbol, and then to list them anew is the quicker way.
        if readable.len() * 8 < steps.len() {
            return readable.cold_sort();
        }
        readable.clear();
        let filled = (0..steps.len()).filter(|&input| !steps[input].is_empty());
        readable.extend(filled.map(Symbol::from_index));
    }

    /// The number of the move that takes all of these steps at once.
    fn choose(&mut self, steps: &[Step], origin: (StateId, Symbol)) -> Result<u32, Refusal> {
        if let [step] = steps
            && let Some(&known) = self.lone_steps.get(step)
        {
            return Ok(known);
        }
        self.threads.clear();
        for &(Thread { state, held }, output) in steps {
            let held = self.texts.append(held, output);
            self.threads.push(Thread { state, held });
        }
        self.settle()?;
        let held = self.threads.iter().map(|thread| thread.held);
        let output = held.reduce(|common, held| self.texts.common_prefix(common, held));
        let output = output.unwrap_or(Text::EMPTY);
        for thread in &mut self.threads {
            thread.held = self.texts.after(output, thread.held);
            if self.texts.has_copy(thread.held) {
                return Err(Refusal::HeldUnknown);
            }
        }
        let chosen = Move {
            target: self.number_threads(origin),
            output,
        };
        let number = *self.move_numbers.entry(chosen).or_insert_with(|| {
            self.moves.push(chosen);
            self.moves.len() as u32 - 1
        });
        if let [step] = steps {
            self.lone_steps.insert(*step, number);
        }
        Ok(number)
    }

    /// Follows the arcs that read nothing, and puts the threads in order.
    fn settle(&mut self) -> Result<(), Refusal> {
        if self.has_silent_arcs {
            self.follow_silent_arcs()?;
        }
        self.threads.sort_unstable();
        self.threads.dedup();
        if self
            .threads
            .windows(2)
            .any(|pair| pair[0].state == pair[1].state)
        {
            return Err(Refusal::Ambiguous);
        }
        Ok(())
    }

    fn follow_silent_arcs(&mut self) -> Result<(), Refusal> {
        let mut reached = FxHashMap::default();
        let mut waiting = std::mem::take(&mut self.threads);
        while let Some(thread) = waiting.pop() {
            match reached.insert(thread.state, thread.held) {
                Some(other) if other == thread.held => continue,
                Some(_) => return Err(Refusal::Ambiguous),
                None => {}
            }
            let arcs = self.network.arcs(thread.state);
            let silent = arcs.partition_point(|arc| arc.label.upper() == Symbol::EPSILON);
            waiting.extend(arcs[..silent].iter().map(|arc| Thread {
                state: arc.target,
                held: self.texts.append(thread.held, arc.label.lower()),
            }));
            // A thread that can only go on silently would hold back output for nothing.
            if silent < arcs.len() || self.network.is_final(thread.state) {
                self.threads.push(thread);
            }
        }
        Ok(())
    }

    /// The number of the set of the present threads. A new set joins the agenda.
    fn number_threads(&mut self, origin: (StateId, Symbol)) -> StateId {
        self.encoded.clear();
        let encode = |thread: &Thread| [thread.state, thread.held.0];
        self.encoded.extend(self.threads.iter().flat_map(encode));
        let set = self.sets.number(&self.encoded);
        if set as usize == self.origins.len() {
            self.origins.push(origin);
            let delays = self
                .threads
                .iter()
                .map(|thread| self.texts.length(thread.held));
            self.agenda.push((delays.max().unwrap_or(0), Reverse(set)));
        }
        set
    }

    /// The sets on the way from `set` back to the start, each with the symbol that led to it.
    fn way_back(&self, set: StateId) -> impl Iterator<Item = (StateId, Symbol)> {
        let earlier = |&set: &StateId| (set != 0).then(|| self.origins[set as usize].0);
        std::iter::successors(Some(set), earlier).map(|set| (set, self.origins[set as usize].1))
    }

    fn input_to(&self, set: StateId) -> Vec<Symbol> {
        let mut input: Vec<Symbol> = self.way_back(set).map(|(_, symbol)| symbol).collect();
        input.pop();
        input.reverse();
        input
    }

    /// If the delay is bounded, two paths drift no further apart by going round a loop together.
    /// So they cannot be further apart than the pairs of states on the way allow, each pair
    /// adding at most what one move can write.
    fn check_delay(&self, set: StateId, delay: usize) -> Result<(), Refusal> {
        const UNSUSPICIOUS: usize = 32;
        if delay <= UNSUSPICIOUS {
            return Ok(());
        }
        let states_of = |set| self.threads_of(set).map(|thread| thread.state).collect();
        let visited: Vec<Vec<StateId>> =
            sorted_set(self.way_back(set).map(|(set, _)| states_of(set)));
        let pairs: usize = visited.iter().map(|states| states.len().pow(2)).sum();
        let longest_write = if self.has_silent_arcs {
            self.network.state_count()
        } else {
            1
        };
        if delay > pairs.saturating_mul(longest_write) {
            Err(Refusal::Unbounded)
        } else if delay > MAX_DELAY {
            Err(Refusal::TooDelayed)
        } else {
            Ok(())
        }
    }
}
