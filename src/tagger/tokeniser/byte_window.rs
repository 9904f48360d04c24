//! Looking at sixteen bytes at once, so that no branch depends on the length of a word.

const ONES: u128 = u128::MAX / 0xFF;
const HIGH_BITS: u128 = ONES << 7;

/// The next bytes of a text.
#[derive(Clone, Copy)]
pub struct ByteWindow(u128);

impl ByteWindow {
    /// `None` near the end of the text.
    #[inline]
    pub fn at(text: &[u8], place: usize) -> Option<ByteWindow> {
        let &bytes = text.get(place..)?.first_chunk()?;
        Some(ByteWindow(u128::from_le_bytes(bytes)))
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

    /// The number of ASCII letters at the start.
    #[inline]
    pub fn letters(self) -> usize {
        let lower = (self.0 | (ONES * 0x20)) & !HIGH_BITS;
        let from = |first: u8| lower + ONES * u128::from(0x80 - first);
        ((!from(b'a') | from(b'z' + 1) | self.0) & HIGH_BITS).trailing_zeros() as usize / 8
    }
}
