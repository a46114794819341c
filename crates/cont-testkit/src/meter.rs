//! Counting work: calls on elements, allocations and their bytes, and the containers' own steps.

use std::alloc::Layout;
use std::cmp::Ordering;
use std::hash::{Hash, Hasher};
use std::ptr::NonNull;

use cont_core::raw::count_steps;
use cont_core::{AllocError, Allocator, Global};

/// The work that `run` does on this thread.
pub fn work_of<R>(run: impl FnOnce() -> R) -> u64 {
    let before = count_steps(0);
    std::hint::black_box(run());
    count_steps(0).wrapping_sub(before)
}

/// Runs `prepare` without counting its work.
pub fn uncounted<R>(prepare: impl FnOnce() -> R) -> R {
    let mut prepared = None;
    let work = work_of(|| prepared = Some(prepare()));
    count_steps(-(work as isize));
    prepared.expect("it has run")
}

/// An element for which each call of `Hash`, `Eq`, `Ord` and `Clone` is one unit of work.
#[derive(Debug)]
pub struct Unit(pub usize);

impl Hash for Unit {
    fn hash<H: Hasher>(&self, state: &mut H) {
        count_steps(1);
        self.0.hash(state);
    }
}

impl PartialEq for Unit {
    fn eq(&self, other: &Self) -> bool {
        self.cmp(other).is_eq()
    }
}

impl Eq for Unit {}

impl PartialOrd for Unit {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl Ord for Unit {
    fn cmp(&self, other: &Self) -> Ordering {
        count_steps(1);
        self.0.cmp(&other.0)
    }
}

impl Clone for Unit {
    fn clone(&self) -> Self {
        count_steps(1);
        Self(self.0)
    }
}

/// An allocator for which each call, and each 16 bytes that it hands out, is one unit of work.
#[derive(Clone, Copy, Debug, Default)]
pub struct Metered {
    /// Whether it refuses to make a block smaller.
    pub refuses_shrink: bool,
}

// SAFETY: every block comes from `Global`, and goes back there.
unsafe impl Allocator for Metered {
    fn allocate(&self, layout: Layout) -> Result<NonNull<[u8]>, AllocError> {
        count_steps(1 + layout.size() as isize / 16);
        Global.allocate(layout)
    }

    unsafe fn deallocate(&self, block: NonNull<u8>, layout: Layout) {
        // SAFETY: the caller's promise.
        unsafe { Global.deallocate(block, layout) }
    }

    unsafe fn shrink(
        &self,
        block: NonNull<u8>,
        old: Layout,
        new: Layout,
    ) -> Result<NonNull<[u8]>, AllocError> {
        count_steps(1);
        if self.refuses_shrink {
            return Err(AllocError);
        }
        count_steps(new.size() as isize / 16);
        // SAFETY: the caller's promise.
        unsafe { Global.shrink(block, old, new) }
    }
}
