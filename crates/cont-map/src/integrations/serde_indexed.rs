//! Stores a [`StableMap`] with its indices, as a sequence of one `Option<(K, V)>` for each slot.
//!
//! Handles and the order in which vacant indices are reused are not stored.
//!
//! ```
//! use cont_map::StableMap;
//!
//! #[derive(serde::Serialize, serde::Deserialize)]
//! struct Scene {
//!     #[serde(with = "cont_map::serde_indexed")]
//!     nodes: StableMap<char, u32>,
//! }
//!
//! let mut scene = Scene { nodes: StableMap::from([('a', 1), ('b', 2)]) };
//! scene.nodes.remove(&'a');
//! let json = serde_json::to_string(&scene)?;
//! assert_eq!(json, r#"{"nodes":[null,["b",2]]}"#);
//! assert_eq!(serde_json::from_str::<Scene>(&json)?.nodes.get_index_of(&'b'), Some(1));
//! # Ok::<(), serde_json::Error>(())
//! ```

use core::marker::PhantomData;

use cont_core::raw::Allocator;
use cont_core::raw::integrations::serde::sequence;
use cont_core::{DeserializeIn, Error, Growth, SeedIn};
use serde::de::DeserializeSeed;
use serde::{Deserialize, Deserializer, Serialize, Serializer};

use crate::{Keying, StableMap};

/// Writes every slot below the index bound. O(index bound).
///
/// # Errors
/// The format's.
pub fn serialize<K, V, S, A, G, Ser>(
    map: &StableMap<K, V, S, A, G>,
    serializer: Ser,
) -> Result<Ser::Ok, Ser::Error>
where
    K: Serialize,
    V: Serialize,
    A: Allocator,
    G: Growth,
    Ser: Serializer,
{
    serializer.collect_seq((0..map.index_bound()).map(|index| map.get_index(index)))
}

/// Reads every entry back to its index. O(slots).
///
/// # Errors
/// The format's, a key that appears twice, a failed allocation, or more slots than the cap. Vacant
/// slots count towards the cap here, since they take memory.
pub fn deserialize<'de, K, V, S, A, G, D>(
    deserializer: D,
) -> Result<StableMap<K, V, S, A, G>, D::Error>
where
    K: Deserialize<'de>,
    V: Deserialize<'de>,
    S: Keying<K> + Default,
    A: Allocator + Default,
    G: Growth + Default,
    D: Deserializer<'de>,
{
    read(deserializer, StableMap::default(), PhantomData)
}

/// As [`deserialize`], with the map and all containers in it on `alloc`.
///
/// # Errors
/// As [`deserialize`].
pub fn deserialize_in<'de, K, V, S, A, G, D>(
    deserializer: D,
    alloc: A,
) -> Result<StableMap<K, V, S, A, G>, D::Error>
where
    K: DeserializeIn<'de, A>,
    V: DeserializeIn<'de, A>,
    S: Keying<K> + Default,
    A: Allocator + Clone,
    G: Growth + Default,
    D: Deserializer<'de>,
{
    let empty = StableMap::with_growth_and_hasher_in(G::default(), S::default(), alloc.clone());
    read(deserializer, empty, SeedIn::new(alloc))
}

fn read<'de, K, V, S: Keying<K>, A: Allocator, G: Growth, D: Deserializer<'de>>(
    deserializer: D,
    empty: StableMap<K, V, S, A, G>,
    slot: impl DeserializeSeed<'de, Value = Option<(K, V)>> + Clone,
) -> Result<StableMap<K, V, S, A, G>, D::Error> {
    let append = |map: &mut StableMap<K, V, S, A, G>, slot: Option<(K, V)>| {
        if let Some(first) = slot.as_ref().and_then(|(key, _)| map.get_index_of(key)) {
            return Err(Error::DuplicateKey { first, second: map.index_bound() });
        }
        let entry = slot.map(|(key, value)| (map.hash_of(&key), key, value));
        map.table.inner.try_append(entry)
    };
    sequence(deserializer, empty, slot, StableMap::try_reserve, append)
}
