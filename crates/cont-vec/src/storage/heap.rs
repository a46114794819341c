//! One block from an allocator.

use core::hint::assert_unchecked;

use cont_core::raw::{Allocator, Block, Fit, Global, OrRaise, RawBuffer, Room, Shape};
use cont_core::{Doubling, Error, Growth};

use super::Slots;
use super::slots::{impl_growable, trades_with_vec};

/// The storage of a [`Vector`](crate::Vector).
///
/// ```
/// use cont_vec::{storage::HeapStorage, Vector, VectorBase};
///
/// let bytes: VectorBase<u8, HeapStorage<u8>> = Vector::from([1]);
/// assert_eq!(bytes, [1]);
/// ```
pub struct HeapStorage<T, A: Allocator = Global, G = Doubling> {
    /// It stays empty for zero-sized elements, which have slots without end.
    buffer: RawBuffer<T, A, G>,
    /// At most the buffer's capacity, unless the elements are zero-sized.
    len: usize,
}

impl<T, A: Allocator, G> HeapStorage<T, A, G> {
    const SHAPE: &'static Shape = &Shape::of::<T>();
    const ZERO_SIZED: bool = size_of::<T>() == 0;

    #[inline]
    pub(crate) const fn new(growth: G, alloc: A) -> Self {
        Self { buffer: RawBuffer::new(growth, alloc), len: 0 }
    }

    /// # Safety
    /// `block` is live for `T` and `alloc`, has `len` slots, and has no other owner.
    #[inline]
    pub(crate) const unsafe fn from_block(block: Block, len: usize, growth: G, alloc: A) -> Self {
        // SAFETY: the caller's promise.
        Self { buffer: unsafe { RawBuffer::from_block(block, growth, alloc) }, len }
    }

    /// The block, the policy and the allocator.
    #[inline]
    pub(crate) fn into_parts(self) -> (Block, G, A) {
        self.buffer.into_parts()
    }

    #[inline]
    pub(crate) const fn alloc(&self) -> &A {
        self.buffer.allocator()
    }
}

impl<T, A: Allocator, G: Growth> Room for HeapStorage<T, A, G> {
    type Alloc = A;
    type Policy = G;

    cont_core::policy_field!(buffer.growth);

    #[inline]
    fn shape(&self) -> Shape {
        *Self::SHAPE
    }

    #[inline]
    fn used(&self) -> usize {
        // SAFETY: `len` is within the buffer's capacity, and that within the shape's limit.
        unsafe { assert_unchecked(self.len <= const { Self::SHAPE.limit() }) };
        self.len
    }

    #[inline]
    fn room(&self) -> usize {
        if Self::ZERO_SIZED { self.max_capacity().max(self.len) } else { self.buffer.capacity() }
    }

    #[inline]
    fn heap_bytes(&self) -> usize {
        self.buffer.heap_bytes()
    }

    #[inline]
    fn try_set_room(&mut self, capacity: usize) -> Result<(), Error> {
        if Self::ZERO_SIZED { Ok(()) } else { self.buffer.try_resize(capacity.max(self.len)) }
    }

    #[inline(always)]
    fn try_grow(&mut self, additional: usize, fit: Fit) -> Result<(), Error> {
        if Self::ZERO_SIZED {
            return self.grown_room(additional, fit).map(drop);
        }
        self.buffer.try_grow(self.len, additional, fit)
    }

    #[inline(always)]
    fn grow(&mut self, additional: usize) {
        if Self::ZERO_SIZED {
            return self.try_grow(additional, Fit::Policy).or_raise();
        }
        self.buffer.grow(self.len, additional);
    }
}

// SAFETY: a buffer keeps its leading bytes when it moves, and is never asked for fewer than `len` slots.
unsafe impl<T, A: Allocator, G: Growth> Slots<T> for HeapStorage<T, A, G> {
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
    fn take_block(&mut self) -> Option<Block> {
        trades_with_vec::<T, A>().then(|| {
            self.len = 0;
            // SAFETY: an empty block is live for every allocator.
            unsafe { self.buffer.replace_block(Block::empty(Self::SHAPE)) }
        })
    }

    #[inline]
    unsafe fn adopt_block(&mut self, block: Block, len: usize) -> bool {
        let fits = trades_with_vec::<T, A>()
            && self.buffer.capacity() == 0
            && block.capacity <= self.max_capacity();
        if fits {
            // SAFETY: a `Vec`'s block is live for `Global`, and the one it replaces is empty.
            unsafe { self.buffer.replace_block(block) };
            self.len = len;
        }
        fits
    }
}

impl_growable!([T] HeapStorage<T, A, G>, "Vector");

impl<T, A: Allocator, G> HeapStorage<T, A, G> {
    #[inline(always)]
    pub(crate) fn try_grow_between(
        &mut self,
        required: usize,
        proposed: usize,
    ) -> Result<(), Error> {
        self.buffer.try_grow_between(required, proposed)
    }
}
