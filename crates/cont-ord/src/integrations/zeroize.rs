//! Wiping the containers. Each ends up empty with its capacity, as a vector does.

use cont_core::raw::Allocator;
use cont_core::{Growth, impl_zeroize};

use crate::tree::Tree;
use crate::{HandleHeap, Heap, MinMaxHeap, SortedMap, SortedSet, SortedVector};

impl_zeroize!([T, C, A: Allocator, G: Growth] Heap<T, C, A, G>, in place T, |heap| heap.elements.zeroize());
impl_zeroize!([T, C, A: Allocator, G: Growth] MinMaxHeap<T, C, A, G>, in place T, |heap| heap.elements.zeroize());
impl_zeroize!([T, C, A: Allocator, G: Growth] HandleHeap<T, C, A, G>, in place T, |heap| heap.nodes.zeroize());
impl_zeroize!([T, C, A: Allocator, G: Growth] SortedVector<T, C, A, G>, in place T, |vector| vector.elements.zeroize());
impl_zeroize!([T, C, A: Allocator, G: Growth] SortedSet<T, C, A, G>, of T, |set| set.map.zeroize());
impl_zeroize!([K, V, C, A: Allocator, G: Growth] SortedMap<K, V, C, A, G>, of K V, |map| {
    scopeguard::guard(&mut map.tree, Tree::drop_and_wipe).edit_entries(|key, value| {
        key.zeroize();
        value.zeroize();
    });
});
