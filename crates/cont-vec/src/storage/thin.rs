//! One block that starts with its own length and capacity.

use core::alloc::Layout;
use core::marker::PhantomData;
use core::ptr::NonNull;

use cont_core::raw::{Allocator, Block, Fit, Global, Room, Shape, detach};
use cont_core::{Doubling, Error, Growth};

use super::Slots;
use super::slots::impl_growable;

#[derive(Clone, Copy)]
struct Header {
    /// At most `capacity`.
    len: usize,
    capacity: usize,
}

/// Padded so that, for all but over-aligned elements, an aligned run of no slots follows the header.
#[repr(C, align(16))]
struct Vacant(Header);

/// Stands in for a block, so that reading a length takes no branch. It is never written.
static VACANT: Vacant = Vacant(Header { len: 0, capacity: 0 });

const fn vacant() -> NonNull<Header> {
    NonNull::from_ref(&VACANT).cast()
}

/// The storage of a [`ThinVector`](crate::ThinVector).
///
/// ```
/// use cont_vec::{storage::ThinStorage, ThinVector, VectorBase};
///
/// let bytes: VectorBase<u8, ThinStorage<u8>> = ThinVector::from([1]);
/// assert_eq!(bytes, [1]);
/// ```
pub struct ThinStorage<T, A: Allocator = Global, G = Doubling> {
    /// `VACANT` if the capacity is 0, and otherwise the start of a block of that capacity which is
    /// live for `Self::SHAPE` and `alloc`.
    header: NonNull<Header>,
    alloc: A,
    growth: G,
    elements: PhantomData<T>,
}

// SAFETY: the storage is the only owner of its block, and `VACANT` is only read.
unsafe impl<T: Send, A: Allocator + Send, G: Send> Send for ThinStorage<T, A, G> {}
// SAFETY: as above; `&self` gives out only shared access.
unsafe impl<T: Sync, A: Allocator + Sync, G: Sync> Sync for ThinStorage<T, A, G> {}

impl<T, A: Allocator, G> ThinStorage<T, A, G> {
    const SHAPE: &'static Shape = &Shape::new(Layout::new::<T>(), Layout::new::<Header>());

    #[inline]
    pub(crate) const fn new(growth: G, alloc: A) -> Self {
        Self { header: vacant(), alloc, growth, elements: PhantomData }
    }

    #[inline]
    const fn alloc(&self) -> &A {
        &self.alloc
    }

    #[inline]
    fn header(&self) -> Header {
        // SAFETY: `header` points to an initialised header in either state.
        unsafe { self.header.read() }
    }

    /// Live for `Self::SHAPE` and `alloc`: a block of capacity 0 may have any address.
    #[inline]
    fn block(&self) -> Block {
        Block { ptr: self.header.cast(), capacity: self.header().capacity }
    }

    /// # Safety
    /// `block` is live, has `len` slots, and supersedes the one held.
    #[inline(always)]
    unsafe fn set_block(&mut self, block: Block, len: usize) {
        if block.capacity == 0 {
            self.header = vacant();
        } else {
            self.header = block.ptr.cast();
            // SAFETY: `SHAPE` puts room for a header at the start of a block that has slots.
            unsafe { self.header.write(Header { len, capacity: block.capacity }) };
        }
    }

    #[inline]
    fn first_slot(&self) -> *mut T {
        if align_of::<T>() > align_of::<Vacant>() && self.header().capacity == 0 {
            return NonNull::dangling().as_ptr();
        }
        // SAFETY: the slots start at this offset in a block. In `VACANT` it is at most the size,
        // and a multiple of the elements' alignment, which is no larger than its own.
        unsafe { self.header.byte_add(Self::SHAPE.extra_bytes()).cast().as_ptr() }
    }
}

impl<T, A: Allocator, G: Growth> Room for ThinStorage<T, A, G> {
    type Alloc = A;
    type Policy = G;

    cont_core::policy_field!(growth);

    #[inline]
    fn shape(&self) -> Shape {
        *Self::SHAPE
    }

    #[inline]
    fn used(&self) -> usize {
        self.header().len
    }

    #[inline]
    fn room(&self) -> usize {
        self.header().capacity
    }

    #[inline]
    fn heap_bytes(&self) -> usize {
        Self::SHAPE.bytes(self.room())
    }

    #[inline]
    fn try_set_room(&mut self, capacity: usize) -> Result<(), Error> {
        let len = self.used();
        // SAFETY: the block is live, and is replaced by one of at least `len` slots.
        unsafe {
            self.set_block(
                self.block().resize(capacity.max(len), Self::SHAPE, detach(&self.alloc))?,
                len,
            )
        };
        Ok(())
    }

    #[inline(always)]
    fn try_grow(&mut self, additional: usize, fit: Fit) -> Result<(), Error> {
        // SAFETY: the block is live, and is replaced by a larger one.
        unsafe {
            let (len, alloc, growth) = (self.used(), detach(&self.alloc), detach(&self.growth));
            let block = self.block().try_grow(len, additional, fit, Self::SHAPE, alloc, growth)?;
            self.set_block(block, len);
        }
        Ok(())
    }

    #[inline(always)]
    fn grow(&mut self, additional: usize) {
        // SAFETY: the block is live, and is replaced by a larger one.
        unsafe {
            let (len, alloc, growth) = (self.used(), detach(&self.alloc), detach(&self.growth));
            self.set_block(self.block().grow(len, additional, Self::SHAPE, alloc, growth), len)
        }
    }
}

// SAFETY: the header states the block's slots, and is rewritten after each move of the block, which
// keeps its leading bytes and is never asked for fewer than `len` slots.
unsafe impl<T, A: Allocator, G: Growth> Slots<T> for ThinStorage<T, A, G> {
    #[inline]
    unsafe fn set_len(&mut self, len: usize) {
        // A push settles the first test at compile time, and a pop the second.
        if len != 0 || self.used() != 0 {
            // SAFETY: there are slots, so `header` is not `VACANT`.
            unsafe { (*self.header.as_ptr()).len = len };
        }
    }

    #[inline]
    fn as_ptr(&self) -> *const T {
        self.first_slot()
    }

    #[inline]
    fn as_mut_ptr(&mut self) -> *mut T {
        self.first_slot()
    }
}

impl<T, A: Allocator, G> Drop for ThinStorage<T, A, G> {
    #[inline]
    fn drop(&mut self) {
        // SAFETY: the block is live, and this is its last use.
        unsafe { self.block().release(Self::SHAPE, detach(&self.alloc)) }
    }
}

impl_growable!([T] ThinStorage<T, A, G>, "ThinVector");
