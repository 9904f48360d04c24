//! One network of a product, with weights that are never negative.

use fst::flags::FlagTable;
use fst::weights::{Measure, distances_to_end};
use fst::{Engine, Label, PlainNetwork, Result, StateId, Symbol, Weight};

/// A set of symbols, of which several may share a bit. The first bit is the end of the string.
pub type Lookahead = u128;
pub const END: Lookahead = 1;

#[inline]
pub fn lookahead_of(symbol: Symbol) -> Lookahead {
    2 << (symbol.index() % 127)
}

#[derive(Clone, Copy)]
pub struct Step {
    /// The symbol that it reads; epsilon for a flag.
    pub key: Symbol,
    pub label: Label,
    pub target: StateId,
    /// What taking it adds to the least weight with which the path can end.
    pub weight: Weight,
}

pub struct Stage {
    /// Those of each state are sorted by their keys.
    steps: Vec<Step>,
    starts: Vec<u32>,
    finals: Vec<Option<Weight>>,
    /// What each state can read next.
    lookaheads: Vec<Lookahead>,
    /// The weight of the lightest path.
    pub least_weight: Weight,
}

impl Stage {
    /// With `drops_flags`, arcs with the flags of the other stage are left out: `?` has matched them.
    pub fn new(
        engine: &Engine,
        network: &PlainNetwork,
        flags: &FlagTable,
        drops_flags: bool,
    ) -> Result<Stage> {
        let distances = distances_to_end::<Weight>(engine, network.graph())?;
        let ahead = |state: StateId| distances[state as usize].if_finite();
        let is_flag = |symbol| flags.operation(symbol).is_some();
        let mut stage = Stage {
            steps: Vec::new(),
            starts: vec![0],
            finals: Vec::new(),
            lookaheads: Vec::with_capacity(network.state_count()),
            least_weight: ahead(0).unwrap_or_default(),
        };
        for state in network.states() {
            let (first, here) = (stage.steps.len(), ahead(state).unwrap_or_default());
            let kept = network.weighted_arcs(state).filter(|(arc, _)| {
                !(drops_flags && (is_flag(arc.label.upper()) || is_flag(arc.label.lower())))
            });
            stage.steps.extend(kept.filter_map(|(arc, weight)| {
                let key = if is_flag(arc.label.upper()) {
                    Symbol::EPSILON
                } else {
                    arc.label.upper()
                };
                Some(Step {
                    key,
                    label: arc.label,
                    target: arc.target,
                    weight: weight + ahead(arc.target)? - here,
                })
            }));
            stage.steps[first..].sort_by_key(|step| step.key);
            stage.starts.push(stage.steps.len() as u32);
            stage
                .finals
                .push(network.final_weight(state).map(|weight| weight - here));
        }
        stage.look_ahead(engine)?;
        Ok(stage)
    }

    fn look_ahead(&mut self, engine: &Engine) -> Result<()> {
        let states = 0..self.finals.len() as StateId;
        let mut free: Vec<(StateId, StateId)> = Vec::new();
        for state in states.clone() {
            let (silent, reading) = self.steps(state);
            free.extend(silent.iter().map(|step| (step.target, state)));
            let ending = self.final_weight(state).map_or(0, |_| END);
            let read = reading.iter().map(|step| lookahead_of(step.key));
            self.lookaheads
                .push(read.fold(ending, |all, one| all | one));
        }
        free.sort_unstable();
        let mut pending: Vec<StateId> = states.collect();
        while let Some(state) = pending.pop() {
            engine.check(0)?;
            let incoming = free[free.partition_point(|&(target, _)| target < state)..].iter();
            for &(_, source) in incoming.take_while(|&&(target, _)| target == state) {
                let gained = self.lookaheads[state as usize] & !self.lookaheads[source as usize];
                self.lookaheads[source as usize] |= gained;
                pending.extend((gained != 0).then_some(source));
            }
        }
        Ok(())
    }

    /// The steps that read nothing, and the others.
    #[inline]
    pub fn steps(&self, state: StateId) -> (&[Step], &[Step]) {
        let steps = &self.steps
            [self.starts[state as usize] as usize..self.starts[state as usize + 1] as usize];
        steps.split_at(leading(steps, Symbol::EPSILON).len())
    }

    #[inline]
    pub fn final_weight(&self, state: StateId) -> Option<Weight> {
        self.finals[state as usize]
    }

    #[inline]
    pub fn lookahead(&self, state: StateId) -> Lookahead {
        self.lookaheads[state as usize]
    }
}

/// The steps with one key, among steps that are sorted by it.
#[inline(always)]
pub fn with_key(steps: &[Step], key: Symbol) -> &[Step] {
    leading(&steps[steps.partition_point(|step| step.key < key)..], key)
}

#[inline(always)]
fn leading(steps: &[Step], key: Symbol) -> &[Step] {
    &steps[..steps.iter().take_while(|step| step.key == key).count()]
}
