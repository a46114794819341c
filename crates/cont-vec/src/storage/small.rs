//! Slots inside the vector, which give way to a block when they run out.

use core::mem::{ManuallyDrop, MaybeUninit};
use core::ptr;

use cont_core::raw::integrations::zeroize::wipe_vacated;
use cont_core::raw::{Allocator, Block, Fit, Global, OrRaise, Room, Shape, detach};
use cont_core::{Doubling, Error, Growth};

use super::Slots;
use super::slots::{impl_growable, trades_with_vec};

/// The bit of `tagged_len` that no length of sized elements reaches.
const SPILLED: usize = 1 << (usize::BITS - 1);

#[repr(C)]
union Place<T, const N: usize> {
    inline: ManuallyDrop<MaybeUninit<[T; N]>>,
    block: Block,
}

/// The storage of a [`SmallVector`](crate::SmallVector).
///
/// ```
/// use cont_vec::{storage::SmallStorage, SmallVector, VectorBase};
///
/// let bytes: VectorBase<u8, SmallStorage<u8, 4>> = SmallVector::from([1]);
/// assert_eq!(bytes, [1]);
/// ```
pub struct SmallStorage<T, const N: usize, A: Allocator = Global, G = Doubling> {
    /// The length, plus `SPILLED` while the elements are in a block; without it, at most `N`. So
    /// one comparison with `N` finds both that the slots are inline and that one is free.
    /// Zero-sized elements never spill, and use every bit for their length.
    tagged_len: usize,
    /// When spilled: `block`, live for `Self::SHAPE` and `alloc`, with more than `N` slots. Its
    /// capacity is stored with the tag too, so that a push compares the two as they are.
    place: Place<T, N>,
    alloc: A,
    growth: G,
}

// SAFETY: the storage is the only owner of its block, so it is as thread-safe as its parts.
unsafe impl<T: Send, const N: usize, A: Allocator + Send, G: Send> Send
    for SmallStorage<T, N, A, G>
{
}
// SAFETY: as above; `&self` gives out only shared access.
unsafe impl<T: Sync, const N: usize, A: Allocator + Sync, G: Sync> Sync
    for SmallStorage<T, N, A, G>
{
}

impl<T, const N: usize, A: Allocator, G> SmallStorage<T, N, A, G> {
    const SHAPE: &'static Shape = &Shape::of::<T>();
    const ZERO_SIZED: bool = size_of::<T>() == 0;
    /// How many slots there are without a block.
    const INLINE: usize = if Self::ZERO_SIZED { usize::MAX } else { N };
    const TAG: usize = if Self::ZERO_SIZED { 0 } else { SPILLED };

    #[inline]
    pub(crate) const fn new(growth: G, alloc: A) -> Self {
        // Built from a literal, the whole value becomes a constant whose slots get written too.
        let mut storage = MaybeUninit::<Self>::uninit();
        let fields = storage.as_mut_ptr();
        // SAFETY: every field is written but `place`, whose `inline` may be uninitialised.
        unsafe {
            (&raw mut (*fields).tagged_len).write(0);
            (&raw mut (*fields).alloc).write(alloc);
            (&raw mut (*fields).growth).write(growth);
            storage.assume_init()
        }
    }

    #[inline]
    const fn alloc(&self) -> &A {
        &self.alloc
    }

    /// The block, if the elements are in one.
    #[inline]
    pub(crate) const fn block(&self) -> Option<Block> {
        let Some(block) = self.tagged_block() else { return None };
        Some(Block { capacity: block.capacity & !SPILLED, ..block })
    }

    #[inline]
    const fn tagged_block(&self) -> Option<Block> {
        // SAFETY: the tag says which field of `place` is in use.
        if self.tagged_len & Self::TAG == 0 { None } else { Some(unsafe { self.place.block }) }
    }

    /// # Safety
    /// `block` meets the invariant of `place`, has `len` slots, and supersedes any block held.
    #[inline]
    const unsafe fn set_block(&mut self, block: Block, len: usize) {
        self.place.block = Block { capacity: block.capacity | SPILLED, ..block };
        self.tagged_len = len | SPILLED;
    }
}

impl<T, const N: usize, A: Allocator, G: Growth> SmallStorage<T, N, A, G> {
    /// `try_set_room`, where there is a block before or after.
    #[inline]
    fn try_relocate(&mut self, capacity: usize) -> Result<(), Error> {
        let len = self.used();
        let capacity = capacity.max(len);
        // SAFETY: the storage holds its allocator.
        let alloc = unsafe { detach(&self.alloc) };
        match self.block() {
            None if capacity <= Self::INLINE => {}
            None => {
                let block = Block::allocate(capacity, Self::SHAPE, alloc)?;
                // SAFETY: `block` is new, and has more than `N >= len` slots. The elements leave the inline ones.
                unsafe {
                    ptr::copy_nonoverlapping(self.as_ptr(), block.ptr.as_ptr().cast(), len);
                    wipe_vacated(self.as_mut_ptr(), len);
                    self.set_block(block, len);
                }
            }
            // SAFETY: `len <= N` elements fit inline, and `block` is live until it is released.
            Some(block) if capacity <= N => unsafe {
                let inline = (&raw mut self.place).cast::<T>();
                ptr::copy_nonoverlapping(block.ptr.as_ptr().cast(), inline, len);
                self.tagged_len = len;
                block.release(Self::SHAPE, alloc);
            },
            // SAFETY: `block` is live, and is replaced by one of more than `N` and at least `len`.
            Some(block) => unsafe {
                self.set_block(block.resize(capacity, Self::SHAPE, alloc)?, len);
            },
        }
        Ok(())
    }
}

impl<T, const N: usize, A: Allocator, G: Growth> Room for SmallStorage<T, N, A, G> {
    type Alloc = A;
    type Policy = G;

    cont_core::policy_field!(growth);

    #[inline]
    fn shape(&self) -> Shape {
        *Self::SHAPE
    }

    #[inline]
    fn used(&self) -> usize {
        self.tagged_len & !Self::TAG
    }

    #[inline]
    fn room(&self) -> usize {
        match self.block() {
            Some(block) => block.capacity,
            None => match self.max_capacity() {
                max if max < Self::INLINE => max.max(self.used()),
                _ => Self::INLINE,
            },
        }
    }

    #[inline]
    fn heap_bytes(&self) -> usize {
        self.block().map_or(0, |block| Self::SHAPE.bytes(block.capacity))
    }

    #[inline]
    fn try_set_room(&mut self, capacity: usize) -> Result<(), Error> {
        if self.block().is_none() && capacity <= Self::INLINE {
            return Ok(());
        }
        self.try_relocate(capacity)
    }

    #[cold]
    #[inline(never)]
    fn try_grow(&mut self, additional: usize, fit: Fit) -> Result<(), Error> {
        cont_core::raw::try_grow_by(self, self.used(), additional, fit, Self::try_set_room)
    }

    #[cold]
    #[inline(never)]
    fn grow(&mut self, additional: usize) {
        self.try_grow(additional, Fit::Policy).or_raise_for::<A>();
    }
}

// SAFETY: the slots are the `INLINE` ones or the block's, and each move between the two copies the
// first `len` before it changes `tagged_len`.
unsafe impl<T, const N: usize, A: Allocator, G: Growth> Slots<T> for SmallStorage<T, N, A, G> {
    const LEAST_SLOTS: usize = N;

    #[inline]
    unsafe fn set_len(&mut self, len: usize) {
        self.tagged_len = self.tagged_len & Self::TAG | len;
    }

    #[inline]
    fn as_ptr(&self) -> *const T {
        self.block().map_or((&raw const self.place).cast(), |block| block.ptr.as_ptr().cast())
    }

    #[inline]
    fn as_mut_ptr(&mut self) -> *mut T {
        match self.block() {
            Some(block) => block.ptr.as_ptr().cast(),
            None => (&raw mut self.place).cast(),
        }
    }

    #[inline]
    fn push_within_capacity(&mut self, value: T) -> Result<*mut T, T> {
        let tagged_len = self.tagged_len;
        // Each place has its own write, which keeps them branches and not a string of selections.
        let slot = if tagged_len < Self::INLINE.min(self.max_capacity()) {
            // SAFETY: that is the length, and inline slot `len` exists.
            unsafe {
                let slot = (&raw mut self.place).cast::<T>().add(tagged_len);
                slot.write(value);
                slot
            }
        } else {
            let Some(block) = self.tagged_block().filter(|block| tagged_len != block.capacity)
            else {
                return Err(value);
            };
            // The tag cancels out, and for elements of even size the optimiser drops both terms.
            let first = block.ptr.as_ptr().cast::<T>();
            let slot = first.wrapping_add(tagged_len).wrapping_sub(SPILLED);
            // SAFETY: that is the block's slot `len`, which exists.
            unsafe { slot.write(value) };
            slot
        };
        self.tagged_len = tagged_len + 1;
        Ok(slot)
    }

    #[inline]
    fn take_block(&mut self) -> Option<Block> {
        let block = self.block().filter(|_| trades_with_vec::<T, A>())?;
        self.tagged_len = 0;
        Some(block)
    }

    #[inline]
    unsafe fn adopt_block(&mut self, block: Block, len: usize) -> bool {
        let fits = trades_with_vec::<T, A>()
            && self.block().is_none()
            && block.capacity > N
            && block.capacity <= self.max_capacity();
        if fits {
            // SAFETY: a `Vec`'s block is live for `Global`, and this one has more than `N` slots.
            unsafe { self.set_block(block, len) };
        }
        fits
    }

    #[cfg(feature = "zeroize")]
    fn wipe_spare(&mut self) {
        use cont_core::raw::integrations::zeroize::wipe;

        let (len, slots) = (self.used(), self.block().map_or(Self::INLINE, |block| block.capacity));
        // SAFETY: there are that many slots, and those after the length hold nothing.
        unsafe { wipe(self.as_mut_ptr().add(len), slots - len) };
        if let Some(block) = self.tagged_block() {
            // SAFETY: while spilled, `place` holds only the block, which is put back at once.
            unsafe { wipe(&raw mut self.place, 1) };
            self.place.block = block;
        }
    }
}

impl<T, const N: usize, A: Allocator, G> Drop for SmallStorage<T, N, A, G> {
    #[inline]
    fn drop(&mut self) {
        if let Some(block) = self.block() {
            // SAFETY: the block of `place` is live, and this is its last use.
            unsafe { block.release(Self::SHAPE, detach(&self.alloc)) }
        }
    }
}

impl_growable!([T, const N: usize] SmallStorage<T, N, A, G>, "SmallVector");
