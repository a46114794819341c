//! The set's cursors.

use core::fmt;

use cont_core::raw::{Allocator, Global};
use cont_core::{Doubling, Growth};

use super::key;
use crate::sorted_map;

/// A position in a [`SortedSet`](crate::SortedSet), between two elements or at an end.
///
/// It moves as the map's [cursor](sorted_map::Cursor) does.
///
/// ```
/// use std::ops::Bound;
/// use cont_ord::SortedSet;
///
/// let stops = SortedSet::from([0, 10]);
/// let mut here = stops.lower_bound(Bound::Included(&4));
/// assert_eq!((here.peek_prev(), here.peek_next()), (Some(&0), Some(&10)));
/// assert_eq!(here.next(), here.prev());
/// ```
pub struct Cursor<'a, T> {
    pub(super) inner: sorted_map::Cursor<'a, T, ()>,
}

/// A [`Cursor`] that can remove elements.
///
/// ```
/// use std::ops::Bound;
/// use cont_ord::SortedSet;
///
/// let mut points = SortedSet::from([1, 4, 6, 9]);
/// let mut around = points.lower_bound_mut(Bound::Included(&5));
/// assert_eq!((around.remove_prev(), around.remove_next()), (Some(4), Some(6)));
/// assert_eq!(around.peek_next(), Some(&9));
/// ```
pub struct CursorMut<'a, T, A: Allocator = Global, G: Growth = Doubling> {
    pub(super) inner: sorted_map::CursorMut<'a, T, (), A, G>,
}

impl<'a, T> Cursor<'a, T> {
    /// Moves over the next element, and returns it. Amortised O(1).
    ///
    /// See the [example](Cursor).
    #[inline]
    #[expect(clippy::should_implement_trait, reason = "a cursor goes both ways, and never ends")]
    pub fn next(&mut self) -> Option<&'a T> {
        self.inner.next().map(key)
    }

    /// Moves back over the previous element, and returns it. Amortised O(1).
    ///
    /// See the [example](Cursor).
    #[inline]
    pub fn prev(&mut self) -> Option<&'a T> {
        self.inner.prev().map(key)
    }

    /// The element after the cursor. O(log n) at worst.
    ///
    /// See the [example](Cursor).
    #[inline]
    #[must_use]
    pub fn peek_next(&self) -> Option<&'a T> {
        self.inner.peek_next().map(key)
    }

    /// The element before the cursor. O(log n) at worst.
    ///
    /// See the [example](Cursor).
    #[inline]
    #[must_use]
    pub fn peek_prev(&self) -> Option<&'a T> {
        self.inner.peek_prev().map(key)
    }
}

impl<T, A: Allocator, G: Growth> CursorMut<'_, T, A, G> {
    /// Moves over the next element, and returns it. Amortised O(1).
    ///
    /// See the [example](CursorMut).
    #[inline]
    #[expect(clippy::should_implement_trait, reason = "a cursor goes both ways, and never ends")]
    pub fn next(&mut self) -> Option<&T> {
        self.inner.next().map(key)
    }

    /// Moves back over the previous element, and returns it. Amortised O(1).
    ///
    /// See the [example](CursorMut).
    #[inline]
    pub fn prev(&mut self) -> Option<&T> {
        self.inner.prev().map(key)
    }

    /// The element after the cursor. O(log n) at worst.
    ///
    /// See the [example](CursorMut).
    #[inline]
    #[must_use]
    pub fn peek_next(&self) -> Option<&T> {
        self.inner.as_cursor().peek_next().map(key)
    }

    /// The element before the cursor. O(log n) at worst.
    ///
    /// See the [example](CursorMut).
    #[inline]
    #[must_use]
    pub fn peek_prev(&self) -> Option<&T> {
        self.inner.as_cursor().peek_prev().map(key)
    }

    /// Removes the element after the cursor. O(log n).
    ///
    /// See the [example](CursorMut).
    #[inline]
    pub fn remove_next(&mut self) -> Option<T> {
        self.inner.remove_next().map(key)
    }

    /// Removes the element before the cursor. O(log n).
    ///
    /// See the [example](CursorMut).
    #[inline]
    pub fn remove_prev(&mut self) -> Option<T> {
        self.inner.remove_prev().map(key)
    }

    /// A reading cursor at the same position.
    ///
    /// See the [example](CursorMut).
    #[inline]
    #[must_use]
    pub fn as_cursor(&self) -> Cursor<'_, T> {
        Cursor { inner: self.inner.as_cursor() }
    }
}

impl<T> Clone for Cursor<'_, T> {
    fn clone(&self) -> Self {
        Self { inner: self.inner.clone() }
    }
}

impl<T: fmt::Debug> fmt::Debug for Cursor<'_, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Cursor")
            .field("prev", &self.peek_prev())
            .field("next", &self.peek_next())
            .finish()
    }
}

impl<T: fmt::Debug, A: Allocator, G: Growth> fmt::Debug for CursorMut<'_, T, A, G> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.as_cursor().fmt(f)
    }
}
