//! The directory of segments, and how it grows by one at a time.
//!
//! Some bits of a hash number its segment. When the segments are full on average, they split in turn, each by
//! one more of those bits, until there are twice as many. So the size of the directory follows the number of
//! entries alone, and the capacity is known beforehand. A segment that fills before its turn has keys that
//! collide, which no split would part. It doubles instead.

use core::hint::select_unpredictable;
use core::{mem, slice};

use cont_core::Error;
use cont_core::raw::{Absorb, Allocator, Block, Shape};

use super::segment::{Hashes, Segment, most_listings};
use crate::lines::line::{Line, ShortHash};
use crate::lines::probing;
use crate::lines::tags::LANES;

const LIST: &Shape = &Shape::of::<Segment>();

/// The lines of a segment (32 KiB). An only segment may have fewer. The fuzzer's maps are small, and so are its segments.
const LINES: usize = if cfg!(cont_fuzzing) { 2 } else { 512 };
/// The average listings in a line when the splits begin. At the last they are one more.
const FULL_LINE: usize = 8;
const FULL_SEGMENT: usize = FULL_LINE * LINES;

/// The bits that number the segments: first the 15 that neither the tag nor the line takes, then the tag's.
#[inline(always)]
fn segment_bits(hash: ShortHash) -> usize {
    // The product is those 23 bits twice in a row.
    ((u64::from(hash.0 & 0x7F_FFFF) * 0x80_0001) >> 8) as usize
}

/// The segment that `twin`, which is not 0, was split from.
fn source_of(twin: usize) -> usize {
    twin - (1 << twin.ilog2())
}

/// The fewest segments for `capacity` entries, and the lines of each.
fn size_for(capacity: usize) -> (usize, usize) {
    match capacity {
        0..=LANES => (capacity.min(1), 1),
        _ if capacity <= FULL_SEGMENT => (1, capacity.div_ceil(FULL_LINE).next_power_of_two()),
        _ => {
            let unsplit = 1 << (capacity / FULL_SEGMENT).ilog2();
            (unsplit + (capacity - unsplit * FULL_SEGMENT).div_ceil(LINES).min(unsplit), LINES)
        }
    }
}

/// Its owner gives it back. The unsafe methods all ask one thing: that `alloc` is the same in every call.
pub(super) struct Index {
    /// Live for `LIST`. Its first `count` entries are segments.
    list: Block,
    count: usize,
    /// One less than the power of two that `count` rounds up to.
    mask: usize,
    /// Of all the segments.
    lines: usize,
}

impl Index {
    pub(super) const EMPTY: Self = Self { list: Block::empty(LIST), count: 0, mask: 0, lines: 0 };

    #[inline]
    pub(super) fn segments(&self) -> &[Segment] {
        // SAFETY: see `list`.
        unsafe { slice::from_raw_parts(self.list.ptr.cast().as_ptr(), self.count) }
    }

    #[inline]
    pub(super) fn segments_mut(&mut self) -> &mut [Segment] {
        // SAFETY: see `list`.
        unsafe { slice::from_raw_parts_mut(self.list.ptr.cast().as_ptr(), self.count) }
    }

    #[inline(always)]
    fn number(&self, hash: ShortHash) -> usize {
        let split = segment_bits(hash) & self.mask;
        select_unpredictable(split < self.count, split, split & self.mask >> 1)
    }

    /// The segment of `hash`, unless there are none.
    #[inline(always)]
    pub(super) fn segment(&self, hash: ShortHash) -> Option<&Segment> {
        self.segments().get(self.number(hash))
    }

    /// The same, where there are some.
    #[inline(always)]
    pub(super) fn segment_mut(&mut self, hash: ShortHash) -> &mut Segment {
        let number = self.number(hash);
        &mut self.segments_mut()[number]
    }

    /// Whether it lists nothing.
    pub(super) fn is_empty(&self) -> bool {
        self.segments().iter().all(|segment| segment.len() == 0)
    }

    /// Whether going through `len` entries is less work than going through the lines.
    pub(super) fn is_sparse(&self, len: usize) -> bool {
        len < self.lines / 4
    }

    pub(super) fn shares_segment(&self, left: ShortHash, right: ShortHash) -> bool {
        self.number(left) == self.number(right)
    }

    /// How many entries fit, unless thousands collide.
    pub(super) fn capacity(&self) -> usize {
        match self.segments() {
            [] => 0,
            [only] => (only.lines().len().min(LINES) * FULL_LINE).max(LANES),
            _ => (1 << self.count.ilog2()) * FULL_SEGMENT + source_of(self.count) * LINES,
        }
    }

    pub(super) fn heap_bytes(&self) -> usize {
        LIST.bytes(self.list.capacity) + self.lines * size_of::<Line>()
    }

    fn set_count(&mut self, count: usize) {
        (self.count, self.mask) = (count, count.next_power_of_two() - 1);
    }

    /// Adds an empty segment, and leaves it to the caller to move its listings there.
    ///
    /// # Safety
    /// See the type.
    unsafe fn try_push(&mut self, lines: usize, alloc: &impl Allocator) -> Result<(), Error> {
        // SAFETY: `list` is live, and has an entry at `count` before that is written.
        unsafe {
            let segment =
                scopeguard::guard(Segment::try_new(lines, alloc)?, |it| it.release(alloc));
            if self.count == self.list.capacity {
                cont_core::raw::step(self.count);
                self.list = self.list.resize((2 * self.count).max(1), LIST, alloc)?;
            }
            self.list
                .ptr
                .cast::<Segment>()
                .add(self.count)
                .write(scopeguard::ScopeGuard::into_inner(segment));
        }
        self.set_count(self.count + 1);
        self.lines += lines;
        Ok(())
    }

    /// Gives back the last segment, with any listings in it.
    ///
    /// # Safety
    /// See the type.
    unsafe fn pop(&mut self, alloc: &impl Allocator) {
        self.lines -= self.segments().last().expect("there is a segment").lines().len();
        self.set_count(self.count - 1);
        // SAFETY: that entry was a segment, and no longer counts.
        unsafe { self.list.ptr.cast::<Segment>().add(self.count).read().release(alloc) }
    }

    /// The last segment's source, and that segment. There are at least two.
    fn last_pair(&mut self) -> [&mut Segment; 2] {
        let last = self.count - 1;
        self.segments_mut().get_disjoint_mut([source_of(last), last]).expect("both exist")
    }

    /// Splits the segment whose turn it is.
    ///
    /// # Safety
    /// See the type.
    unsafe fn try_split(
        &mut self,
        alloc: &impl Allocator,
        hashes: Hashes<'_>,
    ) -> Result<(), Error> {
        let (bit, mut lines) = (1 << self.count.ilog2(), LINES);
        while most_listings(lines) < self.segments()[source_of(self.count)].len() {
            lines *= 2;
        }
        // SAFETY: the caller's promise.
        unsafe { self.try_push(lines, alloc) }?;
        let [source, twin] = self.last_pair();
        source.split(twin, hashes, |hash| segment_bits(hash) & bit != 0);
        Ok(())
    }

    /// Undoes splits until `count` segments are left, or one, or until a source lacks the room.
    ///
    /// # Safety
    /// See the type.
    unsafe fn merge_to(&mut self, count: usize, alloc: &impl Allocator, hashes: Hashes<'_>) {
        while self.count > count.max(1) {
            let [source, twin] = self.last_pair();
            if source.spare() < twin.len() {
                return;
            }
            twin.listings(hashes).for_each(|(hash, slot)| source.list(hash, slot));
            // SAFETY: the caller's promise.
            unsafe { self.pop(alloc) };
        }
    }

    /// Gives the only segment `lines`, in place, so that a budget need not hold two. It forgets its listings.
    ///
    /// # Safety
    /// See the type.
    unsafe fn try_renew_only(&mut self, lines: usize, alloc: &impl Allocator) -> Result<(), Error> {
        if let [only] = self.segments_mut()
            && only.lines().len() != lines
        {
            // SAFETY: the caller's promise.
            unsafe { only.try_renew(lines, alloc) }?;
            self.lines = lines;
        }
        Ok(())
    }

    /// Grows to hold `capacity` entries, or keeps its size. If it had one segment, it may end up
    /// [empty](Self::is_empty).
    ///
    /// # Safety
    /// See the type.
    #[inline(never)]
    pub(super) unsafe fn try_grow(
        &mut self,
        capacity: usize,
        alloc: &impl Allocator,
        hashes: Hashes<'_>,
    ) -> Result<(), Error> {
        if capacity <= self.capacity() {
            return Ok(());
        }
        let ((count, lines), before) =
            (size_for(capacity), (self.count, self.lines, self.list.capacity));
        // SAFETY: the caller's promise. Each source had the room for what it gave away.
        unsafe {
            match self.count {
                0 => self.try_push(lines, alloc)?,
                _ => self.try_renew_only(lines.max(self.lines), alloc)?,
            }
            (self.count..count).try_for_each(|_| self.try_split(alloc, hashes)).inspect_err(|_| {
                self.merge_to(before.0, alloc, hashes);
                self.shrink_rest(before.1, before.2, alloc);
            })
        }
    }

    /// Makes sure that the segment of `hash`, which exists, takes one more listing.
    ///
    /// # Safety
    /// See the type.
    #[cold]
    pub(super) unsafe fn try_admit(
        &mut self,
        hash: ShortHash,
        alloc: &impl Allocator,
        hashes: Hashes<'_>,
    ) -> Result<(), Error> {
        let segment = self.segment_mut(hash);
        if segment.spare() == 0 {
            let mut wider = Segment::try_new(2 * segment.lines().len(), alloc)?;
            segment.listings(hashes).for_each(|(hash, slot)| wider.list(hash, slot));
            let narrower = mem::replace(segment, wider);
            self.lines += narrower.lines().len();
            // SAFETY: the caller's promise.
            unsafe { narrower.release(alloc) };
        }
        Ok(())
    }

    /// Gives back what `capacity` entries do not need, which its own are within. It may end up
    /// [empty](Self::is_empty).
    ///
    /// # Safety
    /// See the type.
    #[inline(never)]
    pub(super) unsafe fn shrink_to(
        &mut self,
        capacity: usize,
        alloc: &impl Allocator,
        hashes: Hashes<'_>,
    ) {
        let (count, lines) = size_for(capacity);
        // SAFETY: the caller's promise.
        unsafe {
            self.merge_to(count, alloc, hashes);
            self.shrink_rest((count * lines).min(self.lines), 0, alloc);
        }
    }

    /// Ends a merge: an only segment comes down to `lines`, or goes if that is 0, and the list to `entries`.
    ///
    /// # Safety
    /// See the type.
    unsafe fn shrink_rest(&mut self, lines: usize, entries: usize, alloc: &impl Allocator) {
        // SAFETY: the caller's promise.
        unsafe {
            if lines == 0 {
                return self.release(alloc);
            }
            self.shrink_list(entries, alloc);
            self.try_renew_only(lines, alloc).absorb();
        }
    }

    /// # Safety
    /// See the type.
    unsafe fn shrink_list(&mut self, entries: usize, alloc: &impl Allocator) {
        // SAFETY: `list` is live, and keeps its first `count` entries.
        let smaller = unsafe { self.list.resize(entries.max(self.count), LIST, alloc) };
        self.list = smaller.absorb().unwrap_or(self.list);
    }

    /// Gives back everything, the last taken first.
    ///
    /// # Safety
    /// See the type.
    pub(super) unsafe fn release(&mut self, alloc: &impl Allocator) {
        // SAFETY: the caller's promise.
        unsafe {
            (0..self.count).for_each(|_| self.pop(alloc));
            self.shrink_list(0, alloc);
        }
    }

    /// Asserts that each of `len` listings is in its segment, and that the counts are true.
    pub(super) fn check(&self, len: usize, hashes: Hashes<'_>) {
        assert_eq!(self.segments().iter().map(Segment::len).sum::<usize>(), len);
        for (number, segment) in self.segments().iter().enumerate() {
            assert_eq!(segment.lines().iter().flat_map(Line::listed).count(), segment.len());
            assert!(segment.len() <= most_listings(segment.lines().len()));
            assert!(segment.listings(hashes).all(|(hash, _)| self.number(hash) == number));
            probing::check_overflows(segment.lines(), hashes);
        }
    }
}
