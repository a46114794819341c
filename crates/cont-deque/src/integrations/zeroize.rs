//! Wiping the deques.

use cont_core::raw::Allocator;
use cont_core::{Growth, impl_zeroize};

use crate::{DequeBase, Queue, Storage};

impl_zeroize!(
    /// Zeroizes and drops the elements, and wipes all the memory held. The capacity stays.
    [T, S: Storage<T>] DequeBase<T, S>, in place T,
    |deque| scopeguard::guard(deque, Self::drop_and_wipe).iter_mut().for_each(T::zeroize)
);
impl_zeroize!([T, A: Allocator, G: Growth] Queue<T, A, G>, in place T, |queue| queue.deque.zeroize());
