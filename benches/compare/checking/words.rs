//! Drawing words from a network, by random walks that obey its flags.

use rustc_hash::FxHashSet;

use super::flags::{Flags, Setting};
use super::saved::{EPSILON, IDENTITY, Saved, Side, UNKNOWN};

/// Stands for an unknown symbol.
const STRANGER: &str = "☃";
const WALKS_A_WORD: usize = 20;
const STEPS_A_WALK: usize = 2000;
const LONGEST_PATH: usize = 150;
/// Without this, a rule's network, whose states are final and have many arcs, gives huge words.
const LEAST_CHANCE_TO_STOP: f64 = 0.12;

struct Walker<'a> {
    network: &'a Saved,
    side: Side,
    flags: Flags,
    random: fastrand::Rng,
    path: Vec<usize>,
    steps: usize,
}

/// Up to `count` different non-empty strings of one side, the same on every run.
pub fn draw_words(network: &Saved, side: Side, count: usize) -> Vec<String> {
    let flags = Flags::new(&network.names);
    let random = fastrand::Rng::with_seed(1);
    let mut walker = Walker {
        network,
        side,
        flags,
        random,
        path: Vec::new(),
        steps: 0,
    };
    let mut seen = FxHashSet::from_iter([String::new()]);
    let drawn = (0..count * WALKS_A_WORD).filter_map(|_| walker.word());
    drawn
        .filter(|word| seen.insert(word.clone()))
        .take(count)
        .collect()
}

impl Walker<'_> {
    fn word(&mut self) -> Option<String> {
        self.path.clear();
        self.steps = 0;
        self.walk(0, 0).then(|| {
            let spell = |&symbol: &usize| match symbol {
                UNKNOWN | IDENTITY => STRANGER,
                _ if symbol == EPSILON || self.flags.is_flag(symbol) => "",
                _ => &self.network.names[symbol],
            };
            self.path.iter().map(spell).collect()
        })
    }

    /// Extends the path to a final state, backing out of what the flags block.
    fn walk(&mut self, state: u32, setting: Setting) -> bool {
        let arcs = &self.network.arcs[state as usize];
        let is_final = self.network.is_final(state);
        let chance_to_stop = LEAST_CHANCE_TO_STOP.max(1.0 / (arcs.len() + 1) as f64);
        self.steps += 1;
        if is_final && self.random.f64() < chance_to_stop {
            return true;
        }
        let first = self.random.usize(..arcs.len().max(1));
        for arc in arcs[first..].iter().chain(&arcs[..first]) {
            if self.steps > STEPS_A_WALK || self.path.len() == LONGEST_PATH {
                break;
            }
            let (symbol, _) = arc.read_from(self.side);
            if let Some(setting) = self.flags.after(setting, symbol) {
                self.path.push(symbol);
                if self.walk(arc.target, setting) {
                    return true;
                }
                self.path.pop();
            }
        }
        is_final
    }
}
