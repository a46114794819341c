//! The deque itself. Only this module and its children can reach its fields.

#[allow(unsafe_code)]
mod bulk;
#[allow(unsafe_code)]
mod capacity;
#[allow(unsafe_code)]
mod drain;
#[allow(unsafe_code)]
mod ends;
#[allow(unsafe_code)]
mod extract;
#[allow(unsafe_code)]
mod into_iter;
mod iter;
#[allow(unsafe_code)]
mod middle;
mod search;
#[allow(unsafe_code)]
mod vec_block;
#[allow(unsafe_code)]
mod view;

use core::marker::PhantomData;

pub use self::drain::Drain;
pub use self::extract::ExtractIf;
pub use self::into_iter::IntoIter;
pub use self::iter::{Iter, IterMut};
use crate::Storage;
use crate::storage::ring::Ring;

/// The methods that [`Deque`](crate::Deque) and [`ArrayDeque`](crate::ArrayDeque) share.
///
/// A method that adds elements panics at the cap or if its allocator refuses; only a refusal by
/// the global one aborts. Its `try_` form returns the [`Error`](crate::Error) and leaves the elements as they were.
/// After a removal the policy may shrink the storage; that never fails.
///
/// ```
/// use cont_deque::{ArrayDeque, Deque, DequeBase, Storage};
///
/// fn newest<S: Storage<u8>>(window: &DequeBase<u8, S>) -> Option<u8> {
///     window.back().copied()
/// }
/// assert_eq!(newest(&Deque::from([1, 2])), newest(&ArrayDeque::<u8, 4>::from_iter([2])));
/// ```
///
/// A deque cannot outlive its allocator:
///
/// ```compile_fail,E0597
/// let deque;
/// {
///     let arena = bumpalo::Bump::new();
///     deque = cont_deque::Deque::<u8, _>::new_in(&arena);
/// }
/// drop(deque);
/// ```
///
/// # Controlling memory
/// ```
/// use cont_core::Budget;
/// use cont_deque::{Capped, Deque};
///
/// let budget = Budget::new(1024);
/// let mut jobs = Deque::with_growth_in(Capped::<2>, &budget);
/// jobs.try_extend(["build", "test"])?;
/// assert_eq!(jobs.try_push_front("rush").unwrap_err().value, "rush"); // at the cap
/// assert_eq!(jobs.heap_bytes(), budget.used());
///
/// assert!(Deque::<u8, _>::try_with_capacity_in(2000, &budget).is_err());
/// # Ok::<(), cont_deque::Error>(())
/// ```
pub struct DequeBase<T, S: Storage<T>> {
    /// The slot of the first element. It meets the invariant of `Ring::head`.
    head: usize,
    /// At most the storage's slots. The ring's positions `0..len` hold elements; the rest are free.
    len: usize,
    storage: S,
    elements: PhantomData<T>,
}

impl<T, S: Storage<T>> DequeBase<T, S> {
    #[inline]
    pub(crate) const fn on(storage: S) -> Self {
        Self { head: 0, len: 0, storage, elements: PhantomData }
    }

    #[inline]
    pub(crate) const fn storage(&self) -> &S {
        &self.storage
    }

    /// The slots, only to read.
    #[inline]
    fn ring(&self) -> Ring<T> {
        Ring { base: self.storage.base().cast_mut(), slots: self.storage.room(), head: self.head }
    }

    /// The slots, to write. Inline slots are part of `self`, so the next borrow of the whole deque
    /// ends this view.
    #[inline]
    fn ring_mut(&mut self) -> Ring<T> {
        let slots = self.storage.room();
        Ring { base: self.storage.base_mut(), slots, head: self.head }
    }
}
