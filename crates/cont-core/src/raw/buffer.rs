//! A block with its allocator and policy.

use core::marker::PhantomData;
use core::mem::ManuallyDrop;
use core::ptr::{self, NonNull};

use super::{Block, Fit, Shape, check_cap, detach};
use crate::{Allocator, Error, Growth};

/// Owns memory for `capacity` values of `T`, and never the values: it neither reads nor drops them.
///
/// No method loses a byte below the capacity it ends with, and one that fails or unwinds leaves the
/// buffer as it was. Zero-sized elements start at capacity 0 like any others, and jump to the cap at
/// the first reservation, so a container never has to trust a policy's answer twice.
#[derive(Debug)]
pub struct RawBuffer<T, A: Allocator, G> {
    /// Live for `Self::SHAPE` and `alloc`.
    block: Block,
    alloc: A,
    growth: G,
    elements: PhantomData<T>,
}

// SAFETY: the buffer is the only owner of `block`, so it is as thread-safe as its parts.
unsafe impl<T: Send, A: Allocator + Send, G: Send> Send for RawBuffer<T, A, G> {}
// SAFETY: as above; `&self` gives out only a raw pointer and shared references.
unsafe impl<T: Sync, A: Allocator + Sync, G: Sync> Sync for RawBuffer<T, A, G> {}

impl<T, A: Allocator, G> RawBuffer<T, A, G> {
    /// The shape of an array of `T`.
    pub const SHAPE: &'static Shape = &Shape::of::<T>();

    /// A buffer with no allocation.
    #[inline]
    pub const fn new(growth: G, alloc: A) -> Self {
        Self { block: Block::empty(Self::SHAPE), alloc, growth, elements: PhantomData }
    }

    /// Takes over an allocation.
    ///
    /// # Safety
    /// `ptr` is aligned, and is `alloc`'s allocation of exactly `capacity` values of `T` unless that
    /// is no bytes. Nothing else frees it.
    #[inline]
    pub const unsafe fn from_raw_parts(
        ptr: NonNull<T>,
        capacity: usize,
        growth: G,
        alloc: A,
    ) -> Self {
        Self { block: Block { ptr: ptr.cast(), capacity }, alloc, growth, elements: PhantomData }
    }

    /// The inverse of [`from_raw_parts`](Self::from_raw_parts).
    #[inline]
    pub fn into_raw_parts(self) -> (NonNull<T>, usize, G, A) {
        let this = ManuallyDrop::new(self);
        // SAFETY: `this` is never dropped, so each field is moved out once.
        unsafe { (this.ptr(), this.capacity(), ptr::read(&this.growth), ptr::read(&this.alloc)) }
    }

    /// The first slot: aligned, also when there is no allocation.
    #[inline]
    pub const fn ptr(&self) -> NonNull<T> {
        self.block.ptr.cast()
    }

    /// The number of slots. Unsafe code may rely on it.
    #[inline]
    pub const fn capacity(&self) -> usize {
        self.block.capacity
    }

    /// The bytes held from the allocator.
    #[inline]
    pub const fn heap_bytes(&self) -> usize {
        Self::SHAPE.bytes(self.block.capacity)
    }

    /// The allocator.
    #[inline]
    pub const fn allocator(&self) -> &A {
        &self.alloc
    }

    /// The policy.
    #[inline]
    pub const fn growth(&self) -> &G {
        &self.growth
    }

    /// Moves to exactly `capacity` slots, without asking the policy.
    ///
    /// # Errors
    /// An overflow or the allocator.
    pub fn try_resize(&mut self, capacity: usize) -> Result<(), Error> {
        // SAFETY: `block` is live, and is replaced by the result.
        self.block = unsafe { self.block.resize(capacity, Self::SHAPE, &self.alloc) }?;
        Ok(())
    }

    /// Shrinks to `capacity` if that is smaller. A refusal keeps the larger block, which is harmless.
    pub fn shrink_to(&mut self, capacity: usize) {
        if capacity < self.capacity() {
            let _ = self.try_resize(capacity);
        }
    }
}

impl<T, A: Allocator, G: Growth> RawBuffer<T, A, G> {
    /// A buffer of exactly `capacity` slots.
    ///
    /// # Errors
    /// An overflow, the cap or the allocator.
    #[inline]
    pub fn try_with_capacity(capacity: usize, growth: G, alloc: A) -> Result<Self, Error> {
        Self::SHAPE.admit(capacity, &growth)?;
        let block = Block::allocate(capacity, Self::SHAPE, &alloc)?;
        Ok(Self { block, alloc, growth, elements: PhantomData })
    }

    /// What a container's `capacity()` says: for zero-sized elements the cap, as std does. Unsafe
    /// code must not rely on it.
    #[inline]
    pub fn reported_capacity(&self) -> usize {
        if size_of::<T>() == 0 {
            self.growth.max_capacity().max(self.capacity())
        } else {
            self.capacity()
        }
    }

    /// Makes room for `additional` slots after the first `len <= capacity`.
    ///
    /// # Errors
    /// An overflow, the cap or the allocator.
    #[inline]
    pub fn try_reserve(&mut self, len: usize, additional: usize, fit: Fit) -> Result<(), Error> {
        if additional > self.capacity() - len {
            self.try_grow(len, additional, fit)?;
        }
        Ok(())
    }

    /// [`try_reserve`](Self::try_reserve) by the policy, raising its error.
    #[inline]
    #[track_caller]
    pub fn reserve(&mut self, len: usize, additional: usize) {
        if additional > self.capacity() - len {
            self.grow(len, additional);
        }
    }

    /// The slow half of [`try_reserve`](Self::try_reserve), for a caller that found no room.
    ///
    /// # Errors
    /// An overflow, the cap or the allocator.
    #[inline]
    pub fn try_grow(&mut self, len: usize, additional: usize, fit: Fit) -> Result<(), Error> {
        let (alloc, growth) = (detach(&self.alloc), detach(&self.growth));
        // SAFETY: `block` is live, and is replaced by the result.
        self.block =
            unsafe { self.block.try_grow(len, additional, fit, Self::SHAPE, alloc, growth) }?;
        Ok(())
    }

    /// The slow half of [`reserve`](Self::reserve), for a caller that found no room.
    #[inline]
    #[track_caller]
    pub fn grow(&mut self, len: usize, additional: usize) {
        let (alloc, growth) = (detach(&self.alloc), detach(&self.growth));
        // SAFETY: `block` is live, and is replaced by the result.
        self.block = unsafe { self.block.grow(len, additional, Self::SHAPE, alloc, growth) };
    }

    /// Lets the policy shrink the buffer, never below its first `len` slots.
    #[inline]
    pub fn shrink_by_policy(&mut self, len: usize) {
        if let Some(capacity) = Self::SHAPE.shrunk_capacity(len, self.capacity(), &self.growth) {
            self.shrink_to(capacity);
        }
    }

    /// Replaces the policy, first shrinking to its cap. The first `len` slots are kept.
    ///
    /// # Errors
    /// The cap is below `len`, or the allocator refuses to shrink.
    pub fn set_growth(&mut self, len: usize, growth: G) -> Result<(), Error> {
        let max = growth.max_capacity();
        check_cap(len, max)?;
        if self.capacity() > max {
            self.try_resize(max)?;
        }
        self.growth = growth;
        Ok(())
    }
}

impl<T, A: Allocator, G> Drop for RawBuffer<T, A, G> {
    #[inline]
    fn drop(&mut self) {
        // SAFETY: `block` is live, and this is its last use.
        unsafe { self.block.release(Self::SHAPE, detach(&self.alloc)) }
    }
}
