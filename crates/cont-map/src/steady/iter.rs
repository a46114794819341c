//! The iterators, which leap over each gap in one step.

use cont_core::forward_iterator;
use cont_core::raw::{Allocator, Global};
use cont_vec::steady::{self as vector, __parts};

use super::slots::{Open, Slot};

/// The entries of the slots that `I` yields, with their numbers.
#[derive(Clone, Default)]
pub(super) struct Walk<I> {
    slots: I,
    /// The number of the first of `slots`.
    front: usize,
    /// How many of them are full.
    remaining: usize,
}

impl<I: DoubleEndedIterator<Item: Open> + ExactSizeIterator> Walk<I> {
    /// `slots` are all of a table with `len` entries.
    #[inline]
    pub(super) fn new(len: usize, slots: I) -> Self {
        Self { slots, front: 0, remaining: len }
    }

    #[inline(always)]
    fn advance<const BACK: bool>(
        &mut self,
        mut skipped: usize,
    ) -> Option<(usize, <I::Item as Open>::Entry)> {
        // Without gaps, entries are passed over as slots are.
        let mut leap = 0;
        if skipped != 0 && self.remaining == self.slots.len() {
            leap = core::mem::take(&mut skipped).min(self.remaining);
            self.remaining -= leap;
        }
        loop {
            cont_core::raw::step(1);
            let (slot, number) = if BACK {
                (self.slots.nth_back(leap)?, self.front + self.slots.len())
            } else {
                let slot = self.slots.nth(leap)?;
                self.front += leap + 1;
                (slot, self.front - 1)
            };
            leap = match slot.open() {
                Ok(entry) => {
                    self.remaining -= 1;
                    let Some(rest) = skipped.checked_sub(1) else { return Some((number, entry)) };
                    skipped = rest;
                    0
                }
                Err(far) if BACK => number.saturating_sub(far),
                Err(far) => far.saturating_sub(number),
            };
        }
    }
}

impl<I> Walk<I> {
    /// The same walk over another view of its slots.
    fn with<'a, K, V>(&self, slots: vector::Iter<'a, Slot<K, V>>) -> Iter<'a, K, V> {
        Iter { inner: Walk { slots, front: self.front, remaining: self.remaining } }
    }
}

cont_core::advancing_iterator!(
    [I: DoubleEndedIterator<Item: Open> + ExactSizeIterator] Walk<I>, (usize, <I::Item as Open>::Entry), |walk| walk.remaining, {}
);

/// The entries of a [`SteadyMap`](crate::SteadyMap) with their indices, in index order.
#[must_use = "iterators are lazy"]
pub struct IterFull<'a, K, V> {
    pub(super) inner: Walk<vector::Iter<'a, Slot<K, V>>>,
}

/// The entries of a [`SteadyMap`](crate::SteadyMap), in index order.
#[must_use = "iterators are lazy"]
pub struct Iter<'a, K, V> {
    pub(super) inner: Walk<vector::Iter<'a, Slot<K, V>>>,
}

/// The entries of a [`SteadyMap`](crate::SteadyMap) with the values to change, in index order.
#[must_use = "iterators are lazy"]
pub struct IterMut<'a, K, V> {
    pub(super) inner: Walk<vector::IterMut<'a, Slot<K, V>>>,
}

/// The entries of a [`SteadyMap`](crate::SteadyMap) by value, in index order.
#[derive(Clone)]
pub struct IntoIter<K, V, A: Allocator = Global> {
    pub(super) inner: Walk<vector::IntoIter<Slot<K, V>, A>>,
}

/// The entries that [`drain`](crate::MapBase::drain) takes from a [`SteadyMap`](crate::SteadyMap), in index order.
///
/// It borrows the map until it is dropped:
///
/// ```compile_fail,E0505
/// let mut map = cont_map::SteadyMap::from([(1, String::from("left"))]);
/// let _unread = map.drain();
/// drop(map);
/// ```
pub struct Drain<'a, K, V> {
    pub(super) inner: Walk<__parts::Drain<'a, Slot<K, V>>>,
}

forward_iterator!(
    ['a, K: 'a, V: 'a] IterFull<'a, K, V>, (usize, &'a K, &'a V),
    |(slot, (key, value))| (slot, key, value), exact, double_ended, default, clone
);
forward_iterator!(['a, K, V] Iter<'a, K, V>, (&'a K, &'a V), |(_, entry)| entry, exact, double_ended, default);
forward_iterator!(
    ['a, K, V] IterMut<'a, K, V>, (&'a K, &'a mut V), |(_, (key, value))| (&*key, value), exact, double_ended, default
);
forward_iterator!([K, V, A: Allocator] IntoIter<K, V, A>, (K, V), |(_, entry)| entry, exact, double_ended);
forward_iterator!([K, V] Drain<'_, K, V>, (K, V), |(_, entry)| entry, exact, double_ended);
impl_remaining!([K, V] Iter<'_, K, V>, K, V, |iter| iter.clone());
impl_remaining!([K, V] IterMut<'_, K, V>, K, V, |iter| iter.inner.with(iter.inner.slots.rest()));
impl_remaining!([K, V, A: Allocator] IntoIter<K, V, A>, K, V, |iter| iter.inner.with(iter.inner.slots.rest()));
impl_remaining!([K, V] Drain<'_, K, V>, K, V, |iter| iter.inner.with(iter.inner.slots.rest()));

impl<K, V> Clone for Iter<'_, K, V> {
    fn clone(&self) -> Self {
        Self { inner: self.inner.clone() }
    }
}

impl<K, V, A: Allocator + Default> Default for IntoIter<K, V, A> {
    fn default() -> Self {
        Self { inner: Walk::default() }
    }
}
