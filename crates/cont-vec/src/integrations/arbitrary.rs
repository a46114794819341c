//! Containers from a fuzzer's bytes.

use core::iter;

use arbitrary::{Arbitrary, Error, Result, Unstructured};
use cont_core::raw::Allocator;
use cont_core::raw::integrations::arbitrary::fill;
use cont_core::{Growth, impl_arbitrary};

use crate::storage::Storage;
use crate::{BitSet, Grid, RecordVector, Slab, Stack, SteadyVector, Vector, VectorBase};

/// The most bytes in a record, and the largest extent of a grid.
const LARGEST_SIZE: usize = 32;

impl_arbitrary!([T, S: Storage<T>] VectorBase<T, S>, |vector, element| -> T { vector.try_push(element) });
impl_arbitrary!([T, A: Allocator, G: Growth] SteadyVector<T, A, G>, |vector, element| -> T { vector.try_push(element) });
impl_arbitrary!([T, A: Allocator, G: Growth] Stack<T, A, G>, |stack, element| -> T { stack.try_push(element) });
impl_arbitrary!(
    /// Insertions with removals between them, so there may be gaps.
    [T, A: Allocator, G: Growth] Slab<T, A, G>,
    |slab, step| -> Option<T> {
        match step {
            Some(element) => slab.try_insert(element).map(drop),
            None => {
                slab.try_remove(slab.len() / 2);
                Ok(())
            }
        }
    }
);
impl_arbitrary!(
    /// The values are below 2¹⁶ and the cap, since a larger one would only take memory.
    [A: Allocator, G: Growth] BitSet<A, G>,
    |set, value| -> u16 { set.try_extend([usize::from(value) % set.max_capacity().max(1)]) }
);

/// No extent is above 32, and there are at most as many cells as bytes of input.
impl<'a, T: Arbitrary<'a>, const D: usize, A: Allocator + Default> Arbitrary<'a> for Grid<T, D, A> {
    fn arbitrary(input: &mut Unstructured<'a>) -> Result<Self> {
        let (mut shape, mut room) = ([0; D], input.len());
        for extent in &mut shape {
            *extent = input.int_in_range(0..=room.min(LARGEST_SIZE))?;
            room /= (*extent).max(1);
        }
        let cells = iter::repeat_with(|| input.arbitrary()).take(shape.iter().product());
        let cells =
            fill(Vector::new_in(A::default()), cells, |cells, cell| Ok(cells.try_push(cell)?))?;
        Self::try_from_vector(shape, cells).map_err(|_| Error::IncorrectFormat)
    }
}

/// A record has at most 32 bytes.
impl<'a, A: Allocator + Default, G: Growth + Default> Arbitrary<'a> for RecordVector<A, G> {
    fn arbitrary(input: &mut Unstructured<'a>) -> Result<Self> {
        let size = input.int_in_range(0..=LARGEST_SIZE)?;
        let records = iter::from_fn(|| {
            (input.arbitrary().unwrap_or(false) && input.len() >= size).then(|| input.bytes(size))
        });
        fill(Self::with_growth_in(size, G::default(), A::default()), records, Self::try_push)
    }
}
