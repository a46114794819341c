//! The iterators of the stable and the linked maps.

pub(crate) mod cursor;
pub(crate) mod moving;

use core::marker::PhantomData;

use cont_core::forward_iterator;

use super::order::{SlotOrder, Walk};
use super::table::SlotTable;
use cursor::Cursor;

/// Entries that are shared for `'a`.
pub(crate) struct Shared<'a, K, N, W> {
    inner: Cursor<'a, K, N, W>,
    entries: PhantomData<(&'a K, &'a N)>,
}

/// Entries that are borrowed exclusively for `'a`.
pub(crate) struct Exclusive<'a, K, N, W> {
    inner: Cursor<'a, K, N, W>,
    entries: PhantomData<(&'a K, &'a mut N)>,
}

forward_iterator!(
    ['a, K, N, W: Walk<N>] Shared<'a, K, N, W>, (usize, &'a K, &'a N),
    // SAFETY: `inner` yields entries that are shared for `'a`.
    |(slot, key, node)| unsafe { (slot, key.as_ref(), node.as_ref()) },
    double_ended
);

forward_iterator!(
    ['a, K, N, W: Walk<N>] Exclusive<'a, K, N, W>, (&'a K, &'a mut N),
    // SAFETY: `inner` yields each entry once, and they are ours for `'a`.
    |(_, key, mut node)| unsafe { (key.as_ref(), node.as_mut()) },
    double_ended
);

impl<'a, K, N, W> Shared<'a, K, N, W> {
    #[inline]
    fn new(inner: Cursor<'a, K, N, W>) -> Self {
        Self { inner, entries: PhantomData }
    }
}

impl<K, N, W: Clone> Clone for Shared<'_, K, N, W> {
    fn clone(&self) -> Self {
        Self::new(self.inner.clone())
    }
}

impl<K, N, W: Default> Default for Shared<'_, K, N, W> {
    fn default() -> Self {
        Self::new(Cursor::default())
    }
}

impl<K, N, W: Clone> Exclusive<'_, K, N, W> {
    /// The entries not yet yielded have no other borrower, and `&self` keeps it so.
    pub(crate) fn shared(&self) -> Shared<'_, K, N, W> {
        Shared::new(self.inner.clone())
    }
}

impl<K, N, W: Default> Default for Exclusive<'_, K, N, W> {
    fn default() -> Self {
        Self { inner: Cursor::default(), entries: PhantomData }
    }
}

impl<S: moving::Source, W: Walk<S::Node>> moving::Moving<S, W> {
    pub(crate) fn shared(&self) -> Shared<'_, S::Key, S::Node, W> {
        Shared::new(self.cursor())
    }
}

impl<K, N, O: SlotOrder<N>, A: cont_core::raw::Allocator, G> SlotTable<K, N, O, A, G> {
    #[inline]
    pub(super) fn cursor(&self) -> Cursor<'_, K, N, O::Walk> {
        // SAFETY: the walk is this table's, and new.
        unsafe { Cursor::new(self.slots().view(), self.walk()) }
    }

    #[inline]
    pub(crate) fn shared(&self) -> Shared<'_, K, N, O::Walk> {
        Shared::new(self.cursor())
    }

    #[inline]
    pub(crate) fn exclusive(&mut self) -> (Exclusive<'_, K, N, O::Walk>, &G) {
        (Exclusive { inner: self.cursor(), entries: PhantomData }, self.growth())
    }
}

#[cfg(feature = "rayon")]
impl<K, V> super::Iter<'_, K, V> {
    pub(crate) fn split(mut self) -> (Self, Option<Self>) {
        let later = self.inner.inner.split();
        (self, later.map(|inner| Self { inner: Shared::new(inner) }))
    }
}

#[cfg(feature = "rayon")]
impl<K, V> super::IterMut<'_, K, V> {
    pub(crate) fn split(mut self) -> (Self, Option<Self>) {
        let later = self.inner.inner.split();
        (self, later.map(|inner| Self { inner: Exclusive { inner, entries: PhantomData } }))
    }
}
