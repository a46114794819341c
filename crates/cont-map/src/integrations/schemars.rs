//! JSON schemas of the serde forms.

use core::num::{NonZeroU64, NonZeroUsize};

use cont_core::raw::Allocator;
use cont_core::raw::integrations::schemars::{BTreeMap, BTreeSet, UpToCap, Vec, cap_of};
use cont_core::{Growth, impl_schema};
use schemars::JsonSchema;

use crate::{BiMap, Handle, LruCache, MapBase, MultiMap, MultiSet, SetBase, Table};

impl_schema! {
    [K: JsonSchema, V: JsonSchema, S, T: Table<K, V, Growth: Default>] MapBase<K, V, S, T> => BTreeMap<K, V>, cap_of::<T::Growth>();
    [K: JsonSchema, S, T: Table<K, (), Growth: Default>] SetBase<K, S, T> => BTreeSet<K>, cap_of::<T::Growth>();
    [K: JsonSchema, V: JsonSchema, S, A: Allocator, G: Growth + Default] MultiMap<K, V, S, A, G> => BTreeMap<K, UpToCap<Vec<V>, G>>, cap_of::<G>();
    [T: JsonSchema, S, A: Allocator, G: Growth + Default] MultiSet<T, S, A, G> => BTreeMap<T, UpToCap<usize, G>>, cap_of::<G>();
    [L: JsonSchema, R: JsonSchema, S, A: Allocator, G: Growth + Default] BiMap<L, R, S, A, G> => BTreeMap<L, R>, cap_of::<G>();
    [K: JsonSchema, V: JsonSchema, S, A: Allocator] LruCache<K, V, S, A> => (NonZeroUsize, Vec<(K, V)>);
    [] Handle => (u32, NonZeroU64);
}
