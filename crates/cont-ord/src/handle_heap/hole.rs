//! A node lifted out of a handle heap while others move through its position. Each that moves tells its
//! slot, and the lifted one does so once, at the end or on a panic.

use core::hint::select_unpredictable;
use core::marker::PhantomData;
use core::mem::ManuallyDrop;
use core::ptr;

use cont_core::raw::prefetch_bytes;

use super::arrays::{Both, Node, Slot};

/// Each move also writes a position, so a shallow heap pays.
pub(super) const ARITY: usize = 4;

/// Moves the node at `position` towards the top while its parent is less.
#[inline]
pub(super) fn rise<T>(heap: Both<'_, T>, position: usize, less: impl Fn(&T, &T) -> bool) {
    Hole::new(heap, position).rise(less);
}

/// Moves the node at `position` away from the top while a child is greater.
#[inline]
pub(super) fn sink<T>(heap: Both<'_, T>, position: usize, less: impl Fn(&T, &T) -> bool + Copy) {
    Hole::new(heap, position).sink(less);
}

/// Moves the node at `position` up or down, to where it belongs.
#[inline]
pub(super) fn settle<T>(heap: Both<'_, T>, position: usize, less: impl Fn(&T, &T) -> bool + Copy) {
    let mut hole = Hole::new(heap, position);
    if !hole.rise(less) {
        hole.sink(less);
    }
}

/// [`settle`] by way of the bottom, which compares less for a node that came from there.
#[inline]
pub(super) fn plunge<T>(heap: Both<'_, T>, position: usize, less: impl Fn(&T, &T) -> bool + Copy) {
    let mut hole = Hole::new(heap, position);
    while let Some(child) = hole.greatest_child(less) {
        // SAFETY: `child` is below `len`, and above `position`.
        unsafe { hole.move_to(child) };
    }
    hole.rise(less);
}

/// Private, because forgetting one would leave a node in two places.
struct Hole<'a, T> {
    /// Of `len` nodes, borrowed for `'a`, of which all but the one at `position` are initialised.
    first: *mut Node<T>,
    len: usize,
    /// Below `len`.
    position: usize,
    lifted: ManuallyDrop<Node<T>>,
    slots: &'a mut [Slot],
    borrow: PhantomData<&'a mut [Node<T>]>,
}

impl<'a, T> Hole<'a, T> {
    #[inline]
    fn new((nodes, slots): Both<'a, T>, position: usize) -> Self {
        // SAFETY: the position counts as empty from now on, and `drop` fills it.
        let lifted = ManuallyDrop::new(unsafe { ptr::read(&nodes[position]) });
        let (first, len) = (nodes.as_mut_ptr(), nodes.len());
        Self { first, len, position, lifted, slots, borrow: PhantomData }
    }

    /// # Safety
    /// `position` is below `len`, and is not the hole's.
    #[inline]
    unsafe fn element(&self, position: usize) -> &T {
        // SAFETY: every other node is initialised.
        unsafe { &(*self.first.add(position)).element }
    }

    /// Trades places with the node at `position`.
    ///
    /// # Safety
    /// `position` is below `len`, and is not the hole's.
    #[inline]
    unsafe fn move_to(&mut self, position: usize) {
        // SAFETY: that node is initialised.
        let owner = unsafe { (*self.first.add(position)).owner };
        self.slots[owner as usize].position = self.position as u32;
        // SAFETY: the two positions exist and differ, and the one that is left becomes the hole.
        unsafe {
            self.first.add(position).copy_to_nonoverlapping(self.first.add(self.position), 1)
        };
        self.position = position;
    }

    /// Returns whether it moved.
    #[inline]
    fn rise(&mut self, less: impl Fn(&T, &T) -> bool) -> bool {
        let start = self.position;
        while self.position > 0 {
            let parent = (self.position - 1) / ARITY;
            // SAFETY: `parent` is below `position`.
            if !less(unsafe { self.element(parent) }, &self.lifted.element) {
                break;
            }
            // SAFETY: as above.
            unsafe { self.move_to(parent) };
        }
        self.position != start
    }

    /// A position from above the hole's to below `len`, whatever `less` answers.
    #[inline(always)]
    fn greatest_child(&self, less: impl Fn(&T, &T) -> bool) -> Option<usize> {
        // A node takes at least four bytes, so no position that exists overflows here.
        let eldest = ARITY * self.position + 1;
        let greater = |left: usize, right: usize| {
            // SAFETY: it is called below only with children that exist.
            let right_is_greater = unsafe { less(self.element(left), self.element(right)) };
            select_unpredictable(right_is_greater, right, left)
        };
        if eldest + ARITY > self.len {
            return (eldest..self.len).reduce(greater);
        }
        let grandchildren = self.first.wrapping_add(eldest.wrapping_mul(ARITY)).wrapping_add(1);
        prefetch_bytes(grandchildren.cast(), size_of::<Node<T>>().saturating_mul(ARITY * ARITY));
        Some(greater(greater(eldest, eldest + 1), greater(eldest + 2, eldest + 3)))
    }

    #[inline]
    fn sink(&mut self, less: impl Fn(&T, &T) -> bool + Copy) {
        while let Some(child) = self.greatest_child(less)
            // SAFETY: `child` is below `len`, and above `position`.
            && less(&self.lifted.element, unsafe { self.element(child) })
        {
            // SAFETY: as above.
            unsafe { self.move_to(child) };
        }
    }
}

impl<T> Drop for Hole<'_, T> {
    #[inline]
    fn drop(&mut self) {
        let owner = self.lifted.owner;
        // SAFETY: `position` is empty, and `lifted` is not used again.
        unsafe { self.first.add(self.position).write(ManuallyDrop::take(&mut self.lifted)) };
        self.slots[owner as usize].position = self.position as u32;
    }
}
