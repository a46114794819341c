//! A block with its allocator and policy.

use core::marker::PhantomData;
use core::mem::ManuallyDrop;
use core::ptr::{self, NonNull};

use super::{Block, Fit, Shape, detach};
use crate::{Allocator, Error, Growth};

/// Owns memory for `capacity` values of `T`, and never the values: it neither reads nor drops them.
///
/// No method loses a byte below the capacity it ends with, and one that fails or unwinds leaves the
/// buffer as it was.
#[derive(Debug)]
pub struct RawBuffer<T, A: Allocator, G> {
    /// Live for `Self::SHAPE` and `alloc`.
    block: Block,
    alloc: A,
    /// No invariant rests on it.
    pub growth: G,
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
    /// `block` is live for an array of `T` and `alloc`, and has no other owner.
    #[inline]
    pub const unsafe fn from_block(block: Block, growth: G, alloc: A) -> Self {
        Self { block, alloc, growth, elements: PhantomData }
    }

    /// Takes over `block`, and gives up the one it had.
    ///
    /// # Safety
    /// As [`from_block`](Self::from_block).
    #[inline]
    pub const unsafe fn replace_block(&mut self, block: Block) -> Block {
        core::mem::replace(&mut self.block, block)
    }

    /// The inverse of [`from_block`](Self::from_block).
    #[inline]
    pub fn into_parts(self) -> (Block, G, A) {
        let this = ManuallyDrop::new(self);
        // SAFETY: `this` is never dropped, so each field is moved out once.
        unsafe { (this.block, ptr::read(&this.growth), ptr::read(&this.alloc)) }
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

    /// Moves to exactly `capacity` slots, without asking the policy.
    ///
    /// # Errors
    /// An overflow or the allocator.
    #[inline]
    pub fn try_resize(&mut self, capacity: usize) -> Result<(), Error> {
        // SAFETY: `block` is live, and is replaced by the result.
        self.block = unsafe { self.block.resize(capacity, Self::SHAPE, detach(&self.alloc)) }?;
        Ok(())
    }

    /// See [`Block::try_grow_between`]. It does nothing if there is room for `proposed`.
    ///
    /// # Errors
    /// An overflow or the allocator.
    #[inline(always)]
    pub fn try_grow_between(&mut self, required: usize, proposed: usize) -> Result<(), Error> {
        if proposed > self.capacity() {
            // SAFETY: `block` is live, and is replaced by the result.
            self.block = unsafe {
                self.block.try_grow_between(required, proposed, Self::SHAPE, detach(&self.alloc))
            }?;
        }
        Ok(())
    }

    /// An empty buffer with the same allocator and policy.
    #[inline]
    #[must_use]
    pub fn sibling(&self) -> Self
    where
        A: Clone,
        G: Clone,
    {
        Self::new(self.growth.clone(), self.alloc.clone())
    }
}

impl<T, A: Allocator, G: Growth> RawBuffer<T, A, G> {
    /// [`Room::try_grow`](super::Room::try_grow) after the first `len` slots, in one call.
    ///
    /// It is always inlined, as the optimiser would not do on a cold path: a call that took `self` would
    /// force a local container out of its registers.
    ///
    /// # Errors
    /// An overflow, the cap or the allocator.
    #[inline(always)]
    pub fn try_grow(&mut self, len: usize, additional: usize, fit: Fit) -> Result<(), Error> {
        // SAFETY: `block` is live, and is replaced by the result. The buffer holds the other two.
        self.block = unsafe {
            self.block.try_grow(
                len,
                additional,
                fit,
                Self::SHAPE,
                detach(&self.alloc),
                detach(&self.growth),
            )
        }?;
        Ok(())
    }

    /// The same for [`Room::grow`](super::Room::grow).
    #[inline(always)]
    #[track_caller]
    pub fn grow(&mut self, len: usize, additional: usize) {
        // SAFETY: as in `try_grow`.
        self.block = unsafe {
            self.block.grow(len, additional, Self::SHAPE, detach(&self.alloc), detach(&self.growth))
        };
    }
}

impl<T, A: Allocator, G> Drop for RawBuffer<T, A, G> {
    #[inline]
    fn drop(&mut self) {
        // SAFETY: `block` is live, and this is its last use.
        unsafe { self.block.release(Self::SHAPE, detach(&self.alloc)) }
    }
}
