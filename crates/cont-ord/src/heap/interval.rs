//! Interval heaps in slices.
//!
//! The elements at 2n and 2n + 1 are the low and the high end of node n, and span the intervals of
//! its children, the nodes 2n + 1 and 2n + 2. A last element without a partner is both its ends. So
//! the even indices form a heap of the least, and the odd ones a heap of the greatest. `HIGH` picks
//! one of the two. A step down compares two children, where a min-max heap with alternating levels
//! must look at six descendants.

use core::hint::select_unpredictable;
use core::mem;

use crate::Compare;
use cont_core::raw::prefetch_bytes;

/// Heaps of more bytes than this miss the nearer caches.
const CACHED_BYTES: usize = 256 << 10;

/// Whether `first` belongs nearer the top than `second`.
#[inline(always)]
fn outranks<T, const HIGH: bool>(first: &T, second: &T, order: &impl Compare<T>) -> bool {
    if HIGH { order.less(second, first) } else { order.less(first, second) }
}

/// The index of the least or the greatest element.
#[inline]
pub(super) fn top<const HIGH: bool>(len: usize) -> usize {
    usize::from(HIGH && len > 1)
}

/// Moves the element at `start` up its side, and tells whether it moved.
#[inline]
fn rise<T, const HIGH: bool>(heap: &mut [T], start: usize, order: &impl Compare<T>) -> bool {
    let mut index = start;
    while index > 1 {
        let parent = (index - 2) / 4 * 2 + usize::from(HIGH);
        if !outranks::<T, HIGH>(&heap[index], &heap[parent], order) {
            break;
        }
        heap.swap(index, parent);
        index = parent;
    }
    index != start
}

/// Moves the element at `index` down its side. Where it passes a node's other end, the two trade
/// places, and that one goes on down.
#[inline]
pub(super) fn sink<T, const HIGH: bool>(heap: &mut [T], mut index: usize, order: &impl Compare<T>) {
    let (len, side) = (heap.len(), usize::from(HIGH));
    // Zero-sized elements are all alike, and only their indices could overflow.
    if len < 2 || size_of::<T>() == 0 {
        return;
    }
    let outranks = |heap: &[T], first: usize, second: usize| {
        outranks::<T, HIGH>(&heap[first], &heap[second], order)
    };
    let far = len > CACHED_BYTES / size_of::<T>();
    while index < len {
        if (index ^ 1) < len && outranks(heap, index ^ 1, index) {
            heap.swap(index ^ 1, index);
        }
        if index >= len / 2 + side {
            return;
        }
        let left = 2 * index + 2 - side;
        let child = if left + 2 < len {
            if far {
                let below = heap.as_ptr().wrapping_add(left.wrapping_mul(8)).wrapping_add(14);
                prefetch_bytes(below.wrapping_sub(8 * side).cast(), 32 * size_of::<T>() + 1);
            }
            select_unpredictable(outranks(heap, left + 2, left), left + 2, left)
        } else if HIGH && left + 2 == len && outranks(heap, len - 1, left) {
            len - 1
        } else if left - side < len {
            left.min(len - 1)
        } else {
            return;
        };
        if !outranks(heap, child, index) {
            return;
        }
        heap.swap(child, index);
        index = child;
    }
}

/// Finds the place of the last element, which has just been added.
#[inline]
pub(super) fn push<T>(heap: &mut [T], order: &impl Compare<T>) {
    let Some(last) = heap.len().checked_sub(1) else { return };
    if last % 2 == 1 && order.less(&heap[last], &heap[last - 1]) {
        heap.swap(last, last - 1);
        rise::<T, false>(heap, last - 1, order);
    } else if last % 2 == 1 || !rise::<T, false>(heap, last, order) {
        rise::<T, true>(heap, last, order);
    }
}

/// Puts `item` in the place of the element at `index`, the top of its side, and returns that one.
/// If there is none, it returns `item`.
#[inline]
pub(super) fn replace<T, const HIGH: bool>(
    heap: &mut [T],
    index: usize,
    item: T,
    order: &impl Compare<T>,
) -> T {
    let Some(top) = heap.get_mut(index) else { return item };
    let removed = mem::replace(top, item);
    sink::<T, HIGH>(heap, index, order);
    removed
}

/// Adds `item` and removes the top of one side.
#[inline]
pub(super) fn push_pop<T, const HIGH: bool>(heap: &mut [T], item: T, order: &impl Compare<T>) -> T {
    let index = top::<HIGH>(heap.len());
    match heap.get(index) {
        Some(top) if outranks::<T, HIGH>(top, &item, order) => {
            replace::<T, HIGH>(heap, index, item, order)
        }
        _ => item,
    }
}

/// Makes a heap, given that the first `ordered` elements form one. O(n), and O(k log n) for k
/// others if that is less.
pub(super) fn arrange<T>(heap: &mut [T], ordered: usize, order: &impl Compare<T>) {
    let len = heap.len();
    if len.saturating_sub(ordered) <= len / len.max(2).ilog2() as usize {
        (ordered..len).for_each(|last| push(&mut heap[..=last], order));
        return;
    }
    for node in (0..len / 2).rev() {
        sink::<T, false>(heap, 2 * node, order);
        sink::<T, true>(heap, 2 * node + 1, order);
    }
}
