//! Maps and sets from a fuzzer's bytes.

use core::num::NonZeroUsize;

use arbitrary::{Arbitrary, Result, Unstructured};
use cont_core::raw::Allocator;
use cont_core::raw::integrations::arbitrary::fill;
use cont_core::{Growth, impl_arbitrary};

use crate::{BiMap, Keying, LruCache, MapBase, MultiMap, MultiSet, SetBase, Table};

impl_arbitrary!([K, V, S: Keying<K>, T: Table<K, V>] MapBase<K, V, S, T>, |map, (key, value)| -> (K, V) { map.try_insert(key, value) });
impl_arbitrary!([K, S: Keying<K>, T: Table<K, ()>] SetBase<K, S, T>, |set, element| -> K { set.try_insert(element) });
impl_arbitrary!([K, V, S: Keying<K>, A: Allocator + Clone, G: Growth] MultiMap<K, V, S, A, G>, |map, (key, value)| -> (K, V) { map.try_insert(key, value) });
impl_arbitrary!([T, S: Keying<T>, A: Allocator, G: Growth] MultiSet<T, S, A, G>, |set, element| -> T { set.try_insert(element) });
impl_arbitrary!([L, R, S: Keying<L> + Keying<R>, A: Allocator, G: Growth] BiMap<L, R, S, A, G>, |map, (left, right)| -> (L, R) { map.try_insert(left, right) });

/// The limit is at most 256, so that a short input reaches it.
impl<'a, K: Arbitrary<'a>, V: Arbitrary<'a>, S: Keying<K> + Default, A: Allocator + Default>
    Arbitrary<'a> for LruCache<K, V, S, A>
{
    fn arbitrary(input: &mut Unstructured<'a>) -> Result<Self> {
        let limit = NonZeroUsize::MIN.saturating_add(u8::arbitrary(input)?.into());
        let empty = Self::with_hasher_in(limit, S::default(), A::default());
        fill(empty, input.arbitrary_iter()?, |cache, (key, value)| {
            Ok(cache.try_put(key, value).map(drop)?)
        })
    }
}
