//! The borsh form: a sequence from front to back, as `VecDeque`'s.

use borsh::{BorshDeserialize, BorshSerialize};
use cont_core::raw::Allocator;
use cont_core::raw::integrations::borsh::{read, write};
use cont_core::{Growth, impl_borsh_read, impl_borsh_write};

use crate::{Deque, DequeBase, Queue, Storage};

impl_borsh_write!([T: BorshSerialize, S: Storage<T>] DequeBase<T, S>, |deque, writer| write::<T>(deque.len(), deque.iter(), writer));
impl_borsh_read!([T: BorshDeserialize, S: Storage<T> + Default] DequeBase<T, S>, |reader| {
    read(reader, Self::default(), Self::try_reserve_exact, |deque, element| Ok(deque.try_push_back(element)?))
});

impl_borsh_write!([T: BorshSerialize, A: Allocator, G: Growth] Queue<T, A, G>, |queue, writer| queue.as_deque().serialize(writer));
impl_borsh_read!([T: BorshDeserialize, A: Allocator + Default, G: Growth + Default] Queue<T, A, G>, |reader| {
    Deque::deserialize_reader(reader).map(Self::from)
});
