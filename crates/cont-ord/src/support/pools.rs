//! Two arrays in one block, so that they grow together or not at all.

use core::alloc::Layout;
use core::ptr::NonNull;

use cont_core::Error;
use cont_core::raw::{Absorb, Allocator, Block, Shape, overflow};

pub(crate) struct PoolShapes {
    /// Their limits fit a `u32`.
    arrays: [Shape; 2],
    /// In bytes, and aligned for both.
    block: Shape,
}

impl PoolShapes {
    pub(crate) const fn new([first, second]: [Shape; 2]) -> Self {
        let align = if first.align() > second.align() { first.align() } else { second.align() };
        let Ok(aligned) = Layout::from_size_align(0, align) else {
            panic!("it is a type's alignment")
        };
        let arrays = [first.with_limit(u32::MAX as usize), second.with_limit(u32::MAX as usize)];
        Self { arrays, block: Shape::new(Layout::new::<u8>(), aligned) }
    }

    /// Where the second array starts, and where it ends.
    fn offsets(&self, capacities: [usize; 2]) -> Option<[usize; 2]> {
        let [first, second] = [0, 1].map(|at| {
            (capacities[at] <= self.arrays[at].limit())
                .then(|| self.arrays[at].bytes(capacities[at]))
        });
        let start = first?.next_multiple_of(self.arrays[1].align());
        Some([start, start.checked_add(second?)?])
    }
}

/// It owns the memory and knows nothing of the contents, so the block is freed even if dropping those
/// panics.
pub(crate) struct Pools<A: Allocator> {
    /// The first is that of a block of `bytes`, which is live for `shapes.block` and `alloc`. The second lies
    /// where the `offsets` of `capacities` say.
    starts: [NonNull<u8>; 2],
    capacities: [u32; 2],
    /// More than the arrays need, after a refused shrink.
    bytes: usize,
    shapes: &'static PoolShapes,
    alloc: A,
}

// SAFETY: it is the only owner of the block, and its own owner's marker speaks for the contents.
unsafe impl<A: Allocator + Send> Send for Pools<A> {}
// SAFETY: as above.
unsafe impl<A: Allocator + Sync> Sync for Pools<A> {}

impl<A: Allocator> Pools<A> {
    #[inline]
    pub(crate) const fn new(shapes: &'static PoolShapes, alloc: A) -> Self {
        Self {
            starts: [Block::empty(&shapes.block).ptr; 2],
            capacities: [0; 2],
            bytes: 0,
            shapes,
            alloc,
        }
    }

    #[inline]
    pub(crate) fn starts(&self) -> [NonNull<u8>; 2] {
        self.starts
    }

    #[inline]
    pub(crate) fn capacities(&self) -> [usize; 2] {
        [self.capacities[0] as usize, self.capacities[1] as usize]
    }

    #[inline]
    pub(crate) fn allocator(&self) -> &A {
        &self.alloc
    }

    pub(crate) fn heap_bytes(&self) -> usize {
        self.bytes
    }

    #[inline]
    fn block(&self) -> Block {
        Block { ptr: self.starts[0], capacity: self.bytes }
    }

    /// Makes each array hold at least its number of `capacities`, and keeps its bytes.
    pub(crate) fn try_grow(&mut self, capacities: [usize; 2]) -> Result<(), Error> {
        self.try_resize([0, 1].map(|at| capacities[at].max(self.capacities()[at])), false)
    }

    /// Lowers each array to its number of `capacities`, and the block too if the allocator agrees.
    pub(crate) fn shrink(&mut self, capacities: [usize; 2]) {
        self.try_resize([0, 1].map(|at| capacities[at].min(self.capacities()[at])), true).absorb();
    }

    /// Keeps the bytes that both sizes of each array cover.
    #[inline(never)]
    fn try_resize(&mut self, capacities: [usize; 2], tightly: bool) -> Result<(), Error> {
        let [start, end] = self.shapes.offsets(capacities).ok_or_else(overflow)?;
        let kept = self.shapes.arrays[1].bytes(capacities[1].min(self.capacities()[1]));
        // SAFETY: the block has the bytes of both layouts while the second array moves, and of the one that
        // `starts` describes at each change of its size.
        unsafe {
            if end > self.bytes {
                self.try_set_bytes(end)?;
            }
            let second = self.starts[0].add(start);
            if second != self.starts[1] {
                second.copy_from(self.starts[1], kept);
            }
            (self.starts[1], self.capacities) =
                (second, capacities.map(|capacity| capacity as u32));
            if tightly { self.try_set_bytes(end) } else { Ok(()) }
        }
    }

    /// # Safety
    /// The arrays fit in `bytes`.
    unsafe fn try_set_bytes(&mut self, bytes: usize) -> Result<(), Error> {
        // SAFETY: the block is live, and the result, which has both arrays, takes its place.
        unsafe {
            let offset = self.starts[1].offset_from_unsigned(self.starts[0]);
            let start = self.block().resize(bytes, &self.shapes.block, &self.alloc)?.ptr;
            (self.starts, self.bytes) = ([start, start.add(offset)], bytes);
        }
        Ok(())
    }

    /// Sets the block to zero bytes.
    ///
    /// # Safety
    /// Nothing in it is in use.
    #[cfg(feature = "zeroize")]
    pub(crate) unsafe fn wipe(&mut self) {
        // SAFETY: the block is live, and the caller answers for its contents.
        unsafe { cont_core::raw::integrations::zeroize::wipe(self.starts[0].as_ptr(), self.bytes) }
    }
}

impl<A: Allocator> Drop for Pools<A> {
    fn drop(&mut self) {
        // SAFETY: the block is live, and this is its last use.
        unsafe { self.block().release(&self.shapes.block, &self.alloc) }
    }
}
