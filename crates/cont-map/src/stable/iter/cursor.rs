//! A walk that yields the addresses of entries, under all the borrowing iterators.

use core::ptr::NonNull;

use crate::stable::order::Walk;
use crate::stable::slots::View;

/// Yields the number and the addresses of each entry, once.
pub(crate) struct Cursor<'a, K, N, W> {
    view: View<'a, K, N>,
    /// Comes from the order of the viewed slots, and has not passed any entry that is still to come.
    pub(super) walk: W,
}

impl<'a, K, N, W: Walk<N>> Cursor<'a, K, N, W> {
    /// # Safety
    /// `walk` comes from the order of the viewed slots, and only slots that it has yielded have left since.
    #[inline]
    pub(in crate::stable) unsafe fn new(view: View<'a, K, N>, walk: W) -> Self {
        Self { view, walk }
    }

    /// The node of a slot that `walk` is about to yield.
    #[inline]
    fn node<'n>(view: &View<'a, K, N>, slot: usize) -> &'n N {
        // SAFETY: that slot is occupied, and nothing of it has been lent yet.
        unsafe { view.at(slot).1.as_ref() }
    }

    /// The item for a slot that `walk` has yielded.
    #[inline]
    fn item(view: &View<'a, K, N>, slot: usize) -> (usize, NonNull<K>, NonNull<N>) {
        // SAFETY: that slot is occupied.
        let (key, node) = unsafe { view.at(slot) };
        (slot, key, node)
    }

    #[inline]
    pub(in crate::stable) fn step<const BACK: bool>(
        &mut self,
    ) -> Option<(usize, NonNull<K>, NonNull<N>)> {
        let slot =
            self.walk.step::<BACK>(self.view.vacancies, |slot| Self::node(&self.view, slot))?;
        Some(Self::item(&self.view, slot))
    }

    #[inline]
    pub(super) fn skip<const BACK: bool>(&mut self, count: usize) {
        let count = count.min(self.walk.remaining());
        for _ in self.walk.skip::<BACK>(self.view.vacancies, count)..count {
            self.step::<BACK>();
        }
    }
}

impl<K, N, W: Walk<N>> Iterator for Cursor<'_, K, N, W> {
    type Item = (usize, NonNull<K>, NonNull<N>);

    cont_core::iterator_shortcuts!(exact);

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        self.step::<false>()
    }

    #[inline]
    fn nth(&mut self, n: usize) -> Option<Self::Item> {
        Self::skip::<false>(self, n);
        self.next()
    }

    #[inline]
    fn size_hint(&self) -> (usize, Option<usize>) {
        (self.walk.remaining(), Some(self.walk.remaining()))
    }

    #[inline]
    fn fold<B, F: FnMut(B, Self::Item) -> B>(self, init: B, mut fold: F) -> B {
        let Self { view, walk } = self;
        let node = |slot| Self::node(&view, slot);
        walk.fold(view.vacancies, node, init, |folded, slot| fold(folded, Self::item(&view, slot)))
    }
}

impl<K, N, W: Walk<N>> DoubleEndedIterator for Cursor<'_, K, N, W> {
    #[inline]
    fn next_back(&mut self) -> Option<Self::Item> {
        self.step::<true>()
    }

    #[inline]
    fn nth_back(&mut self, n: usize) -> Option<Self::Item> {
        Self::skip::<true>(self, n);
        self.next_back()
    }
}

impl<K, N, W: Clone> Clone for Cursor<'_, K, N, W> {
    fn clone(&self) -> Self {
        Self { view: self.view.clone(), walk: self.walk.clone() }
    }
}

impl<K, N, W: Default> Default for Cursor<'_, K, N, W> {
    fn default() -> Self {
        Self { view: View::default(), walk: W::default() }
    }
}

#[cfg(feature = "rayon")]
impl<K, N> Cursor<'_, K, N, crate::stable::slot_walk::SlotWalk> {
    /// The two parts share no slot.
    pub(in crate::stable) fn split(&mut self) -> Option<Self> {
        self.walk.split(self.view.vacancies).map(|walk| Self { view: self.view.clone(), walk })
    }
}
