//! The borsh forms, which have the shapes of the serde forms. Released ones must stay readable.

use borsh::{BorshDeserialize, BorshSerialize};
use cont_core::raw::Allocator;
use cont_core::raw::integrations::borsh::{invalid, read, read_keyed, write, write_slice};
use cont_core::{Growth, impl_borsh_read, impl_borsh_write};

use super::untrusted::{self, Records};
use crate::slabs::Loader;
use crate::storage::Storage;
use crate::{BitSet, Grid, RecordVector, Slab, Stack, SteadyVector, Vector, VectorBase};

impl_borsh_write!([T: BorshSerialize, S: Storage<T>] VectorBase<T, S>, |vector, writer| write_slice(vector, writer));
impl_borsh_read!([T: BorshDeserialize, S: Storage<T> + Default] VectorBase<T, S>, |reader| {
    read(reader, Self::default(), Self::try_reserve_exact, |vector, element| Ok(vector.try_push(element)?))
});

impl_borsh_write!([T: BorshSerialize, A: Allocator, G: Growth] SteadyVector<T, A, G>, |vector, writer| write::<T>(vector.len(), vector.iter(), writer));
impl_borsh_read!([T: BorshDeserialize, A: Allocator + Default, G: Growth + Default] SteadyVector<T, A, G>, |reader| {
    read(reader, Self::default(), |_, _| Ok(()), |vector, element| Ok(vector.try_push(element)?))
});

impl_borsh_write!([T: BorshSerialize, A: Allocator, G: Growth] Stack<T, A, G>, |stack, writer| write_slice(stack.as_slice(), writer));
impl_borsh_read!([T: BorshDeserialize, A: Allocator + Default, G: Growth + Default] Stack<T, A, G>, |reader| {
    Vector::deserialize_reader(reader).map(Self::from)
});

impl_borsh_write!([T: BorshSerialize, A: Allocator, G: Growth] Slab<T, A, G>, |slab, writer| write::<usize>(slab.len(), slab.iter(), writer));
impl_borsh_read!(
    /// One large key takes a slot for each key below it, so read untrusted data into a slab with a cap.
    [T: BorshDeserialize, A: Allocator + Default, G: Growth + Default] Slab<T, A, G>,
    |reader| {
        let empty = Loader::new(Self::default());
        read_keyed(reader, empty, T::deserialize_reader, Loader::try_reserve, Loader::try_place).map(Loader::finish)
    }
);

impl_borsh_write!([A: Allocator, G: Growth] BitSet<A, G>, |set, writer| write::<usize>(set.len(), set.iter(), writer));
impl_borsh_read!(
    /// One large value takes an eighth of itself in bytes, so read untrusted data into a set with a cap.
    [A: Allocator + Default, G: Growth + Default] BitSet<A, G>,
    |reader| read_keyed(reader, Self::default(), |_| Ok(()), Self::try_reserve, |set, value, ()| set.try_extend([value]))
);

impl_borsh_write!([T: BorshSerialize, const D: usize, A: Allocator] Grid<T, D, A>, |grid, writer| {
    untrusted::check_empty_rows(&grid.shape()).map_err(invalid)?;
    grid.shape().as_slice().serialize(writer)?;
    write_slice(grid.as_slice(), writer)
});
impl_borsh_read!([T: BorshDeserialize, const D: usize, A: Allocator + Default] Grid<T, D, A>, |reader| {
    let extents = untrusted::Extents::read(|| BorshDeserialize::deserialize_reader(reader))?;
    untrusted::grid(extents, BorshDeserialize::deserialize_reader(reader)?).map_err(invalid)
});

impl_borsh_write!([A: Allocator, G: Growth] RecordVector<A, G>, |records, writer| {
    untrusted::check_empty_records(records.record_size(), records.len()).map_err(invalid)?;
    (records.record_size(), records.len(), records.as_bytes()).serialize(writer)
});
impl_borsh_read!([A: Allocator + Default, G: Growth + Default] RecordVector<A, G>, |reader| {
    let (record_size, len) = BorshDeserialize::deserialize_reader(reader)?;
    let records = Records::claimed(record_size, len, A::default()).map_err(invalid)?;
    read(reader, records, Records::try_reserve, Records::try_push)?.finish().map_err(invalid)
});
