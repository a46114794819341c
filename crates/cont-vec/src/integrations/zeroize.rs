//! Wiping the containers.

use cont_core::raw::Allocator;
use cont_core::{Growth, impl_zeroize};
use zeroize::Zeroize;

use crate::bit_set::Span;
use crate::slabs::Entry;
use crate::storage::Storage;
use crate::{BitSet, Grid, RecordVector, Slab, Stack, SteadyVector, VectorBase};

impl_zeroize!(
    /// Zeroizes and drops the elements, and wipes all the memory held. The capacity stays. Blocks that
    /// earlier growth has left behind are out of reach, so reserve first.
    [T, S: Storage<T>] VectorBase<T, S>, in place T,
    |vector| scopeguard::guard(vector, Self::drop_and_wipe).iter_mut().zeroize()
);
impl_zeroize!([T, A: Allocator, G: Growth] SteadyVector<T, A, G>, in place T, |vector| vector.memory.blocks.zeroize());
impl_zeroize!([T, A: Allocator, G: Growth] Stack<T, A, G>, in place T, |stack| stack.elements.zeroize());
impl_zeroize!(
    /// Zeroizes each cell, and keeps the shape, as for an array.
    [T, const D: usize, A: Allocator] Grid<T, D, A>, in place T,
    |grid| {
        grid.cells.spare_capacity_mut().zeroize();
        grid.cells.iter_mut().zeroize();
    }
);

impl_zeroize!([T, A: Allocator, G: Growth] Slab<T, A, G>, in place T, |slab| slab.arena.clear_with(Zeroize::zeroize));

impl<T: Zeroize> Zeroize for Entry<T> {
    fn zeroize(&mut self) {
        self.value_mut().into_iter().for_each(T::zeroize);
    }
}

impl<A: Allocator, G: Growth> Zeroize for BitSet<A, G> {
    fn zeroize(&mut self) {
        self.span = Span::EMPTY;
        self.words.zeroize();
    }
}

impl<A: Allocator, G: Growth> Zeroize for RecordVector<A, G> {
    fn zeroize(&mut self) {
        self.len = 0;
        self.bytes.zeroize();
    }
}
