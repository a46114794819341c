//! The checks on stored grids and records, which are alike in every format. A refusal is a message.
//! What would be refused when read is refused when written.

use alloc::format;
use alloc::string::{String, ToString};

use cont_core::raw::{Allocator, check_cap, watch_refusals};
use cont_core::{Doubling, Error, Exact, Growth};

use crate::{ArrayVector, Grid, RecordVector, Vector};

/// Rows and records of nothing take no input, so a few bytes could claim more than any loop would
/// ever get through.
const MOST_EMPTY: usize = 1 << 24;

fn check_empty(things: &str, count: usize) -> Result<(), String> {
    if count <= MOST_EMPTY {
        return Ok(());
    }
    Err(format!("too many empty {things}: {count} given, the limit is {MOST_EMPTY}"))
}

pub(super) fn check_empty_rows(shape: &[usize]) -> Result<(), String> {
    if !shape.contains(&0) {
        return Ok(());
    }
    check_empty(
        "rows",
        shape.iter().fold(1, |product, &extent| extent.max(1).saturating_mul(product)),
    )
}

pub(super) fn check_empty_records(record_size: usize, len: usize) -> Result<(), String> {
    if record_size == 0 { check_empty("records", len) } else { Ok(()) }
}

/// A grid's stored extents. Too many are a fault of the data, so that is not recorded as a refusal.
pub(super) struct Extents<const D: usize>(ArrayVector<usize, D>);

impl<const D: usize> Extents<D> {
    pub(super) fn read<E>(
        read: impl FnOnce() -> Result<ArrayVector<usize, D>, E>,
    ) -> Result<Self, E> {
        watch_refusals(read).0.map(Self)
    }
}

pub(super) fn grid<T, const D: usize, A: Allocator>(
    Extents(extents): Extents<D>,
    cells: Vector<T, A>,
) -> Result<Grid<T, D, A>, String> {
    let shape: [usize; D] = extents.try_into().map_err(|extents: ArrayVector<usize, D>| {
        format!("{} extents given, the grid has {D}", extents.len())
    })?;
    check_empty_rows(&shape)?;
    // The cells are all there, so a shape that overflows is merely wrong.
    watch_refusals(|| Grid::try_from_vector(shape, cells))
        .0
        .map_err(|rejected| rejected.to_string())
}

/// Records whose size and number have been read, and whose bytes are coming. Those numbers are only a
/// claim, so memory follows the bytes.
pub(super) struct Records<A: Allocator, G> {
    record_size: usize,
    len: usize,
    bytes: Vector<u8, A, Exact>,
    growth: G,
}

impl<A: Allocator, G: Growth + Default> Records<A, G> {
    pub(super) fn claimed(record_size: usize, len: usize, alloc: A) -> Result<Self, String> {
        check_empty_records(record_size, len)?;
        let growth = G::default();
        check_cap(len, growth.max_capacity()).map_err(|error| error.to_string())?;
        Ok(Self { record_size, len, bytes: Vector::with_growth_in(Exact, alloc), growth })
    }

    fn expected_bytes(&self) -> usize {
        self.len.saturating_mul(self.record_size)
    }

    pub(super) fn try_reserve(&mut self, hint: usize) -> Result<(), Error> {
        self.bytes.try_reserve(hint.min(self.expected_bytes()))
    }

    pub(super) fn try_push(&mut self, byte: u8) -> Result<(), Error> {
        let (len, most) = (self.bytes.len(), self.expected_bytes());
        if len >= most {
            // More than was claimed is a fault of the data, so it is not recorded as a refusal.
            return Err(Error::CapacityExceeded { required: len + 1, max: most });
        }
        if self.bytes.spare_capacity() == 0 {
            self.bytes.try_set_capacity(Doubling.next_capacity(len, len + 1, 1).min(most))?;
        }
        Ok(self.bytes.try_push(byte)?)
    }

    pub(super) fn finish(self) -> Result<RecordVector<A, G>, String> {
        let (found, len, record_size) = (self.bytes.len(), self.len, self.record_size);
        if found != self.expected_bytes() {
            return Err(format!("{found} bytes given for {len} records of {record_size}"));
        }
        Ok(RecordVector::from_parts(self.bytes, len, record_size, self.growth))
    }
}
