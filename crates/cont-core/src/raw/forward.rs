//! Macros for trait impls that only forward. They never define a container's own methods.

/// Implements `Container` through the inherent `len`, `clear` and `heap_bytes`, or a given
/// expression for the bytes.
#[doc(hidden)]
#[macro_export]
macro_rules! impl_container {
    ([$($generics:tt)*] $container:ty) => {
        $crate::impl_container!([$($generics)*] $container, |this| Self::heap_bytes(this));
    };
    ([$($generics:tt)*] $container:ty, |$this:ident| $bytes:expr) => {
        impl<$($generics)*> $crate::Container for $container {
            #[inline]
            fn len(&self) -> usize {
                Self::len(self)
            }

            #[inline]
            fn clear(&mut self) {
                Self::clear(self);
            }

            #[inline]
            fn heap_bytes(&self) -> usize {
                let $this = self;
                $bytes
            }
        }
    };
}

/// The methods of `Mapping` other than `try_insert`, through the inherent ones.
#[doc(hidden)]
#[macro_export]
macro_rules! mapping_lookups {
    ($key:ty, $value:ty) => {
        fn get(&self, key: &$key) -> Option<&$value> {
            Self::get(self, key)
        }

        fn get_mut(&mut self, key: &$key) -> Option<&mut $value> {
            Self::get_mut(self, key)
        }

        fn remove(&mut self, key: &$key) -> Option<$value> {
            Self::remove(self, key)
        }

        fn visit(&self, visitor: &mut dyn FnMut(&$key, &$value)) {
            self.iter().for_each(|(key, value)| visitor(key, value));
        }
    };
}

/// Implements `Iterator` and `FusedIterator` for a struct by mapping the items of its field `inner`.
/// The list at the end adds any of `exact`, `double_ended` and `clone`; `clone` also gives a `Debug`
/// that lists the items, and `opaque` one that does not.
#[doc(hidden)]
#[macro_export]
macro_rules! forward_iterator {
    ($generics:tt $name:ty, $item:ty, $map:expr $(, $extra:ident)*) => {
        $crate::forward_iterator!(@iterator $generics $name, $item, $map);
        $($crate::forward_iterator!(@$extra $generics $name, $item, $map);)*
    };
    (@iterator [$($generics:tt)*] $name:ty, $item:ty, $map:expr) => {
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
            fn fold<Acc, Fold: FnMut(Acc, $item) -> Acc>(self, init: Acc, fold: Fold) -> Acc {
                self.inner.map($map).fold(init, fold)
            }
        }

        impl<$($generics)*> core::iter::FusedIterator for $name {}
    };
    (@exact [$($generics:tt)*] $name:ty, $item:ty, $map:expr) => {
        impl<$($generics)*> ExactSizeIterator for $name {}
    };
    (@double_ended [$($generics:tt)*] $name:ty, $item:ty, $map:expr) => {
        impl<$($generics)*> DoubleEndedIterator for $name {
            #[inline]
            fn next_back(&mut self) -> Option<$item> {
                self.inner.next_back().map($map)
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
    (@opaque [$($generics:tt)*] $name:ty, $item:ty, $map:expr) => {
        impl<$($generics)*> core::fmt::Debug for $name {
            fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
                let name = stringify!($name).split('<').next().unwrap_or_default();
                f.debug_struct(name).finish_non_exhaustive()
            }
        }
    };
}
