//! hashbrown's table, with a cap and our errors.

use core::fmt;

use cont_core::raw::{
    Absorb, Allocator, Fit, Global, OrRaise, Shape, Trimmed, absorb_refusal, check_cap, is_global,
    lent, overflow, refused, take_lent,
};
use cont_core::{Doubling, Error, Growth};
use cont_vec::Vector;
use hashbrown::{HashTable, TryReserveError, hash_table};

use super::entries::Entries;
use super::{Drain, IntoIter, Iter, IterFull, IterMut};
use crate::Keying;
use crate::hashing::default_hasher::spread_to_both_ends;
use crate::map::table::{
    AnyIter, DefaultTable, Extractor, Occupied, Sealed, Shrink, Table, Vacant,
};
use crate::support::either::Either;

/// The storage of a [`FlatMap`](super::FlatMap) or [`FlatSet`](super::FlatSet).
pub struct FlatTable<K, V, A: Allocator = Global, G = Doubling> {
    pub(crate) entries: Entries<(K, V), A>,
    growth: G,
}

#[inline]
fn has_room<T, A: Allocator>(entries: &HashTable<T, Trimmed<A>>, growth: &impl Growth) -> bool {
    entries.len() != entries.capacity() && entries.len() < growth.max_capacity()
}

/// Makes room for `more` entries in hashbrown's own steps.
fn try_grow<K, V, A: Allocator>(
    entries: &mut HashTable<(K, V), Trimmed<A>>,
    more: usize,
    rehash: impl Fn(&K) -> u64,
) -> Result<(), Error> {
    entries.try_reserve(more, |(key, _)| rehash(key)).map_err(our_error)
}

fn our_error(error: TryReserveError) -> Error {
    match error {
        TryReserveError::CapacityOverflow => overflow(),
        TryReserveError::AllocError { layout } => refused(Error::AllocFailed { layout }),
    }
}

/// The capacity of a table of `buckets`: seven eighths, and in a tiny one all but one.
fn most_entries(buckets: usize) -> usize {
    buckets - buckets.div_ceil(8)
}

/// [`try_grow`] within the policy's cap and minimum.
#[inline(always)]
fn try_reserve<K, V, A: Allocator>(
    entries: &mut HashTable<(K, V), Trimmed<A>>,
    more: usize,
    growth: &impl Growth,
    rehash: impl Fn(&K) -> u64,
) -> Result<(), Error> {
    if more == 0 {
        return Ok(());
    }
    let required = entries.len().checked_add(more).ok_or_else(overflow)?;
    let most = const { Shape::of::<(K, V)>() }.admit(required, growth)?;
    let wanted = if required > entries.capacity() {
        growth.min_capacity().clamp(required, most)
    } else {
        required
    };
    // Its sizes are few, so only the policy's minimum is a surplus to do without.
    try_grow(entries, wanted - entries.len(), &rehash).or_else(|refusal| {
        if wanted == required {
            return Err(refusal);
        }
        absorb_refusal();
        try_grow(entries, more, &rehash)
    })
}

#[cold]
#[inline(never)]
fn try_reserve_one<K, V, A: Allocator>(
    entries: &mut HashTable<(K, V), Trimmed<A>>,
    growth: &impl Growth,
    rehash: impl Fn(&K) -> u64,
) -> Result<(), Error> {
    try_reserve(entries, 1, growth, rehash)
}

/// Fills `target`, which is empty. Without a hasher it can only take over `source`'s layout, and so keeps
/// its block if that is of the same size.
#[inline]
fn copy_entries<T: Clone, A: Allocator + Clone>(
    target: &mut HashTable<T, Trimmed<A>>,
    source: &HashTable<T, Trimmed<A>>,
) {
    if source.is_empty() {
        return;
    }
    let buckets = source.num_buckets();
    // hashbrown would abort if it were refused the block, which is right only for the global allocator.
    if !is_global::<A>() && (target.allocation_size() == 0 || target.num_buckets() != buckets) {
        *target = HashTable::new_in(target.allocator().clone());
        let reserved = target.try_reserve(most_entries(buckets), |_| unreachable!("it is empty"));
        reserved.map_err(our_error).or_raise();
    }
    target.clone_from(source);
}

impl<K: Clone, V: Clone, A: Allocator + Clone, G: Clone> Clone for FlatTable<K, V, A, G> {
    fn clone(&self) -> Self {
        let entries = Entries(HashTable::new_in(self.entries.allocator().clone()));
        let mut copy = Self { entries, growth: self.growth.clone() };
        copy_entries(&mut copy.entries, &self.entries);
        copy
    }

    fn clone_from(&mut self, source: &Self) {
        self.entries.clear();
        self.growth = source.growth.clone();
        copy_entries(&mut self.entries, &source.entries);
    }
}

impl<K, V, A: Allocator, G> fmt::Debug for FlatTable<K, V, A, G> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("FlatTable").finish_non_exhaustive()
    }
}

impl<K, V, A: Allocator, G> IntoIterator for FlatTable<K, V, A, G> {
    type Item = (K, V);
    type IntoIter = IntoIter<K, V, A>;

    fn into_iter(self) -> Self::IntoIter {
        IntoIter { inner: self.entries.into_table().into_iter() }
    }
}

impl<K, V, A: Allocator, G> FlatTable<K, V, A, G> {
    #[inline]
    pub(crate) const fn empty(growth: G, alloc: A) -> Self {
        Self { entries: Entries(HashTable::new_in(Trimmed(alloc))), growth }
    }
}

impl<K, V, A: Allocator, G> Sealed for FlatTable<K, V, A, G> {}

impl<K, V> DefaultTable<K, V> for FlatTable<K, V> {
    const EMPTY: Self = Self::empty(Doubling, Global);
}

impl<K, V, A: Allocator + Clone, G> Shrink<K> for FlatTable<K, V, A, G> {
    /// hashbrown's own shrink aborts if the allocator refuses, so the entries move by hand.
    fn shrink_to(&mut self, capacity: usize, rehash: impl Fn(&K) -> u64) {
        if capacity > most_entries(self.entries.num_buckets() / 2) {
            return;
        }
        let alloc = self.entries.allocator();
        let mut smaller = HashTable::new_in(alloc.clone());
        let mut hashes = Vector::new_in(alloc.0.clone());
        let reserved = try_grow(&mut smaller, capacity, &rehash)
            .and_then(|()| hashes.try_reserve_exact(self.entries.len()));
        if reserved.absorb().is_some() && smaller.allocation_size() < self.entries.allocation_size()
        {
            // Hashing first means that a panic there loses nothing.
            hashes.extend(self.entries.iter().map(|(key, _)| rehash(key)));
            for (entry, hash) in self.entries.drain().zip(hashes) {
                smaller.insert_unique(hash, entry, |(key, _)| rehash(key));
            }
            self.entries = Entries(smaller);
        }
    }
}

impl<K, V, A: Allocator, G: Growth> Table<K, V> for FlatTable<K, V, A, G> {
    type Alloc = A;
    type Growth = G;
    type Iter<'a>
        = Iter<'a, K, V>
    where
        Self: 'a;
    type IterMut<'a>
        = IterMut<'a, K, V>
    where
        Self: 'a;
    type IterFull<'a>
        = IterFull<'a, K, V, A>
    where
        Self: 'a;
    type Drain<'a>
        = Drain<'a, K, V, A>
    where
        Self: 'a;
    type Extractor<'a>
        = FlatExtractor<'a, K, V, A>
    where
        Self: 'a;
    type Occupied<'a>
        = FlatOccupied<'a, K, V, A>
    where
        Self: 'a;
    type Vacant<'a>
        = FlatVacant<'a, K, V, A, G>
    where
        Self: 'a;

    #[inline]
    fn new(growth: G, alloc: A) -> Self {
        Self::empty(growth, alloc)
    }

    #[inline]
    fn spread<S>(hash: u64) -> u64 {
        spread_to_both_ends::<S>(hash)
    }

    fn allocator(&self) -> &A {
        &self.entries.allocator().0
    }

    fn growth(&self) -> &G {
        &self.growth
    }

    fn set_growth(&mut self, growth: G) -> Result<(), Error> {
        check_cap(self.entries.len(), growth.max_capacity())?;
        self.growth = growth;
        Ok(())
    }

    #[inline]
    fn count(&self) -> usize {
        self.entries.len()
    }

    #[inline]
    fn capacity(&self) -> usize {
        self.entries.capacity().min(self.growth.max_capacity()).max(self.entries.len())
    }

    #[inline]
    fn index_bound(&self) -> usize {
        if self.entries.allocation_size() == 0 { 0 } else { self.entries.num_buckets() }
    }

    fn heap_bytes(&self) -> usize {
        self.entries.allocation_size()
    }

    fn try_reserve(
        &mut self,
        more: usize,
        _fit: Fit,
        rehash: impl Fn(&K) -> u64,
    ) -> Result<(), Error> {
        try_reserve(&mut self.entries, more, &self.growth, rehash)
    }

    fn try_copy(
        &self,
        rehash: impl Fn(&K) -> u64,
        mut copy: impl FnMut(&K, &V) -> Result<(K, V), Error>,
    ) -> Result<Self, Error>
    where
        A: Clone,
        G: Clone,
    {
        let mut table = Self::new(self.growth.clone(), self.allocator().clone());
        try_grow(&mut table.entries, self.entries.len(), &rehash)?;
        for (key, value) in self.entries.iter() {
            table.entries.insert_unique(rehash(key), copy(key, value)?, |(key, _)| rehash(key));
        }
        Ok(table)
    }

    #[inline]
    fn find(&self, hash: u64, mut eq: impl FnMut(&K) -> bool) -> Option<(usize, &K, &V)> {
        let bucket = self.entries.find_bucket_index(hash, |(key, _)| eq(key))?;
        self.entries.get_bucket(bucket).map(|(key, value)| (bucket, key, value))
    }

    #[inline]
    fn find_entry(&self, hash: u64, mut eq: impl FnMut(&K) -> bool) -> Option<(&K, &V)> {
        self.entries.find(hash, |(key, _)| eq(key)).map(|(key, value)| (key, value))
    }

    #[inline]
    fn probe(
        &mut self,
        hash: u64,
        mut eq: impl FnMut(&K) -> bool,
    ) -> Result<Self::Occupied<'_>, Self::Vacant<'_>> {
        // `HashTable::entry` would reserve before it looks.
        match self.entries.find_entry(hash, |(key, _)| eq(key)) {
            Ok(entry) => Ok(FlatOccupied(entry)),
            Err(absent) => {
                Err(FlatVacant { entries: absent.into_table(), growth: &self.growth, hash })
            }
        }
    }

    #[track_caller]
    fn find_disjoint<const N: usize>(
        &mut self,
        hashes: [u64; N],
        mut eq: impl FnMut(usize, &K) -> bool,
    ) -> [Option<&mut V>; N] {
        let found = self.entries.get_disjoint_mut(hashes, |which, (key, _)| eq(which, key));
        found.map(|entry| entry.map(|(_, value)| value))
    }

    #[inline]
    fn at(&self, index: usize) -> Option<(&K, &V)> {
        self.entries.get_bucket(index).map(|(key, value)| (key, value))
    }

    #[inline]
    fn at_mut(&mut self, index: usize) -> Option<(&K, &mut V)> {
        self.entries.get_bucket_mut(index).map(|(key, value)| (&*key, value))
    }

    fn remove_at(&mut self, index: usize) -> Option<(K, V)> {
        self.entries.get_bucket_entry(index).ok().map(|entry| entry.remove().0)
    }

    #[inline]
    fn iter(&self) -> Iter<'_, K, V> {
        Iter { inner: self.entries.iter() }
    }

    #[inline]
    fn any_iter(&self) -> AnyIter<'_, K, V> {
        Either::Left(Either::Left(self.iter()))
    }

    #[inline]
    fn iter_mut(&mut self) -> IterMut<'_, K, V> {
        IterMut { inner: self.entries.iter_mut() }
    }

    fn iter_full(&self) -> IterFull<'_, K, V, A> {
        IterFull::new(&self.entries)
    }

    fn drain(&mut self) -> Drain<'_, K, V, A> {
        Drain { inner: self.entries.drain() }
    }

    fn extractor(&mut self) -> Self::Extractor<'_> {
        FlatExtractor { unvisited: self.entries.len(), next_bucket: 0, entries: &mut self.entries }
    }

    fn retain(&mut self, mut keep: impl FnMut(&K, &mut V) -> bool) {
        self.entries.retain(|(key, value)| keep(key, value));
    }

    fn clear(&mut self) {
        self.entries.clear();
    }

    #[inline]
    fn store_directly(
        &mut self,
        hash: u64,
        key: &mut Option<K>,
        value: &mut Option<V>,
        keying: &impl Keying<K>,
    ) -> Option<usize> {
        if !has_room(&self.entries, &self.growth) {
            return None;
        }
        // One probe finds the key or its place. With room, the reservation in `entry` does nothing.
        let query = &*lent(key);
        let eq = |(stored, _): &(K, V)| keying.matches_key(query, stored);
        Some(match self.entries.entry(hash, eq, |(stored, _)| keying.hash_key(stored)) {
            hash_table::Entry::Occupied(mut found) => {
                core::mem::swap(&mut found.get_mut().1, lent(value));
                found.bucket_index()
            }
            hash_table::Entry::Vacant(place) => {
                place.insert((take_lent(key), take_lent(value))).bucket_index()
            }
        })
    }
}

#[allow(missing_debug_implementations, reason = "not nameable outside the crate")]
pub struct FlatOccupied<'a, K, V, A: Allocator>(hash_table::OccupiedEntry<'a, (K, V), Trimmed<A>>);

impl<'a, K, V, A: Allocator> Occupied<'a, K, V> for FlatOccupied<'a, K, V, A> {
    #[inline]
    fn index(&self) -> usize {
        self.0.bucket_index()
    }

    #[inline]
    fn get(&self) -> (&K, &V) {
        let (key, value) = self.0.get();
        (key, value)
    }

    #[inline]
    fn get_mut(&mut self) -> (&mut K, &mut V) {
        let (key, value) = self.0.get_mut();
        (key, value)
    }

    #[inline]
    fn into_mut(self) -> (&'a K, &'a mut V) {
        let (key, value) = self.0.into_mut();
        (key, value)
    }

    #[inline]
    fn remove(self) -> (K, V) {
        self.0.remove().0
    }
}

#[allow(missing_debug_implementations, reason = "not nameable outside the crate")]
pub struct FlatVacant<'a, K, V, A: Allocator, G> {
    entries: &'a mut HashTable<(K, V), Trimmed<A>>,
    growth: &'a G,
    hash: u64,
}

impl<'a, K, V, A: Allocator, G: Growth> Vacant<K, V> for FlatVacant<'a, K, V, A, G> {
    type Occupied = FlatOccupied<'a, K, V, A>;

    #[inline(always)]
    fn try_reserve(&mut self, rehash: impl Fn(&K) -> u64) -> Result<(), Error> {
        if has_room(self.entries, self.growth) {
            Ok(())
        } else {
            try_reserve_one(self.entries, self.growth, rehash)
        }
    }

    #[inline(always)]
    fn insert(self, key: K, value: V, rehash: impl Fn(&K) -> u64) -> Self::Occupied {
        FlatOccupied(self.entries.insert_unique(self.hash, (key, value), |(key, _)| rehash(key)))
    }
}

#[allow(missing_debug_implementations, reason = "not nameable outside the crate")]
pub struct FlatExtractor<'a, K, V, A: Allocator> {
    entries: &'a mut HashTable<(K, V), Trimmed<A>>,
    next_bucket: usize,
    unvisited: usize,
}

impl<K, V, A: Allocator> Extractor<K, V> for FlatExtractor<'_, K, V, A> {
    fn next_matching(&mut self, mut matches: impl FnMut(&K, &mut V) -> bool) -> Option<(K, V)> {
        while self.unvisited != 0 {
            self.next_bucket += 1;
            let Ok(mut entry) = self.entries.get_bucket_entry(self.next_bucket - 1) else {
                continue;
            };
            self.unvisited -= 1;
            let (key, value) = entry.get_mut();
            if matches(key, value) {
                return Some(entry.remove().0);
            }
        }
        None
    }

    fn unvisited(&self) -> usize {
        self.unvisited
    }
}
