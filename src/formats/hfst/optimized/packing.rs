//! Finding places in the index table at which the entries of states do not collide.

/// Only this many words of slots before the end are searched, which keeps the cost linear.
const WINDOW: usize = 24;

/// A bit for each slot that is taken.
#[derive(Default)]
pub struct Slots {
    taken: Vec<u64>,
    last_address: usize,
}

impl Slots {
    /// Takes the first address at which a heading and an entry for each of `symbols` fit.
    pub fn place(&mut self, symbols: &[u16]) -> usize {
        let offsets = || {
            symbols
                .iter()
                .map(|&symbol| 1 + usize::from(symbol))
                .chain([0])
        };
        let mut word = (self.last_address / 64).saturating_sub(WINDOW);
        // 64 addresses are tried at once.
        let address = loop {
            let narrow = |fitting: u64, offset| {
                Some(fitting & !self.bits_from(64 * word + offset)).filter(|&fitting| fitting != 0)
            };
            match offsets().try_fold(u64::MAX, narrow) {
                Some(fitting) => break 64 * word + fitting.trailing_zeros() as usize,
                None => word += 1,
            }
        };
        for slot in offsets().map(|offset| address + offset) {
            self.taken.resize(self.taken.len().max(slot / 64 + 1), 0);
            self.taken[slot / 64] |= 1 << (slot % 64);
        }
        self.last_address = self.last_address.max(address);
        address
    }

    pub fn last_address(&self) -> usize {
        self.last_address
    }

    #[inline]
    fn bits_from(&self, slot: usize) -> u64 {
        let word = |index: usize| u128::from(self.taken.get(index).copied().unwrap_or(0));
        ((word(slot / 64 + 1) << 64 | word(slot / 64)) >> (slot % 64)) as u64
    }
}
