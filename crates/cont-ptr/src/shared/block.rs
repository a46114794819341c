//! The layout of a `Shared`'s block: padding if the value is over-aligned, the header, and the value.
//!
//! A pointer holds the value's address, with the provenance of the whole block. The header ends where the
//! value starts, so finding either takes no knowledge of the value's type.

use core::alloc::Layout;
use core::mem::ManuallyDrop;
use core::ptr::NonNull;

use cont_core::Error;
use cont_core::raw::{Allocation, Allocator, overflow};

use super::counts::Counts;

/// No reference to a whole one is ever made: it would cover `alloc` while another thread frees the block.
pub(super) struct Header<A> {
    pub(super) counts: Counts,
    pub(super) alloc: A,
}

/// The block for a value of this layout, and the value's offset in it. That is a multiple of the header's
/// alignment, as the header's size is.
#[inline]
fn plan<A>(value: Layout) -> Result<(Layout, usize), Error> {
    Layout::new::<Header<A>>().extend(value).map_err(|_| overflow())
}

/// # Safety
/// `value` is the value's place in a block for `A` that has not been freed.
#[inline]
pub(super) unsafe fn header<T: ?Sized, A>(value: NonNull<T>) -> *mut Header<A> {
    // SAFETY: the value's offset is at least the header's size.
    unsafe { value.cast::<Header<A>>().sub(1).as_ptr() }
}

/// [`plan`] for a block that exists.
///
/// # Safety
/// As [`header`], and the value has been written and is not lent mutably. It may have been dropped or moved out.
#[inline]
pub(super) unsafe fn plan_of<T: ?Sized, A>(value: NonNull<T>) -> (Layout, usize) {
    // SAFETY: a `ManuallyDrop` may be borrowed after its contents have gone. The same plan succeeded when
    // the block was made, and a coercion changes no layout.
    unsafe {
        plan::<A>(Layout::for_value(&*(value.as_ptr() as *const ManuallyDrop<T>)))
            .unwrap_unchecked()
    }
}

/// Frees a block through the allocator in it, and then drops that.
///
/// # Safety
/// As [`plan_of`], and no other pointer to the block is left.
#[inline]
pub(super) unsafe fn free<T: ?Sized, A: Allocator>(value: NonNull<T>) {
    // SAFETY: the block starts `offset` before the value, and its allocator is moved out once.
    unsafe {
        let (layout, offset) = plan_of::<T, A>(value);
        let alloc = (&raw const (*header::<T, A>(value)).alloc).read();
        drop(Allocation::from_parts(value.cast::<u8>().sub(offset), layout, alloc));
    }
}

/// A block that has no header yet, and is freed if it gets none.
pub(super) struct Vacant<A: Allocator> {
    block: Allocation<A>,
    /// The value's, by the block's [`plan`].
    offset: usize,
}

impl<A: Allocator> Vacant<A> {
    #[inline]
    pub(super) fn try_new(value: Layout, alloc: A) -> Result<Self, Error> {
        let (layout, offset) = plan::<A>(value)?;
        Ok(Self { block: Allocation::try_new(layout, alloc)?, offset })
    }

    /// Where the value belongs.
    #[inline]
    pub(super) fn place<T>(&self) -> NonNull<T> {
        // SAFETY: `offset` is within the block, or at its end if the value has no bytes.
        unsafe { self.block.start().add(self.offset).cast() }
    }

    /// Writes the header for one `Shared`, and leaves the block to that.
    #[inline]
    pub(super) fn occupy(self) {
        let place = self.place::<u8>();
        let new = Header { counts: Counts::new(), alloc: self.block.into_allocator() };
        // SAFETY: `place` is the value's, in a block for `A`.
        unsafe { header::<u8, A>(place).write(new) }
    }
}
