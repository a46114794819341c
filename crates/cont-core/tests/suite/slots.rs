//! The least layout that can follow the rules of memory.

use cont_core::raw::{RawBuffer, Room, Shape};
use cont_core::{Allocator, Error, Growth};

/// Slots that are counted as used, and never filled.
pub(crate) struct Slots<T, A: Allocator, G> {
    buffer: RawBuffer<T, A, G>,
    pub(crate) used: usize,
}

impl<T, A: Allocator, G: Growth> Slots<T, A, G> {
    pub(crate) fn new(growth: G, alloc: A) -> Self {
        Self { buffer: RawBuffer::new(growth, alloc), used: 0 }
    }

    pub(crate) fn try_with_room(capacity: usize, growth: G, alloc: A) -> Result<Self, Error> {
        let mut slots = Self::new(growth, alloc);
        slots.try_reserve_exact(capacity).map(|()| slots)
    }

    pub(crate) fn holding(&mut self, used: usize) -> &mut Self {
        self.used = used;
        self
    }
}

impl<T, A: Allocator, G: Growth> Room for Slots<T, A, G> {
    type Alloc = A;
    type Policy = G;

    cont_core::policy_field!(buffer.growth);

    fn shape(&self) -> Shape {
        Shape::of::<T>()
    }

    fn used(&self) -> usize {
        self.used
    }

    fn room(&self) -> usize {
        self.buffer.capacity()
    }

    fn heap_bytes(&self) -> usize {
        self.buffer.heap_bytes()
    }

    fn try_set_room(&mut self, capacity: usize) -> Result<(), Error> {
        self.buffer.try_resize(capacity.max(self.used))
    }
}
