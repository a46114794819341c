//! Replacing a range with the items of an iterator.

use core::fmt;
use core::marker::PhantomData;
use core::ops::RangeBounds;
use core::panic::{RefUnwindSafe, UnwindSafe};

use cont_core::Error;
use cont_core::raw::{OrRaise, resolve_range};

use super::{Drain, VectorBase};
use crate::storage::{HeapStorage, Storage};

impl<T, S: Storage<T>> VectorBase<T, S> {
    /// Removes `range` and yields its elements. When the iterator is dropped, the items of
    /// `replace_with` take their place. O(n − the range's start + the items).
    ///
    /// # Panics
    /// If the range is invalid; and, in the iterator's `drop`, if the vector
    /// [cannot grow](Self#growing).
    #[inline]
    #[track_caller]
    pub fn splice<R, I>(&mut self, range: R, replace_with: I) -> Splice<'_, I::IntoIter, S>
    where
        R: RangeBounds<usize>,
        I: IntoIterator<Item = T>,
    {
        let items = replace_with.into_iter();
        Splice { drain: self.drain(range), items, invariant: PhantomData }
    }

    /// The fallible form of [`splice`](Self::splice). So that a failure can change nothing, it takes
    /// all items first, and needs room for them beside the elements they replace.
    ///
    /// See the [example](Self#controlling-memory).
    ///
    /// # Errors
    /// [`Error::InvalidRange`], or as [`try_extend`](Self::try_extend).
    pub fn try_splice<R, I>(&mut self, range: R, replace_with: I) -> Result<Drain<'_, T, S>, Error>
    where
        R: RangeBounds<usize>,
        I: IntoIterator<Item = T>,
    {
        let len = self.len();
        let range = resolve_range(range, len)?;
        self.try_extend(replace_with)?;
        self[range.end..].rotate_left(len - range.end);
        self.try_drain(range)
    }
}

/// The iterator of [`VectorBase::splice`].
///
/// ```
/// use cont_vec::Vector;
///
/// let mut word = Vector::from(*b"cart");
/// assert!(word.splice(..1, *b"st").eq(*b"c"));
/// assert_eq!(word, b"start");
/// ```
///
/// It writes to the vector, so it cannot pass for one of shorter-lived items:
///
/// ```compile_fail
/// use std::iter::Once;
/// use cont_vec::Splice;
///
/// fn shorten<'a>(splice: Splice<'a, Once<&'static str>>) -> Splice<'a, Once<&'a str>> {
///     splice
/// }
/// ```
pub struct Splice<'a, I: Iterator, S: Storage<I::Item> = HeapStorage<<I as Iterator>::Item>> {
    drain: Drain<'a, I::Item, S>,
    items: I,
    invariant: PhantomData<&'a mut S>,
}

impl<I: Iterator, S: Storage<I::Item>> Iterator for Splice<'_, I, S> {
    type Item = I::Item;

    cont_core::iterator_shortcuts!(exact);

    #[inline]
    fn nth(&mut self, n: usize) -> Option<I::Item> {
        self.drain.nth(n)
    }

    #[inline]
    fn next(&mut self) -> Option<I::Item> {
        self.drain.next()
    }

    #[inline]
    fn size_hint(&self) -> (usize, Option<usize>) {
        self.drain.size_hint()
    }
}

impl<I: Iterator, S: Storage<I::Item>> DoubleEndedIterator for Splice<'_, I, S> {
    #[inline]
    fn next_back(&mut self) -> Option<I::Item> {
        self.drain.next_back()
    }

    #[inline]
    fn nth_back(&mut self, n: usize) -> Option<I::Item> {
        self.drain.nth_back(n)
    }
}

impl<I: Iterator, S: Storage<I::Item>> ExactSizeIterator for Splice<'_, I, S> {}

impl<I: Iterator<Item: fmt::Debug>, S: Storage<I::Item>> fmt::Debug for Splice<'_, I, S> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Splice").field("drain", &self.drain).finish_non_exhaustive()
    }
}

impl<I: Iterator, S: Storage<I::Item>> Drop for Splice<'_, I, S> {
    fn drop(&mut self) {
        self.drain.finish().try_fill_all(&mut self.items).or_raise_for::<S::Alloc>();
    }
}

impl<I, S> UnwindSafe for Splice<'_, I, S>
where
    I: Iterator<Item: RefUnwindSafe> + UnwindSafe,
    S: Storage<I::Item> + RefUnwindSafe,
{
}
