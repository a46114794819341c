//! Single elements at the front and the back.

use cont_core::Rejected;
use cont_core::raw::{Fit, OrRaise, Room};

use super::DequeBase;
use crate::Storage;

impl<T, S: Storage<T>> DequeBase<T, S> {
    /// Adds `value` at the back. Amortised O(1).
    ///
    /// # Panics
    /// At the cap, or if the allocator refuses.
    #[inline]
    #[track_caller]
    pub fn push_back(&mut self, value: T) {
        let _ = self.push_back_mut(value);
    }

    /// Adds `value` at the front. Amortised O(1).
    ///
    /// # Panics
    /// At the cap, or if the allocator refuses.
    #[inline]
    #[track_caller]
    pub fn push_front(&mut self, value: T) {
        let _ = self.push_front_mut(value);
    }

    /// [`push_back`](Self::push_back), returning the new element.
    ///
    /// # Panics
    /// At the cap, or if the allocator refuses.
    #[inline]
    #[track_caller]
    #[must_use = "`push_back` does the same without the reference"]
    pub fn push_back_mut(&mut self, value: T) -> &mut T {
        if self.needs_slot() {
            cont_core::raw::cold_path();
            self.grow(1);
        }
        // SAFETY: a slot was free, or `grow` freed one.
        unsafe { self.write_back(value) }
    }

    /// [`push_front`](Self::push_front), returning the new element.
    ///
    /// # Panics
    /// At the cap, or if the allocator refuses.
    #[inline]
    #[track_caller]
    #[must_use = "`push_front` does the same without the reference"]
    pub fn push_front_mut(&mut self, value: T) -> &mut T {
        if self.needs_slot() {
            cont_core::raw::cold_path();
            self.grow(1);
        }
        // SAFETY: a slot was free, or `grow` freed one.
        unsafe { self.write_front(value) }
    }

    /// [`push_back`](Self::push_back), returning its error.
    ///
    /// See the [example](Self#controlling-memory).
    ///
    /// # Errors
    /// Hands `value` back at the cap, or if the allocator refuses.
    #[inline]
    pub fn try_push_back(&mut self, value: T) -> Result<(), Rejected<T>> {
        let value = self.try_admit(value)?;
        // SAFETY: `try_admit` freed a slot.
        unsafe { self.write_back(value) };
        Ok(())
    }

    /// [`push_front`](Self::push_front), returning its error.
    ///
    /// See the [example](Self#controlling-memory).
    ///
    /// # Errors
    /// Hands `value` back at the cap, or if the allocator refuses.
    #[inline]
    pub fn try_push_front(&mut self, value: T) -> Result<(), Rejected<T>> {
        let value = self.try_admit(value)?;
        // SAFETY: `try_admit` freed a slot.
        unsafe { self.write_front(value) };
        Ok(())
    }

    /// Adds `value` at the back, and at the cap evicts and returns the front element. With a cap of
    /// 0 that is `value` itself. Amortised O(1).
    ///
    /// # Panics
    /// Past `isize::MAX` bytes.
    ///
    /// ```
    /// let mut last_two = cont_deque::ArrayDeque::from(['a', 'b']);
    /// assert_eq!(last_two.force_push_back('c'), Some('a'));
    /// assert_eq!(last_two, ['b', 'c']);
    /// ```
    #[inline]
    #[track_caller]
    pub fn force_push_back(&mut self, value: T) -> Option<T> {
        self.try_force_push_back(value).or_raise_for::<S::Alloc>()
    }

    /// Adds `value` at the front, and at the cap evicts and returns the back element. With a cap of
    /// 0 that is `value` itself. Amortised O(1).
    ///
    /// ```
    /// use cont_deque::ArrayDeque;
    ///
    /// let mut newest_first = ArrayDeque::<_, 2>::from_iter(['b', 'a']);
    /// assert_eq!(newest_first.force_push_front('c'), Some('a'));
    /// ```
    ///
    /// # Panics
    /// Past `isize::MAX` bytes.
    #[inline]
    #[track_caller]
    pub fn force_push_front(&mut self, value: T) -> Option<T> {
        self.try_force_push_front(value).or_raise_for::<S::Alloc>()
    }

    /// [`force_push_back`](Self::force_push_back), returning its error.
    ///
    /// See the [example](Self#controlling-memory).
    ///
    /// # Errors
    /// Hands `value` back if the deque is below its cap and cannot grow.
    #[inline]
    pub fn try_force_push_back(&mut self, value: T) -> Result<Option<T>, Rejected<T>> {
        if !self.must_evict() {
            return self.try_push_back(value).map(|()| None);
        }
        if self.is_empty() {
            return Ok(Some(value));
        }
        let ring = self.ring_mut();
        self.head = ring.after_head();
        // SAFETY: every slot holds an element, so the old front's slot is now the back's.
        Ok(Some(unsafe { ring.first().replace(value) }))
    }

    /// [`force_push_front`](Self::force_push_front), returning its error.
    ///
    /// See the [example](Self#controlling-memory).
    ///
    /// # Errors
    /// Hands `value` back if the deque is below its cap and cannot grow.
    #[inline]
    pub fn try_force_push_front(&mut self, value: T) -> Result<Option<T>, Rejected<T>> {
        if !self.must_evict() {
            return self.try_push_front(value).map(|()| None);
        }
        if self.is_empty() {
            return Ok(Some(value));
        }
        self.head = self.ring().before_head();
        // SAFETY: every slot holds an element, so the old back's slot is now the front's.
        Ok(Some(unsafe { self.ring_mut().first().replace(value) }))
    }

    /// Removes the first element. O(1).
    #[inline]
    pub fn pop_front(&mut self) -> Option<T> {
        let value = self.take_front()?;
        self.shrink_by_policy();
        Some(value)
    }

    /// Removes the last element. O(1).
    #[inline]
    pub fn pop_back(&mut self) -> Option<T> {
        self.len = self.len.checked_sub(1)?;
        // SAFETY: the position held an element, and `len` no longer covers it.
        let value = unsafe { self.ring().at(self.len).read() };
        self.shrink_by_policy();
        Some(value)
    }

    /// Removes the first element if `predicate` accepts it. O(1).
    #[inline]
    pub fn pop_front_if(&mut self, predicate: impl FnOnce(&mut T) -> bool) -> Option<T> {
        if predicate(self.front_mut()?) { self.pop_front() } else { None }
    }

    /// Removes the last element if `predicate` accepts it. O(1).
    #[inline]
    pub fn pop_back_if(&mut self, predicate: impl FnOnce(&mut T) -> bool) -> Option<T> {
        if predicate(self.back_mut()?) { self.pop_back() } else { None }
    }

    /// True only if no slot is free, whatever the policy answers.
    #[inline]
    fn must_evict(&self) -> bool {
        self.needs_slot() && self.is_full()
    }

    /// Frees a slot for `value`.
    #[inline]
    pub(super) fn try_admit(&mut self, value: T) -> Result<T, Rejected<T>> {
        if self.needs_slot() {
            cont_core::raw::cold_path();
            if let Err(error) = self.try_grow(1, Fit::Policy) {
                return Err(Rejected { value, error });
            }
        }
        Ok(value)
    }

    /// `pop_front` without asking the policy.
    #[inline]
    pub(super) fn take_front(&mut self) -> Option<T> {
        self.len = self.len.checked_sub(1)?;
        let ring = self.ring();
        // SAFETY: the head's slot held an element, and `head` moves past it.
        let value = unsafe { ring.first().read() };
        self.head = ring.after_head();
        Some(value)
    }

    /// # Safety
    /// A slot is free.
    #[inline]
    pub(super) unsafe fn write_back(&mut self, value: T) -> &mut T {
        let position = self.len;
        self.len += 1;
        // SAFETY: the position was the first free one, and `len` now covers it.
        unsafe { fill(self.ring_mut().at(position), value) }
    }

    /// # Safety
    /// A slot is free.
    #[inline]
    unsafe fn write_front(&mut self, value: T) -> &mut T {
        self.head = self.ring().before_head();
        self.len += 1;
        // SAFETY: the slot before the head was free, and is now position 0.
        unsafe { fill(self.ring_mut().first(), value) }
    }
}

/// # Safety
/// `slot` is free, and borrowed for `'a`.
#[inline]
pub(super) unsafe fn fill<'a, T>(slot: *mut T, value: T) -> &'a mut T {
    // SAFETY: the caller vouches for the slot, which is initialised before it is borrowed.
    unsafe {
        slot.write(value);
        &mut *slot
    }
}
