//! The elements and the spare slots, as slices and pointers.

use core::mem::{ManuallyDrop, MaybeUninit};
use core::{ptr, slice};

use super::VectorBase;
use crate::storage::Storage;

impl<T, S: Storage<T>> VectorBase<T, S> {
    /// The number of elements.
    #[inline]
    #[must_use]
    pub fn len(&self) -> usize {
        self.storage.used()
    }

    /// Whether there are no elements.
    #[inline]
    #[must_use]
    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// The elements.
    #[inline]
    #[must_use]
    pub fn as_slice(&self) -> &[T] {
        // SAFETY: the first `len` slots of `storage` hold elements.
        unsafe { slice::from_raw_parts(self.as_ptr(), self.len()) }
    }

    /// The elements, to change.
    #[inline]
    #[must_use]
    pub fn as_mut_slice(&mut self) -> &mut [T] {
        let len = self.len();
        // SAFETY: the first `len` slots of `storage` hold elements.
        unsafe { slice::from_raw_parts_mut(self.as_mut_ptr(), len) }
    }

    /// The address of the first slot, aligned also when there is none.
    ///
    /// It lasts until the capacity changes. If the elements lie inside the vector, it also ends when
    /// the vector is moved or borrowed mutably.
    #[inline]
    #[must_use]
    pub fn as_ptr(&self) -> *const T {
        self.storage.as_ptr()
    }

    /// As [`as_ptr`](Self::as_ptr), to write through. If the elements lie inside the vector, it ends
    /// at the vector's next use.
    #[inline]
    #[must_use]
    pub fn as_mut_ptr(&mut self) -> *mut T {
        self.storage.as_mut_ptr()
    }

    /// The slots after the elements. Fill some, then commit them with [`set_len`](Self::set_len).
    #[inline]
    pub fn spare_capacity_mut(&mut self) -> &mut [MaybeUninit<T>] {
        let (len, spare) = (self.len(), self.spare_capacity());
        // SAFETY: `storage` has `len + spare` slots.
        unsafe { slice::from_raw_parts_mut(self.as_mut_ptr().add(len).cast(), spare) }
    }

    /// Declares that there are `new_len` elements, without making or dropping any.
    ///
    /// # Safety
    /// `new_len` is at most the [`capacity`](Self::capacity), and the slots from the old length up
    /// to it are initialised.
    #[inline]
    pub unsafe fn set_len(&mut self, new_len: usize) {
        // SAFETY: the capacity is at most the number of slots.
        unsafe { self.storage.set_len(new_len) }
    }

    /// The storage, with the elements in it and no one left to drop them.
    #[inline]
    pub(super) fn into_storage(self) -> S {
        let this = ManuallyDrop::new(self);
        // SAFETY: `this` is never dropped, so `storage` is moved out once.
        unsafe { ptr::read(&this.storage) }
    }
}

impl<T, S: Storage<T>> Drop for VectorBase<T, S> {
    #[inline]
    fn drop(&mut self) {
        // SAFETY: the vector owns these elements, and `storage` does not touch them.
        unsafe { ptr::drop_in_place(self.as_mut_slice()) }
    }
}
