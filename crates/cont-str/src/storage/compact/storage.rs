//! The owner of a `Repr`: it allocates, grows and frees the heap form.

use alloc::string::String;
use core::fmt;
use core::mem::{self, ManuallyDrop};
use core::ptr::{self, NonNull};

use cont_core::raw::{Allocator, Block, Fit, Global, OrRaise, Room, Shape, Sibling, detach};
use cont_core::{Doubling, Error, Growth, Rejected};
use cont_ptr::Boxed;

use super::repr::{INLINE_CAPACITY, MAX_CAPACITY, Repr};
use crate::storage::{Buffer, Text};
use crate::{CloneStorage, Storage};

const SHAPE: &Shape = &Shape::of::<u8>().with_limit(MAX_CAPACITY);

/// The storage of a [`Str`](crate::Str): inline, static, or one block from `A` sized by `G`.
///
/// ```
/// use cont_str::{CompactStorage, Str, StrBase};
///
/// let text: StrBase<CompactStorage> = Str::new();
/// assert_eq!(text.capacity(), 24);
/// ```
pub struct CompactStorage<A: Allocator = Global, G = Doubling> {
    /// The block of its heap form is live for `SHAPE` and `alloc`, and owned by this value.
    repr: Repr,
    alloc: A,
    growth: G,
}

/// Text that has left its storage for a while. It owns any block, and leaks it if it is dropped.
pub(crate) struct Parked(Repr);

impl<A: Allocator, G> CompactStorage<A, G> {
    pub(crate) const INLINE_CAPACITY: usize = INLINE_CAPACITY;

    #[inline]
    pub(crate) const fn new(growth: G, alloc: A) -> Self {
        Self { repr: Repr::EMPTY, alloc, growth }
    }

    /// The caller checks the cap.
    #[inline]
    pub(crate) const fn from_static(text: &'static str, growth: G, alloc: A) -> Self {
        Self { repr: Repr::from_static(text), alloc, growth }
    }

    /// A copy of `text`, inline or in a block of just its size. The caller checks the cap.
    #[inline]
    pub(crate) fn try_from_text(text: &str, growth: G, alloc: A) -> Result<Self, Error> {
        Ok(Self { repr: try_copy(text, &alloc)?, alloc, growth })
    }

    /// [`try_from_text`](Self::try_from_text), raising its error.
    #[inline(always)]
    pub(crate) fn from_text(text: &str, growth: G, alloc: A) -> Self {
        let repr = match Repr::inline_if_short(text) {
            Some(repr) => repr,
            // Long text goes straight to the allocator, as a `String` does.
            None if text.len() > INLINE_CAPACITY => try_copy(text, &alloc).or_raise_for::<A>(),
            // SAFETY: `alloc` is held by value.
            None => copy(text, unsafe { detach(&alloc) }).by_words(),
        };
        Self { repr, alloc, growth }
    }

    #[inline]
    pub(crate) const fn is_inline(&self) -> bool {
        self.repr.is_inline()
    }

    #[inline]
    pub(crate) const fn is_static(&self) -> bool {
        self.repr.is_static()
    }

    #[inline]
    pub(crate) const fn allocator(&self) -> &A {
        &self.alloc
    }

    #[inline]
    pub(crate) const fn growth(&self) -> &G {
        &self.growth
    }

    /// Moves the text to a block of `capacity` or its length; or inline, unless a block is to grow.
    fn try_relocate(&mut self, capacity: usize) -> Result<(), Error> {
        let text = self.repr.as_str();
        let grows = self.repr.block().is_some_and(|block| capacity > block.capacity);
        if capacity <= INLINE_CAPACITY
            && !grows
            && let Some(inline) = Repr::inline(text)
        {
            // SAFETY: the inline form has no block.
            unsafe { self.replace(inline) };
            return Ok(());
        }
        let (len, capacity) = (text.len(), capacity.max(text.len()));
        // SAFETY: an old block is live, and the new one starts with the text and takes its place. It is
        // larger than the old block or than the inline bytes, so it is not empty.
        self.repr = unsafe {
            let block = match self.repr.block() {
                Some(block) => block.resize(capacity, SHAPE, &self.alloc)?,
                None => try_copy_to_heap(text, capacity, &self.alloc)?,
            };
            Repr::on_heap(block, len)
        };
        Ok(())
    }

    /// Hands over the block, cut to the text's size, or copies text that has none.
    pub(crate) fn try_into_boxed(self) -> Result<Boxed<str, A>, Rejected<Self>> {
        let len = self.repr.as_str().len();
        let exact = match self.repr.block() {
            // SAFETY: the block is live. If the result takes its place, `self` is not dropped.
            Some(block) => unsafe { block.resize(len, SHAPE, &self.alloc) },
            None => try_copy_to_heap(self.repr.as_str(), len, &self.alloc),
        };
        let bytes = match exact {
            Ok(block) => ptr::slice_from_raw_parts_mut(block.ptr.as_ptr(), len),
            Err(error) => return Err(Rejected { value: self, error }),
        };
        let mut this = ManuallyDrop::new(self);
        // SAFETY: the block holds just the text, and `this` is never dropped, so each field is used once.
        unsafe {
            let boxed = Boxed::from_raw_in(bytes as *mut str, ptr::read(&this.alloc));
            ptr::drop_in_place(&raw mut this.growth);
            Ok(boxed)
        }
    }

    /// Takes on `repr`, and frees the block that it had.
    ///
    /// # Safety
    /// `repr` meets the invariant of its field.
    #[inline]
    unsafe fn replace(&mut self, repr: Repr) {
        if let Some(block) = mem::replace(&mut self.repr, repr).block() {
            // SAFETY: the block is live, and `self.repr` no longer names it.
            unsafe { block.release(SHAPE, detach(&self.alloc)) };
        }
    }
}

impl<A: Allocator, G: Growth> CompactStorage<A, G> {
    /// The general way to append, kept out of line so that the quick ways inline well.
    ///
    /// # Safety
    /// `text` is UTF-8.
    #[inline(never)]
    unsafe fn try_append_slowly(&mut self, text: &[u8]) -> Result<(), Error> {
        let len = self.units().len();
        // SAFETY: the empty range at the end is within the length, and on a boundary.
        unsafe { self.try_splice(len..len, text) }
    }
}

/// `text` inline, or in a new block of just its size, which the caller then owns.
#[inline(always)]
fn try_copy<A: Allocator>(text: &str, alloc: &A) -> Result<Repr, Error> {
    if let Some(inline) = Repr::inline(text) {
        return Ok(inline);
    }
    let block = try_copy_to_heap(text, text.len(), alloc)?;
    // SAFETY: the block is new, not empty, within `SHAPE`'s limit, and filled with the text.
    Ok(unsafe { Repr::on_heap(block, text.len()) })
}

/// [`try_copy`] out of line, raising its error.
#[inline(never)]
fn copy<A: Allocator>(text: &str, alloc: &A) -> Repr {
    try_copy(text, alloc).or_raise_for::<A>()
}

/// A new block of `capacity` bytes, or the length of `text` if that is more, that starts with `text`.
#[inline(always)]
fn try_copy_to_heap<A: Allocator>(text: &str, capacity: usize, alloc: &A) -> Result<Block, Error> {
    let block = Block::allocate(capacity.max(text.len()), SHAPE, alloc)?;
    // SAFETY: the block is new, and has room for the text.
    unsafe { block.ptr.as_ptr().copy_from_nonoverlapping(text.as_ptr(), text.len()) };
    Ok(block)
}

impl CompactStorage {
    /// Takes over the buffer of `string`, if it has one.
    #[inline]
    pub(crate) fn from_string(string: String) -> Self {
        if !(1..=SHAPE.limit()).contains(&string.capacity()) {
            return Self::from_text(&string, Doubling, Global);
        }
        // A `Vec` gives a pointer to the whole buffer; one through `str` would cover only the text.
        let mut bytes = ManuallyDrop::new(string.into_bytes());
        let (len, capacity) = (bytes.len(), bytes.capacity());
        // SAFETY: the buffer is the global allocator's, of `capacity` bytes, which is in range. It
        // starts with the text, and `bytes` is never dropped.
        let repr = unsafe {
            Repr::on_heap(Block { ptr: NonNull::new_unchecked(bytes.as_mut_ptr()), capacity }, len)
        };
        Self { repr, alloc: Global, growth: Doubling }
    }
}

impl<G> CompactStorage<Global, G> {
    /// Hands over the block, or copies text that has none.
    #[inline]
    pub(crate) fn into_string(mut self) -> String {
        let repr = mem::replace(&mut self.repr, Repr::EMPTY);
        let Some(block) = repr.block() else { return repr.as_str().into() };
        // SAFETY: the block is the global allocator's, starts with the text, and has left `self`.
        unsafe { String::from_raw_parts(block.ptr.as_ptr(), repr.as_str().len(), block.capacity) }
    }
}

impl<A: Allocator, G: Growth> Storage for CompactStorage<A, G> {}

impl<A: Allocator, G: Growth> Text for CompactStorage<A, G> {
    #[inline(always)]
    fn inline_words(&self) -> Option<[u64; 3]> {
        self.repr.inline_words()
    }

    #[inline]
    fn static_text(&self) -> Option<&'static str> {
        // SAFETY: the static form points to a `&'static str`, or to a leading part of one.
        self.repr.is_static().then(|| unsafe { &*core::ptr::from_ref(self.repr.as_str()) })
    }

    fn borrow_static(&mut self, text: &'static str) {
        // SAFETY: the static form has no block.
        unsafe { self.replace(Repr::from_static(text)) };
    }

    fn park(&mut self, text: &'static str) -> Option<Parked> {
        Some(Parked(mem::replace(&mut self.repr, Repr::from_static(text))))
    }

    unsafe fn unpark(&mut self, parked: Parked) {
        // SAFETY: any block of `parked` came from `self.alloc`, and has no other owner.
        unsafe { self.replace(parked.0) };
    }
}

impl<A: Allocator, G: Growth> Room for CompactStorage<A, G> {
    type Alloc = A;
    type Policy = G;

    cont_core::policy_field!(growth);

    #[inline]
    fn shape(&self) -> Shape {
        *SHAPE
    }

    #[inline]
    fn used(&self) -> usize {
        self.repr.as_str().len()
    }

    /// Static text counts the inline bytes, where its first edit takes it if it fits.
    #[inline]
    fn room(&self) -> usize {
        match self.repr.block() {
            Some(block) => block.capacity,
            None => self.max_capacity().min(INLINE_CAPACITY).max(self.used()),
        }
    }

    #[inline]
    fn heap_bytes(&self) -> usize {
        self.repr.block().map_or(0, |block| block.capacity)
    }

    /// Any shrink below the inline bytes takes short text there, however small its block.
    #[inline]
    fn held(&self) -> usize {
        self.repr.block().map_or(0, |block| block.capacity.max(INLINE_CAPACITY))
    }

    fn try_set_room(&mut self, capacity: usize) -> Result<(), Error> {
        let stays = !self.repr.is_heap() && capacity <= self.used().max(INLINE_CAPACITY);
        if stays { Ok(()) } else { self.try_relocate(capacity) }
    }

    /// It also copies static text that has the room.
    #[cold]
    #[inline(never)]
    fn try_grow(&mut self, additional: usize, fit: Fit) -> Result<(), Error> {
        if self.repr.is_static() && additional <= self.room() - self.used() {
            return self.try_relocate(self.used());
        }
        cont_core::raw::try_grow_by(self, self.used(), additional, fit, Self::try_relocate)
    }

    #[inline]
    fn try_make_room(&mut self, additional: usize, fit: Fit) -> Result<(), Error> {
        if self.repr.is_static() || additional > self.room() - self.used() {
            self.try_grow(additional, fit)?;
        }
        Ok(())
    }

    #[inline]
    #[track_caller]
    fn reserve(&mut self, additional: usize) {
        self.try_reserve(additional).or_raise_for::<A>();
    }
}

// SAFETY: room is granted within the inline bytes or the block, whatever the policy answers, and never
// in static text. A move between the forms copies the text before `repr` changes.
unsafe impl<A: Allocator, G: Growth> Buffer for CompactStorage<A, G> {
    type Unit = u8;

    #[inline(always)]
    fn units(&self) -> &[u8] {
        self.repr.as_str().as_bytes()
    }

    #[inline(always)]
    fn base_mut(&mut self) -> *mut u8 {
        self.repr.base_mut()
    }

    #[inline(always)]
    unsafe fn lengthen(&mut self, len: usize) {
        // SAFETY: the caller's promise is the same.
        unsafe { self.repr.lengthen(len) }
    }

    #[inline]
    unsafe fn shorten(&mut self, len: usize) {
        // SAFETY: the caller's promise is the same.
        unsafe { self.repr.shorten(len) }
    }

    #[cfg(feature = "zeroize")]
    fn wipeable(&self) -> usize {
        // The last inline byte holds the length.
        if self.repr.is_inline() { INLINE_CAPACITY - 1 } else { self.heap_bytes() }
    }

    #[inline(always)]
    unsafe fn try_append(&mut self, text: &[u8]) -> Result<(), Error> {
        // SAFETY: the caller passes UTF-8, and `self` owns the block.
        unsafe {
            if self.repr.append_quickly(text, || self.growth.max_capacity()) {
                return Ok(());
            }
            self.try_append_slowly(text)
        }
    }
}

impl<A: Allocator + Clone, G: Growth + Clone> CloneStorage for CompactStorage<A, G> {}

impl<A: Allocator + Clone, G: Growth + Clone> Sibling for CompactStorage<A, G> {
    #[inline]
    fn sibling(&self) -> Self {
        Self::new(self.growth.clone(), self.alloc.clone())
    }
}

impl<A: Allocator + Clone, G: Growth + Clone> Clone for CompactStorage<A, G> {
    #[inline]
    fn clone(&self) -> Self {
        let (alloc, growth) = (self.alloc.clone(), self.growth.clone());
        let repr = if self.repr.is_heap() {
            // SAFETY: `alloc` is held by value.
            copy(self.repr.as_str(), unsafe { detach(&alloc) }).by_words()
        } else {
            self.repr.by_words()
        };
        Self { repr, alloc, growth }
    }

    /// Keeps the allocator, and takes on the policy of `source`. A block that is large enough and
    /// within that cap is reused.
    fn clone_from(&mut self, source: &Self) {
        let text = source.units();
        if !(text.len().max(1)..=source.max_capacity()).contains(&self.heap_bytes()) {
            let growth = source.growth.clone();
            let repr = if source.repr.is_heap() {
                copy(source.repr.as_str(), &self.alloc)
            } else {
                source.repr
            };
            // SAFETY: any block of `repr` has just come from `self.alloc`.
            unsafe { self.replace(repr) };
            self.growth = growth;
            return;
        }
        self.growth = source.growth.clone();
        // SAFETY: the block has room for the text, which is UTF-8 and lies elsewhere.
        unsafe {
            self.shorten(0);
            self.base_mut().copy_from_nonoverlapping(text.as_ptr(), text.len());
            self.lengthen(text.len());
        }
    }
}

impl<A: Allocator, G> Drop for CompactStorage<A, G> {
    #[inline]
    fn drop(&mut self) {
        if let Some(block) = self.repr.block() {
            // SAFETY: the block is live, and this is its last use.
            unsafe { block.release(SHAPE, detach(&self.alloc)) }
        }
    }
}

impl<A: Allocator + Default, G: Default> Default for CompactStorage<A, G> {
    #[inline]
    fn default() -> Self {
        Self::new(G::default(), A::default())
    }
}

impl<A: Allocator, G> fmt::Debug for CompactStorage<A, G> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("CompactStorage").field("block", &self.repr.block()).finish_non_exhaustive()
    }
}
