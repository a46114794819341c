//! An array of `u64` that borrows its owner's allocator, so that a map needs only one.

use core::ops::{Deref, DerefMut};
use core::slice;

use cont_core::raw::{Block, Shape};
use cont_core::{Allocator, Error};

const SHAPE: &Shape = &Shape::of::<u64>();

pub(super) struct Words {
    /// Live for `SHAPE` and the owner's allocator, and initialised throughout.
    block: Block,
}

// SAFETY: this is the only owner of `block`, which holds plain numbers.
unsafe impl Send for Words {}
// SAFETY: as above, and `&self` only reads.
unsafe impl Sync for Words {}

impl Words {
    pub(super) const fn new() -> Self {
        Self { block: Block::empty(SHAPE) }
    }

    /// Moves to `len` words; new ones are zero. A length of 0 frees the block, and cannot fail.
    ///
    /// # Safety
    /// `alloc` is the same allocator in every call.
    #[inline]
    pub(super) unsafe fn try_resize(
        &mut self,
        len: usize,
        alloc: &impl Allocator,
    ) -> Result<(), Error> {
        let old = self.block.capacity;
        if len != old {
            // SAFETY: `block` is live for `alloc`, and the words it gains are initialised at once.
            unsafe {
                self.block = self.block.resize(len, SHAPE, alloc)?;
                self.block
                    .ptr
                    .cast::<u64>()
                    .add(old.min(len))
                    .write_bytes(0, len.saturating_sub(old));
            }
        }
        Ok(())
    }
}

impl Deref for Words {
    type Target = [u64];

    #[inline]
    fn deref(&self) -> &[u64] {
        // SAFETY: `block` is initialised throughout.
        unsafe { slice::from_raw_parts(self.block.ptr.cast().as_ptr(), self.block.capacity) }
    }
}

impl DerefMut for Words {
    #[inline]
    fn deref_mut(&mut self) -> &mut [u64] {
        // SAFETY: `block` is initialised throughout, and has no other owner.
        unsafe { slice::from_raw_parts_mut(self.block.ptr.cast().as_ptr(), self.block.capacity) }
    }
}
