//! Adding an entry, and evicting to make room for it.

use core::mem;

use cont_core::raw::{
    Absorb, Allocator, OrRaise, Room, check_cap, keep, lend_entry, lent, take_lent,
};
use cont_core::{Error, Rejected};

use super::{LruCache, Weigher, Weight};
use crate::Keying;
use crate::stable::ShortHash;

impl<K, V, S: Keying<K>, A: Allocator, W: Weigher<K, V>> LruCache<K, V, S, A, W> {
    /// Stores `value` under `key`, as the most recently used entry, and returns the value it replaces. It evicts as
    /// many of the oldest entries as it must, for the limit or because the allocator refuses more room.
    ///
    /// # Panics
    /// Where [`try_put`](Self::try_put) fails.
    #[inline(always)]
    #[track_caller]
    pub fn put(&mut self, key: K, value: V) -> Option<V> {
        let (mut key, mut value) = (Some(key), Some(value));
        self.try_store(&mut key, &mut value, |_, _| ()).or_raise_for::<A>();
        keep(value, key)
    }

    /// The fallible form of [`put`](Self::put).
    ///
    /// See the [example](Self#controlling-memory).
    ///
    /// # Errors
    /// Hands both back, and changes nothing, on [`Error::CapacityExceeded`] if the entry outweighs the whole limit,
    /// or if the cache is empty and the allocator refuses it room for one entry.
    #[inline]
    pub fn try_put(&mut self, key: K, value: V) -> Result<Option<V>, Rejected<(K, V)>> {
        self.try_put_with(key, value, |_, _| ())
    }

    /// As [`try_put`](Self::try_put), and hands each entry that it evicts to `evicted`, the oldest first.
    ///
    /// ```
    /// use std::num::NonZeroUsize;
    ///
    /// let bytes = NonZeroUsize::new(8).unwrap();
    /// let mut dirty = cont_map::LruCache::with_weigher(bytes, |_: &u32, text: &&str| text.len());
    /// dirty.extend([(1, "ab"), (2, "cd"), (3, "ef")]);
    /// let mut written = Vec::new();
    /// dirty.try_put_with(4, "ghijk", |block, _| written.push(block))?;
    /// assert_eq!(written, [1, 2]);
    /// # Ok::<(), cont_map::Error>(())
    /// ```
    ///
    /// # Errors
    /// As [`try_put`](Self::try_put).
    #[inline]
    pub fn try_put_with(
        &mut self,
        key: K,
        value: V,
        mut evicted: impl FnMut(K, V),
    ) -> Result<Option<V>, Rejected<(K, V)>> {
        let outcome = lend_entry(key, value, |key, value| self.try_store(key, value, &mut evicted));
        keep(outcome, evicted).map(|((), replaced)| replaced)
    }

    /// Takes both to add an entry, or swaps the value to overwrite one.
    #[inline(always)]
    fn try_store(
        &mut self,
        key: &mut Option<K>,
        value: &mut Option<V>,
        mut evicted: impl FnMut(K, V),
    ) -> Result<(), Error> {
        let weight = self.try_weigh(lent(key), lent(value))?;
        let hash = self.map.hash_of(lent(key));
        let Some((_, stored)) = self.refresh(hash, lent(key)) else {
            return self.try_add(hash, key, value, weight, evicted);
        };
        if !W::Weight::VARIES {
            mem::swap(&mut stored.0, lent(value));
            return Ok(());
        }
        // The entry is the last now, and fits alone, so it is not evicted itself.
        let old_weight = stored.1.get();
        while weight.get() > self.spare() + old_weight {
            self.evict(&mut evicted);
        }
        self.weight = self.weight - old_weight + weight.get();
        let stored = self.newest_mut();
        stored.1 = weight;
        mem::swap(&mut stored.0, lent(value));
        Ok(())
    }

    #[inline(always)]
    pub(super) fn try_weigh(&mut self, key: &K, value: &V) -> Result<W::Weight, Error> {
        let weight = self.weigher.weigh(key, value);
        check_cap(weight.get(), self.cap().get()).map(|()| weight)
    }

    /// Takes both for an entry whose key is new, and whose weight is within the limit.
    #[inline(always)]
    pub(super) fn try_add(
        &mut self,
        hash: u64,
        key: &mut Option<K>,
        value: &mut Option<V>,
        weight: W::Weight,
        mut evicted: impl FnMut(K, V),
    ) -> Result<(), Error> {
        // The last entry that has to go stays for now, and leaves its slot to the new one.
        while W::Weight::VARIES && weight.get() > self.spare() + self.oldest_weight() {
            self.evict(&mut evicted);
        }
        let fits = weight.get() <= self.spare() && self.try_make_room()?;
        let (table, hash) = (&mut self.map.table.inner, ShortHash::of(hash));
        let (key, stored) = (take_lent(key), (take_lent(value), weight));
        if fits {
            table.put(hash, key, stored);
            self.weight += weight.get();
        } else {
            let (key, (value, old_weight)) = table.place_of_new(hash).replace_front(key, stored);
            self.weight = self.weight - old_weight.get() + weight.get();
            evicted(key, value);
        }
        Ok(())
    }

    /// Whether the table has room for one more entry. A refusal is an error only if no entry can give way.
    #[inline]
    fn try_make_room(&mut self) -> Result<bool, Error> {
        match self.map.table.inner.try_reserve(1) {
            Err(refusal) if self.is_empty() => Err(refusal),
            outcome => Ok(outcome.absorb().is_some()),
        }
    }

    fn evict(&mut self, evicted: &mut impl FnMut(K, V)) {
        let (key, value) = self.pop_lru().expect("what is over the limit has an entry");
        evicted(key, value);
    }

    /// What the limit has left. Adding the weight of an entry to it cannot overflow.
    #[inline]
    fn spare(&self) -> usize {
        self.cap().get() - self.weight
    }

    #[inline]
    fn oldest_weight(&self) -> usize {
        self.map.front().map_or(0, |(_, (_, weight))| weight.get())
    }

    #[inline]
    pub(super) fn newest_mut(&mut self) -> &mut (V, W::Weight) {
        self.map.get_index_mut(self.map.table.back()).expect("an entry was just used").1
    }
}

/// Only without a weigher, where at most one entry gives way.
impl<K, V, S: Keying<K>, A: Allocator> LruCache<K, V, S, A> {
    /// As [`put`](Self::put), but returns the entry that it evicts, or else `key` with the value it replaces.
    ///
    /// # Panics
    /// Where [`try_put`](Self::try_put) fails.
    #[inline]
    #[track_caller]
    pub fn push(&mut self, key: K, value: V) -> Option<(K, V)> {
        let (mut key, mut value, mut evicted) = (Some(key), Some(value), None);
        self.try_store(&mut key, &mut value, |key, value| evicted = Some((key, value)))
            .or_raise_for::<A>();
        evicted.or(key.zip(value))
    }
}
