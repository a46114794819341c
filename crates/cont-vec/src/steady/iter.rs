//! The iterators.

use core::fmt;
use core::iter::FusedIterator;
use core::marker::PhantomData;

use cont_core::raw::{Allocator, Global, OrRaise};

use super::blocks::Blocks;
use super::places::{Owned, Places};

/// The iterator traits, from a method `advance` and the [`Places`] in the given field.
macro_rules! element_iterator {
    ([$($generics:tt)*] $name:ty, $item:ty, $($places:ident).+, $methods:tt) => {
        cont_core::advancing_iterator!([$($generics)*] $name, $item, |iter| iter.$($places).+.len(), $methods);

        impl<$($generics)*> ExactSizeIterator for $name {}
        impl<$($generics)*> FusedIterator for $name {}

        impl<$($generics)*> fmt::Debug for $name where T: fmt::Debug {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                f.debug_list().entries(self.rest()).finish()
            }
        }

        impl<$($generics)*> $name {
            /// The elements that are still to come.
            #[doc(hidden)]
            #[inline]
            pub fn rest(&self) -> Iter<'_, T> {
                // SAFETY: those have no other borrower, and `&self` keeps it so.
                unsafe { Iter::new(self.$($places).+.clone()) }
            }
        }
    };
}

/// An iterator that lends elements, and one that lends their runs, by `NonNull`'s method `$lend`.
macro_rules! lending_iterators {
    ($(#[$doc:meta])* $elements:ident, $(#[$runs_doc:meta])* $runs:ident, $lend:ident $(, $mut:tt)?) => {
        $(#[$doc])*
        #[must_use = "iterators do nothing until they are advanced"]
        pub struct $elements<'a, T> {
            /// Valid for `'a`. Each holds an element that may be lent as `borrow` says.
            places: Places<T>,
            borrow: PhantomData<&'a $($mut)? T>,
        }

        $(#[$runs_doc])*
        #[must_use = "iterators do nothing until they are advanced"]
        pub struct $runs<'a, T>(pub(super) $elements<'a, T>);

        impl<'a, T> $elements<'a, T> {
            /// # Safety
            /// See the field.
            #[inline]
            pub(super) unsafe fn new(places: Places<T>) -> Self {
                Self { places, borrow: PhantomData }
            }

            #[inline(always)]
            fn advance<const BACK: bool>(&mut self, skipped: usize) -> Option<&'a $($mut)? T> {
                if skipped != 0 {
                    self.places.split_off::<BACK>(skipped);
                }
                let place = if BACK { self.places.next_back() } else { self.places.next() };
                // SAFETY: see `places`, which yields each once.
                place.map(|$($mut)? place| unsafe { place.$lend() })
            }

            /// The first `count` elements, and the rest.
            #[cfg(feature = "rayon")]
            pub(crate) fn split_at(mut self, count: usize) -> (Self, Self) {
                (Self { places: self.places.split_off::<false>(count), borrow: PhantomData }, self)
            }
        }

        element_iterator!(['a, T] $elements<'a, T>, &'a $($mut)? T, places, {
            #[inline]
            fn fold<B, F: FnMut(B, Self::Item) -> B>(self, init: B, mut fold: F) -> B {
                $runs(self).fold(init, |folded, run| run.into_iter().fold(folded, &mut fold))
            }
        });

        impl<T> Default for $elements<'_, T> {
            fn default() -> Self {
                Self { places: Places::default(), borrow: PhantomData }
            }
        }

        impl<'a, T> Iterator for $runs<'a, T> {
            type Item = &'a $($mut)? [T];

            cont_core::iterator_shortcuts!(exact);

            #[inline]
            fn next(&mut self) -> Option<Self::Item> {
                // SAFETY: see `places`, which yields each once.
                self.0.places.next_run().map(|$($mut)? run| unsafe { run.$lend() })
            }

            #[inline]
            fn size_hint(&self) -> (usize, Option<usize>) {
                (self.0.places.runs(), Some(self.0.places.runs()))
            }
        }

        impl<T> DoubleEndedIterator for $runs<'_, T> {
            #[inline]
            fn next_back(&mut self) -> Option<Self::Item> {
                // SAFETY: as in `next`.
                self.0.places.next_run_back().map(|$($mut)? run| unsafe { run.$lend() })
            }
        }

        impl<T> ExactSizeIterator for $runs<'_, T> {}
        impl<T> FusedIterator for $runs<'_, T> {}

        impl<T: fmt::Debug> fmt::Debug for $runs<'_, T> {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                f.debug_list().entries(Runs(self.0.rest())).finish()
            }
        }
    };
}

lending_iterators!(
    /// The elements of a [`SteadyVector`](super::SteadyVector).
    Iter,
    /// The iterator of [`runs`](super::SteadyVector::runs).
    Runs,
    as_ref
);
lending_iterators!(
    /// The elements of a [`SteadyVector`](super::SteadyVector), to change.
    ///
    /// It is invariant in `T`, so a shorter-lived value cannot be written into the vector:
    ///
    /// ```compile_fail
    /// use cont_vec::steady::IterMut;
    /// fn shorten<'i, 's>(elements: IterMut<'i, &'static str>) -> IterMut<'i, &'s str> {
    ///     elements
    /// }
    /// ```
    IterMut,
    /// The iterator of [`runs_mut`](super::SteadyVector::runs_mut).
    RunsMut,
    as_mut,
    mut
);

impl<T> Clone for Iter<'_, T> {
    fn clone(&self) -> Self {
        Self { places: self.places.clone(), borrow: PhantomData }
    }
}

impl<T> Clone for Runs<'_, T> {
    fn clone(&self) -> Self {
        Self(self.0.clone())
    }
}

/// The elements of a [`SteadyVector`](super::SteadyVector), by value.
pub struct IntoIter<T, A: Allocator = Global> {
    /// They lie in `blocks`, and are dropped first.
    pub(super) elements: Owned<T>,
    /// Empty, and never changed.
    pub(super) blocks: Blocks<T, A>,
}

/// All the elements of blocks that are borrowed for `'a`, by value. It is not public API.
pub struct Drain<'a, T> {
    pub(super) elements: Owned<T>,
    pub(super) blocks: PhantomData<&'a ()>,
}

impl<T> Drop for Drain<'_, T> {
    /// `elements` does the work, but names no lifetime. This keeps the blocks borrowed until it has.
    fn drop(&mut self) {}
}

macro_rules! moving_iterator {
    ([$($generics:tt)*] $name:ty) => {
        impl<$($generics)*> $name {
            #[inline(always)]
            fn advance<const BACK: bool>(&mut self, skipped: usize) -> Option<T> {
                self.elements.advance::<BACK>(skipped)
            }
        }

        element_iterator!([$($generics)*] $name, T, elements.places, {});
    };
}

moving_iterator!([T, A: Allocator] IntoIter<T, A>);
moving_iterator!([T] Drain<'_, T>);

impl<T, A: Allocator + Default> Default for IntoIter<T, A> {
    fn default() -> Self {
        Blocks::new(A::default()).into_elements()
    }
}

impl<T: Clone, A: Allocator + Clone> Clone for IntoIter<T, A> {
    fn clone(&self) -> Self {
        let mut copy = Blocks::new(self.blocks.allocator().clone());
        copy.try_grow(self.len(), |_| Ok(())).or_raise_for::<A>();
        copy.fill(&mut self.rest().cloned());
        copy.into_elements()
    }
}
