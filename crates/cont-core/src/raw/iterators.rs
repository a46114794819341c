//! Iterators that map the items of another.

/// Implements `Iterator` and `FusedIterator` for a struct by mapping the items of its field `inner`,
/// whose shortcuts it passes on.
///
/// The list at the end adds any of `exact`, `double_ended`, `default`, `clone` and `opaque`. `clone`
/// also gives a `Debug` that lists the items, and `opaque` one that does not.
#[doc(hidden)]
#[macro_export]
macro_rules! forward_iterator {
    ($generics:tt $name:ty, $item:ty, $map:expr $(, $extra:ident)*) => {
        $crate::forward_iterator!(@iterator $generics $name, $item, $map, {});
        $($crate::forward_iterator!(@$extra $generics $name, $item, $map);)*
    };
    (@iterator [$($generics:tt)*] $name:ty, $item:ty, $map:expr, {$($methods:tt)*}) => {
        impl<$($generics)*> Iterator for $name {
            type Item = $item;

            #[inline]
            fn next(&mut self) -> Option<$item> {
                self.inner.next().map($map)
            }

            #[inline]
            fn size_hint(&self) -> (usize, Option<usize>) {
                self.inner.size_hint()
            }

            #[inline]
            fn nth(&mut self, n: usize) -> Option<$item> {
                self.inner.nth(n).map($map)
            }

            #[inline]
            fn count(self) -> usize {
                match self.inner.size_hint() {
                    (fewest, Some(most)) if fewest == most => most,
                    _ => self.inner.count(),
                }
            }

            #[inline]
            fn last(self) -> Option<$item> {
                self.inner.last().map($map)
            }

            #[inline]
            fn fold<Acc, Fold: FnMut(Acc, $item) -> Acc>(self, init: Acc, fold: Fold) -> Acc {
                self.inner.map($map).fold(init, fold)
            }

            $($methods)*
        }

        impl<$($generics)*> core::iter::FusedIterator for $name {}
    };
    (@exact [$($generics:tt)*] $name:ty $(, $item:ty, $map:expr)?) => {
        impl<$($generics)*> ExactSizeIterator for $name {}
    };
    (@double_ended [$($generics:tt)*] $name:ty, $item:ty, $map:expr) => {
        impl<$($generics)*> DoubleEndedIterator for $name {
            #[inline]
            fn next_back(&mut self) -> Option<$item> {
                self.inner.next_back().map($map)
            }

            #[inline]
            fn nth_back(&mut self, n: usize) -> Option<$item> {
                self.inner.nth_back(n).map($map)
            }
        }
    };
    (@default [$($generics:tt)*] $name:ty $(, $item:ty, $map:expr)?) => {
        impl<$($generics)*> Default for $name {
            fn default() -> Self {
                Self { inner: Default::default() }
            }
        }
    };
    (@clone [$($generics:tt)*] $name:ty, $item:ty, $map:expr) => {
        impl<$($generics)*> Clone for $name {
            fn clone(&self) -> Self {
                Self { inner: self.inner.clone() }
            }
        }

        impl<$($generics)*> core::fmt::Debug for $name
        where
            $item: core::fmt::Debug,
        {
            fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
                f.debug_list().entries(self.clone()).finish()
            }
        }
    };
    (@opaque [$($generics:tt)*] $name:ty $(, $item:ty, $map:expr)?) => {
        impl<$($generics)*> core::fmt::Debug for $name {
            fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
                let name = stringify!($name).split('<').next().unwrap_or_default();
                f.debug_struct(name).finish_non_exhaustive()
            }
        }
    };
}

/// `last` from the back, for a double-ended iterator; and with `exact`, `count` from the length.
#[doc(hidden)]
#[macro_export]
macro_rules! iterator_shortcuts {
    () => {
        #[inline]
        fn last(mut self) -> Option<Self::Item> {
            self.next_back()
        }
    };
    (exact) => {
        $crate::iterator_shortcuts!();

        #[inline]
        fn count(self) -> usize {
            self.size_hint().0
        }
    };
}

/// `Iterator` and `DoubleEndedIterator`, from an expression for the length and a method
/// `advance::<BACK>(skipped)`, which passes over that many items at one end and yields the next.
#[doc(hidden)]
#[macro_export]
macro_rules! advancing_iterator {
    ([$($generics:tt)*] $name:ty, $item:ty, |$this:ident| $len:expr, {$($methods:tt)*}) => {
        impl<$($generics)*> Iterator for $name {
            type Item = $item;

            $crate::iterator_shortcuts!(exact);

            #[inline]
            fn next(&mut self) -> Option<$item> {
                self.advance::<false>(0)
            }

            #[inline]
            fn nth(&mut self, n: usize) -> Option<$item> {
                self.advance::<false>(n)
            }

            #[inline]
            fn size_hint(&self) -> (usize, Option<usize>) {
                let $this = self;
                ($len, Some($len))
            }

            $($methods)*
        }

        impl<$($generics)*> DoubleEndedIterator for $name {
            #[inline]
            fn next_back(&mut self) -> Option<$item> {
                self.advance::<true>(0)
            }

            #[inline]
            fn nth_back(&mut self, n: usize) -> Option<$item> {
                self.advance::<true>(n)
            }
        }
    };
}
