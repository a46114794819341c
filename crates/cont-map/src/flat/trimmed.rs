//! The allocator that hashbrown sees.

use core::alloc::Layout;
use core::ptr::NonNull;

use cont_core::{AllocError, Allocator};

/// Reports each block as no larger than was asked for.
///
/// hashbrown fills a larger block with more buckets, but its `clone_from` takes the two tables to have
/// the same number, and would read past the end of the source.
#[derive(Clone, Default)]
pub(crate) struct Trimmed<A>(pub(crate) A);

// SAFETY: the blocks are `A`'s, and each is freed with the layout that it was asked for with.
unsafe impl<A: Allocator> Allocator for Trimmed<A> {
    #[inline]
    fn allocate(&self, layout: Layout) -> Result<NonNull<[u8]>, AllocError> {
        self.0
            .allocate(layout)
            .map(|block| NonNull::slice_from_raw_parts(block.cast(), layout.size()))
    }

    #[inline]
    unsafe fn deallocate(&self, block: NonNull<u8>, layout: Layout) {
        // SAFETY: the caller's promise.
        unsafe { self.0.deallocate(block, layout) }
    }
}
