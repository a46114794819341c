//! Where a deque's slots lie: on the heap or inline.

// A crate-private supertrait both seals a trait and keeps its methods out of users' reach.
#![expect(private_bounds)]

pub(crate) mod ring;

use core::fmt;
use core::mem::MaybeUninit;

use cont_core::raw::{Allocator, Fit, Global, OrRaise, RawBuffer, Room, Shape, Sibling};
use cont_core::{Doubling, Error, Growth};

/// The slots of a [`DequeBase`](crate::DequeBase). Sealed: name it to write code for every deque.
///
/// ```
/// use cont_deque::{Deque, DequeBase, Storage};
///
/// fn oldest<S: Storage<u8>>(window: &DequeBase<u8, S>) -> Option<u8> {
///     window.front().copied()
/// }
/// assert_eq!(oldest(&Deque::from([1, 2])), Some(1));
/// ```
///
/// Its slots are out of reach:
///
/// ```compile_fail,E0624
/// fn first<S: cont_deque::Storage<u8>>(storage: &S) -> *const u8 {
///     storage.base()
/// }
/// ```
pub trait Storage<T>: Slots<T> {}

/// A [`Storage`] that can make another like itself, as cloning and splitting need. Sealed.
///
/// ```
/// use cont_deque::{CloneStorage, Deque, DequeBase};
///
/// fn later_half<S: CloneStorage<u8>>(jobs: &mut DequeBase<u8, S>) -> DequeBase<u8, S> {
///     jobs.split_off(jobs.len() / 2)
/// }
/// assert_eq!(later_half(&mut Deque::from([1, 2])), [2]);
/// ```
pub trait CloneStorage<T>: Storage<T> + Sibling {}

/// Memory for elements, which it never reads or drops. It counts none as used: the deque does that.
///
/// # Safety
/// The pointers are aligned and valid for `room()` values. That number changes only as the methods
/// of [`Room`] say, never in one that fails or unwinds, and the slots that remain keep their bytes.
pub(crate) unsafe trait Slots<T>: Room {
    fn base(&self) -> *const T;

    fn base_mut(&mut self) -> *mut T;

    /// [`Room::try_grow`] with `len` slots in use.
    #[inline]
    fn try_grow_from(&mut self, len: usize, additional: usize, fit: Fit) -> Result<(), Error> {
        cont_core::raw::try_grow_by(self, len, additional, fit, Self::try_set_room)
    }

    /// [`Room::grow`] with `len` slots in use.
    #[inline]
    #[track_caller]
    fn grow_from(&mut self, len: usize, additional: usize) {
        self.try_grow_from(len, additional, Fit::Policy).or_raise_for::<Self::Alloc>();
    }
}

/// The storage of a [`Deque`](crate::Deque): one block from `A`, sized by `G`.
///
/// ```
/// use cont_deque::{Deque, DequeBase, HeapStorage};
///
/// let bytes: DequeBase<u8, HeapStorage<u8>> = Deque::from([1]);
/// assert_eq!(bytes, [1]);
/// ```
pub struct HeapStorage<T, A: Allocator = Global, G = Doubling>(pub(crate) RawBuffer<T, A, G>);

impl<T, A: Allocator, G: Growth> Storage<T> for HeapStorage<T, A, G> {}

impl<T, A: Allocator, G: Growth> Room for HeapStorage<T, A, G> {
    type Alloc = A;
    type Policy = G;

    cont_core::policy_field!(0.growth);

    #[inline]
    fn shape(&self) -> Shape {
        *RawBuffer::<T, A, G>::SHAPE
    }

    #[inline]
    fn used(&self) -> usize {
        0
    }

    #[inline]
    fn room(&self) -> usize {
        self.0.capacity()
    }

    #[inline]
    fn heap_bytes(&self) -> usize {
        self.0.heap_bytes()
    }

    #[inline]
    fn try_set_room(&mut self, capacity: usize) -> Result<(), Error> {
        self.0.try_resize(capacity)
    }
}

// SAFETY: `RawBuffer` makes the same promises.
unsafe impl<T, A: Allocator, G: Growth> Slots<T> for HeapStorage<T, A, G> {
    #[inline]
    fn base(&self) -> *const T {
        self.0.ptr().as_ptr()
    }

    #[inline]
    fn base_mut(&mut self) -> *mut T {
        self.0.ptr().as_ptr()
    }

    #[inline]
    fn try_grow_from(&mut self, len: usize, additional: usize, fit: Fit) -> Result<(), Error> {
        self.0.try_grow(len, additional, fit)
    }

    #[inline]
    fn grow_from(&mut self, len: usize, additional: usize) {
        self.0.grow(len, additional);
    }
}

impl<T, A: Allocator + Clone, G: Growth + Clone> CloneStorage<T> for HeapStorage<T, A, G> {}

impl<T, A: Allocator + Clone, G: Growth + Clone> Sibling for HeapStorage<T, A, G> {
    #[inline]
    fn sibling(&self) -> Self {
        Self(self.0.sibling())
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
///
/// ```
/// use cont_deque::{ArrayDeque, ArrayStorage, DequeBase};
///
/// let bytes: DequeBase<u8, ArrayStorage<u8, 4>> = ArrayDeque::from_iter([1]);
/// assert_eq!(bytes, [1]);
/// ```
pub struct ArrayStorage<T, const N: usize>(MaybeUninit<[T; N]>);

impl<T, const N: usize> ArrayStorage<T, N> {
    #[inline]
    pub(crate) const fn new() -> Self {
        Self(MaybeUninit::uninit())
    }
}

impl<T, const N: usize> Storage<T> for ArrayStorage<T, N> {}

impl<T, const N: usize> Room for ArrayStorage<T, N> {
    cont_core::inline_room!(T, N);

    #[inline]
    fn used(&self) -> usize {
        0
    }
}

// SAFETY: the array always has `N` slots, and no request for more succeeds.
unsafe impl<T, const N: usize> Slots<T> for ArrayStorage<T, N> {
    #[inline]
    fn base(&self) -> *const T {
        self.0.as_ptr().cast()
    }

    #[inline]
    fn base_mut(&mut self) -> *mut T {
        self.0.as_mut_ptr().cast()
    }
}

impl<T, const N: usize> CloneStorage<T> for ArrayStorage<T, N> {}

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
        f.debug_struct("ArrayStorage").field("capacity", &N).finish_non_exhaustive()
    }
}
