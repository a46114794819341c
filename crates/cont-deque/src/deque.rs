//! The deque on the heap: its constructors and conversions.

use alloc::collections::VecDeque;
use alloc::vec::Vec;

use cont_core::raw::{OrRaise, RawBuffer};
use cont_core::{Allocator, Doubling, Error, Global, Growth};

use crate::{DequeBase, HeapStorage};

/// A double-ended queue in a ring of any capacity, from the allocator `A` and sized by the policy
/// `G`. With the defaults it is four words. Most of its methods are those of [`DequeBase`].
///
/// ```
/// use cont_deque::Deque;
///
/// let mut deque = Deque::from([2, 3]);
/// deque.push_front(1);
/// assert_eq!(deque.pop_back(), Some(3));
/// assert_eq!(deque, [1, 2]);
/// ```
pub type Deque<T, A = Global, G = Doubling> = DequeBase<T, HeapStorage<T, A, G>>;

const _: () = assert!(size_of::<Option<Deque<u8>>>() == 4 * size_of::<usize>());

impl<T> Deque<T> {
    /// An empty deque. It allocates nothing.
    #[inline]
    #[must_use]
    pub const fn new() -> Self {
        Self::new_in(Global)
    }

    /// An empty deque with room for exactly `capacity` elements.
    ///
    /// # Panics
    /// Past `isize::MAX` bytes.
    #[inline]
    #[must_use]
    #[track_caller]
    pub fn with_capacity(capacity: usize) -> Self {
        Self::with_capacity_in(capacity, Global)
    }

    /// [`with_capacity`](Self::with_capacity), returning its error.
    ///
    /// # Errors
    /// An overflow or the allocator.
    #[inline]
    pub fn try_with_capacity(capacity: usize) -> Result<Self, Error> {
        Self::try_with_capacity_in(capacity, Global)
    }

    /// [`FromIterator::from_iter`] for the default allocator and policy, so that they are inferred.
    #[inline]
    #[track_caller]
    #[expect(clippy::should_implement_trait, reason = "the trait is implemented too")]
    pub fn from_iter<I: IntoIterator<Item = T>>(items: I) -> Self {
        items.into_iter().collect()
    }
}

impl<T, A: Allocator> Deque<T, A> {
    /// An empty deque on `alloc`. It allocates nothing.
    #[inline]
    pub const fn new_in(alloc: A) -> Self {
        Self::with_growth_in(Doubling, alloc)
    }

    /// An empty deque on `alloc`, with room for exactly `capacity` elements.
    ///
    /// # Panics
    /// Past `isize::MAX` bytes.
    #[inline]
    #[track_caller]
    pub fn with_capacity_in(capacity: usize, alloc: A) -> Self {
        Self::try_with_capacity_in(capacity, alloc).or_raise()
    }

    /// [`with_capacity_in`](Self::with_capacity_in), returning its error.
    ///
    /// # Errors
    /// An overflow or the allocator.
    #[inline]
    pub fn try_with_capacity_in(capacity: usize, alloc: A) -> Result<Self, Error> {
        Ok(Self::on(HeapStorage(RawBuffer::try_with_capacity(capacity, Doubling, alloc)?)))
    }
}

impl<T, G: Growth> Deque<T, Global, G> {
    /// An empty deque with the policy `growth`. It allocates nothing.
    #[inline]
    pub const fn with_growth(growth: G) -> Self {
        Self::with_growth_in(growth, Global)
    }
}

impl<T, A: Allocator, G: Growth> Deque<T, A, G> {
    /// An empty deque on `alloc`, with the policy `growth`. It allocates nothing.
    #[inline]
    pub const fn with_growth_in(growth: G, alloc: A) -> Self {
        Self::on(HeapStorage(RawBuffer::new(growth, alloc)))
    }

    /// The allocator.
    #[inline]
    pub const fn allocator(&self) -> &A {
        self.storage().0.allocator()
    }

    /// The policy.
    #[inline]
    pub const fn growth(&self) -> &G {
        self.storage().0.growth()
    }
}

impl<T, const N: usize> From<[T; N]> for Deque<T> {
    fn from(items: [T; N]) -> Self {
        Vec::from(items).into()
    }
}

impl<T: Clone> From<&[T]> for Deque<T> {
    fn from(items: &[T]) -> Self {
        items.to_vec().into()
    }
}

impl<T> From<VecDeque<T>> for Deque<T> {
    /// Takes over the buffer, which std releases only as a `Vec`: O(1) if the elements start at its
    /// beginning, otherwise O(n).
    fn from(deque: VecDeque<T>) -> Self {
        Vec::from(deque).into()
    }
}

impl<T, G: Growth> From<Deque<T, Global, G>> for VecDeque<T> {
    /// Hands over the buffer, which std accepts only as a `Vec`: O(1) if the elements start at its
    /// beginning, otherwise O(n).
    fn from(deque: Deque<T, Global, G>) -> Self {
        Vec::from(deque).into()
    }
}
