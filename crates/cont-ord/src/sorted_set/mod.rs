//! The sorted set, with its cursors and iterators.

mod access;
mod algebra;
mod cursor;
mod iter;

use core::fmt;

use cont_core::raw::{Allocator, Global, OrRaise};
use cont_core::{DeepClone, Doubling, Error, Growth, HeapSize, Rejected};

use crate::support::constructors::memory_methods;

use crate::{Compare, Natural, SortedMap};
pub use algebra::{Difference, Intersection, SymmetricDifference, Union};
pub use cursor::{Cursor, CursorMut};
pub use iter::{Drain, ExtractIf, IntoIter, Iter, Range};

/// A set in ascending order, with the methods of `BTreeSet` and cursors.
///
/// It is a [`SortedMap`] without values, and uses memory in the same way. An operation on two sets
/// takes it that their orders agree.
///
/// ```
/// use cont_ord::SortedSet;
///
/// let open = SortedSet::from([443, 22, 80]);
/// let allowed = SortedSet::from([80, 443, 8080]);
/// assert!(open.difference(&allowed).eq(&[22]));
/// assert_eq!((&open | &allowed).range(100..).next(), Some(&443));
/// ```
///
/// # Controlling memory
/// ```
/// use cont_core::Budget;
/// use cont_ord::{Capped, Reversed, SortedSet};
///
/// let budget = Budget::new(4096);
/// let mut scores = SortedSet::with_growth_and_order_in(Capped::<2>, Reversed, &budget);
/// scores.try_extend([10, 12])?;
/// assert_eq!(scores.try_insert(11).unwrap_err().value, 11); // at the cap
/// assert_eq!((scores.first(), scores.heap_bytes()), (Some(&12), budget.used()));
/// # Ok::<(), cont_ord::Error>(())
/// ```
pub struct SortedSet<T, C = Natural, A: Allocator = Global, G: Growth = Doubling> {
    pub(crate) map: SortedMap<T, (), C, A, G>,
}

memory_methods!(SortedSet<T>, T, map, try_collect);
cont_core::compare_by_items!(SortedSet<T>, C);

/// The element in an entry of the map.
#[inline]
fn key<K, V>((key, _): (K, V)) -> K {
    key
}

impl<T, C, A: Allocator, G: Growth> SortedSet<T, C, A, G> {
    /// An empty one in `order`, that will grow as `growth` says, with memory from `alloc`.
    ///
    /// See the [example](Self#controlling-memory).
    #[inline]
    pub const fn with_growth_and_order_in(growth: G, order: C, alloc: A) -> Self {
        Self { map: SortedMap::with_growth_and_order_in(growth, order, alloc) }
    }

    /// The number of elements.
    #[inline]
    #[must_use]
    pub const fn len(&self) -> usize {
        self.map.len()
    }

    /// Whether there are no elements.
    #[inline]
    #[must_use]
    pub const fn is_empty(&self) -> bool {
        self.map.is_empty()
    }

    /// The order.
    ///
    /// See the [example](Self#controlling-memory).
    #[inline]
    #[must_use]
    pub const fn order(&self) -> &C {
        self.map.order()
    }

    /// Keeps only the elements that `keep` accepts, asking in ascending order. O(n).
    pub fn retain<F: FnMut(&T) -> bool>(&mut self, mut keep: F) {
        self.map.retain(|element, ()| keep(element));
    }
}

impl<T, C: Clone, A: Allocator + Clone, G: Growth + Clone> SortedSet<T, C, A, G> {
    /// The fallible form of `clone`. O(n).
    ///
    /// It uses the elements' plain `Clone`, which may panic; `try_deep_clone` does not.
    ///
    /// See the [example](Self#controlling-memory).
    ///
    /// # Errors
    /// [`Error::AllocFailed`].
    pub fn try_clone(&self) -> Result<Self, Error>
    where
        T: Clone,
    {
        self.map.try_clone().map(|map| Self { map })
    }

    /// Moves the elements from `value` onwards to a new set. O(log n + the number moved).
    #[track_caller]
    #[must_use = "the elements are dropped otherwise"]
    pub fn split_off<Q: ?Sized>(&mut self, value: &Q) -> Self
    where
        C: Compare<T, Q>,
    {
        self.try_split_off(value).or_raise_for::<A>()
    }

    /// The fallible form of [`split_off`](Self::split_off).
    ///
    /// See the [example](Self#controlling-memory).
    ///
    /// # Errors
    /// [`Error::AllocFailed`].
    pub fn try_split_off<Q: ?Sized>(&mut self, value: &Q) -> Result<Self, Error>
    where
        C: Compare<T, Q>,
    {
        self.map.try_split_off(value).map(|map| Self { map })
    }
}

impl<T, C: Compare<T>, A: Allocator, G: Growth> SortedSet<T, C, A, G> {
    /// Adds `value` unless an equal one is there, and tells whether it did. Amortised O(log n).
    ///
    /// # Panics
    /// If the value is new and the set [cannot grow](cont_vec::VectorBase#growing).
    #[inline]
    #[track_caller]
    pub fn insert(&mut self, value: T) -> bool {
        self.map.insert(value, ()).is_none()
    }

    /// The fallible form of [`insert`](Self::insert).
    ///
    /// See the [example](Self#controlling-memory).
    ///
    /// # Errors
    /// Hands `value` back if it is new and the set [cannot grow](cont_vec::VectorBase#growing).
    #[inline]
    pub fn try_insert(&mut self, value: T) -> Result<bool, Rejected<T>> {
        self.map.try_insert(value, ()).map(|old| old.is_none()).map_err(|refused| refused.map(key))
    }

    /// Adds `value`, and returns the equal element that it replaces. Amortised O(log n).
    ///
    /// # Panics
    /// If the value is new and the set [cannot grow](cont_vec::VectorBase#growing).
    #[track_caller]
    pub fn replace(&mut self, value: T) -> Option<T> {
        self.try_replace(value).or_raise_for::<A>()
    }

    /// The fallible form of [`replace`](Self::replace).
    ///
    /// See the [example](Self#controlling-memory).
    ///
    /// # Errors
    /// As [`try_insert`](Self::try_insert).
    pub fn try_replace(&mut self, value: T) -> Result<Option<T>, Rejected<T>> {
        match self.map.tree.entry(&value, &self.map.order) {
            Ok(mut entry) => Ok(Some(entry.replace_key(value))),
            Err(gap) => gap.try_fill(value, ()).map(|_| None).map_err(|refused| refused.map(key)),
        }
    }

    /// Inserts each value in turn, as [`SortedMap::try_extend`] does. Amortised O(log n) each.
    ///
    /// See the [example](Self#controlling-memory).
    ///
    /// # Errors
    /// Hands back the value that was refused. The earlier ones stay.
    pub fn try_extend<I: IntoIterator<Item = T>>(&mut self, values: I) -> Result<(), Rejected<T>> {
        let entries = values.into_iter().map(|value| (value, ()));
        self.map.try_extend(entries).map_err(|refused| refused.map(key))
    }

    fn try_collect(&mut self, values: impl IntoIterator<Item = T>) -> Result<(), Error> {
        self.map.try_collect(values.into_iter().map(|value| (value, ())))
    }

    /// Moves in all elements of `other`, at the cost of [`SortedMap::append`].
    ///
    /// # Panics
    /// If the set [cannot grow](cont_vec::VectorBase#growing) by those that are new.
    #[track_caller]
    pub fn append(&mut self, other: &mut Self) {
        self.map.append(&mut other.map);
    }

    /// The fallible form of [`append`](Self::append): it moves all elements or none.
    ///
    /// See the [example](Self#controlling-memory).
    ///
    /// # Errors
    /// If the set [cannot grow](cont_vec::VectorBase#growing) by those that are new.
    pub fn try_append(&mut self, other: &mut Self) -> Result<(), Error> {
        self.map.try_append(&mut other.map)
    }
}

impl<T: Clone, C: Clone, A: Allocator + Clone, G: Growth + Clone> Clone for SortedSet<T, C, A, G> {
    #[track_caller]
    fn clone(&self) -> Self {
        Self { map: self.map.clone() }
    }

    #[track_caller]
    fn clone_from(&mut self, source: &Self) {
        self.map.clone_from(&source.map);
    }
}

impl<T: fmt::Debug, C, A: Allocator, G: Growth> fmt::Debug for SortedSet<T, C, A, G> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_set().entries(self).finish()
    }
}

impl<T, C: Compare<T>, A: Allocator, G: Growth> Extend<T> for SortedSet<T, C, A, G> {
    #[track_caller]
    fn extend<I: IntoIterator<Item = T>>(&mut self, values: I) {
        self.map.extend(values.into_iter().map(|value| (value, ())));
    }
}

impl<'a, T: Copy + 'a, C: Compare<T>, A: Allocator, G: Growth> Extend<&'a T>
    for SortedSet<T, C, A, G>
{
    #[track_caller]
    fn extend<I: IntoIterator<Item = &'a T>>(&mut self, values: I) {
        self.extend(values.into_iter().copied());
    }
}

impl<T, C: Compare<T> + Default, A: Allocator + Default, G: Growth + Default> FromIterator<T>
    for SortedSet<T, C, A, G>
{
    #[track_caller]
    fn from_iter<I: IntoIterator<Item = T>>(values: I) -> Self {
        Self { map: FromIterator::from_iter(values.into_iter().map(|value| (value, ()))) }
    }
}

impl<T: DeepClone, C: Clone, A: Allocator + Clone, G: Growth + Clone> DeepClone
    for SortedSet<T, C, A, G>
{
    fn try_deep_clone(&self) -> Result<Self, Error> {
        self.map.try_deep_clone().map(|map| Self { map })
    }
}

impl<T: HeapSize, C, A: Allocator, G: Growth> HeapSize for SortedSet<T, C, A, G> {
    fn deep_heap_bytes(&self) -> usize {
        self.map.deep_heap_bytes()
    }
}
