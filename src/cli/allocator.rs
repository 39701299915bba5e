//! The system allocator, metered once `--max-memory` sets a limit.
#![allow(unsafe_code)]

use std::alloc::{GlobalAlloc, Layout, System};
use std::sync::atomic::{AtomicIsize, Ordering::Relaxed};

struct Metered;

#[global_allocator]
static ALLOCATOR: Metered = Metered;

/// Zero while there is none.
static LIMIT: AtomicIsize = AtomicIsize::new(0);
static IN_USE: AtomicIsize = AtomicIsize::new(0);

pub fn set_limit(bytes: u64) {
    LIMIT.store(bytes.try_into().unwrap_or(isize::MAX).max(1), Relaxed);
}

#[inline]
fn meter(change: isize) {
    let limit = LIMIT.load(Relaxed);
    if limit != 0 && IN_USE.fetch_add(change, Relaxed).saturating_add(change) > limit && change > 0
    {
        give_up("error: the memory limit was reached");
    }
}

#[inline]
fn granted(block: *mut u8) -> *mut u8 {
    if block.is_null() {
        give_up("error: the system has no more memory to give");
    }
    block
}

#[cold]
fn give_up(message: &str) -> ! {
    // Stopping allocates a little, so the limit is lifted first.
    LIMIT.store(0, Relaxed);
    super::stop::now(message, 3)
}

// SAFETY: every call goes to `System` with its arguments unchanged, and metering never unwinds.
unsafe impl GlobalAlloc for Metered {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        meter(layout.size() as isize);
        // SAFETY: the caller's contract is `System`'s.
        granted(unsafe { System.alloc(layout) })
    }

    unsafe fn alloc_zeroed(&self, layout: Layout) -> *mut u8 {
        meter(layout.size() as isize);
        // SAFETY: the caller's contract is `System`'s.
        granted(unsafe { System.alloc_zeroed(layout) })
    }

    unsafe fn realloc(&self, block: *mut u8, layout: Layout, size: usize) -> *mut u8 {
        meter(size as isize - layout.size() as isize);
        // SAFETY: `block` came from `System` with this layout.
        granted(unsafe { System.realloc(block, layout, size) })
    }

    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        meter(-(layout.size() as isize));
        // SAFETY: `block` came from `System` with this layout.
        unsafe { System.dealloc(block, layout) }
    }
}
