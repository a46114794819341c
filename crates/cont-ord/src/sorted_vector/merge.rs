//! Merging two sorted runs of a slice without allocating.

use core::marker::PhantomData;
use core::mem::MaybeUninit;

use crate::Compare;
use crate::order::{Ranking, is_indirect};

/// The stack space that a merge takes, once.
const BUFFER_BYTES: usize = 4096;

/// Up to this many old elements for each new one, a scan costs less than a search for each.
#[inline]
fn sparsest_scanned<T, C>() -> usize {
    let compares_cheaply = !is_indirect::<T>() && !matches!(Ranking::of::<C>(), Ranking::Unknown);
    if compares_cheaply { 64 } else { 4 }
}

/// Merges the sorted runs on either side of `middle`, with the left one first among equals.
///
/// Each round rotates the right run's median into its final place, so the depth is that run's
/// logarithm, whatever the order answers. Short runs are finished through a buffer.
pub(super) fn merge<T, C: Compare<T>>(elements: &mut [T], middle: usize, order: &C) {
    let added = elements.len() - middle;
    if middle == 0 || added == 0 {
        return;
    }
    if added <= Buffer::<T>::SLOTS && middle <= added * sparsest_scanned::<T, C>() {
        return merge_through_buffer(elements, middle, order);
    }
    let lesser = added / 2;
    let median = &elements[middle + lesser];
    let cut = elements[..middle].partition_point(|element| order.compare(element, median).is_le());
    elements[cut..=middle + lesser].rotate_right(lesser + 1);
    merge(&mut elements[..cut + lesser], cut, order);
    merge(&mut elements[cut + lesser + 1..], middle - cut, order);
}

#[repr(C)]
struct Buffer<T> {
    aligned: [T; 0],
    bytes: [u8; BUFFER_BYTES],
}

impl<T> Buffer<T> {
    /// None for elements without bytes, which cost nothing to rotate.
    const SLOTS: usize = match size_of::<T>() {
        0 => 0,
        size => BUFFER_BYTES / size,
    };
}

/// A slice from which a run has been lifted. What is left of that goes back on drop.
struct Lifted<'a, T> {
    /// Of a slice that holds `left` elements, then `right` empty slots, then the merged elements.
    first: *mut T,
    left: usize,
    /// Of `right` elements, outside the slice.
    buffer: *const T,
    right: usize,
    borrow: PhantomData<&'a mut [T]>,
}

impl<T> Lifted<'_, T> {
    /// The last elements of the two runs, while both have one.
    #[inline]
    fn lasts(&self) -> Option<(&T, &T)> {
        let (left, right) = (self.left.checked_sub(1)?, self.right.checked_sub(1)?);
        // SAFETY: `first` has `self.left` elements, and `buffer` has `self.right`.
        Some(unsafe { (&*self.first.add(left), &*self.buffer.add(right)) })
    }

    /// # Safety
    /// Neither `left` nor `right` is 0.
    #[inline]
    unsafe fn take_left(&mut self) {
        self.left -= 1;
        // SAFETY: the left run's last element moves to the last empty slot.
        unsafe {
            let place = self.first.add(self.left + self.right);
            self.first.add(self.left).copy_to_nonoverlapping(place, 1);
        }
    }

    /// # Safety
    /// `count` is at most `right`.
    #[inline]
    unsafe fn take_right(&mut self, count: usize) {
        self.right -= count;
        // SAFETY: the last `count` elements of `buffer` fill the last `count` empty slots.
        unsafe {
            let place = self.first.add(self.left + self.right);
            self.buffer.add(self.right).copy_to_nonoverlapping(place, count);
        }
    }
}

impl<T> Drop for Lifted<'_, T> {
    fn drop(&mut self) {
        // SAFETY: the count is `right`.
        unsafe { self.take_right(self.right) };
    }
}

/// Out of line, so that the buffer is not in each frame of the recursion.
#[inline(never)]
fn merge_through_buffer<T>(elements: &mut [T], middle: usize, order: &impl Compare<T>) {
    let right = elements[middle..].len();
    assert!(right <= Buffer::<T>::SLOTS, "the run fits the buffer");
    let mut space = MaybeUninit::<Buffer<T>>::uninit();
    let (first, buffer) = (elements.as_mut_ptr(), space.as_mut_ptr().cast::<T>());
    // SAFETY: the run fits `space`, which is aligned for it and outlives `runs`. Its slots count as empty.
    unsafe { first.add(middle).copy_to_nonoverlapping(buffer, right) };
    let mut runs = Lifted { first, left: middle, buffer, right, borrow: PhantomData };
    while let Some((left, right)) = runs.lasts() {
        if order.compare(left, right).is_gt() {
            // SAFETY: both runs have an element.
            unsafe { runs.take_left() };
        } else {
            // SAFETY: as above.
            unsafe { runs.take_right(1) };
        }
    }
}
