//! Memory for one value, whose layout may be known only at run time.

use core::alloc::Layout;
use core::mem::ManuallyDrop;
use core::ptr::{self, NonNull};

use super::refused;
use crate::{Allocator, Error};

/// Owns a block and its allocator, and never what is in the block.
#[derive(Debug)]
pub struct Allocation<A: Allocator> {
    /// `alloc`'s allocation of `layout`, or merely aligned if that has no bytes.
    start: NonNull<u8>,
    layout: Layout,
    alloc: A,
}

impl<A: Allocator> Allocation<A> {
    /// A new block. The allocator is not asked for one of no bytes.
    ///
    /// # Errors
    /// [`Error::AllocFailed`].
    #[inline]
    pub fn try_new(layout: Layout, alloc: A) -> Result<Self, Error> {
        let start = match layout.size() {
            0 => NonNull::new(ptr::without_provenance_mut(layout.align())),
            _ => alloc.allocate(layout).ok().map(NonNull::cast),
        };
        Ok(Self {
            start: start.ok_or_else(|| refused(Error::AllocFailed { layout }))?,
            layout,
            alloc,
        })
    }

    /// Takes over a block.
    ///
    /// # Safety
    /// The three meet the invariant of `start`, and the block has no other owner.
    #[inline]
    pub const unsafe fn from_parts(start: NonNull<u8>, layout: Layout, alloc: A) -> Self {
        Self { start, layout, alloc }
    }

    /// The first byte.
    #[inline]
    pub const fn start(&self) -> NonNull<u8> {
        self.start
    }

    /// Leaves the block to the caller.
    #[inline]
    pub fn into_allocator(self) -> A {
        // SAFETY: `self` is never dropped, so the field is moved out once.
        unsafe { ptr::read(&ManuallyDrop::new(self).alloc) }
    }
}

impl<A: Allocator> Drop for Allocation<A> {
    #[inline]
    fn drop(&mut self) {
        if self.layout.size() != 0 {
            // SAFETY: `start` is `alloc`'s allocation of `layout`, and this is its last use.
            unsafe { self.alloc.deallocate(self.start, self.layout) }
        }
    }
}
