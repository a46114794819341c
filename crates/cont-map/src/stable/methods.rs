//! The methods that need a stable table: slices of values, and handles.

use cont_core::raw::{Allocator, OrRaise};
use cont_core::{Error, Growth};
use core::ops::{Index, IndexMut};

use super::{Handle, StableMap, ValueRuns, ValueRunsMut};

use crate::{MapBase, SetBase, Stable};

/// Only on a [`StableMap`].
impl<K, V, S, A: Allocator, G: Growth> StableMap<K, V, S, A, G> {
    /// All the values as one slice, indexed like the map; `None` while any index below
    /// [`index_bound`](Self::index_bound) is vacant. O(1).
    ///
    /// ```
    /// use cont_map::StableMap;
    ///
    /// let mut prices = StableMap::from([("tea", 2), ("cake", 5)]);
    /// prices.as_value_slice_mut().unwrap().iter_mut().for_each(|price| *price *= 2);
    /// assert_eq!(prices.as_value_slice(), Some(&[4, 10][..]));
    /// prices.remove("tea");
    /// assert_eq!(prices.as_value_slice(), None);
    /// ```
    #[inline]
    pub fn as_value_slice(&self) -> Option<&[V]> {
        self.table.inner.slots().values()
    }

    /// As [`as_value_slice`](Self::as_value_slice), to change.
    #[inline]
    pub fn as_value_slice_mut(&mut self) -> Option<&mut [V]> {
        self.table.inner.parts_mut().0.values_mut()
    }

    /// The first index and the values of each gap-free run. O(runs + index bound / 64) in all.
    ///
    /// ```
    /// let mut map = cont_map::StableMap::from([('a', 1), ('b', 2), ('c', 3), ('d', 4)]);
    /// map.remove(&'b');
    /// let runs: Vec<_> = map.value_runs().collect();
    /// assert_eq!(runs, [(0, &[1][..]), (2, &[3, 4][..])]);
    /// ```
    pub fn value_runs(&self) -> ValueRuns<'_, V> {
        ValueRuns::new(self.table.inner.slots())
    }

    /// As [`value_runs`](Self::value_runs), to change.
    ///
    /// ```
    /// use cont_map::StableMap;
    ///
    /// let mut heat = StableMap::from([('a', 1), ('b', 2), ('c', 3)]);
    /// heat.remove(&'b');
    /// heat.value_runs_mut().for_each(|(_, run)| run.fill(0));
    /// assert!(heat.values().eq(&[0, 0]));
    /// ```
    pub fn value_runs_mut(&mut self) -> ValueRunsMut<'_, V> {
        ValueRunsMut::new(self.table.inner.parts_mut().0)
    }
}

/// Only on a [`StableMap`] or a [`LinkedMap`](crate::LinkedMap).
impl<K, V, S, T: Stable<K, V>> MapBase<K, V, S, T> {
    /// A handle to the entry at `index`; `None` if that index is vacant or out of bounds.
    ///
    /// Amortised O(1). The first call, and the first for an index added by growth, allocates 8 bytes
    /// for each slot; maps that never ask pay nothing.
    ///
    /// ```
    /// let mut map = cont_map::StableMap::from([("old", 1)]);
    /// let handle = map.handle(0).unwrap();
    /// assert_eq!(map.resolve(handle), Some(0));
    ///
    /// map.remove("old");
    /// assert_eq!(map.insert_full("new", 2), (0, None));
    /// assert_eq!(map.resolve(handle), None);
    /// ```
    pub fn handle(&mut self, index: usize) -> Option<Handle> {
        self.try_handle(index).or_raise_for::<T::Alloc>()
    }

    /// As [`handle`](Self::handle).
    ///
    /// See the [example](Self#controlling-memory).
    ///
    /// # Errors
    /// [`Error::AllocFailed`].
    pub fn try_handle(&mut self, index: usize) -> Result<Option<Handle>, Error> {
        self.table.try_handle(index)
    }

    /// The index of `handle`'s entry; `None` once that entry was removed or moved. O(1).
    ///
    /// ```
    /// use cont_map::StableMap;
    ///
    /// let mut files = StableMap::from([("a.txt", 1)]);
    /// let handle = files.handle(0).unwrap();
    /// assert_eq!(files.resolve(handle), Some(0));
    /// files.clear();
    /// assert_eq!(files.resolve(handle), None);
    /// ```
    #[inline]
    pub fn resolve(&self, handle: Handle) -> Option<usize> {
        self.table.by_handle(handle).map(|(index, _, _)| index)
    }

    /// The entry of `handle`; `None` once that entry was removed or moved. It hashes nothing. O(1).
    ///
    /// ```
    /// let mut health = cont_map::StableMap::from([("orc", 30)]);
    /// let target = health.handle(0).unwrap();
    /// health[target] -= 12;
    /// assert_eq!(health.get_by_handle(target), Some((&"orc", &18)));
    ///
    /// health.remove("orc");
    /// assert_eq!(health.get_by_handle(target), None);
    /// ```
    #[inline]
    pub fn get_by_handle(&self, handle: Handle) -> Option<(&K, &V)> {
        self.table.by_handle(handle).map(|(_, key, value)| (key, value))
    }

    /// As [`get_by_handle`](Self::get_by_handle), with the value to change.
    ///
    /// ```
    /// use cont_map::StableMap;
    ///
    /// let mut health = StableMap::from([("orc", 9)]);
    /// let target = health.handle(0).unwrap();
    /// if let Some((_, points)) = health.get_by_handle_mut(target) {
    ///     *points -= 4;
    /// }
    /// assert_eq!(health["orc"], 5);
    /// ```
    #[inline]
    pub fn get_by_handle_mut(&mut self, handle: Handle) -> Option<(&K, &mut V)> {
        self.table.by_handle_mut(handle)
    }

    /// The values of several handles at once, with `None` for each stale one. O(`N`²).
    ///
    /// ```
    /// let mut health = cont_map::StableMap::from([("orc", 9), ("elf", 5)]);
    /// let fighters = [0, 1].map(|index| health.handle(index).unwrap());
    /// if let [Some(orc), Some(elf)] = health.get_disjoint_by_handle_mut(fighters) {
    ///     *orc -= *elf;
    /// }
    /// assert_eq!(health["orc"], 4);
    /// ```
    ///
    /// # Panics
    /// If two of them name the same entry.
    #[track_caller]
    pub fn get_disjoint_by_handle_mut<const N: usize>(
        &mut self,
        handles: [Handle; N],
    ) -> [Option<&mut V>; N] {
        let indices = handles.map(|handle| self.resolve(handle));
        self.table.at_disjoint_mut(indices)
    }
}

/// Only on a [`StableSet`](crate::StableSet) or a [`LinkedSet`](crate::LinkedSet).
impl<T, S, B: Stable<T, ()>> SetBase<T, S, B> {
    /// A handle to the element at `index`, as [`MapBase::handle`](MapBase::handle) gives.
    ///
    /// ```
    /// use cont_map::StableSet;
    ///
    /// let mut names = StableSet::from(["ada"]);
    /// let ada = names.handle(0).unwrap();
    /// assert_eq!((names.resolve(ada), names.get_by_handle(ada)), (Some(0), Some(&"ada")));
    /// names.remove("ada");
    /// assert_eq!(names.get_by_handle(ada), None);
    /// ```
    pub fn handle(&mut self, index: usize) -> Option<Handle> {
        self.map.handle(index)
    }

    /// As [`handle`](Self::handle).
    ///
    /// See the [example](Self#controlling-memory).
    ///
    /// # Errors
    /// [`Error::AllocFailed`].
    pub fn try_handle(&mut self, index: usize) -> Result<Option<Handle>, Error> {
        self.map.try_handle(index)
    }

    /// The index of `handle`'s element; `None` once that element was removed or moved. O(1).
    pub fn resolve(&self, handle: Handle) -> Option<usize> {
        self.map.resolve(handle)
    }

    /// The element of `handle`; `None` once that element was removed or moved. O(1).
    #[inline]
    pub fn get_by_handle(&self, handle: Handle) -> Option<&T> {
        self.map.get_by_handle(handle).map(|(element, ())| element)
    }
}

impl<K, V, S, T: Stable<K, V>> Index<Handle> for MapBase<K, V, S, T> {
    type Output = V;

    /// Panics if the handle is stale.
    #[inline]
    #[track_caller]
    fn index(&self, handle: Handle) -> &V {
        self.get_by_handle(handle).ok_or(Error::StaleHandle).or_raise().1
    }
}

impl<K, V, S, T: Stable<K, V>> IndexMut<Handle> for MapBase<K, V, S, T> {
    /// Panics if the handle is stale.
    #[inline]
    #[track_caller]
    fn index_mut(&mut self, handle: Handle) -> &mut V {
        self.get_by_handle_mut(handle).ok_or(Error::StaleHandle).or_raise().1
    }
}

impl<T, S, B: Stable<T, ()>> Index<Handle> for SetBase<T, S, B> {
    type Output = T;

    /// Panics if the handle is stale.
    #[inline]
    #[track_caller]
    fn index(&self, handle: Handle) -> &T {
        self.get_by_handle(handle).ok_or(Error::StaleHandle).or_raise()
    }
}
