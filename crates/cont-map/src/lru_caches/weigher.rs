//! What an entry counts for against the limit.

/// How an [`LruCache`](super::LruCache) weighs its entries: [`Unweighted`], or any `FnMut(&K, &V) -> usize`. It is
/// sealed.
///
/// ```
/// use cont_map::lru_caches::{LruCache, Weigher};
/// use cont_map::{DefaultHashBuilder, Global};
///
/// fn spare<W: Weigher<u8, u8>>(cache: &LruCache<u8, u8, DefaultHashBuilder, Global, W>) -> usize {
///     cache.cap().get() - cache.weight()
/// }
/// assert_eq!(spare(&LruCache::unbounded()), usize::MAX);
/// ```
pub trait Weigher<K, V>: Sealed<K, V> {
    /// What is kept beside each value: `usize`, or `()` if each weighs 1.
    type Weight: Weight;

    #[doc(hidden)]
    fn weigh(&mut self, key: &K, value: &V) -> Self::Weight;
}

#[allow(unreachable_pub, reason = "a public trait names it")]
pub trait Sealed<K, V> {}

#[allow(unreachable_pub, reason = "a public trait names it")]
pub trait Weight: Copy + Send + Sync + 'static {
    /// Whether two entries may differ in it.
    const VARIES: bool;

    fn get(self) -> usize;
}

impl Weight for () {
    const VARIES: bool = false;

    #[inline]
    fn get(self) -> usize {
        1
    }
}

impl Weight for usize {
    const VARIES: bool = true;

    #[inline]
    fn get(self) -> usize {
        self
    }
}

/// The [`Weigher`] of a cache whose limit is a number of entries. Each weighs 1, which takes no memory.
///
/// ```
/// use cont_map::lru_caches::{LruCache, Unweighted};
/// use cont_map::{DefaultHashBuilder, Global};
///
/// let mut cache: LruCache<u8, &str, DefaultHashBuilder, Global, Unweighted> = LruCache::unbounded();
/// cache.put(1, "however long");
/// assert_eq!(cache.weight(), 1);
/// ```
#[derive(Clone, Copy, Debug, Default)]
pub struct Unweighted;

impl<K, V> Sealed<K, V> for Unweighted {}

impl<K, V> Weigher<K, V> for Unweighted {
    type Weight = ();

    #[inline]
    fn weigh(&mut self, _: &K, _: &V) {}
}

impl<K, V, F: FnMut(&K, &V) -> usize> Sealed<K, V> for F {}

impl<K, V, F: FnMut(&K, &V) -> usize> Weigher<K, V> for F {
    type Weight = usize;

    #[inline]
    fn weigh(&mut self, key: &K, value: &V) -> usize {
        self(key, value)
    }
}
