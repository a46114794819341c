//! One block from an allocator.

use core::hint::assert_unchecked;
use core::marker::PhantomData;
use core::mem::{self, ManuallyDrop};
use core::ptr;

use cont_core::raw::{Block, Fit, OrRaise, Shape, detach};
use cont_core::{Allocator, Doubling, Error, Global, Growth};

use super::slots::{admit, impl_growable, trades_with_vec};
use super::{Configured, Slots};

/// The storage of a [`Vector`](crate::Vector).
pub struct HeapStorage<T, A: Allocator = Global, G = Doubling> {
    /// Live for `Self::SHAPE` and `alloc`. It stays empty for zero-sized elements, which have slots
    /// without end. It is no `RawBuffer`, since blocks are traded with `Vec` in place.
    block: Block,
    /// At most the block's capacity, unless the elements are zero-sized.
    len: usize,
    alloc: A,
    growth: G,
    elements: PhantomData<T>,
}

// SAFETY: the storage is the only owner of `block`, so it is as thread-safe as its parts.
unsafe impl<T: Send, A: Allocator + Send, G: Send> Send for HeapStorage<T, A, G> {}
// SAFETY: as above; `&self` gives out only shared access.
unsafe impl<T: Sync, A: Allocator + Sync, G: Sync> Sync for HeapStorage<T, A, G> {}

impl<T, A: Allocator, G> HeapStorage<T, A, G> {
    const SHAPE: &'static Shape = &Shape::of::<T>();
    const ZERO_SIZED: bool = size_of::<T>() == 0;

    #[inline]
    pub(crate) const fn new(growth: G, alloc: A) -> Self {
        // SAFETY: an empty block is live for every allocator.
        unsafe { Self::from_block(Block::empty(Self::SHAPE), 0, growth, alloc) }
    }

    /// # Safety
    /// `block` and `len` meet the invariants of their fields, and `block` has no other owner.
    #[inline]
    pub(crate) const unsafe fn from_block(block: Block, len: usize, growth: G, alloc: A) -> Self {
        Self { block, len, alloc, growth, elements: PhantomData }
    }

    /// The block, the policy and the allocator.
    #[inline]
    pub(crate) fn into_parts(self) -> (Block, G, A) {
        let this = ManuallyDrop::new(self);
        // SAFETY: `this` is never dropped, so each field is moved out once.
        unsafe { (this.block, ptr::read(&this.growth), ptr::read(&this.alloc)) }
    }
}

// SAFETY: a block keeps its leading bytes when it moves, and is never asked for fewer than `len` slots.
unsafe impl<T, A: Allocator, G: Growth> Slots<T> for HeapStorage<T, A, G> {
    #[inline]
    fn len(&self) -> usize {
        // SAFETY: `len` is within the block's capacity, and that within the shape's limit.
        unsafe { assert_unchecked(self.len <= const { Self::SHAPE.limit() }) };
        self.len
    }

    #[inline]
    unsafe fn set_len(&mut self, len: usize) {
        self.len = len;
    }

    #[inline]
    fn as_ptr(&self) -> *const T {
        self.block.ptr.as_ptr().cast()
    }

    #[inline]
    fn as_mut_ptr(&mut self) -> *mut T {
        self.block.ptr.as_ptr().cast()
    }

    #[inline]
    fn capacity(&self) -> usize {
        if Self::ZERO_SIZED { self.max_capacity().max(self.len) } else { self.block.capacity }
    }

    #[inline]
    fn max_capacity(&self) -> usize {
        self.growth.max_capacity()
    }

    #[inline]
    fn heap_bytes(&self) -> usize {
        Self::SHAPE.bytes(self.block.capacity)
    }

    // The optimiser does not inline on a cold path, but a call that took `self` would force a local
    // vector out of its registers.
    #[inline(always)]
    fn try_grow(&mut self, additional: usize, fit: Fit) -> Result<(), Error> {
        if Self::ZERO_SIZED {
            return admit::<T>(self.len, additional, self.max_capacity());
        }
        let (len, alloc, growth) = (self.len, detach(&self.alloc), detach(&self.growth));
        // SAFETY: `block` is live, and is replaced by the result.
        self.block =
            unsafe { self.block.try_grow(len, additional, fit, Self::SHAPE, alloc, growth) }?;
        Ok(())
    }

    #[inline(always)]
    fn grow(&mut self, additional: usize) {
        if Self::ZERO_SIZED {
            return self.try_grow(additional, Fit::Policy).or_raise();
        }
        let (alloc, growth) = (detach(&self.alloc), detach(&self.growth));
        // SAFETY: `block` is live, and is replaced by the result.
        self.block = unsafe { self.block.grow(self.len, additional, Self::SHAPE, alloc, growth) };
    }

    #[inline]
    fn try_resize(&mut self, capacity: usize) -> Result<(), Error> {
        if !Self::ZERO_SIZED {
            let (capacity, alloc) = (capacity.max(self.len), detach(&self.alloc));
            // SAFETY: `block` is live, and is replaced by the result.
            self.block = unsafe { self.block.resize(capacity, Self::SHAPE, alloc) }?;
        }
        Ok(())
    }

    #[inline]
    fn shrink_by_policy(&mut self) {
        if let Some(less) = Self::SHAPE.shrunk_capacity(self.len, self.block.capacity, &self.growth)
        {
            let _ = self.try_resize(less);
        }
    }

    #[inline]
    fn take_block(&mut self) -> Option<Block> {
        trades_with_vec::<T, A>().then(|| {
            self.len = 0;
            mem::replace(&mut self.block, Block::empty(Self::SHAPE))
        })
    }

    #[inline]
    unsafe fn adopt_block(&mut self, block: Block, len: usize) -> bool {
        let fits = trades_with_vec::<T, A>()
            && self.block.capacity == 0
            && block.capacity <= self.max_capacity();
        if fits {
            (self.block, self.len) = (block, len);
        }
        fits
    }
}

impl<T, A: Allocator, G> Drop for HeapStorage<T, A, G> {
    #[inline]
    fn drop(&mut self) {
        // SAFETY: `block` is live, and this is its last use.
        unsafe { self.block.release(Self::SHAPE, detach(&self.alloc)) }
    }
}

impl_growable!([T] HeapStorage<T, A, G>, "Vector");
