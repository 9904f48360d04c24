//! The system's allocator, asking Linux for huge pages behind large blocks.
//!
//! Each operation on a large network fills fresh memory, at a page fault for every 4 kB. This is
//! worth a tenth of the time on the sentence model benchmark, which pays for the `unsafe`.

use std::alloc::{GlobalAlloc, Layout, System};

/// A smaller block might hold no whole huge page.
const LARGE: usize = 4 << 20;

/// The program's allocator.
pub struct HugePages;

// SAFETY: every call goes to the system's allocator unchanged, and its block is returned unchanged.
unsafe impl GlobalAlloc for HugePages {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        // SAFETY: the caller's contract is that of `System`, here and below.
        advised(unsafe { System.alloc(layout) }, layout.size())
    }

    unsafe fn alloc_zeroed(&self, layout: Layout) -> *mut u8 {
        // Large zeroed tables are often sparse, and huge pages would make all of them resident.
        unsafe { System.alloc_zeroed(layout) }
    }

    unsafe fn realloc(&self, block: *mut u8, layout: Layout, size: usize) -> *mut u8 {
        advised(unsafe { System.realloc(block, layout, size) }, size)
    }

    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        unsafe { System.dealloc(block, layout) }
    }
}

#[inline]
fn advised(block: *mut u8, size: usize) -> *mut u8 {
    if size >= LARGE && !block.is_null() {
        // Advice for part of a mapping would split it, and then it could not grow in place.
        const PAGE: usize = 4096;
        let offset = block.addr() % PAGE;
        // SAFETY: this advice changes no contents and no permissions, and a refusal is harmless.
        unsafe {
            libc::madvise(
                block.wrapping_sub(offset).cast(),
                offset + size,
                libc::MADV_HUGEPAGE,
            )
        };
    }
    block
}

/// Keeps large blocks out of the heap. The allocator would let ever larger ones in, and the gaps
/// that they leave add up to a fifth to the memory of a long script.
#[cfg(target_env = "gnu")]
pub fn map_large_blocks() {
    // SAFETY: these only set the allocator's policy.
    unsafe {
        libc::mallopt(libc::M_MMAP_THRESHOLD, LARGE as i32 / 2);
        libc::mallopt(libc::M_TRIM_THRESHOLD, LARGE as i32);
    }
}

/// Has the smaller blocks too lie in huge pages, beyond the first megabytes. A run of some milliseconds
/// otherwise spends a third of its time on page faults. The price is a few megabytes.
#[cfg(target_env = "gnu")]
pub fn prepare_heap() {
    const ROOM: usize = 64 << 20;
    const ORDINARY: usize = 1 << 20;
    // SAFETY: these only set the allocator's policy, and take and give back a block.
    unsafe {
        libc::mallopt(libc::M_MMAP_THRESHOLD, LARGE as i32);
        libc::mallopt(libc::M_TRIM_THRESHOLD, 2 * ROOM as i32);
        libc::mallopt(libc::M_TOP_PAD, ROOM as i32);
        // The heap grows for this block, and the room comes after it.
        let block = std::hint::black_box(libc::malloc(ORDINARY));
        if !block.is_null() {
            advised(block.cast::<u8>().wrapping_add(ORDINARY), ROOM - ORDINARY);
        }
        libc::free(block);
        libc::mallopt(libc::M_TOP_PAD, ORDINARY as i32);
    }
}
