//! The sorted map, with its entries, cursors and iterators.

mod access;
mod entry;
mod iter;
mod traits;

use cont_core::raw::{Allocator, Global, OrRaise, Room, lend_entry, lent, take_lent};
use cont_core::{Doubling, Error, Growth, Rejected};

use crate::support::constructors::memory_methods;
use crate::tree::Keep;
use crate::tree::Tree;
pub use crate::tree::{Cursor, CursorMut, OccupiedEntry};
use crate::{Compare, Natural};
pub use entry::{Entry, VacantEntry};
pub use iter::{
    Drain, ExtractIf, IntoIter, IntoKeys, IntoValues, Iter, IterMut, Keys, Range, RangeMut, Values,
    ValuesMut,
};

/// A map in the order of its keys, with the methods of `BTreeMap` and cursors.
///
/// It is a B-tree whose nodes lie in two blocks, so it has a capacity like a vector's: up to that
/// many entries, no insertion allocates. To promise that, the blocks are sized for nodes that are
/// only half full, which takes a little over twice the bytes of `capacity` entries. The policy and
/// its cap count entries, and overwriting a key in a full map succeeds.
///
/// ```
/// use cont_ord::SortedMap;
/// use std::ops::Bound;
///
/// let mut bids = SortedMap::from([(97, "low"), (99, "fair"), (104, "high")]);
/// assert_eq!(bids.range(..100).next_back(), Some((&99, &"fair")));
///
/// let mut cursor = bids.lower_bound_mut(Bound::Included(&100));
/// assert_eq!(cursor.remove_prev(), Some((99, "fair")));
/// assert_eq!(cursor.next(), Some((&104, &mut "high")));
/// ```
///
/// # Differences from `BTreeMap`
/// - [`split_off`](Self::split_off) moves the entries to a new arena, and so takes linear time.
/// - `collect` takes O(n) and no other memory for ascending keys. It sorts others in scratch space from
///   the map's allocator, and inserts them one by one if that is refused.
/// - Whatever the entries borrow must outlive the map, and so must a borrowed allocator:
///
/// ```compile_fail,E0515
/// use cont_ord::{Natural, SortedMap};
///
/// fn escape<'a>() -> SortedMap<u8, u8, Natural, &'a bumpalo::Bump> {
///     let arena = bumpalo::Bump::new();
///     SortedMap::new_in(&arena)
/// }
/// ```
///
/// # Controlling memory
/// ```
/// use cont_core::Budget;
/// use cont_ord::{Capped, Reversed, SortedMap};
///
/// let budget = Budget::new(4096);
/// let mut bids = SortedMap::with_growth_and_order_in(Capped::<2>, Reversed, &budget);
/// bids.try_extend([(10, "ada"), (12, "alan")])?;
/// assert_eq!(bids.try_insert(11, "grace").unwrap_err().value, (11, "grace")); // at the cap
/// assert_eq!((bids.first_key_value(), bids.heap_bytes()), (Some((&12, &"alan")), budget.used()));
/// # Ok::<(), cont_ord::Error>(())
/// ```
pub struct SortedMap<K, V, C = Natural, A: Allocator = Global, G: Growth = Doubling> {
    pub(crate) tree: Tree<K, V, A, G>,
    pub(crate) order: C,
}

memory_methods!(SortedMap<K, V>, (K, V), tree, try_collect);

impl<K, V, C, A: Allocator, G: Growth> SortedMap<K, V, C, A, G> {
    /// An empty one in `order`, that will grow as `growth` says, with memory from `alloc`.
    ///
    /// See the [example](Self#controlling-memory).
    #[inline]
    pub const fn with_growth_and_order_in(growth: G, order: C, alloc: A) -> Self {
        Self { tree: Tree::new(growth, alloc), order }
    }

    /// The number of entries.
    #[inline]
    #[must_use]
    pub const fn len(&self) -> usize {
        self.tree.len()
    }

    /// Whether there are no entries.
    #[inline]
    #[must_use]
    pub const fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// The order of the keys.
    ///
    /// See the [example](Self#controlling-memory).
    #[inline]
    #[must_use]
    pub const fn order(&self) -> &C {
        &self.order
    }

    /// Keeps only the entries that `keep` accepts, asking in ascending order. O(n).
    pub fn retain<F: FnMut(&K, &mut V) -> bool>(&mut self, keep: F) {
        self.tree.retain(keep);
    }
}

impl<K, V, C: Clone, A: Allocator + Clone, G: Growth + Clone> SortedMap<K, V, C, A, G> {
    /// The fallible form of `clone`. The copy's capacity is its length. O(n).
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
    {
        self.try_copy(clone_entry)
    }

    fn try_copy(&self, copy: impl FnMut(&K, &V) -> Result<(K, V), Error>) -> Result<Self, Error> {
        let mut map = Self { order: self.order.clone(), tree: self.tree.sibling() };
        map.tree.try_copy_from(&self.tree, copy).map(|()| map)
    }

    /// Moves the entries from `key` onwards to a new map. O(log n + the number moved).
    #[track_caller]
    #[must_use = "the entries are dropped otherwise"]
    pub fn split_off<Q: ?Sized>(&mut self, key: &Q) -> Self
    where
        C: Compare<K, Q>,
    {
        self.try_split_off(key).or_raise_for::<A>()
    }

    /// The fallible form of [`split_off`](Self::split_off).
    ///
    /// See the [example](Self#controlling-memory).
    ///
    /// # Errors
    /// [`Error::AllocFailed`].
    pub fn try_split_off<Q: ?Sized>(&mut self, key: &Q) -> Result<Self, Error>
    where
        C: Compare<K, Q>,
    {
        Ok(Self { order: self.order.clone(), tree: self.tree.try_split_off(key, &self.order)? })
    }
}

impl<K, V, C: Compare<K>, A: Allocator, G: Growth> SortedMap<K, V, C, A, G> {
    /// Stores `value` under `key`, and returns the value it replaces. A key that is there already
    /// stays. Amortised O(log n).
    ///
    /// # Panics
    /// If the key is new and the map [cannot grow](cont_vec::VectorBase#growing).
    #[inline]
    #[track_caller]
    pub fn insert(&mut self, key: K, value: V) -> Option<V> {
        let mut value = Some(value);
        self.try_store(&mut Some(key), &mut value).or_raise_for::<A>();
        value
    }

    /// The fallible form of [`insert`](Self::insert). It overwrites too.
    ///
    /// See the [example](Self#controlling-memory).
    ///
    /// # Errors
    /// Hands both back if the key is new and the map [cannot grow](cont_vec::VectorBase#growing).
    #[inline]
    pub fn try_insert(&mut self, key: K, value: V) -> Result<Option<V>, Rejected<(K, V)>> {
        lend_entry(key, value, |key, value| self.try_store(key, value))
            .map(|((), replaced)| replaced)
    }

    /// The insertion that [`lend_entry`] describes.
    #[inline(always)]
    pub(crate) fn try_store(
        &mut self,
        key: &mut Option<K>,
        value: &mut Option<V>,
    ) -> Result<(), Error> {
        match self.tree.entry(lent(key), &self.order) {
            Ok(mut entry) => core::mem::swap(entry.get_mut(), lent(value)),
            Err(mut vacancy) => {
                vacancy.try_reserve()?;
                vacancy.fill(take_lent(key), take_lent(value));
            }
        }
        Ok(())
    }

    /// Inserts each entry in turn, up to the first that does not fit; the earlier ones stay.
    /// Amortised O(log n) each, and O(1) for a key that comes after all others.
    ///
    /// See the [example](Self#controlling-memory).
    ///
    /// # Errors
    /// Hands back the entry that was refused. Later ones are not taken from the iterator.
    pub fn try_extend<I: IntoIterator<Item = (K, V)>>(
        &mut self,
        entries: I,
    ) -> Result<(), Rejected<(K, V)>> {
        let mut refused = None;
        self.tree
            .try_extend(entries.into_iter(), &self.order, Keep::NewValue, &mut refused)
            .map_err(|error| Rejected { value: take_lent(&mut refused), error })
    }

    /// Fills an empty map as `collect` does: of equal keys, the last one stays with its value.
    pub(crate) fn try_collect(
        &mut self,
        entries: impl IntoIterator<Item = (K, V)>,
    ) -> Result<(), Error> {
        self.tree.try_collect(entries.into_iter(), &self.order)
    }

    /// Moves in all m entries of `other`, whose values win for equal keys. O(m log(n + m)), and
    /// O(m) if they all come after this map's. With the default allocator and policy, a smaller map moves
    /// into the larger one's memory instead, and m is its length; a panic in the order then leaves
    /// each entry in one of the two.
    ///
    /// # Panics
    /// If the map [cannot grow](cont_vec::VectorBase#growing) by the keys that are new.
    #[track_caller]
    pub fn append(&mut self, other: &mut Self) {
        self.try_append(other).or_raise_for::<A>();
    }

    /// The fallible form of [`append`](Self::append): it moves all entries or none.
    ///
    /// See the [example](Self#controlling-memory).
    ///
    /// # Errors
    /// If the map [cannot grow](cont_vec::VectorBase#growing) by the keys that are new.
    pub fn try_append(&mut self, other: &mut Self) -> Result<(), Error> {
        self.tree.try_append(&mut other.tree, &self.order)
    }
}

fn clone_entry<K: Clone, V: Clone>(key: &K, value: &V) -> Result<(K, V), Error> {
    Ok((key.clone(), value.clone()))
}
