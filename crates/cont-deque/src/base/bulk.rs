//! Many elements at once: slices, iterators and other deques.

use core::mem::{self, MaybeUninit};
use core::{iter, ptr};

use cont_core::raw::{OrRaise, Room, all_or_nothing, check_position, deep_bytes};
use cont_core::{DeepClone, Error, HeapSize, Rejected};

use super::DequeBase;
use crate::{CloneStorage, Storage};

impl<T, S: Storage<T>> DequeBase<T, S> {
    /// Keeps the first `len` elements and drops the rest. O(dropped).
    #[inline]
    pub fn truncate(&mut self, len: usize) {
        if len < self.len {
            self.drop_from(len);
            self.shrink_by_policy();
        }
    }

    /// Keeps the last `len` elements and drops the rest. O(dropped).
    ///
    /// ```
    /// let mut history = cont_deque::Deque::from([1, 2, 3]);
    /// history.truncate_front(2);
    /// assert_eq!(history, [2, 3]);
    /// ```
    #[inline]
    pub fn truncate_front(&mut self, len: usize) {
        if len < self.len {
            self.drain(..self.len - len);
        }
    }

    /// Drops every element. O(n).
    #[inline]
    pub fn clear(&mut self) {
        self.drop_from(0);
        self.shrink_by_policy();
    }

    /// Drops the elements without asking the policy, and sets every slot to zero bytes.
    #[cfg(feature = "zeroize")]
    pub(crate) fn drop_and_wipe(&mut self) {
        let len = core::mem::take(&mut self.len);
        let mut this = scopeguard::guard(self, |this| {
            let ring = this.ring_mut();
            // SAFETY: the length is 0, so none of the ring's slots holds an element.
            unsafe { cont_core::raw::integrations::zeroize::wipe(ring.base, ring.slots) };
            this.rewind_if_empty();
        });
        // SAFETY: those positions hold elements, which the length has given up.
        unsafe { this.ring_mut().drop_elements(0..len) }
    }

    /// Moves elements from the front into `target` until either runs out, and returns how many.
    /// O(the number moved).
    ///
    /// The values they replace are dropped. Elements without a destructor take at most two
    /// `memcpy`s.
    ///
    /// ```
    /// use cont_deque::Deque;
    ///
    /// let (mut samples, mut frame) = (Deque::from([1, 2, 3]), [0; 2]);
    /// assert_eq!(samples.pop_front_into(&mut frame), 2);
    /// assert!(frame == [1, 2] && samples == [3]);
    /// ```
    #[inline]
    pub fn pop_front_into(&mut self, target: &mut [T]) -> usize {
        let count = target.len().min(self.len);
        if mem::needs_drop::<T>() {
            for (place, value) in target.iter_mut().zip(iter::from_fn(|| self.take_front())) {
                *place = value;
            }
        } else {
            let ring = self.ring();
            // SAFETY: `count` is within both lengths, and the deque gives those elements up.
            unsafe { ring.copy_out(0..count, target.as_mut_ptr()) };
            self.head = ring.advanced(count).head;
            self.len -= count;
        }
        self.rewind_if_empty();
        self.shrink_by_policy();
        count
    }

    /// Adds every item at the back. The iterator's size hint is only a hint. O(items).
    ///
    /// See the [example](Self#controlling-memory).
    ///
    /// # Errors
    /// If the deque cannot grow. The items taken so far are dropped, and the memory taken for them is
    /// given back.
    #[inline]
    pub fn try_extend<I: IntoIterator<Item = T>>(&mut self, items: I) -> Result<(), Error> {
        all_or_nothing(
            self,
            |this| this,
            Self::drop_from,
            |this| this.try_extend_partly(items.into_iter()),
        )
    }

    /// Adds items until one is refused.
    #[inline]
    pub(crate) fn try_extend_partly(
        &mut self,
        mut items: impl Iterator<Item = T>,
    ) -> Result<(), Error> {
        let mut collecting = self.is_empty();
        while self.fill_free_run(&mut items) {
            if self.needs_slot() {
                let Some(value) = items.next() else { break };
                self.grow_for_last(1, &mut collecting, || items.size_hint().1);
                self.try_reserve_hinted(items.size_hint().0)?;
                // SAFETY: a slot has just been freed.
                unsafe { self.write_back(value) };
            }
        }
        Ok(())
    }

    /// Moves all of `other`'s elements to the back. O(moved).
    ///
    /// # Panics
    /// Past the cap, or if the allocator refuses.
    #[track_caller]
    pub fn append(&mut self, other: &mut Self) {
        self.try_append(other).or_raise_for::<S::Alloc>();
    }

    /// [`append`](Self::append), returning its error.
    ///
    /// See the [example](Self#controlling-memory).
    ///
    /// # Errors
    /// If the deque cannot grow. `other` then keeps its elements.
    pub fn try_append(&mut self, other: &mut Self) -> Result<(), Error> {
        self.try_take_tail(other, 0)
    }

    /// Truncates to `new_len`, or fills up to it with what `generator` returns. O(difference).
    ///
    /// # Panics
    /// Past the cap, or if the allocator refuses.
    #[track_caller]
    pub fn resize_with(&mut self, new_len: usize, generator: impl FnMut() -> T) {
        self.try_resize_with(new_len, generator).or_raise_for::<S::Alloc>();
    }

    /// [`resize_with`](Self::resize_with), returning its error.
    ///
    /// See the [example](Self#controlling-memory).
    ///
    /// # Errors
    /// If the deque cannot grow. `generator` is then not called.
    pub fn try_resize_with(
        &mut self,
        new_len: usize,
        generator: impl FnMut() -> T,
    ) -> Result<(), Error> {
        self.truncate(new_len);
        let missing = new_len - self.len;
        self.try_reserve(missing)?;
        self.try_extend(iter::repeat_with(generator).take(missing))
    }

    /// Drops the elements from `len` on, without asking the policy.
    #[inline]
    fn drop_from(&mut self, len: usize) {
        let len = len.min(self.len);
        let end = mem::replace(&mut self.len, len);
        // SAFETY: those positions held elements, and `len` no longer covers them.
        unsafe { self.ring_mut().drop_elements(len..end) };
        self.rewind_if_empty();
    }

    /// Fills the free slots up to the wrap or the head. False if `items` ran out. The loop has no
    /// other checks, so that it vectorises.
    #[inline]
    fn fill_free_run(&mut self, items: &mut impl Iterator<Item = T>) -> bool {
        let ring = self.ring_mut();
        // SAFETY: `len` is at most the slots.
        let [run, _] = unsafe { ring.runs(self.len..ring.slots) };
        let len = &mut self.len;
        let mut added = scopeguard::guard(0, |added| *len += added);
        while *added < run.len() {
            let Some(value) = items.next() else { return false };
            // SAFETY: the slot is free, and follows those that the guard will add to `len`.
            unsafe { run.cast::<T>().add(*added).write(value) };
            *added += 1;
        }
        true
    }

    /// Moves `source`'s elements from `start` on to the back.
    fn try_take_tail(&mut self, source: &mut Self, start: usize) -> Result<(), Error> {
        check_position(start, source.len)?;
        let count = source.len - start;
        self.try_reserve(count)?;
        // SAFETY: `count` slots are free, `source` is another deque, and the two lengths hand the
        // elements over.
        unsafe {
            let [first, second] = self.ring_mut().runs(self.len..self.len + count);
            let middle = start + first.len();
            source.ring().copy_out(start..middle, first.cast());
            source.ring().copy_out(middle..source.len, second.cast());
        }
        source.len = start;
        self.len += count;
        source.rewind_if_empty();
        source.shrink_by_policy();
        Ok(())
    }
}

impl<T: Clone, S: Storage<T>> DequeBase<T, S> {
    /// Adds clones of `items` at the back. O(items); an optimised build copies plain data in at most
    /// two `memcpy`s.
    ///
    /// ```
    /// use cont_deque::Deque;
    ///
    /// let mut pipe = Deque::new();
    /// pipe.extend_from_slice(b"ping"); // one or two copies, and no loop
    /// assert_eq!(pipe, *b"ping");
    /// ```
    ///
    /// # Panics
    /// Past the cap, or if the allocator refuses.
    #[inline]
    #[track_caller]
    pub fn extend_from_slice(&mut self, items: &[T]) {
        self.try_extend_from_slice(items).or_raise_for::<S::Alloc>();
    }

    /// [`extend_from_slice`](Self::extend_from_slice), returning its error.
    ///
    /// It uses the elements' plain `Clone`, which panics if their own memory is refused.
    ///
    /// See the [example](Self#controlling-memory).
    ///
    /// # Errors
    /// If the deque cannot grow.
    #[inline]
    pub fn try_extend_from_slice(&mut self, items: &[T]) -> Result<(), Error> {
        self.try_reserve(items.len())?;
        // SAFETY: the positions are free, and `len` covers each run once it is filled.
        unsafe {
            let [first, second] = self.ring_mut().runs(self.len..self.len + items.len());
            let (early, late) = items.split_at_unchecked(first.len());
            self.len += clone_to(first, early);
            self.len += clone_to(second, late);
        }
        Ok(())
    }

    /// Adds clones of `items` at the front, in their order. Costs as
    /// [`extend_from_slice`](Self::extend_from_slice).
    ///
    /// # Panics
    /// Past the cap, or if the allocator refuses.
    ///
    /// ```
    /// let mut deque = cont_deque::Deque::from([3, 4]);
    /// deque.prepend_slice(&[1, 2]);
    /// assert_eq!(deque, [1, 2, 3, 4]);
    /// ```
    #[inline]
    #[track_caller]
    pub fn prepend_slice(&mut self, items: &[T]) {
        self.try_prepend_slice(items).or_raise_for::<S::Alloc>();
    }

    /// [`prepend_slice`](Self::prepend_slice), returning its error.
    ///
    /// It uses the elements' plain `Clone`, which panics if their own memory is refused.
    ///
    /// See the [example](Self#controlling-memory).
    ///
    /// # Errors
    /// If the deque cannot grow.
    pub fn try_prepend_slice(&mut self, items: &[T]) -> Result<(), Error> {
        self.try_reserve(items.len())?;
        let ring = self.ring_mut();
        let extended = ring.retreated(items.len());
        // SAFETY: the slots before the head are free. The run next to it is filled first, so that
        // `head` and `len` describe only elements whenever `clone` runs.
        unsafe {
            let [first, second] = extended.runs(0..items.len());
            let (early, late) = items.split_at_unchecked(first.len());
            self.len += clone_to(second, late);
            self.head = ring.retreated(late.len()).head;
            self.len += clone_to(first, early);
            self.head = extended.head;
        }
        Ok(())
    }

    /// Truncates to `new_len`, or fills up to it with clones of `value`. O(difference).
    ///
    /// # Panics
    /// Past the cap, or if the allocator refuses.
    #[track_caller]
    pub fn resize(&mut self, new_len: usize, value: T) {
        self.try_resize(new_len, value).or_raise_for::<S::Alloc>();
    }

    /// [`resize`](Self::resize), returning its error.
    ///
    /// It uses the elements' plain `Clone`, which panics if their own memory is refused.
    ///
    /// See the [example](Self#controlling-memory).
    ///
    /// # Errors
    /// Hands `value` back if the deque cannot grow.
    pub fn try_resize(&mut self, new_len: usize, value: T) -> Result<(), Rejected<T>> {
        self.truncate(new_len);
        let missing = new_len - self.len;
        if let Err(error) = self.try_reserve(missing) {
            return Err(Rejected { value, error });
        }
        self.extend(iter::repeat_n(value, missing));
        Ok(())
    }
}

impl<T, S: CloneStorage<T>> DequeBase<T, S> {
    /// Moves the elements from `at` on to a new deque with the same allocator and policy. O(moved).
    ///
    /// # Panics
    /// If `at` is beyond the length.
    #[track_caller]
    #[must_use = "`truncate` drops the tail without allocating"]
    pub fn split_off(&mut self, at: usize) -> Self {
        self.try_split_off(at).or_raise_for::<S::Alloc>()
    }

    /// [`split_off`](Self::split_off), returning its error.
    ///
    /// See the [example](Self#controlling-memory).
    ///
    /// # Errors
    /// If `at` is beyond the length, or the allocator refuses.
    pub fn try_split_off(&mut self, at: usize) -> Result<Self, Error> {
        check_position(at, self.len)?;
        let mut tail = Self::on(self.storage.try_sibling(self.len - at)?);
        tail.try_take_tail(self, at)?;
        Ok(tail)
    }
}

impl<T: Clone, S: CloneStorage<T>> DequeBase<T, S> {
    /// A copy with the same allocator and policy. O(n).
    ///
    /// It uses the elements' plain `Clone`, which may panic; `try_deep_clone` does not.
    ///
    /// See the [example](Self#controlling-memory).
    ///
    /// # Errors
    /// If the allocator refuses.
    pub fn try_clone(&self) -> Result<Self, Error> {
        self.try_sibling_of(self.as_slices())
    }

    /// A deque like this one that holds clones of two runs.
    pub(super) fn try_sibling_of(&self, (first, second): (&[T], &[T])) -> Result<Self, Error> {
        let mut copy = Self::on(self.storage.try_sibling(first.len() + second.len())?);
        copy.try_extend_from_slice(first)?;
        copy.try_extend_from_slice(second)?;
        Ok(copy)
    }
}

impl<T: Clone, S: CloneStorage<T>> Clone for DequeBase<T, S> {
    #[track_caller]
    fn clone(&self) -> Self {
        self.try_clone().or_raise_for::<S::Alloc>()
    }

    /// Keeps the allocator and its block, and takes on the policy of `source`.
    #[track_caller]
    fn clone_from(&mut self, source: &Self) {
        self.drop_from(0);
        Room::set_growth(self, source.policy().clone()).or_raise_for::<S::Alloc>();
        self.reserve(source.len);
        let (first, second) = source.as_slices();
        self.extend_from_slice(first);
        self.extend_from_slice(second);
    }
}

/// Fills `run` with clones of `items` and returns how many. After a panic it holds none.
///
/// # Safety
/// `run` is free, writable, and as long as `items`.
#[inline]
unsafe fn clone_to<T: Clone>(run: *mut [T], items: &[T]) -> usize {
    /// Out of line, its two references are known not to overlap, so the loop can become a `memcpy`.
    #[inline(never)]
    fn clone_each<T: Clone>(slots: &mut [MaybeUninit<T>], items: &[T]) {
        let start = slots.as_mut_ptr().cast::<T>();
        let mut written = scopeguard::guard(0, |written| {
            // SAFETY: that many slots were written, and nothing else owns them yet.
            unsafe { ptr::slice_from_raw_parts_mut(start, written).drop_in_place() }
        });
        for item in items {
            // SAFETY: `clone_to` passes as many slots as items.
            unsafe { start.add(*written).write(item.clone()) };
            *written += 1;
        }
        scopeguard::ScopeGuard::into_inner(written);
    }

    if !items.is_empty() {
        // SAFETY: the caller lends the slots, which need not be initialised as this type.
        clone_each(unsafe { &mut *(run as *mut [MaybeUninit<T>]) }, items);
    }
    items.len()
}

impl<T: DeepClone, S: CloneStorage<T>> DeepClone for DequeBase<T, S> {
    fn try_deep_clone(&self) -> Result<Self, Error> {
        let mut copy = Self::on(self.storage.try_sibling(self.len)?);
        for element in self {
            copy.try_push_back(element.try_deep_clone()?)?;
        }
        Ok(copy)
    }
}

impl<T: HeapSize, S: Storage<T>> HeapSize for DequeBase<T, S> {
    fn deep_heap_bytes(&self) -> usize {
        deep_bytes(self.heap_bytes(), self)
    }
}
