//! The borsh forms, which have the shapes of the serde forms. Released ones must stay readable.

use core::num::NonZeroUsize;

use borsh::{BorshDeserialize, BorshSerialize};
use cont_core::raw::Allocator;
use cont_core::raw::integrations::borsh::{
    by_key, check_gives_bytes, check_takes_bytes, invalid, read, read_keyed, write, write_sorted,
};
use cont_core::{Growth, impl_borsh_read, impl_borsh_write};

use crate::multi_map::{Group, try_push_capped, try_reserve_capped};
use crate::{
    BiMap, FlatMap, FlatSet, Keying, LinkedMap, LinkedSet, LruCache, MultiMap, MultiSet, StableMap,
    StableSet, SteadyMap, SteadySet,
};

macro_rules! in_key_order {
    ($($map:ident, $set:ident;)+) => {$(
        impl_borsh_write!(
            /// As `HashMap`: in the order of the keys, so that equal maps give equal bytes. Indices are not stored.
            [K: BorshSerialize + Ord, V: BorshSerialize, S, A: Allocator, G: Growth] $map<K, V, S, A, G>,
            |map, writer| write_sorted::<K, _>(map.iter(), by_key, writer)
        );
        impl_borsh_read!(
            [K: BorshDeserialize + Ord, V: BorshDeserialize, S: Keying<K> + Default, A: Allocator + Default, G: Growth + Default]
            $map<K, V, S, A, G>,
            |reader| read_keyed(reader, Self::default(), V::deserialize_reader, Self::try_reserve, |map, key, value| {
                Ok(map.try_insert(key, value).map(drop)?)
            })
        );
        impl_borsh_write!(
            /// As `HashSet`: in ascending order, so that equal sets give equal bytes. Indices are not stored.
            [T: BorshSerialize + Ord, S, A: Allocator, G: Growth] $set<T, S, A, G>,
            |set, writer| write_sorted::<T, _>(set.iter(), Ord::cmp, writer)
        );
        impl_borsh_read!(
            [T: BorshDeserialize + Ord, S: Keying<T> + Default, A: Allocator + Default, G: Growth + Default] $set<T, S, A, G>,
            |reader| read_keyed(reader, Self::default(), |_| Ok(()), Self::try_reserve, |set, element, ()| {
                Ok(set.try_insert(element).map(drop)?)
            })
        );
    )+};
}

in_key_order! {
    StableMap, StableSet;
    SteadyMap, SteadySet;
    FlatMap, FlatSet;
}

impl_borsh_write!(
    /// In the map's own order, which is part of its contents, as borsh writes an `IndexMap`.
    [K: BorshSerialize, V: BorshSerialize, S, A: Allocator, G: Growth] LinkedMap<K, V, S, A, G>,
    |map, writer| write::<K>(map.len(), map.iter(), writer)
);
impl_borsh_read!(
    [K: BorshDeserialize, V: BorshDeserialize, S: Keying<K> + Default, A: Allocator + Default, G: Growth + Default]
    LinkedMap<K, V, S, A, G>,
    |reader| {
        check_takes_bytes::<K>()?;
        read(reader, Self::default(), Self::try_reserve, |map, (key, value)| Ok(map.try_insert(key, value).map(drop)?))
    }
);
impl_borsh_write!(
    /// In the set's own order, which is part of its contents, as borsh writes an `IndexSet`.
    [T: BorshSerialize, S, A: Allocator, G: Growth] LinkedSet<T, S, A, G>,
    |set, writer| write::<T>(set.len(), set.iter(), writer)
);
impl_borsh_read!(
    [T: BorshDeserialize, S: Keying<T> + Default, A: Allocator + Default, G: Growth + Default] LinkedSet<T, S, A, G>,
    |reader| read(reader, Self::default(), Self::try_reserve, |set, element| Ok(set.try_insert(element).map(drop)?))
);

impl_borsh_write!([K: BorshSerialize + Ord, V: BorshSerialize, S, A: Allocator, G: Growth] MultiMap<K, V, S, A, G>, |map, writer| {
    // Each group is read as a collection, and not every version of borsh checks a slice that it writes.
    if !map.is_empty() {
        check_gives_bytes::<V>()?;
    }
    write_sorted::<K, _>(map.groups(), by_key, writer)
});
impl_borsh_read!(
    [K: BorshDeserialize + Ord, V: BorshDeserialize, S: Keying<K> + Clone + Default, A: Allocator + Clone + Default, G: Growth + Clone + Default]
    MultiMap<K, V, S, A, G>,
    |reader| {
        let empty = Self::default();
        let (alloc, max) = (empty.allocator().clone(), empty.max_capacity());
        let group = |reader: &mut _| {
            let reserve = |group: &mut _, claimed| try_reserve_capped(group, claimed, max);
            read(reader, Group::new_in(alloc.clone()), reserve, |group, value| try_push_capped(group, value, max))
        };
        read_keyed(reader, empty, group, Self::try_reserve, Self::try_append)
    }
);

impl_borsh_write!([T: BorshSerialize + Ord, S, A: Allocator, G: Growth] MultiSet<T, S, A, G>, |set, writer| {
    write_sorted::<T, _>(set.iter(), by_key, writer)
});
impl_borsh_read!(
    [T: BorshDeserialize + Ord, S: Keying<T> + Clone + Default, A: Allocator + Clone + Default, G: Growth + Clone + Default]
    MultiSet<T, S, A, G>,
    |reader| read_keyed(reader, Self::default(), usize::deserialize_reader, Self::try_reserve, |set, element, count| {
        Ok(set.try_insert_many(element, count).map(drop)?)
    })
);

impl_borsh_write!([L: BorshSerialize + Ord, R: BorshSerialize, S, A: Allocator, G: Growth] BiMap<L, R, S, A, G>, |map, writer| {
    write_sorted::<L, _>(map.iter(), by_key, writer)
});
impl_borsh_read!(
    /// A key that appears twice on either side is an error, since one of its pairs would be lost.
    [L: BorshDeserialize + Ord, R: BorshDeserialize, S: Keying<L> + Keying<R> + Clone + Default,
        A: Allocator + Clone + Default, G: Growth + Clone + Default]
    BiMap<L, R, S, A, G>,
    |reader| read_keyed(reader, Self::default(), R::deserialize_reader, Self::try_reserve, Self::try_insert_new)
);

impl_borsh_write!([K: BorshSerialize, V: BorshSerialize, S, A: Allocator] LruCache<K, V, S, A>, |cache, writer| {
    cache.cap().serialize(writer)?;
    write::<K>(cache.len(), cache.iter().rev(), writer)
});
impl_borsh_read!([K: BorshDeserialize, V: BorshDeserialize, S: Keying<K> + Default, A: Allocator + Default] LruCache<K, V, S, A>, |reader| {
    let limit = NonZeroUsize::deserialize_reader(reader)?;
    check_takes_bytes::<K>()?;
    let empty = Self::with_hasher_in(limit, S::default(), A::default());
    read(reader, empty, Self::try_reserve, Self::try_load)?.try_finish_loading(limit).map_err(invalid)
});
