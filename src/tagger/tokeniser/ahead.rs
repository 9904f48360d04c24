//! Looking at sixteen bytes at once, so that no branch depends on the length of a word.

const ONES: u128 = u128::MAX / 0xFF;
const HIGH_BITS: u128 = ONES << 7;

/// The next bytes of a text.
#[derive(Clone, Copy)]
pub struct Ahead(u128);

impl Ahead {
    /// `None` near the end of the text.
    #[inline]
    pub fn at(text: &[u8], place: usize) -> Option<Ahead> {
        let &bytes = text.get(place..)?.first_chunk()?;
        Some(Ahead(u128::from_le_bytes(bytes)))
    }

    /// The high bit is set in the first byte that is below `limit`, and in none before it.
    #[inline]
    fn below(self, limit: u8) -> u128 {
        self.0.wrapping_sub(ONES * u128::from(limit)) & !self.0 & HIGH_BITS
    }

    /// The number of bytes before the first space or control character; 16 if there is none.
    #[inline]
    pub fn printable(self) -> usize {
        self.below(b'!').trailing_zeros() as usize / 8
    }

    /// The same, but it also stops at an apostrophe and at anything that is not ASCII.
    #[inline]
    pub fn plain(self) -> usize {
        let apostrophe = Ahead(self.0 ^ (ONES * u128::from(b'\''))).below(1);
        (self.below(b'!') | apostrophe | self.0 & HIGH_BITS).trailing_zeros() as usize / 8
    }
}
