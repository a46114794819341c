//! Deques from a fuzzer's bytes.

use cont_core::raw::Allocator;
use cont_core::{Growth, impl_arbitrary};

use crate::{DequeBase, Queue, Storage};

impl_arbitrary!([T, S: Storage<T>] DequeBase<T, S>, |deque, element| -> T { deque.try_push_back(element) });
impl_arbitrary!([T, A: Allocator, G: Growth] Queue<T, A, G>, |queue, element| -> T { queue.try_push(element) });
