//! A walk over the addresses of a range of elements: what is under every iterator.

use core::marker::PhantomData;
use core::mem::needs_drop;
use core::ops::Range;
use core::ptr::NonNull;

use super::directory::{Directory, Entry};
use super::geometry::Geometry;

/// Yields each address once. It is *valid* while its directory is unchanged, and has the blocks for `back`
/// elements; whoever holds one keeps it so.
pub(super) struct Places<T> {
    blocks: NonNull<Entry>,
    /// At most `back`.
    front: usize,
    back: usize,
    /// The place of `front`, and the index where its block or the walk ends; or any address and at most `front`.
    run: (NonNull<T>, usize),
    elements: PhantomData<fn() -> T>,
}

// SAFETY: these are only addresses. Each holder has a marker that says what it may do with them.
unsafe impl<T> Send for Places<T> {}
// SAFETY: as above.
unsafe impl<T> Sync for Places<T> {}

impl<T> Clone for Places<T> {
    fn clone(&self) -> Self {
        Self { ..*self }
    }
}

impl<T> Default for Places<T> {
    fn default() -> Self {
        // SAFETY: an empty range needs no block.
        unsafe { Self::new(&Directory::EMPTY, 0..0) }
    }
}

impl<T> Places<T> {
    pub(super) const GEOMETRY: &'static Geometry = &Geometry::of::<T>();

    /// # Safety
    /// `range` does not end before it starts, and the result is used only while it is valid.
    #[inline]
    pub(super) unsafe fn new(directory: &Directory, range: Range<usize>) -> Self {
        let (blocks, run) = (directory.entries(), (NonNull::dangling(), 0));
        Self { blocks, front: range.start, back: range.end, run, elements: PhantomData }
    }

    /// The place of `index`, which is one of about `len`.
    ///
    /// # Safety
    /// `blocks` are the entries of a directory that has the block for `index`.
    #[inline(always)]
    pub(super) unsafe fn locate(blocks: NonNull<Entry>, index: usize, len: usize) -> NonNull<T> {
        if size_of::<T>() == 0 {
            return NonNull::dangling();
        }
        // SAFETY: the caller's promise, and from that block's origin the index leads into it.
        unsafe {
            let origin = blocks.add(Self::GEOMETRY.block_among(index, len)).read().origin;
            NonNull::new_unchecked(origin.cast::<T>().wrapping_add(index))
        }
    }

    /// The indices that share a block with `index`.
    #[inline]
    pub(super) fn neighbours(index: usize) -> Range<usize> {
        if size_of::<T>() == 0 {
            return 0..usize::MAX;
        }
        let block = Self::GEOMETRY.block_of(index);
        Self::GEOMETRY.start(block)..Self::GEOMETRY.start(block + 1)
    }

    #[inline]
    pub(super) fn len(&self) -> usize {
        self.back - self.front
    }

    /// What `run` is to be, unless the walk has ended.
    #[inline]
    fn find_run(&self) -> Option<(NonNull<T>, usize)> {
        (self.front != self.back).then(|| {
            // SAFETY: `front` is below `back`.
            let first = unsafe { Self::locate(self.blocks, self.front, self.back) };
            (first, Self::neighbours(self.front).end.min(self.back))
        })
    }

    #[inline]
    pub(super) fn next(&mut self) -> Option<NonNull<T>> {
        if self.front >= self.run.1 {
            self.run = self.find_run()?;
        }
        let place = self.run.0;
        // SAFETY: `place` is in a block, so the next is at most its end.
        (self.run.0, self.front) = (unsafe { place.add(1) }, self.front + 1);
        Some(place)
    }

    #[inline]
    pub(super) fn next_back(&mut self) -> Option<NonNull<T>> {
        (self.front != self.back).then(|| {
            (self.back, self.run.1) = (self.back - 1, 0);
            // SAFETY: that index was below `back`.
            unsafe { Self::locate(self.blocks, self.back, self.back) }
        })
    }

    /// The places that are left in the first block.
    #[inline]
    pub(super) fn next_run(&mut self) -> Option<NonNull<[T]>> {
        let (first, end) = self.find_run()?;
        let start = core::mem::replace(&mut self.front, end);
        Some(NonNull::slice_from_raw_parts(first, end - start))
    }

    /// The places that are left in the last block.
    #[inline]
    pub(super) fn next_run_back(&mut self) -> Option<NonNull<[T]>> {
        let end = (self.front != self.back).then_some(self.back)?;
        let start = Self::neighbours(end - 1).start.max(self.front);
        (self.back, self.run.1) = (start, 0);
        // SAFETY: `start` was below `back`.
        Some(NonNull::slice_from_raw_parts(
            unsafe { Self::locate(self.blocks, start, end) },
            end - start,
        ))
    }

    /// How many runs are left.
    pub(super) fn runs(&self) -> usize {
        match self.len() {
            len if len == 0 || size_of::<T>() == 0 => len.min(1),
            _ => Self::GEOMETRY.blocks_for(self.back) - Self::GEOMETRY.block_of(self.front),
        }
    }

    /// Splits off up to `count` places: the last ones if `BACK`, else the first.
    #[inline]
    pub(super) fn split_off<const BACK: bool>(&mut self, count: usize) -> Self {
        self.run.1 = 0;
        let (count, mut part) = (count.min(self.len()), self.clone());
        if BACK {
            self.back -= count;
            part.front = self.back;
        } else {
            self.front += count;
            part.back = self.front;
        }
        part
    }
}

/// Places whose elements it owns, and drops where they lie.
pub(super) struct Owned<T> {
    /// Valid for as long as this lives. Each that is left holds an element.
    pub(super) places: Places<T>,
    elements: PhantomData<T>,
}

impl<T> Owned<T> {
    /// # Safety
    /// See the field. The caller gives the elements up.
    #[inline]
    pub(super) unsafe fn new(places: Places<T>) -> Self {
        Self { places, elements: PhantomData }
    }

    /// Drops `skipped` elements at one end, and takes the next.
    #[inline(always)]
    pub(super) fn advance<const BACK: bool>(&mut self, skipped: usize) -> Option<T> {
        // SAFETY: those places have left `places`, so each element is moved out once.
        unsafe {
            if skipped != 0 {
                drop(Self::new(self.places.split_off::<BACK>(skipped)));
            }
            if BACK { self.places.next_back() } else { self.places.next() }
                .map(|place| place.read())
        }
    }
}

impl<T> Drop for Owned<T> {
    /// It carries on past an element that panics.
    #[inline]
    fn drop(&mut self) {
        let drop_all = |places: &mut Places<T>| {
            while let Some(run) = places.next_run() {
                // SAFETY: it owns those elements, and yields no run twice.
                unsafe { run.drop_in_place() };
            }
        };
        if needs_drop::<T>() {
            drop_all(&mut scopeguard::guard(&mut self.places, drop_all));
        }
    }
}
