//! Compiling the expressions that a network spells out (Beesley and Karttunen 2000).
//!
//! On one side, each stretch from `^[` to `^]` is read as a regular expression. Its language is
//! paired with the stretch's other side, and replaces it. Flag diacritics in the stretch move to
//! its start. Cost: one cross product for each stretch, and one compilation for each text.

use rustc_hash::{FxHashMap, FxHashSet};

use super::drafting::string_of;
use crate::fst::flags::is_flag;
use crate::fst::{
    Arc, Engine, Error, Label, Network, NetworkBuilder, PlainNetwork, Result, Side, StateId, Symbol,
};

const OPEN: &str = "^[";
const CLOSE: &str = "^]";
/// A gap holds small networks of its own, which take about as much memory as this many arcs.
const GAP_SIZE: usize = 200;

/// A stretch that was cut out of the network, between two states that are left.
struct Gap {
    entry: StateId,
    exit: StateId,
    text: String,
    other_side: Network,
}

/// Copies a minimal network, and leaves a gap for each stretch.
struct Cutter<'a> {
    engine: &'a Engine,
    network: &'a PlainNetwork,
    side: Side,
    rest: NetworkBuilder,
    gaps: Vec<Gap>,
}

impl Engine {
    /// Replaces each delimited stretch on `side` by what `compile` makes of its text.
    pub fn compile_replace<Failure: From<Error>>(
        &self,
        network: &Network,
        side: Side,
        compile: &mut dyn FnMut(&str) -> std::result::Result<Network, Failure>,
    ) -> std::result::Result<Network, Failure> {
        let plain = self.expand(&self.minimize(network)?)?;
        let rest = NetworkBuilder::with_symbols_of(&plain);
        let mut cutter = Cutter {
            engine: self,
            network: &plain,
            side,
            rest,
            gaps: Vec::new(),
        };
        cutter.copy_outside()?;

        let mut networks = vec![cutter.rest.finish()];
        let mut languages = FxHashMap::default();
        for gap in &cutter.gaps {
            if !languages.contains_key(&gap.text) {
                languages.insert(&gap.text, self.project(&compile(&gap.text)?, side)?);
            }
            networks.push(match side {
                Side::Upper => self.cross_product(&languages[&gap.text], &gap.other_side)?,
                Side::Lower => self.cross_product(&gap.other_side, &languages[&gap.text])?,
            });
        }

        let networks = self.expand_together(&networks)?;
        let mut builder = NetworkBuilder::copy_of(&networks[0]);
        for (gap, replacement) in cutter.gaps.iter().zip(&networks[1..]) {
            builder.add_copy(gap.entry, replacement, gap.exit);
            self.check(builder.size())?;
        }
        Ok(self.minimize(&builder.finish())?)
    }
}

impl<'a> Cutter<'a> {
    /// Where the delimiters pair up, no state is both inside and outside a stretch.
    fn copy_outside(&mut self) -> Result<()> {
        self.rest.ensure_state(self.network.states().end - 1);
        let mut pending = vec![0];
        let mut outside = FxHashSet::default();
        let mut starts = FxHashSet::default();
        while let Some(state) = pending.pop() {
            if !outside.insert(state) {
                continue;
            }
            if self.network.is_final(state) {
                self.rest.set_final(state);
            }
            for arc in self.network.arcs(state) {
                match self.text(arc.label) {
                    Some(CLOSE) => return Err(unsuitable("a `^]` has no `^[` before it")),
                    Some(OPEN) => {
                        self.rest.add_arc(state, self.erased(arc.label), arc.target);
                        if starts.insert(arc.target) {
                            self.cut_stretches(arc.target, &mut pending)?;
                        }
                    }
                    _ => {
                        self.rest.add_arc(state, arc.label, arc.target);
                        pending.push(arc.target);
                    }
                }
            }
        }
        Ok(())
    }

    /// Cuts out every path from `start` to a `^]`, and adds the states after them to `ends`.
    fn cut_stretches(&mut self, start: StateId, ends: &mut Vec<StateId>) -> Result<()> {
        let mut path: Vec<Arc> = Vec::new();
        let mut unexplored = vec![self.arcs_inside(start)?];
        while let Some(arcs) = unexplored.last_mut() {
            let Some(&arc) = arcs.next() else {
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
                    self.add_gap(start, &path, arc)?;
                    ends.push(arc.target);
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

    fn add_gap(&mut self, start: StateId, path: &[Arc], closing: Arc) -> Result<()> {
        let (flags, labels): (Vec<Label>, Vec<Label>) = path
            .iter()
            .map(|arc| arc.label)
            .partition(|&label| self.text(label).is_some_and(is_flag));
        let (entry, exit) = (self.rest.add_state(), self.rest.add_state());
        self.rest.add_path(start, &flags, entry);
        self.rest
            .add_arc(exit, self.erased(closing.label), closing.target);
        let other_side = labels.iter().map(|label| label.side(self.side.opposite()));
        self.gaps.push(Gap {
            entry,
            exit,
            text: labels
                .iter()
                .filter_map(|&label| self.text(label))
                .collect(),
            other_side: string_of(self.network, other_side),
        });
        self.engine
            .check(self.rest.size().max(self.gaps.len() * GAP_SIZE))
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

fn unsuitable(reason: &str) -> Error {
    Error::Unsuitable(format!("compile-replace cannot be applied: {reason}"))
}
