//! [`MultiMap`] and its iterators.

use core::convert::identity;
use core::hash::Hash;

use core::{fmt, slice};

use cont_core::raw::{
    Allocator, Global, OrRaise, Shape, check_cap, check_more, lend_entry, lent, take_lent,
};
use cont_core::{DeepClone, Doubling, Error, Growth, HeapSize, Rejected, forward_iterator};
use cont_vec::SmallVector;

use crate::{DefaultHashBuilder, Entry, Keying, StableMap, Table, stable};

/// The values of one key. A lone value needs no allocation.
///
/// ```
/// use cont_map::{multi_map::Group, MultiMap};
///
/// let mut topics = MultiMap::from([("news", 1), ("news", 2)]);
/// let readers: Group<i32> = topics.remove("news").unwrap();
/// assert_eq!(readers, [1, 2]);
/// ```
pub type Group<V, A = Global> = SmallVector<V, 1, A>;

/// A hash map with any number of values for each key, kept in the order they were inserted.
///
/// The length and the cap count values. The capacity and the policy's steps concern keys; a policy
/// that shrinks also shrinks each key's values.
///
/// ```
/// let mut tags = cont_map::MultiMap::new();
/// tags.insert("fruit", "fig");
/// tags.insert("fruit", "lime");
/// assert_eq!(tags.get("fruit"), Some(&["fig", "lime"][..]));
/// assert_eq!((tags.len(), tags.key_count()), (2, 1));
/// ```
///
/// # Controlling memory
/// ```
/// use cont_core::Budget;
/// use cont_map::{Capped, MultiMap};
///
/// let budget = Budget::new(4096);
/// let mut topics = MultiMap::with_growth_in(Capped::<2>, &budget);
/// topics.try_extend([("news", 1), ("news", 2)])?;
/// assert_eq!(topics.try_insert("news", 3).unwrap_err().value, ("news", 3)); // the cap counts values
/// assert_eq!(topics.heap_bytes(), budget.used());
/// # Ok::<(), cont_map::Error>(())
/// ```
#[derive(Clone)]
pub struct MultiMap<K, V, S = DefaultHashBuilder, A: Allocator = Global, G = Doubling> {
    /// No group is empty.
    pub(crate) groups: StableMap<K, Group<V, A>, S, A, G>,
    /// The sum of the groups' lengths.
    pub(crate) len: usize,
}

/// Lets the map's policy give back what a group no longer needs.
#[inline]
fn shrink_group<V, A: Allocator>(group: &mut Group<V, A>, growth: &impl Growth) {
    if let Some(capacity) =
        const { Shape::of::<V>() }.shrunk_capacity(group.len(), group.capacity(), growth)
    {
        group.shrink_to(capacity);
    }
}

wrapper_constructors!(MultiMap<K, V>, keys: [K], item: (K, V));

impl<K, V, S> MultiMap<K, V, S> {
    /// An empty container with a hasher or other [`Keying`]. It allocates nothing.
    #[must_use]
    pub const fn with_hasher(hasher: S) -> Self {
        Self { groups: StableMap::with_hasher(hasher), len: 0 }
    }
}

impl<K, V, S, A: Allocator, G: Growth> MultiMap<K, V, S, A, G> {
    /// An empty map with a growth policy and a hasher, on `alloc`. It allocates nothing.
    ///
    /// See the [example](Self#controlling-memory).
    pub fn with_growth_and_hasher_in(growth: G, hasher: S, alloc: A) -> Self {
        Self { groups: StableMap::with_growth_and_hasher_in(growth, hasher, alloc), len: 0 }
    }

    wrapper_accessors!(groups);

    /// The number of values. O(1).
    pub const fn len(&self) -> usize {
        self.len
    }

    /// The number of keys. O(1).
    pub fn key_count(&self) -> usize {
        self.groups.len()
    }

    /// How many keys fit without allocating. O(1).
    pub fn capacity(&self) -> usize {
        self.groups.capacity()
    }

    /// The bytes held from the allocator, for the keys and for the groups. O(keys).
    ///
    /// See the [example](Self#controlling-memory).
    pub fn heap_bytes(&self) -> usize {
        self.groups.heap_bytes() + self.groups.values().map(Group::heap_bytes).sum::<usize>()
    }

    /// Replaces the growth policy. O(1).
    ///
    /// See the [example](Self#controlling-memory).
    ///
    /// # Errors
    /// [`Error::CapacityExceeded`] if the new cap is below the length.
    pub fn set_growth(&mut self, growth: G) -> Result<(), Error> {
        check_cap(self.len, growth.max_capacity())?;
        self.groups.set_growth(growth)
    }

    /// Removes everything. O(n).
    pub fn clear(&mut self) {
        self.len = 0;
        self.groups.clear();
    }

    /// Keeps the values that `keep` accepts, and the keys that still have one. O(n).
    pub fn retain<F: FnMut(&K, &mut V) -> bool>(&mut self, mut keep: F) {
        // The invariants are restored afterwards, also if `keep` or a drop panics.
        let mut this = scopeguard::guard(self, |this| {
            this.len = this.groups.values().map(|group| group.len()).sum();
            // Emptied keys are dropped by a second guard, so that one which panics spares the rest.
            let emptied = this.groups.extract_if(|_, group| group.is_empty());
            scopeguard::guard(emptied, |rest| rest.for_each(drop)).by_ref().for_each(drop);
        });
        let (groups, growth) = this.groups.table.inner.cursor_mut();
        for (_, key, group) in groups {
            group.retain_mut(|value| keep(key, value));
            shrink_group(group, growth);
        }
    }

    /// The values of `key`; never an empty slice. O(1).
    pub fn get<Q: ?Sized>(&self, key: &Q) -> Option<&[V]>
    where
        S: Keying<K, Q>,
    {
        self.groups.get(key).map(Group::as_slice)
    }

    /// The values of `key`, to change. O(1).
    pub fn get_mut<Q: ?Sized>(&mut self, key: &Q) -> Option<&mut [V]>
    where
        S: Keying<K, Q>,
    {
        self.groups.get_mut(key).map(Group::as_mut_slice)
    }

    /// Whether `key` has a value. O(1).
    pub fn contains_key<Q: ?Sized>(&self, key: &Q) -> bool
    where
        S: Keying<K, Q>,
    {
        self.groups.contains_key(key)
    }

    /// The number of values of `key`. O(1).
    ///
    /// ```
    /// use cont_map::MultiMap;
    ///
    /// let topics = MultiMap::from([("news", 1), ("news", 2), ("sport", 1)]);
    /// assert_eq!((topics.len(), topics.key_count(), topics.count_of("news")), (3, 2, 2));
    /// ```
    pub fn count_of<Q: ?Sized>(&self, key: &Q) -> usize
    where
        S: Keying<K, Q>,
    {
        self.get(key).map_or(0, <[V]>::len)
    }

    /// Every value with its key. O(n) in all.
    pub fn iter(&self) -> Iter<'_, K, V, A> {
        Iter { inner: Ungrouped { groups: self.groups(), current: None, remaining: self.len } }
    }

    /// Every value with its key, to change. O(n) in all.
    pub fn iter_mut(&mut self) -> IterMut<'_, K, V, A> {
        IterMut {
            inner: Ungrouped { groups: self.groups.iter_mut(), current: None, remaining: self.len },
        }
    }

    /// Each key, once. O(the keys) in all.
    pub fn keys(&self) -> stable::Keys<'_, K, Group<V, A>> {
        self.groups.keys()
    }

    /// Every value. O(n) in all.
    pub fn values(&self) -> crate::map::Values<Iter<'_, K, V, A>> {
        crate::map::Values { inner: self.iter() }
    }

    /// Each key with all its values. O(the keys) in all.
    ///
    /// ```
    /// use cont_map::MultiMap;
    ///
    /// let by_length = MultiMap::from([(2, "to"), (3, "not"), (2, "be")]);
    /// assert!(by_length.groups().eq([(&2, &["to", "be"][..]), (&3, &["not"])]));
    /// ```
    pub fn groups(&self) -> Groups<'_, K, V, A> {
        Groups { inner: self.groups.iter() }
    }
}

impl<K, V, S: Keying<K>, A: Allocator + Clone, G: Growth> MultiMap<K, V, S, A, G> {
    wrapper_bulk!((K, V), [groups.table], |this, (key, value)| this.try_insert(key, value));

    /// Makes room for `additional` more keys. O(n) if it grows.
    ///
    /// See the [example](Self#controlling-memory).
    ///
    /// # Errors
    /// An overflow, the cap or the allocator.
    pub fn try_reserve(&mut self, additional: usize) -> Result<(), Error> {
        self.groups.try_reserve(additional)
    }

    /// Gives back as much memory as it can. O(n).
    pub fn shrink_to_fit(&mut self) {
        self.groups.values_mut().for_each(Group::shrink_to_fit);
        self.compact();
        self.groups.shrink_to_fit();
    }

    /// Closes the gaps that removals have left, keeping the order, so that memory can follow the length.
    /// It allocates nothing. O(capacity).
    ///
    /// ```
    /// use cont_map::MultiMap;
    ///
    /// let mut log: MultiMap<u8, u8> = (0..100).map(|day| (day, 0)).collect();
    /// log.retain(|&day, _| day == 99);
    /// log.compact();
    /// log.shrink_to_fit();
    /// assert!(log.heap_bytes() < 400);
    /// ```
    pub fn compact(&mut self) {
        self.groups.compact(|_, _| ());
    }

    /// A copy, as `clone` makes. O(n).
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
        G: Clone,
    {
        let groups = self.groups.try_copy(|key, group| Ok((key.clone(), group.try_clone()?)))?;
        Ok(Self { groups, len: self.len })
    }

    /// Adds `value` after the other values of `key`. Amortised O(1).
    ///
    /// # Panics
    /// Where [`try_insert`](Self::try_insert) fails.
    #[track_caller]
    pub fn insert(&mut self, key: K, value: V) {
        self.try_store(&mut Some(key), &mut Some(value)).or_raise_for::<A>();
    }

    /// As [`insert`](Self::insert).
    ///
    /// See the [example](Self#controlling-memory).
    ///
    /// # Errors
    /// Hands both back if an overflow, the cap or the allocator stops growth.
    pub fn try_insert(&mut self, key: K, value: V) -> Result<(), Rejected<(K, V)>> {
        lend_entry(key, value, |key, value| self.try_store(key, value)).map(drop)
    }

    /// The insertion that [`lend_entry`] describes.
    fn try_store(&mut self, key: &mut Option<K>, value: &mut Option<V>) -> Result<(), Error> {
        check_more(self.len, 1, self.max_capacity())?;
        match self.groups.entry_ref(&*lent(key)) {
            Entry::Occupied(entry) => {
                let group = entry.into_mut();
                group.try_reserve(1)?;
                group.push(take_lent(value));
            }
            Entry::Vacant(place) => {
                let mut place = place.without_key();
                place.try_reserve()?;
                let mut group = Group::new_in(place.place.table.slots().allocator().clone());
                group.push(take_lent(value));
                place.fill(take_lent(key), group);
            }
        }
        self.len += 1;
        Ok(())
    }

    /// Adds stored values to `key`, after any it has.
    #[cfg(any(feature = "serde", feature = "borsh"))]
    pub(crate) fn try_append(&mut self, key: K, group: Group<V, A>) -> Result<(), Error> {
        check_more(self.len, group.len(), self.max_capacity())?;
        if let Some(existing) = self.groups.get_mut(&key) {
            let added = group.len();
            existing.try_extend(group)?;
            self.len += added;
        } else if !group.is_empty() {
            let added = group.len();
            // Only an inconsistent `Eq` can make this replace a group.
            let replaced = self.groups.try_insert(key, group)?;
            self.len = self.len + added - replaced.as_ref().map_or(0, |group| group.len());
        }
        Ok(())
    }

    /// Removes `key` and returns all its values. O(1).
    pub fn remove<Q: ?Sized>(&mut self, key: &Q) -> Option<Group<V, A>>
    where
        S: Keying<K, Q>,
    {
        let Entry::Occupied(entry) = self.groups.entry_ref(key) else { return None };
        self.len -= entry.get().len();
        Some(entry.remove())
    }

    /// Removes the value at `position` among those of `key`, and the key with its last value.
    /// O(that key's values).
    ///
    /// ```
    /// use cont_map::MultiMap;
    ///
    /// let mut waiting = MultiMap::from([("lock", 7), ("lock", 9)]);
    /// assert_eq!(waiting.remove_at("lock", 0), Some(7)); // the first to come
    /// ```
    pub fn remove_at<Q: ?Sized>(&mut self, key: &Q, position: usize) -> Option<V>
    where
        S: Keying<K, Q>,
    {
        self.remove_chosen(key, |values| (position < values.len()).then_some(position))
    }

    /// Removes the first value of `key` that equals `value`, and the key with its last value.
    /// O(that key's values).
    ///
    /// ```
    /// use cont_map::MultiMap;
    ///
    /// let mut topics = MultiMap::from([("news", 1)]);
    /// assert_eq!(topics.remove_item("news", &1), Some(1));
    /// assert!(!topics.contains_key("news"));
    /// ```
    pub fn remove_item<Q: ?Sized>(&mut self, key: &Q, value: &V) -> Option<V>
    where
        S: Keying<K, Q>,
        V: PartialEq,
    {
        self.remove_chosen(key, |values| values.iter().position(|stored| stored == value))
    }

    fn remove_chosen<Q: ?Sized>(
        &mut self,
        key: &Q,
        choose: impl FnOnce(&[V]) -> Option<usize>,
    ) -> Option<V>
    where
        S: Keying<K, Q>,
    {
        let Entry::Occupied(mut entry) = self.groups.entry_ref(key) else { return None };
        let position = choose(entry.get())?;
        self.len -= 1;
        if entry.get().len() == 1 {
            entry.remove().pop()
        } else {
            let (_, group, growth) = entry.found.entry_mut();
            let value = group.remove(position);
            shrink_group(group, growth);
            Some(value)
        }
    }
}

impl<K, V, S: Keying<K>, A: Allocator + Clone, G: Growth> Extend<(K, V)>
    for MultiMap<K, V, S, A, G>
{
    #[track_caller]
    fn extend<I: IntoIterator<Item = (K, V)>>(&mut self, items: I) {
        collect_each!(self.groups.table, items, |(key, value)| self.insert(key, value));
    }
}

impl<K: fmt::Debug, V: fmt::Debug, S, A: Allocator, G: Growth> fmt::Debug
    for MultiMap<K, V, S, A, G>
{
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.groups.fmt(f)
    }
}

/// The order of one key's values matters; the order of the keys does not.
impl<K, V: PartialEq, S: Keying<K>, A: Allocator, G: Growth> PartialEq for MultiMap<K, V, S, A, G> {
    fn eq(&self, other: &Self) -> bool {
        self.groups == other.groups
    }
}

impl<K, V: Eq, S: Keying<K>, A: Allocator, G: Growth> Eq for MultiMap<K, V, S, A, G> {}

cont_core::impl_container!([K, V, S, A: Allocator, G: Growth] MultiMap<K, V, S, A, G>);

/// By value, a map yields each key with its group, so that no key needs cloning.
impl<K, V, S, A: Allocator, G: Growth> IntoIterator for MultiMap<K, V, S, A, G> {
    type Item = (K, Group<V, A>);
    type IntoIter = stable::IntoIter<K, Group<V, A>, A, G>;

    fn into_iter(self) -> Self::IntoIter {
        self.groups.into_iter()
    }
}

impl<'a, K, V, S, A: Allocator, G: Growth> IntoIterator for &'a MultiMap<K, V, S, A, G> {
    type Item = (&'a K, &'a V);
    type IntoIter = Iter<'a, K, V, A>;

    fn into_iter(self) -> Self::IntoIter {
        self.iter()
    }
}

/// The iterator of [`MultiMap::groups`].
#[must_use = "iterators are lazy"]
pub struct Groups<'a, K, V, A: Allocator = Global> {
    inner: stable::Iter<'a, K, Group<V, A>>,
}

forward_iterator!(
    ['a, K, V, A: Allocator] Groups<'a, K, V, A>, (&'a K, &'a [V]), |(key, group)| (key, group.as_slice()),
    exact, clone
);

/// Each value of the `groups` with its key.
struct Ungrouped<'a, K, G, V> {
    groups: G,
    current: Option<(&'a K, V)>,
    remaining: usize,
}

impl<'a, K, G: Iterator<Item = (&'a K, Values)>, Values: IntoIterator> Iterator
    for Ungrouped<'a, K, G, Values::IntoIter>
{
    type Item = (&'a K, Values::Item);

    fn next(&mut self) -> Option<Self::Item> {
        loop {
            if let Some((key, values)) = &mut self.current
                && let Some(value) = values.next()
            {
                self.remaining -= 1;
                return Some((key, value));
            }
            let (key, values) = self.groups.next()?;
            self.current = Some((key, values.into_iter()));
        }
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        (self.remaining, Some(self.remaining))
    }

    fn count(self) -> usize {
        self.remaining
    }
}

/// The iterator of [`MultiMap::iter`].
#[must_use = "iterators are lazy"]
pub struct Iter<'a, K, V, A: Allocator = Global> {
    inner: Ungrouped<'a, K, Groups<'a, K, V, A>, slice::Iter<'a, V>>,
}

forward_iterator!(['a, K, V, A: Allocator] Iter<'a, K, V, A>, (&'a K, &'a V), identity, exact);
impl_remaining!([K, V, A: Allocator] Iter<'_, K, V, A>, K, V, |iter| iter.clone());

impl<K, V, A: Allocator> Clone for Iter<'_, K, V, A> {
    fn clone(&self) -> Self {
        let Ungrouped { groups, current, remaining } = &self.inner;
        Self {
            inner: Ungrouped {
                groups: groups.clone(),
                current: current.clone(),
                remaining: *remaining,
            },
        }
    }
}

/// The iterator of [`MultiMap::iter_mut`].
#[must_use = "iterators are lazy"]
pub struct IterMut<'a, K, V, A: Allocator = Global> {
    inner: Ungrouped<'a, K, stable::IterMut<'a, K, Group<V, A>>, slice::IterMut<'a, V>>,
}

forward_iterator!(['a, K, V, A: Allocator] IterMut<'a, K, V, A>, (&'a K, &'a mut V), identity, exact, opaque);

impl<K: DeepClone, V: DeepClone, S: Keying<K> + Clone, A: Allocator + Clone, G: Growth + Clone>
    DeepClone for MultiMap<K, V, S, A, G>
{
    fn try_deep_clone(&self) -> Result<Self, Error> {
        Ok(Self { groups: self.groups.try_deep_clone()?, len: self.len })
    }
}

impl<K: HeapSize, V: HeapSize, S, A: Allocator, G: Growth> HeapSize for MultiMap<K, V, S, A, G> {
    fn deep_heap_bytes(&self) -> usize {
        self.groups.deep_heap_bytes()
    }
}

/// Makes room for the values that a stored group claims to have, up to the map's cap.
#[cfg(any(feature = "serde", feature = "borsh"))]
pub(crate) fn try_reserve_capped<V, A: Allocator>(
    group: &mut Group<V, A>,
    claimed: usize,
    max: usize,
) -> Result<(), Error> {
    group.try_reserve_exact(claimed.min(max))
}

/// Adds a stored value to a group that stops at the map's cap, and so cannot take unbounded memory.
#[cfg(any(feature = "serde", feature = "borsh"))]
pub(crate) fn try_push_capped<V, A: Allocator>(
    group: &mut Group<V, A>,
    value: V,
    max: usize,
) -> Result<(), Error> {
    check_more(group.len(), 1, max)?;
    Ok(group.try_push(value)?)
}
