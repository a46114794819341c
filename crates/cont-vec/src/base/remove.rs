//! Removing one element, or a run at the back.

use core::ptr;

use cont_core::Error;
use cont_core::raw::{OrRaise, check_index};

use super::VectorBase;
use crate::storage::Storage;

impl<T, S: Storage<T>> VectorBase<T, S> {
    /// Removes the last element. O(1).
    #[inline]
    pub fn pop(&mut self) -> Option<T> {
        let last = self.len().checked_sub(1)?;
        // SAFETY: slot `last` holds an element, which the shorter length gives up.
        let value = unsafe {
            self.storage.set_len(last);
            self.as_ptr().add(last).read()
        };
        self.storage.shrink_by_policy();
        Some(value)
    }

    /// Removes the last element if `predicate` accepts it. O(1).
    #[inline]
    pub fn pop_if(&mut self, predicate: impl FnOnce(&mut T) -> bool) -> Option<T> {
        if predicate(self.last_mut()?) { self.pop() } else { None }
    }

    /// Removes the element at `index`, moving the later ones down. O(n − `index`).
    ///
    /// # Panics
    /// If there is no such element.
    #[inline]
    #[track_caller]
    pub fn remove(&mut self, index: usize) -> T {
        self.try_remove(index).or_raise()
    }

    /// The fallible form of [`remove`](Self::remove).
    ///
    /// See the [example](Self#controlling-memory).
    ///
    /// # Errors
    /// [`Error::IndexOutOfBounds`].
    #[inline]
    pub fn try_remove(&mut self, index: usize) -> Result<T, Error> {
        // SAFETY: the elements after the hole each move down by one.
        unsafe { self.try_take(index, |hole, after| ptr::copy(hole.add(1), hole, after)) }
    }

    /// Removes the element at `index`, and puts the last one in its place. O(1).
    ///
    /// # Panics
    /// If there is no such element.
    #[inline]
    #[track_caller]
    pub fn swap_remove(&mut self, index: usize) -> T {
        self.try_swap_remove(index).or_raise()
    }

    /// The fallible form of [`swap_remove`](Self::swap_remove).
    ///
    /// See the [example](Self#controlling-memory).
    ///
    /// # Errors
    /// [`Error::IndexOutOfBounds`].
    #[inline]
    pub fn try_swap_remove(&mut self, index: usize) -> Result<T, Error> {
        // SAFETY: the last element moves to the hole, or is the hole.
        unsafe { self.try_take(index, |hole, after| ptr::copy(hole.add(after), hole, 1)) }
    }

    /// Takes the element at `index` out, and calls `refill` with its slot and the number after it.
    ///
    /// # Safety
    /// `refill` moves those elements so that the last slot is the free one, and does not panic.
    #[inline]
    unsafe fn try_take(
        &mut self,
        index: usize,
        refill: impl FnOnce(*mut T, usize),
    ) -> Result<T, Error> {
        check_index(index, self.len())?;
        let last = self.len() - 1;
        // SAFETY: slot `index` holds an element, and after `refill` the first `last` slots do.
        let value = unsafe {
            let hole = self.as_mut_ptr().add(index);
            let value = hole.read();
            refill(hole, last - index);
            self.storage.set_len(last);
            value
        };
        self.storage.shrink_by_policy();
        Ok(value)
    }

    /// Drops the elements from `len` onwards, if there are any. O(those), and O(1) for plain data.
    #[inline]
    pub fn truncate(&mut self, len: usize) {
        if len < self.len() {
            self.drop_from(len);
            self.storage.shrink_by_policy();
        }
    }

    /// Drops every element. The capacity stays, unless the policy shrinks it.
    /// O(n), and O(1) for plain data.
    #[inline]
    pub fn clear(&mut self) {
        self.drop_from(0);
        self.storage.shrink_by_policy();
    }

    /// [`truncate`](Self::truncate) without asking the policy.
    #[inline]
    pub(super) fn drop_from(&mut self, len: usize) {
        let Some(excess) = self.len().checked_sub(len) else { return };
        // SAFETY: those slots hold elements, which the length gives up before any `drop` can panic.
        unsafe {
            self.storage.set_len(len);
            ptr::drop_in_place(ptr::slice_from_raw_parts_mut(self.as_mut_ptr().add(len), excess));
        }
    }

    /// Drops the elements without asking the policy, and sets every slot to zero bytes.
    #[cfg(feature = "zeroize")]
    pub(crate) fn drop_and_wipe(&mut self) {
        scopeguard::guard(self, |this| this.storage.wipe_spare()).drop_from(0);
    }
}
