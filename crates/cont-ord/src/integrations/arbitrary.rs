//! Containers from a fuzzer's bytes.

use arbitrary::{Arbitrary, Result, Unstructured};
use cont_core::raw::Allocator;
use cont_core::{Growth, impl_arbitrary};
use cont_vec::Vector;

use crate::{Compare, HandleHeap, Heap, MinMaxHeap, SortedMap, SortedSet, SortedVector};

macro_rules! made_as_vector {
    ($($name:ident),+) => {$(
        impl<'a, T: Arbitrary<'a>, C: Compare<T> + Default, A: Allocator + Default, G: Growth + Default> Arbitrary<'a>
            for $name<T, C, A, G>
        {
            fn arbitrary(input: &mut Unstructured<'a>) -> Result<Self> {
                Ok(Self::from_vector(Vector::arbitrary(input)?, C::default()))
            }

            fn arbitrary_take_rest(input: Unstructured<'a>) -> Result<Self> {
                Ok(Self::from_vector(Vector::arbitrary_take_rest(input)?, C::default()))
            }
        }
    )+};
}

made_as_vector!(Heap, MinMaxHeap, SortedVector);
impl_arbitrary!([T, C: Compare<T>, A: Allocator, G: Growth] HandleHeap<T, C, A, G>, |heap, element| -> T { heap.try_push(element) });
impl_arbitrary!([T, C: Compare<T>, A: Allocator, G: Growth] SortedSet<T, C, A, G>, |set, element| -> T { set.map.try_overwrite(element, ()) });
impl_arbitrary!([K, V, C: Compare<K>, A: Allocator, G: Growth] SortedMap<K, V, C, A, G>, |map, (key, value)| -> (K, V) { map.try_overwrite(key, value) });
