//! Taking blocks and giving them back. Nothing here is generic over the element.

use core::ptr::NonNull;

use cont_core::Error;
use cont_core::raw::{Absorb, Allocator, Block, Shape, overflow};

use super::geometry::Geometry;

/// One block.
#[derive(Clone, Copy)]
pub(super) struct Entry {
    /// Where element 0 would lie if the block reached down to it, so that an index needs no correction.
    pub(super) origin: *mut u8,
    /// It could be worked out, but a leak checker must see it.
    start: NonNull<u8>,
}

const LIST: &Shape = &Shape::of::<Entry>();

/// A reservation of more bytes is first asked for in one piece. A system that overcommits would grant
/// an absurd one block by block, until it killed the process.
const ASKED_WHOLE_FROM: usize = 1 << 30;

/// The addresses of the blocks. It owns nothing. The unsafe methods all ask that their `geometry` and
/// `alloc` are the same in every call, and that no earlier copy of the directory is used again.
#[derive(Clone, Copy)]
pub(super) struct Directory {
    /// Live for `LIST`. Its first `count` entries are live blocks, of the sizes that the geometry gives.
    list: Block,
    count: usize,
}

impl Directory {
    pub(super) const EMPTY: Self = Self { list: Block::empty(LIST), count: 0 };

    /// It stays valid until the directory changes.
    #[inline]
    pub(super) const fn entries(&self) -> NonNull<Entry> {
        self.list.ptr.cast()
    }

    #[inline]
    pub(super) fn places(&self, geometry: &Geometry) -> usize {
        geometry.start(self.count)
    }

    pub(super) fn heap_bytes(&self, geometry: &Geometry) -> usize {
        LIST.bytes(self.list.capacity) + geometry.shape.bytes(self.places(geometry))
    }

    /// Adds the blocks for `capacity` elements, and runs `then`. If either fails or panics, all that was
    /// taken goes back in reverse, which leaves an arena as it was.
    ///
    /// # Safety
    /// See the type. `self` stays valid until this has succeeded.
    #[inline(never)]
    pub(super) unsafe fn try_grow(
        self,
        capacity: usize,
        geometry: &Geometry,
        alloc: &impl Allocator,
        then: &mut dyn FnMut() -> Result<(), Error>,
    ) -> Result<Self, Error> {
        if capacity > geometry.shape.limit() {
            return Err(overflow());
        }
        let count = geometry.blocks_for(capacity);
        let more = capacity.saturating_sub(self.places(geometry));
        if geometry.shape.bytes(more) >= ASKED_WHOLE_FROM {
            // SAFETY: the block is new.
            unsafe {
                Block::allocate(more, &geometry.shape, alloc)?.release(&geometry.shape, alloc)
            };
        }
        let moves = count > self.list.capacity;
        let list = match moves {
            true => Block::allocate(count.next_power_of_two(), LIST, alloc)?,
            false => self.list,
        };
        // SAFETY: `list` has `count` entries, and those from `self.count` on are the blocks taken here. The
        // earlier ones are not read before they are copied. A resize to 0 cannot unwind.
        unsafe {
            let mut grown = scopeguard::guard(Self { list, ..self }, |mut grown| {
                grown.truncate(self.count, geometry, alloc);
                if moves {
                    list.release(LIST, alloc);
                }
            });
            while grown.count < count {
                let block =
                    Block::allocate(geometry.places_in(grown.count), &geometry.shape, alloc)?;
                let origin =
                    block.ptr.as_ptr().wrapping_sub(geometry.shape.bytes(grown.places(geometry)));
                grown.entries().add(grown.count).write(Entry { origin, start: block.ptr });
                grown.count += 1;
            }
            then()?;
            if moves {
                cont_core::raw::step(self.count);
                grown.entries().copy_from_nonoverlapping(self.entries(), self.count);
                self.list.resize(0, LIST, alloc)?;
            }
            Ok(scopeguard::ScopeGuard::into_inner(grown))
        }
    }

    /// Gives back the blocks that `capacity` elements do not need, and the list's spare entries.
    ///
    /// # Safety
    /// See the type. Those blocks hold nothing.
    #[inline(never)]
    pub(super) unsafe fn shrink(
        &mut self,
        capacity: usize,
        geometry: &Geometry,
        alloc: &impl Allocator,
    ) {
        // SAFETY: the caller's promise, and the list keeps its first `count` entries.
        unsafe {
            self.truncate(geometry.blocks_for(capacity), geometry, alloc);
            self.list = self.list.resize(self.count, LIST, alloc).absorb().unwrap_or(self.list);
        }
    }

    /// # Safety
    /// As [`shrink`](Self::shrink), for the blocks from `count` on.
    unsafe fn truncate(&mut self, count: usize, geometry: &Geometry, alloc: &impl Allocator) {
        while self.count > count {
            self.count -= 1;
            // SAFETY: that entry is a live block of this size, and no longer counts.
            unsafe {
                let ptr = self.entries().add(self.count).read().start;
                Block { ptr, capacity: geometry.places_in(self.count) }
                    .release(&geometry.shape, alloc);
            }
        }
    }
}
