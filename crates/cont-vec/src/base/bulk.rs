//! Adding many elements at the back.

use core::mem::{ManuallyDrop, MaybeUninit};
use core::ops::RangeBounds;
use core::slice;

use cont_core::raw::{Absorb, OrRaise, all_or_nothing, resolve_range};
use cont_core::{Error, Rejected};

use super::{VectorBase, write};
use crate::storage::Storage;

impl<T, S: Storage<T>> VectorBase<T, S> {
    /// Calls `write` with the first free slot and a count of 0, then adds that count to the length,
    /// also after a panic.
    ///
    /// # Safety
    /// `write` counts only slots that exist and that it has filled, in order.
    #[inline(always)]
    unsafe fn write_spare<R>(
        &mut self,
        write: impl FnOnce(*mut MaybeUninit<T>, &mut usize) -> R,
    ) -> R {
        let len = self.len();
        let mut state = scopeguard::guard((self, 0), |(vector, written)| {
            // SAFETY: the caller's promise.
            unsafe { vector.storage.set_len(len + written) }
        });
        let (vector, written) = &mut *state;
        // SAFETY: there are `len` slots. `vector` is not used again until `write` is over.
        write(unsafe { vector.as_mut_ptr().add(len).cast() }, written)
    }

    /// # Safety
    /// There are `source.len()` free slots.
    #[inline]
    pub(super) unsafe fn append_clones(&mut self, source: &[T])
    where
        T: Clone,
    {
        // SAFETY: the slots exist, and `write::clones` counts those it has filled.
        unsafe {
            self.write_spare(|spare, written| {
                write::clones(slice::from_raw_parts_mut(spare, source.len()), source, written)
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
            crate::support::primitive::copy_run(source, self.as_mut_ptr().add(len), count);
            self.storage.set_len(len + count);
        }
    }

    /// Adds up to `most` items, and returns the one after them with the rest.
    ///
    /// # Safety
    /// There are `most` free slots.
    #[inline(always)]
    unsafe fn append_up_to<I: Iterator<Item = T>>(
        &mut self,
        most: usize,
        items: I,
    ) -> Option<(T, I)> {
        // SAFETY: the slots exist, and `write::items` counts those it has filled.
        unsafe {
            self.write_spare(|spare, written| {
                write::items(slice::from_raw_parts_mut(spare, most), items, written)
            })
        }
    }

    /// Adds every item until one is refused. `reserve` is asked for as many free slots as the size
    /// hint names; the hint may be false, so its refusal is no failure.
    ///
    /// # Safety
    /// If `reserve` succeeds, it has made those slots.
    #[inline]
    unsafe fn append_items(
        &mut self,
        mut items: impl Iterator<Item = T>,
        reserve: impl FnOnce(&mut Self, usize) -> Result<(), Error>,
    ) -> Result<(), Error> {
        let hint = items.size_hint().0;
        let unforeseen = match reserve(self, hint).absorb() {
            // SAFETY: the caller's promise.
            Some(()) => unsafe { self.append_up_to(hint, items) },
            None => items.next().map(|next| (next, items)),
        };
        unforeseen.map_or(Ok(()), |(next, items)| self.append_unforeseen(next, items, hint))
    }

    /// Adds `next` and the rest of `items`, for which the `hint` made no room.
    #[inline(never)]
    fn append_unforeseen(
        &mut self,
        mut next: T,
        mut items: impl Iterator<Item = T>,
        hint: usize,
    ) -> Result<(), Error> {
        let mut collecting = self.len() <= hint;
        loop {
            self.storage.grow_for_last(1, &mut collecting, || items.size_hint().1);
            let room = self.try_reserve_hinted(items.size_hint().0)?;
            // SAFETY: there are `room >= 1` free slots.
            let after = unsafe {
                self.storage.push_unchecked(next);
                self.append_up_to(room - 1, items)
            };
            let Some(after) = after else { return Ok(()) };
            (next, items) = after;
        }
    }

    /// The items on `storage`, which is empty. A true size hint leaves no room to spare.
    #[inline]
    #[track_caller]
    pub(super) fn items_on(storage: S, items: impl Iterator<Item = T>) -> Self {
        let mut vector = Self::on_empty(storage);
        // SAFETY: the vector is empty, so its whole capacity is free.
        unsafe { vector.append_items(items, Self::try_set_capacity) }.or_raise_for::<S::Alloc>();
        vector
    }

    /// The fallible form of `items_on`.
    #[inline]
    pub(super) fn try_items_on(storage: S, items: impl Iterator<Item = T>) -> Result<Self, Error> {
        let mut vector = Self::on_empty(storage);
        // SAFETY: as in `items_on`.
        unsafe { vector.append_items(items, Self::try_set_capacity) }.map(|()| vector)
    }

    /// As [`try_extend`](Self::try_extend), but the items taken so far stay after a failure.
    #[inline]
    pub(super) fn try_extend_partly(
        &mut self,
        items: impl Iterator<Item = T>,
    ) -> Result<(), Error> {
        // SAFETY: `try_reserve` makes the slots.
        unsafe { self.append_items(items, Self::try_reserve) }
    }

    /// Adds copies of `items`: at once if they are a slice's, and there is room for all.
    #[inline]
    #[track_caller]
    pub(super) fn extend_copied<'a>(&mut self, items: impl Iterator<Item = &'a T>)
    where
        T: Copy + 'a,
    {
        match crate::support::primitive::rest_of_slice(&items) {
            // SAFETY: the slots have just been made, and the elements are `Copy`.
            Some(run) if self.try_reserve(run.len()).absorb().is_some() => unsafe {
                self.append_moved(run.as_ptr(), run.len())
            },
            _ => self.extend(items.copied()),
        }
    }

    /// The fallible form of `extend`. The iterator's size hint is never a reason to fail.
    ///
    /// See the [example](Self#controlling-memory).
    ///
    /// # Errors
    /// If the vector [cannot grow](Self#growing). The items taken so far are dropped, and the memory
    /// taken for them is given back.
    #[inline]
    pub fn try_extend(&mut self, items: impl IntoIterator<Item = T>) -> Result<(), Error> {
        let add = |this: &mut Self| this.try_extend_partly(items.into_iter());
        all_or_nothing(self, |this| &mut this.storage, Self::drop_from, add)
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
    /// It uses the elements' plain `Clone`, which panics if their own memory is refused.
    ///
    /// See the [example](Self#controlling-memory).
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

    /// What `copy` makes of each of `source`, on `storage`, which is empty, with no room to spare.
    #[inline]
    pub(super) fn try_copies_on(
        storage: S,
        source: &[T],
        mut copy: impl FnMut(&T) -> Result<T, Error>,
    ) -> Result<Self, Error> {
        let mut vector = Self::try_with_capacity_on(storage, source.len())?;
        // SAFETY: the slots have just been made, and each is counted once it is filled.
        unsafe {
            vector.write_spare(|spare, written| {
                source.iter().try_for_each(|element| {
                    spare.add(*written).write(MaybeUninit::new(copy(element)?));
                    *written += 1;
                    Ok::<(), Error>(())
                })
            })
        }?;
        Ok(vector)
    }

    /// The elements of `array` on `storage`, which is empty, with no room to spare.
    #[inline]
    #[track_caller]
    pub(super) fn array_on<const N: usize>(storage: S, array: [T; N]) -> Self {
        let mut vector = Self::try_with_capacity_on(storage, N).or_raise_for::<S::Alloc>();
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
        self.try_extend_from_within(range).or_raise_for::<S::Alloc>();
    }

    /// The fallible form of [`extend_from_within`](Self::extend_from_within).
    ///
    /// It uses the elements' plain `Clone`, which panics if their own memory is refused.
    ///
    /// See the [example](Self#controlling-memory).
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
                let source =
                    slice::from_raw_parts(spare.sub(len - range.start).cast(), range.len());
                write::clones(slice::from_raw_parts_mut(spare, range.len()), source, written);
            });
        }
        Ok(())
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
        self.try_resize(new_len, value).or_raise_for::<S::Alloc>();
    }

    /// The fallible form of [`resize`](Self::resize).
    ///
    /// It uses the elements' plain `Clone`, which panics if their own memory is refused.
    ///
    /// See the [example](Self#controlling-memory).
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
        self.try_resize_with(new_len, make).or_raise_for::<S::Alloc>();
    }

    /// The fallible form of [`resize_with`](Self::resize_with).
    ///
    /// See the [example](Self#controlling-memory).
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
                    spare.add(index).write(MaybeUninit::new(make()));
                    *written = index + 1;
                }
            });
        }
    }
}
