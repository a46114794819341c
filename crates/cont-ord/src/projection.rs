//! Trait impls that follow from a container's or an iterator's items.

/// `Eq`, `Ord` and `Hash` by the sequence of items, whatever the layout.
macro_rules! compare_by_items {
    ($name:ident<$($item:ident),+>) => {
        impl<$($item: PartialEq,)+ C, A: Allocator, G: Growth> PartialEq
            for $name<$($item,)+ C, A, G>
        {
            fn eq(&self, other: &Self) -> bool {
                self.len() == other.len() && self.iter().eq(other)
            }
        }

        impl<$($item: Eq,)+ C, A: Allocator, G: Growth> Eq for $name<$($item,)+ C, A, G> {}

        /// Lexicographic, by the items' own `PartialOrd`.
        impl<$($item: PartialOrd,)+ C, A: Allocator, G: Growth> PartialOrd
            for $name<$($item,)+ C, A, G>
        {
            fn partial_cmp(&self, other: &Self) -> Option<core::cmp::Ordering> {
                self.iter().partial_cmp(other)
            }
        }

        impl<$($item: Ord,)+ C, A: Allocator, G: Growth> Ord for $name<$($item,)+ C, A, G> {
            fn cmp(&self, other: &Self) -> core::cmp::Ordering {
                self.iter().cmp(other)
            }
        }

        impl<$($item: core::hash::Hash,)+ C, A: Allocator, G: Growth> core::hash::Hash
            for $name<$($item,)+ C, A, G>
        {
            fn hash<H: core::hash::Hasher>(&self, state: &mut H) {
                state.write_usize(self.len());
                self.iter().for_each(|item| item.hash(state));
            }
        }
    };
}

/// A double-ended iterator that maps the items of its field `inner`. Unlike core's
/// `forward_iterator!` it takes `last` from the back, which `range(..key).last()` counts on.
///
/// The list at the end adds any of `exact`, `clone` and `default`.
macro_rules! project {
    ($generics:tt $name:ty, $item:ty, $map:expr $(, $extra:ident)*) => {
        project!(@iterator $generics $name, $item, $map);
        cont_core::forward_iterator!(@double_ended $generics $name, $item, $map);
        $(project!(@$extra $generics $name, $item, $map);)*
    };
    (@iterator [$($generics:tt)*] $name:ty, $item:ty, $map:expr) => {
        impl<$($generics)*> Iterator for $name {
            type Item = $item;

            #[inline]
            fn last(mut self) -> Option<$item> {
                self.next_back()
            }

            #[inline]
            fn fold<Acc, Fold: FnMut(Acc, $item) -> Acc>(self, init: Acc, fold: Fold) -> Acc {
                self.inner.map($map).fold(init, fold)
            }

            #[inline]
            fn next(&mut self) -> Option<$item> {
                self.inner.next().map($map)
            }

            #[inline]
            fn size_hint(&self) -> (usize, Option<usize>) {
                self.inner.size_hint()
            }
        }

        impl<$($generics)*> core::iter::FusedIterator for $name {}
    };
    (@default [$($generics:tt)*] $name:ty $(, $item:ty, $map:expr)?) => {
        impl<$($generics)*> Default for $name {
            fn default() -> Self {
                Self { inner: Default::default() }
            }
        }
    };
    (@$extra:ident $($rest:tt)*) => {
        cont_core::forward_iterator!(@$extra $($rest)*);
    };
}

/// `Debug` as the list of what is left, for an iterator that cannot be cloned.
macro_rules! debug_as_list {
    ([$($generics:tt)*] $name:ty, |$this:ident| $items:expr) => {
        impl<$($generics)*> core::fmt::Debug for $name {
            fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
                let $this = self;
                f.debug_list().entries($items).finish()
            }
        }
    };
}

pub(crate) use {compare_by_items, debug_as_list, project};
