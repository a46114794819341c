//! An element lifted out of a slice while others move through its slot: one write a level, where a
//! swap takes two.

use core::hint::select_unpredictable;
use core::marker::PhantomData;
use core::mem::ManuallyDrop;
use core::ptr;

use cont_core::raw::prefetch_bytes;

/// Heaps of more bytes than this miss the nearer caches.
const CACHED_BYTES: usize = 256 << 10;

/// Dropping it writes the element back, so the slice is whole again whatever panicked.
pub(super) struct Hole<'a, T> {
    /// The slice's first slot.
    first: *mut T,
    len: usize,
    /// Below `len`: the one slot without an element.
    index: usize,
    element: ManuallyDrop<T>,
    borrow: PhantomData<&'a mut [T]>,
}

impl<'a, T> Hole<'a, T> {
    /// A large heap is fetched four levels ahead, or three if that is all that a few cache lines hold.
    const FAN: usize = if size_of::<T>() <= 8 { 16 } else { 8 };

    /// # Panics
    /// If there is no element at `index`.
    #[inline]
    pub(super) fn new(heap: &'a mut [T], index: usize) -> Self {
        // SAFETY: the slot counts as empty from now on, and `drop` fills it.
        let element = ManuallyDrop::new(unsafe { ptr::read(&heap[index]) });
        Self { first: heap.as_mut_ptr(), len: heap.len(), index, element, borrow: PhantomData }
    }

    /// # Safety
    /// `index` is below `len`, and is not the hole.
    #[inline]
    unsafe fn at(&self, index: usize) -> &T {
        // SAFETY: every other slot holds an element.
        unsafe { &*self.first.add(index) }
    }

    /// Fills the hole from `index`, which becomes the hole.
    ///
    /// # Safety
    /// As `at`.
    #[inline]
    unsafe fn move_to(&mut self, index: usize) {
        // SAFETY: the two slots exist and differ.
        unsafe { ptr::copy_nonoverlapping(self.first.add(index), self.first.add(self.index), 1) };
        self.index = index;
    }

    /// Moves up past every lesser parent, and returns the final index.
    #[inline]
    pub(super) fn rise(mut self, less: &mut impl FnMut(&T, &T) -> bool) -> usize {
        while self.index > 0 {
            let parent = (self.index - 1) / 2;
            // SAFETY: `parent` is below `index`.
            unsafe {
                if !less(self.at(parent), &self.element) {
                    break;
                }
                self.move_to(parent);
            }
        }
        self.index
    }

    /// Moves down past every greater child, and returns the final index.
    #[inline]
    pub(super) fn sink(mut self, less: &mut impl FnMut(&T, &T) -> bool) -> usize {
        while self.index < self.len / 2 {
            let mut child = 2 * self.index + 1;
            // SAFETY: an index below `len / 2` has a left child, and the right one is tested for.
            unsafe {
                if child + 1 < self.len {
                    child += usize::from(less(self.at(child), self.at(child + 1)));
                }
                if !less(&self.element, self.at(child)) {
                    break;
                }
                self.move_to(child);
            }
        }
        self.index
    }

    /// Moves down to a leaf along the greater children, without looking at the element.
    #[inline]
    pub(super) fn plunge(mut self, less: &mut impl FnMut(&T, &T) -> bool) -> Self {
        // Zero-sized elements are all alike, and only their indices could overflow below.
        if size_of::<T>() == 0 {
            return self;
        }
        let mut right = 2 * self.index + 2;
        if self.len > CACHED_BYTES / size_of::<T>() {
            // Fetching ahead pays from where it leaves the cached top, until it would pass the end.
            // SAFETY: `right` is the hole's right child.
            right = unsafe {
                self.descend_until(right, CACHED_BYTES / size_of::<T>() / Self::FAN, less)
            };
            while right < self.len / Self::FAN {
                self.prefetch_below(right);
                // SAFETY: `right` is the hole's right child, and exists.
                right = unsafe { self.descend(right, less) };
            }
        }
        // SAFETY: as above.
        right = unsafe { self.descend_until(right, self.len, less) };
        if right == self.len {
            // SAFETY: the hole's only child is the last element.
            unsafe { self.move_to(right - 1) };
        }
        self
    }

    /// Descends while `right`, the hole's right child, is below `end` and exists. Returns the new one.
    ///
    /// # Safety
    /// `right` is that child's index, and `T` has bytes.
    #[inline(always)]
    unsafe fn descend_until(
        &mut self,
        mut right: usize,
        end: usize,
        less: &mut impl FnMut(&T, &T) -> bool,
    ) -> usize {
        if crate::support::primitive::is_plain::<T>() {
            while right < end.min((self.len - 1) / 2) {
                // SAFETY: `right` is the hole's right child, and its own right child exists.
                right = unsafe { self.descend_twice(right, less) };
            }
        }
        while right < end.min(self.len) {
            // SAFETY: `right` is the hole's right child, and exists.
            right = unsafe { self.descend(right, less) };
        }
        right
    }

    /// Moves to the greater child, and returns the new right child's index.
    ///
    /// # Safety
    /// `right` is the hole's right child, and below `len <= isize::MAX`.
    #[inline(always)]
    unsafe fn descend(&mut self, right: usize, less: &mut impl FnMut(&T, &T) -> bool) -> usize {
        // SAFETY: both children exist.
        unsafe {
            // Each level waits for the one before. Choosing between two finished indices keeps all
            // arithmetic out of that wait.
            let go_right = less(self.at(right - 1), self.at(right));
            let next = select_unpredictable(go_right, 2 * right + 2, 2 * right);
            self.move_to(right - usize::from(!go_right));
            next
        }
    }

    /// Two levels in the time of about one, for one more comparison: all three run side by side.
    ///
    /// # Safety
    /// `right` is the hole's right child, and all four grandchildren exist.
    #[inline(always)]
    unsafe fn descend_twice(
        &mut self,
        right: usize,
        less: &mut impl FnMut(&T, &T) -> bool,
    ) -> usize {
        // SAFETY: the children and the grandchildren exist, and are other slots than the hole.
        unsafe {
            let mut greater =
                |right: usize| right - usize::from(!less(self.at(right - 1), self.at(right)));
            let (child, below_left, below_right) =
                (greater(right), greater(2 * right), greater(2 * right + 2));
            let grandchild = select_unpredictable(child == right, below_right, below_left);
            self.move_to(child);
            self.move_to(grandchild);
            2 * grandchild + 2
        }
    }

    /// Starts to load the `FAN` descendants of each of the two children that end at `right`.
    #[inline(always)]
    fn prefetch_below(&self, right: usize) {
        let start = self.first.wrapping_add(right * Self::FAN).wrapping_sub(1);
        prefetch_bytes(start.cast(), size_of::<T>().saturating_mul(2 * Self::FAN).min(256) + 64);
    }
}

impl<T> Drop for Hole<'_, T> {
    #[inline]
    fn drop(&mut self) {
        // SAFETY: slot `index` is empty, and `element` is not used again.
        unsafe { self.first.add(self.index).write(ManuallyDrop::take(&mut self.element)) }
    }
}
