//! Adding, removing and reordering records.

use core::ops::{Range, RangeBounds};

use cont_core::raw::{Allocator, OrRaise, Room, check_index, check_position, resolve_range};
use cont_core::{Error, Growth};

use super::RecordVector;
use crate::VecExt;

impl<A: Allocator, G: Growth> RecordVector<A, G> {
    /// Adds `record` at the back. Amortised O(1).
    ///
    /// # Panics
    /// Where [`try_push`](Self::try_push) fails.
    #[inline]
    #[track_caller]
    pub fn push(&mut self, record: &[u8]) {
        self.try_push(record).or_raise_for::<A>();
    }

    /// The fallible form of [`push`](Self::push).
    ///
    /// See the [example](Self#controlling-memory).
    ///
    /// # Errors
    /// [`Error::RecordSizeMismatch`], or if the vector [cannot grow](crate::VectorBase#growing).
    #[inline]
    pub fn try_push(&mut self, record: &[u8]) -> Result<(), Error> {
        self.check_size(record.len())?;
        self.try_reserve(1)?;
        self.bytes.extend_from_slice(record);
        self.len += 1;
        Ok(())
    }

    /// Puts `record` at `index`, moving the later records up. O(n − `index`).
    ///
    /// # Panics
    /// Where [`try_insert`](Self::try_insert) fails.
    #[track_caller]
    pub fn insert(&mut self, index: usize, record: &[u8]) {
        self.try_insert(index, record).or_raise_for::<A>();
    }

    /// The fallible form of [`insert`](Self::insert).
    ///
    /// See the [example](Self#controlling-memory).
    ///
    /// # Errors
    /// [`Error::IndexOutOfBounds`], [`Error::RecordSizeMismatch`], or if
    /// the vector [cannot grow](crate::VectorBase#growing).
    pub fn try_insert(&mut self, index: usize, record: &[u8]) -> Result<(), Error> {
        check_position(index, self.len)?;
        self.check_size(record.len())?;
        self.try_replace(index..index, record, 1)
    }

    /// Overwrites the record at `index`. O(1).
    ///
    /// ```
    /// use cont_vec::RecordVector;
    ///
    /// let mut rows = RecordVector::new(2);
    /// rows.extend_from_bytes(b"aabb");
    /// rows.set(0, b"zz");
    /// assert_eq!(rows.as_bytes(), b"zzbb");
    /// ```
    ///
    /// # Panics
    /// Where [`try_set`](Self::try_set) fails.
    #[inline]
    #[track_caller]
    pub fn set(&mut self, index: usize, record: &[u8]) {
        self.try_set(index, record).or_raise();
    }

    /// The fallible form of [`set`](Self::set).
    ///
    /// See the [example](Self#controlling-memory).
    ///
    /// # Errors
    /// [`Error::IndexOutOfBounds`] or [`Error::RecordSizeMismatch`].
    #[inline]
    pub fn try_set(&mut self, index: usize, record: &[u8]) -> Result<(), Error> {
        self.check_size(record.len())?;
        self.try_get_mut(index).map(|stored| stored.copy_from_slice(record))
    }

    /// Adds the records that lie end to end in `bytes`. O(m).
    ///
    /// ```
    /// use cont_vec::RecordVector;
    ///
    /// let mut rows = RecordVector::new(2);
    /// rows.extend_from_bytes(b"aabbcc");
    /// assert_eq!((rows.len(), rows.get(1)), (3, Some(&b"bb"[..])));
    /// ```
    ///
    /// # Panics
    /// Where [`try_extend_from_bytes`](Self::try_extend_from_bytes) fails.
    #[track_caller]
    pub fn extend_from_bytes(&mut self, bytes: &[u8]) {
        self.try_extend_from_bytes(bytes).or_raise_for::<A>();
    }

    /// The fallible form of [`extend_from_bytes`](Self::extend_from_bytes).
    ///
    /// See the [example](Self#controlling-memory).
    ///
    /// # Errors
    /// [`Error::RecordSizeMismatch`] unless the records are whole, or if
    /// the vector [cannot grow](crate::VectorBase#growing).
    pub fn try_extend_from_bytes(&mut self, bytes: &[u8]) -> Result<(), Error> {
        self.try_insert_bytes(self.len, bytes)
    }

    /// Puts the records in `bytes` at `index`, moving the later ones up. O(n − `index` + m).
    ///
    /// ```
    /// use cont_vec::RecordVector;
    ///
    /// let mut rows = RecordVector::new(2);
    /// rows.push(b"cc");
    /// rows.insert_bytes(0, b"aabb");
    /// assert_eq!(rows.as_bytes(), b"aabbcc");
    /// ```
    ///
    /// # Panics
    /// Where [`try_insert_bytes`](Self::try_insert_bytes) fails.
    #[track_caller]
    pub fn insert_bytes(&mut self, index: usize, bytes: &[u8]) {
        self.try_insert_bytes(index, bytes).or_raise_for::<A>();
    }

    /// The fallible form of [`insert_bytes`](Self::insert_bytes).
    ///
    /// See the [example](Self#controlling-memory).
    ///
    /// # Errors
    /// [`Error::IndexOutOfBounds`], or as [`try_extend_from_bytes`](Self::try_extend_from_bytes).
    pub fn try_insert_bytes(&mut self, index: usize, bytes: &[u8]) -> Result<(), Error> {
        check_position(index, self.len)?;
        self.try_replace(index..index, bytes, self.count_records(bytes)?)
    }

    /// Overwrites the records from `index` onwards with those in `bytes`, and appends those that
    /// reach past the end. O(m).
    ///
    /// ```
    /// use cont_vec::RecordVector;
    ///
    /// let mut rows = RecordVector::new(2);
    /// rows.extend_from_bytes(b"aabb");
    /// rows.write_at(1, b"XXYY");
    /// assert_eq!(rows.as_bytes(), b"aaXXYY");
    /// ```
    ///
    /// # Panics
    /// Where [`try_write_at`](Self::try_write_at) fails.
    #[track_caller]
    pub fn write_at(&mut self, index: usize, bytes: &[u8]) {
        self.try_write_at(index, bytes).or_raise_for::<A>();
    }

    /// The fallible form of [`write_at`](Self::write_at).
    ///
    /// See the [example](Self#controlling-memory).
    ///
    /// # Errors
    /// [`Error::IndexOutOfBounds`], or as [`try_extend_from_bytes`](Self::try_extend_from_bytes).
    pub fn try_write_at(&mut self, index: usize, bytes: &[u8]) -> Result<(), Error> {
        check_position(index, self.len)?;
        let count = self.count_records(bytes)?;
        self.try_replace(index..self.len.min(index + count), bytes, count)
    }

    /// Moves all records of `other` to the back. O(m).
    ///
    /// # Panics
    /// Where [`try_append`](Self::try_append) fails.
    #[track_caller]
    pub fn append(&mut self, other: &mut Self) {
        self.try_append(other).or_raise_for::<A>();
    }

    /// The fallible form of [`append`](Self::append).
    ///
    /// See the [example](Self#controlling-memory).
    ///
    /// # Errors
    /// [`Error::RecordSizeMismatch`], or if the vector [cannot grow](crate::VectorBase#growing).
    pub fn try_append(&mut self, other: &mut Self) -> Result<(), Error> {
        self.check_size(other.record_size)?;
        self.try_replace(self.len..self.len, &other.bytes, other.len)?;
        other.clear();
        Ok(())
    }

    /// Truncates to `new_len` records, or fills up to it with zeroed ones. O(the difference).
    ///
    /// # Panics
    /// Where [`try_resize`](Self::try_resize) fails.
    #[track_caller]
    pub fn resize(&mut self, new_len: usize) {
        self.try_resize(new_len).or_raise_for::<A>();
    }

    /// The fallible form of [`resize`](Self::resize).
    ///
    /// See the [example](Self#controlling-memory).
    ///
    /// # Errors
    /// If the vector [cannot grow](crate::VectorBase#growing).
    pub fn try_resize(&mut self, new_len: usize) -> Result<(), Error> {
        self.truncate(new_len);
        self.try_reserve(new_len - self.len)?;
        self.bytes.resize(new_len * self.record_size, 0);
        self.len = new_len;
        Ok(())
    }

    /// Removes the last record, and returns whether there was one. Read it first with
    /// [`last`](Self::last). O(1).
    #[inline]
    pub fn pop(&mut self) -> bool {
        self.len.checked_sub(1).map(|last| self.truncate(last)).is_some()
    }

    /// Removes the record at `index`, moving the later ones down. O(n − `index`).
    ///
    /// # Panics
    /// Where [`try_remove`](Self::try_remove) fails.
    #[track_caller]
    pub fn remove(&mut self, index: usize) {
        self.try_remove(index).or_raise();
    }

    /// The fallible form of [`remove`](Self::remove).
    ///
    /// See the [example](Self#controlling-memory).
    ///
    /// # Errors
    /// [`Error::IndexOutOfBounds`].
    pub fn try_remove(&mut self, index: usize) -> Result<(), Error> {
        check_index(index, self.len).map(|()| self.cut(index..index + 1))
    }

    /// Removes the record at `index`, and puts the last one in its place. O(1).
    ///
    /// # Panics
    /// Where [`try_swap_remove`](Self::try_swap_remove) fails.
    #[track_caller]
    pub fn swap_remove(&mut self, index: usize) {
        self.try_swap_remove(index).or_raise();
    }

    /// The fallible form of [`swap_remove`](Self::swap_remove).
    ///
    /// See the [example](Self#controlling-memory).
    ///
    /// # Errors
    /// [`Error::IndexOutOfBounds`].
    pub fn try_swap_remove(&mut self, index: usize) -> Result<(), Error> {
        check_index(index, self.len)?;
        self.copy_record(self.len - 1, index);
        self.pop();
        Ok(())
    }

    /// Removes the records in `range`, moving the later ones down. O(n − the range's start).
    ///
    /// ```
    /// use cont_vec::RecordVector;
    ///
    /// let mut rows = RecordVector::new(2);
    /// rows.extend_from_bytes(b"aabbcc");
    /// rows.remove_range(..2);
    /// assert_eq!(rows.as_bytes(), b"cc");
    /// ```
    ///
    /// # Panics
    /// Where [`try_remove_range`](Self::try_remove_range) fails.
    #[track_caller]
    pub fn remove_range(&mut self, range: impl RangeBounds<usize>) {
        self.try_remove_range(range).or_raise();
    }

    /// The fallible form of [`remove_range`](Self::remove_range).
    ///
    /// See the [example](Self#controlling-memory).
    ///
    /// # Errors
    /// [`Error::InvalidRange`].
    pub fn try_remove_range(&mut self, range: impl RangeBounds<usize>) -> Result<(), Error> {
        resolve_range(range, self.len).map(|range| self.cut(range))
    }

    /// Removes the records from `len` onwards, if there are any. O(1).
    #[inline]
    pub fn truncate(&mut self, len: usize) {
        if len < self.len {
            self.cut(len..self.len);
        }
    }

    /// Removes every record. The capacity stays, unless the policy shrinks it.
    #[inline]
    pub fn clear(&mut self) {
        self.cut(0..self.len);
    }

    /// Keeps only the records that `keep` accepts, asking once for each, in order. O(n).
    pub fn retain(&mut self, mut keep: impl FnMut(&[u8]) -> bool) {
        // If `keep` panics, the guard still cuts out the stale run.
        let mut state = scopeguard::guard((self, 0..0), |(records, stale)| records.cut(stale));
        let (records, stale) = &mut *state;
        while stale.end < records.len {
            if keep(&records[stale.end]) {
                records.copy_record(stale.end, stale.start);
                stale.start += 1;
            }
            stale.end += 1;
        }
    }

    /// Exchanges two records. O(1).
    ///
    /// # Panics
    /// Where [`try_swap`](Self::try_swap) fails.
    #[track_caller]
    pub fn swap(&mut self, first: usize, second: usize) {
        self.try_swap(first, second).or_raise();
    }

    /// The fallible form of [`swap`](Self::swap).
    ///
    /// See the [example](Self#controlling-memory).
    ///
    /// # Errors
    /// [`Error::IndexOutOfBounds`].
    pub fn try_swap(&mut self, first: usize, second: usize) -> Result<(), Error> {
        let (low, high) = (first.min(second), first.max(second));
        check_index(high, self.len)?;
        let spans = [self.span(low..low + 1), self.span(high..high + 1)];
        // They overlap only if they are one record.
        if let Ok([low, high]) = self.bytes.get_disjoint_mut(spans) {
            low.swap_with_slice(high);
        }
        Ok(())
    }

    /// Reverses the order of the records, and not of the bytes in each. O(n).
    pub fn reverse(&mut self) {
        let mut records = self.iter_mut();
        while let (Some(front), Some(back)) = (records.next(), records.next_back()) {
            front.swap_with_slice(back);
        }
    }

    #[inline]
    fn check_size(&self, found: usize) -> Result<(), Error> {
        let expected = self.record_size;
        if found == expected { Ok(()) } else { Err(Error::RecordSizeMismatch { expected, found }) }
    }

    fn count_records(&self, bytes: &[u8]) -> Result<usize, Error> {
        let count = bytes.len().checked_div(self.record_size).unwrap_or(0);
        if count * self.record_size == bytes.len() {
            Ok(count)
        } else {
            Err(Error::RecordSizeMismatch { expected: self.record_size, found: bytes.len() })
        }
    }

    /// Replaces `range` with the `count >= range.len()` records in `bytes`.
    fn try_replace(
        &mut self,
        range: Range<usize>,
        bytes: &[u8],
        count: usize,
    ) -> Result<(), Error> {
        let additional = count - range.len();
        self.try_reserve(additional)?;
        self.bytes.replace_slice(self.span(range), bytes);
        self.len += additional;
        Ok(())
    }

    #[inline]
    fn copy_record(&mut self, from: usize, to: usize) {
        let source = self.span(from..from + 1);
        self.bytes.copy_within(source, to * self.record_size);
    }

    #[inline]
    fn cut(&mut self, range: Range<usize>) {
        self.len -= range.len();
        self.bytes.drain(self.span(range));
        self.shrink_by_policy();
    }
}
