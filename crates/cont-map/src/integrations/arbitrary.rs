//! Maps and sets from a fuzzer's bytes.

use cont_core::raw::Allocator;
use cont_core::{Growth, impl_arbitrary};

use crate::{BiMap, Keying, MapBase, MultiMap, MultiSet, SetBase, Table};

impl_arbitrary!([K, V, S: Keying<K>, T: Table<K, V>] MapBase<K, V, S, T>, |map, (key, value)| -> (K, V) { map.try_insert(key, value) });
impl_arbitrary!([K, S: Keying<K>, T: Table<K, ()>] SetBase<K, S, T>, |set, element| -> K { set.try_insert(element) });
impl_arbitrary!([K, V, S: Keying<K>, A: Allocator + Clone, G: Growth] MultiMap<K, V, S, A, G>, |map, (key, value)| -> (K, V) { map.try_insert(key, value) });
impl_arbitrary!([T, S: Keying<T>, A: Allocator, G: Growth] MultiSet<T, S, A, G>, |set, element| -> T { set.try_insert(element) });
impl_arbitrary!([L, R, S: Keying<L> + Keying<R>, A: Allocator, G: Growth] BiMap<L, R, S, A, G>, |map, (left, right)| -> (L, R) { map.try_insert(left, right) });
