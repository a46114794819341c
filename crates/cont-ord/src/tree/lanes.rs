//! Comparing all the keys of a node at once, where they are 32-bit integers in their natural order.
//!
//! It takes AVX2. With SSE2 alone, unsigned keys cost more instructions than a bisection saves.

#[cfg(target_arch = "x86")]
use core::arch::x86::*;
#[cfg(target_arch = "x86_64")]
use core::arch::x86_64::*;

use super::node::Node;
use crate::Natural;

/// The keys in a node that [`has_lanes`].
const KEYS: usize = 30;

fn is<T: ?Sized, U: ?Sized>() -> bool {
    typeid::of::<T>() == typeid::of::<U>()
}

/// Whether all the places for keys in such a node are kept initialised, so that they can be read together.
#[inline(always)]
pub(super) fn has_lanes<K, V>() -> bool {
    (is::<K, u32>() || is::<K, i32>()) && Node::<K, V>::MAX == KEYS
}

/// The bits of `query`, if [`count_below`] can place it in the order `C` on this processor.
#[inline(always)]
pub(super) fn needle<K, V, Q: ?Sized, C>(query: &Q, _order: &C) -> Option<i32> {
    let suits = has_lanes::<K, V>() && is::<Q, K>() && is::<C, Natural>();
    // SAFETY: `Q` is `K`, which is an integer of that size.
    (suits && std::is_x86_feature_detected!("avx2"))
        .then(|| unsafe { *core::ptr::from_ref(query).cast::<i32>() })
}

/// The number of leading keys that are less than `needle`: at most `len`.
///
/// # Safety
/// The node is live and [`has_lanes`], and its keys are not being written to.
#[inline]
#[target_feature(enable = "avx2")]
pub(super) unsafe fn count_below<K, V>(node: Node<K, V>, needle: i32) -> usize {
    let needles = _mm256_set1_epi32(needle);
    let not_below = |first: usize| {
        // SAFETY: those eight places are among the `KEYS`, which are all initialised.
        let keys = unsafe { _mm256_loadu_si256(node.entry(first).0.as_ptr().cast()) };
        let least = if is::<K, u32>() {
            _mm256_min_epu32(keys, needles)
        } else {
            _mm256_min_epi32(keys, needles)
        };
        (_mm256_movemask_ps(_mm256_castsi256_ps(_mm256_cmpeq_epi32(least, needles))) as u32)
            << first
    };
    // SAFETY: the node is live.
    let end = 1 << unsafe { node.len() };
    ((not_below(0) | not_below(8)) | (not_below(16) | not_below(KEYS - 8)) | end).trailing_zeros()
        as usize
}
