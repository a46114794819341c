//! [`MultiSet`] and its iterator.

use core::fmt;
use core::hash::Hash;

use cont_core::raw::{Allocator, Global, OrRaise, check_cap, check_more, lent, take_lent};
use cont_core::{DeepClone, Doubling, Error, Growth, HeapSize, Rejected, forward_iterator};

use crate::{DefaultHashBuilder, Entry, Keying, StableMap, Table, stable};

/// A hash set that counts how often each element occurs. It stores one copy of each.
///
/// The length and the cap count occurrences. The capacity, and the rest of the policy, concern
/// distinct elements.
///
/// ```
/// let mut letters: cont_map::MultiSet<char> = "banana".chars().collect();
/// assert_eq!(letters.count_of(&'a'), 3);
/// letters.remove(&'b');
/// assert_eq!((letters.len(), letters.distinct_count()), (5, 2));
/// ```
///
/// # Controlling memory
/// ```
/// use cont_core::Budget;
/// use cont_map::{Capped, MultiSet};
///
/// let budget = Budget::new(4096);
/// let mut basket = MultiSet::with_growth_in(Capped::<3>, &budget);
/// basket.try_insert_many("egg", 3)?;
/// assert_eq!(basket.try_insert("egg").unwrap_err().value, "egg"); // the cap counts occurrences
/// assert_eq!(basket.heap_bytes(), budget.used());
/// # Ok::<(), cont_map::Error>(())
/// ```
#[derive(Clone)]
pub struct MultiSet<T, S = DefaultHashBuilder, A: Allocator = Global, G = Doubling> {
    /// No count is 0.
    pub(crate) counts: StableMap<T, usize, S, A, G>,
    /// The sum of the counts.
    pub(crate) len: usize,
}

wrapper_constructors!(MultiSet<T>, keys: [T], item: T);

impl<T, S> MultiSet<T, S> {
    /// An empty container with a hasher or other [`Keying`]. It allocates nothing.
    #[must_use]
    pub const fn with_hasher(hasher: S) -> Self {
        Self { counts: StableMap::with_hasher(hasher), len: 0 }
    }
}

impl<T, S, A: Allocator, G: Growth> MultiSet<T, S, A, G> {
    /// An empty set with a growth policy and a hasher, on `alloc`. It allocates nothing.
    ///
    /// See the [example](Self#controlling-memory).
    pub fn with_growth_and_hasher_in(growth: G, hasher: S, alloc: A) -> Self {
        Self { counts: StableMap::with_growth_and_hasher_in(growth, hasher, alloc), len: 0 }
    }

    wrapper_accessors!(counts);

    /// The number of occurrences. O(1).
    pub const fn len(&self) -> usize {
        self.len
    }

    /// The number of distinct elements. O(1).
    pub fn distinct_count(&self) -> usize {
        self.counts.len()
    }

    /// How many distinct elements fit without allocating. O(1).
    pub fn capacity(&self) -> usize {
        self.counts.capacity()
    }

    /// The bytes held from the allocator. O(1).
    ///
    /// See the [example](Self#controlling-memory).
    pub fn heap_bytes(&self) -> usize {
        self.counts.heap_bytes()
    }

    /// Replaces the growth policy. O(1).
    ///
    /// See the [example](Self#controlling-memory).
    ///
    /// # Errors
    /// [`Error::CapacityExceeded`] if the new cap is below the length.
    pub fn set_growth(&mut self, growth: G) -> Result<(), Error> {
        check_cap(self.len, growth.max_capacity())?;
        self.counts.set_growth(growth)
    }

    /// Removes everything. O(capacity).
    pub fn clear(&mut self) {
        self.len = 0;
        self.counts.clear();
    }

    /// Keeps the elements that `keep` accepts, given each with its count. O(capacity).
    pub fn retain<F: FnMut(&T, usize) -> bool>(&mut self, mut keep: F) {
        self.counts.retain(|element, &mut count| {
            let kept = keep(element, count);
            self.len -= if kept { 0 } else { count };
            kept
        });
    }

    /// How often `element` occurs. O(1).
    ///
    /// ```
    /// use cont_map::MultiSet;
    ///
    /// let letters: MultiSet<char> = "noon".chars().collect();
    /// assert_eq!((letters.len(), letters.distinct_count(), letters.count_of(&'o')), (4, 2, 2));
    /// ```
    pub fn count_of<Q: ?Sized>(&self, element: &Q) -> usize
    where
        S: Keying<T, Q>,
    {
        self.counts.get(element).map_or(0, |&count| count)
    }

    /// Whether `element` occurs. O(1).
    pub fn contains<Q: ?Sized>(&self, element: &Q) -> bool
    where
        S: Keying<T, Q>,
    {
        self.counts.contains_key(element)
    }

    /// Each distinct element with its count. O(the distinct elements) in all.
    pub fn iter(&self) -> Iter<'_, T> {
        Iter { inner: self.counts.iter() }
    }

    /// Each element, as often as it occurs. O(n) in all.
    ///
    /// ```
    /// use cont_map::MultiSet;
    ///
    /// assert!(MultiSet::from([1, 2, 1]).occurrences().eq(&[1, 1, 2]));
    /// ```
    pub fn occurrences(&self) -> impl Iterator<Item = &T> + Clone {
        let all = self.iter().flat_map(|(element, count)| core::iter::repeat_n(element, count));
        Occurrences { all, remaining: self.len }
    }
}

impl<T, S: Keying<T>, A: Allocator, G: Growth> MultiSet<T, S, A, G> {
    wrapper_bulk!(T, [counts.table], |this, element| this.try_insert(element));

    /// Makes room for `additional` more distinct elements. O(n) if it grows.
    ///
    /// See the [example](Self#controlling-memory).
    ///
    /// # Errors
    /// An overflow, the cap or the allocator.
    pub fn try_reserve(&mut self, additional: usize) -> Result<(), Error> {
        self.counts.try_reserve(additional)
    }

    /// Gives back as much memory as it can. O(capacity).
    pub fn shrink_to_fit(&mut self) {
        self.compact();
        self.counts.shrink_to_fit();
    }

    /// Closes the gaps that removals have left, keeping the order, so that memory can follow the length.
    /// It allocates nothing. O(capacity).
    ///
    /// ```
    /// use cont_map::MultiSet;
    ///
    /// let mut seen: MultiSet<u8> = (0..100).collect();
    /// (0..99).for_each(|id| _ = seen.remove(&id));
    /// seen.compact();
    /// seen.shrink_to_fit();
    /// assert!(seen.heap_bytes() < 400);
    /// ```
    pub fn compact(&mut self) {
        self.counts.compact(|_, _| ());
    }

    /// A copy, as `clone` makes. O(capacity).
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
        S: Clone,
        A: Clone,
        G: Clone,
    {
        Ok(Self { counts: self.counts.try_clone()?, len: self.len })
    }

    /// Adds one occurrence of `element`, and returns its new count. Amortised O(1).
    ///
    /// # Panics
    /// Where [`try_insert`](Self::try_insert) fails.
    #[track_caller]
    pub fn insert(&mut self, element: T) -> usize {
        self.insert_many(element, 1)
    }

    /// As [`insert`](Self::insert).
    ///
    /// See the [example](Self#controlling-memory).
    ///
    /// # Errors
    /// Hands `element` back if an overflow, the cap or the allocator stops growth.
    pub fn try_insert(&mut self, element: T) -> Result<usize, Rejected<T>> {
        self.try_insert_many(element, 1)
    }

    /// Adds `times` occurrences of `element`, and returns its new count. Amortised O(1).
    ///
    /// ```
    /// use cont_map::MultiSet;
    ///
    /// let mut stock = MultiSet::new();
    /// assert_eq!(stock.insert_many("nut", 10), 10);
    /// assert_eq!((stock.remove_many("nut", 3), stock.remove_all("nut")), (3, 7));
    /// ```
    ///
    /// # Panics
    /// Where [`try_insert_many`](Self::try_insert_many) fails.
    #[track_caller]
    pub fn insert_many(&mut self, element: T, times: usize) -> usize {
        self.try_add(&mut Some(element), times).or_raise_for::<A>()
    }

    /// As [`insert_many`](Self::insert_many).
    ///
    /// See the [example](Self#controlling-memory).
    ///
    /// # Errors
    /// As [`try_insert`](Self::try_insert).
    pub fn try_insert_many(&mut self, element: T, times: usize) -> Result<usize, Rejected<T>> {
        let mut element = Some(element);
        self.try_add(&mut element, times)
            .map_err(|error| Rejected { value: take_lent(&mut element), error })
    }

    /// Takes the element that is lent only if it is new.
    fn try_add(&mut self, element: &mut Option<T>, times: usize) -> Result<usize, Error> {
        check_more(self.len, times, self.max_capacity())?;
        let count = match self.counts.entry_ref(&*lent(element)) {
            Entry::Occupied(mut entry) => {
                *entry.get_mut() += times;
                *entry.get()
            }
            Entry::Vacant(_) if times == 0 => 0,
            Entry::Vacant(place) => {
                let mut place = place.without_key();
                place.try_reserve()?;
                place.fill(take_lent(element), times);
                times
            }
        };
        self.len += times;
        Ok(count)
    }

    /// Removes one occurrence of `element`, and returns whether there was one. O(1).
    pub fn remove<Q: ?Sized>(&mut self, element: &Q) -> bool
    where
        S: Keying<T, Q>,
    {
        self.remove_many(element, 1) == 1
    }

    /// Removes every occurrence of `element`, and returns how many there were. O(1).
    pub fn remove_all<Q: ?Sized>(&mut self, element: &Q) -> usize
    where
        S: Keying<T, Q>,
    {
        self.remove_many(element, usize::MAX)
    }

    /// Removes up to `times` occurrences of `element`, and returns how many it removed. O(1).
    pub fn remove_many<Q: ?Sized>(&mut self, element: &Q, times: usize) -> usize
    where
        S: Keying<T, Q>,
    {
        let Entry::Occupied(mut entry) = self.counts.entry_ref(element) else { return 0 };
        let removed = times.min(*entry.get());
        self.len -= removed;
        *entry.get_mut() -= removed;
        if *entry.get() == 0 {
            entry.remove();
        }
        removed
    }

    /// Whether every element occurs at least as often in `other`. O(n).
    ///
    /// ```
    /// use cont_map::MultiSet;
    ///
    /// let [word, tiles] = ["noon", "onto"].map(|text| text.chars().collect::<MultiSet<_>>());
    /// assert!(!word.is_subset(&tiles)); // it needs a second `n`
    /// ```
    pub fn is_subset(&self, other: &Self) -> bool {
        self.len <= other.len
            && self.distinct_count() <= other.distinct_count()
            && self.difference(other).next().is_none()
    }

    /// Whether every element of `other` occurs at least as often here. O(`other`'s elements).
    pub fn is_superset(&self, other: &Self) -> bool {
        other.is_subset(self)
    }

    /// Whether the sets share no element. O(the fewer distinct elements).
    pub fn is_disjoint(&self, other: &Self) -> bool {
        self.intersection(other).next().is_none()
    }

    /// Each element with the smaller of its two counts, if that is not 0. O(the fewer distinct elements).
    ///
    /// ```
    /// use cont_map::MultiSet;
    ///
    /// let [guess, answer] = ["noon", "note"].map(|text| text.chars().collect::<MultiSet<_>>());
    /// assert!(guess.intersection(&answer).eq([(&'n', 1), (&'o', 1)]));
    /// ```
    pub fn intersection<'a>(&'a self, other: &'a Self) -> impl Iterator<Item = (&'a T, usize)> {
        let (own, others) = if self.distinct_count() <= other.distinct_count() {
            (Some(self), None)
        } else {
            (None, Some(other))
        };
        let from_others = others.into_iter().flatten().filter_map(|(element, count)| {
            self.counts.get_key_value(element).map(|(own, &own_count)| (own, count.min(own_count)))
        });
        own.into_iter().flat_map(move |own| own.combine(other, usize::min)).chain(from_others)
    }

    /// Each element with how much more often it occurs here than in `other`, if it does. O(n).
    ///
    /// ```
    /// use cont_map::MultiSet;
    ///
    /// let (recipe, pantry) = (MultiSet::from(["egg", "egg", "milk"]), MultiSet::from(["egg", "milk"]));
    /// assert!(recipe.difference(&pantry).eq([(&"egg", 1)])); // to buy
    /// ```
    pub fn difference<'a>(&'a self, other: &'a Self) -> impl Iterator<Item = (&'a T, usize)> {
        self.combine(other, usize::saturating_sub)
    }

    /// Each element with the distance between its two counts, if they differ. O(n + m).
    pub fn symmetric_difference<'a>(
        &'a self,
        other: &'a Self,
    ) -> impl Iterator<Item = (&'a T, usize)> {
        self.difference(other).chain(other.difference(self))
    }

    /// Each element of either set, with the larger of its two counts. O(n + m).
    ///
    /// ```
    /// use cont_map::MultiSet;
    ///
    /// let (monday, tuesday) = (MultiSet::from(["van", "van"]), MultiSet::from(["van"]));
    /// assert!(monday.union(&tuesday).eq([(&"van", 2)])); // enough for either day
    /// assert!(monday.sum(&tuesday).eq([(&"van", 3)]));
    /// ```
    pub fn union<'a>(&'a self, other: &'a Self) -> impl Iterator<Item = (&'a T, usize)> {
        self.combine(other, usize::max)
            .chain(other.iter().filter(|&(element, _)| !self.contains(element)))
    }

    /// Each element of either set, with the sum of its two counts (at most `usize::MAX`). O(n + m).
    pub fn sum<'a>(&'a self, other: &'a Self) -> impl Iterator<Item = (&'a T, usize)> {
        self.combine(other, usize::saturating_add)
            .chain(other.iter().filter(|&(element, _)| !self.contains(element)))
    }

    fn combine<'a>(
        &'a self,
        other: &'a Self,
        merge: fn(usize, usize) -> usize,
    ) -> impl Iterator<Item = (&'a T, usize)> {
        let merged = self
            .iter()
            .map(move |(element, count)| (element, merge(count, other.count_of(element))));
        merged.filter(|&(_, count)| count != 0)
    }
}

impl<T, S: Keying<T>, A: Allocator, G: Growth> Extend<T> for MultiSet<T, S, A, G> {
    #[track_caller]
    fn extend<I: IntoIterator<Item = T>>(&mut self, elements: I) {
        collect_each!(self.counts.table, elements, |element| self.insert(element));
    }
}

impl<T: fmt::Debug, S, A: Allocator, G: Growth> fmt::Debug for MultiSet<T, S, A, G> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.counts.fmt(f)
    }
}

impl<T, S: Keying<T>, A: Allocator, G: Growth> PartialEq for MultiSet<T, S, A, G> {
    fn eq(&self, other: &Self) -> bool {
        self.counts == other.counts
    }
}

impl<T, S: Keying<T>, A: Allocator, G: Growth> Eq for MultiSet<T, S, A, G> {}

cont_core::impl_container!([T, S, A: Allocator, G: Growth] MultiSet<T, S, A, G>);

impl<T, S, A: Allocator, G: Growth> IntoIterator for MultiSet<T, S, A, G> {
    type Item = (T, usize);
    type IntoIter = stable::IntoIter<T, usize, A, G>;

    fn into_iter(self) -> Self::IntoIter {
        self.counts.into_iter()
    }
}

impl<'a, T, S, A: Allocator, G: Growth> IntoIterator for &'a MultiSet<T, S, A, G> {
    type Item = (&'a T, usize);
    type IntoIter = Iter<'a, T>;

    fn into_iter(self) -> Self::IntoIter {
        self.iter()
    }
}

/// Gives the flattened occurrences the length that the set knows.
#[derive(Clone)]
struct Occurrences<I> {
    all: I,
    remaining: usize,
}

impl<I: Iterator> Iterator for Occurrences<I> {
    type Item = I::Item;

    fn next(&mut self) -> Option<I::Item> {
        self.all.next().inspect(|_| self.remaining -= 1)
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        (self.remaining, Some(self.remaining))
    }

    fn count(self) -> usize {
        self.remaining
    }
}

/// The iterator of [`MultiSet::iter`].
#[must_use = "iterators are lazy"]
pub struct Iter<'a, T> {
    inner: stable::Iter<'a, T, usize>,
}

forward_iterator!(['a, T] Iter<'a, T>, (&'a T, usize), |(element, &count)| (element, count), exact, clone);

impl<T: DeepClone, S: Keying<T> + Clone, A: Allocator + Clone, G: Growth + Clone> DeepClone
    for MultiSet<T, S, A, G>
{
    fn try_deep_clone(&self) -> Result<Self, Error> {
        Ok(Self { counts: self.counts.try_deep_clone()?, len: self.len })
    }
}

impl<T: HeapSize, S, A: Allocator, G: Growth> HeapSize for MultiSet<T, S, A, G> {
    fn deep_heap_bytes(&self) -> usize {
        self.counts.deep_heap_bytes()
    }
}
