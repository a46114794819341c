//! How a map hashes and compares its keys.

use core::borrow::Borrow;
use core::fmt;
use core::hash::{BuildHasher, Hash};
use core::marker::PhantomData;

use equivalent::Equivalent;

use cont_core::raw::{same_text, text_of};

/// Hashes a query of type `Q`, and compares it with stored keys of type `K`.
///
/// Every [`BuildHasher`] is one, through the key's own `Hash` and `Eq`; [`KeyedBy`] makes one from
/// two functions. A query that matches a key must hash as that key does. If it does not, lookups
/// may miss, but the map stays memory-safe.
///
/// ```
/// use cont_map::{Keying, StableMap};
///
/// struct ByBits;
/// impl Keying<f64> for ByBits {
///     fn hash_key(&self, key: &f64) -> u64 {
///         key.to_bits()
///     }
///     fn matches_key(&self, query: &f64, key: &f64) -> bool {
///         query.to_bits() == key.to_bits()
///     }
/// }
/// let mut roots = StableMap::with_hasher(ByBits);
/// roots.insert(2.25, 1.5);
/// assert_eq!(roots.get(&2.25), Some(&1.5));
/// ```
pub trait Keying<K, Q: ?Sized = K> {
    /// The hash of `query`.
    fn hash_key(&self, query: &Q) -> u64;

    /// Whether `query` stands for `key`.
    fn matches_key(&self, query: &Q, key: &K) -> bool;
}

impl<K, Q: Hash + Equivalent<K> + ?Sized, S: BuildHasher> Keying<K, Q> for S {
    #[inline(always)]
    fn hash_key(&self, query: &Q) -> u64 {
        self.hash_one(query)
    }

    #[inline(always)]
    fn matches_key(&self, query: &Q, key: &K) -> bool {
        match (text_of(query), text_of(key)) {
            (Some(query), Some(key)) => same_text(query, key),
            _ => query.equivalent(key),
        }
    }
}

/// Hashing and equality chosen for one map, in place of the key's own.
///
/// The functions take a `B`, and serve every key and query type that borrows as one.
///
/// ```
/// use cont_map::{KeyedBy, StableMap};
///
/// let ignore_case = KeyedBy::new(
///     |name: &str| name.bytes().fold(0, |h: u64, b| h.wrapping_mul(31) ^ u64::from(b | 0x20)),
///     str::eq_ignore_ascii_case,
/// );
/// let mut headers = StableMap::with_hasher(ignore_case);
/// headers.insert(String::from("Content-Length"), 42);
/// assert_eq!(headers.get("CONTENT-LENGTH"), Some(&42));
/// ```
pub struct KeyedBy<B: ?Sized, H = fn(&B) -> u64, E = fn(&B, &B) -> bool> {
    hash: H,
    eq: E,
    borrowed: PhantomData<fn(&B)>,
}

impl<B: ?Sized, H: Fn(&B) -> u64, E: Fn(&B, &B) -> bool> KeyedBy<B, H, E> {
    /// Keys that `eq` calls equal must get the same result from `hash`.
    pub const fn new(hash: H, eq: E) -> Self {
        Self { hash, eq, borrowed: PhantomData }
    }
}

impl<K, Q, B, H, E> Keying<K, Q> for KeyedBy<B, H, E>
where
    K: Borrow<B>,
    Q: Borrow<B> + ?Sized,
    B: ?Sized,
    H: Fn(&B) -> u64,
    E: Fn(&B, &B) -> bool,
{
    #[inline(always)]
    fn hash_key(&self, query: &Q) -> u64 {
        (self.hash)(query.borrow())
    }

    #[inline(always)]
    fn matches_key(&self, query: &Q, key: &K) -> bool {
        (self.eq)(query.borrow(), key.borrow())
    }
}

impl<B: ?Sized, H: Clone, E: Clone> Clone for KeyedBy<B, H, E> {
    fn clone(&self) -> Self {
        Self { hash: self.hash.clone(), eq: self.eq.clone(), borrowed: PhantomData }
    }
}

impl<B: ?Sized, H: Copy, E: Copy> Copy for KeyedBy<B, H, E> {}

impl<B: ?Sized, H, E> fmt::Debug for KeyedBy<B, H, E> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("KeyedBy").finish_non_exhaustive()
    }
}
