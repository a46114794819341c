//! A vector whose element size is chosen at run time.

mod capacity;
mod edit;
mod iter;

use core::fmt;
use core::hash::{Hash, Hasher};
use core::ops::{Index, IndexMut, Range, RangeBounds};

use cont_core::raw::{Allocator, Global, OrRaise, check_index, check_position, resolve_range};
use cont_core::{DeepClone, Doubling, Error, Exact, Growth, HeapSize, impl_container};
pub use iter::{Records, RecordsMut};

use crate::Vector;

/// A vector of byte records that all have one size, chosen at run time.
///
/// Lengths, indices, capacities and the policy all count records. The records lie end to end, with
/// no padding and no alignment.
///
/// ```
/// use cont_vec::{Error, RecordVector};
///
/// let mut pixels = RecordVector::new(3);
/// pixels.try_push(&[255, 128, 0])?;
/// assert_eq!(pixels.get(0), Some([255, 128, 0].as_slice()));
/// assert_eq!(pixels.try_push(&[7]), Err(Error::RecordSizeMismatch { expected: 3, found: 1 }));
/// # Ok::<(), Error>(())
/// ```
///
/// # Controlling memory
/// ```
/// use cont_core::Budget;
/// use cont_vec::{Capped, Error, RecordVector};
///
/// let budget = Budget::new(1024);
/// let mut keys = RecordVector::with_growth_in(2, Capped::<1>, &budget);
/// assert_eq!(keys.try_push(b"abc"), Err(Error::RecordSizeMismatch { expected: 2, found: 3 }));
/// keys.try_push(b"ab")?;
/// assert!(keys.try_push(b"cd").is_err()); // at the cap
/// assert_eq!(keys.heap_bytes(), budget.used());
/// # Ok::<(), cont_vec::Error>(())
/// ```
pub struct RecordVector<A: Allocator = Global, G: Growth = Doubling> {
    /// `len * record_size` bytes, with a capacity of whole records.
    pub(crate) bytes: Vector<u8, A, Exact>,
    /// Not derived from `bytes`: that would take a division, and records may be empty.
    pub(crate) len: usize,
    record_size: usize,
    growth: G,
}

cont_core::constructors!([] RecordVector [], record_size);

impl<A: Allocator> RecordVector<A> {
    /// The `records`, each of `record_size` bytes, on `alloc`.
    ///
    /// See the [example](Self#controlling-memory).
    ///
    /// # Errors
    /// [`Error::RecordSizeMismatch`], an overflow or the allocator.
    pub fn try_from_iter_in<I: IntoIterator<Item: AsRef<[u8]>>>(
        record_size: usize,
        records: I,
        alloc: A,
    ) -> Result<Self, Error> {
        let mut vector = Self::new_in(record_size, alloc);
        records.into_iter().try_for_each(|record| vector.try_push(record.as_ref())).map(|()| vector)
    }
}

impl<A: Allocator, G: Growth> RecordVector<A, G> {
    /// An empty one that will grow as `growth` says, with memory from `alloc`.
    ///
    /// See the [example](Self#controlling-memory).
    #[inline]
    pub const fn with_growth_in(record_size: usize, growth: G, alloc: A) -> Self {
        Self { bytes: Vector::with_growth_in(Exact, alloc), len: 0, record_size, growth }
    }

    /// `bytes` meets the invariant of its field.
    #[cfg(any(feature = "serde", feature = "borsh"))]
    pub(crate) const fn from_parts(
        bytes: Vector<u8, A, Exact>,
        len: usize,
        record_size: usize,
        growth: G,
    ) -> Self {
        Self { bytes, len, record_size, growth }
    }

    /// The bytes in each record.
    #[inline]
    #[must_use]
    pub const fn record_size(&self) -> usize {
        self.record_size
    }

    /// The number of records.
    #[inline]
    #[must_use]
    pub const fn len(&self) -> usize {
        self.len
    }

    /// Whether there are no records.
    #[inline]
    #[must_use]
    pub const fn is_empty(&self) -> bool {
        self.len == 0
    }

    /// All records, end to end.
    #[inline]
    #[must_use]
    pub fn as_bytes(&self) -> &[u8] {
        &self.bytes
    }

    /// All records, end to end, to change.
    ///
    /// ```
    /// use cont_vec::RecordVector;
    ///
    /// let mut pixels = RecordVector::new(3);
    /// pixels.resize(2);
    /// pixels.as_bytes_mut().copy_from_slice(b"rgbRGB"); // as one read from a file would
    /// assert_eq!(&pixels.as_bytes()[pixels.record_size()..], b"RGB");
    /// ```
    #[inline]
    #[must_use]
    pub fn as_bytes_mut(&mut self) -> &mut [u8] {
        &mut self.bytes
    }

    /// The bytes of `records`, which have been checked.
    #[inline]
    fn span(&self, records: Range<usize>) -> Range<usize> {
        records.start * self.record_size..records.end * self.record_size
    }

    /// The record at `index`. O(1).
    #[inline]
    #[must_use]
    pub fn get(&self, index: usize) -> Option<&[u8]> {
        self.try_get(index).ok()
    }

    /// The record at `index`, to change. O(1).
    #[inline]
    #[must_use]
    pub fn get_mut(&mut self, index: usize) -> Option<&mut [u8]> {
        self.try_get_mut(index).ok()
    }

    /// As [`get`](Self::get), with an error.
    ///
    /// See the [example](Self#controlling-memory).
    ///
    /// # Errors
    /// [`Error::IndexOutOfBounds`].
    #[inline]
    pub fn try_get(&self, index: usize) -> Result<&[u8], Error> {
        check_index(index, self.len)?;
        Ok(&self.bytes[self.span(index..index + 1)])
    }

    /// As [`get_mut`](Self::get_mut), with an error.
    ///
    /// See the [example](Self#controlling-memory).
    ///
    /// # Errors
    /// [`Error::IndexOutOfBounds`].
    #[inline]
    pub fn try_get_mut(&mut self, index: usize) -> Result<&mut [u8], Error> {
        check_index(index, self.len)?;
        self.try_slice_mut(index..=index)
    }

    /// The first record.
    #[inline]
    #[must_use]
    pub fn first(&self) -> Option<&[u8]> {
        self.get(0)
    }

    /// The last record.
    #[inline]
    #[must_use]
    pub fn last(&self) -> Option<&[u8]> {
        self.get(self.len.checked_sub(1)?)
    }

    /// The records in `range`, end to end. O(1).
    ///
    /// See the [example](Self#controlling-memory).
    ///
    /// # Errors
    /// [`Error::InvalidRange`].
    #[inline]
    pub fn try_slice(&self, range: impl RangeBounds<usize>) -> Result<&[u8], Error> {
        Ok(&self.bytes[self.span(resolve_range(range, self.len)?)])
    }

    /// The records in `range`, end to end, to change or to `fill` with zeros. O(1).
    ///
    /// See the [example](Self#controlling-memory).
    ///
    /// # Errors
    /// [`Error::InvalidRange`].
    #[inline]
    pub fn try_slice_mut(&mut self, range: impl RangeBounds<usize>) -> Result<&mut [u8], Error> {
        let span = self.span(resolve_range(range, self.len)?);
        Ok(&mut self.bytes[span])
    }
}

impl<A: Allocator + Clone, G: Growth + Clone> RecordVector<A, G> {
    /// The fallible form of `clone`.
    ///
    /// See the [example](Self#controlling-memory).
    ///
    /// # Errors
    /// [`Error::AllocFailed`].
    pub fn try_clone(&self) -> Result<Self, Error> {
        self.try_clone_range(..)
    }

    /// As `clone`, of the records in `range` only. O(`range.len()`).
    ///
    /// ```
    /// use cont_vec::RecordVector;
    ///
    /// let mut rows = RecordVector::new(2);
    /// rows.extend_from_bytes(b"aabbcc");
    /// assert_eq!(rows.clone_range(1..).as_bytes(), b"bbcc");
    /// ```
    ///
    /// # Panics
    /// Where [`try_clone_range`](Self::try_clone_range) fails.
    #[track_caller]
    #[must_use]
    pub fn clone_range(&self, range: impl RangeBounds<usize>) -> Self {
        self.try_clone_range(range).or_raise_for::<A>()
    }

    /// The fallible form of [`clone_range`](Self::clone_range).
    ///
    /// See the [example](Self#controlling-memory).
    ///
    /// # Errors
    /// [`Error::InvalidRange`] or [`Error::AllocFailed`].
    pub fn try_clone_range(&self, range: impl RangeBounds<usize>) -> Result<Self, Error> {
        let range = resolve_range(range, self.len)?;
        let (len, growth) = (range.len(), self.growth.clone());
        Ok(Self { bytes: self.bytes.try_clone_range(self.span(range))?, len, growth, ..*self })
    }

    /// Moves the records from `at` onwards to a new vector. O(n − `at`).
    ///
    /// # Panics
    /// Where [`try_split_off`](Self::try_split_off) fails.
    #[track_caller]
    #[must_use]
    pub fn split_off(&mut self, at: usize) -> Self {
        self.try_split_off(at).or_raise_for::<A>()
    }

    /// The fallible form of [`split_off`](Self::split_off).
    ///
    /// See the [example](Self#controlling-memory).
    ///
    /// # Errors
    /// [`Error::IndexOutOfBounds`] or [`Error::AllocFailed`].
    pub fn try_split_off(&mut self, at: usize) -> Result<Self, Error> {
        check_position(at, self.len)?;
        let tail = self.try_clone_range(at..)?;
        self.truncate(at);
        Ok(tail)
    }
}

impl_container!([A: Allocator, G: Growth] RecordVector<A, G>);

impl<A: Allocator, G: Growth> Index<usize> for RecordVector<A, G> {
    type Output = [u8];

    #[inline]
    fn index(&self, index: usize) -> &[u8] {
        self.try_get(index).or_raise()
    }
}

impl<A: Allocator, G: Growth> IndexMut<usize> for RecordVector<A, G> {
    #[inline]
    fn index_mut(&mut self, index: usize) -> &mut [u8] {
        self.try_get_mut(index).or_raise()
    }
}

impl<A: Allocator + Clone, G: Growth + Clone> Clone for RecordVector<A, G> {
    fn clone(&self) -> Self {
        self.try_clone().or_raise_for::<A>()
    }
}

impl<A: Allocator, G: Growth> fmt::Debug for RecordVector<A, G> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_list().entries(self).finish()
    }
}

/// Vectors of different record sizes differ, also when they are empty.
impl<A: Allocator, G: Growth> PartialEq for RecordVector<A, G> {
    fn eq(&self, other: &Self) -> bool {
        self.record_size == other.record_size && self.len == other.len && self.bytes == other.bytes
    }
}

impl<A: Allocator, G: Growth> Eq for RecordVector<A, G> {}

impl<A: Allocator, G: Growth> Hash for RecordVector<A, G> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        (self.record_size, self.len, &self.bytes).hash(state);
    }
}

impl<A: Allocator + Clone, G: Growth + Clone> DeepClone for RecordVector<A, G> {
    fn try_deep_clone(&self) -> Result<Self, Error> {
        self.try_clone()
    }
}

impl<A: Allocator, G: Growth> HeapSize for RecordVector<A, G> {
    fn deep_heap_bytes(&self) -> usize {
        self.heap_bytes()
    }
}
