//! The deque on inline storage: its constructors and conversions.

use cont_core::Error;

use crate::{ArrayStorage, DequeBase};

/// A double-ended queue of at most `N` elements, stored inline. It never allocates. Most of its
/// methods are those of [`DequeBase`].
///
#[doc = methods! {
    "Make": new try_with_capacity try_clone;
}]
///
/// ```
/// use cont_deque::ArrayDeque;
///
/// let mut deque = ArrayDeque::<char, 2>::new();
/// deque.push_back('b');
/// deque.push_front('a');
/// assert_eq!(deque.try_push_back('c').unwrap_err().value, 'c');
/// assert_eq!(deque, ['a', 'b']);
/// ```
pub type ArrayDeque<T, const N: usize> = DequeBase<T, ArrayStorage<T, N>>;

impl<T, const N: usize> ArrayDeque<T, N> {
    /// An empty deque.
    #[inline]
    #[must_use]
    pub const fn new() -> Self {
        Self::on(ArrayStorage::new())
    }

    /// An empty deque, if `capacity` elements fit.
    ///
    /// See the [example](Self#controlling-memory).
    ///
    /// # Errors
    /// [`Error::CapacityExceeded`] beyond `N`.
    #[inline]
    pub fn try_with_capacity(capacity: usize) -> Result<Self, Error> {
        cont_core::raw::check_cap(capacity, N).map(|()| Self::new())
    }
}

impl<T, const N: usize> From<[T; N]> for ArrayDeque<T, N> {
    fn from(items: [T; N]) -> Self {
        items.into_iter().collect()
    }
}

impl<T: Clone, const N: usize> TryFrom<&[T]> for ArrayDeque<T, N> {
    type Error = Error;

    fn try_from(items: &[T]) -> Result<Self, Error> {
        let mut deque = Self::new();
        deque.try_extend_from_slice(items)?;
        Ok(deque)
    }
}
