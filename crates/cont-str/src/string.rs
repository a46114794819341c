//! The small string: its constructors, and what only it can do.

use alloc::boxed::Box;
use alloc::string::{FromUtf8Error, String};
use alloc::vec::Vec;

use cont_core::raw::{Allocator, Global, Room, check_cap};
use cont_core::{Doubling, Error, Growth, Rejected};
use cont_ptr::Boxed;

use crate::{CompactStorage, Fragment, StrBase};

/// A UTF-8 string that keeps up to 24 bytes inline, and longer text in a block from the allocator `A`,
/// sized by the policy `G`. Most of its methods are those of [`StrBase`].
///
#[doc = text_methods! {
    "Make": new from_static from_fmt from_utf8 from_utf16 new_in from_str_in with_growth try_from_str_in try_clone;
    "Convert": into_string into_bytes into_boxed_str try_into_boxed;
    "Settings": is_inline is_static allocator growth set_growth;
}]
///
/// With the defaults it is 24 bytes, also in an `Option`, on 32-bit targets as on 64-bit ones. It
/// compares and hashes as its `str` does. Its capacity is kept in seven bytes, so it holds less than
/// 2⁵⁶ bytes; a request for more is [`Error::CapacityOverflow`].
///
/// ```
/// use cont_str::Str;
///
/// let mut text = Str::from("twenty-four bytes inline");
/// assert!(text.is_inline());
/// text.push('!');
/// assert_eq!((text.is_inline(), text.heap_bytes()), (false, 48));
/// ```
///
/// A string cannot outlive its allocator:
///
/// ```compile_fail,E0597
/// let text;
/// {
///     let arena = bumpalo::Bump::new();
///     text = cont_str::Str::new_in(&arena);
/// }
/// drop(text);
/// ```
pub type Str<A = Global, G = Doubling> = StrBase<CompactStorage<A, G>>;

const _: () = assert!(size_of::<Str>() == 24 && size_of::<Option<Str>>() == 24);

cont_core::constructors!([] Str []);
cont_core::collectors!([] Str [], [Item: Fragment], try_extend);

impl Str {
    /// The most bytes that are stored inline.
    pub const INLINE_CAPACITY: usize = <CompactStorage>::INLINE_CAPACITY;

    /// Borrows `text`, of any length, without copying it. Clones share it too.
    ///
    /// Cutting off its end keeps the borrow. Any other change copies what it keeps, so a removal
    /// allocates if more than 24 bytes are left; `try_reserve(0)` copies all the text ahead, with failure
    /// as a value.
    ///
    /// ```
    /// use cont_str::Str;
    ///
    /// const GREETING: Str = Str::from_static("too long to lie inline, and never copied");
    /// let mut text = GREETING.clone();
    /// assert!(text.is_static() && text.heap_bytes() == 0);
    /// text.push('!');
    /// assert!(!text.is_static());
    /// ```
    #[inline]
    #[must_use]
    pub const fn from_static(text: &'static str) -> Self {
        Self::on(CompactStorage::from_static(text, Doubling, Global))
    }

    /// Checks `bytes`, and takes over their buffer. O(n).
    ///
    /// # Errors
    /// If they are not UTF-8. The error says where, and hands them back.
    pub fn from_utf8(bytes: Vec<u8>) -> Result<Self, FromUtf8Error> {
        String::from_utf8(bytes).map(Self::from)
    }

    /// Takes over the buffer of `bytes` without a check. O(1).
    ///
    /// # Safety
    /// They are UTF-8.
    #[must_use]
    pub unsafe fn from_utf8_unchecked(bytes: Vec<u8>) -> Self {
        // SAFETY: the caller's promise is the same.
        unsafe { String::from_utf8_unchecked(bytes) }.into()
    }

    /// A copy of `bytes`, with U+FFFD for each invalid sequence. O(n).
    #[must_use]
    pub fn from_utf8_lossy(bytes: &[u8]) -> Self {
        let mut text = Self::with_capacity(bytes.len());
        for chunk in bytes.utf8_chunks() {
            text.push_str(chunk.valid());
            if !chunk.invalid().is_empty() {
                text.push(char::REPLACEMENT_CHARACTER);
            }
        }
        text
    }

    /// Decodes UTF-16. O(n).
    ///
    /// # Errors
    /// [`Error::InvalidUtf16`] at the first unpaired surrogate, or the allocator.
    pub fn from_utf16(units: &[u16]) -> Result<Self, Error> {
        let mut text = Self::try_with_capacity(units.len())?;
        let mut index = 0;
        for decoded in char::decode_utf16(units.iter().copied()) {
            let ch = decoded.map_err(|_| Error::InvalidUtf16 { index })?;
            text.try_push(ch)?;
            index += ch.len_utf16();
        }
        Ok(text)
    }

    /// Decodes UTF-16, with U+FFFD for each unpaired surrogate. O(n).
    #[must_use]
    pub fn from_utf16_lossy(units: &[u16]) -> Self {
        char::decode_utf16(units.iter().copied())
            .map(|decoded| decoded.unwrap_or(char::REPLACEMENT_CHARACTER))
            .collect()
    }

    /// Takes over a buffer from the global allocator. O(1).
    ///
    /// # Safety
    /// As [`String::from_raw_parts`].
    #[must_use]
    pub unsafe fn from_raw_parts(start: *mut u8, len: usize, capacity: usize) -> Self {
        // SAFETY: the caller's promise is the same.
        unsafe { String::from_raw_parts(start, len, capacity) }.into()
    }
}

impl<A: Allocator> Str<A> {
    /// A copy of `text` on `alloc`. O(n).
    ///
    /// See the [example](Self#controlling-memory).
    #[inline(always)]
    pub fn from_str_in(text: &str, alloc: A) -> Self {
        Self::on(CompactStorage::from_text(text, Doubling, alloc))
    }

    /// [`from_str_in`](Self::from_str_in), returning its error.
    ///
    /// See the [example](Self#controlling-memory).
    ///
    /// # Errors
    /// If the allocator refuses.
    #[inline]
    pub fn try_from_str_in(text: &str, alloc: A) -> Result<Self, Error> {
        CompactStorage::try_from_text(text, Doubling, alloc).map(Self::on)
    }
}

impl<G: Growth> Str<Global, G> {
    /// The text as a `String`. A heap buffer changes hands in O(1); other text is copied.
    ///
    /// ```
    /// use cont_str::Str;
    ///
    /// let for_std: String = Str::from("ours").into_string();
    /// assert_eq!(for_std, "ours");
    /// ```
    #[inline]
    #[must_use]
    pub fn into_string(self) -> String {
        self.into_storage().into_string()
    }

    /// The bytes of [`into_string`](Self::into_string). O(n) if it copies.
    #[must_use]
    pub fn into_bytes(self) -> Vec<u8> {
        self.into_string().into_bytes()
    }

    /// The text in an allocation of just its size. O(n).
    #[must_use]
    pub fn into_boxed_str(self) -> Box<str> {
        self.into_string().into_boxed_str()
    }

    /// The start, length and capacity of [`into_string`](Self::into_string)'s buffer, which the caller
    /// then owns.
    #[must_use = "the buffer leaks unless `from_raw_parts` takes it back"]
    pub fn into_raw_parts(self) -> (*mut u8, usize, usize) {
        let mut bytes = core::mem::ManuallyDrop::new(self.into_bytes());
        (bytes.as_mut_ptr(), bytes.len(), bytes.capacity())
    }

    /// The text of [`into_string`](Self::into_string), whose buffer is never freed. O(n) if it copies.
    #[must_use]
    pub fn leak<'a>(self) -> &'a mut str {
        self.into_string().leak()
    }
}

impl<A: Allocator, G: Growth> Str<A, G> {
    /// An empty string on `alloc`, with the policy `growth`. It allocates nothing.
    ///
    /// See the [example](Self#controlling-memory).
    #[inline]
    pub const fn with_growth_in(growth: G, alloc: A) -> Self {
        Self::on(CompactStorage::new(growth, alloc))
    }

    /// [`from_static`](Str::from_static), with a policy and an allocator for later changes.
    ///
    /// See the [example](Self#controlling-memory).
    ///
    /// # Errors
    /// If `text` is longer than the cap.
    pub fn try_from_static_in(text: &'static str, growth: G, alloc: A) -> Result<Self, Error> {
        check_cap(text.len(), growth.max_capacity())?;
        Ok(Self::on(CompactStorage::from_static(text, growth, alloc)))
    }

    /// Whether the text lies inside this value. Text on the heap returns there only by a shrink.
    ///
    /// ```
    /// use cont_str::Str;
    ///
    /// assert!(Str::from("a word").is_inline() && !Str::from("a sentence of more than 24 bytes").is_inline());
    /// ```
    #[inline]
    #[must_use]
    pub const fn is_inline(&self) -> bool {
        self.storage().is_inline()
    }

    /// Whether the text is still borrowed from a `&'static str`.
    #[inline]
    #[must_use]
    pub const fn is_static(&self) -> bool {
        self.storage().is_static()
    }

    /// The allocator.
    ///
    /// See the [example](Self#controlling-memory).
    #[inline]
    pub const fn allocator(&self) -> &A {
        self.storage().allocator()
    }

    /// The policy.
    ///
    /// See the [example](Self#controlling-memory).
    #[inline]
    pub const fn growth(&self) -> &G {
        self.storage().growth()
    }

    /// Replaces the policy, and shrinks to its cap. O(n) if it shrinks.
    ///
    /// See the [example](Self#controlling-memory).
    ///
    /// # Errors
    /// If the new cap is below the length, or the allocator refuses to shrink to it.
    pub fn set_growth(&mut self, growth: G) -> Result<(), Error> {
        self.storage_mut().set_growth(growth)
    }

    /// Converts to boxed text on the same allocator. A block is cut to size and passes over; inline or static
    /// text is copied to a new one. O(n).
    ///
    /// ```
    /// use cont_core::Budget;
    /// use cont_str::Str;
    ///
    /// let budget = Budget::new(3);
    /// assert_eq!(&*Str::from_str_in("abc", &budget).try_into_boxed()?, "abc");
    /// assert_eq!(Str::from_str_in("abcd", &budget).try_into_boxed().unwrap_err().value, "abcd");
    /// # Ok::<(), cont_core::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::AllocFailed`], with the string.
    pub fn try_into_boxed(self) -> Result<Boxed<str, A>, Rejected<Self>> {
        self.into_storage().try_into_boxed().map_err(|rejected| rejected.map(Self::on))
    }
}
