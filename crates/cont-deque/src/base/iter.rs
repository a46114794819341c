//! The borrowing iterators. They run over the ring's two slices, so that folds vectorise.

use core::iter::FusedIterator;
use core::{fmt, mem, slice};

/// The elements of a deque, from front to back. Made by [`iter`](crate::DequeBase::iter) and
/// [`range`](crate::DequeBase::range).
#[must_use = "an iterator does nothing until it is used"]
pub struct Iter<'a, T> {
    first: slice::Iter<'a, T>,
    second: slice::Iter<'a, T>,
}

/// The elements of a deque, to change. Made by [`iter_mut`](crate::DequeBase::iter_mut) and
/// [`range_mut`](crate::DequeBase::range_mut).
///
/// It is invariant in `T`, so it cannot be used to store a shorter borrow:
///
/// ```compile_fail
/// use cont_deque::IterMut;
///
/// fn shorten<'i, 'a>(iter: IterMut<'i, &'static str>) -> IterMut<'i, &'a str> {
///     iter
/// }
/// ```
#[must_use = "an iterator does nothing until it is used"]
pub struct IterMut<'a, T> {
    first: slice::IterMut<'a, T>,
    second: slice::IterMut<'a, T>,
}

/// Implements the iterator traits over the fields `first` and `second`.
macro_rules! two_run_iterator {
    ($name:ident, $item:ty, $run:ty) => {
        impl<'a, T> $name<'a, T> {
            #[inline]
            pub(crate) fn new((first, second): ($run, $run)) -> Self {
                Self {
                    first: IntoIterator::into_iter(first),
                    second: IntoIterator::into_iter(second),
                }
            }
        }

        impl<'a, T> Iterator for $name<'a, T> {
            type Item = $item;

            #[inline]
            fn next(&mut self) -> Option<$item> {
                // Moving the second run up leaves a loop only one slice to watch.
                self.first.next().or_else(|| {
                    self.first = mem::take(&mut self.second);
                    self.first.next()
                })
            }

            #[inline]
            fn size_hint(&self) -> (usize, Option<usize>) {
                let len = self.first.len() + self.second.len();
                (len, Some(len))
            }

            #[inline]
            fn count(self) -> usize {
                self.len()
            }

            #[inline]
            fn last(mut self) -> Option<$item> {
                self.next_back()
            }

            #[inline]
            fn nth(&mut self, n: usize) -> Option<$item> {
                let skipped = self.first.len();
                self.first.nth(n).or_else(|| self.second.nth(n - skipped))
            }

            #[inline]
            fn fold<B, F: FnMut(B, $item) -> B>(self, init: B, mut fold: F) -> B {
                let folded = self.first.fold(init, &mut fold);
                self.second.fold(folded, fold)
            }
        }

        impl<'a, T> DoubleEndedIterator for $name<'a, T> {
            #[inline]
            fn next_back(&mut self) -> Option<$item> {
                self.second.next_back().or_else(|| {
                    self.second = mem::take(&mut self.first);
                    self.second.next_back()
                })
            }

            #[inline]
            fn nth_back(&mut self, n: usize) -> Option<$item> {
                let skipped = self.second.len();
                self.second.nth_back(n).or_else(|| self.first.nth_back(n - skipped))
            }

            #[inline]
            fn rfold<B, F: FnMut(B, $item) -> B>(self, init: B, mut fold: F) -> B {
                let folded = self.second.rfold(init, &mut fold);
                self.first.rfold(folded, fold)
            }
        }

        impl<T> ExactSizeIterator for $name<'_, T> {}

        impl<T> FusedIterator for $name<'_, T> {}

        impl<T> Default for $name<'_, T> {
            fn default() -> Self {
                Self::new(Default::default())
            }
        }

        impl<T: fmt::Debug> fmt::Debug for $name<'_, T> {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                f.debug_list()
                    .entries(self.first.as_slice())
                    .entries(self.second.as_slice())
                    .finish()
            }
        }
    };
}

two_run_iterator!(Iter, &'a T, &'a [T]);
two_run_iterator!(IterMut, &'a mut T, &'a mut [T]);

impl<T> Clone for Iter<'_, T> {
    #[inline]
    fn clone(&self) -> Self {
        Self { first: self.first.clone(), second: self.second.clone() }
    }
}
