//! The place of one key, present or not.

use core::fmt;

use cont_core::raw::{Allocator, Global, OrRaise};
use cont_core::{Doubling, Growth, Rejected};

use super::{OccupiedEntry, SortedMap};
use crate::Compare;
use crate::tree::Vacancy;

/// The result of [`SortedMap::entry`]. Making one reserves nothing.
///
/// Its methods that insert panic if the map [cannot grow](cont_vec::VectorBase#growing), but for
/// [`or_try_insert`](Self::or_try_insert).
///
/// ```
/// use cont_ord::SortedMap;
///
/// let mut histogram = SortedMap::new();
/// [3, 1, 3].into_iter().for_each(|size| *histogram.entry(size).or_insert(0) += 1);
/// assert!(histogram.into_iter().eq([(1, 1), (3, 2)]));
/// ```
pub enum Entry<'a, K, V, A: Allocator = Global, G: Growth = Doubling> {
    /// The key is absent.
    Vacant(VacantEntry<'a, K, V, A, G>),
    /// The key is present.
    Occupied(OccupiedEntry<'a, K, V, A, G>),
}

/// The place for a key that a [`SortedMap`] lacks.
///
/// ```
/// use cont_ord::{sorted_map::Entry, SortedMap};
///
/// let mut rooms = SortedMap::new();
/// let Entry::Vacant(room) = rooms.entry(7) else { unreachable!() };
/// assert_eq!(*room.insert("ada"), "ada");
/// ```
pub struct VacantEntry<'a, K, V, A: Allocator = Global, G: Growth = Doubling> {
    key: K,
    vacancy: Vacancy<'a, K, V, A, G>,
}

impl<K, V, C: Compare<K>, A: Allocator, G: Growth> SortedMap<K, V, C, A, G> {
    /// The place of `key`, to read, fill or empty without another search. O(log n).
    #[inline]
    pub fn entry(&mut self, key: K) -> Entry<'_, K, V, A, G> {
        match self.tree.entry(&key, &self.order) {
            Ok(entry) => Entry::Occupied(entry),
            Err(vacancy) => Entry::Vacant(VacantEntry { key, vacancy }),
        }
    }
}

impl<'a, K, V, A: Allocator, G: Growth> Entry<'a, K, V, A, G> {
    /// The key in the map, or else the one given.
    #[inline]
    #[must_use]
    pub fn key(&self) -> &K {
        match self {
            Self::Vacant(entry) => &entry.key,
            Self::Occupied(entry) => entry.key(),
        }
    }

    /// The value, which is `default` if there was none.
    #[inline]
    #[track_caller]
    pub fn or_insert(self, default: V) -> &'a mut V {
        match self {
            Self::Vacant(entry) => entry.insert(default),
            Self::Occupied(entry) => entry.into_mut(),
        }
    }

    /// The fallible form of [`or_insert`](Self::or_insert).
    ///
    /// ```
    /// use cont_ord::{Capped, SortedMap};
    ///
    /// let mut hits = SortedMap::with_growth(Capped::<1>);
    /// *hits.entry("/").or_try_insert(0)? += 1;
    /// assert_eq!(hits.entry("/new").or_try_insert(0).unwrap_err().value, ("/new", 0));
    /// # Ok::<(), cont_ord::Error>(())
    /// ```
    ///
    /// # Errors
    /// As [`VacantEntry::try_insert`].
    #[inline]
    pub fn or_try_insert(self, default: V) -> Result<&'a mut V, Rejected<(K, V)>> {
        match self {
            Self::Vacant(entry) => entry.try_insert(default),
            Self::Occupied(entry) => Ok(entry.into_mut()),
        }
    }

    /// The value, which `default` makes if there was none.
    #[inline]
    #[track_caller]
    pub fn or_insert_with<F: FnOnce() -> V>(self, default: F) -> &'a mut V {
        self.or_insert_with_key(|_| default())
    }

    /// The value, which `default` makes from the key if there was none.
    #[inline]
    #[track_caller]
    pub fn or_insert_with_key<F: FnOnce(&K) -> V>(self, default: F) -> &'a mut V {
        match self {
            Self::Vacant(entry) => {
                let value = default(&entry.key);
                entry.insert(value)
            }
            Self::Occupied(entry) => entry.into_mut(),
        }
    }

    /// The value, which is `V::default()` if there was none.
    #[inline]
    #[track_caller]
    pub fn or_default(self) -> &'a mut V
    where
        V: Default,
    {
        self.or_insert_with(V::default)
    }

    /// Calls `modify` on the value, if there is one.
    #[inline]
    #[expect(clippy::return_self_not_must_use, reason = "it is useful on its own")]
    pub fn and_modify<F: FnOnce(&mut V)>(mut self, modify: F) -> Self {
        if let Self::Occupied(entry) = &mut self {
            modify(entry.get_mut());
        }
        self
    }

    /// Stores `value` in either case, and returns the entry.
    #[inline]
    #[track_caller]
    pub fn insert_entry(self, value: V) -> OccupiedEntry<'a, K, V, A, G> {
        match self {
            Self::Vacant(entry) => entry.insert_entry(value),
            Self::Occupied(mut entry) => {
                entry.insert(value);
                entry
            }
        }
    }
}

impl<'a, K, V, A: Allocator, G: Growth> VacantEntry<'a, K, V, A, G> {
    /// The key that was given.
    #[inline]
    #[must_use]
    pub const fn key(&self) -> &K {
        &self.key
    }

    /// Takes the key back, and leaves the map as it is.
    #[inline]
    #[must_use]
    pub fn into_key(self) -> K {
        self.key
    }

    /// Adds the entry, and returns its value. Amortised O(1).
    ///
    /// # Panics
    /// If the map [cannot grow](cont_vec::VectorBase#growing).
    #[inline]
    #[track_caller]
    pub fn insert(self, value: V) -> &'a mut V {
        self.insert_entry(value).into_mut()
    }

    /// The fallible form of [`insert`](Self::insert).
    ///
    /// # Errors
    /// Hands the key and `value` back if the map [cannot grow](cont_vec::VectorBase#growing).
    #[inline]
    pub fn try_insert(self, value: V) -> Result<&'a mut V, Rejected<(K, V)>> {
        self.try_insert_entry(value).map(OccupiedEntry::into_mut)
    }

    /// Adds the entry, and returns it. Amortised O(1).
    ///
    /// # Panics
    /// If the map [cannot grow](cont_vec::VectorBase#growing).
    #[inline]
    #[track_caller]
    pub fn insert_entry(mut self, value: V) -> OccupiedEntry<'a, K, V, A, G> {
        self.vacancy.try_reserve().or_raise_for::<A>();
        self.vacancy.fill(self.key, value)
    }

    /// The fallible form of [`insert_entry`](Self::insert_entry).
    ///
    /// # Errors
    /// As [`try_insert`](Self::try_insert).
    #[inline]
    pub fn try_insert_entry(
        self,
        value: V,
    ) -> Result<OccupiedEntry<'a, K, V, A, G>, Rejected<(K, V)>> {
        self.vacancy.try_fill(self.key, value)
    }
}

impl<K: fmt::Debug, V: fmt::Debug, A: Allocator, G: Growth> fmt::Debug for Entry<'_, K, V, A, G> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Vacant(entry) => f.debug_tuple("Entry").field(entry).finish(),
            Self::Occupied(entry) => f.debug_tuple("Entry").field(entry).finish(),
        }
    }
}

impl<K: fmt::Debug, V, A: Allocator, G: Growth> fmt::Debug for VacantEntry<'_, K, V, A, G> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("VacantEntry").field(&self.key).finish()
    }
}
