//! `Debug` for iterators that cannot be cloned, listing what is left as std's do.

use core::fmt;

/// An iterator over entries that can show those it has yet to yield.
pub trait Remaining {
    type Key;
    type Value;

    fn remaining(&self) -> impl Iterator<Item = (&Self::Key, &Self::Value)>;
}

/// Implements [`Remaining`] by an expression, and `Debug` by that.
macro_rules! impl_remaining {
    ([$($generics:tt)*] $name:ty, $key:ty, $value:ty, |$this:ident| $entries:expr) => {
        impl<$($generics)*> $crate::support::iterator_debug::Remaining for $name {
            type Key = $key;
            type Value = $value;

            fn remaining(&self) -> impl Iterator<Item = (&$key, &$value)> {
                let $this = self;
                $entries.map(|(key, value)| (&*key, &*value))
            }
        }

        impl<$($generics)*> core::fmt::Debug for $name
        where
            $key: core::fmt::Debug,
            $value: core::fmt::Debug,
        {
            fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
                f.debug_list().entries($crate::support::iterator_debug::Remaining::remaining(self)).finish()
            }
        }
    };
}

impl<I: Remaining<Key: fmt::Debug>> fmt::Debug for crate::map::Keys<I> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_list().entries(self.inner.remaining().map(|(key, _)| key)).finish()
    }
}

impl<I: Remaining<Value: fmt::Debug>> fmt::Debug for crate::map::Values<I> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_list().entries(self.inner.remaining().map(|(_, value)| value)).finish()
    }
}
