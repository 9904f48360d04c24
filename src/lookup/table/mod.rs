//! A network laid out for reading one of its sides. It can be used as it lies in a file.
//!
//! States and arcs are cells of 16 bytes in one array. A state's heading is followed by its *free*
//! arcs, which read no input, and then by its other arcs, sorted by the symbol that they read. Each
//! arc says which symbols can come after it, so the search can refuse it without touching its
//! target, and it carries its output as finished text.
//!
//! Nothing here is trusted: a table from a file may point anywhere, and every access is checked.

mod building;
mod lookahead;
mod reading;
mod region;

use bytemuck::{Pod, Zeroable};

pub use lookahead::{group_bit, needs};
pub use region::{Region, SharedBytes};

use fst::flags::Operation;
use fst::{Symbol, Weight};

/// Texts up to this length are copied as one block of this size.
pub const SHORT_TEXT: usize = 16;

pub struct Table {
    /// The start state's heading comes first.
    pub cells: Region<Cell>,
    /// The outputs of the arcs, and then [`SHORT_TEXT`] bytes of padding.
    pub texts: Region<u8>,
    /// In millionths, for each cell: an arc's weight, or a state's final one. Empty if there are none.
    pub weights: Region<i64>,
    /// The names by which input is split.
    pub inputs: Vec<(String, Symbol)>,
    /// By symbol: the group that stands for it in a lookahead.
    pub groups: Vec<u8>,
    pub flags: Vec<Operation>,
    pub feature_count: usize,
}

impl Table {
    pub fn has_weights(&self) -> bool {
        !self.weights.is_empty()
    }

    /// The weight of an arc, which must be one of [`Self::cells`].
    #[inline]
    pub fn weight(&self, arc: &Cell) -> Weight {
        self.weight_at(position_among(&self.cells, arc))
    }

    /// The weight of an arc, or the final weight of a state.
    #[inline]
    pub fn weight_at(&self, position: usize) -> Weight {
        Weight::from_millionths(self.weights.get(position).copied().unwrap_or(0))
    }
}

#[inline]
pub fn position_among(cells: &[Cell], cell: &Cell) -> usize {
    (std::ptr::from_ref(cell).addr() - cells.as_ptr().addr()) / size_of::<Cell>()
}

/// An arc, or the heading of a state.
#[derive(Clone, Copy, Pod, Zeroable)]
#[repr(C)]
pub struct Cell {
    /// The lookahead of the target, with the arc's key in the low 16 bits.
    guard: u64,
    /// The position of the target's heading.
    pub target: u32,
    pub output: Output,
}

/// The cells of one state.
pub struct State<'a> {
    pub is_final: bool,
    /// Free arcs may lead back to this state. Every such cycle has a state that says so.
    pub is_on_free_cycle: bool,
    pub free: &'a [Cell],
    pub reading: &'a [Cell],
    /// The lookahead of the reading arcs alone.
    lookahead: u64,
}

const FINAL: u64 = 1;
const ON_FREE_CYCLE: u64 = 2;

impl Cell {
    fn heading(
        lookahead: u64,
        is_final: bool,
        is_on_free_cycle: bool,
        free: usize,
        reading: usize,
    ) -> Cell {
        let guard =
            lookahead + u64::from(is_final) * FINAL + u64::from(is_on_free_cycle) * ON_FREE_CYCLE;
        Cell {
            guard,
            target: free as u32,
            output: Output(reading as u32),
        }
    }

    /// The symbol that the arc reads. For a free arc, its flag counted from 1, or 0.
    #[inline]
    pub fn key(self) -> usize {
        usize::from(self.guard as u16)
    }

    /// Whether the input that follows the arc, given by its [`needs`], may be acceptable.
    #[inline]
    pub fn admits(self, need: u64) -> bool {
        self.guard & need == need
    }

    /// Whether what follows the arc may begin with one of some [groups](group_bit).
    #[inline]
    pub fn may_begin(self, groups: u32) -> bool {
        (self.guard >> lookahead::FIRST_SHIFT) as u32 & groups != 0
    }
}

impl<'a> State<'a> {
    #[inline]
    pub fn at(cells: &'a [Cell], position: u32) -> Option<Self> {
        let (heading, arcs) = cells.get(position as usize..)?.split_first()?;
        let (free, rest) = arcs.split_at_checked(heading.target as usize)?;
        Some(State {
            is_final: heading.guard & FINAL != 0,
            is_on_free_cycle: heading.guard & ON_FREE_CYCLE != 0,
            lookahead: heading.guard,
            free,
            reading: rest.get(..heading.output.0 as usize)?,
        })
    }

    /// False if no arc can read the input that has this need.
    #[inline]
    pub fn may_read(&self, need: u64) -> bool {
        self.lookahead & need == need
    }

    /// The arcs that read `symbol`, for a search that comes back to them.
    pub fn reading_all(&self, symbol: Symbol) -> &'a [Cell] {
        let rest = &self.reading[self
            .reading
            .partition_point(|arc| arc.key() < symbol.index())..];
        &rest[..rest
            .iter()
            .take_while(|arc| arc.key() == symbol.index())
            .count()]
    }

    /// The arcs that read `symbol`.
    #[inline]
    pub fn reading(&self, symbol: Symbol) -> impl Iterator<Item = &'a Cell> {
        let first = self
            .reading
            .partition_point(|arc| arc.key() < symbol.index());
        self.reading[first..]
            .iter()
            .take_while(move |arc| arc.key() == symbol.index())
    }
}

/// What an arc writes: a position in [`Table::texts`], and in the low bits a length or a kind.
#[derive(Clone, Copy, Default, Pod, Zeroable)]
#[repr(transparent)]
pub struct Output(u32);

impl Output {
    const KIND_BITS: u32 = 5;
    /// The text is preceded by its length in four bytes.
    const LONG: u32 = 30;
    /// Like `LONG`, and the symbol that was read is written before the text.
    const ECHO: u32 = 31;

    fn split(self) -> (usize, u32) {
        (
            (self.0 >> Self::KIND_BITS) as usize,
            self.0 & ((1 << Self::KIND_BITS) - 1),
        )
    }

    /// The length of a short text, and a block that starts with it.
    #[inline]
    pub fn short(self, texts: &[u8]) -> Option<(usize, &[u8; SHORT_TEXT])> {
        let (start, length) = self.split();
        let block = texts.get(start..start + SHORT_TEXT)?.try_into().ok()?;
        (length as usize <= SHORT_TEXT).then_some((length as usize, block))
    }

    /// Whether the input symbol is written first, and the text.
    pub fn resolve(self, texts: &[u8]) -> Option<(bool, &[u8])> {
        if let Some((length, block)) = self.short(texts) {
            return Some((false, &block[..length]));
        }
        let (start, kind) = self.split();
        let (length, rest) = texts.get(start..)?.split_first_chunk()?;
        Some((
            kind == Self::ECHO,
            rest.get(..u32::from_le_bytes(*length) as usize)?,
        ))
    }
}
