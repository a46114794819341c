//! The arithmetic and the raw moves of a ring of slots.

use core::mem::MaybeUninit;
use core::ops::Range;
use core::{ptr, slice};

use cont_core::raw::integrations::zeroize::wipe_vacated;

/// A view of slots that wrap around. It owns nothing, and is passed by value, so that a deque whose
/// slow paths are not inlined can still live in registers.
///
/// A *position* counts from `head`, and is at most `slots`. Every unsafe method requires that `base`
/// is still valid for `slots` values, and for writing if the method writes.
pub(crate) struct Ring<T> {
    pub(crate) base: *mut T,
    /// At most `isize::MAX` unless `T` is zero-sized, so a slot plus a position cannot overflow.
    pub(crate) slots: usize,
    /// Below `slots`, or 0. Always 0 for zero-sized elements, which need no arithmetic at all.
    pub(crate) head: usize,
}

impl<T> Clone for Ring<T> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<T> Copy for Ring<T> {}

impl<T> Ring<T> {
    const ZERO_SIZED: bool = size_of::<T>() == 0;

    /// The ring whose head is `count <= slots` positions later.
    #[inline]
    pub(crate) fn advanced(self, count: usize) -> Self {
        if Self::ZERO_SIZED {
            return self;
        }
        let unwrapped = self.head + count;
        // The difference wraps to a huge number unless it is the answer.
        Self { head: unwrapped.min(unwrapped.wrapping_sub(self.slots)), ..self }
    }

    /// The ring whose head is `count <= slots` positions earlier.
    #[inline]
    pub(crate) fn retreated(self, count: usize) -> Self {
        self.advanced(self.slots - count)
    }

    /// The slot after the head, in a ring that has slots.
    #[inline]
    pub(crate) fn after_head(self) -> usize {
        if Self::ZERO_SIZED || self.head + 1 == self.slots {
            cont_core::raw::cold_path();
            return 0;
        }
        self.head + 1
    }

    /// The slot before the head, in a ring that has slots.
    #[inline]
    pub(crate) fn before_head(self) -> usize {
        if Self::ZERO_SIZED {
            return 0;
        }
        if self.head == 0 {
            cont_core::raw::cold_path();
            return self.slots - 1;
        }
        self.head - 1
    }

    /// The head's slot.
    ///
    /// # Safety
    /// As for every method.
    #[inline]
    pub(crate) unsafe fn first(self) -> *mut T {
        // SAFETY: `head` is within the slots.
        unsafe { self.base.add(self.head) }
    }

    /// The slot at `position`.
    ///
    /// # Safety
    /// `position <= slots`.
    #[inline]
    pub(crate) unsafe fn at(self, position: usize) -> *mut T {
        cont_core::raw::step(1);
        // SAFETY: `advanced` keeps the head within the slots.
        unsafe { self.advanced(position).first() }
    }

    /// The slots of `positions`, before and after the wrap. The first run is empty only if both are.
    ///
    /// # Safety
    /// `positions` is within `0..slots`.
    #[inline]
    pub(crate) unsafe fn runs(self, positions: Range<usize>) -> [*mut [T]; 2] {
        let count = positions.end - positions.start;
        let start = self.advanced(positions.start);
        let unwrapped = count.min(self.slots - start.head);
        [
            // SAFETY: `advanced` keeps the head within the slots.
            ptr::slice_from_raw_parts_mut(unsafe { start.first() }, unwrapped),
            ptr::slice_from_raw_parts_mut(self.base, count - unwrapped),
        ]
    }

    /// Drops the elements at `positions` in order, and goes on after a panic as a slice does.
    ///
    /// # Safety
    /// Those positions hold elements, which nothing uses again.
    #[inline]
    pub(crate) unsafe fn drop_elements(self, positions: Range<usize>) {
        if core::mem::needs_drop::<T>() {
            // SAFETY: the caller gives up the elements, and the two runs do not overlap.
            unsafe {
                let [first, second] = self.runs(positions);
                let _second = scopeguard::guard(second, |run| run.drop_in_place());
                first.drop_in_place();
            }
        }
    }

    /// Moves the elements at `remaining` out through `fold`, taking each off that range first.
    ///
    /// # Safety
    /// Those positions hold elements, and the caller owns only those still in the range.
    #[inline]
    pub(crate) unsafe fn fold_out<B>(
        self,
        remaining: &mut Range<usize>,
        init: B,
        mut fold: impl FnMut(B, T) -> B,
    ) -> B {
        // SAFETY: positions that hold elements are within the slots.
        let runs = unsafe { self.runs(remaining.clone()) };
        runs.into_iter().fold(init, |folded, run| {
            (0..run.len()).fold(folded, |folded, offset| {
                remaining.start += 1;
                // SAFETY: the element is in the run, and has just left the caller's range.
                fold(folded, unsafe { run.cast::<T>().add(offset).read() })
            })
        })
    }

    /// Copies the bytes of the elements at `positions` to `target`, in order.
    ///
    /// # Safety
    /// `positions` is within `0..slots`, and `target` has room for them outside the ring.
    #[inline]
    pub(crate) unsafe fn copy_out(self, positions: Range<usize>, target: *mut T) {
        // SAFETY: the runs are within the slots, and together as long as `positions`.
        unsafe {
            let [first, second] = self.runs(positions);
            target.copy_from_nonoverlapping(first.cast(), first.len());
            if !second.is_empty() {
                target.add(first.len()).copy_from_nonoverlapping(second.cast(), second.len());
            }
        }
    }

    /// Moves the contents of `positions` by `distance` towards the front, in at most three copies.
    ///
    /// # Safety
    /// `positions` is within `0..slots`, and its length plus `distance` is at most `slots`.
    pub(crate) unsafe fn shift_frontward(self, positions: Range<usize>, distance: usize) {
        cont_core::raw::step(positions.len());
        let mut left = if Self::ZERO_SIZED || distance == 0 { 0 } else { positions.len() };
        let mut from = self.advanced(positions.start);
        while left > 0 {
            let to = from.retreated(distance);
            let run = left.min(self.slots - from.head.max(to.head));
            // SAFETY: `run` ends before either side wraps. The front goes first, and the move does
            // not lap itself, so no slot is overwritten before it is read.
            unsafe { to.first().copy_from(from.first(), run) };
            from = from.advanced(run);
            left -= run;
        }
        // SAFETY: the move has left these positions, and did not lap itself to come back to them.
        unsafe { self.vacate(positions.end - distance.min(positions.len())..positions.end) }
    }

    /// Moves the contents of `positions` by `distance` towards the back, in at most three copies.
    ///
    /// # Safety
    /// As [`shift_frontward`](Self::shift_frontward).
    pub(crate) unsafe fn shift_backward(self, positions: Range<usize>, distance: usize) {
        cont_core::raw::step(positions.len());
        let mut left = if Self::ZERO_SIZED || distance == 0 { 0 } else { positions.len() };
        let mut from = self.advanced(positions.end);
        while left > 0 {
            let to = from.advanced(distance);
            let run = left.min(from.before_head().min(to.before_head()) + 1);
            from = from.retreated(run);
            // SAFETY: `run` starts after either side wraps, and the back goes first.
            unsafe { to.retreated(run).first().copy_from(from.first(), run) };
            left -= run;
        }
        // SAFETY: the move has left these positions, and did not lap itself to come back to them.
        unsafe { self.vacate(positions.start..positions.start + distance.min(positions.len())) }
    }

    /// Leaves no copy of a secret at `positions`.
    ///
    /// # Safety
    /// They are within `0..slots`, and hold no elements.
    #[inline(always)]
    unsafe fn vacate(self, positions: Range<usize>) {
        // SAFETY: the caller's promise.
        unsafe {
            for run in self.runs(positions) {
                wipe_vacated(run.cast::<T>(), run.len());
            }
        }
    }

    /// Puts `len` elements in order again after the ring grew from `old_slots`. Returns the new head.
    ///
    /// # Safety
    /// `head` and `len` described the elements when there were `old_slots <= slots`.
    #[cold]
    #[inline(never)]
    pub(crate) unsafe fn mend(self, old_slots: usize, len: usize) -> usize {
        cont_core::raw::step(len);
        let unwrapped = old_slots - self.head;
        let wrapped = len.saturating_sub(unwrapped);
        if wrapped <= unwrapped.min(self.slots - old_slots) {
            // SAFETY: the wrapped run lies at the start, and fits the new slots.
            unsafe {
                self.base.add(old_slots).copy_from_nonoverlapping(self.base, wrapped);
                wipe_vacated(self.base, wrapped);
            }
            return self.head;
        }
        let head = self.slots - unwrapped;
        // SAFETY: the run from the old head moves up to end at the last slot, and leaves the slots
        // before the new head.
        unsafe {
            self.base.add(head).copy_from(self.first(), unwrapped);
            wipe_vacated(self.first(), unwrapped.min(head - self.head));
        }
        head
    }

    /// Moves `len` elements to the slots `0..len`, in order. The head is then 0.
    ///
    /// # Safety
    /// `len <= slots`.
    pub(crate) unsafe fn pack(self, len: usize) {
        cont_core::raw::step(len);
        if self.head == 0 {
            return;
        }
        // SAFETY: every copy is of one of the two runs, to slots below `len`. The rotation sees
        // them as possibly uninitialised, and calls no user code. What is wiped is the part of the
        // first run from slot `len` on.
        unsafe {
            let [first, second] = self.runs(0..len);
            if first.len() <= self.slots - len || second.is_empty() {
                self.base.add(first.len()).copy_from(self.base, second.len());
                self.base.copy_from(first.cast(), first.len());
            } else {
                self.base.add(second.len()).copy_from(first.cast(), first.len());
                slice::from_raw_parts_mut(self.base.cast::<MaybeUninit<T>>(), len)
                    .rotate_left(second.len());
            }
            let start = self.head.max(len);
            wipe_vacated(self.base.add(start), self.head + first.len() - start);
        }
    }
}
