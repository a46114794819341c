//! Index and range checks.

use core::ops::{Bound, Range, RangeBounds};

use crate::Error;

/// Accepts the index of an element: `index < len`.
///
/// # Errors
/// [`Error::IndexOutOfBounds`].
#[inline]
pub const fn check_index(index: usize, len: usize) -> Result<(), Error> {
    if index < len { Ok(()) } else { Err(Error::IndexOutOfBounds { index, len }) }
}

/// Accepts a place to insert or split at: `index <= len`.
///
/// # Errors
/// [`Error::IndexOutOfBounds`].
#[inline]
pub const fn check_position(index: usize, len: usize) -> Result<(), Error> {
    if index <= len { Ok(()) } else { Err(Error::IndexOutOfBounds { index, len }) }
}

/// Reads each bound of `range` once, and returns `start..end` with `start <= end <= len`.
///
/// # Errors
/// [`Error::InvalidRange`].
#[inline]
pub fn resolve_range(range: impl RangeBounds<usize>, len: usize) -> Result<Range<usize>, Error> {
    let start = match range.start_bound() {
        Bound::Included(&first) => Some(first),
        Bound::Excluded(&before) => before.checked_add(1),
        Bound::Unbounded => Some(0),
    };
    let end = match range.end_bound() {
        Bound::Included(&last) => last.checked_add(1),
        Bound::Excluded(&after) => Some(after),
        Bound::Unbounded => Some(len),
    };
    match (start, end) {
        (Some(start), Some(end)) if start <= end && end <= len => Ok(start..end),
        _ => Err(Error::InvalidRange {
            start: start.unwrap_or(usize::MAX),
            end: end.unwrap_or(usize::MAX),
            len,
        }),
    }
}

/// For a call that lends several elements at once.
///
/// # Panics
/// If an index comes twice.
#[inline]
#[track_caller]
pub fn assert_disjoint(indices: &[Option<usize>]) {
    for (position, index) in indices.iter().enumerate() {
        if let Some(twice) = index {
            assert!(
                !indices[..position].contains(index),
                "duplicate keys: index {twice} is asked for twice"
            );
        }
    }
}
