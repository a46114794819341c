//! What is under the iterators that move entries out. Each vacates the slots that it yields, so a forgotten
//! drain leaves the rest in its table.

use core::marker::PhantomData;
use core::mem;
use core::ptr::NonNull;

use cont_core::Growth;
use cont_core::raw::Allocator;

use super::cursor::Cursor;
use super::order::{SlotOrder, Walk};
use super::slots::{Remains, View};
use super::table::SlotTable;

/// Slots that entries are taken from.
pub(crate) trait Source {
    type Key;
    type Node;

    fn view(&self) -> View<'_, Self::Key, Self::Node>;
    fn take(&mut self, slot: usize) -> Option<(Self::Key, Self::Node)>;
}

/// The remains of a table, and its policy, which only has to live as long.
impl<K, N, A: Allocator, G> Source for (Remains<K, N, A>, G) {
    type Key = K;
    type Node = N;

    #[inline]
    fn view(&self) -> View<'_, K, N> {
        self.0.view()
    }

    #[inline]
    fn take(&mut self, slot: usize) -> Option<(K, N)> {
        self.0.take(slot)
    }
}

/// A table that is cleared when this is dropped. Nothing is ever put into it, so unlike the `&mut` that it
/// stands for, it can be covariant.
pub(crate) struct Draining<'a, K, N, O: SlotOrder<N>, A: Allocator, G: Growth> {
    /// Borrowed exclusively for `'a`.
    table: NonNull<SlotTable<K, N, O, A, G>>,
    borrow: PhantomData<&'a SlotTable<K, N, O, A, G>>,
}

// SAFETY: it is as good as a `&mut` to the table.
unsafe impl<K: Send, N: Send, O: SlotOrder<N> + Send, A: Allocator + Send, G: Growth + Send> Send
    for Draining<'_, K, N, O, A, G>
{
}

// SAFETY: as for `Send`.
unsafe impl<K: Sync, N: Sync, O: SlotOrder<N> + Sync, A: Allocator + Sync, G: Growth + Sync> Sync
    for Draining<'_, K, N, O, A, G>
{
}

impl<K, N, O: SlotOrder<N>, A: Allocator, G: Growth> Source for Draining<'_, K, N, O, A, G> {
    type Key = K;
    type Node = N;

    #[inline]
    fn view(&self) -> View<'_, K, N> {
        // SAFETY: `table` is ours.
        unsafe { self.table.as_ref() }.slots().view()
    }

    #[inline]
    fn take(&mut self, slot: usize) -> Option<(K, N)> {
        // SAFETY: `table` is ours.
        unsafe { self.table.as_mut() }.take_in_pass(slot)
    }
}

impl<K, N, O: SlotOrder<N>, A: Allocator, G: Growth> Drop for Draining<'_, K, N, O, A, G> {
    fn drop(&mut self) {
        // SAFETY: `table` is ours.
        unsafe { self.table.as_mut() }.clear();
    }
}

#[derive(Clone)]
pub(crate) struct Moving<S, W> {
    source: S,
    /// Comes from the order of `source`, which has lost only slots that this has yielded.
    walk: W,
}

impl<K, N, O: SlotOrder<N>, A: Allocator, G> SlotTable<K, N, O, A, G> {
    pub(crate) fn into_moving(self) -> Moving<(Remains<K, N, A>, G), O::Walk> {
        Moving { walk: self.walk(), source: self.into_remains() }
    }

    pub(crate) fn drain(&mut self) -> Moving<Draining<'_, K, N, O, A, G>, O::Walk>
    where
        G: Growth,
    {
        Moving { walk: self.walk(), source: Draining { table: self.into(), borrow: PhantomData } }
    }
}

impl<S: Source, W: Walk<S::Node>> Moving<S, W> {
    /// Over the entries that are still to come.
    #[inline]
    pub(crate) fn cursor(&self) -> Cursor<'_, S::Key, S::Node, W> {
        // SAFETY: see `walk`.
        unsafe { Cursor::new(self.source.view(), self.walk.clone()) }
    }

    /// Skipped entries stay where they are if they have nothing to drop, and the walk can leap over them.
    #[inline(always)]
    fn advance<const BACK: bool>(&mut self, mut skipped: usize) -> Option<(S::Key, S::Node)> {
        if skipped != 0 && !mem::needs_drop::<(S::Key, S::Node)>() {
            let most = skipped.min(self.walk.remaining());
            skipped -= self.walk.skip::<BACK>(self.source.view().vacancies, most);
        }
        loop {
            let mut cursor = self.cursor();
            let slot = cursor.advance::<BACK>(0).map(|(slot, _, _)| slot);
            self.walk = cursor.into_walk();
            let entry = self.source.take(slot?);
            if skipped == 0 {
                return entry;
            }
            skipped -= 1;
        }
    }
}

cont_core::advancing_iterator!([S: Source, W: Walk<S::Node>] Moving<S, W>, (S::Key, S::Node), |moving| moving.walk.remaining(), {});
