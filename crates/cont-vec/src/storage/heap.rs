//! One block from an allocator.

use core::hint::assert_unchecked;

use cont_core::raw::{Block, Fit, OrRaise, RawBuffer, Shape, detach};
use cont_core::{Allocator, Doubling, Error, Global, Growth};

use super::slots::{admit, impl_growable, trades_with_vec};
use super::{Configured, Slots};

/// The storage of a [`Vector`](crate::Vector).
pub struct HeapStorage<T, A: Allocator = Global, G = Doubling> {
    /// Its capacity is unused for zero-sized elements, which have slots without end.
    buffer: RawBuffer<T, A, G>,
    /// At most the buffer's capacity, unless the elements are zero-sized.
    len: usize,
}

impl<T, A: Allocator, G> HeapStorage<T, A, G> {
    const ZERO_SIZED: bool = size_of::<T>() == 0;

    #[inline]
    pub(crate) const fn new(growth: G, alloc: A) -> Self {
        Self { buffer: RawBuffer::new(growth, alloc), len: 0 }
    }

    /// # Safety
    /// `block` is live for an array of `T` and `alloc`, has `len` slots, and has no other owner.
    #[inline]
    pub(crate) const unsafe fn from_block(block: Block, len: usize, growth: G, alloc: A) -> Self {
        // SAFETY: the caller's promise is the same.
        let buffer =
            unsafe { RawBuffer::from_raw_parts(block.ptr.cast(), block.capacity, growth, alloc) };
        Self { buffer, len }
    }

    /// The block, its length, the policy and the allocator.
    #[inline]
    pub(crate) fn into_parts(self) -> (Block, usize, G, A) {
        let (ptr, capacity, growth, alloc) = self.buffer.into_raw_parts();
        (Block { ptr: ptr.cast(), capacity }, self.len, growth, alloc)
    }

    /// Swaps in another block, and returns the one held.
    ///
    /// # Safety
    /// As `from_block`, for this storage's allocator.
    #[inline]
    unsafe fn replace_block(&mut self, block: Block, len: usize) -> Block {
        // SAFETY: nothing between the read and the write can panic, so one copy of `self` lives on.
        unsafe {
            let (old, _, growth, alloc) = core::ptr::read(self).into_parts();
            core::ptr::write(self, Self::from_block(block, len, growth, alloc));
            old
        }
    }
}

// SAFETY: `buffer` keeps its slots' bytes on every path, and is never asked for fewer than `len`.
unsafe impl<T, A: Allocator, G: Growth> Slots<T> for HeapStorage<T, A, G> {
    #[inline]
    fn len(&self) -> usize {
        // SAFETY: `len` is within the buffer's capacity, and that within the shape's limit.
        unsafe { assert_unchecked(self.len <= const { Shape::of::<T>().limit() }) };
        self.len
    }

    #[inline]
    unsafe fn set_len(&mut self, len: usize) {
        self.len = len;
    }

    #[inline]
    fn as_ptr(&self) -> *const T {
        self.buffer.ptr().as_ptr()
    }

    #[inline]
    fn as_mut_ptr(&mut self) -> *mut T {
        self.buffer.ptr().as_ptr()
    }

    #[inline]
    fn capacity(&self) -> usize {
        if Self::ZERO_SIZED { self.max_capacity().max(self.len) } else { self.buffer.capacity() }
    }

    #[inline]
    fn max_capacity(&self) -> usize {
        self.buffer.growth().max_capacity()
    }

    #[inline]
    fn heap_bytes(&self) -> usize {
        self.buffer.heap_bytes()
    }

    #[inline]
    fn try_grow(&mut self, additional: usize, fit: Fit) -> Result<(), Error> {
        if Self::ZERO_SIZED {
            return admit::<T>(self.len, additional, self.max_capacity());
        }
        self.buffer.try_grow(self.len, additional, fit)
    }

    #[inline]
    fn grow(&mut self, additional: usize) {
        if Self::ZERO_SIZED {
            return self.try_grow(additional, Fit::Policy).or_raise();
        }
        self.buffer.grow(self.len, additional);
    }

    #[inline]
    fn try_resize(&mut self, capacity: usize) -> Result<(), Error> {
        if Self::ZERO_SIZED {
            return Ok(());
        }
        let block = Block { ptr: self.buffer.ptr().cast(), capacity: self.buffer.capacity() };
        let alloc = detach(self.buffer.allocator());
        // SAFETY: `block` is the buffer's, and is replaced by the result, which has `len` slots.
        // Going through `Block` keeps the storage's address out of a call that is not inlined.
        unsafe {
            let block = block.resize(capacity.max(self.len), RawBuffer::<T, A, G>::SHAPE, alloc)?;
            self.replace_block(block, self.len);
        }
        Ok(())
    }

    #[inline]
    fn shrink_by_policy(&mut self) {
        if !Self::ZERO_SIZED {
            self.buffer.shrink_by_policy(self.len);
        }
    }

    #[inline]
    fn take_block(&mut self) -> Option<Block> {
        let empty = Block::empty(RawBuffer::<T, A, G>::SHAPE);
        // SAFETY: an empty block is live for every allocator.
        trades_with_vec::<T, A>().then(|| unsafe { self.replace_block(empty, 0) })
    }

    #[inline]
    unsafe fn adopt_block(&mut self, block: Block, len: usize) -> bool {
        let fits = trades_with_vec::<T, A>()
            && self.buffer.capacity() == 0
            && block.capacity <= self.max_capacity();
        if fits {
            // SAFETY: a `Vec`'s block is live for `Global`. The one it replaces holds no memory.
            unsafe { self.replace_block(block, len) };
        }
        fits
    }
}

impl<T, A: Allocator, G: Growth> Configured<A, G> for HeapStorage<T, A, G> {
    #[inline]
    fn configured(growth: G, alloc: A) -> Self {
        Self::new(growth, alloc)
    }

    #[inline]
    fn allocator(&self) -> &A {
        self.buffer.allocator()
    }

    #[inline]
    fn growth(&self) -> &G {
        self.buffer.growth()
    }

    #[inline]
    fn set_growth(&mut self, growth: G) -> Result<(), Error> {
        self.buffer.set_growth(self.len, growth)
    }
}

impl_growable!([T] HeapStorage<T, A, G>, "Vector");
