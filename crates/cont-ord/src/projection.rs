//! Trait impls that follow from an iterator's items.

/// A double-ended iterator that maps the items of its field `inner`. The list at the end adds any of
/// `exact`, `clone` and `default`.
macro_rules! project {
    ($generics:tt $name:ty, $item:ty, $map:expr $(, $extra:ident)*) => {
        cont_core::forward_iterator!($generics $name, $item, $map, double_ended $(, $extra)*);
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

pub(crate) use {debug_as_list, project};
