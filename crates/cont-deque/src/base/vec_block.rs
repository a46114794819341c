//! Trading the block of a [`Deque`] with a `Vec`.

use alloc::vec::Vec;
use core::mem::ManuallyDrop;
use core::ptr::{self, NonNull};

use cont_core::raw::{Block, Global, RawBuffer};
use cont_core::{Doubling, Growth};

use crate::{Deque, HeapStorage};

impl<T> From<Vec<T>> for Deque<T> {
    /// Takes over the buffer. O(1).
    #[inline]
    fn from(vec: Vec<T>) -> Self {
        let mut vec = ManuallyDrop::new(vec);
        let (len, capacity) = (vec.len(), vec.capacity());
        // SAFETY: a `Vec`'s pointer is not null, and is the global allocator's array of `capacity`
        // unless that is no bytes. `vec` is never dropped.
        let buffer = unsafe {
            let start = NonNull::new_unchecked(vec.as_mut_ptr());
            RawBuffer::from_block(Block { ptr: start.cast(), capacity }, Doubling, Global)
        };
        let mut deque = Self::on(HeapStorage(buffer));
        deque.len = len;
        deque
    }
}

impl<T, G: Growth> From<Deque<T, Global, G>> for Vec<T> {
    /// Hands over the buffer without allocating. O(1) if the elements start at its beginning,
    /// otherwise O(n).
    fn from(mut deque: Deque<T, Global, G>) -> Self {
        deque.pack();
        let deque = ManuallyDrop::new(deque);
        // SAFETY: `deque` is never dropped, so its storage is moved out once.
        let (block, _growth, _) = unsafe { ptr::read(&deque.storage) }.0.into_parts();
        // SAFETY: the block is the global allocator's array of its capacity, or has no bytes, and
        // `pack` put the elements in its first `len` slots.
        unsafe { Self::from_raw_parts(block.ptr.as_ptr().cast(), deque.len, block.capacity) }
    }
}
