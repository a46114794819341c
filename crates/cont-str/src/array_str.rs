//! The string on inline storage of a chosen size.

use core::mem::MaybeUninit;
use core::str::Utf8Error;
use core::{fmt, slice};

use cont_core::Error;
use cont_core::raw::{Room, Sibling, check_cap};

use crate::storage::{Buffer, Text};
use crate::traits::convert::check_utf8;
use crate::{CloneStorage, Storage, StrBase};

/// A UTF-8 string of at most `N` bytes, stored inline beside a 32-bit length. It is `Copy`, and never
/// allocates. Most of its methods are those of [`StrBase`].
///
#[doc = text_methods! {
    "Make": new const_new try_from_utf8 from_byte_string try_with_capacity;
}]
///
/// ```
/// use core::fmt::Write;
///
/// let mut time = cont_str::ArrayStr::<5>::new();
/// write!(time, "{:02}:{:02}", 9, 5)?;
/// assert!(write!(time, ":{:02}", 0).is_err());
/// assert_eq!(time, "09:05");
/// # Ok::<(), core::fmt::Error>(())
/// ```
pub type ArrayStr<const N: usize> = StrBase<ArrayStorage<N>>;

/// The storage of an [`ArrayStr`].
///
/// ```
/// use cont_str::{ArrayStorage, ArrayStr, StrBase};
///
/// let text: StrBase<ArrayStorage<4>> = ArrayStr::new();
/// assert_eq!(text.capacity(), 4);
/// ```
#[derive(Clone, Copy)]
pub struct ArrayStorage<const N: usize> {
    /// At most `N`. That many bytes are initialised.
    len: u32,
    bytes: [MaybeUninit<u8>; N],
}

impl<const N: usize> ArrayStorage<N> {
    #[inline]
    const fn new() -> Self {
        const { assert!(N as u64 <= u32::MAX as u64, "an ArrayStr holds less than 4 GiB") };
        Self { len: 0, bytes: [MaybeUninit::uninit(); N] }
    }
}

impl<const N: usize> ArrayStr<N> {
    /// An empty string.
    #[inline]
    #[must_use]
    pub const fn new() -> Self {
        Self::on(ArrayStorage::new())
    }

    /// A copy of `text`, for a constant. `try_from` and `parse` return an error instead. O(n).
    ///
    /// ```
    /// use cont_str::ArrayStr;
    ///
    /// const UNIT: ArrayStr<8> = ArrayStr::const_new("km/h");
    /// assert_eq!(UNIT, "km/h");
    /// ```
    ///
    /// # Panics
    /// If `text` is longer than `N` bytes. A constant then does not compile:
    ///
    /// ```compile_fail,E0080
    /// const UNIT: cont_str::ArrayStr<2> = cont_str::ArrayStr::const_new("km/h");
    /// assert_eq!(UNIT, "km");
    /// ```
    #[must_use]
    #[track_caller]
    pub const fn const_new(text: &'static str) -> Self {
        Self::copy_of(text)
    }

    /// A copy of `bytes`, if they are UTF-8 and fit. O(n).
    ///
    /// # Errors
    /// [`Error::CapacityExceeded`] beyond `N`, or else [`Error::InvalidUtf8`].
    pub const fn try_from_utf8(bytes: &[u8]) -> Result<Self, Error> {
        if bytes.len() > N {
            return Err(Error::CapacityExceeded { required: bytes.len(), max: N });
        }
        match check_utf8(bytes) {
            Ok(text) => Ok(Self::copy_of(text)),
            Err(error) => Err(error),
        }
    }

    /// A full string of `bytes`, as in arrayvec. O(N).
    ///
    /// # Errors
    /// If they are not UTF-8.
    pub const fn from_byte_string(bytes: &[u8; N]) -> Result<Self, Utf8Error> {
        match str::from_utf8(bytes) {
            Ok(text) => Ok(Self::copy_of(text)),
            Err(error) => Err(error),
        }
    }

    #[track_caller]
    const fn copy_of(text: &str) -> Self {
        assert!(text.len() <= N, "capacity exceeded: the text is longer than the ArrayStr");
        let mut storage = ArrayStorage::new();
        while (storage.len as usize) < text.len() {
            let index = storage.len as usize;
            storage.bytes[index] = MaybeUninit::new(text.as_bytes()[index]);
            storage.len += 1;
        }
        Self::on(storage)
    }

    /// An empty string, if `capacity` bytes fit.
    ///
    /// See the [example](Self#controlling-memory).
    ///
    /// # Errors
    /// [`Error::CapacityExceeded`] beyond `N`.
    #[inline]
    pub fn try_with_capacity(capacity: usize) -> Result<Self, Error> {
        check_cap(capacity, N).map(|()| Self::new())
    }
}

impl<const N: usize> Copy for ArrayStr<N> {}

impl<const N: usize> TryFrom<&str> for ArrayStr<N> {
    type Error = Error;

    #[inline]
    fn try_from(text: &str) -> Result<Self, Error> {
        text.parse()
    }
}

impl<const N: usize> Storage for ArrayStorage<N> {}

impl<const N: usize> Text for ArrayStorage<N> {}

impl<const N: usize> Room for ArrayStorage<N> {
    cont_core::inline_room!(u8, N);

    #[inline]
    fn used(&self) -> usize {
        self.len as usize
    }
}

// SAFETY: room is granted only within the array, and once a string is made only the unsafe methods
// change `len`.
unsafe impl<const N: usize> Buffer for ArrayStorage<N> {
    type Unit = u8;

    #[inline]
    fn units(&self) -> &[u8] {
        // SAFETY: the first `len` bytes are initialised.
        unsafe { slice::from_raw_parts(self.bytes.as_ptr().cast(), self.len as usize) }
    }

    #[inline]
    fn base_mut(&mut self) -> *mut u8 {
        self.bytes.as_mut_ptr().cast()
    }

    #[inline]
    unsafe fn lengthen(&mut self, len: usize) {
        self.len = len as u32;
    }

    #[inline]
    unsafe fn shorten(&mut self, len: usize) {
        self.len = len as u32;
    }

    #[cfg(feature = "zeroize")]
    fn wipeable(&self) -> usize {
        N
    }
}

impl<const N: usize> CloneStorage for ArrayStorage<N> {}

impl<const N: usize> Sibling for ArrayStorage<N> {
    #[inline]
    fn sibling(&self) -> Self {
        Self::new()
    }
}

impl<const N: usize> Default for ArrayStorage<N> {
    #[inline]
    fn default() -> Self {
        Self::new()
    }
}

impl<const N: usize> fmt::Debug for ArrayStorage<N> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("ArrayStorage").field("capacity", &N).finish_non_exhaustive()
    }
}
