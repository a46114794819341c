//! The guard that lets the top of a heap be changed.

use core::fmt;
use core::mem::ManuallyDrop;
use core::ops::{Deref, DerefMut};

use cont_core::raw::{Allocator, Global};
use cont_core::{Doubling, Growth};
use cont_vec::{Vector, heap};

use super::{interval, remove_with};
use crate::order::less;
use crate::{Compare, Natural};

/// Which end of which kind of heap.
#[derive(Clone, Copy)]
pub(super) enum End {
    /// Of a `Heap`.
    Top,
    Min,
    Max,
}

impl End {
    /// Finishes a pop: `last` was taken off the back, and the element at this end is returned.
    #[inline(always)]
    pub(super) fn refill<T>(self, rest: &mut [T], last: T, order: &impl Compare<T>) -> T {
        match self {
            Self::Top => heap::pop(rest, last, less(order)),
            Self::Min => interval::replace::<T, false>(rest, 0, last, order),
            Self::Max => interval::replace::<T, true>(rest, 1, last, order),
        }
    }
}

/// An end of a [`Heap`](crate::Heap) or a [`MinMaxHeap`](crate::MinMaxHeap). If it is changed,
/// dropping the guard moves it to its new place.
///
/// Forgetting the guard after a change leaks the elements, and leaves the heap empty.
///
/// ```
/// use cont_ord::{heap::PeekMut, Heap};
///
/// let mut stock = Heap::from([1, 4]);
/// let mut largest = stock.peek_mut().unwrap();
/// *largest -= 4;
/// assert_eq!(PeekMut::pop(largest), 0);
/// ```
pub struct PeekMut<'a, T, C: Compare<T> = Natural, A: Allocator = Global, G: Growth = Doubling> {
    /// Its first `len` slots hold elements. Its own length is `len`, or 0 once the order is in doubt.
    elements: &'a mut Vector<T, A, G>,
    len: usize,
    /// Below `len`.
    index: usize,
    order: &'a C,
    end: End,
}

impl<'a, T, C: Compare<T>, A: Allocator, G: Growth> PeekMut<'a, T, C, A, G> {
    #[inline]
    pub(super) fn new(elements: &'a mut Vector<T, A, G>, order: &'a C, end: End) -> Option<Self> {
        let len = elements.len();
        let index = if matches!(end, End::Max) { interval::top::<true>(len) } else { 0 };
        (len > 0).then(|| Self { elements, len, index, order, end })
    }

    /// Removes the element from the heap. O(log n).
    #[inline]
    #[expect(clippy::must_use_candidate, reason = "it may be called just to remove")]
    pub fn pop(this: Self) -> T {
        let this = &mut *ManuallyDrop::new(this);
        this.reveal();
        remove_with(this.elements, |rest, last| this.end.refill(rest, last, this.order))
            .expect("the heap is not empty")
    }

    #[inline]
    fn reveal(&mut self) {
        // SAFETY: the first `len` slots hold elements.
        unsafe { self.elements.set_len(self.len) }
    }
}

impl<T, C: Compare<T>, A: Allocator, G: Growth> Deref for PeekMut<'_, T, C, A, G> {
    type Target = T;

    #[inline]
    fn deref(&self) -> &T {
        // SAFETY: `index` is below `len`, and the vector's pointer covers all its slots.
        unsafe { &*self.elements.as_ptr().add(self.index) }
    }
}

impl<T, C: Compare<T>, A: Allocator, G: Growth> DerefMut for PeekMut<'_, T, C, A, G> {
    #[inline]
    fn deref_mut(&mut self) -> &mut T {
        // SAFETY: a length of 0 is always valid; the rest is as in `deref`.
        unsafe {
            self.elements.set_len(0);
            &mut *self.elements.as_mut_ptr().add(self.index)
        }
    }
}

impl<T, C: Compare<T>, A: Allocator, G: Growth> Drop for PeekMut<'_, T, C, A, G> {
    #[inline]
    fn drop(&mut self) {
        if self.elements.is_empty() {
            self.reveal();
            match self.end {
                End::Top => _ = heap::sift_down(self.elements, 0, less(self.order)),
                End::Min => interval::sink::<T, false>(self.elements, 0, self.order),
                End::Max => interval::sink::<T, true>(self.elements, 1, self.order),
            }
        }
    }
}

impl<T: fmt::Debug, C: Compare<T>, A: Allocator, G: Growth> fmt::Debug for PeekMut<'_, T, C, A, G> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("PeekMut").field(&**self).finish()
    }
}
