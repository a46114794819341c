//! The two arrays of a handle heap. It knows nothing of how they refer to each other.

use core::marker::PhantomData;
use core::num::NonZeroU64;
use core::{mem, ptr, slice};

use cont_core::Error;
use cont_core::raw::{Allocator, Shape};

use crate::support::pools::{PoolShapes, Pools};

/// What one position of the heap holds.
pub(super) struct Node<T> {
    pub(super) element: T,
    /// The slot of the element's handle.
    pub(super) owner: u32,
}

/// Says where the element of one handle is.
#[derive(Clone, Copy)]
pub(crate) struct Slot {
    /// That of the handle, or none if the slot is free.
    pub(super) stamp: Option<NonZeroU64>,
    /// In a free slot, both numbers belong to the free list.
    pub(super) position: u32,
    pub(super) link: u32,
}

impl cont_core::raw::Slot for Slot {
    #[inline]
    fn is_vacant(&self) -> bool {
        self.stamp.is_none()
    }

    #[inline]
    fn link(&mut self, side: usize) -> &mut u32 {
        if side == 0 { &mut self.position } else { &mut self.link }
    }
}

/// The nodes, and the slots that they own.
pub(super) type Both<'a, T> = (&'a mut [Node<T>], &'a mut [Slot]);

pub(super) struct Arrays<T, A: Allocator> {
    /// Of the nodes and of the slots, with one capacity.
    pools: Pools<A>,
    /// That many nodes are initialised.
    len: usize,
    /// That many slots are initialised.
    slot_count: usize,
    elements: PhantomData<T>,
}

impl<T, A: Allocator> Arrays<T, A> {
    const SHAPES: &'static PoolShapes =
        &PoolShapes::new([Shape::of::<Node<T>>(), Shape::of::<Slot>()]);

    pub(super) const fn new(alloc: A) -> Self {
        let pools = Pools::new(Self::SHAPES, alloc);
        Self { pools, len: 0, slot_count: 0, elements: PhantomData }
    }

    #[inline]
    pub(super) const fn len(&self) -> usize {
        self.len
    }

    /// Of each array.
    #[inline]
    pub(super) fn capacity(&self) -> usize {
        self.pools.capacities()[0]
    }

    pub(super) fn allocator(&self) -> &A {
        self.pools.allocator()
    }

    pub(super) fn heap_bytes(&self) -> usize {
        self.pools.heap_bytes()
    }

    #[inline]
    fn starts(&self) -> (*mut Node<T>, *mut Slot) {
        let [nodes, slots] = self.pools.starts();
        (nodes.as_ptr().cast(), slots.as_ptr().cast())
    }

    #[inline]
    pub(super) fn nodes(&self) -> &[Node<T>] {
        // SAFETY: `len` nodes are initialised.
        unsafe { slice::from_raw_parts(self.starts().0, self.len) }
    }

    #[inline]
    pub(super) fn slots(&self) -> &[Slot] {
        // SAFETY: `slot_count` slots are initialised.
        unsafe { slice::from_raw_parts(self.starts().1, self.slot_count) }
    }

    #[inline]
    pub(super) fn both_mut(&mut self) -> Both<'_, T> {
        let (nodes, slots) = self.starts();
        // SAFETY: `len` nodes and `slot_count` slots are initialised, in two arrays that `self` owns.
        unsafe {
            (
                slice::from_raw_parts_mut(nodes, self.len),
                slice::from_raw_parts_mut(slots, self.slot_count),
            )
        }
    }

    #[inline]
    pub(super) fn push_node(&mut self, node: Node<T>) {
        assert!(self.len < self.capacity(), "room was reserved");
        // SAFETY: the place after the `len` nodes is in their array.
        unsafe { self.starts().0.add(self.len).write(node) };
        self.len += 1;
    }

    #[inline]
    pub(super) fn pop_node(&mut self) -> Option<Node<T>> {
        self.len = self.len.checked_sub(1)?;
        // SAFETY: that node is initialised, and `len` no longer counts it.
        Some(unsafe { self.starts().0.add(self.len).read() })
    }

    #[inline]
    pub(super) fn push_slot(&mut self, slot: Slot) {
        assert!(self.slot_count < self.capacity(), "room was reserved");
        // SAFETY: the place after the `slot_count` slots is in their array.
        unsafe { self.starts().1.add(self.slot_count).write(slot) };
        self.slot_count += 1;
    }

    #[inline]
    pub(super) fn truncate_slots(&mut self, count: usize) {
        self.slot_count = self.slot_count.min(count);
    }

    pub(super) fn try_grow(&mut self, capacity: usize) -> Result<(), Error> {
        self.pools.try_grow([capacity; 2])
    }

    /// Comes down to `capacity`, or to what is in use.
    pub(super) fn shrink_to(&mut self, capacity: usize) {
        self.pools.shrink([capacity.max(self.len).max(self.slot_count); 2]);
    }

    pub(super) fn clear(&mut self) {
        self.slot_count = 0;
        let nodes = ptr::slice_from_raw_parts_mut(self.starts().0, mem::take(&mut self.len));
        // SAFETY: those nodes are initialised, and `len` no longer counts them.
        unsafe { nodes.drop_in_place() };
    }
}

impl<T, A: Allocator> Drop for Arrays<T, A> {
    fn drop(&mut self) {
        self.clear();
    }
}

#[cfg(feature = "zeroize")]
impl<T: zeroize::Zeroize, A: Allocator> zeroize::Zeroize for Arrays<T, A> {
    fn zeroize(&mut self) {
        let mut this = scopeguard::guard(self, |this| {
            // SAFETY: `clear` leaves nothing in use, even if it panics.
            scopeguard::guard(this, |this| unsafe { this.pools.wipe() }).clear();
        });
        this.both_mut().0.iter_mut().for_each(|node| node.element.zeroize());
    }
}
