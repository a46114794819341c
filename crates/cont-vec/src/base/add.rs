//! Adding one element.

use core::ptr;

use cont_core::Rejected;
use cont_core::raw::{Fit, OrRaise, check_position};

use super::VectorBase;
use crate::storage::Storage;

impl<T, S: Storage<T>> VectorBase<T, S> {
    /// Adds `value` at the back. Amortised O(1).
    ///
    /// # Panics
    /// If the vector [cannot grow](Self#growing).
    #[inline]
    #[track_caller]
    pub fn push(&mut self, value: T) {
        let _ = self.push_mut(value);
    }

    /// The fallible form of [`push`](Self::push).
    ///
    /// # Errors
    /// Hands `value` back if the vector [cannot grow](Self#growing).
    #[inline]
    pub fn try_push(&mut self, value: T) -> Result<(), Rejected<T>> {
        self.try_push_mut(value).map(|_| ())
    }

    /// As [`push`](Self::push), and returns the new element.
    ///
    /// # Panics
    /// If the vector [cannot grow](Self#growing).
    #[inline]
    #[track_caller]
    #[must_use = "use `push` if the element is not needed"]
    pub fn push_mut(&mut self, value: T) -> &mut T {
        if self.storage.is_full() {
            self.storage.grow(1);
        }
        // SAFETY: a slot was free, or has been made.
        unsafe { &mut *self.storage.push_unchecked(value) }
    }

    /// The fallible form of [`push_mut`](Self::push_mut).
    ///
    /// # Errors
    /// Hands `value` back if the vector [cannot grow](Self#growing).
    #[inline]
    pub fn try_push_mut(&mut self, value: T) -> Result<&mut T, Rejected<T>> {
        if self.storage.is_full()
            && let Err(error) = self.storage.try_grow(1, Fit::Policy)
        {
            return Err(Rejected { value, error });
        }
        // SAFETY: a slot was free, or has been made.
        Ok(unsafe { &mut *self.storage.push_unchecked(value) })
    }

    /// Puts `value` at `index`, moving the later elements up. O(n − `index`).
    ///
    /// # Panics
    /// If `index` is past the length, or the vector [cannot grow](Self#growing).
    #[inline]
    #[track_caller]
    pub fn insert(&mut self, index: usize, value: T) {
        let _ = self.insert_mut(index, value);
    }

    /// The fallible form of [`insert`](Self::insert).
    ///
    /// # Errors
    /// Hands `value` back if `index` is past the length, or the vector [cannot grow](Self#growing).
    #[inline]
    pub fn try_insert(&mut self, index: usize, value: T) -> Result<(), Rejected<T>> {
        self.try_insert_mut(index, value).map(|_| ())
    }

    /// As [`insert`](Self::insert), and returns the new element.
    ///
    /// # Panics
    /// If `index` is past the length, or the vector [cannot grow](Self#growing).
    #[inline]
    #[track_caller]
    #[must_use = "use `insert` if the element is not needed"]
    pub fn insert_mut(&mut self, index: usize, value: T) -> &mut T {
        self.try_insert_mut(index, value).or_raise()
    }

    /// The fallible form of [`insert_mut`](Self::insert_mut).
    ///
    /// # Errors
    /// Hands `value` back if `index` is past the length, or the vector [cannot grow](Self#growing).
    #[inline]
    pub fn try_insert_mut(&mut self, index: usize, value: T) -> Result<&mut T, Rejected<T>> {
        let len = self.len();
        if let Err(error) = check_position(index, len).and_then(|()| self.try_reserve(1)) {
            return Err(Rejected { value, error });
        }
        // SAFETY: there are `len + 1` slots and `index <= len`. Nothing here can panic, so the
        // length may be set before the slots that it covers are in order.
        unsafe {
            self.storage.set_len(len.unchecked_add(1));
            let slot = self.as_mut_ptr().add(index);
            if index < len {
                ptr::copy(slot, slot.add(1), len - index);
            }
            slot.write(value);
            Ok(&mut *slot)
        }
    }
}
