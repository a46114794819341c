//! The borrowing iterators.

use core::fmt;
use core::marker::PhantomData;
use core::ptr::NonNull;

use cont_core::forward_iterator;
use cont_core::raw::Allocator;

use super::slot_walk::SlotWalk;
use super::slots::{Arrays, Slots};
use super::vacancies::Vacancies;

/// Yields the number and the addresses of each occupied slot, once.
struct RawIter<'a, K, V> {
    /// Of slots that are borrowed for `'a`, as are `vacancies` and `walk`.
    arrays: Arrays<K, V>,
    vacancies: Vacancies<'a>,
    walk: SlotWalk,
}

impl<'a, K, V> RawIter<'a, K, V> {
    #[inline]
    fn new<A: Allocator>(slots: &'a Slots<K, V, A>) -> Self {
        Self { arrays: slots.arrays(), vacancies: slots.vacancies(), walk: slots.walk() }
    }
}

/// # Safety
/// `slot` is occupied.
#[inline]
unsafe fn addresses<K, V>(arrays: Arrays<K, V>, slot: usize) -> (usize, NonNull<K>, NonNull<V>) {
    // SAFETY: an occupied slot is within the arrays.
    let (key, value) = unsafe { arrays.at(slot) };
    (slot, key, value)
}

impl<K, V> Iterator for RawIter<'_, K, V> {
    type Item = (usize, NonNull<K>, NonNull<V>);

    cont_core::iterator_shortcuts!(exact);

    #[inline]
    fn nth(&mut self, n: usize) -> Option<Self::Item> {
        self.walk.skip_front(self.vacancies, n);
        self.next()
    }

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        // SAFETY: `walk` yields occupied slots.
        self.walk.next(self.vacancies).map(|slot| unsafe { addresses(self.arrays, slot) })
    }

    #[inline]
    fn size_hint(&self) -> (usize, Option<usize>) {
        (self.walk.len(), Some(self.walk.len()))
    }

    #[inline]
    fn fold<B, F: FnMut(B, Self::Item) -> B>(self, init: B, mut fold: F) -> B {
        let arrays = self.arrays;
        self.walk.fold(self.vacancies, init, |folded, slot| {
            // SAFETY: `walk` yields occupied slots.
            fold(folded, unsafe { addresses(arrays, slot) })
        })
    }
}

impl<K, V> DoubleEndedIterator for RawIter<'_, K, V> {
    #[inline]
    fn next_back(&mut self) -> Option<Self::Item> {
        // SAFETY: `walk` yields occupied slots.
        self.walk.next_back(self.vacancies).map(|slot| unsafe { addresses(self.arrays, slot) })
    }

    #[inline]
    fn nth_back(&mut self, n: usize) -> Option<Self::Item> {
        self.walk.skip_back(self.vacancies, n);
        self.next_back()
    }
}

impl<K, V> Clone for RawIter<'_, K, V> {
    fn clone(&self) -> Self {
        Self { walk: self.walk.clone(), ..*self }
    }
}

impl<K, V> Default for RawIter<'_, K, V> {
    fn default() -> Self {
        Self {
            arrays: Arrays::DANGLING,
            vacancies: Vacancies::default(),
            walk: SlotWalk::default(),
        }
    }
}

/// The entries of a [`StableMap`](super::StableMap) with their indices, in index order.
#[must_use = "iterators are lazy"]
pub struct IterFull<'a, K, V> {
    /// Over slots that are shared for `'a`.
    inner: RawIter<'a, K, V>,
    entries: PhantomData<(&'a K, &'a V)>,
}

impl<'a, K, V> IterFull<'a, K, V> {
    #[inline]
    pub(super) fn new<A: Allocator>(slots: &'a Slots<K, V, A>) -> Self {
        Self { inner: RawIter::new(slots), entries: PhantomData }
    }
}

forward_iterator!(
    ['a, K, V] IterFull<'a, K, V>, (usize, &'a K, &'a V),
    // SAFETY: `inner` yields occupied slots, which are shared for `'a`.
    |(slot, key, value)| unsafe { (slot, key.as_ref(), value.as_ref()) },
    exact, double_ended
);

impl<K, V> Clone for IterFull<'_, K, V> {
    fn clone(&self) -> Self {
        Self { inner: self.inner.clone(), entries: PhantomData }
    }
}

impl<K: fmt::Debug, V: fmt::Debug> fmt::Debug for IterFull<'_, K, V> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_list().entries(self.clone()).finish()
    }
}

/// The entries of a [`StableMap`](super::StableMap), in index order.
#[must_use = "iterators are lazy"]
pub struct Iter<'a, K, V> {
    inner: IterFull<'a, K, V>,
}

impl<'a, K, V> Iter<'a, K, V> {
    #[inline]
    pub(super) fn new<A: Allocator>(slots: &'a Slots<K, V, A>) -> Self {
        Self { inner: IterFull::new(slots) }
    }
}

forward_iterator!(
    ['a, K, V] Iter<'a, K, V>, (&'a K, &'a V), |(_, key, value)| (key, value), exact, double_ended
);
impl_remaining!([K, V] Iter<'_, K, V>, K, V, |iter| iter.clone());

impl<K, V> Clone for Iter<'_, K, V> {
    fn clone(&self) -> Self {
        Self { inner: self.inner.clone() }
    }
}

impl<K, V> Default for Iter<'_, K, V> {
    fn default() -> Self {
        Self { inner: IterFull { inner: RawIter::default(), entries: PhantomData } }
    }
}

/// The entries of a [`StableMap`](super::StableMap) with the values to change, in index order.
///
/// It is invariant in `V`, so a shorter-lived value cannot be written into the map:
///
/// ```compile_fail
/// use cont_map::stable::IterMut;
/// fn shorten<'i, 's>(values: IterMut<'i, u8, &'static str>) -> IterMut<'i, u8, &'s str> {
///     values
/// }
/// ```
#[must_use = "iterators are lazy"]
pub struct IterMut<'a, K, V> {
    /// Over slots that are borrowed exclusively for `'a`.
    inner: RawIter<'a, K, V>,
    entries: PhantomData<(&'a K, &'a mut V)>,
}

impl<'a, K, V> IterMut<'a, K, V> {
    #[inline]
    pub(super) fn new<A: Allocator>(slots: &'a mut Slots<K, V, A>) -> Self {
        Self { inner: RawIter::new(slots), entries: PhantomData }
    }
}

forward_iterator!(
    ['a, K, V] IterMut<'a, K, V>, (&'a K, &'a mut V),
    // SAFETY: `inner` yields each occupied slot once, and the slots are ours for `'a`.
    |(_, key, mut value)| unsafe { (key.as_ref(), value.as_mut()) },
    exact, double_ended
);
// The entries not yet yielded have no other borrower, and `&self` keeps it so.
impl_remaining!([K, V] IterMut<'_, K, V>, K, V, |iter| {
    Iter { inner: IterFull { inner: iter.inner.clone(), entries: PhantomData } }
});

impl<K, V> Default for IterMut<'_, K, V> {
    fn default() -> Self {
        Self { inner: RawIter::default(), entries: PhantomData }
    }
}

#[cfg(feature = "rayon")]
impl<K, V> RawIter<'_, K, V> {
    /// The two parts share no slot.
    fn split(&mut self) -> Option<Self> {
        self.walk.split(self.vacancies).map(|walk| Self { walk, ..*self })
    }
}

#[cfg(feature = "rayon")]
impl<K, V> Iter<'_, K, V> {
    pub(crate) fn split(mut self) -> (Self, Option<Self>) {
        let later = self.inner.inner.split();
        (self, later.map(|inner| Self { inner: IterFull { inner, entries: PhantomData } }))
    }
}

#[cfg(feature = "rayon")]
impl<K, V> IterMut<'_, K, V> {
    pub(crate) fn split(mut self) -> (Self, Option<Self>) {
        let later = self.inner.split();
        (self, later.map(|inner| Self { inner, entries: PhantomData }))
    }
}
