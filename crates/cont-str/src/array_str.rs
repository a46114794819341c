//! The string on inline storage of a chosen size.

use core::mem::MaybeUninit;
use core::{fmt, slice};

use cont_core::Error;
use cont_core::raw::{Room, Sibling, check_cap};

use crate::storage::{Buffer, Text};
use crate::{CloneStorage, Storage, StrBase};

/// A UTF-8 string of at most `N` bytes, stored inline beside a 32-bit length. It is `Copy`, and never
/// allocates. Most of its methods are those of [`StrBase`].
///
#[doc = text_methods! {
    "Make": new try_with_capacity;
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

// SAFETY: room is granted only within the array, and only the unsafe methods change `len`.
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
