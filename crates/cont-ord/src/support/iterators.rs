//! Trait impls that follow from an iterator's items.

/// A double-ended iterator that maps the items of its field `inner`. The list at the end adds any of
/// `exact`, `clone` and `default`.
macro_rules! project {
    ($generics:tt $name:ty, $item:ty, $map:expr $(, $extra:ident)*) => {
        cont_core::forward_iterator!($generics $name, $item, $map, double_ended $(, $extra)*);
    };
}

/// As `project`, for items that start with the key, so that `min` and `max` are at the ends.
macro_rules! project_keyed {
    ($generics:tt $name:ty, $item:ty, $map:expr $(, $extra:ident)*) => {
        crate::support::iterators::project_keyed!(@forward $generics $name, $item, $map $(, $extra)*);
        crate::support::iterators::project_keyed!(@ranking $generics $name);
        cont_core::forward_iterator!(@double_ended $generics $name, $item, $map);
    };
    (@forward $generics:tt $name:ty, $item:ty, $map:expr $(, $extra:ident)*) => {
        cont_core::forward_iterator!(@iterator $generics $name, $item, $map, {
            #[inline]
            fn min(self) -> Option<$item> where $item: Ord {
                self.inner.ranking().min(self)
            }

            #[inline]
            fn max(self) -> Option<$item> where $item: Ord {
                self.inner.ranking().max(self)
            }
        });
        $(cont_core::forward_iterator!(@$extra $generics $name, $item, $map);)*
    };
    (@ranking [$($generics:tt)*] $name:ty) => {
        impl<$($generics)*> $name {
            #[inline]
            #[allow(dead_code, reason = "only some are wrapped again")]
            pub(crate) fn ranking(&self) -> crate::order::Ranking {
                self.inner.ranking()
            }
        }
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

pub(crate) use {debug_as_list, project, project_keyed};
