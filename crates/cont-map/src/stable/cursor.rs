//! What is under the borrowing iterators: a walk that lends out each entry.

use core::marker::PhantomData;
use core::ptr::NonNull;

use cont_core::raw::Allocator;

use super::order::{SlotOrder, Walk};
use super::slots::View;
use super::table::SlotTable;

/// A reference to a node, shared or not.
pub(crate) trait Loan<N> {
    /// # Safety
    /// The node may be borrowed so.
    unsafe fn of(node: NonNull<N>) -> Self;
}

impl<N> Loan<N> for &N {
    #[inline]
    unsafe fn of(node: NonNull<N>) -> Self {
        // SAFETY: the caller's promise.
        unsafe { node.as_ref() }
    }
}

impl<N> Loan<N> for &mut N {
    #[inline]
    unsafe fn of(mut node: NonNull<N>) -> Self {
        // SAFETY: the caller's promise.
        unsafe { node.as_mut() }
    }
}

/// Yields the slot, the key and the node of each entry, once.
pub(crate) struct Cursor<'a, K, N, W, L = &'a N> {
    /// Of slots that are borrowed for `'a` as `L` needs.
    view: View<'a, K, N>,
    /// Comes from the order of those slots, and only slots that it has passed have been vacated since.
    walk: W,
    entries: PhantomData<(&'a K, L)>,
}

impl<'a, K, N, W: Walk<N>, L: Loan<N>> Cursor<'a, K, N, W, L> {
    /// # Safety
    /// See the fields.
    #[inline]
    pub(super) unsafe fn new(view: View<'a, K, N>, walk: W) -> Self {
        Self { view, walk, entries: PhantomData }
    }

    pub(super) fn into_walk(self) -> W {
        self.walk
    }

    /// # Safety
    /// `walk` has just yielded `slot`.
    #[inline]
    unsafe fn item(view: &View<'a, K, N>, slot: usize) -> (usize, &'a K, L) {
        // SAFETY: that slot is occupied, and is yielded once.
        unsafe { (slot, view.at(slot).0.as_ref(), L::of(view.at(slot).1)) }
    }

    /// Passes over `skipped` entries, and yields the next.
    #[inline(always)]
    pub(super) fn advance<const BACK: bool>(
        &mut self,
        skipped: usize,
    ) -> Option<(usize, &'a K, L)> {
        let vacancies = self.view.vacancies;
        // SAFETY: a walk asks only for the node of the slot that it is about to yield, which is not lent yet.
        let node = |slot| unsafe { self.view.at(slot).1.as_ref() };
        if skipped != 0 {
            let skipped = skipped.min(self.walk.remaining());
            for _ in self.walk.skip::<BACK>(vacancies, skipped)..skipped {
                self.walk.step::<BACK>(vacancies, node);
            }
        }
        // SAFETY: `walk` has just yielded the slot.
        self.walk.step::<BACK>(vacancies, node).map(|slot| unsafe { Self::item(&self.view, slot) })
    }

    /// The entries not yet yielded have no other borrower, and `&self` keeps it so.
    pub(crate) fn shared(&self) -> Cursor<'_, K, N, W> {
        Cursor { view: self.view.clone(), walk: self.walk.clone(), entries: PhantomData }
    }
}

impl<K, N, O: SlotOrder<N>, A: Allocator, G> SlotTable<K, N, O, A, G> {
    #[inline]
    pub(crate) fn cursor(&self) -> Cursor<'_, K, N, O::Walk> {
        Cursor { view: self.slots().view(), walk: self.walk(), entries: PhantomData }
    }

    #[inline]
    pub(crate) fn cursor_mut(&mut self) -> (Cursor<'_, K, N, O::Walk, &mut N>, &G) {
        (
            Cursor { view: self.slots().view(), walk: self.walk(), entries: PhantomData },
            self.growth(),
        )
    }
}

cont_core::advancing_iterator!(['a, K, N, W: Walk<N>, L: Loan<N>] Cursor<'a, K, N, W, L>, (usize, &'a K, L), |cursor| cursor.walk.remaining(), {
    #[inline]
    fn fold<B, F: FnMut(B, Self::Item) -> B>(self, init: B, mut fold: F) -> B {
        let Self { view, walk, .. } = self;
        // SAFETY: both as in `advance`.
        let (node, item) = unsafe { (|slot| view.at(slot).1.as_ref(), |slot| Self::item(&view, slot)) };
        walk.fold(view.vacancies, node, init, |folded, slot| fold(folded, item(slot)))
    }
});

impl<K, N, W: Clone> Clone for Cursor<'_, K, N, W> {
    fn clone(&self) -> Self {
        Self { view: self.view.clone(), walk: self.walk.clone(), entries: PhantomData }
    }
}

impl<K, N, W: Default, L> Default for Cursor<'_, K, N, W, L> {
    fn default() -> Self {
        Self { view: View::default(), walk: W::default(), entries: PhantomData }
    }
}

#[cfg(feature = "rayon")]
impl<K, N, L> Cursor<'_, K, N, super::slot_walk::SlotWalk, L> {
    /// The two parts share no slot.
    pub(crate) fn split(mut self) -> (Self, Option<Self>) {
        let later = self.walk.split(self.view.vacancies);
        let later = later.map(|walk| Self { view: self.view.clone(), walk, entries: PhantomData });
        (self, later)
    }
}
