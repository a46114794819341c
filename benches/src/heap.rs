//! Peak heap use, counted only on request so that timed runs pay one untaken branch.

use std::alloc::{GlobalAlloc, Layout, System};
use std::cell::Cell;

thread_local! {
    /// The bytes gained since counting began, and the most that was.
    static COUNT: Cell<Option<(isize, isize)>> = const { Cell::new(None) };
}

struct Counting;

#[global_allocator]
static ALLOCATOR: Counting = Counting;

#[inline]
fn count(gained: usize, lost: usize) {
    if let Some((now, peak)) = COUNT.get() {
        let now = now.wrapping_add_unsigned(gained).wrapping_sub_unsigned(lost);
        COUNT.set(Some((now, peak.max(now))));
    }
}

// SAFETY: every call goes to `System` unchanged.
unsafe impl GlobalAlloc for Counting {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        count(layout.size(), 0);
        // SAFETY: the caller's promises are the same.
        unsafe { System.alloc(layout) }
    }

    unsafe fn alloc_zeroed(&self, layout: Layout) -> *mut u8 {
        count(layout.size(), 0);
        // SAFETY: the caller's promises are the same.
        unsafe { System.alloc_zeroed(layout) }
    }

    unsafe fn realloc(&self, ptr: *mut u8, layout: Layout, new_size: usize) -> *mut u8 {
        count(new_size, layout.size());
        // SAFETY: the caller's promises are the same.
        unsafe { System.realloc(ptr, layout, new_size) }
    }

    unsafe fn dealloc(&self, ptr: *mut u8, layout: Layout) {
        count(0, layout.size());
        // SAFETY: the caller's promises are the same.
        unsafe { System.dealloc(ptr, layout) }
    }
}

/// Runs `work`, and returns its result and the most bytes it held at once on this thread. A
/// reallocation counts as its difference.
pub fn peak_bytes<R>(work: impl FnOnce() -> R) -> (R, u64) {
    COUNT.set(Some((0, 0)));
    let result = work();
    (result, COUNT.take().map_or(0, |(_, peak)| peak as u64))
}
