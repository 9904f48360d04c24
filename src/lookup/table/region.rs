//! An array that is either our own or a stretch of a file's bytes.

use std::ops::{Deref, Range};
use std::sync::Arc;

use bytemuck::Pod;

/// The content of a file, mapped or read.
pub type SharedBytes = Arc<dyn AsRef<[u8]> + Send + Sync>;

pub enum Region<T> {
    Owned(Vec<T>),
    Borrowed(SharedBytes, Range<usize>),
}

impl<T: Pod> Region<T> {
    /// Uses the bytes where they lie, or copies them if they are not aligned for `T`.
    pub fn within(file: &SharedBytes, range: Range<usize>) -> Self {
        let bytes = &(**file).as_ref()[range.clone()];
        match bytemuck::try_cast_slice::<u8, T>(bytes) {
            Ok(_) => Region::Borrowed(file.clone(), range),
            Err(_) => {
                let items = bytes.chunks_exact(size_of::<T>());
                Region::Owned(items.map(bytemuck::pod_read_unaligned).collect())
            }
        }
    }
}

impl<T: Pod> Deref for Region<T> {
    type Target = [T];

    #[inline]
    fn deref(&self) -> &[T] {
        match self {
            Region::Owned(items) => items,
            Region::Borrowed(file, range) => {
                bytemuck::cast_slice(&(**file).as_ref()[range.clone()])
            }
        }
    }
}
