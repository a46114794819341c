//! Adding many elements at the back.

use core::marker::PhantomData;
use core::mem::{ManuallyDrop, MaybeUninit};
use core::ops::{ControlFlow, RangeBounds};
use core::{ptr, slice};

use cont_core::raw::{OrRaise, check_position, resolve_range};
use cont_core::{Error, Rejected};

use super::VectorBase;
use crate::SliceVector;
use crate::storage::{CloneStorage, Storage};

/// Writes items to the slots `*next..end` after `first`, advancing `next` past each. Returns whether
/// the slots ran out before the items did.
///
/// `try_for_each` lets a chain or a flattening run its own inner loops. Both ways out of the loop
/// have a known count, so it vectorises although no length is trusted.
///
/// # Safety
/// Those slots are free to be written.
#[inline]
pub(super) unsafe fn write_items<T>(
    first: *mut T,
    next: &mut usize,
    end: usize,
    items: &mut impl Iterator<Item = T>,
) -> bool {
    if *next >= end {
        return true;
    }
    let written = items.try_for_each(|item| {
        // SAFETY: `next` is below `end`, which is tested again after each step.
        unsafe {
            first.add(*next).write(item);
            *next = next.unchecked_add(1);
        }
        if *next < end { ControlFlow::Continue(()) } else { ControlFlow::Break(()) }
    });
    written.is_break()
}

/// Clones `source` into `slots`, counting each in `written`.
///
/// The two references tell the optimiser that the runs are disjoint, which turns the loop into a
/// `memcpy` for plain data.
#[inline]
fn write_clones<T: Clone>(slots: &mut [MaybeUninit<T>], source: &[T], written: &mut usize) {
    for (slot, element) in slots.iter_mut().zip(source) {
        slot.write(element.clone());
        *written += 1;
    }
}

impl<T, S: Storage<T>> VectorBase<T, S> {
    /// Calls `write` with the first free slot and a count of 0, then adds that count to the length,
    /// also after a panic.
    ///
    /// # Safety
    /// `write` counts only slots that exist and that it has filled, in order.
    #[inline]
    unsafe fn write_spare<R>(&mut self, write: impl FnOnce(*mut T, &mut usize) -> R) -> R {
        let len = self.len();
        let mut state = scopeguard::guard((self, 0), |(vector, written)| {
            // SAFETY: the caller's promise.
            unsafe { vector.storage.set_len(len + written) }
        });
        let (vector, written) = &mut *state;
        // SAFETY: there are `len` slots. `vector` is not used again until `write` is over.
        write(unsafe { vector.as_mut_ptr().add(len) }, written)
    }

    /// # Safety
    /// There are `source.len()` free slots.
    #[inline]
    unsafe fn append_clones(&mut self, source: &[T])
    where
        T: Clone,
    {
        // SAFETY: the slots exist, and `write_clones` counts those it has filled.
        unsafe {
            self.write_spare(|spare, written| {
                let slots = slice::from_raw_parts_mut(spare.cast(), source.len());
                write_clones(slots, source, written);
            });
        }
    }

    /// Moves `count` elements in from `source`.
    ///
    /// # Safety
    /// There are `count` free slots. The elements lie elsewhere, and their owner forgets them.
    #[inline]
    pub(super) unsafe fn append_moved(&mut self, source: *const T, count: usize) {
        let len = self.len();
        // SAFETY: the caller's promise.
        unsafe {
            ptr::copy_nonoverlapping(source, self.as_mut_ptr().add(len), count);
            self.storage.set_len(len + count);
        }
    }

    /// Adds every item until one is refused. The caller has acted on the first size hint.
    #[inline]
    pub(super) fn append_items(&mut self, mut items: impl Iterator<Item = T>) -> Result<(), Error> {
        loop {
            let room = self.spare_capacity();
            // SAFETY: there are `room` free slots, and `write_items` counts those it has filled.
            let full = unsafe {
                self.write_spare(|spare, written| write_items(spare, written, room, &mut items))
            };
            let Some(item) = full.then(|| items.next()).flatten() else { return Ok(()) };
            self.try_reserve_hinted(items.size_hint().0)?;
            // SAFETY: a slot has just been made.
            unsafe { self.storage.push_unchecked(item) };
        }
    }

    /// The fallible form of `extend`. The iterator's size hint is never a reason to fail.
    ///
    /// # Errors
    /// If the vector [cannot grow](Self#growing). The items taken so far are dropped, and the memory
    /// taken for them is given back.
    #[inline]
    pub fn try_extend(&mut self, items: impl IntoIterator<Item = T>) -> Result<(), Error> {
        let (len, capacity) = (self.len(), self.capacity());
        let items = items.into_iter();
        let _ = self.try_reserve(items.size_hint().0);
        self.append_items(items).inspect_err(|_| {
            self.drop_from(len);
            self.shrink_to(capacity);
        })
    }

    /// Adds a clone of each element of `other`; plain data takes one `memcpy`. O(`other.len()`).
    ///
    /// # Panics
    /// If the vector [cannot grow](Self#growing).
    #[inline]
    #[track_caller]
    pub fn extend_from_slice(&mut self, other: &[T])
    where
        T: Clone,
    {
        self.reserve(other.len());
        // SAFETY: the slots have just been made.
        unsafe { self.append_clones(other) }
    }

    /// The fallible form of [`extend_from_slice`](Self::extend_from_slice).
    ///
    /// # Errors
    /// If the vector [cannot grow](Self#growing).
    #[inline]
    pub fn try_extend_from_slice(&mut self, other: &[T]) -> Result<(), Error>
    where
        T: Clone,
    {
        self.try_reserve(other.len())?;
        // SAFETY: the slots have just been made.
        unsafe { self.append_clones(other) };
        Ok(())
    }

    /// Clones of `source` on `storage`, which is empty, with no room to spare.
    #[inline]
    pub(super) fn try_clones_on(storage: S, source: &[T]) -> Result<Self, Error>
    where
        T: Clone,
    {
        let mut vector = Self::try_with_capacity_on(storage, source.len())?;
        // SAFETY: the slots have just been made.
        unsafe { vector.append_clones(source) };
        Ok(vector)
    }

    /// The elements of `array` on `storage`, which is empty, with no room to spare.
    #[inline]
    #[track_caller]
    pub(super) fn array_on<const N: usize>(storage: S, array: [T; N]) -> Self {
        let mut vector = Self::try_with_capacity_on(storage, N).or_raise();
        let array = ManuallyDrop::new(array);
        // SAFETY: the slots have just been made, and `array` is never dropped.
        unsafe { vector.append_moved(array.as_ptr(), N) };
        vector
    }

    /// Adds a clone of each of its own elements in `range`. O(`range.len()`).
    ///
    /// # Panics
    /// If the range is invalid, or the vector [cannot grow](Self#growing).
    #[track_caller]
    pub fn extend_from_within<R: RangeBounds<usize>>(&mut self, range: R)
    where
        T: Clone,
    {
        self.try_extend_from_within(range).or_raise();
    }

    /// The fallible form of [`extend_from_within`](Self::extend_from_within).
    ///
    /// # Errors
    /// [`Error::InvalidRange`], or if the vector [cannot grow](Self#growing).
    pub fn try_extend_from_within<R: RangeBounds<usize>>(&mut self, range: R) -> Result<(), Error>
    where
        T: Clone,
    {
        let len = self.len();
        let range = resolve_range(range, len)?;
        self.try_reserve(range.len())?;
        // SAFETY: the slots have just been made. `range` lies among the `len` elements before
        // `spare`, which is derived from the pointer to all slots.
        unsafe {
            self.write_spare(|spare, written| {
                let source = slice::from_raw_parts(spare.sub(len - range.start), range.len());
                write_clones(slice::from_raw_parts_mut(spare.cast(), range.len()), source, written);
            });
        }
        Ok(())
    }

    /// Moves all elements of `other` to the back. O(`other.len()`).
    ///
    /// # Panics
    /// If the vector [cannot grow](Self#growing).
    #[inline]
    #[track_caller]
    pub fn append(&mut self, other: &mut Self) {
        self.try_append(other).or_raise();
    }

    /// The fallible form of [`append`](Self::append).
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

    /// Truncates to `new_len`, or fills up to it with clones of `value`. O(the difference).
    ///
    /// # Panics
    /// If the vector [cannot grow](Self#growing).
    #[inline]
    #[track_caller]
    pub fn resize(&mut self, new_len: usize, value: T)
    where
        T: Clone,
    {
        self.try_resize(new_len, value).or_raise();
    }

    /// The fallible form of [`resize`](Self::resize).
    ///
    /// # Errors
    /// Hands `value` back if the vector [cannot grow](Self#growing).
    #[inline]
    pub fn try_resize(&mut self, new_len: usize, value: T) -> Result<(), Rejected<T>>
    where
        T: Clone,
    {
        match self.try_prepare_len(new_len) {
            Err(error) => return Err(Rejected { value, error }),
            Ok(0) => {}
            // SAFETY: there are `missing` free slots. The last one takes `value` itself.
            Ok(missing) => unsafe {
                self.append_made(missing - 1, || value.clone());
                self.storage.push_unchecked(value);
            },
        }
        Ok(())
    }

    /// Truncates to `new_len`, or fills up to it with what `make` returns. O(the difference).
    ///
    /// # Panics
    /// If the vector [cannot grow](Self#growing).
    #[inline]
    #[track_caller]
    pub fn resize_with<F: FnMut() -> T>(&mut self, new_len: usize, make: F) {
        self.try_resize_with(new_len, make).or_raise();
    }

    /// The fallible form of [`resize_with`](Self::resize_with).
    ///
    /// # Errors
    /// If the vector [cannot grow](Self#growing). `make` has then not been called.
    #[inline]
    pub fn try_resize_with<F: FnMut() -> T>(
        &mut self,
        new_len: usize,
        make: F,
    ) -> Result<(), Error> {
        let missing = self.try_prepare_len(new_len)?;
        // SAFETY: there are `missing` free slots.
        unsafe { self.append_made(missing, make) };
        Ok(())
    }

    /// Truncates to `new_len` or makes the slots for it, and returns how many elements are missing.
    #[inline]
    fn try_prepare_len(&mut self, new_len: usize) -> Result<usize, Error> {
        let missing = new_len.saturating_sub(self.len());
        self.truncate(new_len);
        self.try_reserve(missing)?;
        Ok(missing)
    }

    /// # Safety
    /// There are `count` free slots.
    #[inline]
    unsafe fn append_made(&mut self, count: usize, mut make: impl FnMut() -> T) {
        // SAFETY: the slots exist, and each is counted once it is filled.
        unsafe {
            self.write_spare(|spare, written| {
                for index in 0..count {
                    spare.add(index).write(make());
                    *written = index + 1;
                }
            });
        }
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
        self.try_split_off(at).or_raise()
    }

    /// The fallible form of [`split_off`](Self::split_off).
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
    /// # Errors
    /// [`Error::IndexOutOfBounds`].
    pub fn try_split_off(&mut self, at: usize) -> Result<Self, Error> {
        check_position(at, self.len())?;
        Ok(Self { storage: self.storage.split_off(at), elements: PhantomData })
    }
}
