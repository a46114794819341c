//! The borrowing iterators, which follow the chain.

use core::fmt;
use core::marker::PhantomData;
use core::ptr::NonNull;

use cont_core::forward_iterator;
use cont_core::raw::Allocator;

use super::{Ends, LinkedTable, Node};
use crate::stable::slots::Arrays;

/// Yields the number and the addresses of each entry, once.
struct Walk<K, V> {
    /// Of a table that its holder has borrowed.
    arrays: Arrays<K, Node<V>>,
    /// The first and the last of the `len` entries of the chain that are still to come.
    ends: Ends,
    len: usize,
}

impl<K, V> Walk<K, V> {
    const EMPTY: Self = Self { arrays: Arrays::DANGLING, ends: Ends::NONE, len: 0 };

    #[inline]
    fn new<A: Allocator, G>(table: &LinkedTable<K, V, A, G>) -> Self {
        Self {
            arrays: table.entries.slots.arrays(),
            ends: table.ends,
            len: table.entries.slots.len(),
        }
    }

    #[inline]
    fn step<const BACK: bool>(&mut self) -> Option<(usize, NonNull<K>, NonNull<V>)> {
        cont_core::raw::step(1);
        self.len = self.len.checked_sub(1)?;
        let end = if BACK { &mut self.ends.back } else { &mut self.ends.front };
        let slot = *end as usize;
        // SAFETY: the slot is in the chain, so it is occupied; and nothing of it has been lent yet.
        unsafe {
            let (key, node) = self.arrays.at(slot);
            *end = if BACK { node.as_ref().prev } else { node.as_ref().next };
            Some((slot, key, NonNull::new_unchecked(&raw mut (*node.as_ptr()).value)))
        }
    }
}

impl<K, V> Iterator for Walk<K, V> {
    type Item = (usize, NonNull<K>, NonNull<V>);

    cont_core::iterator_shortcuts!(exact);

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        self.step::<false>()
    }

    #[inline]
    fn size_hint(&self) -> (usize, Option<usize>) {
        (self.len, Some(self.len))
    }
}

impl<K, V> DoubleEndedIterator for Walk<K, V> {
    #[inline]
    fn next_back(&mut self) -> Option<Self::Item> {
        self.step::<true>()
    }
}

/// The entries of a [`LinkedMap`](crate::LinkedMap) with their indices, in its order.
pub struct IterFull<'a, K, V> {
    /// Over entries that are shared for `'a`.
    inner: Walk<K, V>,
    entries: PhantomData<(&'a K, &'a V)>,
}

impl<'a, K, V> IterFull<'a, K, V> {
    #[inline]
    pub(super) fn new<A: Allocator, G>(table: &'a LinkedTable<K, V, A, G>) -> Self {
        Self { inner: Walk::new(table), entries: PhantomData }
    }
}

forward_iterator!(
    ['a, K, V] IterFull<'a, K, V>, (usize, &'a K, &'a V),
    // SAFETY: `inner` yields entries that are shared for `'a`.
    |(slot, key, value)| unsafe { (slot, key.as_ref(), value.as_ref()) },
    exact, double_ended
);

impl<K, V> Clone for IterFull<'_, K, V> {
    fn clone(&self) -> Self {
        Self { inner: Walk { ..self.inner }, entries: PhantomData }
    }
}

impl<K, V> Default for IterFull<'_, K, V> {
    fn default() -> Self {
        Self { inner: Walk::EMPTY, entries: PhantomData }
    }
}

impl<K: fmt::Debug, V: fmt::Debug> fmt::Debug for IterFull<'_, K, V> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_list().entries(self.clone()).finish()
    }
}

/// The entries of a [`LinkedMap`](crate::LinkedMap), in its order.
pub struct Iter<'a, K, V> {
    pub(super) inner: IterFull<'a, K, V>,
}

forward_iterator!(
    ['a, K, V] Iter<'a, K, V>, (&'a K, &'a V), |(_, key, value)| (key, value), exact, double_ended, default
);
impl_remaining!([K, V] Iter<'_, K, V>, K, V, |iter| iter.clone());

impl<K, V> Clone for Iter<'_, K, V> {
    fn clone(&self) -> Self {
        Self { inner: self.inner.clone() }
    }
}

/// The entries of a [`LinkedMap`](crate::LinkedMap) with the values to change, in its order.
///
/// It is invariant in `V`, so a shorter-lived value cannot be written into the map:
///
/// ```compile_fail
/// use cont_map::linked::IterMut;
/// fn shorten<'i, 's>(values: IterMut<'i, u8, &'static str>) -> IterMut<'i, u8, &'s str> {
///     values
/// }
/// ```
pub struct IterMut<'a, K, V> {
    /// Over entries that are borrowed exclusively for `'a`.
    inner: Walk<K, V>,
    entries: PhantomData<(&'a K, &'a mut V)>,
}

impl<'a, K, V> IterMut<'a, K, V> {
    #[inline]
    pub(super) fn new<A: Allocator, G>(table: &'a mut LinkedTable<K, V, A, G>) -> Self {
        Self { inner: Walk::new(table), entries: PhantomData }
    }
}

forward_iterator!(
    ['a, K, V] IterMut<'a, K, V>, (&'a K, &'a mut V),
    // SAFETY: `inner` yields each entry once, and they are ours for `'a`.
    |(_, key, mut value)| unsafe { (key.as_ref(), value.as_mut()) },
    exact, double_ended
);
// The entries not yet yielded have no other borrower, and `&self` keeps it so.
impl_remaining!([K, V] IterMut<'_, K, V>, K, V, |iter| {
    Iter { inner: IterFull { inner: Walk { ..iter.inner }, entries: PhantomData } }
});

impl<K, V> Default for IterMut<'_, K, V> {
    fn default() -> Self {
        Self { inner: Walk::EMPTY, entries: PhantomData }
    }
}
