//! The nodes of a handle heap and the slots of its handles, kept in step. Only the order is user code.

use core::mem;

use cont_core::raw::{Allocator, FreeList, NO_NODE, Pinned, Room, Shape, Stamper};
use cont_core::{Error, Growth};

use super::HeapHandle;
use super::arrays::{Arrays, Both, Node, Slot};
use super::hole::{self, ARITY};

pub(crate) struct Nodes<T, A: Allocator, G> {
    arrays: Arrays<T, A>,
    /// The slots that own no node.
    free: FreeList,
    /// From the length to what both `arrays` hold, and within the cap.
    capacity: usize,
    stamper: Stamper,
    growth: G,
}

impl<T, A: Allocator, G> Nodes<T, A, G> {
    pub(super) const fn new(growth: G, alloc: A) -> Self {
        Self {
            arrays: Arrays::new(alloc),
            free: FreeList::EMPTY,
            capacity: 0,
            stamper: Stamper::new(),
            growth,
        }
    }

    #[inline]
    pub(super) const fn len(&self) -> usize {
        self.arrays.len()
    }

    #[inline]
    pub(super) fn as_slice(&self) -> &[Node<T>] {
        self.arrays.nodes()
    }

    pub(super) fn capacity(&self) -> usize {
        self.capacity
    }

    pub(super) fn allocator(&self) -> &A {
        self.arrays.allocator()
    }

    pub(super) fn growth(&self) -> &G {
        &self.growth
    }

    #[inline]
    pub(super) fn position_of(&self, handle: HeapHandle) -> Option<usize> {
        let slot = self.arrays.slots().get(handle.slot as usize)?;
        (slot.stamp == Some(handle.stamp)).then_some(slot.position as usize)
    }

    #[inline]
    pub(super) fn handle_at(&self, position: usize) -> Option<HeapHandle> {
        let slot = self.as_slice().get(position)?.owner;
        Some(HeapHandle { slot, stamp: self.arrays.slots()[slot as usize].stamp? })
    }

    #[inline]
    pub(super) fn both_mut(&mut self) -> Both<'_, T> {
        self.arrays.both_mut()
    }

    #[inline]
    pub(super) fn replace(&mut self, position: usize, element: T) -> T {
        mem::replace(&mut self.arrays.both_mut().0[position].element, element)
    }

    /// Adds `element` at the end, in room that was reserved.
    #[inline]
    pub(super) fn put(&mut self, element: T) -> HeapHandle {
        let mut handle = HeapHandle { slot: self.free.first(), stamp: self.stamper.issue() };
        let slot = Slot { stamp: Some(handle.stamp), position: self.len() as u32, link: NO_NODE };
        let slots = self.arrays.both_mut().1;
        if (handle.slot as usize) < slots.len() {
            self.free.pop(slots);
            slots[handle.slot as usize] = slot;
        } else {
            handle.slot = slots.len() as u32;
            self.arrays.push_slot(slot);
        }
        self.arrays.push_node(Node { element, owner: handle.slot });
        handle
    }

    /// Takes out the element at `position`, and puts the last one in its place.
    #[inline]
    pub(super) fn take(&mut self, position: usize) -> Option<T> {
        let mut taken = self.arrays.pop_node()?;
        let (nodes, slots) = self.arrays.both_mut();
        if let Some(node) = nodes.get_mut(position) {
            slots[taken.owner as usize].position = position as u32;
            mem::swap(node, &mut taken);
        }
        slots[taken.owner as usize].stamp = None;
        self.free.push(taken.owner, &mut slots[taken.owner as usize]);
        Some(taken.element)
    }

    /// Restores the order, given that the first `ordered` elements have it.
    pub(super) fn arrange(&mut self, ordered: usize, less: impl Fn(&T, &T) -> bool + Copy) {
        let len = self.len();
        if len.saturating_sub(ordered) <= len / len.max(2).ilog2() as usize {
            (ordered..len).for_each(|position| hole::rise(self.both_mut(), position, less));
        } else {
            (0..len.div_ceil(ARITY))
                .rev()
                .for_each(|position| hole::sink(self.both_mut(), position, less));
        }
    }

    /// Makes empty nodes a copy of `source`. After an error or a panic they are still empty.
    pub(super) fn try_copy_from(
        &mut self,
        source: &Self,
        mut copy: impl FnMut(&T) -> Result<T, Error>,
    ) -> Result<(), Error> {
        let slots = source.arrays.slots();
        let used = slots.iter().rposition(|slot| slot.stamp.is_some()).map_or(0, |last| last + 1);
        self.arrays.try_grow(used)?;
        let mut arrays = scopeguard::guard(&mut self.arrays, Arrays::clear);
        slots[..used].iter().for_each(|&slot| arrays.push_slot(slot));
        for Node { element, owner } in source.as_slice() {
            arrays.push_node(Node { element: copy(element)?, owner: *owner });
        }
        let arrays = scopeguard::ScopeGuard::into_inner(arrays);
        self.free = FreeList::of(arrays.both_mut().1);
        self.capacity = self.capacity.max(source.capacity.min(arrays.capacity()));
        Ok(())
    }

    pub(super) fn drop_elements(&mut self) {
        self.free = FreeList::EMPTY;
        self.arrays.clear();
    }
}

impl<T, A: Allocator, G: Growth> Nodes<T, A, G> {
    pub(super) fn clear(&mut self) {
        self.drop_elements();
        self.after_removal();
    }
}

impl<T, A: Allocator, G: Growth> Pinned for Nodes<T, A, G> {
    type Slot = Slot;

    fn slots_mut(&mut self) -> (&mut [Slot], &mut FreeList) {
        (self.arrays.both_mut().1, &mut self.free)
    }

    fn truncate_slots(&mut self, count: usize) {
        self.arrays.truncate_slots(count);
    }

    fn try_hold(&mut self, count: usize) -> Result<(), Error> {
        self.arrays.try_grow(count)
    }

    fn hold_at_most(&mut self, count: usize) {
        self.arrays.shrink_to(count);
    }

    fn put_room(&mut self, room: usize) {
        self.capacity = room;
    }
}

impl<T, A: Allocator, G: Growth> Room for Nodes<T, A, G> {
    type Alloc = A;
    type Policy = G;

    cont_core::policy_field!(growth);

    #[inline]
    fn shape(&self) -> Shape {
        const { Shape::of::<(Node<T>, Slot)>().with_limit(u32::MAX as usize) }
    }

    #[inline]
    fn used(&self) -> usize {
        self.len()
    }

    #[inline]
    fn room(&self) -> usize {
        self.capacity
    }

    #[inline]
    fn held(&self) -> usize {
        self.arrays.capacity()
    }

    fn heap_bytes(&self) -> usize {
        self.arrays.heap_bytes()
    }

    cont_core::pinned_room!();
}

#[cfg(feature = "zeroize")]
impl<T: zeroize::Zeroize, A: Allocator, G> zeroize::Zeroize for Nodes<T, A, G> {
    fn zeroize(&mut self) {
        self.free = FreeList::EMPTY;
        self.arrays.zeroize();
    }
}
