//! Iterators over records. `chunks_exact` would refuse empty ones.

use core::iter::FusedIterator;

use cont_core::Growth;
use cont_core::raw::Allocator;

use super::RecordVector;

/// The iterator of [`RecordVector::iter`].
///
/// ```
/// use cont_vec::RecordVector;
///
/// let mut rows = RecordVector::new(2);
/// rows.extend_from_bytes(b"aabb");
/// assert!(rows.iter().eq([b"aa", b"bb"]));
/// ```
#[derive(Clone, Debug)]
#[must_use = "iterators do nothing until they are advanced"]
pub struct Records<'a> {
    /// `len * record_size` bytes.
    rest: &'a [u8],
    len: usize,
    record_size: usize,
}

/// The iterator of [`RecordVector::iter_mut`].
///
/// ```
/// use cont_vec::RecordVector;
///
/// let mut words = RecordVector::new(2);
/// words.extend_from_bytes(b"abcd");
/// words.iter_mut().for_each(<[u8]>::reverse);
/// assert_eq!(words.as_bytes(), b"badc");
/// ```
#[derive(Debug)]
#[must_use = "iterators do nothing until they are advanced"]
pub struct RecordsMut<'a> {
    /// `len * record_size` bytes.
    rest: &'a mut [u8],
    len: usize,
    record_size: usize,
}

impl<A: Allocator, G: Growth> RecordVector<A, G> {
    /// Visits the records in order. `nth` and `last` are O(1).
    #[inline]
    pub fn iter(&self) -> Records<'_> {
        Records { rest: &self.bytes, len: self.len, record_size: self.record_size }
    }

    /// Visits the records in order, to change them. `nth` and `last` are O(1).
    #[inline]
    pub fn iter_mut(&mut self) -> RecordsMut<'_> {
        RecordsMut { rest: &mut self.bytes, len: self.len, record_size: self.record_size }
    }
}

macro_rules! record_iterator {
    ($name:ident, $item:ty, $split_off:ident, $owner:ty, $make:ident) => {
        impl<'a> Iterator for $name<'a> {
            type Item = $item;

            cont_core::iterator_shortcuts!(exact);

            #[inline]
            fn nth(&mut self, n: usize) -> Option<$item> {
                let skipped = n.min(self.len);
                self.len -= skipped;
                let _ = self.rest.$split_off(..skipped * self.record_size);
                self.next()
            }

            #[inline]
            fn next(&mut self) -> Option<$item> {
                cont_core::raw::step(1);
                self.len = self.len.checked_sub(1)?;
                self.rest.$split_off(..self.record_size)
            }

            #[inline]
            fn size_hint(&self) -> (usize, Option<usize>) {
                (self.len, Some(self.len))
            }
        }

        impl<'a> DoubleEndedIterator for $name<'a> {
            #[inline]
            fn next_back(&mut self) -> Option<$item> {
                self.len = self.len.checked_sub(1)?;
                cont_core::raw::step(1);
                self.rest.$split_off(self.len * self.record_size..)
            }

            #[inline]
            fn nth_back(&mut self, n: usize) -> Option<$item> {
                self.len = self.len.saturating_sub(n);
                let _ = self.rest.$split_off(self.len * self.record_size..);
                self.next_back()
            }
        }

        impl ExactSizeIterator for $name<'_> {}

        impl FusedIterator for $name<'_> {}

        impl<'a, A: Allocator, G: Growth> IntoIterator for $owner {
            type Item = $item;
            type IntoIter = $name<'a>;

            #[inline]
            fn into_iter(self) -> $name<'a> {
                self.$make()
            }
        }
    };
}

record_iterator!(Records, &'a [u8], split_off, &'a RecordVector<A, G>, iter);
record_iterator!(RecordsMut, &'a mut [u8], split_off_mut, &'a mut RecordVector<A, G>, iter_mut);
