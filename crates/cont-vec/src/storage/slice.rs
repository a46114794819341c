//! Slots that the caller lends.

use core::fmt;
use core::marker::PhantomData;
use core::mem::MaybeUninit;
use core::ptr::NonNull;

use cont_core::raw::{Room, Shape, check_cap};
use cont_core::{Error, Growth};

use super::{Slots, Storage};

/// The storage of a [`SliceVector`](crate::SliceVector).
///
/// ```
/// use cont_vec::{storage::SliceStorage, SliceVector, VectorBase};
///
/// let mut buffer = [std::mem::MaybeUninit::uninit(); 4];
/// let bytes: VectorBase<u8, SliceStorage<'_, u8>> = SliceVector::new(&mut buffer);
/// assert_eq!(bytes.capacity(), 4);
/// ```
pub struct SliceStorage<'a, T> {
    /// The first of `slots`, which are borrowed for `'a`. A reference here would end every pointer
    /// from `as_mut_ptr` at the vector's next use.
    first: NonNull<T>,
    slots: Extent,
    /// At most `slots`.
    len: usize,
    borrow: PhantomData<&'a mut [MaybeUninit<T>]>,
}

// SAFETY: `first` stands for the `&mut` in `borrow`.
unsafe impl<T: Send> Send for SliceStorage<'_, T> {}
// SAFETY: as above.
unsafe impl<T: Sync> Sync for SliceStorage<'_, T> {}

/// The number of slots, as a policy.
#[derive(Debug)]
pub struct Extent(usize);

impl Growth for Extent {
    #[inline]
    fn next_capacity(&self, _: usize, _: usize, _: usize) -> usize {
        self.0
    }

    #[inline]
    fn max_capacity(&self) -> usize {
        self.0
    }
}

impl<'a, T> SliceStorage<'a, T> {
    #[inline]
    pub(crate) const fn new(buffer: &'a mut [MaybeUninit<T>]) -> Self {
        let slots = Extent(buffer.len());
        Self { first: NonNull::from_mut(buffer).cast(), slots, len: 0, borrow: PhantomData }
    }

    /// Hands the slots from `at <= len` onwards, and their part of the length, to a new storage.
    pub(crate) fn split_off(&mut self, at: usize) -> Self {
        let len = self.len.checked_sub(at).expect("the position was checked");
        let slots = Extent(self.slots.0 - at);
        (self.slots, self.len) = (Extent(at), at);
        // SAFETY: `at` is within the slots, and those from there on have just left `self`.
        Self { first: unsafe { self.first.add(at) }, slots, len, borrow: PhantomData }
    }
}

impl<T> Room for SliceStorage<'_, T> {
    type Alloc = ();
    type Policy = Extent;

    #[inline]
    fn shape(&self) -> Shape {
        const { Shape::of::<T>() }
    }

    #[inline]
    fn policy(&self) -> &Extent {
        &self.slots
    }

    fn put_policy(&mut self, _: Extent) {}

    #[inline]
    fn used(&self) -> usize {
        self.len
    }

    #[inline]
    fn room(&self) -> usize {
        self.slots.0
    }

    #[inline]
    fn heap_bytes(&self) -> usize {
        0
    }

    #[inline]
    fn try_set_room(&mut self, capacity: usize) -> Result<(), Error> {
        check_cap(capacity, self.slots.0)
    }
}

// SAFETY: the slots are those from `first` on, and `len` is at most their number.
unsafe impl<T> Slots<T> for SliceStorage<'_, T> {
    #[inline]
    unsafe fn set_len(&mut self, len: usize) {
        self.len = len;
    }

    #[inline]
    fn as_ptr(&self) -> *const T {
        self.first.as_ptr()
    }

    #[inline]
    fn as_mut_ptr(&mut self) -> *mut T {
        self.first.as_ptr()
    }
}

impl<T> Storage<T> for SliceStorage<'_, T> {}

impl<T> fmt::Debug for SliceStorage<'_, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.describe("SliceVector", f).finish()
    }
}
