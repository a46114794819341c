//! Passing whole blocks in and out.

use alloc::vec::Vec;
use core::marker::PhantomData;
use core::mem::ManuallyDrop;
use core::ptr::NonNull;
use core::slice;

use cont_core::raw::{Allocator, Block, OrRaise, Room, Shape, overflow};
use cont_core::{Doubling, Error, Growth, Rejected};
use cont_ptr::Boxed;

use super::VectorBase;
use crate::storage::{HeapStorage, Storage};
use crate::support::zeroed;
use crate::{SliceVector, SmallVector, ThinVector, Vector};

impl<T, S: Storage<T>> VectorBase<T, S> {
    /// Converts to a `Vec`. A block of a `Vector` or `SmallVector` on `Global` passes over in O(1);
    /// from any other storage the elements move to a new one.
    ///
    /// ```
    /// use cont_vec::vector;
    ///
    /// let ours = vector![1, 2];
    /// let block = ours.as_ptr();
    /// let theirs: Vec<i32> = ours.into_vec();
    /// assert_eq!(theirs.as_ptr(), block);
    /// ```
    #[must_use]
    pub fn into_vec(mut self) -> Vec<T> {
        let len = self.len();
        if let Some(block) = self.storage.take_block() {
            // SAFETY: `take_block` gives up a block that a `Vec` can own, with its `len` elements.
            return unsafe { Vec::from_raw_parts(block.ptr.as_ptr().cast(), len, block.capacity) };
        }
        let mut vec = Vec::with_capacity(len);
        // SAFETY: `vec` has room for the elements, which pass from one length to the other.
        unsafe {
            self.as_ptr().copy_to_nonoverlapping(vec.as_mut_ptr(), len);
            self.storage.set_len(0);
            vec.set_len(len);
        }
        vec
    }

    /// Moves all elements of `vec` to the back. An empty vector takes the block itself if it can.
    pub(crate) fn try_append_vec(&mut self, vec: &mut Vec<T>) -> Result<(), Error> {
        let len = vec.len();
        let ptr = NonNull::new(vec.as_mut_ptr().cast()).expect("a Vec's pointer is not null");
        let block = Block { ptr, capacity: vec.capacity() };
        // SAFETY: the storage is empty, and `vec` is overwritten without a drop if its block is taken.
        unsafe {
            if self.is_empty() && self.storage.adopt_block(block, len) {
                core::ptr::write(vec, Vec::new());
                return Ok(());
            }
        }
        self.try_reserve(len)?;
        // SAFETY: the slots have just been made, and `vec` forgets its elements.
        unsafe {
            self.append_moved(vec.as_ptr(), len);
            vec.set_len(0);
        }
        Ok(())
    }

    /// # Safety
    /// The slots lie outside the vector, and last for `'a` if it is never dropped.
    unsafe fn leak_slots<'a>(self) -> &'a mut [T] {
        let mut this = ManuallyDrop::new(self);
        let len = this.len();
        // SAFETY: the first `len` slots hold elements, and nothing else will reach them.
        unsafe { slice::from_raw_parts_mut(this.as_mut_ptr(), len) }
    }
}

impl<T> Vector<T> {
    /// Takes over a block and the elements in it.
    ///
    /// # Safety
    /// The three would be valid for `Vec::from_raw_parts`.
    #[inline]
    pub unsafe fn from_raw_parts(ptr: *mut T, length: usize, capacity: usize) -> Self {
        // SAFETY: the caller's promise.
        unsafe { Vec::from_raw_parts(ptr, length, capacity) }.into()
    }

    /// Gives up the block: its address, the length and the capacity. Pass them to `from_raw_parts`,
    /// of this type or of `Vec`, to free it.
    #[must_use = "the block leaks if it is not put together again"]
    pub fn into_raw_parts(self) -> (*mut T, usize, usize) {
        let mut this = ManuallyDrop::new(self);
        (this.as_mut_ptr(), this.len(), this.capacity())
    }
}

impl<T: Clone, A: Allocator> Vector<T, A> {
    #[inline]
    pub(crate) fn try_from_elem_in(value: T, len: usize, alloc: A) -> Result<Self, Rejected<T>> {
        if !zeroed::is_zero(&value, len) {
            return Self::new_in(alloc).try_filled(value, len);
        }
        let block = Block::allocate_zeroed(len, const { &Shape::of::<T>() }, &alloc)
            .map_err(|error| Rejected { value, error })?;
        // SAFETY: `block` is new, and each of its `len` zeroed slots is a copy of `value`.
        let storage = unsafe { HeapStorage::from_block(block, len, Doubling, alloc) };
        Ok(Self { storage, elements: PhantomData })
    }
}

impl<T, const N: usize, A: Allocator> Vector<[T; N], A> {
    /// Turns a vector of arrays into one of their elements. O(1).
    ///
    /// # Panics
    /// If the length overflows, which takes zero-sized elements.
    #[must_use]
    #[track_caller]
    pub fn into_flattened(self) -> Vector<T, A> {
        let len = self.len().checked_mul(N).ok_or_else(overflow).or_raise();
        let (block, growth, alloc) = self.into_storage().into_parts();
        // The capacity of zero-sized arrays is 0, and any other is bounded by its bytes.
        let block = Block { capacity: block.capacity * N, ..block };
        // SAFETY: the block has the same size and alignment under both shapes, and holds `len` `T`s.
        let storage = unsafe { HeapStorage::from_block(block, len, growth, alloc) };
        VectorBase { storage, elements: PhantomData }
    }
}

impl<T, A: Allocator, G: Growth> Vector<T, A, G> {
    /// Converts to a boxed slice on the same allocator, giving up spare capacity. O(n) if the block moves.
    ///
    /// ```
    /// use cont_core::Budget;
    /// use cont_vec::Vector;
    ///
    /// let budget = Budget::new(100);
    /// let mut bytes = Vector::with_capacity_in(100, &budget);
    /// bytes.extend(*b"abc");
    /// let boxed = bytes.try_into_boxed()?;
    /// assert_eq!((&*boxed, budget.used()), (&b"abc"[..], 3));
    /// # Ok::<(), cont_core::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::AllocFailed`] with the vector, if the allocator refuses to shrink the block.
    pub fn try_into_boxed(mut self) -> Result<Boxed<[T], A>, Rejected<Self>> {
        let len = self.len();
        if let Err(error) = self.storage.try_set_room(len) {
            return Err(Rejected { value: self, error });
        }
        let (block, growth, alloc) = self.into_storage().into_parts();
        let elements = core::ptr::slice_from_raw_parts_mut(block.ptr.as_ptr().cast(), len);
        // SAFETY: the block has exactly the bytes of its `len` elements, and has left the vector.
        let boxed = unsafe { Boxed::from_raw_in(elements, alloc) };
        // Were it left to the end, a panic here would leak the box.
        drop(growth);
        Ok(boxed)
    }

    /// Gives up the vector, never to be freed, and returns its elements. O(1).
    pub fn leak<'a>(self) -> &'a mut [T]
    where
        A: 'a,
    {
        // SAFETY: a block lasts as long as an allocator that is never dropped.
        unsafe { self.leak_slots() }
    }
}

impl<T, A: Allocator, G: Growth> ThinVector<T, A, G> {
    /// Gives up the vector, never to be freed, and returns its elements. O(1).
    ///
    /// Unlike with `Vec`, the slice must not be passed to `Box::from_raw`: a header lies before it, so it
    /// is not the start of its allocation. Use [`into_boxed_slice`](VectorBase::into_boxed_slice) for that.
    pub fn leak<'a>(self) -> &'a mut [T]
    where
        A: 'a,
    {
        // SAFETY: a block lasts as long as an allocator that is never dropped.
        unsafe { self.leak_slots() }
    }
}

impl<T, const N: usize, A: Allocator, G: Growth> SmallVector<T, N, A, G> {
    /// Gives up the vector, never to be freed, and returns its elements. Inline ones first move to
    /// the heap.
    pub fn leak<'a>(self) -> &'a mut [T]
    where
        A: 'a,
    {
        if !self.is_inline() {
            // SAFETY: a block lasts as long as an allocator that is never dropped.
            return unsafe { self.leak_slots() };
        }
        let len = self.len();
        let block =
            Block::allocate(len, const { &Shape::of::<T>() }, self.allocator()).or_raise_for::<A>();
        let (this, first) = (ManuallyDrop::new(self), block.ptr.as_ptr().cast::<T>());
        // SAFETY: as above. The elements move to the new block, and `this` never drops them.
        unsafe {
            this.as_ptr().copy_to_nonoverlapping(first, len);
            slice::from_raw_parts_mut(first, len)
        }
    }
}

impl<'a, T> SliceVector<'a, T> {
    /// Gives up the vector and returns its elements, which are then never dropped. O(1).
    #[must_use]
    pub fn leak(self) -> &'a mut [T] {
        // SAFETY: the buffer is lent for `'a`.
        unsafe { self.leak_slots() }
    }
}
