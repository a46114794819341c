//! A fixed number of slots inside the vector itself.

use core::fmt;
use core::hint::assert_unchecked;
use core::mem::MaybeUninit;

use cont_core::raw::Room;

use super::{CloneStorage, Sibling, Slots, Storage};

/// The storage of an [`ArrayVector`](crate::ArrayVector).
///
/// ```
/// use cont_vec::{storage::ArrayStorage, ArrayVector, VectorBase};
///
/// let bytes: VectorBase<u8, ArrayStorage<u8, 4>> = ArrayVector::from([1]);
/// assert_eq!(bytes, [1]);
/// ```
// With the length first, a short vector's live bytes share a cache line.
#[repr(C)]
pub struct ArrayStorage<T, const N: usize> {
    /// At most `N`.
    len: usize,
    slots: MaybeUninit<[T; N]>,
}

impl<T, const N: usize> ArrayStorage<T, N> {
    #[inline]
    pub(crate) const fn new() -> Self {
        // Built from a literal, the whole value becomes a constant whose slots get written too.
        let mut storage = MaybeUninit::<Self>::uninit();
        // SAFETY: `len` is the only field that must be initialised.
        unsafe {
            (&raw mut (*storage.as_mut_ptr()).len).write(0);
            storage.assume_init()
        }
    }
}

impl<T, const N: usize> Room for ArrayStorage<T, N> {
    cont_core::inline_room!(T, N);

    #[inline]
    fn used(&self) -> usize {
        // SAFETY: the invariant of `len`.
        unsafe { assert_unchecked(self.len <= N) };
        self.len
    }
}

// SAFETY: there are always `N` slots, and `len` is at most `N`.
unsafe impl<T, const N: usize> Slots<T> for ArrayStorage<T, N> {
    const LEAST_SLOTS: usize = N;
    const SELF_CONTAINED: bool = true;

    #[inline]
    unsafe fn set_len(&mut self, len: usize) {
        self.len = len;
    }

    #[inline]
    fn as_ptr(&self) -> *const T {
        self.slots.as_ptr().cast()
    }

    #[inline]
    fn as_mut_ptr(&mut self) -> *mut T {
        self.slots.as_mut_ptr().cast()
    }
}

impl<T, const N: usize> Storage<T> for ArrayStorage<T, N> {}

impl<T, const N: usize> CloneStorage for ArrayStorage<T, N> {}

impl<T, const N: usize> Sibling for ArrayStorage<T, N> {
    #[inline]
    fn sibling(&self) -> Self {
        Self::new()
    }
}

impl<T, const N: usize> Default for ArrayStorage<T, N> {
    #[inline]
    fn default() -> Self {
        Self::new()
    }
}

impl<T, const N: usize> fmt::Debug for ArrayStorage<T, N> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.describe("ArrayVector", f).finish()
    }
}
