//! Counting what a thread takes from the global allocator.

use std::alloc::{GlobalAlloc, Layout, System};
use std::cell::Cell;

thread_local! {
    static TAKEN: Cell<usize> = const { Cell::new(0) };
}

/// The `#[global_allocator]` of a test binary that calls [`global_allocations`].
#[derive(Clone, Copy, Debug)]
pub struct CountingGlobal;

// SAFETY: every call goes to `System` as it is, and the count neither allocates nor unwinds.
unsafe impl GlobalAlloc for CountingGlobal {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        TAKEN.set(TAKEN.get().wrapping_add(1));
        // SAFETY: the caller's promise.
        unsafe { System.alloc(layout) }
    }

    unsafe fn alloc_zeroed(&self, layout: Layout) -> *mut u8 {
        TAKEN.set(TAKEN.get().wrapping_add(1));
        // SAFETY: the caller's promise.
        unsafe { System.alloc_zeroed(layout) }
    }

    unsafe fn realloc(&self, block: *mut u8, layout: Layout, size: usize) -> *mut u8 {
        TAKEN.set(TAKEN.get().wrapping_add(1));
        // SAFETY: the caller's promise.
        unsafe { System.realloc(block, layout, size) }
    }

    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        // SAFETY: the caller's promise.
        unsafe { System.dealloc(block, layout) }
    }
}

/// How often `work` calls the global allocator for memory on this thread. Probes and a
/// [`TestAlloc`](crate::TestAlloc) do not count. Panics unless [`CountingGlobal`] is installed.
pub fn global_allocations(work: impl FnOnce()) -> usize {
    let idle = TAKEN.get();
    drop(std::hint::black_box(Box::new(0_u8)));
    let before = TAKEN.get();
    assert_ne!(before, idle, "the global allocator is not `CountingGlobal`");
    work();
    TAKEN.get().wrapping_sub(before)
}

/// Runs a test's own `work`, whose global allocations do not count.
pub fn off_the_books<R>(work: impl FnOnce() -> R) -> R {
    let before = TAKEN.get();
    let result = work();
    TAKEN.set(before);
    result
}
