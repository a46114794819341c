//! Where a stable table's keys, values, bitmap and index lie. It reads no entry and no line.
//!
//! Up to `JOINT_SLOTS` they are *joint*: one block holds the lines, the bitmap's one word, the keys and
//! the values, so a small map costs one allocation. Beyond that they are *split* over four blocks, each
//! of which an allocator can grow where it lies. The bitmap's block then starts with a list of all four.

use core::alloc::Layout;
use core::marker::PhantomData;
use core::mem::ManuallyDrop;
use core::ptr::NonNull;
use core::slice;

use cont_core::Error;
use cont_core::raw::{Allocator, Block, Shape};

use super::line::Line;
use super::probing::Lines;
use super::vacancies::{Bitmap, Vacancies, WORD_BITS, words_for};

/// Slot numbers are below this, which ends the free list.
pub(super) const NO_SLOT: u32 = u32::MAX;

pub(super) const JOINT_SLOTS: usize = WORD_BITS;

/// The blocks of the keys, the values, the bitmap and the index.
type Split = [Block; 4];

const BITMAP: usize = 2;
const INDEX: usize = 3;

#[repr(C)]
pub(super) union KeySlot<K> {
    key: ManuallyDrop<K>,
    pub(super) next_vacant: u32,
}

/// The addresses of a table's memory. It owns nothing, and is *live* for an allocator when they are
/// those of its allocations, laid out as the module says, with the bitmap initialised.
pub(super) struct Blocks<K, V> {
    pub(super) keys: NonNull<u8>,
    pub(super) values: NonNull<u8>,
    words: NonNull<u64>,
    /// Split blocks may have more, after a refused shrink. At 0 there is no memory, and no line.
    slots: u32,
    lines: u32,
    entries: PhantomData<fn() -> (K, V)>,
}

impl<K, V> Clone for Blocks<K, V> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<K, V> Copy for Blocks<K, V> {}

impl<K, V> Blocks<K, V> {
    pub(super) const NONE: Self = Self {
        keys: NonNull::<KeySlot<K>>::dangling().cast(),
        values: NonNull::<V>::dangling().cast(),
        words: NonNull::dangling(),
        slots: 0,
        lines: 0,
        entries: PhantomData,
    };

    const JOINT: &'static Shape =
        &Shape::new(Layout::new::<u8>(), Layout::new::<[(Line, KeySlot<K>, V); 0]>());

    const SPLIT: &'static [Shape; 4] = &[
        Shape::of::<KeySlot<K>>().with_limit(NO_SLOT as usize),
        Shape::of::<V>(),
        Shape::new(Layout::new::<u64>(), Layout::new::<Split>()),
        // Lines are aligned by hand within a loosely aligned block, which can grow in place.
        Shape::new(
            Layout::new::<[u8; size_of::<Line>()]>(),
            Layout::new::<[u8; size_of::<Line>() - 1]>(),
        )
        .with_limit(u32::MAX as usize),
    ];

    #[inline]
    pub(super) fn slots(&self) -> usize {
        self.slots as usize
    }

    #[inline]
    pub(super) fn line_count(&self) -> usize {
        self.lines as usize
    }

    #[inline]
    pub(super) fn is_split(&self) -> bool {
        self.slots() > JOINT_SLOTS
    }

    /// Where the keys and the values start in a joint block, and its size, saturated if it overflows.
    #[inline]
    fn joint_offsets(slots: usize, lines: usize) -> [usize; 3] {
        let after = |start: usize, size: usize| {
            if const { size_of::<(KeySlot<K>, V)>() < 1 << 20 } {
                start + slots * size
            } else {
                start.saturating_add(slots.saturating_mul(size)).min(isize::MAX as usize + 1)
            }
        };
        let keys = (lines * size_of::<Line>() + size_of::<u64>())
            .next_multiple_of(align_of::<KeySlot<K>>());
        let values = after(keys, size_of::<KeySlot<K>>()).next_multiple_of(align_of::<V>());
        [keys, values, after(values, size_of::<V>())]
    }

    /// The bitmap's word that holds `slot`'s bit.
    ///
    /// # Safety
    /// `self` is live, and has that slot.
    #[inline]
    pub(super) unsafe fn word(self, slot: usize) -> NonNull<u64> {
        // SAFETY: the bitmap has a bit for each slot.
        unsafe { self.words.add(slot / WORD_BITS) }
    }

    /// # Safety
    /// `self` is live, and the bitmap is not written to, during `'a`.
    #[inline]
    pub(super) unsafe fn vacancies<'a>(self) -> Vacancies<'a> {
        // SAFETY: that many words are initialised.
        Bitmap::new(
            unsafe { slice::from_raw_parts(self.words.as_ptr(), words_for(self.slots())) },
            self.slots(),
        )
    }

    /// # Safety
    /// `self` is live, and nothing else reaches the bitmap, during `'a`.
    #[inline]
    pub(super) unsafe fn vacancies_mut<'a>(self) -> Bitmap<&'a mut [u64]> {
        // SAFETY: that many words are initialised.
        Bitmap::new(
            unsafe { slice::from_raw_parts_mut(self.words.as_ptr(), words_for(self.slots())) },
            self.slots(),
        )
    }

    /// # Safety
    /// `self` is live and joint.
    #[inline]
    unsafe fn joint(self) -> Block {
        let [_, _, bytes] = Self::joint_offsets(self.slots(), self.line_count());
        // SAFETY: the lines lie before the bitmap.
        let start = unsafe { self.words.cast::<Line>().sub(self.line_count()) };
        Block { ptr: start.cast(), capacity: bytes }
    }

    /// # Safety
    /// `self` is live and split.
    #[inline]
    unsafe fn split(self) -> Split {
        // SAFETY: the list lies before the bitmap.
        unsafe { self.words.byte_sub(Self::SPLIT[BITMAP].extra_bytes()).cast().read() }
    }

    /// Writes the list of `split` into it.
    ///
    /// # Safety
    /// The blocks are live for `SPLIT`, and have `slots > JOINT_SLOTS` slots.
    unsafe fn of_split(split: Split, slots: usize) -> Self {
        // SAFETY: the bitmap's shape has room for the list before the words.
        let words = unsafe {
            split[BITMAP].ptr.cast().write(split);
            split[BITMAP].ptr.add(Self::SPLIT[BITMAP].extra_bytes()).cast()
        };
        let (slots, lines) = (slots as u32, split[INDEX].capacity as u32);
        Self { keys: split[0].ptr, values: split[1].ptr, words, slots, lines, entries: PhantomData }
    }

    /// All the lines, which may be uninitialised.
    ///
    /// # Safety
    /// `self` is live.
    #[inline]
    pub(super) unsafe fn lines(self) -> Lines {
        match self.lines {
            0 => Lines::NONE,
            // SAFETY: the caller's promise.
            _ if self.is_split() => lines_in(unsafe { self.split() }[INDEX]),
            // SAFETY: as above, and it has memory.
            count => Lines { first: unsafe { self.joint() }.ptr.cast(), count },
        }
    }

    /// # Safety
    /// `self` is live.
    pub(super) unsafe fn heap_bytes(self) -> usize {
        // SAFETY: the caller's promise, and each arm knows the form.
        unsafe {
            match self.slots() {
                0 => 0,
                1..=JOINT_SLOTS => self.joint().capacity,
                _ => self
                    .split()
                    .iter()
                    .zip(Self::SPLIT)
                    .map(|(block, shape)| shape.bytes(block.capacity))
                    .sum(),
            }
        }
    }

    /// Sets all the memory of the keys, the values and the index to zero bytes.
    ///
    /// # Safety
    /// `self` is live, and nothing reads those parts before it writes them again.
    #[cfg(feature = "zeroize")]
    pub(super) unsafe fn wipe(self) {
        use cont_core::raw::integrations::zeroize::wipe;

        if self.is_split() {
            // By the blocks' own sizes, which a refused shrink leaves above `slots`.
            // SAFETY: the caller's promise, and the bitmap's block is left alone.
            unsafe {
                let split = self.split();
                for part in (0..split.len()).filter(|&part| part != BITMAP) {
                    wipe(split[part].ptr.as_ptr(), Self::SPLIT[part].bytes(split[part].capacity));
                }
            }
        } else {
            // SAFETY: the caller's promise, and a joint block has exactly that many of each.
            unsafe {
                wipe(self.keys.cast::<KeySlot<K>>().as_ptr(), self.slots());
                wipe(self.values.cast::<V>().as_ptr(), self.slots());
                wipe(self.lines().first.as_ptr(), self.line_count());
            }
        }
    }

    /// New live blocks, without a vacancy. `slots` and `lines` fit a `u32`, and joint ones have few lines.
    #[inline(always)]
    pub(super) fn try_new(
        slots: usize,
        lines: usize,
        alloc: &impl Allocator,
    ) -> Result<Self, Error> {
        if slots == 0 {
            return Ok(Self::NONE);
        }
        if slots > JOINT_SLOTS {
            return Self::try_new_split(slots, lines, alloc);
        }
        let [keys, values, bytes] = Self::joint_offsets(slots, lines);
        let start = Block::allocate(bytes, Self::JOINT, alloc)?.ptr;
        // SAFETY: the offsets lie within the block, and are aligned for what starts there.
        unsafe {
            let words = start.add(lines * size_of::<Line>()).cast();
            words.write(0);
            let (keys, values) = (start.add(keys), start.add(values));
            Ok(Self {
                keys,
                values,
                words,
                slots: slots as u32,
                lines: lines as u32,
                entries: PhantomData,
            })
        }
    }

    #[inline(never)]
    fn try_new_split(slots: usize, lines: usize, alloc: &impl Allocator) -> Result<Self, Error> {
        let empty = Self::SPLIT.each_ref().map(Block::empty);
        // SAFETY: the blocks are live, and nothing else has them.
        let mut split =
            scopeguard::guard(empty, |split| unsafe { Self::release_split(split, alloc) });
        // SAFETY: empty blocks are live, and have grown to `slots` when the bitmap is written.
        unsafe {
            Block::try_grow_all(&mut split, Self::sizes(slots, lines), Self::SPLIT, alloc)?;
            let blocks = Self::of_split(scopeguard::ScopeGuard::into_inner(split), slots);
            blocks.words.write_bytes(0, words_for(slots));
            Ok(blocks)
        }
    }

    fn sizes(slots: usize, lines: usize) -> [usize; 4] {
        [slots, slots, words_for(slots), lines]
    }

    /// Takes over the bits of `source`'s first `bound` slots.
    ///
    /// # Safety
    /// Both are live and have `bound` slots, and `self` has no vacancy.
    #[inline]
    pub(super) unsafe fn copy_vacancies(self, source: Self, bound: usize) {
        for slot in (0..bound).step_by(WORD_BITS) {
            // SAFETY: the caller's promise.
            unsafe { self.vacancies_mut().set_word(slot, source.word(slot).read()) };
        }
    }

    /// Lays the bitmap out for `slots`, keeping the bits that both numbers cover.
    ///
    /// # Safety
    /// `self` is live and split, and its blocks have `slots > JOINT_SLOTS` slots.
    unsafe fn set_slots(&mut self, slots: usize) {
        let kept = slots.min(self.slots()).div_ceil(WORD_BITS);
        if slots.div_ceil(WORD_BITS) != self.slots().div_ceil(WORD_BITS) {
            // SAFETY: the block has the words for `slots`, and all are initialised before they are lent.
            unsafe {
                self.words.add(kept).write_bytes(0, words_for(slots) - kept);
                Self { slots: slots as u32, ..*self }.vacancies_mut().summarise();
            }
        }
        self.slots = slots as u32;
    }

    /// Runs `change` on the four blocks, and takes on their new addresses also if it panics.
    ///
    /// # Safety
    /// `self` is live and split. `change` keeps the blocks live, with `self`'s slots and their bytes.
    unsafe fn change_split<R>(&mut self, change: impl FnOnce(&mut Split) -> R) -> R {
        // SAFETY: the caller's promise.
        unsafe {
            change(&mut scopeguard::guard(self.split(), |split| {
                *self = Self::of_split(split, self.slots())
            }))
        }
    }

    /// Grows to at least `slots` and `lines`. The lines lose their contents if their number changes.
    ///
    /// # Safety
    /// `self` is live for `alloc`, and split.
    pub(super) unsafe fn try_grow_split(
        &mut self,
        slots: usize,
        lines: usize,
        alloc: &impl Allocator,
    ) -> Result<(), Error> {
        // SAFETY: the blocks only grow, or go back to what they were. The index is the last of them, so
        // it never has to go back.
        unsafe {
            self.change_split(|split| {
                Block::try_grow_all(split, Self::sizes(slots, lines), Self::SPLIT, alloc)
            })?;
            self.set_slots(slots.max(self.slots()));
        }
        Ok(())
    }

    /// Shrinks to `slots` and `lines`, as far as the allocator agrees. The lines lose their contents if
    /// their number changes.
    ///
    /// # Safety
    /// `self` is live for `alloc`, and has at least `slots > JOINT_SLOTS` slots.
    pub(super) unsafe fn shrink_split(
        &mut self,
        slots: usize,
        lines: usize,
        alloc: &impl Allocator,
    ) {
        // SAFETY: the blocks keep the slots that `self` has by then.
        unsafe {
            self.set_slots(slots);
            self.change_split(|split| {
                Block::shrink_all(split, Self::sizes(slots, lines), Self::SPLIT, alloc)
            });
        }
    }

    /// Moves the index to a new block of `lines` through `carry`, unless the allocator refuses.
    ///
    /// # Safety
    /// `self` is live for `alloc`, and split. `carry` does not panic.
    pub(super) unsafe fn replace_lines(
        &mut self,
        lines: usize,
        alloc: &impl Allocator,
        carry: impl FnOnce(Lines),
    ) {
        if let Ok(block) = Block::allocate(lines, &Self::SPLIT[INDEX], alloc) {
            carry(lines_in(block));
            // SAFETY: one live block takes the place of another, which is freed once nothing names it.
            unsafe {
                let old = self.change_split(|split| core::mem::replace(&mut split[INDEX], block));
                old.release(&Self::SPLIT[INDEX], alloc);
            }
        }
    }

    /// # Safety
    /// `self` is live for `alloc`, and is not used again.
    #[inline]
    pub(super) unsafe fn release(self, alloc: &impl Allocator) {
        // SAFETY: the caller's promise, and each arm knows the form.
        unsafe {
            match self.slots() {
                0 => {}
                1..=JOINT_SLOTS => self.joint().release(Self::JOINT, alloc),
                _ => Self::release_split(self.split(), alloc),
            }
        }
    }

    /// # Safety
    /// The blocks are live for `SPLIT` and `alloc`, and are not used again.
    #[inline(never)]
    unsafe fn release_split(split: Split, alloc: &impl Allocator) {
        for (block, shape) in split.into_iter().zip(Self::SPLIT) {
            // SAFETY: the caller's promise.
            unsafe { block.release(shape, alloc) };
        }
    }
}

/// The lines of an index's own block, each on a cache line.
#[inline]
fn lines_in(block: Block) -> Lines {
    if block.capacity == 0 {
        return Lines::NONE;
    }
    let padding = block.ptr.addr().get().wrapping_neg() % size_of::<Line>();
    let first = block.ptr.map_addr(|address| address.saturating_add(padding));
    Lines { first: first.cast(), count: block.capacity as u32 }
}
