//! The memory of a handle heap, and every move within it. Only the order is user code.
//!
//! Node i serves twice: as position i of the heap, and as slot i, which says where the element of one
//! handle is. Owners and positions are inverse permutations, so the free slots are the owners of the
//! positions beyond the length, and need no list.

use core::hint::select_unpredictable;
use core::num::NonZeroU64;

use cont_core::raw::{Room, Shape, Stamper, prefetch_bytes};
use cont_core::{Allocator, Error, Exact, Growth};
use cont_vec::Vector;

use super::HeapHandle;

/// Each move also writes a position, so a shallow heap pays.
const ARITY: usize = 4;

#[derive(Clone)]
pub(super) struct Node<T> {
    /// Present below the length.
    pub(super) element: Option<T>,
    /// The slot of this position.
    owner: u32,
    /// The position of this slot.
    position: u32,
    /// That of this slot's handle, while its position is below the length.
    stamp: Option<NonZeroU64>,
}

pub(crate) struct Nodes<T, A: Allocator, G> {
    pub(super) nodes: Vector<Node<T>, A, Exact>,
    pub(super) len: usize,
    /// From `len` to `nodes.capacity()`, and within the cap.
    capacity: usize,
    stamper: Stamper,
    growth: G,
}

impl<T> Node<T> {
    #[inline]
    pub(super) fn element(&self) -> &T {
        self.element.as_ref().expect("positions below the length are filled")
    }

    pub(super) fn with(&self, element: Option<T>) -> Self {
        Self { element, owner: self.owner, position: self.position, stamp: self.stamp }
    }
}

/// Exchanges what two positions hold, and leaves their slots to the caller.
#[inline]
fn exchange<T>(first: &mut Node<T>, second: &mut Node<T>) {
    core::mem::swap(&mut first.element, &mut second.element);
    core::mem::swap(&mut first.owner, &mut second.owner);
}

/// Exchanges the elements at two positions, of which `high` is the greater.
#[inline]
fn swap<T>(nodes: &mut [Node<T>], low: usize, high: usize) {
    let (before, rest) = nodes.split_at_mut(high);
    let (first, second) = (&mut before[low], &mut rest[0]);
    exchange(first, second);
    let (low_owner, high_owner) = (first.owner, second.owner);
    nodes[low_owner as usize].position = low as u32;
    nodes[high_owner as usize].position = high as u32;
}

impl<T, A: Allocator, G> Nodes<T, A, G> {
    pub(super) const fn new(growth: G, alloc: A) -> Self {
        Self {
            nodes: Vector::with_growth_in(Exact, alloc),
            len: 0,
            capacity: 0,
            stamper: Stamper::new(),
            growth,
        }
    }

    pub(super) fn capacity(&self) -> usize {
        self.capacity
    }

    pub(super) fn allocator(&self) -> &A {
        self.nodes.allocator()
    }

    pub(super) fn growth(&self) -> &G {
        &self.growth
    }

    #[inline]
    pub(super) fn position_of(&self, handle: HeapHandle) -> Option<usize> {
        let slot = self.nodes.get(handle.slot as usize)?;
        (slot.stamp == Some(handle.stamp)).then_some(slot.position as usize)
    }

    #[inline]
    pub(super) fn handle_at(&self, position: usize) -> Option<HeapHandle> {
        let slot = self.nodes.get(position)?.owner;
        Some(HeapHandle { slot, stamp: self.nodes[slot as usize].stamp? })
    }

    /// Adds `element` at the end, in room that was reserved.
    #[inline]
    pub(super) fn put(&mut self, element: T) -> HeapHandle {
        if self.len == self.nodes.len() {
            let new = self.len as u32;
            self.nodes.push(Node { element: None, owner: new, position: new, stamp: None });
        }
        let node = &mut self.nodes[self.len];
        node.element = Some(element);
        let handle = HeapHandle { slot: node.owner, stamp: self.stamper.issue() };
        self.nodes[handle.slot as usize].stamp = Some(handle.stamp);
        self.len += 1;
        handle
    }

    /// Takes out the element at `position`, and puts the last one in its place.
    #[inline]
    pub(super) fn take(&mut self, position: usize) -> Option<T> {
        self.len = self.len.checked_sub(1)?;
        if position < self.len {
            swap(&mut self.nodes, position, self.len);
        }
        let slot = self.nodes[self.len].owner;
        self.nodes[slot as usize].stamp = None;
        self.nodes[self.len].element.take()
    }

    /// Moves the element at `position` towards the top, and returns whether it moved.
    #[inline]
    pub(super) fn rise(&mut self, start: usize, less: impl Fn(&T, &T) -> bool) -> bool {
        let (nodes, mut position) = (self.nodes.as_mut_slice(), start);
        while position > 0 {
            let parent = (position - 1) / ARITY;
            if !less(nodes[parent].element(), nodes[position].element()) {
                break;
            }
            swap(nodes, parent, position);
            position = parent;
        }
        position != start
    }

    #[inline]
    pub(super) fn sink(&mut self, position: usize, less: impl Fn(&T, &T) -> bool) {
        let len = self.len;
        // The sinking element's slot learns its position once, at the end or on a panic.
        let mut state =
            scopeguard::guard((self.nodes.as_mut_slice(), position), |(nodes, position)| {
                let owner = nodes[position].owner;
                nodes[owner as usize].position = position as u32;
            });
        let (nodes, position) = &mut *state;
        while ARITY * *position + 1 < len {
            let first = ARITY * *position + 1;
            prefetch_bytes(
                nodes.as_ptr().wrapping_add(first.wrapping_mul(ARITY)).wrapping_add(1).cast(),
                ARITY * ARITY * size_of::<Node<T>>(),
            );
            let (before, children) = nodes[..len].split_at_mut(first);
            let greater = |left: usize, right: usize| {
                select_unpredictable(
                    less(children[left].element(), children[right].element()),
                    right,
                    left,
                )
            };
            let child = match children.len() >= ARITY {
                true => greater(greater(0, 1), greater(2, 3)),
                false => (1..children.len()).fold(0, greater),
            };
            let (sinking, rising) = (&mut before[*position], &mut children[child]);
            if !less(sinking.element(), rising.element()) {
                break;
            }
            exchange(sinking, rising);
            let risen = sinking.owner;
            nodes[risen as usize].position = *position as u32;
            *position = first + child;
        }
    }

    /// Restores the order, given that the first `ordered` elements have it.
    pub(super) fn arrange(&mut self, ordered: usize, less: impl Fn(&T, &T) -> bool + Copy) {
        if self.len.saturating_sub(ordered) <= self.len / self.len.max(2).ilog2() as usize {
            (ordered..self.len).for_each(|position| _ = self.rise(position, less));
        } else {
            (0..self.len.div_ceil(ARITY)).rev().for_each(|position| self.sink(position, less));
        }
    }

    /// Forgets the free slots at the end. Amortised O(1) for each removal before it.
    fn trim(&mut self) {
        while let Some(&Node { position, stamp: None, .. }) = self.nodes.last() {
            let last = self.nodes.len() - 1;
            if (position as usize) < last {
                swap(&mut self.nodes, position as usize, last);
            }
            self.nodes.pop();
        }
    }

    /// Makes empty nodes a copy of `source`. After an error or a panic they are still empty.
    pub(super) fn try_copy_from(
        &mut self,
        source: &Self,
        mut copy: impl FnMut(&T) -> Result<T, Error>,
    ) -> Result<(), Error> {
        let used =
            source.nodes.iter().rposition(|node| node.stamp.is_some()).map_or(0, |last| last + 1);
        self.nodes.try_reserve_exact(used)?;
        let mut nodes = scopeguard::guard(&mut self.nodes, Vector::clear);
        for node in &source.nodes[..used] {
            nodes.push(node.with(node.element.as_ref().map(&mut copy).transpose()?));
        }
        let nodes = scopeguard::ScopeGuard::into_inner(nodes);
        // Some free slots were left out, so the others take the free positions anew.
        let mut position = source.len;
        for slot in 0..used {
            if nodes[slot].stamp.is_none() {
                (nodes[slot].position, nodes[position].owner) = (position as u32, slot as u32);
                position += 1;
            }
        }
        (self.len, self.capacity) =
            (source.len, self.capacity.max(source.capacity.min(nodes.capacity())));
        Ok(())
    }

    pub(super) fn drop_elements(&mut self) {
        self.len = 0;
        self.nodes.clear();
    }
}

impl<T, A: Allocator, G: Growth> Nodes<T, A, G> {
    pub(super) fn clear(&mut self) {
        self.drop_elements();
        self.after_removal();
    }

    #[inline]
    pub(super) fn after_removal(&mut self) {
        self.shrink_pinned(|this| {
            this.trim();
            this.nodes.len()
        });
    }
}

impl<T, A: Allocator, G: Growth> Room for Nodes<T, A, G> {
    type Alloc = A;
    type Policy = G;

    cont_core::policy_field!(growth);

    #[inline]
    fn shape(&self) -> Shape {
        const { Shape::of::<Node<T>>().with_limit(u32::MAX as usize) }
    }

    #[inline]
    fn used(&self) -> usize {
        self.len
    }

    #[inline]
    fn room(&self) -> usize {
        self.capacity
    }

    #[inline]
    fn held(&self) -> usize {
        self.nodes.capacity()
    }

    fn heap_bytes(&self) -> usize {
        self.nodes.heap_bytes()
    }

    fn try_set_room(&mut self, capacity: usize) -> Result<(), Error> {
        if capacity > self.capacity {
            self.nodes.try_reserve_exact(capacity.saturating_sub(self.nodes.len()))?;
            self.capacity = capacity;
        } else {
            self.trim();
            self.capacity = capacity.max(self.len);
            self.nodes.shrink_to(capacity);
        }
        Ok(())
    }

    fn try_obey_cap(&mut self, max: usize) -> Result<(), Error> {
        self.capacity = max.clamp(self.len, self.capacity);
        Ok(())
    }
}

#[cfg(feature = "zeroize")]
impl<T: zeroize::Zeroize> zeroize::Zeroize for Node<T> {
    fn zeroize(&mut self) {
        self.element.iter_mut().for_each(T::zeroize);
    }
}

#[cfg(feature = "zeroize")]
impl<T: zeroize::Zeroize, A: Allocator, G> zeroize::Zeroize for Nodes<T, A, G> {
    fn zeroize(&mut self) {
        self.len = 0;
        self.nodes.zeroize();
    }
}
