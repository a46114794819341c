//! [`LruCache`], which evicts what was used least recently, and its companion types.
//!
//! It has every name of the lru crate, so `use cont_map::lru_caches as lru;` ports a program.

mod access;
mod get_or;
mod iter;
mod limit;
mod put;
mod traits;
mod weigher;

use cont_core::raw::{Allocator, Global};

pub use iter::{IntoIter, Iter, IterMut};
pub(crate) use weigher::Weight;
pub use weigher::{Unweighted, Weigher};

use crate::{DefaultHashBuilder, LinkedMap};

/// The lru crate's name for the [`DefaultHashBuilder`].
pub type DefaultHasher = DefaultHashBuilder;

/// A map that stays within a limit by evicting the entries that were used least recently. It hashes with `S`,
/// takes memory from `A`, and weighs its entries with `W`.
///
/// It has the methods and results of the lru crate's `LruCache`. Each call on one entry is O(1), amortised if it
/// adds one. Memory is taken as the entries come, and none once the cache is full.
///
/// ```
/// use std::num::NonZeroUsize;
///
/// let mut cache = cont_map::LruCache::new(NonZeroUsize::new(2).unwrap());
/// cache.put('a', 1);
/// cache.put('b', 2);
/// assert_eq!(cache.get(&'a'), Some(&1));
/// assert_eq!(cache.push('c', 3), Some(('b', 2)));
/// ```
///
/// # Controlling memory
/// Without a weigher the limit is a number of entries. With one, it is the most that their weights may add up
/// to. Either way, a cache whose allocator refuses it more room evicts instead. So a put fails only if its entry
/// outweighs the whole limit, or if the allocator has no room even for one.
///
/// ```
/// use std::num::NonZeroUsize;
///
/// use cont_core::Budget;
/// use cont_map::LruCache;
///
/// let (budget, bytes) = (Budget::new(1024), NonZeroUsize::new(10).unwrap());
/// let mut pages = LruCache::with_weigher_in(bytes, |_: &u32, page: &&str| page.len(), &budget);
/// pages.try_put(1, "index")?;
/// pages.try_put(2, "contact")?; // evicts the first
/// assert_eq!((pages.len(), pages.weight()), (1, 7));
/// assert_eq!(pages.try_put(3, "terms of use").unwrap_err().value, (3, "terms of use"));
/// assert_eq!(pages.heap_bytes(), budget.used());
/// # Ok::<(), cont_map::Error>(())
/// ```
// It is no `Mapping`: with that trait in scope, `cache.get(..)` would mean the trait's, and count as no use.
pub struct LruCache<
    K,
    V,
    S = DefaultHashBuilder,
    A: Allocator = Global,
    W: Weigher<K, V> = Unweighted,
> {
    /// From the least recently used entry to the most. Its policy holds the limit.
    pub(crate) map: LinkedMap<K, (V, W::Weight), S, A, limit::Limit>,
    /// Whenever user code runs, the sum of the weights in `map`, and within the limit.
    pub(crate) weight: usize,
    weigher: W,
}
