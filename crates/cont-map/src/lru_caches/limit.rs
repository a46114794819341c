//! Construction, the limit, and the table's memory.

use core::num::NonZeroUsize;

use cont_core::raw::{Allocator, Global, OrRaise};
use cont_core::{Doubling, Error, Growth};

use super::{LruCache, Unweighted, Weigher, Weight};
use crate::map::table::{Numbered, Shrink};
use crate::{DefaultHashBuilder, LinkedMap};

/// Doubles a table until it has a slot for each unit of the limit. It is no cap: entries may weigh nothing.
#[derive(Clone, Copy)]
pub(crate) struct Limit(NonZeroUsize);

impl Growth for Limit {
    #[inline]
    fn next_capacity(&self, current: usize, required: usize, element_size: usize) -> usize {
        // No step is below an eighth, or a limit that is raised one by one would rebuild the table each time.
        let enough = self.0.get().max(current.saturating_add(current / 8));
        Doubling.next_capacity(current, required, element_size).min(enough)
    }
}

impl<K, V> LruCache<K, V> {
    /// An empty cache for at most `cap` entries. It does not allocate.
    #[inline]
    #[must_use]
    pub fn new(cap: NonZeroUsize) -> Self {
        Self::new_in(cap, Global)
    }

    /// The same as [`new`](Self::new), which reserves nothing ahead either.
    #[inline]
    #[must_use]
    pub fn sparse(cap: NonZeroUsize) -> Self {
        Self::new(cap)
    }

    /// An empty cache whose limit is `usize::MAX`.
    #[inline]
    #[must_use]
    pub fn unbounded() -> Self {
        Self::new(NonZeroUsize::MAX)
    }
}

impl<K, V, S> LruCache<K, V, S> {
    /// As [`new`](LruCache::new), hashing with `hash_builder`.
    #[inline]
    pub const fn with_hasher(cap: NonZeroUsize, hash_builder: S) -> Self {
        Self::with_hasher_in(cap, hash_builder, Global)
    }

    /// As [`unbounded`](LruCache::unbounded), hashing with `hash_builder`.
    #[inline]
    pub const fn unbounded_with_hasher(hash_builder: S) -> Self {
        Self::with_hasher(NonZeroUsize::MAX, hash_builder)
    }
}

impl<K, V, A: Allocator> LruCache<K, V, DefaultHashBuilder, A> {
    /// As [`new`](LruCache::new), with memory from `alloc`.
    ///
    /// See the [example](Self#controlling-memory).
    #[inline]
    pub fn new_in(limit: NonZeroUsize, alloc: A) -> Self {
        Self::with_hasher_in(limit, DefaultHashBuilder::new(), alloc)
    }
}

impl<K, V, S, A: Allocator> LruCache<K, V, S, A> {
    /// As [`with_hasher`](LruCache::with_hasher), with memory from `alloc`.
    ///
    /// See the [example](Self#controlling-memory).
    #[inline]
    pub const fn with_hasher_in(limit: NonZeroUsize, hasher: S, alloc: A) -> Self {
        Self::empty(limit, Unweighted, hasher, alloc)
    }
}

impl<K, V, W: FnMut(&K, &V) -> usize> LruCache<K, V, DefaultHashBuilder, Global, W> {
    /// An empty cache whose entries weigh at most `limit` together.
    ///
    /// An entry is weighed once, when it is put. A value that is changed in place keeps that weight until it is put
    /// again. Entries that weigh 0 are not limited in number, so count something for each.
    ///
    /// ```
    /// use std::num::NonZeroUsize;
    ///
    /// let bytes = NonZeroUsize::new(1000).unwrap();
    /// let mut images = cont_map::LruCache::with_weigher(bytes, |_: &u32, image: &Vec<u8>| image.len());
    /// images.extend([(1, vec![0; 400]), (2, vec![0; 400]), (3, vec![0; 900])]);
    /// assert_eq!((images.len(), images.weight()), (1, 900));
    /// ```
    #[inline]
    pub fn with_weigher(limit: NonZeroUsize, weigher: W) -> Self {
        Self::with_weigher_in(limit, weigher, Global)
    }
}

impl<K, V, A: Allocator, W: FnMut(&K, &V) -> usize> LruCache<K, V, DefaultHashBuilder, A, W> {
    /// As [`with_weigher`](LruCache::with_weigher), with memory from `alloc`.
    ///
    /// See the [example](Self#controlling-memory).
    #[inline]
    pub fn with_weigher_in(limit: NonZeroUsize, weigher: W, alloc: A) -> Self {
        Self::with_weigher_and_hasher_in(limit, weigher, DefaultHashBuilder::new(), alloc)
    }
}

impl<K, V, S, A: Allocator, W: FnMut(&K, &V) -> usize> LruCache<K, V, S, A, W> {
    /// As [`with_weigher_in`](LruCache::with_weigher_in), hashing with `hasher`.
    ///
    /// See the [example](Self#controlling-memory).
    #[inline]
    pub const fn with_weigher_and_hasher_in(
        limit: NonZeroUsize,
        weigher: W,
        hasher: S,
        alloc: A,
    ) -> Self {
        Self::empty(limit, weigher, hasher, alloc)
    }
}

impl<K, V, S, A: Allocator, W: Weigher<K, V>> LruCache<K, V, S, A, W> {
    #[inline]
    const fn empty(limit: NonZeroUsize, weigher: W, hasher: S, alloc: A) -> Self {
        Self { map: LinkedMap::const_in(Limit(limit), hasher, alloc), weight: 0, weigher }
    }

    /// The number of entries.
    #[inline]
    pub fn len(&self) -> usize {
        self.map.len()
    }

    /// Whether there are no entries.
    #[inline]
    pub fn is_empty(&self) -> bool {
        self.map.is_empty()
    }

    /// The limit.
    #[inline]
    pub fn cap(&self) -> NonZeroUsize {
        self.map.growth().0
    }

    /// What the entries weigh together: at most [`cap`](Self::cap), and without a weigher their number. O(1).
    ///
    /// See the [example](Self#controlling-memory).
    #[inline]
    pub fn weight(&self) -> usize {
        self.weight
    }

    /// The bytes held from the allocator, without those that the entries own.
    ///
    /// See the [example](Self#controlling-memory).
    pub fn heap_bytes(&self) -> usize {
        self.map.heap_bytes()
    }

    /// The hasher.
    pub fn hasher(&self) -> &S {
        self.map.hasher()
    }

    /// The allocator.
    ///
    /// See the [example](Self#controlling-memory).
    pub fn allocator(&self) -> &A {
        self.map.allocator()
    }

    /// Sets the limit. A lower one evicts as many of the oldest entries as it must, and gives their memory back
    /// once an eighth of the table is spare. O(n) if it does that.
    pub fn resize(&mut self, cap: NonZeroUsize) {
        let is_lower = cap < self.cap();
        while self.weight > cap.get() {
            self.pop_lru();
        }
        self.set_limit(cap);
        if is_lower && self.map.capacity() - self.len() >= self.map.capacity() / 8 {
            self.shrink_to_fit();
        }
    }

    fn set_limit(&mut self, limit: NonZeroUsize) {
        self.map.set_growth(Limit(limit)).or_raise();
    }

    /// Gives back all the memory that the entries do not need, unless the allocator refuses. O(n).
    ///
    /// ```
    /// let mut cache = cont_map::LruCache::unbounded();
    /// cache.extend((0..1000).map(|key| (key, key)));
    /// cache.retain(|&key, _| key == 999);
    /// cache.shrink_to_fit();
    /// assert!(cache.heap_bytes() < 200);
    /// ```
    pub fn shrink_to_fit(&mut self) {
        self.map.table.close_gaps(|_, _| ());
        self.map.table.shrink_to(self.len(), |_| unreachable!("the slots keep their hashes"));
    }

    /// The fallible form of `clone`. It uses the entries' plain `Clone`, which may panic; `try_deep_clone` does not.
    ///
    /// See the [example](Self#controlling-memory).
    ///
    /// # Errors
    /// [`Error::AllocFailed`].
    pub fn try_clone(&self) -> Result<Self, Error>
    where
        K: Clone,
        V: Clone,
        S: crate::Keying<K> + Clone,
        A: Clone,
        W: Clone,
    {
        Ok(self.with_copy(self.map.try_clone()?))
    }

    /// A cache like this one, around a copy of its map.
    pub(super) fn with_copy(&self, map: LinkedMap<K, (V, W::Weight), S, A, Limit>) -> Self
    where
        W: Clone,
    {
        Self { map, weight: self.weight, weigher: self.weigher.clone() }
    }

    /// Accounts for an entry that has left the map.
    #[inline]
    pub(super) fn settle(&mut self, (key, (value, weight)): (K, (V, W::Weight))) -> (K, V) {
        self.weight -= weight.get();
        (key, value)
    }
}

/// A loader must lose nothing, so it fills the map itself, and checks the limit at the end.
#[cfg(any(feature = "serde", feature = "borsh"))]
impl<K, V, S: crate::Keying<K>, A: Allocator> LruCache<K, V, S, A> {
    pub(crate) fn try_reserve(&mut self, additional: usize) -> Result<(), Error> {
        self.map.try_reserve(additional)
    }

    pub(crate) fn try_load(&mut self, (key, value): (K, V)) -> Result<(), Error> {
        Ok(self.map.try_force_insert(key, (value, ())).map(drop)?)
    }

    pub(crate) fn try_finish_loading(mut self, limit: NonZeroUsize) -> Result<Self, Error> {
        cont_core::raw::check_cap(self.len(), limit.get())?;
        self.weight = self.len();
        self.set_limit(limit);
        Ok(self)
    }
}
