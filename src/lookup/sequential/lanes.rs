//! A stream of strings, cut into lanes that are read side by side.
//!
//! A step of a table waits for the load before it, but steps in different strings do not depend on
//! each other, so the processor can overlap them.

use super::END;

/// More lanes than this no longer fit in the registers.
pub const LANES: usize = 8;

/// Where each lane begins, and where the last one ends. Each holds whole strings.
pub struct Lanes([usize; LANES + 1]);

impl Lanes {
    pub fn of(stream: &[u16]) -> Lanes {
        let mut bounds = [0; LANES + 1];
        for (lane, bound) in bounds.iter_mut().enumerate().skip(1) {
            let rough = stream.len() * lane / LANES;
            let rest = stream[rough..].iter().position(|&symbol| symbol == END);
            *bound = rest.map_or(stream.len(), |rest| rough + rest + 1);
        }
        Lanes(bounds)
    }

    pub fn start(&self, lane: usize) -> usize {
        self.0[lane]
    }

    /// Calls `step` with the state of a lane and each of its items, and gives the last states.
    #[inline(always)]
    pub fn walk<Item, State>(
        &self,
        stream: &[Item],
        mut states: [State; LANES],
        mut step: impl FnMut(&mut State, &Item),
    ) -> [State; LANES] {
        let lengths = self.0.windows(2).map(|pair| pair[1] - pair[0]);
        let together = lengths.min().unwrap_or(0);
        let parts: [&[Item]; LANES] =
            std::array::from_fn(|lane| &stream[self.0[lane]..][..together]);
        for offset in 0..together {
            for (lane, part) in parts.iter().enumerate() {
                step(&mut states[lane], &part[offset]);
            }
        }
        // A copy, since the loop above keeps in registers only what nothing points to.
        let mut states = std::hint::black_box(states);
        for (state, bounds) in states.iter_mut().zip(self.0.windows(2)) {
            for item in &stream[bounds[0] + together..bounds[1]] {
                step(state, item);
            }
        }
        states
    }
}
