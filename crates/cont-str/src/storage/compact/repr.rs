//! The 24 bytes of a `Str`.
//!
//! | Last byte | Form | The bytes before it |
//! |---|---|---|
//! | below `0xC0` | 24 bytes inline | text; no character ends in a higher byte |
//! | `0xC0 + len` | `len < 24` bytes inline | text, then zeros |
//! | `0xD8` | on the heap | pointer (8), length (8), little-endian capacity (7) |
//! | `0xD9` | static | pointer (8), length (8), zeros |
//!
//! The layout is the same for every pointer width and byte order, and has no padding.

use core::mem::transmute;
use core::ptr::NonNull;
use core::slice;

use cont_core::raw::Block;

use super::last_byte::LastByte;
use super::words::{short_word, three_words, two_words};

pub(super) const INLINE_CAPACITY: usize = 24;
/// The largest capacity that seven bytes and a `usize` can both hold.
pub(super) const MAX_CAPACITY: usize = CAPACITY_MASK as usize;

const EMPTY: u8 = 0xC0;
const HEAP: u8 = EMPTY + INLINE_CAPACITY as u8;
pub(super) const STATIC: u8 = HEAP + 1;
/// Where the last byte lies in the last little-endian word.
const LAST_SHIFT: u32 = 56;
const CAPACITY_MASK: u64 = (1 << LAST_SHIFT) - 1;
const POINTER_FILL: usize = 8 - size_of::<usize>();

/// One of the forms in the module's table. It owns nothing; the heap form describes a live block
/// whose first `len` bytes are initialised.
#[derive(Clone, Copy)]
#[repr(C)]
pub(super) struct Repr {
    /// Typed as a pointer so that a copy keeps its provenance. Inline text has none to keep.
    ptr: *const u8,
    fill: [u8; POINTER_FILL],
    len: u64,
    capacity: [u8; 7],
    last: LastByte,
}

/// A `Repr` whose last word is one field, so that it is written with one store.
#[repr(C)]
struct Outside {
    ptr: *const u8,
    fill: [u8; POINTER_FILL],
    len: u64,
    last_word: u64,
}

// SAFETY: the pointer stands for a `&'static str`, or for bytes that the owner of the `Repr` owns.
unsafe impl Send for Repr {}
// SAFETY: as above; nothing is written through `&self`.
unsafe impl Sync for Repr {}

/// Being cold, it keeps the comparison of words on the path without jumps.
#[cold]
#[inline]
const fn not_inline() {}

impl Repr {
    pub(super) const EMPTY: Self = Self::from_words([0, 0, (EMPTY as u64) << LAST_SHIFT]);

    /// The inline form of little-endian words whose last byte is below `HEAP`.
    #[inline(always)]
    const fn from_words([first, second, last]: [u64; 3]) -> Self {
        // SAFETY: any bytes are a raw pointer, and each caller passes a `LastByte`.
        unsafe { transmute([first.to_le(), second.to_le(), last.to_le()]) }
    }

    #[inline(always)]
    const fn outside(ptr: *const u8, len: usize, capacity: usize, last: u8) -> Self {
        let last_word = (capacity as u64 | (last as u64) << LAST_SHIFT).to_le();
        // SAFETY: the layouts agree. Each caller passes a `LastByte`, and a capacity that leaves it be.
        unsafe { transmute(Outside { ptr, fill: [0; POINTER_FILL], len: len as u64, last_word }) }
    }

    /// The inline form of `text`, if it fits.
    #[inline(always)]
    pub(super) fn inline(text: &str) -> Option<Self> {
        let [first, second, mut last] = three_words(text.as_bytes())?;
        if text.len() < INLINE_CAPACITY {
            last |= (u64::from(EMPTY) + text.len() as u64) << LAST_SHIFT;
        }
        Some(Self::from_words([first, second, last]))
    }

    /// The inline form of 1 to 16 bytes, in little enough code to inline everywhere.
    #[inline(always)]
    pub(super) fn inline_if_short(text: &str) -> Option<Self> {
        let [first, second] = two_words(text.as_bytes())?;
        Some(Self::from_words([
            first,
            second,
            (u64::from(EMPTY) + text.len() as u64) << LAST_SHIFT,
        ]))
    }

    /// A copy made field by field. Where the result of a call meets a value made inline, a plain copy
    /// would send both through the stack, and stall on reading back two stores as one.
    #[inline(always)]
    pub(super) const fn by_words(&self) -> Self {
        let (ptr, fill, len, last_word) = (self.ptr, self.fill, self.len, self.last_word().to_le());
        // SAFETY: the layouts agree, and every byte keeps its value.
        unsafe { transmute(Outside { ptr, fill, len, last_word }) }
    }

    #[inline]
    pub(super) const fn from_static(text: &'static str) -> Self {
        Self::outside(text.as_ptr(), text.len(), 0, STATIC)
    }

    /// # Safety
    /// `block` is live, with a capacity in `1..=MAX_CAPACITY`, and starts with `len` bytes of UTF-8.
    #[inline(always)]
    pub(super) const unsafe fn on_heap(block: Block, len: usize) -> Self {
        Self::outside(block.ptr.as_ptr(), len, block.capacity, HEAP)
    }

    /// A one-byte load, which can be forwarded from a store of any width.
    #[inline(always)]
    const fn last_byte(&self) -> u8 {
        self.last as u8
    }

    #[inline(always)]
    const fn last_word(&self) -> u64 {
        // SAFETY: the third word is aligned and initialised, and never holds a pointer.
        u64::from_le(unsafe { (&raw const *self).cast::<u64>().add(2).read() })
    }

    #[inline(always)]
    pub(super) const fn is_inline(&self) -> bool {
        self.last_byte() < HEAP
    }

    #[inline(always)]
    pub(super) const fn is_static(&self) -> bool {
        self.last_byte() == STATIC
    }

    #[inline(always)]
    pub(super) const fn is_heap(&self) -> bool {
        self.last_byte() == HEAP
    }

    /// The block of the heap form.
    #[inline(always)]
    pub(super) const fn block(&self) -> Option<Block> {
        if !self.is_heap() {
            return None;
        }
        // SAFETY: the heap form's pointer came from a block.
        let ptr = unsafe { NonNull::new_unchecked(self.ptr.cast_mut()) };
        Some(Block { ptr, capacity: (self.last_word() & CAPACITY_MASK) as usize })
    }

    /// The little-endian words of the inline form.
    #[inline(always)]
    pub(super) fn inline_words(&self) -> Option<[u64; 3]> {
        let last = self.last_word();
        if last >= u64::from(HEAP) << LAST_SHIFT {
            not_inline();
            return None;
        }
        // SAFETY: the words are aligned, and in the inline form are plain initialised bytes.
        let [first, second] = unsafe { (&raw const *self).cast::<[u64; 2]>().read() };
        Some([u64::from_le(first), u64::from_le(second), last])
    }

    #[inline(always)]
    pub(super) fn as_str(&self) -> &str {
        let (start, len) = if self.is_inline() {
            let short_len = usize::from(self.last_byte()).wrapping_sub(EMPTY.into());
            ((&raw const *self).cast(), short_len.min(INLINE_CAPACITY))
        } else {
            (self.ptr, self.len as usize)
        };
        // SAFETY: in every form these are the bytes of the text, which outlive the borrow.
        unsafe { str::from_utf8_unchecked(slice::from_raw_parts(start, len)) }
    }

    /// The start of the text. Static text must not be written through it.
    #[inline(always)]
    pub(super) fn base_mut(&mut self) -> *mut u8 {
        if self.is_inline() { (&raw mut *self).cast() } else { self.ptr.cast_mut() }
    }

    /// # Safety
    /// As `Buffer::lengthen`. The padding of the inline form is then still zero.
    #[inline(always)]
    pub(super) unsafe fn lengthen(&mut self, len: usize) {
        if !self.is_inline() {
            self.len = len as u64;
        } else if len < INLINE_CAPACITY {
            // SAFETY: `EMPTY + len` is below `HEAP`.
            self.last = unsafe { transmute::<u8, LastByte>(EMPTY + len as u8) };
        }
    }

    /// # Safety
    /// As `Buffer::shorten`.
    #[inline]
    pub(super) unsafe fn shorten(&mut self, len: usize) {
        let Some([first, second, last]) = self.inline_words() else {
            self.len = len as u64;
            return;
        };
        if len < INLINE_CAPACITY {
            let kept = |start: usize| {
                let bits = 8 * len.saturating_sub(start) as u32;
                !u64::MAX.unbounded_shl(bits)
            };
            let length = (u64::from(EMPTY) + len as u64) << LAST_SHIFT;
            *self = Self::from_words([first & kept(0), second & kept(8), last & kept(16) | length]);
        }
    }

    /// Appends `text` if a quick way applies, and says whether one did. A word of up to 8 bytes takes
    /// a single store. `max_len` is asked only for the inline form; a block is within its cap.
    ///
    /// # Safety
    /// `text` is UTF-8, and the caller owns the block of the heap form.
    #[inline(always)]
    pub(super) unsafe fn append_quickly(
        &mut self,
        text: &[u8],
        max_len: impl FnOnce() -> usize,
    ) -> bool {
        let count = text.len();
        let is_short = (1..=8).contains(&count);
        if let Some(block) = self.block() {
            let len = self.len as usize;
            let spare = block.capacity - len;
            // SAFETY: each write is within the spare bytes, and `short_word` gets 1 to 8.
            unsafe {
                let end = block.ptr.add(len);
                if is_short && spare >= 8 {
                    end.cast().write(short_word(text).to_le_bytes());
                } else if count <= spare {
                    end.as_ptr().copy_from_nonoverlapping(text.as_ptr(), count);
                } else {
                    return false;
                }
            }
            self.len = (len + count) as u64;
            return true;
        }
        // At least 24 for the full inline form and for static text.
        let len = usize::from(self.last_byte().wrapping_sub(EMPTY));
        if !(is_short && len < 16 && len + count <= max_len()) {
            return false;
        }
        // SAFETY: the word ends before the last byte, and pads the text with zeros. `EMPTY` plus the
        // new length, at most 23, is below `HEAP`.
        unsafe {
            self.base_mut().add(len).cast::<[u8; 8]>().write(short_word(text).to_le_bytes());
            self.last = transmute::<u8, LastByte>(EMPTY + (len + count) as u8);
        }
        true
    }
}

/// Turns the words of inline text into a big-endian number that orders as the text does.
///
/// Zero padding ties with a NUL, and then the shorter text is a prefix of the longer. So the last
/// byte is rotated to put the lengths 0 to 23 below every final byte of a 24-byte text.
#[inline(always)]
pub(crate) fn order_key([first, second, last]: [u64; 3]) -> [u64; 3] {
    [first, second, last.wrapping_sub(u64::from(EMPTY) << LAST_SHIFT)].map(u64::swap_bytes)
}
