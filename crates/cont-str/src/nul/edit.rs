//! Editing, searching and decoding a NUL-terminated string.

use core::iter;
use core::ops::RangeBounds;

use cont_core::raw::{Allocator, OrRaise, Room, all_or_nothing, check_index, check_position};
use cont_core::{Error, Growth, Rejected};

use crate::{NulStr, Str, Unit};

impl<U: Unit, A: Allocator, G: Growth> NulStr<U, A, G> {
    /// Adds `unit` at the end. Amortised O(1).
    ///
    /// # Panics
    /// At the cap, or if the allocator refuses.
    #[inline]
    #[track_caller]
    pub fn push(&mut self, unit: U) {
        self.try_push(unit).or_raise_for::<A>();
    }

    /// [`push`](Self::push), returning its error.
    ///
    /// See the [example](Self#controlling-memory).
    ///
    /// # Errors
    /// Hands `unit` back if the string cannot grow.
    #[inline]
    pub fn try_push(&mut self, unit: U) -> Result<(), Rejected<U>> {
        self.try_extend_from_slice(&[unit]).map_err(|error| Rejected { value: unit, error })
    }

    /// Adds `units` at the end. Amortised O(added).
    ///
    /// # Panics
    /// Past the cap, or if the allocator refuses.
    #[inline]
    #[track_caller]
    pub fn extend_from_slice(&mut self, units: &[U]) {
        self.try_extend_from_slice(units).or_raise_for::<A>();
    }

    /// [`extend_from_slice`](Self::extend_from_slice), returning its error.
    ///
    /// See the [example](Self#controlling-memory).
    ///
    /// # Errors
    /// If the string cannot grow.
    #[inline]
    pub fn try_extend_from_slice(&mut self, units: &[U]) -> Result<(), Error> {
        self.try_replace_range(self.len().., units)
    }

    /// Adds a copy of the units in `range` at the end. Amortised O(added).
    ///
    /// # Panics
    /// If the range is invalid, or if there is no room.
    #[track_caller]
    pub fn extend_from_within<R: RangeBounds<usize>>(&mut self, range: R) {
        self.try_extend_from_within(range).or_raise_for::<A>();
    }

    /// Adds `text` at the end, as UTF-8 or UTF-16. Amortised O(added).
    ///
    /// # Panics
    /// Past the cap, or if the allocator refuses.
    #[track_caller]
    pub fn push_str(&mut self, text: &str) {
        self.try_push_str(text).or_raise_for::<A>();
    }

    /// [`push_str`](Self::push_str), returning its error.
    ///
    /// See the [example](Self#controlling-memory).
    ///
    /// # Errors
    /// If the string cannot grow. None of `text` is then added.
    pub fn try_push_str(&mut self, text: &str) -> Result<(), Error> {
        self.try_reserve(U::encoded_len(text))?;
        U::encode(text, |units| self.extend_from_slice(units));
        Ok(())
    }

    /// Adds every unit at the end. The iterator's size hint is only a hint. O(added).
    ///
    /// See the [example](Self#controlling-memory).
    ///
    /// # Errors
    /// If the string cannot grow. Nothing is then added.
    pub fn try_extend<I: IntoIterator<Item = U>>(&mut self, units: I) -> Result<(), Error> {
        self.all_or_nothing(|string| string.try_extend_partly(units.into_iter()))
    }

    /// Adds units until one is refused.
    pub(super) fn try_extend_partly(
        &mut self,
        units: impl Iterator<Item = U>,
    ) -> Result<(), Error> {
        self.try_put_each(units, Self::push)
    }

    /// Runs `append`, and takes back what it added if it fails.
    pub(super) fn all_or_nothing<E>(
        &mut self,
        append: impl FnOnce(&mut Self) -> Result<(), E>,
    ) -> Result<(), E> {
        all_or_nothing(self, |this| this, Self::cut, append)
    }

    /// Puts `unit` at `index`. O(n).
    ///
    /// # Panics
    /// If `index` is beyond the length, or if there is no room.
    #[track_caller]
    pub fn insert(&mut self, index: usize, unit: U) {
        self.try_insert(index, unit).or_raise_for::<A>();
    }

    /// [`insert`](Self::insert), returning its error.
    ///
    /// See the [example](Self#controlling-memory).
    ///
    /// # Errors
    /// Hands `unit` back if `index` is beyond the length, or the string cannot grow.
    pub fn try_insert(&mut self, index: usize, unit: U) -> Result<(), Rejected<U>> {
        self.try_insert_slice(index, &[unit]).map_err(|error| Rejected { value: unit, error })
    }

    /// Puts `units` at `index`. O(n).
    ///
    /// ```
    /// use cont_str::ByteStr;
    ///
    /// let mut path = ByteStr::from("etc");
    /// path.insert_slice(0, b"/usr/");
    /// assert_eq!(path.as_bytes_with_nul(), b"/usr/etc\0");
    /// ```
    ///
    /// # Panics
    /// If `index` is beyond the length, or if there is no room.
    #[track_caller]
    pub fn insert_slice(&mut self, index: usize, units: &[U]) {
        self.try_insert_slice(index, units).or_raise_for::<A>();
    }

    /// [`insert_slice`](Self::insert_slice), returning its error.
    ///
    /// See the [example](Self#controlling-memory).
    ///
    /// # Errors
    /// If `index` is beyond the length, or the string cannot grow.
    pub fn try_insert_slice(&mut self, index: usize, units: &[U]) -> Result<(), Error> {
        check_position(index, self.len())?;
        self.try_replace_range(index..index, units)
    }

    /// Puts `units` in the place of `range`. O(n).
    ///
    /// # Panics
    /// If the range is invalid, or if there is no room.
    #[track_caller]
    pub fn replace_range<R: RangeBounds<usize>>(&mut self, range: R, units: &[U]) {
        self.try_replace_range(range, units).or_raise_for::<A>();
    }

    /// Truncates to `new_len`, or fills up to it with `unit`. O(difference).
    ///
    /// # Panics
    /// Past the cap, or if the allocator refuses.
    #[track_caller]
    pub fn resize(&mut self, new_len: usize, unit: U) {
        self.try_resize(new_len, unit).or_raise_for::<A>();
    }

    /// [`resize`](Self::resize), returning its error.
    ///
    /// See the [example](Self#controlling-memory).
    ///
    /// # Errors
    /// Hands `unit` back if the string cannot grow.
    pub fn try_resize(&mut self, new_len: usize, unit: U) -> Result<(), Rejected<U>> {
        self.truncate(new_len);
        let missing = new_len - self.len();
        self.try_reserve(missing).map_err(|error| Rejected { value: unit, error })?;
        self.extend(iter::repeat_n(unit, missing));
        Ok(())
    }

    /// Removes the last unit. O(1).
    pub fn pop(&mut self) -> Option<U> {
        let unit = *self.last()?;
        self.truncate(self.len() - 1);
        Some(unit)
    }

    /// Removes the unit at `index`. O(n).
    ///
    /// # Panics
    /// If `index` is out of bounds.
    #[track_caller]
    pub fn remove(&mut self, index: usize) -> U {
        self.try_remove(index).or_raise()
    }

    /// [`remove`](Self::remove), returning its error.
    ///
    /// See the [example](Self#controlling-memory).
    ///
    /// # Errors
    /// [`Error::IndexOutOfBounds`].
    pub fn try_remove(&mut self, index: usize) -> Result<U, Error> {
        check_index(index, self.len())?;
        let unit = self[index];
        self.try_replace_range(index..=index, &[]).map(|()| unit)
    }

    /// Removes the units in `range`. O(n).
    ///
    /// ```
    /// use cont_str::ByteStr;
    ///
    /// let mut url = ByteStr::from("file:/a");
    /// url.remove_range(..5);
    /// assert_eq!(url.as_bytes(), b"/a");
    /// ```
    ///
    /// # Panics
    /// If the range is invalid.
    #[track_caller]
    pub fn remove_range<R: RangeBounds<usize>>(&mut self, range: R) {
        self.replace_range(range, &[]);
    }

    /// Keeps at most the first `len` units. O(1).
    #[inline]
    pub fn truncate(&mut self, len: usize) {
        if len < self.len() {
            self.cut(len);
            self.shrink_by_policy();
        }
    }

    /// Removes every unit. O(1).
    #[inline]
    pub fn clear(&mut self) {
        self.cut(0);
        self.shrink_by_policy();
    }

    /// Keeps the units that `keep` accepts, asking once for each, in order. If it panics, those it has
    /// not refused remain. O(n).
    pub fn retain<F: FnMut(&U) -> bool>(&mut self, mut keep: F) {
        let mut state = scopeguard::guard((self, 0..0), |(string, gap)| string.remove_range(gap));
        let (string, gap) = &mut *state;
        let units = string.as_mut_slice();
        while let Some(&unit) = units.get(gap.end) {
            if keep(&unit) {
                units[gap.start] = unit;
                gap.start += 1;
            }
            gap.end += 1;
        }
    }

    /// Where `needle` first occurs. O(n + m) for bytes, and at worst O(n · m) for 16-bit units.
    ///
    /// ```
    /// use cont_str::ByteStr;
    ///
    /// assert_eq!(ByteStr::from("head\r\nbody").find(b"\r\n"), Some(4));
    /// ```
    #[must_use]
    pub fn find(&self, needle: &[U]) -> Option<usize> {
        U::find(self, needle)
    }

    /// A copy as UTF-8. O(n).
    ///
    /// # Errors
    /// [`Error::InvalidUtf8`] or [`Error::InvalidUtf16`] with the position, or the allocator.
    pub fn to_str(&self) -> Result<Str, Error> {
        U::decode(self)
    }

    /// A copy as UTF-8, with U+FFFD for whatever is invalid. O(n).
    ///
    /// ```
    /// use cont_str::{Error, WideStr};
    ///
    /// let mut name = WideStr::from("a");
    /// name.push(0xD800);
    /// assert_eq!(name.to_str(), Err(Error::InvalidUtf16 { index: 1 }));
    /// assert_eq!(name.to_str_lossy(), "a\u{FFFD}");
    /// ```
    #[must_use]
    pub fn to_str_lossy(&self) -> Str {
        U::decode_lossy(self)
    }
}

impl<U: Unit, A: Allocator + Clone, G: Growth + Clone> NulStr<U, A, G> {
    /// Moves the units from `at` on to a new string with the same allocator and policy. O(moved).
    ///
    /// # Panics
    /// If `at` is beyond the length.
    #[track_caller]
    #[must_use = "`truncate` drops the tail without allocating"]
    pub fn split_off(&mut self, at: usize) -> Self {
        self.try_split_off(at).or_raise_for::<A>()
    }

    /// [`split_off`](Self::split_off), returning its error.
    ///
    /// See the [example](Self#controlling-memory).
    ///
    /// # Errors
    /// If `at` is beyond the length, or the allocator refuses.
    pub fn try_split_off(&mut self, at: usize) -> Result<Self, Error> {
        check_position(at, self.len())?;
        self.try_sibling(&self[at..]).inspect(|_| self.truncate(at))
    }
}
