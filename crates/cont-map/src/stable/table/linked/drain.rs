//! The passes that move entries out. Each unlinks as it goes, so a forgotten one leaves the rest in order.

use core::iter::FusedIterator;
use core::panic::{RefUnwindSafe, UnwindSafe};

use cont_core::raw::{Allocator, Global};
use cont_core::{Doubling, Growth};

use super::iter::IterFull;
use super::{Chain, Ends, LinkedTable, Node};
use crate::Table;
use crate::map::table::Extractor;
use crate::stable::table::extractor::Pass;

/// The entries of a [`LinkedMap`](crate::LinkedMap) by value, in its order.
#[derive(Clone)]
pub struct IntoIter<K, V, A: Allocator = Global, G = Doubling> {
    table: LinkedTable<K, V, A, G>,
}

/// The iterator of [`drain`](crate::MapBase::drain) on a [`LinkedMap`](crate::LinkedMap), in its order.
pub struct Drain<'a, K, V, A: Allocator = Global, G: Growth = Doubling> {
    pub(super) table: &'a mut LinkedTable<K, V, A, G>,
}

impl<K, V, A: Allocator, G> IntoIterator for LinkedTable<K, V, A, G> {
    type Item = (K, V);
    type IntoIter = IntoIter<K, V, A, G>;

    fn into_iter(self) -> Self::IntoIter {
        IntoIter { table: self }
    }
}

impl<K, V, A: Allocator + Default, G: Default> Default for IntoIter<K, V, A, G> {
    fn default() -> Self {
        LinkedTable::empty(G::default(), A::default()).into_iter()
    }
}

impl<K, V, A: Allocator, G: Growth> Drop for Drain<'_, K, V, A, G> {
    fn drop(&mut self) {
        self.table.clear();
    }
}

impl<K, V, A: Allocator, G: Growth> UnwindSafe for Drain<'_, K, V, A, G> where
    LinkedTable<K, V, A, G>: RefUnwindSafe
{
}

macro_rules! moving_iterator {
    ([$($generics:tt)*] $name:ty) => {
        impl<$($generics)*> Iterator for $name {
            type Item = (K, V);

            cont_core::iterator_shortcuts!(exact);

            #[inline]
            fn next(&mut self) -> Option<(K, V)> {
                self.table.take_end::<false>()
            }

            #[inline]
            fn size_hint(&self) -> (usize, Option<usize>) {
                let len = self.table.entries.slots.len();
                (len, Some(len))
            }
        }

        impl<$($generics)*> DoubleEndedIterator for $name {
            #[inline]
            fn next_back(&mut self) -> Option<(K, V)> {
                self.table.take_end::<true>()
            }
        }

        impl<$($generics)*> ExactSizeIterator for $name {}
        impl<$($generics)*> FusedIterator for $name {}
        impl_remaining!([$($generics)*] $name, K, V, |iter| {
            IterFull::new(&iter.table).map(|(_, key, value)| (key, value))
        });
    };
}
moving_iterator!([K, V, A: Allocator, G] IntoIter<K, V, A, G>);
moving_iterator!([K, V, A: Allocator, G: Growth] Drain<'_, K, V, A, G>);

/// A [`Pass`] along the chain.
#[allow(missing_debug_implementations, reason = "not nameable outside the crate")]
pub struct LinkedExtractor<'a, K, V, A: Allocator, G: Growth> {
    pass: Pass<'a, K, Node<V>, A, G>,
    ends: &'a mut Ends,
    next: u32,
}

impl<'a, K, V, A: Allocator, G: Growth> LinkedExtractor<'a, K, V, A, G> {
    pub(super) fn new(LinkedTable { entries, ends }: &'a mut LinkedTable<K, V, A, G>) -> Self {
        Self { pass: Pass::new(entries), next: ends.front, ends }
    }
}

impl<K, V, A: Allocator, G: Growth> Extractor<K, V> for LinkedExtractor<'_, K, V, A, G> {
    #[inline]
    fn next_matching(&mut self, mut matches: impl FnMut(&K, &mut V) -> bool) -> Option<(K, V)> {
        let mut chain = Chain { slots: &mut self.pass.table.slots, ends: self.ends };
        loop {
            let slot = self.next;
            let (key, node) = chain.slots.get_mut(slot as usize)?;
            (self.next, self.pass.unvisited) = (node.next, self.pass.unvisited - 1);
            if matches(key, &mut node.value) {
                chain.unlink(slot);
                return chain.slots.take(slot as usize).map(|(key, node)| (key, node.value));
            }
        }
    }

    fn unvisited(&self) -> usize {
        self.pass.unvisited
    }
}
