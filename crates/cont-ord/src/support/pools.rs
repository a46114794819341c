//! Two blocks on one allocator, which grow and shrink together as far as it agrees.

use cont_core::Error;
use cont_core::raw::{Allocator, Block, Shape};

/// It owns the memory and knows nothing of the contents, so the blocks are freed even if dropping those
/// panics.
pub(crate) struct Pools<A: Allocator> {
    /// Each live for its shape and `alloc`.
    blocks: [Block; 2],
    shapes: &'static [Shape; 2],
    alloc: A,
}

// SAFETY: it is the only owner of `blocks`, and its own owner's marker speaks for their contents.
unsafe impl<A: Allocator + Send> Send for Pools<A> {}
// SAFETY: as above.
unsafe impl<A: Allocator + Sync> Sync for Pools<A> {}

impl<A: Allocator> Pools<A> {
    #[inline]
    pub(crate) const fn new(shapes: &'static [Shape; 2], alloc: A) -> Self {
        Self { blocks: [Block::empty(&shapes[0]), Block::empty(&shapes[1])], shapes, alloc }
    }

    #[inline]
    pub(crate) fn blocks(&self) -> &[Block; 2] {
        &self.blocks
    }

    #[inline]
    pub(crate) fn allocator(&self) -> &A {
        &self.alloc
    }

    pub(crate) fn heap_bytes(&self) -> usize {
        self.blocks.iter().zip(self.shapes).map(|(block, shape)| shape.bytes(block.capacity)).sum()
    }

    /// Makes each block hold at least its number of `capacities`, and keeps its bytes.
    pub(crate) fn try_grow(&mut self, capacities: [usize; 2]) -> Result<(), Error> {
        // SAFETY: `blocks` are live.
        unsafe { Block::try_grow_all(&mut self.blocks, capacities, self.shapes, &self.alloc) }
    }

    /// Lowers each block to its number of `capacities`, if the allocator agrees, and keeps those bytes.
    pub(crate) fn shrink(&mut self, capacities: [usize; 2]) {
        // SAFETY: `blocks` are live.
        unsafe { Block::shrink_all(&mut self.blocks, capacities, self.shapes, &self.alloc) }
    }

    /// Sets both blocks to zero bytes.
    ///
    /// # Safety
    /// Nothing in them is in use.
    #[cfg(feature = "zeroize")]
    pub(crate) unsafe fn wipe(&mut self) {
        use cont_core::raw::integrations::zeroize::wipe;

        for (block, shape) in self.blocks.iter().zip(self.shapes) {
            // SAFETY: the block is live, and the caller answers for its contents.
            unsafe { wipe(block.ptr.as_ptr(), shape.bytes(block.capacity)) }
        }
    }
}

impl<A: Allocator> Drop for Pools<A> {
    fn drop(&mut self) {
        for (block, shape) in self.blocks.into_iter().zip(self.shapes) {
            // SAFETY: the block is live, and this is its last use.
            unsafe { block.release(shape, &self.alloc) }
        }
    }
}
