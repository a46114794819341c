//! [`BiMap`] and its iterators.
//!
//! Each side is a stable map from its key to the partner's index on the other side, so no key is
//! stored twice. A change first does all that can panic or fail, and then edits both sides.

use core::fmt;
use core::hash::Hash;
use core::iter::FusedIterator;

use cont_core::raw::{
    Allocator, Global, OrRaise, RawBuffer, Room, Shape, deep_entry_bytes, is_global,
};
use cont_core::{DeepClone, Doubling, Error, Exact, Growth, HeapSize, Rejected, forward_iterator};

use crate::Shrink;
use crate::map::table::{Occupied, clone_entry};
use crate::map::{Keys, Values};
use crate::stable::slots::Remains;
use crate::stable::{ShortHash, StableTable};
use crate::{DefaultHashBuilder, Keying, StableMap, Table, stable};

/// One direction: each key with the index of its partner.
type Side<K, S, A, G> = StableMap<K, u32, S, A, G>;

/// A one-to-one map, searched from either side in O(1). The cap counts pairs.
///
/// ```
/// let mut ports = cont_map::BiMap::from([("http", 80), ("ssh", 22)]);
/// assert_eq!(ports.get_by_right(&22), Some(&"ssh"));
///
/// // Both halves are taken, so two pairs make way.
/// let displaced = ports.insert("http", 22);
/// assert_eq!((displaced.by_left, displaced.by_right), (Some(("http", 80)), Some(("ssh", 22))));
/// assert_eq!(ports.len(), 1);
/// ```
///
/// # Controlling memory
/// ```
/// use cont_core::Budget;
/// use cont_map::{BiMap, Capped};
///
/// let budget = Budget::new(4096);
/// let mut ports = BiMap::with_growth_in(Capped::<1>, &budget);
/// ports.try_insert("http", 80)?;
/// assert_eq!(ports.try_insert("ssh", 22).unwrap_err().value, ("ssh", 22)); // at the cap
/// assert_eq!(ports.heap_bytes(), budget.used());
/// # Ok::<(), cont_map::Error>(())
/// ```
#[derive(Clone)]
pub struct BiMap<L, R, S = DefaultHashBuilder, A: Allocator = Global, G = Doubling> {
    /// Each entry names one in `right` that names it back.
    pub(crate) left: Side<L, S, A, G>,
    /// Hashed by `left`'s hasher.
    pub(crate) right: StableTable<R, u32, A, G>,
}

/// The pairs that made way for a new one. If the same pair was there already, it is `by_left`.
///
/// ```
/// use cont_map::{bi_map::Displaced, BiMap};
///
/// let mut seats = BiMap::from([("ada", 1), ("alan", 2)]);
/// let Displaced { by_left, by_right } = seats.insert("ada", 2);
/// assert_eq!((by_left, by_right), (Some(("ada", 1)), Some(("alan", 2))));
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Displaced<L, R> {
    /// The pair that had the same left key.
    pub by_left: Option<(L, R)>,
    /// Another pair, that had the same right key.
    pub by_right: Option<(L, R)>,
}

fn entry_at<K>(side: &impl Table<K, u32>, index: usize) -> (&K, usize) {
    let (key, &partner) = side.at(index).expect("each key's partner is present");
    (key, partner as usize)
}

/// Both sides hash as a stable map does, whatever their allocator and policy.
fn rehash<K, S: Keying<K>>(keying: &S) -> impl Fn(&K) -> u64 {
    StableMap::<K, u32, S>::rehash(keying)
}

/// The partner of the key that has `hash` and matches `key`.
#[inline]
fn partner_in<K, Q: ?Sized>(
    side: &impl Table<K, u32>,
    keying: &impl Keying<K, Q>,
    hash: u64,
    key: &Q,
) -> Option<usize> {
    side.find_entry(hash, |stored| keying.matches_key(key, stored))
        .map(|(_, &partner)| partner as usize)
}

wrapper_constructors!(BiMap<L, R>, keys: [L, R], item: (L, R));

impl<L, R, S> BiMap<L, R, S> {
    /// An empty container with a hasher or other [`Keying`]. It allocates nothing.
    #[must_use]
    pub const fn with_hasher(hasher: S) -> Self {
        Self { left: StableMap::with_hasher(hasher), right: StableTable::empty(Doubling, Global) }
    }
}

impl<L, R, S, A: Allocator, G: Growth> BiMap<L, R, S, A, G> {
    /// An empty map with a growth policy and a hasher, on `alloc`. It allocates nothing.
    ///
    /// See the [example](Self#controlling-memory).
    pub fn with_growth_and_hasher_in(growth: G, hasher: S, alloc: A) -> Self
    where
        S: Clone,
        A: Clone,
        G: Clone,
    {
        Self {
            left: Side::with_growth_and_hasher_in(growth.clone(), hasher, alloc.clone()),
            right: StableTable::empty(growth, alloc),
        }
    }

    wrapper_accessors!(left);

    /// The number of pairs. O(1).
    pub fn len(&self) -> usize {
        self.left.len()
    }

    /// How many pairs fit without allocating. O(1).
    pub fn capacity(&self) -> usize {
        self.left.capacity().min(self.right.capacity())
    }

    /// The bytes held from the allocator. O(1).
    ///
    /// See the [example](Self#controlling-memory).
    pub fn heap_bytes(&self) -> usize {
        self.left.heap_bytes() + self.right.heap_bytes()
    }

    /// Replaces the growth policy. O(1).
    ///
    /// See the [example](Self#controlling-memory).
    ///
    /// # Errors
    /// [`Error::CapacityExceeded`] if the new cap is below the length.
    pub fn set_growth(&mut self, growth: G) -> Result<(), Error>
    where
        G: Clone,
    {
        self.left.set_growth(growth.clone())?;
        self.right.set_growth(growth)
    }

    /// Removes every pair. O(capacity).
    pub fn clear(&mut self) {
        let _right = scopeguard::guard(&mut self.right, Table::clear);
        self.left.clear();
    }

    /// The partner of the left key `left`. O(1).
    ///
    /// ```
    /// use cont_map::BiMap;
    ///
    /// let ports = BiMap::from([("http", 80)]);
    /// assert_eq!((ports.get_by_left("http"), ports.get_by_right(&80)), (Some(&80), Some(&"http")));
    /// ```
    pub fn get_by_left<Q: ?Sized>(&self, left: &Q) -> Option<&R>
    where
        S: Keying<L, Q>,
    {
        self.left.get(left).map(|&partner| entry_at(&self.right, partner as usize).0)
    }

    /// The partner of the right key `right`. O(1).
    pub fn get_by_right<Q: ?Sized>(&self, right: &Q) -> Option<&L>
    where
        S: Keying<R, Q>,
    {
        self.left_index_of(right).map(|index| entry_at(&self.left.table, index).0)
    }

    #[inline]
    fn left_index_of<Q: ?Sized>(&self, right: &Q) -> Option<usize>
    where
        S: Keying<R, Q>,
    {
        let hash = Side::<R, S, A, G>::hash_with(self.hasher(), right);
        partner_in(&self.right, self.hasher(), hash, right)
    }

    /// Whether a pair has the left key `left`. O(1).
    pub fn contains_left<Q: ?Sized>(&self, left: &Q) -> bool
    where
        S: Keying<L, Q>,
    {
        self.left.contains_key(left)
    }

    /// Whether a pair has the right key `right`. O(1).
    ///
    /// ```
    /// use cont_map::BiMap;
    ///
    /// let seats = BiMap::from([("ada", 1)]);
    /// assert!(seats.contains_left("ada") && !seats.contains_right(&2)); // seat 2 is free
    /// ```
    pub fn contains_right<Q: ?Sized>(&self, right: &Q) -> bool
    where
        S: Keying<R, Q>,
    {
        self.left_index_of(right).is_some()
    }

    /// The pairs. O(n) in all.
    pub fn iter(&self) -> Iter<'_, L, R, A, G> {
        Iter { left: self.left.iter(), right: &self.right }
    }

    /// The left keys. O(n) in all.
    ///
    /// ```
    /// use cont_map::BiMap;
    ///
    /// let ports = BiMap::from([("http", 80), ("ssh", 22)]);
    /// assert!(ports.left_keys().eq(&["http", "ssh"]) && ports.right_keys().eq(&[80, 22]));
    /// ```
    pub fn left_keys(&self) -> Keys<Iter<'_, L, R, A, G>> {
        Keys { inner: self.iter() }
    }

    /// The right keys, in the same order. O(n) in all.
    pub fn right_keys(&self) -> Values<Iter<'_, L, R, A, G>> {
        Values { inner: self.iter() }
    }
}

impl<L, R, S: Keying<L> + Keying<R>, A: Allocator, G: Growth> BiMap<L, R, S, A, G> {
    wrapper_bulk!((L, R), [], |this, (left, right)| this.try_insert(left, right));

    /// Makes room for `additional` more pairs. O(n) if it grows.
    ///
    /// See the [example](Self#controlling-memory).
    ///
    /// # Errors
    /// An overflow, the cap or the allocator.
    pub fn try_reserve(&mut self, additional: usize) -> Result<(), Error> {
        Sides(self).try_reserve(additional)
    }

    #[inline]
    fn grow_for_last(&mut self, pending: &mut bool, rest: impl FnOnce() -> Option<usize>) {
        Sides(self).grow_for_last(1, pending, rest);
    }

    /// Gives back the memory above the highest slot in use. O(capacity).
    pub fn shrink_to_fit(&mut self) {
        self.left.shrink_to_fit();
        self.right.shrink_to(0, rehash(&self.left.keying));
    }

    /// Closes the gaps that removals have left, keeping the order, so that memory can follow the length.
    /// It allocates nothing. O(capacity).
    ///
    /// ```
    /// use cont_map::BiMap;
    ///
    /// let mut ids: BiMap<i32, i32> = (0..100).map(|id| (id, -id)).collect();
    /// ids.retain(|&id, _| id == 99);
    /// ids.compact();
    /// ids.shrink_to_fit();
    /// assert!(ids.heap_bytes() < 400);
    /// ```
    pub fn compact(&mut self) {
        fn redirect<K>(side: &mut impl Table<K, u32>, partner: u32, to: usize) {
            *side.at_mut(partner as usize).expect("each key's partner is present").1 = to as u32;
        }
        let (left, right) = (&mut self.left.table, &mut self.right);
        left.inner.compact(|&partner, _, to| redirect(right, partner, to));
        right.inner.compact(|&partner, _, to| redirect(left, partner, to));
        left.inner.after_removal();
        right.inner.after_removal();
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
        L: Clone,
        R: Clone,
        S: Clone,
        A: Clone,
        G: Clone,
    {
        Ok(Self {
            left: self.left.try_clone()?,
            right: self.right.try_copy(rehash(self.hasher()), clone_entry)?,
        })
    }

    /// Pairs `left` with `right`, and returns the pairs that had either. Amortised O(1).
    ///
    /// # Panics
    /// Where [`try_insert`](Self::try_insert) fails.
    #[track_caller]
    pub fn insert(&mut self, left: L, right: R) -> Displaced<L, R> {
        let plan = self.try_plan(&left, &right).or_raise_for::<A>();
        self.carry_out(plan, left, right)
    }

    /// As [`insert`](Self::insert). One that displaces a pair succeeds even in a full map.
    ///
    /// See the [example](Self#controlling-memory).
    ///
    /// # Errors
    /// Hands both back, with both directions as they were, if an overflow, the cap or the allocator
    /// stops growth.
    pub fn try_insert(&mut self, left: L, right: R) -> Result<Displaced<L, R>, Rejected<(L, R)>> {
        match self.try_plan(&left, &right) {
            Ok(plan) => Ok(self.carry_out(plan, left, right)),
            Err(error) => Err(Rejected { value: (left, right), error }),
        }
    }

    /// Does all of an insertion that can fail or panic.
    #[inline]
    fn try_plan(&mut self, left: &L, right: &R) -> Result<Plan, Error> {
        let (keying, lefts, rights) = (self.hasher(), &self.left.table, &self.right);
        let (left_hash, right_hash) = (rehash(keying)(left), rehash(keying)(right));
        let by_left = partner_in::<L, L>(lefts, keying, left_hash, left)
            .map(|partner| entry_at(rights, partner).1);
        let by_right = partner_in::<R, R>(rights, keying, right_hash, right)
            .filter(|&index| by_left != Some(index));
        if by_left.is_none() && by_right.is_none() {
            self.try_reserve(1)?;
        }
        let old = [by_left, by_right];
        Ok(Plan { left_hash, right_hash, old })
    }

    #[inline]
    fn carry_out(
        &mut self,
        Plan { left_hash, right_hash, old }: Plan,
        left: L,
        right: R,
    ) -> Displaced<L, R> {
        let [by_left, by_right] = old.map(|left_index| self.take(left_index?));
        let partner = self.right.inner.next_slot() as u32;
        let left_index = self.left.table.inner.put(ShortHash::of(left_hash), left, partner).index();
        self.right.inner.put(ShortHash::of(right_hash), right, left_index as u32);
        Displaced { by_left, by_right }
    }

    /// Removes the pair with the left key `left`. O(1).
    pub fn remove_by_left<Q: ?Sized>(&mut self, left: &Q) -> Option<(L, R)>
    where
        S: Keying<L, Q>,
    {
        self.remove_pair(self.left.get_index_of(left)?)
    }

    /// Removes the pair with the right key `right`. O(1).
    ///
    /// ```
    /// use cont_map::BiMap;
    ///
    /// let mut sockets = BiMap::from([("ada", 3)]);
    /// assert_eq!(sockets.remove_by_right(&3), Some(("ada", 3))); // the socket has closed
    /// assert_eq!(sockets.remove_by_left("ada"), None);
    /// ```
    pub fn remove_by_right<Q: ?Sized>(&mut self, right: &Q) -> Option<(L, R)>
    where
        S: Keying<R, Q>,
    {
        self.remove_pair(self.left_index_of(right)?)
    }

    /// Keeps the pairs that `keep` accepts. O(capacity).
    pub fn retain<F: FnMut(&L, &R) -> bool>(&mut self, mut keep: F) {
        for index in 0..self.left.index_bound() {
            if let Some((left, &partner)) = self.left.get_index(index)
                && !keep(left, entry_at(&self.right, partner as usize).0)
            {
                self.remove_pair(index);
            }
        }
    }

    /// Adds a stored pair, whose keys must both be new: otherwise another pair would be lost.
    #[cfg(any(feature = "serde", feature = "borsh"))]
    pub(crate) fn try_insert_new(&mut self, left: L, right: R) -> Result<(), Error> {
        match self.left.get_index_of::<L>(&left).or_else(|| self.left_index_of::<R>(&right)) {
            Some(first) => Err(Error::DuplicateKey { first, second: self.len() }),
            None => Ok(self.try_insert(left, right).map(drop)?),
        }
    }

    /// Removes a pair without running user code.
    fn take(&mut self, left_index: usize) -> Option<(L, R)> {
        let (left, partner) = self.left.table.inner.take(left_index)?;
        Some((left, self.right.inner.take(partner as usize)?.0))
    }

    fn remove_pair(&mut self, left_index: usize) -> Option<(L, R)> {
        let pair = self.take(left_index);
        self.left.table.inner.after_removal();
        self.right.inner.after_removal();
        pair
    }
}

/// The memory of both sides, which grow as one. Otherwise the first would take what the second needs.
struct Sides<'a, L, R, S, A: Allocator, G>(&'a mut BiMap<L, R, S, A, G>);

impl<L, R, S, A: Allocator, G: Growth> Room for Sides<'_, L, R, S, A, G> {
    type Alloc = A;
    type Policy = G;

    fn shape(&self) -> Shape {
        self.0.left.table.inner.shape()
    }

    fn policy(&self) -> &G {
        self.0.growth()
    }

    fn put_policy(&mut self, _: G) {
        unreachable!("each side is given a policy of its own")
    }

    fn used(&self) -> usize {
        self.0.len()
    }

    fn room(&self) -> usize {
        self.0.capacity()
    }

    fn heap_bytes(&self) -> usize {
        self.0.heap_bytes()
    }

    /// It only grows.
    #[inline(never)]
    fn try_set_room(&mut self, capacity: usize) -> Result<(), Error> {
        let (left, right) = (&mut self.0.left.table.inner, &mut self.0.right.inner);
        let before = left.room();
        // Undoing one side takes O(n), so a full budget is found out by asking it for the bytes of both.
        if !is_global::<A>() && before != 0 {
            let bytes =
                left.bytes_to_reach(capacity).saturating_add(right.bytes_to_reach(capacity));
            RawBuffer::<u8, _, _>::new(Exact, left.slots().allocator()).try_resize(bytes)?;
        }
        left.try_reserve_exact(capacity - left.used())?;
        right.try_reserve_exact(capacity - right.used()).inspect_err(|_| left.lower_to(before))
    }
}

impl<L, R, S: Keying<L> + Keying<R>, A: Allocator, G: Growth> Extend<(L, R)>
    for BiMap<L, R, S, A, G>
{
    #[track_caller]
    fn extend<I: IntoIterator<Item = (L, R)>>(&mut self, pairs: I) {
        collect_each!(self, pairs, |(left, right)| self.insert(left, right));
    }
}

impl<L: fmt::Debug, R: fmt::Debug, S, A: Allocator, G: Growth> fmt::Debug for BiMap<L, R, S, A, G> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_map().entries(self).finish()
    }
}

impl<L, R, S: Keying<L> + Keying<R>, A: Allocator, G: Growth> PartialEq for BiMap<L, R, S, A, G> {
    fn eq(&self, other: &Self) -> bool {
        let shared = |(left, right): (&L, &R)| {
            other
                .left
                .get_index_of::<L>(left)
                .is_some_and(|index| other.left_index_of::<R>(right) == Some(index))
        };
        self.len() == other.len() && self.iter().all(shared)
    }
}

impl<L, R, S: Keying<L> + Keying<R>, A: Allocator, G: Growth> Eq for BiMap<L, R, S, A, G> {}

// It is no `Mapping`: a right key cannot be changed in place, and an insertion may displace two pairs.
cont_core::impl_container!([L, R, S, A: Allocator, G: Growth] BiMap<L, R, S, A, G>);

impl<'a, L, R, S, A: Allocator, G: Growth> IntoIterator for &'a BiMap<L, R, S, A, G> {
    type Item = (&'a L, &'a R);
    type IntoIter = Iter<'a, L, R, A, G>;

    fn into_iter(self) -> Self::IntoIter {
        self.iter()
    }
}

impl<L, R, S, A: Allocator, G: Growth> IntoIterator for BiMap<L, R, S, A, G> {
    type Item = (L, R);
    type IntoIter = IntoIter<L, R, A, G>;

    fn into_iter(self) -> Self::IntoIter {
        IntoIter { left: self.left.into_iter(), right: self.right.inner.into_remains().0 }
    }
}

/// The pairs of a [`BiMap`].
#[must_use = "iterators are lazy"]
pub struct Iter<'a, L, R, A: Allocator = Global, G = Doubling> {
    left: stable::Iter<'a, L, u32>,
    right: &'a StableTable<R, u32, A, G>,
}

#[inline]
fn pair<'a, L, R: 'a>(
    (left, &partner): (&'a L, &u32),
    right: &'a impl Table<R, u32>,
) -> Option<(&'a L, &'a R)> {
    Some((left, right.at(partner as usize)?.0))
}

impl<'a, L, R, A: Allocator, G: Growth> Iterator for Iter<'a, L, R, A, G> {
    type Item = (&'a L, &'a R);

    #[inline]
    fn count(self) -> usize {
        self.len()
    }

    #[inline]
    fn last(self) -> Option<Self::Item> {
        self.left.last().and_then(|entry| pair(entry, self.right))
    }

    fn next(&mut self) -> Option<Self::Item> {
        pair(self.left.next()?, self.right)
    }

    #[inline]
    fn nth(&mut self, n: usize) -> Option<Self::Item> {
        pair(self.left.nth(n)?, self.right)
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        self.left.size_hint()
    }
}

impl<L, R, A: Allocator, G: Growth> ExactSizeIterator for Iter<'_, L, R, A, G> {}
impl<L, R, A: Allocator, G: Growth> FusedIterator for Iter<'_, L, R, A, G> {}
impl_remaining!([L, R, A: Allocator, G: Growth] Iter<'_, L, R, A, G>, L, R, |iter| iter.clone());

impl<L, R, A: Allocator, G> Clone for Iter<'_, L, R, A, G> {
    fn clone(&self) -> Self {
        Self { left: self.left.clone(), right: self.right }
    }
}

/// The pairs of a [`BiMap`], by value.
pub struct IntoIter<L, R, A: Allocator = Global, G = Doubling> {
    left: stable::IntoIter<L, u32, A, G>,
    right: Remains<R, u32, A>,
}

impl<L, R, A: Allocator, G> Iterator for IntoIter<L, R, A, G> {
    type Item = (L, R);

    fn next(&mut self) -> Option<(L, R)> {
        let (left, partner) = self.left.next()?;
        Some((left, self.right.take(partner as usize)?.0))
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        self.left.size_hint()
    }
}

impl<L, R, A: Allocator, G> ExactSizeIterator for IntoIter<L, R, A, G> {}
impl<L, R, A: Allocator, G> FusedIterator for IntoIter<L, R, A, G> {}
forward_iterator!(@opaque [L, R, A: Allocator, G] IntoIter<L, R, A, G>, (), ());

impl<
    L: DeepClone,
    R: DeepClone,
    S: Keying<L> + Keying<R> + Clone,
    A: Allocator + Clone,
    G: Growth + Clone,
> DeepClone for BiMap<L, R, S, A, G>
{
    fn try_deep_clone(&self) -> Result<Self, Error> {
        Ok(Self {
            left: self.left.try_deep_clone()?,
            right: self.right.try_copy(rehash(self.hasher()), |key, &partner| {
                Ok((key.try_deep_clone()?, partner))
            })?,
        })
    }
}

impl<L: HeapSize, R: HeapSize, S, A: Allocator, G: Growth> HeapSize for BiMap<L, R, S, A, G> {
    fn deep_heap_bytes(&self) -> usize {
        deep_entry_bytes(self.heap_bytes(), self)
    }
}

/// An insertion for which there is room, with the left indices of the pairs that its two keys displace.
struct Plan {
    left_hash: u64,
    right_hash: u64,
    old: [Option<usize>; 2],
}
