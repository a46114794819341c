//! The deque on the heap: its constructors and conversions.

use alloc::collections::VecDeque;
use alloc::vec::Vec;

use cont_core::raw::{Allocator, Global, RawBuffer, Room};
use cont_core::{Doubling, Error, Growth};

use crate::{DequeBase, HeapStorage};

/// A double-ended queue in a ring of any capacity, from the allocator `A` and sized by the policy
/// `G`. With the defaults it is four words. Most of its methods are those of [`DequeBase`].
///
#[doc = methods! {
    "Make": new with_capacity from_iter new_in with_growth with_growth_in try_from_iter_in try_clone;
    "Settings": allocator growth set_growth;
}]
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

cont_core::constructors!([T,] Deque [T,]);
cont_core::collectors!([T,] Deque [T,], [Item = T], try_extend);

impl<T, A: Allocator, G: Growth> Deque<T, A, G> {
    /// An empty deque on `alloc`, with the policy `growth`. It allocates nothing.
    ///
    /// See the [example](Self#controlling-memory).
    #[inline]
    pub const fn with_growth_in(growth: G, alloc: A) -> Self {
        Self::on(HeapStorage(RawBuffer::new(growth, alloc)))
    }

    /// The allocator.
    ///
    /// See the [example](Self#controlling-memory).
    #[inline]
    pub const fn allocator(&self) -> &A {
        self.storage().0.allocator()
    }

    /// The policy.
    ///
    /// See the [example](Self#controlling-memory).
    #[inline]
    pub const fn growth(&self) -> &G {
        &self.storage().0.growth
    }

    /// Replaces the policy, and shrinks to its cap. O(n) if it shrinks.
    ///
    /// See the [example](Self#controlling-memory).
    ///
    /// # Errors
    /// If the new cap is below the length, or the allocator refuses to shrink to it.
    pub fn set_growth(&mut self, growth: G) -> Result<(), Error> {
        Room::set_growth(self, growth)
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
