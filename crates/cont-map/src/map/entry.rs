//! The entry API. One set of types serves owned and borrowed keys.
//!
//! The glue here is always inlined: left out of line, it sends the whole entry through memory.

use core::marker::PhantomData;
use core::{fmt, mem};

use cont_core::raw::OrRaise;
use cont_core::{Error, Rejected};

use super::MapBase;
use crate::map::table::{Occupied, Vacant};
use crate::stable::StableTable;
use crate::{DefaultHashBuilder, Keying, Table};

/// The place of one key in a map, from [`entry`](crate::MapBase::entry) or
/// [`entry_ref`](crate::MapBase::entry_ref). `P` is the key as it was given: `K` or `&Q`.
///
/// A key is present or it is not, so the two variants are all there will be. The methods that insert
/// panic where [`VacantEntry::try_insert`] fails.
///
/// ```
/// use cont_map::{Entry, StableMap};
///
/// let mut stock = StableMap::from([("nuts", 1)]);
/// match stock.entry("nuts") {
///     Entry::Occupied(last) if *last.get() == 1 => _ = last.remove(),
///     other => *other.or_insert(10) -= 1,
/// }
/// assert!(stock.is_empty());
/// ```
pub enum Entry<
    'a,
    K: 'a,
    V: 'a,
    S = DefaultHashBuilder,
    T: Table<K, V> + 'a = StableTable<K, V>,
    P = K,
> {
    /// The key is present.
    Occupied(OccupiedEntry<'a, K, V, S, T>),
    /// The key is absent.
    Vacant(VacantEntry<'a, K, V, S, T, P>),
}

/// The [`Entry`] of a borrowed key.
pub type EntryRef<'a, 'q, K, Q, V, S = DefaultHashBuilder, T = StableTable<K, V>> =
    Entry<'a, K, V, S, T, &'q Q>;

/// The [`VacantEntry`] of a borrowed key.
pub type VacantEntryRef<'a, 'q, K, Q, V, S = DefaultHashBuilder, T = StableTable<K, V>> =
    VacantEntry<'a, K, V, S, T, &'q Q>;

/// An entry that is in the map.
///
/// ```
/// use cont_map::{Entry, StableMap};
///
/// let mut stock = StableMap::from([("nuts", 7)]);
/// let Entry::Occupied(mut nuts) = stock.entry("nuts") else { unreachable!() };
/// assert_eq!((nuts.index(), nuts.insert(9)), (0, 7));
/// ```
pub struct OccupiedEntry<
    'a,
    K: 'a,
    V: 'a,
    S = DefaultHashBuilder,
    T: Table<K, V> + 'a = StableTable<K, V>,
> {
    pub(crate) found: T::Occupied<'a>,
    keying: PhantomData<&'a S>,
}

/// The place of a key that is not in the map.
///
/// ```
/// use cont_map::{Entry, StableMap};
///
/// let mut stock = StableMap::new();
/// let Entry::Vacant(place) = stock.entry("nuts") else { unreachable!() };
/// assert_eq!(*place.insert(7), 7);
/// ```
pub struct VacantEntry<
    'a,
    K: 'a,
    V: 'a,
    S = DefaultHashBuilder,
    T: Table<K, V> + 'a = StableTable<K, V>,
    P = K,
> {
    pub(crate) place: T::Vacant<'a>,
    pub(super) keying: &'a S,
    pub(super) key: P,
}

impl<'a, K, V, S: Keying<K>, T: Table<K, V>, P: Into<K>> Entry<'a, K, V, S, T, P> {
    /// The value, after inserting `default` if the key is absent.
    #[inline(always)]
    #[track_caller]
    pub fn or_insert(self, default: V) -> &'a mut V {
        self.or_insert_with(|| default)
    }

    /// The value, after inserting `V::default()` if the key is absent.
    #[inline(always)]
    #[track_caller]
    pub fn or_default(self) -> &'a mut V
    where
        V: Default,
    {
        self.or_insert_with(V::default)
    }

    /// The value, after inserting what `default` makes if the key is absent.
    #[inline(always)]
    #[track_caller]
    pub fn or_insert_with<F: FnOnce() -> V>(self, default: F) -> &'a mut V {
        self.or_insert_with_key(|_| default())
    }

    /// The value, after inserting what `default` makes of the key if that is absent.
    #[inline(always)]
    #[track_caller]
    pub fn or_insert_with_key<F: FnOnce(&P) -> V>(self, default: F) -> &'a mut V {
        match self {
            Self::Occupied(entry) => entry.into_mut(),
            Self::Vacant(entry) => {
                let value = default(&entry.key);
                entry.insert(value)
            }
        }
    }

    /// As [`or_insert`](Self::or_insert).
    ///
    /// ```
    /// use cont_map::{Capped, StableMap};
    ///
    /// let mut hits = StableMap::with_growth(Capped::<1>);
    /// *hits.entry("/").or_try_insert(0)? += 1;
    /// assert_eq!(hits.entry("/new").or_try_insert(0).unwrap_err().value, ("/new", 0));
    /// # Ok::<(), cont_map::Error>(())
    /// ```
    ///
    /// # Errors
    /// As [`VacantEntry::try_insert`].
    #[inline]
    pub fn or_try_insert(self, default: V) -> Result<&'a mut V, Rejected<(P, V)>> {
        match self {
            Self::Occupied(entry) => Ok(entry.into_mut()),
            Self::Vacant(entry) => entry.try_insert(default),
        }
    }

    /// Stores `value`, whether or not the key was present.
    #[inline(always)]
    #[track_caller]
    pub fn insert_entry(self, value: V) -> OccupiedEntry<'a, K, V, S, T> {
        match self {
            Self::Occupied(mut entry) => {
                entry.insert(value);
                entry
            }
            Self::Vacant(entry) => entry.insert_entry(value),
        }
    }
}

impl<K, V, S, T: Table<K, V>, P> Entry<'_, K, V, S, T, P> {
    /// Lets `modify` change the value if the key is present.
    #[inline]
    #[allow(clippy::return_self_not_must_use, reason = "it is also called for its effect alone")]
    pub fn and_modify<F: FnOnce(&mut V)>(mut self, modify: F) -> Self {
        if let Self::Occupied(entry) = &mut self {
            modify(entry.get_mut());
        }
        self
    }
}

impl<K, V, S, T: Table<K, V>> Entry<'_, K, V, S, T> {
    /// The stored key, or the given one if it is absent.
    pub fn key(&self) -> &K {
        match self {
            Self::Occupied(entry) => entry.key(),
            Self::Vacant(entry) => entry.key(),
        }
    }
}

impl<'a, K, V, S, T: Table<K, V>> OccupiedEntry<'a, K, V, S, T> {
    #[inline(always)]
    pub(super) fn new(found: T::Occupied<'a>) -> Self {
        Self { found, keying: PhantomData }
    }

    /// The entry's index.
    ///
    /// See the [example](OccupiedEntry).
    #[inline]
    pub fn index(&self) -> usize {
        self.found.index()
    }

    /// The stored key.
    #[inline]
    pub fn key(&self) -> &K {
        self.found.get().0
    }

    /// The value.
    #[inline]
    pub fn get(&self) -> &V {
        self.found.get().1
    }

    /// The value, to change.
    #[inline]
    pub fn get_mut(&mut self) -> &mut V {
        self.found.get_mut().1
    }

    /// The value, for as long as the map is borrowed.
    #[inline]
    pub fn into_mut(self) -> &'a mut V {
        self.found.into_mut().1
    }

    /// Replaces the value, and returns the old one.
    #[inline(always)]
    pub fn insert(&mut self, value: V) -> V {
        mem::replace(self.get_mut(), value)
    }
}

impl<K, V, S: Keying<K>, T: Table<K, V>> OccupiedEntry<'_, K, V, S, T> {
    /// Removes the entry, and returns its value. O(1).
    #[inline]
    pub fn remove(self) -> V {
        // A key whose drop panics would leak a value that was already being returned.
        let (key, value) = self.remove_entry();
        drop(key);
        value
    }

    /// Removes the entry, and returns its key and value. O(1).
    #[inline(always)]
    pub fn remove_entry(self) -> (K, V) {
        self.found.remove()
    }
}

impl<K, V, S, T: Table<K, V>, P> VacantEntry<'_, K, V, S, T, P> {
    /// The key that was given.
    pub const fn key(&self) -> &P {
        &self.key
    }

    /// Gives the key back.
    pub fn into_key(self) -> P {
        self.key
    }
}

impl<'a, K, V, S: Keying<K>, T: Table<K, V>, P: Into<K>> VacantEntry<'a, K, V, S, T, P> {
    /// Inserts `value`. Amortised O(1).
    ///
    /// # Panics
    /// Where [`try_insert`](Self::try_insert) fails.
    #[inline(always)]
    #[track_caller]
    pub fn insert(self, value: V) -> &'a mut V {
        self.insert_entry(value).into_mut()
    }

    /// Inserts `value`, and returns the new entry. Amortised O(1).
    ///
    /// # Panics
    /// Where [`try_insert`](Self::try_insert) fails.
    #[inline(always)]
    #[track_caller]
    pub fn insert_entry(self, value: V) -> OccupiedEntry<'a, K, V, S, T> {
        let Self { mut place, keying, key } = self;
        place.try_reserve(MapBase::<K, V, S, T>::rehash(keying)).or_raise_for::<T::Alloc>();
        OccupiedEntry::new(place.insert(key.into(), value, MapBase::<K, V, S, T>::rehash(keying)))
    }

    /// Inserts `value`. Amortised O(1).
    ///
    /// ```
    /// use cont_map::{Capped, Entry, StableMap};
    ///
    /// let mut full = StableMap::with_growth(Capped::<0>);
    /// let Entry::Vacant(place) = full.entry("key") else { unreachable!() };
    /// assert_eq!(place.try_insert(1).unwrap_err().value, ("key", 1));
    /// ```
    ///
    /// # Errors
    /// Hands back the key and the value if an overflow, the cap or the allocator stops growth.
    #[inline]
    pub fn try_insert(self, value: V) -> Result<&'a mut V, Rejected<(P, V)>> {
        self.try_insert_entry(value).map(OccupiedEntry::into_mut)
    }

    /// Inserts `value`, and returns the new entry. Amortised O(1).
    ///
    /// # Errors
    /// As [`try_insert`](Self::try_insert).
    #[inline(always)]
    pub fn try_insert_entry(
        self,
        value: V,
    ) -> Result<OccupiedEntry<'a, K, V, S, T>, Rejected<(P, V)>> {
        let Self { mut place, keying, key } = self;
        match place.try_reserve(MapBase::<K, V, S, T>::rehash(keying)) {
            Ok(()) => Ok(OccupiedEntry::new(place.insert(
                key.into(),
                value,
                MapBase::<K, V, S, T>::rehash(keying),
            ))),
            Err(error) => Err(Rejected { value: (key, value), error }),
        }
    }
}

impl<'a, K, Q: ?Sized, V, S, T: Table<K, V>> VacantEntry<'a, K, V, S, T, &Q> {
    /// Supplies the owned key, for a key type that has no `From<&Q>`. It must match the borrowed
    /// one, or later lookups may miss it.
    ///
    /// ```
    /// use cont_map::{Entry, StableMap};
    ///
    /// let mut sizes = StableMap::<Box<u32>, u8>::new();
    /// if let Entry::Vacant(place) = sizes.entry_ref(&7) {
    ///     place.with_key(Box::new(7)).insert(1);
    /// }
    /// assert_eq!(sizes.get(&7), Some(&1));
    /// ```
    pub fn with_key(self, key: K) -> VacantEntry<'a, K, V, S, T> {
        VacantEntry { place: self.place, keying: self.keying, key }
    }

    /// Ends the loan of the key, so that the key itself can be supplied to `fill`.
    pub(crate) fn without_key(self) -> VacantEntry<'a, K, V, S, T, &'static ()> {
        VacantEntry { place: self.place, keying: self.keying, key: &() }
    }
}

impl<K: fmt::Debug, V: fmt::Debug, S, T: Table<K, V>, P: fmt::Debug> fmt::Debug
    for Entry<'_, K, V, S, T, P>
{
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Occupied(entry) => f.debug_tuple("Entry").field(entry).finish(),
            Self::Vacant(entry) => f.debug_tuple("Entry").field(entry).finish(),
        }
    }
}

impl<K: fmt::Debug, V: fmt::Debug, S, T: Table<K, V>> fmt::Debug for OccupiedEntry<'_, K, V, S, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (key, value) = self.found.get();
        f.debug_struct("OccupiedEntry")
            .field("key", key)
            .field("value", value)
            .finish_non_exhaustive()
    }
}

impl<K, V, S, T: Table<K, V>, P: fmt::Debug> fmt::Debug for VacantEntry<'_, K, V, S, T, P> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("VacantEntry").field(&self.key).finish()
    }
}

impl<'a, K, V, S: Keying<K>, T: Table<K, V>, P> VacantEntry<'a, K, V, S, T, P> {
    /// Makes room, so that inserting cannot fail.
    #[inline(always)]
    pub(crate) fn try_reserve(&mut self) -> Result<(), Error> {
        self.place.try_reserve(MapBase::<K, V, S, T>::rehash(self.keying))
    }

    /// Stores an entry for the key, after `try_reserve` has succeeded.
    #[inline]
    pub(crate) fn fill(self, key: K, value: V) -> T::Occupied<'a> {
        self.place.insert(key, value, MapBase::<K, V, S, T>::rehash(self.keying))
    }
}
