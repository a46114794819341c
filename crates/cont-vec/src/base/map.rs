//! Changing the type of the elements where they lie.

use core::marker::PhantomData;
use core::ptr;

use cont_core::raw::{Allocator, Block, OrRaise, Shape};
use cont_core::{Growth, Rejected};

use super::VectorBase;
use crate::Vector;
use crate::storage::HeapStorage;
use crate::storage::Slots;

impl<T, A: Allocator, G: Growth> Vector<T, A, G> {
    /// The vector of what `map` makes of each element, with the same allocator and policy. O(n).
    ///
    /// It reuses the block if a `U` is aligned as a `T` is, is no larger, and fills the block evenly within
    /// the cap. Otherwise it allocates one. If `map` panics, all the elements are dropped.
    ///
    /// ```
    /// let counts = cont_vec::vector![1_u32, 3];
    /// let block = counts.as_ptr().addr();
    /// let shares = counts.map_in_place(|count| count as f32 / 4.0);
    /// assert_eq!((shares.as_ptr().addr(), shares.as_slice()), (block, &[0.25, 0.75][..]));
    /// ```
    ///
    /// # Panics
    /// Where [`try_map_in_place`](Self::try_map_in_place) fails.
    #[inline]
    #[track_caller]
    pub fn map_in_place<U, F: FnMut(T) -> U>(self, map: F) -> Vector<U, A, G> {
        self.try_map_in_place(map).or_raise_for::<A>()
    }

    /// The fallible form of [`map_in_place`](Self::map_in_place).
    ///
    /// See the [example](Self#controlling-memory).
    ///
    /// # Errors
    /// Hands the vector back, unmapped, if it needs a new block and cannot have one.
    #[inline]
    pub fn try_map_in_place<U, F: FnMut(T) -> U>(
        self,
        mut map: F,
    ) -> Result<Vector<U, A, G>, Rejected<Self>> {
        let (old_shape, new_shape) = const { (&Shape::of::<T>(), &Shape::of::<U>()) };
        let (len, reused) = (self.len(), self.capacity_as::<U>());
        let fresh = match (reused, size_of::<U>()) {
            (Some(_), _) | (_, 0) => Block::empty(new_shape),
            _ => match Block::allocate(len, new_shape, self.allocator()) {
                Ok(block) => block,
                Err(error) => return Err(Rejected { value: self, error }),
            },
        };
        let (old, growth, alloc) = self.into_storage().into_parts();
        let (new, spent) = match reused {
            Some(capacity) => (Block { capacity, ..old }, Block::empty(old_shape)),
            None => (fresh, old),
        };
        // SAFETY: each block is live for its shape, as one that is reused has the same layout under both.
        // Neither storage has an element yet, and each frees its block also on a panic.
        let (mut storage, source) = unsafe {
            let storage = HeapStorage::from_block(new, 0, growth, alloc);
            (
                scopeguard::guard(storage, |storage| spent.release(old_shape, storage.alloc())),
                old.ptr.as_ptr().cast::<T>(),
            )
        };
        let target = new.ptr.as_ptr().cast::<U>();
        // SAFETY: on a panic `done` results were written, and the element after them was consumed.
        let mut done = scopeguard::guard(0, |done: usize| unsafe {
            let unmapped = ptr::slice_from_raw_parts_mut(source.add(done + 1), len - done - 1);
            ptr::drop_in_place(ptr::slice_from_raw_parts_mut(target, done));
            ptr::drop_in_place(unmapped);
        });
        for index in 0..len {
            // SAFETY: each element is read once. In a shared block its result ends no later than it did.
            unsafe { target.add(index).write(map(source.add(index).read())) };
            *done = index + 1;
        }
        scopeguard::ScopeGuard::into_inner(done);
        // SAFETY: the first `len` slots now hold results.
        unsafe { storage.set_len(len) };
        let mapped = VectorBase {
            storage: scopeguard::ScopeGuard::into_inner(storage),
            elements: PhantomData,
        };
        // SAFETY: `spent` is live, and holds no element any more.
        unsafe { spent.release(old_shape, mapped.allocator()) };
        Ok(mapped)
    }

    /// The capacity that the block would have for `U`s, if it can serve them.
    #[inline]
    fn capacity_as<U>(&self) -> Option<usize> {
        if align_of::<U>() != align_of::<T>() || !(1..=size_of::<T>()).contains(&size_of::<U>()) {
            return None;
        }
        let (bytes, capacity) = (self.heap_bytes(), self.heap_bytes() / size_of::<U>());
        let fits = || capacity * size_of::<U>() == bytes && capacity <= self.max_capacity();
        (size_of::<U>() == size_of::<T>() || fits()).then_some(capacity)
    }
}
