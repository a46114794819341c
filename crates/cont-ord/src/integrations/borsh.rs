//! The borsh forms. Released ones must stay readable.

use borsh::{BorshDeserialize, BorshSerialize};
use cont_core::raw::Allocator;
use cont_core::raw::integrations::borsh::{by_key, read, read_keyed, write_sorted};
use cont_core::{Growth, impl_borsh_handle, impl_borsh_read, impl_borsh_write};
use cont_vec::Vector;

use crate::{
    Compare, HandleHeap, Heap, HeapHandle, MinMaxHeap, SortedMap, SortedSet, SortedVector,
};

macro_rules! written_in_own_order {
    ($($name:ident),+) => {$(
        impl_borsh_write!(
            /// A sequence from the least to the greatest, however the elements lie in memory.
            [T: BorshSerialize, C: Compare<T>, A: Allocator, G: Growth] $name<T, C, A, G>,
            |this, writer| write_sorted::<T, _>(this.iter(), |left, right| this.order().compare(left, right), writer)
        );
    )+};
}

macro_rules! read_as_vector {
    ($($name:ident),+) => {$(
        impl_borsh_read!(
            [T: BorshDeserialize, C: Compare<T> + Default, A: Allocator + Default, G: Growth + Default] $name<T, C, A, G>,
            |reader| Ok(Self::from_vector(Vector::deserialize_reader(reader)?, C::default()))
        );
    )+};
}

written_in_own_order!(Heap, MinMaxHeap, HandleHeap, SortedVector);
read_as_vector!(Heap, MinMaxHeap, SortedVector);
impl_borsh_read!(
    [T: BorshDeserialize, C: Compare<T> + Default, A: Allocator + Default, G: Growth + Default] HandleHeap<T, C, A, G>,
    |reader| read(reader, Self::default(), Self::try_reserve, |heap, element| Ok(heap.try_push(element).map(drop)?))
);
impl_borsh_handle!(HeapHandle, slot);

impl_borsh_write!(
    /// As `BTreeSet`: ascending by `Ord`, whatever the set's own order.
    [T: BorshSerialize + Ord, C, A: Allocator, G: Growth] SortedSet<T, C, A, G>,
    |set, writer| write_sorted::<T, _>(set.iter(), Ord::cmp, writer)
);
impl_borsh_read!(
    [T: BorshDeserialize + Ord, C: Compare<T> + Default, A: Allocator + Default, G: Growth + Default] SortedSet<T, C, A, G>,
    |reader| read_keyed(reader, Self::default(), |_| Ok(()), Self::try_reserve, |set, element, ()| set.map.try_overwrite(element, ()))
);

impl_borsh_write!(
    /// As `BTreeMap`: ascending by `Ord`, whatever the map's own order.
    [K: BorshSerialize + Ord, V: BorshSerialize, C, A: Allocator, G: Growth] SortedMap<K, V, C, A, G>,
    |map, writer| write_sorted::<K, _>(map.iter(), by_key, writer)
);
impl_borsh_read!(
    [K: BorshDeserialize + Ord, V: BorshDeserialize, C: Compare<K> + Default, A: Allocator + Default, G: Growth + Default]
    SortedMap<K, V, C, A, G>,
    |reader| read_keyed(reader, Self::default(), V::deserialize_reader, Self::try_reserve, Self::try_overwrite)
);
