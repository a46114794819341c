//! Adding, removing and replacing text.

use core::ops::{Range, RangeBounds};
use core::slice;

use cont_core::raw::{OrRaise, all_or_nothing, check_index, check_position, resolve_range};
use cont_core::{Error, Rejected};

use super::StrBase;
use crate::{CloneStorage, Storage};

impl<S: Storage> StrBase<S> {
    /// Adds `ch` at the end. Amortised O(1).
    ///
    /// # Panics
    /// Past the cap, or if the allocator refuses.
    #[inline]
    #[track_caller]
    pub fn push(&mut self, ch: char) {
        self.try_push(ch).or_raise_for::<S::Alloc>();
    }

    /// [`push`](Self::push), returning its error.
    ///
    /// See the [example](Self#controlling-memory).
    ///
    /// # Errors
    /// Hands `ch` back if the string cannot grow.
    #[inline]
    pub fn try_push(&mut self, ch: char) -> Result<(), Rejected<char>> {
        let outcome = if ch.is_ascii() {
            // SAFETY: an ASCII byte is UTF-8.
            unsafe { self.storage.try_append(&[ch as u8]) }
        } else {
            self.try_push_wide(ch)
        };
        outcome.map_err(|error| Rejected { value: ch, error })
    }

    /// Out of line, so that the ASCII case is small enough to inline.
    #[inline(never)]
    fn try_push_wide(&mut self, ch: char) -> Result<(), Error> {
        self.try_push_str(ch.encode_utf8(&mut [0; 4]))
    }

    /// Adds `text` at the end. Amortised O(added).
    ///
    /// # Panics
    /// Past the cap, or if the allocator refuses.
    #[inline]
    #[track_caller]
    pub fn push_str(&mut self, text: &str) {
        self.try_push_str(text).or_raise_for::<S::Alloc>();
    }

    /// [`push_str`](Self::push_str), returning its error.
    ///
    /// See the [example](Self#controlling-memory).
    ///
    /// # Errors
    /// If the string cannot grow. None of `text` is then added.
    #[inline]
    pub fn try_push_str(&mut self, text: &str) -> Result<(), Error> {
        // SAFETY: `text` is UTF-8.
        unsafe { self.storage.try_append(text.as_bytes()) }
    }

    /// Adds a copy of the bytes in `range` at the end. Amortised O(added).
    ///
    /// # Panics
    /// If the range is invalid or splits a character, or if there is no room.
    #[track_caller]
    pub fn extend_from_within<R: RangeBounds<usize>>(&mut self, range: R) {
        self.try_extend_from_within(range).or_raise_for::<S::Alloc>();
    }

    /// [`extend_from_within`](Self::extend_from_within), returning its error.
    ///
    /// See the [example](Self#controlling-memory).
    ///
    /// # Errors
    /// If the range is invalid or splits a character, or the string cannot grow.
    pub fn try_extend_from_within<R: RangeBounds<usize>>(&mut self, range: R) -> Result<(), Error> {
        let range = self.whole_characters(range)?;
        // SAFETY: the range is within the length, and covers whole characters.
        unsafe { self.storage.try_append_within(range) }
    }

    /// Puts `ch` at byte `index`. O(n).
    ///
    /// # Panics
    /// If `index` is beyond the length or inside a character, or if there is no room.
    #[track_caller]
    pub fn insert(&mut self, index: usize, ch: char) {
        self.try_insert(index, ch).or_raise_for::<S::Alloc>();
    }

    /// [`insert`](Self::insert), returning its error.
    ///
    /// See the [example](Self#controlling-memory).
    ///
    /// # Errors
    /// Hands `ch` back if `index` is beyond the length or inside a character, or the string cannot grow.
    pub fn try_insert(&mut self, index: usize, ch: char) -> Result<(), Rejected<char>> {
        self.try_insert_str(index, ch.encode_utf8(&mut [0; 4]))
            .map_err(|error| Rejected { value: ch, error })
    }

    /// Puts `text` at byte `index`. O(n).
    ///
    /// # Panics
    /// If `index` is beyond the length or inside a character, or if there is no room.
    #[track_caller]
    pub fn insert_str(&mut self, index: usize, text: &str) {
        self.try_insert_str(index, text).or_raise_for::<S::Alloc>();
    }

    /// [`insert_str`](Self::insert_str), returning its error.
    ///
    /// See the [example](Self#controlling-memory).
    ///
    /// # Errors
    /// If `index` is beyond the length or inside a character, or the string cannot grow.
    pub fn try_insert_str(&mut self, index: usize, text: &str) -> Result<(), Error> {
        check_position(index, self.len())?;
        self.try_replace_range(index..index, text)
    }

    /// Puts `text` in the place of the bytes in `range`. O(n).
    ///
    /// # Panics
    /// If the range is invalid or splits a character, or if there is no room.
    #[track_caller]
    pub fn replace_range<R: RangeBounds<usize>>(&mut self, range: R, text: &str) {
        self.try_replace_range(range, text).or_raise_for::<S::Alloc>();
    }

    /// [`replace_range`](Self::replace_range), returning its error.
    ///
    /// See the [example](Self#controlling-memory).
    ///
    /// # Errors
    /// If the range is invalid or splits a character, or the string cannot grow.
    pub fn try_replace_range<R: RangeBounds<usize>>(
        &mut self,
        range: R,
        text: &str,
    ) -> Result<(), Error> {
        let range = self.whole_characters(range)?;
        if let Some(borrowed) = self.storage.static_text()
            && !range.is_empty()
        {
            return self.try_replace_borrowed(borrowed, range, text);
        }
        // SAFETY: the range is within the length, and whole characters replace whole characters.
        unsafe { self.storage.try_splice(range, text.as_bytes()) }
    }

    /// Removes the last character. O(1).
    #[inline]
    pub fn pop(&mut self) -> Option<char> {
        let (index, ch) = self.char_indices().next_back()?;
        // SAFETY: a character starts at `index`.
        unsafe { self.storage.shorten(index) };
        self.storage.shrink_by_policy();
        Some(ch)
    }

    /// Removes the character that starts at byte `index`. O(n).
    ///
    /// # Panics
    /// If no character starts there.
    #[track_caller]
    pub fn remove(&mut self, index: usize) -> char {
        self.try_remove(index).or_raise_for::<S::Alloc>()
    }

    /// [`remove`](Self::remove), returning its error.
    ///
    /// See the [example](Self#controlling-memory).
    ///
    /// # Errors
    /// If no character starts at `index`, or static text cannot be copied.
    pub fn try_remove(&mut self, index: usize) -> Result<char, Error> {
        check_index(index, self.len())?;
        let rest = self.get(index..);
        let ch =
            rest.and_then(|rest| rest.chars().next()).ok_or(Error::NotCharBoundary { index })?;
        self.try_replace_range(index..index + ch.len_utf8(), "").map(|()| ch)
    }

    /// Keeps at most the first `len` bytes. O(1).
    ///
    /// # Panics
    /// If `len` is inside a character.
    #[inline]
    #[track_caller]
    pub fn truncate(&mut self, len: usize) {
        self.try_truncate(len).or_raise();
    }

    /// [`truncate`](Self::truncate), returning its error.
    ///
    /// See the [example](Self#controlling-memory).
    ///
    /// # Errors
    /// [`Error::NotCharBoundary`].
    #[inline]
    pub fn try_truncate(&mut self, len: usize) -> Result<(), Error> {
        if len < self.len() {
            self.try_cut(len)?;
            self.storage.shrink_by_policy();
        }
        Ok(())
    }

    /// Removes all the text. O(1).
    #[inline]
    pub fn clear(&mut self) {
        // SAFETY: no text at all is UTF-8.
        unsafe { self.storage.shorten(0) };
        self.storage.shrink_by_policy();
    }

    /// Keeps the characters that `keep` accepts, asking once for each, in order. If it panics, those
    /// it has not refused remain. O(n).
    pub fn retain<F: FnMut(char) -> bool>(&mut self, mut keep: F) {
        if let Some(borrowed) = self.storage.static_text() {
            return self.try_retain_borrowed(borrowed, keep).or_raise_for::<S::Alloc>();
        }
        self.reserve(0);
        let len = self.len();
        let mut state = scopeguard::guard((&mut self.storage, 0..0), |(storage, gap)| {
            // SAFETY: whenever `keep` runs, whole characters lie on both sides of `gap`.
            unsafe {
                let base = storage.base_mut();
                base.add(gap.start).copy_from(base.add(gap.end), len - gap.end);
                storage.shorten(len - gap.len());
            }
        });
        let (storage, gap) = &mut *state;
        let base = storage.base_mut();
        // SAFETY: making room left the text writable. The bytes from `gap.end` to `len` are untouched
        // UTF-8, and each character moves whole, after the borrow that decoded it has ended.
        unsafe {
            let rest = |start: usize| slice::from_raw_parts(base.add(start), len - start);
            while let Some(ch) = str::from_utf8_unchecked(rest(gap.end)).chars().next() {
                let width = ch.len_utf8();
                if keep(ch) {
                    ch.encode_utf8(slice::from_raw_parts_mut(base.add(gap.start), width));
                    gap.start += width;
                }
                gap.end += width;
            }
        }
        drop(state);
        self.storage.shrink_by_policy();
    }

    /// Runs `append`, and takes back what it added if it fails.
    #[inline]
    pub(crate) fn all_or_nothing<E>(
        &mut self,
        append: impl FnOnce(&mut Self) -> Result<(), E>,
    ) -> Result<(), E> {
        let borrowed = self.storage.static_text();
        let cut = |this: &mut Self, len| match borrowed {
            Some(text) => this.storage.borrow_static(text),
            None => this.try_cut(len).or_raise(),
        };
        all_or_nothing(self, Self::storage_mut, cut, append)
    }

    /// Keeps the first `len` bytes, without asking the policy.
    #[inline]
    fn try_cut(&mut self, len: usize) -> Result<(), Error> {
        self.check_boundary(len)?;
        // SAFETY: a boundary is at most the length, and whole characters lie before it.
        unsafe { self.storage.shorten(len) };
        Ok(())
    }

    #[inline]
    fn check_boundary(&self, index: usize) -> Result<(), Error> {
        if self.is_char_boundary(index) { Ok(()) } else { Err(Error::NotCharBoundary { index }) }
    }

    /// Reads `range` once, and accepts it if it is within the length and splits no character.
    #[inline]
    pub(super) fn whole_characters(
        &self,
        range: impl RangeBounds<usize>,
    ) -> Result<Range<usize>, Error> {
        let range = resolve_range(range, self.len())?;
        self.check_boundary(range.start)?;
        self.check_boundary(range.end)?;
        Ok(range)
    }
}

impl<S: CloneStorage> StrBase<S> {
    /// Moves the bytes from `at` on to a new string with the same allocator and policy. O(moved).
    ///
    /// # Panics
    /// If `at` is beyond the length or inside a character.
    #[track_caller]
    #[must_use = "`truncate` drops the tail without copying it"]
    pub fn split_off(&mut self, at: usize) -> Self {
        self.try_split_off(at).or_raise_for::<S::Alloc>()
    }

    /// [`split_off`](Self::split_off), returning its error.
    ///
    /// See the [example](Self#controlling-memory).
    ///
    /// # Errors
    /// If `at` is beyond the length or inside a character, or the allocator refuses.
    pub fn try_split_off(&mut self, at: usize) -> Result<Self, Error> {
        check_position(at, self.len())?;
        self.check_boundary(at)?;
        let tail = self.try_sibling(&self[at..])?;
        self.try_truncate(at).map(|()| tail)
    }
}
