//! The arithmetic of a table's block: how many lines it has, and where each part starts.

use core::alloc::Layout;

use cont_core::raw::Shape;

use super::vacancies::words_for;
use crate::lines::line::Line;
use crate::lines::tags::LANES;

/// Up to this many lines, a block spends no bytes on putting each within one cache line.
const UNALIGNED_LINES: usize = 16;

/// How much a block has room for.
#[derive(Clone, Copy, PartialEq)]
pub(super) struct Size {
    pub(super) slots: usize,
    pub(super) lines: usize,
}

/// A size, with where the keys, the values, the hashes and the bitmap start.
#[derive(Clone, Copy)]
pub(super) struct Plan {
    pub(super) size: Size,
    pub(super) offsets: [usize; 4],
}

impl Plan {
    /// Of the whole block. A size that overflows ends above `isize::MAX`.
    #[inline]
    pub(super) fn bytes(&self) -> usize {
        self.offsets[3] + words_for(self.size.slots) * size_of::<u64>()
    }
}

/// What the table needs to know of its key and value types.
pub(super) struct Form {
    pub(super) key: Layout,
    pub(super) value: Layout,
    /// Of the block, in bytes. It is aligned no more than its contents ask, since the system's
    /// allocator would otherwise copy at each growth.
    pub(super) block: Shape,
}

impl Form {
    pub(super) const fn of<K, V>() -> Self {
        let block = Shape::new(Layout::new::<u8>(), Layout::new::<[(Line, K, V); 0]>());
        Self { key: Layout::new::<K>(), value: Layout::new::<V>(), block }
    }

    /// The lines that `capacity` entries need. It never falls as they rise.
    ///
    /// Each overflow of a line costs a mispredicted branch, so lines are kept emptier where memory
    /// matters less: in small tables, and beside entries that dwarf their listings.
    #[inline]
    pub(super) fn lines_for(&self, capacity: usize) -> usize {
        if capacity <= LANES {
            return capacity.min(1);
        }
        let small = capacity.min(1 << 12).div_ceil(6);
        let medium = capacity.min(1 << 17).div_ceil(8);
        let large =
            capacity.div_ceil(if self.key.size() + self.value.size() <= 8 { 10 } else { 8 });
        let lines = small.max(medium).max(large);
        // Steps of 2 or 3 in 100, so that a policy of smaller ones does not rebuild the index at each.
        lines.next_multiple_of(1 << (lines / 32).max(1).ilog2())
    }

    #[inline]
    pub(super) fn plan(&self, size @ Size { slots, lines }: Size) -> Plan {
        let after = |start: usize, count: usize, size: usize, align: usize| {
            let end = start.saturating_add(count.saturating_mul(size));
            (end.min(isize::MAX as usize + 1) + (align - 1)) & !(align - 1)
        };
        let spare =
            if lines > UNALIGNED_LINES { size_of::<Line>() - align_of::<Line>() } else { 0 };
        let keys = after(spare, lines, size_of::<Line>(), self.key.align());
        let values = after(keys, slots, self.key.size(), self.value.align());
        let hashes = after(values, slots, self.value.size(), size_of::<u32>());
        let words = after(hashes, slots, size_of::<u32>(), size_of::<u64>());
        Plan { size, offsets: [keys, values, hashes, words] }
    }
}

/// Where `lines` start in a block at `address`.
#[inline]
pub(super) fn lines_offset(address: usize, lines: usize) -> usize {
    if lines > UNALIGNED_LINES { address.wrapping_neg() % size_of::<Line>() } else { 0 }
}
