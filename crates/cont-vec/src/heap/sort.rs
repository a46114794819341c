//! Sorting a heap.
//!
//! Taking the top off again and again waits for memory at each level, so a long heap is first cut into
//! short runs around pivots. The slices' own sort would do that too, but may panic on an order that
//! contradicts itself, which a heap must not.

use super::{Hole, make};

/// A run this short is sorted as a heap.
const LONGEST_RUN: usize = 12;

/// Cutting moves each element three times as often as sifting does, which is too dear for larger ones.
const LARGEST_CUT: usize = 32;

/// Turns a heap into an ascending run. O(n log n).
pub fn sort<T>(heap: &mut [T], mut less: impl FnMut(&T, &T) -> bool) {
    if size_of::<T>() <= LARGEST_CUT && heap.len() > LONGEST_RUN {
        sort_by_cuts(heap, 2 * heap.len().ilog2(), &mut less);
    } else {
        sort_by_pops(heap, &mut less);
    }
}

fn sort_by_pops<T>(heap: &mut [T], less: &mut impl FnMut(&T, &T) -> bool) {
    for len in (1..heap.len()).rev() {
        heap.swap(0, len);
        Hole::new(&mut heap[..len], 0).plunge(less).rise(less);
    }
}

/// No element goes through more than `cuts` cuts, which bounds the time and the depth for any input.
fn sort_by_cuts<T>(mut run: &mut [T], mut cuts: u32, less: &mut impl FnMut(&T, &T) -> bool) {
    while run.len() > LONGEST_RUN && cuts > 0 {
        cuts -= 1;
        run.swap(0, pivot(run, less));
        let (pivot, rest) = run.split_at_mut(1);
        let lesser = gather(rest, |element| less(element, &pivot[0]));
        // The pivot is the least, so it may well have equals. They are then in place too.
        let equal = if lesser == 0 { gather(rest, |element| !less(&pivot[0], element)) } else { 0 };
        run.swap(0, lesser);
        let (before, after) = run.split_at_mut(lesser);
        sort_by_cuts(before, cuts, less);
        run = &mut after[1 + equal..];
    }
    make(run, &mut *less);
    sort_by_pops(run, less);
}

/// The index of the median of three elements.
#[inline]
fn pivot<T>(run: &[T], less: &mut impl FnMut(&T, &T) -> bool) -> usize {
    let [first, second, third] = [1, 2, 3].map(|quarter| run.len() / 4 * quarter);
    let rises = less(&run[first], &run[second]);
    if rises != less(&run[first], &run[third]) {
        first
    } else if rises == less(&run[second], &run[third]) {
        second
    } else {
        third
    }
}

/// Moves the elements that are `chosen` to the front, and counts them. No branch depends on the answers.
#[inline]
fn gather<T>(run: &mut [T], mut chosen: impl FnMut(&T) -> bool) -> usize {
    let mut count = 0;
    for index in 0..run.len() {
        let is_chosen = chosen(&run[index]);
        run.swap(index, count);
        count += usize::from(is_chosen);
    }
    count
}
