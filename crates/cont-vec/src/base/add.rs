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
    /// See the [example](Self#controlling-memory).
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
        let slot = match self.storage.push_within_capacity(value) {
            Ok(slot) => slot,
            Err(value) => {
                self.storage.grow(1);
                // SAFETY: the slot has just been made.
                unsafe { self.storage.push_unchecked(value) }
            }
        };
        // SAFETY: it holds the new element, and `storage` has not been used since.
        unsafe { &mut *slot }
    }

    /// The fallible form of [`push_mut`](Self::push_mut).
    ///
    /// See the [example](Self#controlling-memory).
    ///
    /// # Errors
    /// Hands `value` back if the vector [cannot grow](Self#growing).
    #[inline]
    pub fn try_push_mut(&mut self, value: T) -> Result<&mut T, Rejected<T>> {
        let slot = match self.storage.push_within_capacity(value) {
            Ok(slot) => slot,
            Err(value) => match self.storage.try_grow(1, Fit::Policy) {
                // SAFETY: the slot has just been made.
                Ok(()) => unsafe { self.storage.push_unchecked(value) },
                Err(error) => return Err(Rejected { value, error }),
            },
        };
        // SAFETY: it holds the new element, and `storage` has not been used since.
        Ok(unsafe { &mut *slot })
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
    /// See the [example](Self#controlling-memory).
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
        check_position(index, self.len()).or_raise();
        self.reserve(1);
        // SAFETY: `index` was checked, and the slot has just been made.
        unsafe { self.insert_unchecked(index, value) }
    }

    /// The fallible form of [`insert_mut`](Self::insert_mut).
    ///
    /// See the [example](Self#controlling-memory).
    ///
    /// # Errors
    /// Hands `value` back if `index` is past the length, or the vector [cannot grow](Self#growing).
    #[inline]
    pub fn try_insert_mut(&mut self, index: usize, value: T) -> Result<&mut T, Rejected<T>> {
        match check_position(index, self.len()).and_then(|()| self.try_reserve(1)) {
            // SAFETY: `index` was checked, and the slot has just been made.
            Ok(()) => Ok(unsafe { self.insert_unchecked(index, value) }),
            Err(error) => Err(Rejected { value, error }),
        }
    }

    /// # Safety
    /// `index <= len`, and there is a free slot.
    #[inline]
    unsafe fn insert_unchecked(&mut self, index: usize, value: T) -> &mut T {
        let len = self.len();
        // SAFETY: there are `len + 1` slots and `index <= len`. Nothing here can panic, so the
        // length may be set before the slots that it covers are in order.
        unsafe {
            self.storage.set_len(len.unchecked_add(1));
            let slot = self.as_mut_ptr().add(index);
            if index < len {
                ptr::copy(slot, slot.add(1), len - index);
            }
            slot.write(value);
            &mut *slot
        }
    }
}
