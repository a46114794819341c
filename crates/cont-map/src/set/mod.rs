//! The set that [`StableSet`](crate::StableSet) and [`FlatSet`](crate::FlatSet) share, with its
//! iterators.

mod algebra;
mod common;

mod iter;
mod traits;

use cont_core::raw::OrRaise;
use cont_core::{Error, Rejected};

pub use algebra::{Difference, Intersection, SymmetricDifference, Union};
pub use iter::{Drain, ExtractIf, IntoIter, Iter, IterFull};

use crate::Entry;
use crate::map::table::Occupied;
use crate::map::table::Shrink;
use crate::{Keying, MapBase, Table};

/// A hash set on the table `T`. Name it as [`StableSet`](crate::StableSet),
/// [`FlatSet`](crate::FlatSet) or [`LinkedSet`](crate::LinkedSet).
///
/// It is a [`MapBase`] without values: indices, costs and failures are as described there.
///
/// ```
/// use cont_map::{DefaultHashBuilder, FlatSet, SetBase, StableSet, Table};
///
/// fn is_new<T: Table<u32, ()>>(seen: &mut SetBase<u32, DefaultHashBuilder, T>, id: u32) -> bool {
///     seen.insert(id)
/// }
/// assert!(is_new(&mut StableSet::new(), 7) && !is_new(&mut FlatSet::from([7]), 7));
/// ```
///
/// # Controlling memory
/// ```
/// use cont_core::Budget;
/// use cont_map::{Capped, StableSet};
///
/// let budget = Budget::new(4096);
/// let mut banned = StableSet::with_growth_in(Capped::<1>, &budget);
/// assert!(banned.try_insert("spam")? && !banned.try_insert("spam")?);
/// assert_eq!(banned.try_insert("eggs").unwrap_err().value, "eggs"); // at the cap
/// assert_eq!(banned.heap_bytes(), budget.used());
/// # Ok::<(), cont_map::Error>(())
/// ```
pub struct SetBase<K, S, T> {
    pub(crate) map: MapBase<K, (), S, T>,
}

impl<K, S, T: Table<K, ()>> SetBase<K, S, T> {
    /// The number of elements. O(1).
    #[inline]
    pub fn len(&self) -> usize {
        self.map.len()
    }

    /// Whether there are no elements. O(1).
    #[inline]
    pub fn is_empty(&self) -> bool {
        self.map.is_empty()
    }

    /// How many elements fit without allocating; never more than the cap. O(1).
    pub fn capacity(&self) -> usize {
        self.map.capacity()
    }

    /// The cap on the number of elements: `usize::MAX` if the policy sets none.
    ///
    /// See the [example](Self#controlling-memory).
    pub fn max_capacity(&self) -> usize {
        self.map.max_capacity()
    }

    /// The bytes held from the allocator, without those that the elements own. O(1).
    ///
    /// See the [example](Self#controlling-memory).
    pub fn heap_bytes(&self) -> usize {
        self.map.heap_bytes()
    }

    /// A number above every element's index. O(1).
    pub fn index_bound(&self) -> usize {
        self.map.index_bound()
    }

    /// The hasher, or other [`Keying`].
    pub const fn hasher(&self) -> &S {
        self.map.hasher()
    }

    /// The allocator.
    ///
    /// See the [example](Self#controlling-memory).
    pub fn allocator(&self) -> &T::Alloc {
        self.map.allocator()
    }

    /// The growth policy.
    ///
    /// See the [example](Self#controlling-memory).
    pub fn growth(&self) -> &T::Growth {
        self.map.growth()
    }

    /// Replaces the growth policy. O(1).
    ///
    /// See the [example](Self#controlling-memory).
    ///
    /// # Errors
    /// [`Error::CapacityExceeded`] if the new cap is below the length.
    pub fn set_growth(&mut self, growth: T::Growth) -> Result<(), Error> {
        self.map.set_growth(growth)
    }

    /// Removes every element. O([`index_bound`](Self::index_bound)).
    pub fn clear(&mut self) {
        self.map.clear();
    }

    /// Keeps the elements that `keep` accepts. O([`index_bound`](Self::index_bound)).
    pub fn retain<F: FnMut(&K) -> bool>(&mut self, mut keep: F) {
        self.map.retain(|element, ()| keep(element));
    }

    /// Whether `element` is present. O(1).
    #[inline]
    pub fn contains<Q: ?Sized>(&self, element: &Q) -> bool
    where
        S: Keying<K, Q>,
    {
        self.map.contains_key(element)
    }

    /// Whether each of `elements` is present, prefetching as [`MapBase::get_batch`] does. O(1) each.
    ///
    /// ```
    /// use cont_map::StableSet;
    ///
    /// let known = StableSet::from([2, 3, 5]);
    /// assert!(known.contains_batch(&[3, 4]).eq([true, false]));
    /// ```
    pub fn contains_batch<'q, Q: ?Sized + 'q>(
        &self,
        elements: impl IntoIterator<Item = &'q Q>,
    ) -> impl Iterator<Item = bool>
    where
        S: Keying<K, Q>,
    {
        self.map.get_batch(elements).map(|found| found.is_some())
    }

    /// The stored element that matches `element`. O(1).
    #[inline]
    pub fn get<Q: ?Sized>(&self, element: &Q) -> Option<&K>
    where
        S: Keying<K, Q>,
    {
        self.get_full(element).map(|(_, stored)| stored)
    }

    /// The index of `element`. O(1).
    ///
    /// ```
    /// use cont_map::StableSet;
    ///
    /// let columns = StableSet::from(["id", "name"]);
    /// let mut row = vec![""; columns.index_bound()];
    /// row[columns.get_index_of("name").unwrap()] = "ada";
    /// assert_eq!((columns.get_index(1), row[1]), (Some(&"name"), "ada"));
    /// assert_eq!(columns.get_full("id"), Some((0, &"id")));
    /// ```
    #[inline]
    pub fn get_index_of<Q: ?Sized>(&self, element: &Q) -> Option<usize>
    where
        S: Keying<K, Q>,
    {
        self.map.get_index_of(element)
    }

    /// The index and the stored element that match `element`. O(1).
    #[inline]
    pub fn get_full<Q: ?Sized>(&self, element: &Q) -> Option<(usize, &K)>
    where
        S: Keying<K, Q>,
    {
        self.map.get_full(element).map(|(index, stored, ())| (index, stored))
    }

    /// The element at `index`; `None` if that index is vacant or out of bounds. O(1).
    #[inline]
    pub fn get_index(&self, index: usize) -> Option<&K> {
        self.map.get_index(index).map(|(element, ())| element)
    }
}

impl<K, S: Keying<K>, T: Table<K, ()>> SetBase<K, S, T> {
    /// Makes room for `additional` more elements. O(n) if it grows.
    ///
    /// # Panics
    /// Where [`try_reserve`](Self::try_reserve) fails.
    #[track_caller]
    pub fn reserve(&mut self, additional: usize) {
        self.map.reserve(additional);
    }

    /// Makes room for `additional` more elements. O(n) if it grows.
    ///
    /// See the [example](Self#controlling-memory).
    ///
    /// # Errors
    /// An overflow, the cap or the allocator.
    pub fn try_reserve(&mut self, additional: usize) -> Result<(), Error> {
        self.map.try_reserve(additional)
    }

    /// Gives back as much memory as it can. See [`MapBase::shrink_to`].
    pub fn shrink_to_fit(&mut self)
    where
        T: Shrink<K>,
    {
        self.map.shrink_to_fit();
    }

    /// Gives back memory, keeping room for `min_capacity` elements. See [`MapBase::shrink_to`].
    pub fn shrink_to(&mut self, min_capacity: usize)
    where
        T: Shrink<K>,
    {
        self.map.shrink_to(min_capacity);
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
        S: Clone,
        T::Alloc: Clone,
        T::Growth: Clone,
    {
        self.map.try_clone().map(|map| Self { map })
    }

    /// Adds `element` if it is absent, and returns whether it was. Amortised O(1).
    ///
    /// # Panics
    /// Where [`try_insert`](Self::try_insert) fails.
    #[inline]
    #[track_caller]
    pub fn insert(&mut self, element: K) -> bool {
        self.map.insert(element, ()).is_none()
    }

    /// As [`insert`](Self::insert), and also returns the element's index.
    ///
    /// ```
    /// use cont_map::StableSet;
    ///
    /// let mut palette = StableSet::new();
    /// assert_eq!(["red", "blue", "red"].map(|colour| palette.insert_full(colour).0), [0, 1, 0]);
    /// ```
    ///
    /// # Panics
    /// Where [`try_insert`](Self::try_insert) fails.
    #[inline]
    #[track_caller]
    pub fn insert_full(&mut self, element: K) -> (usize, bool) {
        let (index, replaced) = self.map.insert_full(element, ());
        (index, replaced.is_none())
    }

    /// As [`insert`](Self::insert).
    ///
    /// See the [example](Self#controlling-memory).
    ///
    /// # Errors
    /// Hands `element` back if it is new and an overflow, the cap or the allocator stops growth.
    #[inline]
    pub fn try_insert(&mut self, element: K) -> Result<bool, Rejected<K>> {
        self.try_insert_full(element).map(|(_, added)| added)
    }

    /// As [`insert_full`](Self::insert_full).
    ///
    /// See the [example](Self#controlling-memory).
    ///
    /// # Errors
    /// As [`try_insert`](Self::try_insert).
    #[inline]
    pub fn try_insert_full(&mut self, element: K) -> Result<(usize, bool), Rejected<K>> {
        let (index, replaced) = self.map.try_insert_full(element, ()).map_err(without_value)?;
        Ok((index, replaced.is_none()))
    }

    /// Inserts each element in turn, up to the first that does not fit. Those before it stay.
    /// Amortised O(1) each.
    ///
    /// See the [example](Self#controlling-memory).
    ///
    /// # Errors
    /// Hands back the element that [`try_insert`](Self::try_insert) refused.
    pub fn try_extend<I: IntoIterator<Item = K>>(
        &mut self,
        elements: I,
    ) -> Result<(), Rejected<K>> {
        self.map
            .try_extend(elements.into_iter().map(|element| (element, ())))
            .map_err(without_value)
    }

    /// Stores `element`, and returns the equal one whose place and index it takes. Amortised O(1).
    ///
    /// # Panics
    /// Where [`try_replace`](Self::try_replace) fails.
    #[track_caller]
    pub fn replace(&mut self, element: K) -> Option<K> {
        self.try_replace(element).or_raise_for::<T::Alloc>()
    }

    /// As [`replace`](Self::replace).
    ///
    /// See the [example](Self#controlling-memory).
    ///
    /// # Errors
    /// As [`try_insert`](Self::try_insert).
    pub fn try_replace(&mut self, element: K) -> Result<Option<K>, Rejected<K>> {
        self.map.try_replace_key(element, ()).map_err(without_value)
    }

    /// The stored element that matches `query`, after adding what `make` builds from it if there is none.
    /// The new element must match `query`, or later lookups may miss it. Amortised O(1).
    ///
    /// ```
    /// let mut names = cont_map::FlatSet::<std::rc::Rc<str>>::new();
    /// let first = names.get_or_insert_with("main", |name| name.into()).clone();
    /// let again = names.get_or_insert_with("main", |_| unreachable!());
    /// assert!(std::rc::Rc::ptr_eq(&first, again));
    /// ```
    ///
    /// # Panics
    /// Where [`try_get_or_insert_with`](Self::try_get_or_insert_with) fails.
    #[inline]
    #[track_caller]
    pub fn get_or_insert_with<Q: ?Sized, F: FnOnce(&Q) -> K>(&mut self, query: &Q, make: F) -> &K
    where
        S: Keying<K, Q>,
    {
        self.try_get_or_insert_with(query, make).or_raise_for::<T::Alloc>()
    }

    /// As [`get_or_insert_with`](Self::get_or_insert_with).
    ///
    /// See the [example](Self#controlling-memory).
    ///
    /// # Errors
    /// If the element is new and an overflow, the cap or the allocator stops growth. `make` is not called.
    #[inline]
    pub fn try_get_or_insert_with<Q: ?Sized, F: FnOnce(&Q) -> K>(
        &mut self,
        query: &Q,
        make: F,
    ) -> Result<&K, Error>
    where
        S: Keying<K, Q>,
    {
        Ok(self.try_find_or_add(query, make)?.into_mut().0)
    }

    #[inline(always)]
    pub(crate) fn try_find_or_add<Q: ?Sized>(
        &mut self,
        query: &Q,
        make: impl FnOnce(&Q) -> K,
    ) -> Result<T::Occupied<'_>, Error>
    where
        S: Keying<K, Q>,
    {
        match self.map.entry_ref(query) {
            Entry::Occupied(entry) => Ok(entry.found),
            Entry::Vacant(mut place) => {
                place.try_reserve()?;
                Ok(place.fill(make(query), ()))
            }
        }
    }

    /// Removes `element`, and returns whether it was present. No other element moves. O(1).
    #[inline]
    pub fn remove<Q: ?Sized>(&mut self, element: &Q) -> bool
    where
        S: Keying<K, Q>,
    {
        self.remove_full(element).is_some()
    }

    /// Removes and returns the stored element that matches `element`. O(1).
    #[inline]
    pub fn take<Q: ?Sized>(&mut self, element: &Q) -> Option<K>
    where
        S: Keying<K, Q>,
    {
        self.remove_full(element).map(|(_, stored)| stored)
    }

    /// As [`take`](Self::take), and also returns the index that the element had.
    #[inline]
    pub fn remove_full<Q: ?Sized>(&mut self, element: &Q) -> Option<(usize, K)>
    where
        S: Keying<K, Q>,
    {
        self.map.remove_full(element).map(|(index, stored, ())| (index, stored))
    }

    /// Removes the element at `index`; `None` if that index is vacant or out of bounds. O(1).
    ///
    /// ```
    /// use cont_map::StableSet;
    ///
    /// let mut open = StableSet::from(["a.txt", "b.txt"]);
    /// assert_eq!((open.remove_index(0), open.remove_full("b.txt")), (Some("a.txt"), Some((1, "b.txt"))));
    /// ```
    pub fn remove_index(&mut self, index: usize) -> Option<K> {
        self.map.remove_index(index).map(|(element, ())| element)
    }
}

pub(crate) fn without_value<K>(rejected: Rejected<(K, ())>) -> Rejected<K> {
    rejected.map(|(element, ())| element)
}
