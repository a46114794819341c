//! Binary heaps in slices, greatest first by a `less` closure. It is shared with the other `cont`
//! crates and is not public API.
//!
//! Whatever `less` answers, every function ends. If it panics, the slice still holds whole, distinct
//! elements; only one that was on its way out is dropped.

#[allow(unsafe_code)]
mod hole;
mod sort;

use core::mem;

use hole::Hole;
pub use sort::sort;

/// Moves the element at `index` towards the top, and returns where it stops. O(log n).
///
/// After a push to the back, `index` is the last one.
///
/// # Panics
/// If there is no such element.
#[inline]
pub fn sift_up<T>(heap: &mut [T], index: usize, mut less: impl FnMut(&T, &T) -> bool) -> usize {
    Hole::new(heap, index).rise(&mut less)
}

/// Moves the element at `index` away from the top, and returns where it stops. O(log n).
///
/// # Panics
/// If there is no such element.
#[inline]
pub fn sift_down<T>(heap: &mut [T], index: usize, mut less: impl FnMut(&T, &T) -> bool) -> usize {
    Hole::new(heap, index).sink(&mut less)
}

/// Puts any elements in heap order. O(n).
pub fn make<T>(heap: &mut [T], mut less: impl FnMut(&T, &T) -> bool) {
    for parent in (0..heap.len() / 2).rev() {
        Hole::new(heap, parent).sink(&mut less);
    }
}

/// Restores the order when only the first `ordered` elements are known to form a heap. For k others
/// it takes O(k + log² n), since it sifts down only them and their ancestors.
pub fn make_tail<T>(heap: &mut [T], ordered: usize, mut less: impl FnMut(&T, &T) -> bool) {
    if ordered >= heap.len() {
        return;
    }
    let (mut first, mut end) = (ordered, heap.len());
    while end > 1 {
        // The parents of `first..end`, but for those sifted in the round before.
        let parents_end = if end == heap.len() { end / 2 } else { (end / 2).min(first) };
        (first, end) = (first.saturating_sub(1) / 2, parents_end);
        for parent in (first..end).rev() {
            Hole::new(heap, parent).sink(&mut less);
        }
    }
}

/// Finishes a pop: `last` was taken off the back, and the greatest element is returned. O(log n).
///
/// `last` most likely belongs near the bottom, so the hole goes all the way down, at one comparison
/// a level, and `last` rises from there.
#[inline]
pub fn pop<T>(heap: &mut [T], last: T, less: impl FnMut(&T, &T) -> bool) -> T {
    remove_at(heap, 0, last, less)
}

/// Finishes a removal: `last` was taken off the back, and the element that was at `index` is
/// returned. O(log n).
#[inline]
pub fn remove_at<T>(
    heap: &mut [T],
    index: usize,
    last: T,
    mut less: impl FnMut(&T, &T) -> bool,
) -> T {
    let Some(slot) = heap.get_mut(index) else { return last };
    let removed = mem::replace(slot, last);
    Hole::new(heap, index).plunge(&mut less).rise(&mut less);
    removed
}

/// A pop and then a push: returns the greatest element, and adds `value`. O(log n).
///
/// # Errors
/// Hands `value` back if the heap is empty.
#[inline]
pub fn replace<T>(heap: &mut [T], value: T, less: impl FnMut(&T, &T) -> bool) -> Result<T, T> {
    if heap.is_empty() { Err(value) } else { Ok(pop(heap, value, less)) }
}

/// A push and then a pop: returns the greatest of `value` and the elements. O(log n).
#[inline]
pub fn push_pop<T>(heap: &mut [T], value: T, mut less: impl FnMut(&T, &T) -> bool) -> T {
    if heap.first().is_some_and(|top| less(&value, top)) { pop(heap, value, less) } else { value }
}

/// Whether no element is less than a child of it. O(n).
pub fn is_heap<T>(heap: &[T], mut less: impl FnMut(&T, &T) -> bool) -> bool {
    (1..heap.len()).all(|child| !less(&heap[(child - 1) / 2], &heap[child]))
}
