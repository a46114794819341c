//! The priority queue whose elements can be found again, and its iterators.

#[allow(unsafe_code)]
mod arrays;
#[allow(unsafe_code)]
mod hole;
#[allow(unsafe_code)]
mod iter;
mod nodes;
mod traits;

use alloc::vec::Vec;
use core::num::NonZeroU64;

use cont_core::raw::{Allocator, Global, OrRaise, Pinned, Room, all_or_nothing};
use cont_core::{Doubling, Error, Growth, Rejected};

use crate::order::less;
use crate::support::constructors::memory_methods;
use crate::{Compare, Natural};
pub use iter::{Drain, IntoIter, Iter};
use nodes::Nodes;

/// Names one element of a [`HandleHeap`] until that element leaves it. After that the handle is *stale*,
/// and finds nothing.
///
/// It is good in the heap that issued it and in later clones of that heap. It never finds any other
/// element, in any heap.
///
/// ```
/// use cont_ord::HandleHeap;
///
/// let mut timers = HandleHeap::new();
/// let fired = timers.push(5);
/// timers.pop();
/// timers.push(9);
/// assert_eq!(timers.remove(fired), None); // cancelling too late harms no other timer
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct HeapHandle {
    pub(crate) slot: u32,
    pub(crate) stamp: NonZeroU64,
}

cont_core::deep_clone_by_clone!([] HeapHandle);
cont_core::holds_no_heap!([] HeapHandle);

/// A priority queue that yields its greatest element first, and can change or remove any through a handle.
///
/// It iterates and prints in no particular order, and holds at most 2³² − 1 elements. Each takes 16 bytes
/// beside a `(T, u32)`. Shrinking keeps every handle good, so it may stop short of the length.
///
/// ```
/// use cont_ord::{HandleHeap, Reversed};
///
/// let mut timers = HandleHeap::with_order(Reversed);
/// let retry = timers.push((30, "retry"));
/// let ping = timers.push((20, "ping"));
///
/// assert_eq!(timers.update(retry, (10, "retry")), Ok((30, "retry")));
/// assert_eq!(timers.remove(ping), Some((20, "ping")));
/// assert_eq!(timers.pop(), Some((10, "retry")));
/// assert_eq!(timers.get(retry), None);
/// ```
///
/// # Controlling memory
/// ```
/// use cont_core::Budget;
/// use cont_ord::{Capped, HandleHeap, Reversed};
///
/// let budget = Budget::new(1024);
/// let mut timers = HandleHeap::with_growth_and_order_in(Capped::<1>, Reversed, &budget);
/// let retry = timers.try_push(30)?;
/// assert_eq!(timers.try_push(10).unwrap_err().value, 10); // at the cap
/// assert_eq!((timers.update(retry, 10), timers.heap_bytes()), (Ok(30), budget.used()));
/// # Ok::<(), cont_ord::Error>(())
/// ```
pub struct HandleHeap<T, C = Natural, A: Allocator = Global, G: Growth = Doubling> {
    pub(crate) nodes: Nodes<T, A, G>,
    order: C,
}

memory_methods!(HandleHeap<T>, T, nodes, try_extend);

impl<T, C, A: Allocator, G: Growth> HandleHeap<T, C, A, G> {
    /// An empty one in `order`, that will grow as `growth` says, with memory from `alloc`.
    ///
    /// See the [example](Self#controlling-memory).
    pub const fn with_growth_and_order_in(growth: G, order: C, alloc: A) -> Self {
        Self { nodes: Nodes::new(growth, alloc), order }
    }

    /// The number of elements.
    #[inline]
    pub const fn len(&self) -> usize {
        self.nodes.len()
    }

    /// Whether there are no elements.
    #[inline]
    pub const fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// The order.
    ///
    /// See the [example](Self#controlling-memory).
    pub const fn order(&self) -> &C {
        &self.order
    }

    /// The greatest element. O(1).
    #[inline]
    pub fn peek(&self) -> Option<&T> {
        Some(&self.nodes.as_slice().first()?.element)
    }

    /// The handle of the greatest element. O(1).
    ///
    /// ```
    /// use cont_ord::HandleHeap;
    ///
    /// let mut jobs = HandleHeap::from([3, 8]);
    /// let running = jobs.peek_handle().unwrap();
    /// assert_eq!((jobs.update(running, 1), jobs.peek()), (Ok(8), Some(&3)));
    /// ```
    #[inline]
    pub fn peek_handle(&self) -> Option<HeapHandle> {
        self.nodes.handle_at(0)
    }

    /// The element of `handle`. O(1).
    #[inline]
    pub fn get(&self, handle: HeapHandle) -> Option<&T> {
        Some(&self.nodes.as_slice()[self.nodes.position_of(handle)?].element)
    }

    /// The elements with their handles, in no particular order. O(n) in all.
    ///
    /// ```
    /// use cont_ord::HandleHeap;
    ///
    /// let mut jobs = HandleHeap::from([3, 8]);
    /// let (starved, _) = jobs.iter_full().find(|(_, rank)| **rank == 3).unwrap();
    /// assert_eq!((jobs.update(starved, 9), jobs.pop()), (Ok(3), Some(9)));
    /// ```
    pub fn iter_full(&self) -> impl Iterator<Item = (HeapHandle, &T)> + Clone {
        self.iter().enumerate().map(|(position, element)| {
            (self.nodes.handle_at(position).expect("each element has a handle"), element)
        })
    }
}

impl<T, C: Clone, A: Allocator + Clone, G: Growth + Clone> HandleHeap<T, C, A, G> {
    /// The fallible form of `clone`, in which the same handles are good. O(capacity).
    ///
    /// It uses the elements' plain `Clone`, which may panic; `try_deep_clone` does not.
    ///
    /// See the [example](Self#controlling-memory).
    ///
    /// # Errors
    /// [`Error::AllocFailed`].
    pub fn try_clone(&self) -> Result<Self, Error>
    where
        T: Clone,
    {
        self.try_copy(|element| Ok(element.clone()))
    }

    fn try_copy(&self, copy: impl FnMut(&T) -> Result<T, Error>) -> Result<Self, Error> {
        let mut heap = Self::with_growth_and_order_in(
            self.growth().clone(),
            self.order.clone(),
            self.allocator().clone(),
        );
        heap.nodes.try_copy_from(&self.nodes, copy).map(|()| heap)
    }
}

impl<T, C: Compare<T>, A: Allocator, G: Growth> HandleHeap<T, C, A, G> {
    /// Adds `item`, and returns its handle. Amortised O(log n).
    ///
    /// # Panics
    /// If the heap [cannot grow](cont_vec::VectorBase#growing).
    #[inline]
    #[track_caller]
    pub fn push(&mut self, item: T) -> HeapHandle {
        self.nodes.reserve(1);
        self.push_within_capacity(item)
    }

    /// The fallible form of [`push`](Self::push).
    ///
    /// See the [example](Self#controlling-memory).
    ///
    /// # Errors
    /// Hands `item` back if the heap [cannot grow](cont_vec::VectorBase#growing).
    #[inline]
    pub fn try_push(&mut self, item: T) -> Result<HeapHandle, Rejected<T>> {
        match self.nodes.try_reserve(1) {
            Ok(()) => Ok(self.push_within_capacity(item)),
            Err(error) => Err(Rejected { value: item, error }),
        }
    }

    #[inline]
    fn push_within_capacity(&mut self, item: T) -> HeapHandle {
        let handle = self.nodes.put(item);
        let last = self.len() - 1;
        hole::rise(self.nodes.both_mut(), last, less(&self.order));
        handle
    }

    /// Removes the greatest element. O(log n).
    #[inline]
    pub fn pop(&mut self) -> Option<T> {
        self.remove_at(0)
    }

    /// Removes the element of `handle`. O(log n).
    ///
    /// ```
    /// use cont_ord::HandleHeap;
    ///
    /// let mut timeouts = HandleHeap::from([60]);
    /// let request = timeouts.push(30);
    /// assert_eq!((timeouts.remove(request), timeouts.len()), (Some(30), 1));
    /// ```
    #[inline]
    pub fn remove(&mut self, handle: HeapHandle) -> Option<T> {
        self.remove_at(self.nodes.position_of(handle)?)
    }

    /// Puts `item` in place of the element of `handle`, which stays good, and returns the old one. The new
    /// one may be greater or less. O(log n).
    ///
    /// ```
    /// use cont_ord::{HandleHeap, Reversed};
    ///
    /// let mut distances = HandleHeap::with_order(Reversed);
    /// let [_, far] = [4, 9].map(|distance| distances.push(distance));
    /// assert_eq!(distances.update(far, 2), Ok(9)); // a shorter way was found
    /// assert_eq!((distances.peek(), distances.get(far)), (Some(&2), Some(&2)));
    /// ```
    ///
    /// # Errors
    /// Hands `item` back if the handle is stale.
    #[inline]
    pub fn update(&mut self, handle: HeapHandle, item: T) -> Result<T, T> {
        let Some(position) = self.nodes.position_of(handle) else { return Err(item) };
        let old = self.nodes.replace(position, item);
        hole::settle(self.nodes.both_mut(), position, less(&self.order));
        Ok(old)
    }

    /// Lets `change` edit the element of `handle` where it lies, and then restores the order, also if it panics.
    /// Returns its answer, or `None` if the handle is stale. O(log n).
    ///
    /// ```
    /// use cont_ord::HandleHeap;
    ///
    /// let mut jobs = HandleHeap::from([(5, String::from("mail"))]);
    /// let backup = jobs.push((1, String::from("backup")));
    /// assert_eq!(jobs.modify(backup, |(rank, _)| *rank += 9), Some(())); // the name is not copied
    /// assert_eq!(jobs.peek_handle(), Some(backup));
    /// ```
    #[inline]
    pub fn modify<R>(&mut self, handle: HeapHandle, change: impl FnOnce(&mut T) -> R) -> Option<R> {
        let (position, order) = (self.nodes.position_of(handle)?, &self.order);
        let mut nodes = scopeguard::guard(&mut self.nodes, |nodes| {
            hole::settle(nodes.both_mut(), position, less(order));
        });
        let answer = change(&mut nodes.both_mut().0[position].element);
        Some(cont_core::raw::keep(answer, nodes))
    }

    #[inline]
    fn remove_at(&mut self, position: usize) -> Option<T> {
        let removed = self.nodes.take(position)?;
        if position < self.len() {
            hole::plunge(self.nodes.both_mut(), position, less(&self.order));
        }
        self.nodes.after_removal();
        Some(removed)
    }

    /// Keeps only the elements that `keep` accepts, asking in no particular order. O(n).
    pub fn retain<F: FnMut(&T) -> bool>(&mut self, mut keep: F) {
        let (len, order) = (self.len(), &self.order);
        let mut nodes = scopeguard::guard(&mut self.nodes, |nodes| {
            if nodes.len() < len {
                nodes.arrange(0, less(order));
            }
        });
        for position in (0..len).rev() {
            if !keep(&nodes.as_slice()[position].element) {
                nodes.take(position);
            }
        }
        drop(nodes);
        self.nodes.after_removal();
    }

    /// The fallible form of `extend`: it adds all items or none. [`iter_full`](Self::iter_full) has their
    /// handles. O(log n) each, and at most O(n) in all.
    ///
    /// See the [example](Self#controlling-memory).
    ///
    /// # Errors
    /// If the heap [cannot grow](cont_vec::VectorBase#growing) that far.
    pub fn try_extend(&mut self, items: impl IntoIterator<Item = T>) -> Result<(), Error> {
        let cut = |nodes: &mut Nodes<T, A, G>, len| {
            (len..nodes.len()).rev().for_each(|last| drop(nodes.take(last)))
        };
        self.add_with(|nodes| {
            all_or_nothing(nodes, |nodes| nodes, cut, |nodes| try_put_all(nodes, items))
        })
    }

    /// Arranges what `add` appends, also if it panics.
    fn add_with<R>(&mut self, add: impl FnOnce(&mut Nodes<T, A, G>) -> R) -> R {
        let (ordered, order) = (self.len(), &self.order);
        add(&mut scopeguard::guard(&mut self.nodes, |nodes| nodes.arrange(ordered, less(order))))
    }

    /// The elements from the least to the greatest. O(n log n).
    pub fn into_sorted_vec(self) -> Vec<T> {
        let mut sorted = Vec::from_iter(self.into_iter_sorted());
        sorted.reverse();
        sorted
    }
}

fn try_put_all<T, A: Allocator, G: Growth>(
    nodes: &mut Nodes<T, A, G>,
    items: impl IntoIterator<Item = T>,
) -> Result<(), Error> {
    nodes.try_put_each(items.into_iter(), |nodes, item| _ = nodes.put(item))
}
