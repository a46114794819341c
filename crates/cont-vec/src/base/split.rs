//! Moving a tail from one vector to another.

use core::marker::PhantomData;

use cont_core::Error;
use cont_core::raw::{OrRaise, check_position};

use super::VectorBase;
use crate::SliceVector;
use crate::storage::{CloneStorage, Storage};

impl<T, S: Storage<T>> VectorBase<T, S> {
    /// Moves all elements of `other` to the back. O(`other.len()`).
    ///
    /// # Panics
    /// If the vector [cannot grow](Self#growing).
    #[inline]
    #[track_caller]
    pub fn append(&mut self, other: &mut Self) {
        self.try_append(other).or_raise_for::<S::Alloc>();
    }

    /// The fallible form of [`append`](Self::append).
    ///
    /// See the [example](Self#controlling-memory).
    ///
    /// # Errors
    /// If the vector [cannot grow](Self#growing). `other` then keeps its elements.
    #[inline]
    pub fn try_append(&mut self, other: &mut Self) -> Result<(), Error> {
        self.try_reserve(other.len())?;
        // SAFETY: the slots have just been made.
        unsafe { self.take_tail(other, 0) };
        Ok(())
    }

    /// Moves the elements of `other` from `at` onwards to the back.
    ///
    /// # Safety
    /// `at <= other.len()`, and there are free slots for them all.
    #[inline]
    unsafe fn take_tail(&mut self, other: &mut Self, at: usize) {
        // SAFETY: the caller's promise; the shorter length makes `other` forget them.
        unsafe {
            self.append_moved(other.as_ptr().add(at), other.len() - at);
            other.storage.set_len(at);
        }
        other.storage.shrink_by_policy();
    }
}

impl<T, S: Storage<T> + CloneStorage> VectorBase<T, S> {
    /// Moves the elements from `at` onwards to a new vector with the same allocator and policy.
    /// O(n − `at`).
    ///
    /// # Panics
    /// If `at` is past the length.
    #[track_caller]
    #[must_use = "use `truncate` if the tail is not needed"]
    pub fn split_off(&mut self, at: usize) -> Self {
        self.try_split_off(at).or_raise_for::<S::Alloc>()
    }

    /// The fallible form of [`split_off`](Self::split_off).
    ///
    /// See the [example](Self#controlling-memory).
    ///
    /// # Errors
    /// [`Error::IndexOutOfBounds`] or [`Error::AllocFailed`].
    pub fn try_split_off(&mut self, at: usize) -> Result<Self, Error> {
        check_position(at, self.len())?;
        let mut tail = Self::try_with_capacity_on(self.storage.sibling(), self.len() - at)?;
        // SAFETY: `at` was checked, and the slots have just been made.
        unsafe { tail.take_tail(self, at) };
        Ok(tail)
    }
}

impl<T> SliceVector<'_, T> {
    /// Splits the buffer itself: the new vector gets the elements from `at` onwards and all spare
    /// slots, and this one is left full. O(1).
    ///
    /// # Panics
    /// If `at` is past the length.
    #[track_caller]
    #[must_use = "use `truncate` if the tail is not needed"]
    pub fn split_off(&mut self, at: usize) -> Self {
        self.try_split_off(at).or_raise()
    }

    /// The fallible form of `split_off`.
    ///
    /// See the [example](Self#controlling-memory).
    ///
    /// # Errors
    /// [`Error::IndexOutOfBounds`].
    pub fn try_split_off(&mut self, at: usize) -> Result<Self, Error> {
        check_position(at, self.len())?;
        Ok(Self { storage: self.storage.split_off(at), elements: PhantomData })
    }
}
