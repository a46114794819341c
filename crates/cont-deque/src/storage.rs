//! Where a deque's slots lie: on the heap or inline.

// A crate-private supertrait both seals a trait and keeps its methods out of users' reach.
#![expect(private_bounds)]

use core::fmt;
use core::mem::MaybeUninit;

use cont_core::raw::{Fit, RawBuffer, check_cap, raise};
use cont_core::{Allocator, Doubling, Error, Global, Growth};

/// The slots of a [`DequeBase`](crate::DequeBase). Sealed: name it to write code for every deque.
///
/// It has no methods to call:
///
/// ```compile_fail,E0624
/// fn slots<S: cont_deque::Storage<u8>>(storage: &S) -> usize {
///     storage.slots()
/// }
/// ```
pub trait Storage<T>: sealed::Slots<T> {}

/// A [`Storage`] that can make another like itself, as cloning and splitting need. Sealed.
pub trait CloneStorage<T>: Storage<T> + sealed::Sibling {}

mod sealed {
    use super::{Error, Fit};

    /// Memory for elements, which it never reads or drops.
    ///
    /// # Safety
    /// The pointers are aligned and valid for `slots()` values. That number changes only as the
    /// methods say, never in one that fails or unwinds, and the slots that remain keep their bytes.
    pub(crate) unsafe trait Slots<T> {
        fn base(&self) -> *const T;

        fn base_mut(&mut self) -> *mut T;

        fn slots(&self) -> usize;

        /// What `capacity()` tells the user. Unsafe code relies on `slots` alone.
        fn reported_capacity(&self) -> usize;

        fn max_capacity(&self) -> usize;

        fn heap_bytes(&self) -> usize;

        /// Grows to at least `len + additional` slots, which is more than there are.
        fn try_grow(&mut self, len: usize, additional: usize, fit: Fit) -> Result<(), Error>;

        /// `try_grow` by the policy, raising its error.
        #[track_caller]
        fn grow(&mut self, len: usize, additional: usize);

        /// The smaller capacity that the policy wants after a removal.
        fn wanted_capacity(&self, len: usize) -> Option<usize>;

        /// Whether `shrink_to` can give memory back.
        fn can_shrink(&self) -> bool;

        /// Moves to exactly `capacity` slots if that is fewer, or stays as it is.
        fn shrink_to(&mut self, capacity: usize);
    }

    pub(crate) trait Sibling: Sized {
        /// New storage with the same allocator and policy, and room for `capacity` elements.
        fn try_sibling(&self, capacity: usize) -> Result<Self, Error>;

        /// Takes on the policy of `source`. It may lose slots, so it must hold no elements.
        fn try_imitate(&mut self, source: &Self) -> Result<(), Error>;
    }
}

/// The storage of a [`Deque`](crate::Deque): one block from `A`, sized by `G`.
pub struct HeapStorage<T, A: Allocator = Global, G = Doubling>(pub(crate) RawBuffer<T, A, G>);

impl<T, A: Allocator, G: Growth> Storage<T> for HeapStorage<T, A, G> {}

// SAFETY: `RawBuffer` makes the same promises.
unsafe impl<T, A: Allocator, G: Growth> sealed::Slots<T> for HeapStorage<T, A, G> {
    #[inline]
    fn base(&self) -> *const T {
        self.0.ptr().as_ptr()
    }

    #[inline]
    fn base_mut(&mut self) -> *mut T {
        self.0.ptr().as_ptr()
    }

    #[inline]
    fn slots(&self) -> usize {
        self.0.capacity()
    }

    #[inline]
    fn reported_capacity(&self) -> usize {
        self.0.reported_capacity()
    }

    #[inline]
    fn max_capacity(&self) -> usize {
        self.0.growth().max_capacity()
    }

    #[inline]
    fn heap_bytes(&self) -> usize {
        self.0.heap_bytes()
    }

    #[inline]
    fn try_grow(&mut self, len: usize, additional: usize, fit: Fit) -> Result<(), Error> {
        self.0.try_grow(len, additional, fit)
    }

    #[inline]
    fn grow(&mut self, len: usize, additional: usize) {
        self.0.grow(len, additional);
    }

    #[inline]
    fn wanted_capacity(&self, len: usize) -> Option<usize> {
        RawBuffer::<T, A, G>::SHAPE.shrunk_capacity(len, self.0.capacity(), self.0.growth())
    }

    #[inline]
    fn can_shrink(&self) -> bool {
        size_of::<T>() != 0
    }

    fn shrink_to(&mut self, capacity: usize) {
        self.0.shrink_to(capacity);
    }
}

impl<T, A: Allocator + Clone, G: Growth + Clone> CloneStorage<T> for HeapStorage<T, A, G> {}

impl<T, A: Allocator + Clone, G: Growth + Clone> sealed::Sibling for HeapStorage<T, A, G> {
    #[inline]
    fn try_sibling(&self, capacity: usize) -> Result<Self, Error> {
        let (growth, alloc) = (self.0.growth().clone(), self.0.allocator().clone());
        RawBuffer::try_with_capacity(capacity, growth, alloc).map(Self)
    }

    fn try_imitate(&mut self, source: &Self) -> Result<(), Error> {
        self.0.set_growth(0, source.0.growth().clone())
    }
}

impl<T, A: Allocator + Default, G: Default> Default for HeapStorage<T, A, G> {
    #[inline]
    fn default() -> Self {
        Self(RawBuffer::new(G::default(), A::default()))
    }
}

impl<T, A: Allocator, G> fmt::Debug for HeapStorage<T, A, G> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("HeapStorage").field("capacity", &self.0.capacity()).finish_non_exhaustive()
    }
}

/// The storage of an [`ArrayDeque`](crate::ArrayDeque): `N` slots inside the deque itself.
pub struct ArrayStorage<T, const N: usize>(MaybeUninit<[T; N]>);

impl<T, const N: usize> ArrayStorage<T, N> {
    #[inline]
    pub(crate) const fn new() -> Self {
        Self(MaybeUninit::uninit())
    }

    fn refusal(len: usize, additional: usize) -> Error {
        len.checked_add(additional).map_or(Error::CapacityOverflow, |required| {
            Error::CapacityExceeded { required, max: N }
        })
    }
}

impl<T, const N: usize> Storage<T> for ArrayStorage<T, N> {}

// SAFETY: the array always has `N` slots, and no request for more succeeds.
unsafe impl<T, const N: usize> sealed::Slots<T> for ArrayStorage<T, N> {
    #[inline]
    fn base(&self) -> *const T {
        self.0.as_ptr().cast()
    }

    #[inline]
    fn base_mut(&mut self) -> *mut T {
        self.0.as_mut_ptr().cast()
    }

    #[inline]
    fn slots(&self) -> usize {
        N
    }

    #[inline]
    fn reported_capacity(&self) -> usize {
        N
    }

    #[inline]
    fn max_capacity(&self) -> usize {
        N
    }

    #[inline]
    fn heap_bytes(&self) -> usize {
        0
    }

    #[inline]
    fn try_grow(&mut self, len: usize, additional: usize, _: Fit) -> Result<(), Error> {
        Err(Self::refusal(len, additional))
    }

    #[inline]
    fn grow(&mut self, len: usize, additional: usize) {
        raise(Self::refusal(len, additional))
    }

    #[inline]
    fn wanted_capacity(&self, _: usize) -> Option<usize> {
        None
    }

    #[inline]
    fn can_shrink(&self) -> bool {
        false
    }

    fn shrink_to(&mut self, _: usize) {}
}

impl<T, const N: usize> CloneStorage<T> for ArrayStorage<T, N> {}

impl<T, const N: usize> sealed::Sibling for ArrayStorage<T, N> {
    #[inline]
    fn try_sibling(&self, capacity: usize) -> Result<Self, Error> {
        check_cap(capacity, N).map(|()| Self::new())
    }

    fn try_imitate(&mut self, _: &Self) -> Result<(), Error> {
        Ok(())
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
        f.debug_struct("ArrayStorage").field("capacity", &N).finish_non_exhaustive()
    }
}
