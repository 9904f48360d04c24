//! Compiling the expressions that a network spells out (Beesley and Karttunen 2000).
//!
//! On one side, each stretch from `^[` to `^]` is read as a regular expression. Its language is
//! paired with the stretch's other side, and replaces it. Flag diacritics in the stretch move to
//! its start. Cost: one compilation and one cross product for each stretch. The replacements between
//! two states are united as they come, so memory follows the result and not the number of stretches.

use rustc_hash::{FxHashMap, FxHashSet};

use super::drafting::{path_of, string_of};
use crate::flags::is_flag;
use crate::{
    Arc, Engine, Error, Label, Network, NetworkBuilder, PlainNetwork, Result, Side, StateId,
    Symbol, Weight,
};

const OPEN: &str = "^[";
const CLOSE: &str = "^]";
/// So many replacements are united at once.
const BATCH: usize = 256;

/// Makes a network of the symbols of a stretch.
type Compile<'a, Failure> = &'a mut dyn FnMut(&[&str]) -> std::result::Result<Network, Failure>;

/// What replaces the stretches between two states.
#[derive(Default)]
struct Gap {
    /// Unions of ever fewer replacements, so that each is united a logarithmic number of times.
    unions: Vec<(Network, usize)>,
    latest: Vec<Network>,
}

/// Copies a minimal network, and leaves gaps for its stretches.
struct Cutter<'a, 'c, Failure> {
    engine: &'a Engine,
    network: &'a PlainNetwork,
    side: Side,
    compile: Compile<'c, Failure>,
    rest: NetworkBuilder,
    /// By the state after the `^[`, and the arc of the `^]`. They have the weights up to and with that.
    gaps: FxHashMap<(StateId, Arc), Gap>,
    stretch_count: usize,
}

impl Gap {
    fn add(&mut self, engine: &Engine, replacement: Network) -> Result<()> {
        self.latest.push(replacement);
        if self.latest.len() == BATCH {
            let (mut union, mut rank) = (engine.union(&std::mem::take(&mut self.latest))?, 0);
            while let Some((other, _)) = self.unions.pop_if(|(_, other)| *other == rank) {
                (union, rank) = (engine.union(&[other, union])?, rank + 1);
            }
            self.unions.push((union, rank));
        }
        Ok(())
    }

    fn finish(mut self, engine: &Engine) -> Result<Network> {
        self.latest
            .extend(self.unions.into_iter().map(|(union, _)| union));
        engine.union(&self.latest)
    }
}

impl Engine {
    /// Replaces each delimited stretch on `side` by what `compile` makes of its symbols.
    pub fn compile_replace<Failure: From<Error>>(
        &self,
        network: &Network,
        side: Side,
        compile: Compile<Failure>,
    ) -> std::result::Result<Network, Failure> {
        let plain = self.expand(&self.minimize(network)?)?;
        let rest = NetworkBuilder::with_symbols_of(&plain);
        let mut cutter = Cutter {
            engine: self,
            network: &plain,
            side,
            compile,
            rest,
            gaps: FxHashMap::default(),
            stretch_count: 0,
        };
        cutter.copy_outside()?;

        let (mut networks, mut ends) = (Vec::new(), Vec::new());
        for ((start, closing), gap) in std::mem::take(&mut cutter.gaps) {
            let exit = cutter.rest.add_state();
            cutter
                .rest
                .add_arc(exit, cutter.erased(closing.label), closing.target);
            networks.push(gap.finish(self)?);
            ends.push((start, exit));
        }
        networks.insert(0, cutter.rest.finish());
        let networks = self.expand_together(&networks)?;
        let mut builder = NetworkBuilder::copy_of(&networks[0]);
        for ((start, exit), replacement) in ends.into_iter().zip(&networks[1..]) {
            builder.add_copy(start, replacement, exit);
            self.check(builder.size())?;
        }
        Ok(self.minimize(&builder.finish())?)
    }
}

impl<'a, Failure: From<Error>> Cutter<'a, '_, Failure> {
    /// Where the delimiters pair up, no state is both inside and outside a stretch.
    fn copy_outside(&mut self) -> std::result::Result<(), Failure> {
        self.rest.ensure_state(self.network.states().end - 1);
        let mut pending = vec![0];
        let mut outside = FxHashSet::default();
        let mut starts = FxHashSet::default();
        while let Some(state) = pending.pop() {
            if !outside.insert(state) {
                continue;
            }
            self.rest.copy_ending(self.network, state, state);
            for (arc, weight) in self.network.weighted_arcs(state) {
                match self.text(arc.label) {
                    Some(CLOSE) => return Err(unsuitable("a `^]` has no `^[` before it")),
                    Some(OPEN) => {
                        let label = self.erased(arc.label);
                        self.rest.add_weighted_arc(state, label, arc.target, weight);
                        if starts.insert(arc.target) {
                            self.cut_stretches(arc.target, &mut pending)?;
                        }
                    }
                    _ => {
                        self.rest
                            .add_weighted_arc(state, arc.label, arc.target, weight);
                        pending.push(arc.target);
                    }
                }
            }
        }
        Ok(())
    }

    /// Cuts out every path from `start` to a `^]`, and adds the states after them to `ends`.
    fn cut_stretches(
        &mut self,
        start: StateId,
        ends: &mut Vec<StateId>,
    ) -> std::result::Result<(), Failure> {
        let mut path: Vec<&Arc> = Vec::new();
        let mut unexplored = vec![self.arcs_inside(start)?];
        while let Some(arcs) = unexplored.last_mut() {
            let Some(arc) = arcs.next() else {
                unexplored.pop();
                path.pop();
                continue;
            };
            match self.text(arc.label) {
                None => return Err(unsuitable("an expression holds an unknown symbol")),
                Some(OPEN) => {
                    return Err(unsuitable("a `^[` follows another with no `^]` between"));
                }
                Some(CLOSE) => {
                    if !self.gaps.contains_key(&(start, *arc)) {
                        ends.push(arc.target);
                    }
                    self.replace(start, &path, arc)?;
                }
                _ if path.iter().any(|earlier| earlier.target == arc.target) => {
                    return Err(unsuitable(
                        "a cycle between `^[` and `^]` spells endless expressions",
                    ));
                }
                _ => {
                    path.push(arc);
                    unexplored.push(self.arcs_inside(arc.target)?);
                }
            }
        }
        Ok(())
    }

    fn replace(
        &mut self,
        start: StateId,
        path: &[&Arc],
        closing: &Arc,
    ) -> std::result::Result<(), Failure> {
        let (engine, side) = (self.engine, self.side);
        self.stretch_count += 1;
        engine.check(self.stretch_count)?;
        let (flags, labels): (Vec<Label>, Vec<Label>) = path
            .iter()
            .map(|arc| arc.label)
            .partition(|&label| self.text(label).is_some_and(is_flag));
        let symbols = labels.iter().filter_map(|&label| self.text(label));
        let symbols: Vec<&str> = symbols.filter(|symbol| !symbol.is_empty()).collect();
        let language = engine.project(&(self.compile)(&symbols)?, side)?;
        let other_side = labels.iter().map(|label| label.side(side.opposite()));
        let other_side = string_of(self.network, other_side);
        let mut replacement = match side {
            Side::Upper => engine.cross_product(&language, &other_side)?,
            Side::Lower => engine.cross_product(&other_side, &language)?,
        };
        let weights = path
            .iter()
            .chain([&closing])
            .map(|arc| self.network.graph().cost::<Weight>(arc));
        let weight: Weight = weights.sum();
        if !flags.is_empty() || weight != Weight::ZERO {
            replacement =
                engine.concatenate(&[path_of(self.network, &flags, weight), replacement])?;
        }
        let gap = self.gaps.entry((start, *closing)).or_default();
        Ok(gap.add(engine, replacement)?)
    }

    /// The label with epsilon in place of its delimiter.
    fn erased(&self, label: Label) -> Label {
        match self.side {
            Side::Upper => Label::new(Symbol::EPSILON, label.lower()),
            Side::Lower => Label::new(label.upper(), Symbol::EPSILON),
        }
    }

    /// What the label spells on the side of the expressions; `None` for an unknown symbol.
    fn text(&self, label: Label) -> Option<&'a str> {
        match label.side(self.side) {
            Symbol::EPSILON => Some(""),
            Symbol::UNKNOWN => None,
            named => Some(self.network.name(named)),
        }
    }

    fn arcs_inside(&self, state: StateId) -> Result<std::slice::Iter<'a, Arc>> {
        if self.network.is_final(state) {
            return Err(unsuitable("a `^[` has no `^]` after it"));
        }
        Ok(self.network.arcs(state).iter())
    }
}

fn unsuitable<Failure: From<Error>>(reason: &str) -> Failure {
    Error::Unsuitable(format!("compile-replace cannot be applied: {reason}")).into()
}
