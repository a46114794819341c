//! Slots with an order and a growth policy: all of a stable or a linked table but its name.

#[allow(unsafe_code)]
pub(crate) mod entry;
pub(crate) mod extractor;
mod room;

use cont_core::raw::{Allocator, OrRaise, prefetch_far};
use cont_core::{Error, Growth};

use super::order::{SlotOrder, Walk};
use super::slots::{Remains, Slots};
use crate::lines::line::ShortHash;
use crate::map::table::{Order, clone_entry};

pub(crate) struct SlotTable<K, N, O, A: Allocator, G> {
    slots: Slots<K, N, A>,
    /// Is told of every change to `slots`.
    order: O,
    growth: G,
}

impl<K, N, O: SlotOrder<N>, A: Allocator, G> SlotTable<K, N, O, A, G> {
    pub(crate) const fn empty(growth: G, alloc: A) -> Self {
        Self { slots: Slots::new(alloc), order: O::EMPTY, growth }
    }

    #[inline]
    pub(crate) fn slots(&self) -> &Slots<K, N, A> {
        &self.slots
    }

    #[inline]
    pub(crate) fn order(&self) -> O {
        self.order
    }

    /// For changing entries in place, or the order together with their links.
    #[inline]
    pub(crate) fn parts_mut(&mut self) -> (&mut Slots<K, N, A>, &mut O) {
        (&mut self.slots, &mut self.order)
    }

    #[inline]
    pub(crate) fn growth(&self) -> &G {
        &self.growth
    }

    #[inline]
    pub(crate) fn bound(&self) -> usize {
        self.slots.ledger().bound()
    }

    /// The slot that the next entry will take.
    #[inline]
    pub(crate) fn next_slot(&self) -> usize {
        self.slots.ledger().next_slot()
    }

    #[inline]
    pub(super) fn walk(&self) -> O::Walk {
        self.order.walk(self.slots.len(), self.bound())
    }

    pub(crate) fn into_remains(self) -> (Remains<K, N, A>, G) {
        (Remains::new(self.slots), self.growth)
    }

    /// Removes the entry in `slot`. Unlike [`remove`](Self::remove), it runs no user code.
    #[inline]
    pub(crate) fn take(&mut self, slot: usize) -> Option<(K, N)> {
        self.slots.get(slot)?;
        self.order.leaving(&mut self.slots, slot);
        self.slots.take(slot)
    }

    #[inline]
    pub(super) fn take_in_pass(&mut self, slot: usize) -> Option<(K, N)> {
        self.slots.ledger().prefetch_after(slot);
        self.take(slot)
    }

    /// Closes any gaps, and tells `moved` each value that moves, its old slot and its new one.
    pub(crate) fn compact(&mut self, mut moved: impl FnMut(&O::Value, usize, usize)) {
        if self.slots.len() != self.bound() {
            self.slots.compact(|slots, from, to| {
                self.order.moved(slots, to);
                slots.get(to).into_iter().for_each(|(_, node)| moved(O::value(node), from, to));
            });
        }
    }

    /// Drops the entries without asking the policy.
    #[inline]
    fn drop_entries(&mut self) {
        self.order = O::EMPTY;
        self.slots.clear();
    }

    /// A table of what `copy` makes of each entry.
    pub(crate) fn try_copy(
        &self,
        copy: impl FnMut(&K, &N) -> Result<(K, N), Error>,
    ) -> Result<Self, Error>
    where
        A: Clone,
        G: Clone,
    {
        let mut table = Self::empty(self.growth.clone(), self.slots.allocator().clone());
        table.slots.try_copy_from(&self.slots, copy)?;
        table.order = self.order;
        Ok(table)
    }

    #[inline]
    pub(crate) fn is_large(&self) -> bool {
        self.slots.ledger().is_large()
    }

    #[inline]
    pub(crate) fn prefetch_line(&self, hash: ShortHash) {
        prefetch_far(self.slots.ledger().memory.home(hash));
    }

    /// Zeroizes each key and, through `value`, each value, where it lies. Then it drops them without asking
    /// the policy and wipes the memory, also if any of that panics.
    #[cfg(feature = "zeroize")]
    pub(crate) fn zeroize_with(&mut self, mut value: impl FnMut(&mut O::Value))
    where
        K: zeroize::Zeroize,
    {
        let mut this = scopeguard::guard(self, |this| {
            scopeguard::guard(this, |this| this.slots.wipe()).drop_entries();
        });
        for slot in 0..this.bound() {
            if let Some((key, node)) = this.slots.get_mut(slot) {
                key.zeroize();
                value(O::value_mut(node));
            }
        }
    }

    /// Asserts the invariant, given a way to hash.
    pub(crate) fn check(&self, hash_of: impl Fn(&K) -> u64) {
        self.slots.check(hash_of);
        let (vacancies, mut walk) = (self.slots.view().vacancies, self.walk());
        let node = |slot: usize| self.slots.get(slot).expect("a walk meets no vacant slot").1;
        let walked: usize = core::iter::from_fn(|| walk.step::<false>(vacancies, node)).sum();
        assert_eq!(
            walked,
            (0..self.bound()).filter(|&slot| !vacancies.contains(slot)).sum::<usize>()
        );
    }
}

impl<K, N, O: SlotOrder<N>, A: Allocator, G: Growth> SlotTable<K, N, O, A, G> {
    #[inline]
    pub(crate) fn remove(&mut self, slot: usize) -> Option<(K, O::Value)> {
        let (key, node) = self.take(slot)?;
        self.after_removal();
        Some((key, O::into_value(node)))
    }

    /// Removes the last entry. In index order, if no gap was above it, none is left.
    #[inline]
    pub(crate) fn pop(&mut self) -> Option<(K, O::Value)> {
        let (key, node) = self.take(self.cursor().next_back()?.0)?;
        if O::KIND == Order::Indices {
            self.slots.retract();
        }
        self.after_removal();
        Some((key, O::into_value(node)))
    }

    pub(crate) fn clear(&mut self) {
        if self.bound() != 0 {
            self.drop_entries();
        }
        self.after_removal();
    }
}

impl<K: Clone, N: Clone, O: SlotOrder<N>, A: Allocator + Clone, G: Clone> Clone
    for SlotTable<K, N, O, A, G>
{
    fn clone(&self) -> Self {
        self.try_copy(clone_entry).or_raise_for::<A>()
    }

    fn clone_from(&mut self, source: &Self) {
        self.drop_entries();
        // The old capacity may pass the new cap.
        self.slots.limit(0);
        self.growth = source.growth.clone();
        self.slots.try_copy_from(&source.slots, clone_entry).or_raise_for::<A>();
        self.order = source.order;
    }
}
