//! What changes the block of a [`Deque`] from outside: a new policy, and exchange with `Vec`.

use alloc::vec::Vec;
use core::mem::ManuallyDrop;
use core::ptr::{self, NonNull};

use cont_core::raw::{RawBuffer, check_cap};
use cont_core::{Allocator, Doubling, Error, Global, Growth};

use crate::{Deque, HeapStorage};

impl<T, A: Allocator, G: Growth> Deque<T, A, G> {
    /// Replaces the policy, and shrinks to its cap. O(n).
    ///
    /// # Errors
    /// If the new cap is below the length, or the allocator refuses to shrink to it.
    pub fn set_growth(&mut self, growth: G) -> Result<(), Error> {
        check_cap(self.len, growth.max_capacity())?;
        // The buffer asks for the cap again, and keeps the first `len` slots whatever it hears.
        self.pack();
        self.storage.0.set_growth(self.len, growth)
    }
}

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
            RawBuffer::from_raw_parts(start, capacity, Doubling, Global)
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
        let (start, capacity, _growth, _) = unsafe { ptr::read(&deque.storage) }.0.into_raw_parts();
        // SAFETY: the block is the global allocator's array of `capacity`, or has no bytes, and
        // `pack` put the elements in its first `len` slots.
        unsafe { Self::from_raw_parts(start.as_ptr(), deque.len, capacity) }
    }
}
