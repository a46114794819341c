//! The iterators that move entries out. Each vacates a slot as it goes, so the table is whole at
//! every step and a forgotten iterator leaves the rest in it.

use core::iter::FusedIterator;
use core::mem;
use core::panic::{RefUnwindSafe, UnwindSafe};

use cont_core::raw::{Allocator, Global};
use cont_core::{Doubling, Growth};

use super::StableTable;
use super::slot_walk::SlotWalk;
use crate::Table;

/// The entries of a [`StableMap`](super::StableMap) by value, in index order.
#[derive(Clone)]
pub struct IntoIter<K, V, A: Allocator = Global, G = Doubling> {
    table: StableTable<K, V, A, G>,
    walk: SlotWalk,
}

/// The iterator of [`drain`](crate::MapBase::drain) on a [`StableMap`](super::StableMap), in index
/// order.
pub struct Drain<'a, K, V, A: Allocator = Global, G: Growth = Doubling> {
    table: &'a mut StableTable<K, V, A, G>,
    walk: SlotWalk,
}

impl<K, V, A: Allocator, G> IntoIterator for StableTable<K, V, A, G> {
    type Item = (K, V);
    type IntoIter = IntoIter<K, V, A, G>;

    fn into_iter(self) -> Self::IntoIter {
        IntoIter { walk: self.slots().walk(), table: self }
    }
}

impl<K, V, A: Allocator + Default, G: Growth + Default> Default for IntoIter<K, V, A, G> {
    fn default() -> Self {
        StableTable::new(G::default(), A::default()).into_iter()
    }
}

impl<'a, K, V, A: Allocator, G: Growth> Drain<'a, K, V, A, G> {
    pub(super) fn new(table: &'a mut StableTable<K, V, A, G>) -> Self {
        Self { walk: table.slots().walk(), table }
    }
}

impl<K, V, A: Allocator, G: Growth> Drop for Drain<'_, K, V, A, G> {
    fn drop(&mut self) {
        self.table.clear();
    }
}

impl<K, V, A: Allocator, G: Growth> UnwindSafe for Drain<'_, K, V, A, G> where
    StableTable<K, V, A, G>: RefUnwindSafe
{
}

macro_rules! moving_iterator {
    ([$($generics:tt)*] $name:ty) => {
        impl<$($generics)*> Iterator for $name {
            type Item = (K, V);

            #[inline]
            fn next(&mut self) -> Option<(K, V)> {
                let slot = self.walk.next(self.table.slots().vacancies())?;
                self.table.take_unindexed(slot)
            }

            #[inline]
            fn size_hint(&self) -> (usize, Option<usize>) {
                (self.walk.len(), Some(self.walk.len()))
            }

            cont_core::iterator_shortcuts!(exact);

            #[inline]
            fn nth(&mut self, n: usize) -> Option<(K, V)> {
                if mem::needs_drop::<(K, V)>() {
                    self.by_ref().take(n).for_each(drop);
                } else {
                    self.walk.skip_front(self.table.slots().vacancies(), n);
                }
                self.next()
            }
        }

        impl<$($generics)*> DoubleEndedIterator for $name {
            #[inline]
            fn next_back(&mut self) -> Option<(K, V)> {
                let slot = self.walk.next_back(self.table.slots().vacancies())?;
                self.table.take_unindexed(slot)
            }

            #[inline]
            fn nth_back(&mut self, n: usize) -> Option<(K, V)> {
                if mem::needs_drop::<(K, V)>() {
                    self.by_ref().rev().take(n).for_each(drop);
                } else {
                    self.walk.skip_back(self.table.slots().vacancies(), n);
                }
                self.next_back()
            }
        }

        impl<$($generics)*> ExactSizeIterator for $name {}
        impl<$($generics)*> FusedIterator for $name {}
        impl_remaining!([$($generics)*] $name, K, V, |iter| {
            let (mut walk, slots) = (iter.walk.clone(), iter.table.slots());
            core::iter::from_fn(move || slots.get(walk.next(slots.vacancies())?))
        });
    };
}

moving_iterator!([K, V, A: Allocator, G] IntoIter<K, V, A, G>);
moving_iterator!([K, V, A: Allocator, G: Growth] Drain<'_, K, V, A, G>);
