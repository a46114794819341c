//! The nodes of a handle heap and the slots of its handles, kept in step. Only the order is user code.
//!
//! There are as many positions as slots, and owners and positions are inverse permutations. So the free
//! slots are the owners of the positions beyond the length, and need no list.

use core::mem;

use cont_core::raw::{Allocator, Room, Shape, Stamper};
use cont_core::{Error, Growth};

use super::HeapHandle;
use super::arrays::{Arrays, Both, Node, Slot};
use super::hole::{self, ARITY};

pub(crate) struct Nodes<T, A: Allocator, G> {
    arrays: Arrays<T, A>,
    /// From the length to what both `arrays` hold, and within the cap.
    capacity: usize,
    stamper: Stamper,
    growth: G,
}

/// Makes the slot `owner`, which is free, that of `position`, which has no node.
#[inline]
fn park(slots: &mut [Slot], owner: u32, position: usize) {
    slots[owner as usize].position = position as u32;
    slots[position].free_owner = owner;
}

impl<T, A: Allocator, G> Nodes<T, A, G> {
    pub(super) const fn new(growth: G, alloc: A) -> Self {
        Self { arrays: Arrays::new(alloc), capacity: 0, stamper: Stamper::new(), growth }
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
        let position = self.len();
        if position == self.arrays.slots().len() {
            let new = position as u32;
            self.arrays.push_slot(Slot { stamp: None, position: new, free_owner: new });
        }
        let slots = self.arrays.both_mut().1;
        let handle = HeapHandle { slot: slots[position].free_owner, stamp: self.stamper.issue() };
        slots[handle.slot as usize].stamp = Some(handle.stamp);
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
        park(slots, taken.owner, nodes.len());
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

    /// Forgets the free slots at the end, and returns how many slots are left. Amortised O(1) for each
    /// removal before it.
    fn trim(&mut self) -> usize {
        while let Some(&Slot { stamp: None, position, free_owner }) = self.arrays.slots().last() {
            park(self.arrays.both_mut().1, free_owner, position as usize);
            self.arrays.pop_slot();
        }
        self.arrays.slots().len()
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
        // Some free slots were left out, so the others take the free positions anew.
        let free = (0..used).filter(|&slot| slots[slot].stamp.is_none());
        for (slot, position) in free.zip(source.len()..) {
            park(arrays.both_mut().1, slot as u32, position);
        }
        let [nodes_held, slots_held] = arrays.capacities();
        self.capacity = self.capacity.max(source.capacity.min(nodes_held).min(slots_held));
        Ok(())
    }

    pub(super) fn drop_elements(&mut self) {
        self.arrays.clear();
    }
}

impl<T, A: Allocator, G: Growth> Nodes<T, A, G> {
    pub(super) fn clear(&mut self) {
        self.drop_elements();
        self.after_removal();
    }

    #[inline]
    pub(super) fn after_removal(&mut self) {
        self.shrink_pinned(Self::trim);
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
        let [nodes_held, slots_held] = self.arrays.capacities();
        nodes_held.max(slots_held)
    }

    fn heap_bytes(&self) -> usize {
        self.arrays.heap_bytes()
    }

    fn try_set_room(&mut self, capacity: usize) -> Result<(), Error> {
        if capacity > self.capacity {
            self.arrays.try_grow(capacity)?;
            self.capacity = capacity;
        } else {
            self.trim();
            self.capacity = capacity.max(self.len());
            self.arrays.shrink_to(capacity);
        }
        Ok(())
    }

    fn try_obey_cap(&mut self, max: usize) -> Result<(), Error> {
        self.capacity = max.clamp(self.len(), self.capacity);
        Ok(())
    }
}

#[cfg(feature = "zeroize")]
impl<T: zeroize::Zeroize, A: Allocator, G> zeroize::Zeroize for Nodes<T, A, G> {
    fn zeroize(&mut self) {
        self.arrays.zeroize();
    }
}
