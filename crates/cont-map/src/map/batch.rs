//! Lookups and insertions that fetch memory ahead of time.
//!
//! In a large map a lookup waits for memory twice: for the index, then for the entry. A queue of
//! hashed keys starts the first fetch when a key joins it and the second when the key is half way,
//! so that both have arrived when it leaves.

use core::iter::{self, Fuse};

use cont_core::raw::{Absorb, OrRaise};

use super::{Entry, MapBase};
use crate::support::either::Either;
use crate::{Keying, Table};

/// Enough keys in flight to cover the latency of main memory twice.
const DEPTH: usize = 32;
/// Larger items are not queued: moving them would cost more than the wait.
const LARGEST_ITEM: usize = 128;

/// Items on their way from an iterator, with their hashes.
struct Lookahead<X> {
    /// Filled from `taken` up to `added`, both modulo `DEPTH`.
    queue: [Option<(u64, X)>; DEPTH],
    taken: usize,
    added: usize,
}

impl<X> Lookahead<X> {
    #[inline]
    fn new() -> Self {
        Self { queue: [const { None }; DEPTH], taken: 0, added: 0 }
    }

    #[inline(always)]
    fn next<K, V>(
        &mut self,
        source: &mut Fuse<impl Iterator<Item = X>>,
        table: &impl Table<K, V>,
        hash: impl Fn(&X) -> u64,
    ) -> Option<(u64, X)> {
        while self.added.wrapping_sub(self.taken) < DEPTH {
            let Some(item) = source.next() else { break };
            let hash = hash(&item);
            table.prefetch_index(hash);
            self.queue[self.added % DEPTH] = Some((hash, item));
            self.added = self.added.wrapping_add(1);
        }
        if let Some((hash, _)) = self.queue[self.taken.wrapping_add(DEPTH / 2) % DEPTH] {
            table.prefetch_entry(hash);
        }
        let oldest = self.queue[self.taken % DEPTH].take()?;
        self.taken = self.taken.wrapping_add(1);
        Some(oldest)
    }
}

impl<K, V, S, T: Table<K, V>> MapBase<K, V, S, T> {
    /// Looks up each of `keys`, as [`get`](Self::get) would. O(1) each.
    ///
    /// A large `StableMap` reads up to 32 keys ahead and prefetches their entries.
    ///
    /// ```
    /// let ages = cont_map::StableMap::from([("ada", 36), ("alan", 41)]);
    /// let found: Vec<_> = ages.get_batch(&["alan", "grace"]).collect();
    /// assert_eq!(found, [Some(&41), None]);
    /// ```
    #[inline]
    pub fn get_batch<'q, Q: ?Sized + 'q>(
        &self,
        keys: impl IntoIterator<Item = &'q Q>,
    ) -> impl Iterator<Item = Option<&V>>
    where
        S: Keying<K, Q>,
    {
        let keys = keys.into_iter();
        if !self.table.gains_from_prefetch() {
            return Either::Left(keys.map(
                #[inline(always)]
                |key| self.get(key),
            ));
        }
        let (mut keys, mut ahead) = (keys.fuse(), Lookahead::new());
        Either::Right(iter::from_fn(move || {
            let (hash, key) = ahead.next(&mut keys, &self.table, |key| self.hash_of(key))?;
            Some(self.find_hashed(hash, key).map(|(_, value)| value))
        }))
    }
}

impl<K, V, S: Keying<K>, T: Table<K, V>> MapBase<K, V, S, T> {
    /// Hands `visit` the entry of each of `keys` in turn, as a loop over [`entry`](Self::entry)
    /// would. O(1) each.
    ///
    /// A large `StableMap` reads up to 32 keys ahead and prefetches their entries. After a panic,
    /// the keys that were read but not reached are dropped.
    ///
    /// ```
    /// let mut counts = cont_map::StableMap::new();
    /// counts.entry_batch([3, 5, 3], |entry| *entry.or_insert(0) += 1);
    /// assert_eq!((counts[&3], counts[&5]), (2, 1));
    /// ```
    #[inline]
    pub fn entry_batch(
        &mut self,
        keys: impl IntoIterator<Item = K>,
        mut visit: impl FnMut(Entry<'_, K, V, S, T>),
    ) {
        self.for_each_hashed(
            keys.into_iter(),
            false,
            |key| key,
            #[inline(always)]
            |map, hash, key| visit(map.entry_hashed(hash, key)),
        );
    }

    pub(crate) fn insert_batch(&mut self, entries: impl Iterator<Item = (K, V)>) {
        // Keys may repeat, and the hint may be false, so it is never a reason to fail.
        let hint = entries.size_hint().0;
        let expected = if self.is_empty() { hint } else { hint.div_ceil(2) };
        self.try_reserve(expected.min(self.max_capacity().saturating_sub(self.len()))).absorb();
        self.for_each_hashed(
            entries,
            self.is_empty(),
            |(key, _)| key,
            #[inline(always)]
            |map, hash, (key, value)| {
                map.try_store(hash, &mut Some(key), &mut Some(value)).or_raise_for::<T::Alloc>();
            },
        );
    }

    /// Hands `visit` each item with the hash of its key. See `Table::grow_for_last` for `collecting`.
    #[inline]
    fn for_each_hashed<X>(
        &mut self,
        mut items: impl Iterator<Item = X>,
        mut collecting: bool,
        key_of: impl Fn(&X) -> &K,
        mut visit: impl FnMut(&mut Self, u64, X),
    ) {
        if const { size_of::<X>() <= LARGEST_ITEM } {
            return self.for_each_ahead(items, collecting, key_of, visit);
        }
        while let Some(item) = items.next() {
            let hash = self.hash_of(key_of(&item));
            self.table.grow_for_last(&mut collecting, || items.size_hint().1);
            visit(self, hash, item);
        }
    }

    /// A function of its own, so that large items never put its queue on the stack, even unoptimised.
    #[inline]
    fn for_each_ahead<X>(
        &mut self,
        items: impl Iterator<Item = X>,
        mut collecting: bool,
        key_of: impl Fn(&X) -> &K,
        mut visit: impl FnMut(&mut Self, u64, X),
    ) {
        let (mut items, mut ahead, mut queues) = (items.fuse(), Lookahead::new(), false);
        // One loop for both ways, since the compiler inlines a closure that is called in only one place.
        loop {
            queues |= self.table.gains_from_prefetch();
            let hash = |item: &X| self.hash_of(key_of(item));
            let next = if queues {
                ahead.next(&mut items, &self.table, hash)
            } else {
                items.next().map(|item| (hash(&item), item))
            };
            let Some((hash, item)) = next else { return };
            let queued = ahead.added.wrapping_sub(ahead.taken);
            self.table.grow_for_last(&mut collecting, || items.size_hint().1?.checked_add(queued));
            visit(self, hash, item);
        }
    }
}
