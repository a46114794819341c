//! The map that all the tables share, with its entries and iterator adaptors.

mod access;
mod batch;
mod construct;
mod entry;
mod iter;
mod numbered;
pub(crate) mod table;
mod traits;

use core::marker::PhantomData;

use cont_core::raw::{Fit, OrRaise};
use cont_core::{Error, Growth};

pub use entry::{Entry, EntryRef, OccupiedEntry, VacantEntry, VacantEntryRef};
pub use iter::{ExtractIf, Keys, Values};
pub(crate) use traits::no_entry_at;

use crate::map::table::{Shrink, clone_entry};
use crate::{Keying, Table};

/// A hash map on the table `T`. Name it as [`StableMap`](crate::StableMap),
/// [`FlatMap`](crate::FlatMap), [`LinkedMap`](crate::LinkedMap) or [`SteadyMap`](crate::SteadyMap).
///
/// Each entry has an index. It lasts as long as the entry, except that in a `FlatMap` it is a
/// bucket position, and lasts until the next insertion, removal or change of capacity.
///
/// Costs are averages over a good hasher. Where a method can grow the map, its plain form panics
/// with the message of its `try_` form, and aborts only if the global allocator refuses.
///
/// ```
/// use cont_map::{DefaultHashBuilder, FlatMap, MapBase, StableMap, Table};
///
/// fn count<T: Table<char, u32>>(counts: &mut MapBase<char, u32, DefaultHashBuilder, T>, text: &str) {
///     text.chars().for_each(|letter| *counts.entry(letter).or_default() += 1);
/// }
/// let (mut stable, mut flat) = (StableMap::new(), FlatMap::new());
/// count(&mut stable, "noon");
/// count(&mut flat, "noon");
/// assert_eq!((stable[&'o'], flat[&'o']), (2, 2));
/// ```
///
/// # Controlling memory
/// ```
/// use cont_core::Budget;
/// use cont_map::{Capped, FlatMap, StableMap};
///
/// let budget = Budget::new(4096);
/// let mut sessions = StableMap::with_growth_in(Capped::<1>, &budget);
/// sessions.try_insert("ada", 1)?;
/// assert_eq!(sessions.try_insert("ada", 2)?, Some(1)); // overwriting needs no room
/// assert_eq!(sessions.try_insert("alan", 3).unwrap_err().value, ("alan", 3));
/// assert_eq!(sessions.heap_bytes(), budget.used());
///
/// assert!(FlatMap::<u64, u64, _, _>::try_with_capacity_in(1000, &budget).is_err());
/// # Ok::<(), cont_map::Error>(())
/// ```
pub struct MapBase<K, V, S, T> {
    pub(crate) table: T,
    pub(crate) keying: S,
    entries: PhantomData<(K, V)>,
}

impl<K, V, S, T: Table<K, V>> MapBase<K, V, S, T> {
    /// The hash that the table knows `key` by.
    #[inline(always)]
    pub(crate) fn hash_of<Q: ?Sized>(&self, key: &Q) -> u64
    where
        S: Keying<K, Q>,
    {
        Self::hash_with(&self.keying, key)
    }

    /// [`hash_of`](Self::hash_of), for a caller that holds the keying apart from the table.
    #[inline(always)]
    pub(crate) fn hash_with<Q: ?Sized>(keying: &S, key: &Q) -> u64
    where
        S: Keying<K, Q>,
    {
        T::spread::<S>(keying.hash_key(key))
    }

    /// The function that a flat table needs to move its entries.
    #[inline]
    pub(crate) fn rehash(keying: &S) -> impl Fn(&K) -> u64
    where
        S: Keying<K>,
    {
        move |key| Self::hash_with(keying, key)
    }
}

impl<K, V, S, T: Table<K, V>> MapBase<K, V, S, T> {
    /// The number of entries. O(1).
    #[inline]
    pub fn len(&self) -> usize {
        self.table.count()
    }

    /// Whether there are no entries. O(1).
    #[inline]
    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// How many entries fit without allocating; never more than the cap. O(1).
    #[inline]
    pub fn capacity(&self) -> usize {
        self.table.capacity()
    }

    /// The cap on the number of entries: `usize::MAX` if the policy sets none.
    ///
    /// See the [example](Self#controlling-memory).
    pub fn max_capacity(&self) -> usize {
        self.growth().max_capacity()
    }

    /// The bytes held from the allocator, without those that keys and values own. O(1).
    ///
    /// See the [example](Self#controlling-memory).
    pub fn heap_bytes(&self) -> usize {
        self.table.heap_bytes()
    }

    /// A number above every entry's index: the length to give an array indexed like this map. O(1).
    ///
    /// ```
    /// use cont_map::StableMap;
    ///
    /// let mut nodes = StableMap::from([('a', ()), ('b', ())]);
    /// nodes.remove(&'a');
    /// let mut visited = vec![false; nodes.index_bound()]; // the length, 1, would be too short
    /// visited[nodes.get_index_of(&'b').unwrap()] = true;
    /// assert_eq!(visited, [false, true]);
    /// ```
    #[inline]
    pub fn index_bound(&self) -> usize {
        self.table.index_bound()
    }

    /// The hasher, or other [`Keying`].
    pub const fn hasher(&self) -> &S {
        &self.keying
    }

    /// The allocator.
    ///
    /// See the [example](Self#controlling-memory).
    pub fn allocator(&self) -> &T::Alloc {
        self.table.allocator()
    }

    /// The growth policy.
    ///
    /// See the [example](Self#controlling-memory).
    pub fn growth(&self) -> &T::Growth {
        self.table.growth()
    }

    /// Replaces the growth policy. No entry moves, and no memory is given back. O(1).
    ///
    /// See the [example](Self#controlling-memory).
    ///
    /// # Errors
    /// [`Error::CapacityExceeded`] if the new cap is below the length.
    pub fn set_growth(&mut self, growth: T::Growth) -> Result<(), Error> {
        self.table.set_growth(growth)
    }

    /// Removes every entry. The memory is kept, unless the policy shrinks.
    /// O([`index_bound`](Self::index_bound)).
    pub fn clear(&mut self) {
        self.table.clear();
    }

    /// Keeps the entries that `keep` accepts. O([`index_bound`](Self::index_bound)).
    pub fn retain<F: FnMut(&K, &mut V) -> bool>(&mut self, keep: F) {
        self.table.retain(keep);
    }
}

impl<K, V, S: Keying<K>, T: Table<K, V>> MapBase<K, V, S, T> {
    /// Makes room for `additional` more entries. O(n) if it grows.
    ///
    /// # Panics
    /// Where [`try_reserve`](Self::try_reserve) fails.
    #[track_caller]
    pub fn reserve(&mut self, additional: usize) {
        self.try_reserve(additional).or_raise_for::<T::Alloc>();
    }

    /// Makes room for `additional` more entries. O(n) if it grows.
    ///
    /// See the [example](Self#controlling-memory).
    ///
    /// # Errors
    /// An overflow, the cap or the allocator.
    pub fn try_reserve(&mut self, additional: usize) -> Result<(), Error> {
        self.table.try_reserve(additional, Fit::Policy, Self::rehash(&self.keying))
    }

    /// Gives back as much memory as it can. See [`shrink_to`](Self::shrink_to).
    pub fn shrink_to_fit(&mut self)
    where
        T: Shrink<K>,
    {
        self.shrink_to(0);
    }

    /// Gives back memory, keeping room for `min_capacity` entries. O(capacity).
    ///
    /// If the allocator refuses, the memory is kept. A stable or steady map keeps its slots up to the highest
    /// index in use; `compact` frees those too. A `FlatMap` needs an allocator that is `Clone`.
    pub fn shrink_to(&mut self, min_capacity: usize)
    where
        T: Shrink<K>,
    {
        self.table.shrink_to(min_capacity.max(self.len()), Self::rehash(&self.keying));
    }

    /// A copy, as `clone` makes. O([`index_bound`](Self::index_bound)).
    ///
    /// It uses the elements' plain `Clone`, which may panic; `try_deep_clone` does not.
    ///
    /// See the [example](Self#controlling-memory).
    ///
    /// # Errors
    /// [`Error::AllocFailed`].
    pub fn try_clone(&self) -> Result<Self, Error>
    where
        K: Clone,
        V: Clone,
        S: Clone,
        T::Alloc: Clone,
        T::Growth: Clone,
    {
        self.try_copy(clone_entry)
    }

    /// A map of what `copy` makes of each entry, which must leave the keys equal.
    pub(crate) fn try_copy(
        &self,
        copy: impl FnMut(&K, &V) -> Result<(K, V), Error>,
    ) -> Result<Self, Error>
    where
        S: Clone,
        T::Alloc: Clone,
        T::Growth: Clone,
    {
        Ok(Self::from_parts(
            self.table.try_copy(Self::rehash(&self.keying), copy)?,
            self.keying.clone(),
        ))
    }
}
