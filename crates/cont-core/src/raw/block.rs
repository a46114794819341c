//! The one place that calls an allocator. Nothing here is generic over the element.

use core::alloc::Layout;
use core::ptr::NonNull;

use super::{Fit, OrRaise, Shape, absorb_refusal, overflow, refused, retry_with_less};
use crate::{Allocator, Error, Growth};

/// An allocation's address and capacity. It owns nothing, and goes in and out of the cold functions
/// by value, so that a container in a hot loop can stay in registers.
///
/// A block is *live* for a shape and an allocator when `capacity <= shape.limit()`, and either
/// `shape.bytes(capacity)` is 0 or `ptr` is that allocator's current allocation of that size and
/// the shape's alignment.
#[derive(Clone, Copy, Debug)]
pub struct Block {
    /// The start of the allocation; dangling but aligned when there is none.
    pub ptr: NonNull<u8>,
    /// In elements.
    pub capacity: usize,
}

impl Block {
    /// No allocation. It is live for every allocator.
    #[inline]
    #[must_use]
    pub const fn empty(shape: &Shape) -> Self {
        let ptr = NonNull::new(core::ptr::without_provenance_mut(shape.align()));
        Self { ptr: ptr.expect("an alignment is not zero"), capacity: 0 }
    }

    /// A new live block of exactly `capacity`.
    ///
    /// # Errors
    /// [`Error::CapacityOverflow`] or [`Error::AllocFailed`].
    #[inline]
    pub fn allocate<A: Allocator>(
        capacity: usize,
        shape: &Shape,
        alloc: &A,
    ) -> Result<Self, Error> {
        Self::obtain(capacity, shape, |layout| alloc.allocate(layout).ok())
    }

    /// As [`allocate`](Self::allocate), with every byte zero.
    ///
    /// # Errors
    /// [`Error::CapacityOverflow`] or [`Error::AllocFailed`].
    #[inline]
    pub fn allocate_zeroed<A: Allocator>(
        capacity: usize,
        shape: &Shape,
        alloc: &A,
    ) -> Result<Self, Error> {
        Self::obtain(capacity, shape, |layout| alloc.allocate_zeroed(layout).ok())
    }

    /// Calls `request` unless the block has no bytes.
    #[inline(always)]
    fn obtain(
        capacity: usize,
        shape: &Shape,
        request: impl FnOnce(Layout) -> Option<NonNull<[u8]>>,
    ) -> Result<Self, Error> {
        if capacity > shape.limit() {
            return Err(overflow());
        }
        // SAFETY: `capacity` is within the limit, checked above.
        let ptr = match unsafe { layout(shape, capacity) } {
            Some(layout) => {
                request(layout).ok_or_else(|| refused(Error::AllocFailed { layout }))?.cast()
            }
            None => Self::empty(shape).ptr,
        };
        Ok(Self { ptr, capacity })
    }

    /// Moves to exactly `capacity`, keeping the leading bytes that both sizes cover. On success the
    /// result is live in place of `self`; on failure `self` stays live.
    ///
    /// An allocator's `grow` or `shrink` that panics counts as failed, so it must not have freed the
    /// block. A `deallocate` that panics here aborts the process.
    ///
    /// # Safety
    /// `self` is live for `shape` and `alloc`.
    ///
    /// # Errors
    /// [`Error::CapacityOverflow`] or [`Error::AllocFailed`].
    #[inline]
    pub unsafe fn resize<A: Allocator>(
        self,
        capacity: usize,
        shape: &Shape,
        alloc: &A,
    ) -> Result<Self, Error> {
        // SAFETY: the caller's promise is the same.
        unsafe { self.resize_here(capacity, shape, alloc) }
    }

    /// The forms whose names end in `here` are inlined, so that growth takes one call beside the allocator's.
    ///
    /// # Safety
    /// As [`resize`](Self::resize).
    #[inline(always)]
    unsafe fn resize_here<A: Allocator>(
        self,
        capacity: usize,
        shape: &Shape,
        alloc: &A,
    ) -> Result<Self, Error> {
        // SAFETY: a live block's capacity is within the limit.
        let Some(old) = (unsafe { layout(shape, self.capacity) }) else {
            return Self::allocate(capacity, shape, alloc);
        };
        if capacity == 0 {
            // SAFETY: `self` is live, and the result takes its place. The owner would keep it if
            // this unwound, and give it back a second time.
            abort_on_unwind(|| unsafe { self.release(shape, alloc) });
            return Ok(Self::empty(shape));
        }
        // SAFETY: `self` is live, so `ptr` is `alloc`'s allocation of `old`; each call is given
        // sizes in the order it requires.
        Self::obtain(
            capacity,
            shape,
            #[inline(always)]
            |new| unsafe {
                match new.size().cmp(&old.size()) {
                    core::cmp::Ordering::Greater => alloc.grow(self.ptr, old, new).ok(),
                    core::cmp::Ordering::Less => alloc.shrink(self.ptr, old, new).ok(),
                    core::cmp::Ordering::Equal => Some(NonNull::slice_from_raw_parts(self.ptr, 0)),
                }
            },
        )
    }

    /// Grows to hold `len + additional` elements, as [`Room::try_grow`](super::Room::try_grow) does. An
    /// allocator that panics after a retry has moved the block aborts the process.
    ///
    /// # Safety
    /// As [`resize`](Self::resize).
    ///
    /// # Errors
    /// An overflow, the cap or the allocator.
    #[cold]
    #[inline(never)]
    pub unsafe fn try_grow<A: Allocator, G: Growth>(
        self,
        len: usize,
        additional: usize,
        fit: Fit,
        shape: &Shape,
        alloc: &A,
        growth: &G,
    ) -> Result<Self, Error> {
        // SAFETY: the caller's promise is the same.
        unsafe { self.try_grow_here(len, additional, fit, shape, alloc, growth) }
    }

    /// # Safety
    /// As [`resize`](Self::resize).
    #[inline(always)]
    unsafe fn try_grow_here<A: Allocator, G: Growth>(
        self,
        len: usize,
        additional: usize,
        fit: Fit,
        shape: &Shape,
        alloc: &A,
        growth: &G,
    ) -> Result<Self, Error> {
        let proposed = shape.grown_capacity(self.capacity, len, additional, fit, growth)?;
        // SAFETY: the caller's promise is the same, and a refusal leaves `self` live.
        unsafe {
            match self.resize_here(proposed, shape, alloc) {
                Ok(block) => Ok(block),
                Err(_) => self.try_grow_less(len + additional, proposed, shape, alloc),
            }
        }
    }

    /// Grows to `proposed` or, if that is refused, [to less](retry_with_less) but at least to `required`.
    ///
    /// # Safety
    /// As [`resize`](Self::resize).
    ///
    /// # Errors
    /// An overflow or the allocator.
    #[cold]
    #[inline(never)]
    pub unsafe fn try_grow_between<A: Allocator>(
        self,
        required: usize,
        proposed: usize,
        shape: &Shape,
        alloc: &A,
    ) -> Result<Self, Error> {
        // SAFETY: the caller's promise is the same, and a refusal leaves `self` live.
        unsafe {
            self.resize(proposed, shape, alloc)
                .or_else(|_| self.try_grow_less(required, proposed, shape, alloc))
        }
    }

    /// # Safety
    /// As [`resize`](Self::resize).
    #[cold]
    #[inline(never)]
    unsafe fn try_grow_less<A: Allocator>(
        self,
        required: usize,
        proposed: usize,
        shape: &Shape,
        alloc: &A,
    ) -> Result<Self, Error> {
        // Made anew, so that the usual growth has less to keep across its call of the allocator. It takes
        // the place of the caller's in the record too.
        absorb_refusal();
        let (refusal, mut block) = (Self::obtain(proposed, shape, |_| None).err(), self);
        retry_with_less(
            required.max(self.capacity)..=proposed,
            refusal.unwrap_or(Error::CapacityOverflow),
            |capacity| {
                // SAFETY: `block` is live, and the result takes its place.
                let resize = || unsafe { block.resize(capacity, shape, alloc) };
                // Once it has moved, unwinding would leave its owner with the old one.
                block = if block.capacity == self.capacity {
                    resize()
                } else {
                    abort_on_unwind(resize)
                }?;
                Ok(())
            },
        )?;
        Ok(block)
    }

    /// [`try_grow`](Self::try_grow) by the policy, raising its error. The result fits two registers.
    ///
    /// # Safety
    /// As [`resize`](Self::resize).
    #[cold]
    #[inline(never)]
    #[track_caller]
    #[must_use]
    pub unsafe fn grow<A: Allocator, G: Growth>(
        self,
        len: usize,
        additional: usize,
        shape: &Shape,
        alloc: &A,
        growth: &G,
    ) -> Self {
        // SAFETY: the caller's promise is the same.
        unsafe { self.try_grow_here(len, additional, Fit::Policy, shape, alloc, growth) }
            .or_raise_for::<A>()
    }

    /// Gives the allocation back.
    ///
    /// # Safety
    /// `self` is live for `shape` and `alloc`, and is not used again.
    #[inline]
    pub unsafe fn release<A: Allocator>(self, shape: &Shape, alloc: &A) {
        // SAFETY: a live block's capacity is within the limit, and `ptr` has that layout.
        unsafe {
            if let Some(layout) = layout(shape, self.capacity) {
                alloc.deallocate(self.ptr, layout);
            }
        }
    }
}

/// A panic cannot leave a function of this ABI.
#[inline]
extern "C" fn abort_on_unwind<R>(work: impl FnOnce() -> R) -> R {
    work()
}

/// The layout of a block, or `None` if it has no bytes.
///
/// # Safety
/// `capacity <= shape.limit()`.
#[inline]
unsafe fn layout(shape: &Shape, capacity: usize) -> Option<Layout> {
    let size = shape.bytes(capacity);
    // SAFETY: `Shape::align` is a power of two, and `Shape::limit` keeps the size in range.
    (size != 0).then(|| unsafe { Layout::from_size_align_unchecked(size, shape.align()) })
}

/// The same reference, except that one to a zero-sized field no longer points into its container.
///
/// Passing a container's address to a function that is not inlined would force all its fields into
/// memory, just to hand over an allocator or policy that has no bytes.
///
/// # Safety
/// The caller holds `field` by value. Such a value can move, so its address means nothing; that of a
/// borrowed one may, if it stands for an opaque object.
#[inline(always)]
pub const unsafe fn detach<T>(field: &T) -> &T {
    if size_of::<T>() == 0 {
        // SAFETY: any aligned, non-null address is valid for a zero-sized type, and `field` shows
        // that a value exists for this lifetime.
        unsafe { NonNull::dangling().as_ref() }
    } else {
        field
    }
}
