//! The public face of a `SlotTable`: a named table, its iterators, and the traits that a map asks for.
//!
//! It is a macro because the stable and the linked maps each have types of their own, which users can name.

/// `$node` is what a slot holds for a value `V`, and `$walk` that of `$order`. `$yields` ends the sentence
/// that each iterator's documentation starts, and `$any` makes an `AnyIter` of an `Iter`.
macro_rules! slot_table {
    (
        $(#[$doc:meta])*
        $table:ident of $map:literal in $module:literal,
        node: $node:ty, order: $order:ident, walk: $walk:ty, yields: $yields:literal, any: $any:expr,
    ) => {
        use core::fmt;
        use core::panic::{RefUnwindSafe, UnwindSafe};

        use cont_core::raw::{Allocator, Fit, Global, Room};
        use cont_core::{Doubling, Error, Growth, forward_iterator};

        use crate::map::table::{AnyIter, DefaultTable, Numbered, Order, Sealed, Shrink, Stable, Table};
        use crate::stable::cursor::Cursor;
        use crate::stable::moving::{Draining, Moving};
        use crate::stable::order::SlotOrder;
        use crate::stable::slots::Remains;
        use crate::stable::table::entry::{OccupiedSlot, VacantSlot};
        use crate::stable::table::{SlotTable, extractor::Pass};
        use crate::stable::{Handle, ShortHash};
        use crate::support::either::Either;

        $(#[$doc])*
        pub struct $table<K, V, A: Allocator = Global, G = Doubling> {
            pub(crate) inner: SlotTable<K, $node, $order, A, G>,
        }

        #[doc = concat!("The entries of a [`", $map, "`](crate::", $map, ") with their indices, ", $yields)]
        #[must_use = "iterators are lazy"]
        pub struct IterFull<'a, K, V> {
            inner: Cursor<'a, K, $node, $walk>,
        }

        #[doc = concat!("The entries of a [`", $map, "`](crate::", $map, "), ", $yields)]
        #[must_use = "iterators are lazy"]
        pub struct Iter<'a, K, V> {
            pub(crate) inner: Cursor<'a, K, $node, $walk>,
        }

        #[doc = concat!("The entries of a [`", $map, "`](crate::", $map, ") with the values to change, ", $yields)]
        ///
        /// It is invariant in `V`, so a shorter-lived value cannot be written into the map:
        ///
        /// ```compile_fail
        #[doc = concat!("use cont_map::", $module, "::IterMut;")]
        /// fn shorten<'i, 's>(values: IterMut<'i, u8, &'static str>) -> IterMut<'i, u8, &'s str> {
        ///     values
        /// }
        /// ```
        #[must_use = "iterators are lazy"]
        pub struct IterMut<'a, K, V> {
            pub(crate) inner: Cursor<'a, K, $node, $walk, &'a mut $node>,
        }

        #[doc = concat!("The entries of a [`", $map, "`](crate::", $map, ") by value, ", $yields)]
        #[derive(Clone)]
        pub struct IntoIter<K, V, A: Allocator = Global, G = Doubling> {
            inner: Moving<(Remains<K, $node, A>, G), $walk>,
        }

        #[doc = concat!("The entries that [`drain`](crate::MapBase::drain) takes from a [`", $map, "`](crate::", $map, "), ", $yields)]
        pub struct Drain<'a, K, V, A: Allocator = Global, G: Growth = Doubling> {
            inner: Moving<Draining<'a, K, $node, $order, A, G>, $walk>,
        }

        forward_iterator!(
            ['a, K, V] IterFull<'a, K, V>, (usize, &'a K, &'a V),
            |(slot, key, node)| (slot, key, $order::value(node)), exact, double_ended, default
        );
        forward_iterator!(
            ['a, K, V] Iter<'a, K, V>, (&'a K, &'a V),
            |(_, key, node)| (key, $order::value(node)), exact, double_ended, default
        );
        forward_iterator!(
            ['a, K, V] IterMut<'a, K, V>, (&'a K, &'a mut V),
            |(_, key, node)| (key, $order::value_mut(node)), exact, double_ended, default
        );
        forward_iterator!(
            [K, V, A: Allocator, G] IntoIter<K, V, A, G>, (K, V),
            |(key, node)| (key, $order::into_value(node)), exact, double_ended
        );
        forward_iterator!(
            [K, V, A: Allocator, G: Growth] Drain<'_, K, V, A, G>, (K, V),
            |(key, node)| (key, $order::into_value(node)), exact, double_ended
        );
        impl_remaining!([K, V] Iter<'_, K, V>, K, V, |iter| iter.clone());
        impl_remaining!([K, V] IterMut<'_, K, V>, K, V, |iter| Iter { inner: iter.inner.shared() });
        impl_remaining!([K, V, A: Allocator, G] IntoIter<K, V, A, G>, K, V, |iter| Iter { inner: iter.inner.cursor() });
        impl_remaining!([K, V, A: Allocator, G: Growth] Drain<'_, K, V, A, G>, K, V, |iter| Iter { inner: iter.inner.cursor() });

        impl<K, V> Clone for IterFull<'_, K, V> {
            fn clone(&self) -> Self {
                Self { inner: self.inner.clone() }
            }
        }

        impl<K, V> Clone for Iter<'_, K, V> {
            fn clone(&self) -> Self {
                Self { inner: self.inner.clone() }
            }
        }

        impl<K: fmt::Debug, V: fmt::Debug> fmt::Debug for IterFull<'_, K, V> {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                f.debug_list().entries(self.clone()).finish()
            }
        }

        impl<K, V, A: Allocator + Default, G: Default> Default for IntoIter<K, V, A, G> {
            fn default() -> Self {
                $table::empty(G::default(), A::default()).into_iter()
            }
        }

        impl<K, V, A: Allocator, G: Growth> UnwindSafe for Drain<'_, K, V, A, G> where $table<K, V, A, G>: RefUnwindSafe {}

        impl<K, V, A: Allocator, G> $table<K, V, A, G> {
            pub(crate) const fn empty(growth: G, alloc: A) -> Self {
                Self { inner: SlotTable::empty(growth, alloc) }
            }
        }

        impl<K: Clone, V: Clone, A: Allocator + Clone, G: Clone> Clone for $table<K, V, A, G> {
            fn clone(&self) -> Self {
                Self { inner: self.inner.clone() }
            }

            fn clone_from(&mut self, source: &Self) {
                self.inner.clone_from(&source.inner);
            }
        }

        forward_iterator!(@opaque [K, V, A: Allocator, G] $table<K, V, A, G>);

        impl<K, V, A: Allocator, G> IntoIterator for $table<K, V, A, G> {
            type Item = (K, V);
            type IntoIter = IntoIter<K, V, A, G>;

            fn into_iter(self) -> Self::IntoIter {
                IntoIter { inner: self.inner.into_moving() }
            }
        }

        impl<K, V, A: Allocator, G> Sealed for $table<K, V, A, G> {}

        impl<K, V> DefaultTable<K, V> for $table<K, V> {
            const EMPTY: Self = Self::empty(Doubling, Global);
        }

        impl<K, V, A: Allocator, G> Shrink<K> for $table<K, V, A, G> {
            fn shrink_to(&mut self, capacity: usize, _rehash: impl Fn(&K) -> u64) {
                self.inner.trim_and_lower_to(capacity);
            }
        }

        impl<K, V, A: Allocator, G: Growth> Table<K, V> for $table<K, V, A, G> {
            type Alloc = A;
            type Growth = G;
            type Iter<'a> = Iter<'a, K, V> where Self: 'a;
            type IterMut<'a> = IterMut<'a, K, V> where Self: 'a;
            type IterFull<'a> = IterFull<'a, K, V> where Self: 'a;
            type Drain<'a> = Drain<'a, K, V, A, G> where Self: 'a;
            type Extractor<'a> = Pass<'a, K, $node, $order, A, G> where Self: 'a;
            type Occupied<'a> = OccupiedSlot<'a, K, $node, $order, A, G> where Self: 'a;
            type Vacant<'a> = VacantSlot<'a, K, $node, $order, A, G> where Self: 'a;

            const ORDER: Order = <$order as SlotOrder<$node>>::KIND;

            #[inline]
            fn new(growth: G, alloc: A) -> Self {
                Self::empty(growth, alloc)
            }

            #[inline(always)]
            fn spread<S>(hash: u64) -> u64 {
                crate::hashing::default_hasher::spread::<S>(hash)
            }

            #[inline]
            fn allocator(&self) -> &A {
                self.inner.slots().allocator()
            }

            #[inline]
            fn growth(&self) -> &G {
                self.inner.growth()
            }

            fn set_growth(&mut self, growth: G) -> Result<(), Error> {
                self.inner.set_growth(growth)
            }

            #[inline]
            fn count(&self) -> usize {
                self.inner.used()
            }

            #[inline]
            fn capacity(&self) -> usize {
                self.inner.room()
            }

            #[inline]
            fn index_bound(&self) -> usize {
                self.inner.bound()
            }

            fn heap_bytes(&self) -> usize {
                self.inner.heap_bytes()
            }

            #[inline]
            fn try_reserve(&mut self, more: usize, fit: Fit, _rehash: impl Fn(&K) -> u64) -> Result<(), Error> {
                self.inner.try_make_room(more, fit)
            }

            #[inline]
            fn grow_for_last(&mut self, pending: &mut bool, rest: impl FnOnce() -> Option<usize>) {
                self.inner.grow_for_last(1, pending, rest);
            }

            fn try_copy(
                &self,
                _rehash: impl Fn(&K) -> u64,
                mut copy: impl FnMut(&K, &V) -> Result<(K, V), Error>,
            ) -> Result<Self, Error>
            where
                A: Clone,
                G: Clone,
            {
                let inner = self.inner.try_copy(|key, node| {
                    copy(key, $order::value(node)).map(|(key, value)| (key, $order::node_like(node, value)))
                })?;
                Ok(Self { inner })
            }

            #[inline(always)]
            fn find(&self, hash: u64, eq: impl FnMut(&K) -> bool) -> Option<(usize, &K, &V)> {
                let (slot, key, node) = self.inner.slots().find(ShortHash::of(hash), eq)?;
                Some((slot, key, $order::value(node)))
            }

            #[inline(always)]
            fn probe(&mut self, hash: u64, eq: impl FnMut(&K) -> bool) -> Result<Self::Occupied<'_>, Self::Vacant<'_>> {
                self.inner.probe(ShortHash::of(hash), eq)
            }

            #[track_caller]
            fn find_disjoint<const N: usize>(
                &mut self,
                hashes: [u64; N],
                mut eq: impl FnMut(usize, &K) -> bool,
            ) -> [Option<&mut V>; N] {
                let slots = core::array::from_fn(|which| Some(self.find(hashes[which], |key| eq(which, key))?.0));
                self.at_disjoint_mut(slots)
            }

            #[inline]
            fn at(&self, index: usize) -> Option<(&K, &V)> {
                self.inner.slots().get(index).map(|(key, node)| (key, $order::value(node)))
            }

            #[inline]
            fn at_mut(&mut self, index: usize) -> Option<(&K, &mut V)> {
                self.inner.parts_mut().0.get_mut(index).map(|(key, node)| (&*key, $order::value_mut(node)))
            }

            #[inline]
            fn remove_at(&mut self, index: usize) -> Option<(K, V)> {
                self.inner.remove(index)
            }

            #[inline]
            fn iter(&self) -> Iter<'_, K, V> {
                Iter { inner: self.inner.cursor() }
            }

            #[inline]
            fn any_iter(&self) -> AnyIter<'_, K, V> {
                Either::Right($any(self.iter()))
            }

            #[inline]
            fn iter_mut(&mut self) -> IterMut<'_, K, V> {
                IterMut { inner: self.inner.cursor_mut().0 }
            }

            #[inline]
            fn iter_full(&self) -> IterFull<'_, K, V> {
                IterFull { inner: self.inner.cursor() }
            }

            fn drain(&mut self) -> Drain<'_, K, V, A, G> {
                Drain { inner: self.inner.drain() }
            }

            fn extractor(&mut self) -> Self::Extractor<'_> {
                self.inner.pass()
            }

            fn clear(&mut self) {
                self.inner.clear();
            }

            #[inline]
            fn gains_from_prefetch(&self) -> bool {
                self.inner.is_large()
            }

            #[inline]
            fn prefetch_index(&self, hash: u64) {
                self.inner.prefetch_line(ShortHash::of(hash));
            }

            #[inline]
            fn prefetch_entry(&self, hash: u64) {
                self.inner.slots().prefetch_entry(ShortHash::of(hash));
            }

            fn check(&self, rehash: impl Fn(&K) -> u64) {
                self.inner.check(rehash);
            }
        }

        impl<K, V, A: Allocator, G: Growth> Numbered<K, V> for $table<K, V, A, G> {
            #[inline]
            fn pop(&mut self) -> Option<(K, V)> {
                self.inner.pop()
            }

            fn close_gaps(&mut self, mut moved: impl FnMut(usize, usize)) {
                self.inner.compact(|_, from, to| moved(from, to));
                self.inner.after_removal();
            }

            fn try_rekey(&mut self, index: usize, hash: u64) -> Result<Option<&mut K>, Error> {
                Ok(self.inner.parts_mut().0.rekey(index, ShortHash::of(hash)).map(|(key, _)| key))
            }
        }

        impl<K, V, A: Allocator, G: Growth> Stable<K, V> for $table<K, V, A, G> {
            #[inline]
            fn try_handle(&mut self, index: usize) -> Result<Option<Handle>, Error> {
                self.inner.parts_mut().0.try_handle(index)
            }

            #[inline]
            fn by_handle(&self, handle: Handle) -> Option<(usize, &K, &V)> {
                self.inner.slots().by_handle(handle).map(|(slot, key, node)| (slot, key, $order::value(node)))
            }

            #[inline]
            fn by_handle_mut(&mut self, handle: Handle) -> Option<(&K, &mut V)> {
                self.inner.parts_mut().0.by_handle_mut(handle).map(|(key, node)| (&*key, $order::value_mut(node)))
            }

            #[inline]
            #[track_caller]
            fn at_disjoint_mut<const N: usize>(&mut self, indices: [Option<usize>; N]) -> [Option<&mut V>; N] {
                self.inner.parts_mut().0.get_disjoint_mut(indices).map(|node| node.map($order::value_mut))
            }
        }
    };
}
pub(crate) use slot_table;
