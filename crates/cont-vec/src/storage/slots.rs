//! What the vector's algorithms need from a storage.

use core::fmt;

use cont_core::raw::{Block, Room, is_global};

/// A run of slots for `T` and a length. A storage owns memory, and never reads or drops an element.
///
/// Any method but `used`, `set_len`, `push_unchecked` and the two pointers may call the policy or
/// the allocator, and so may panic.
///
/// # Safety
/// - The pointers are aligned and non-null, and reach every slot. They last until the storage is
///   moved or borrowed again.
/// - `used() <= room() <=` the number of slots. A fickle cap can make `room` answer differently each
///   time, but each answer holds.
/// - After `try_set_room(n)` succeeds there are `n` slots, and overrides keep the promise of [`Room`].
/// - The two constants are true.
/// - Only `try_set_room` with fewer, and `take_block`, take slots away.
/// - Every method keeps the length and the first `used` slots, unless it says otherwise, also when
///   it fails or panics.
pub(crate) unsafe trait Slots<T>: Room {
    /// There are never fewer slots than this.
    const LEAST_SLOTS: usize = 0;
    /// Whether a copy of the storage's bytes is a storage of its own.
    const SELF_CONTAINED: bool = false;

    /// # Safety
    /// There are at least `len` slots.
    unsafe fn set_len(&mut self, len: usize);

    fn as_ptr(&self) -> *const T;

    fn as_mut_ptr(&mut self) -> *mut T;

    /// Appends `value` and returns its address, or hands it back if the capacity is used up.
    #[inline]
    fn push_within_capacity(&mut self, value: T) -> Result<*mut T, T> {
        if self.used() == self.room() {
            return Err(value);
        }
        // SAFETY: the length is below the capacity.
        Ok(unsafe { self.push_unchecked(value) })
    }

    /// Appends `value` and returns its address.
    ///
    /// # Safety
    /// There is a slot after the first `len`.
    #[inline]
    unsafe fn push_unchecked(&mut self, value: T) -> *mut T {
        let len = self.used();
        // SAFETY: slot `len` exists. Its address is taken again after `set_len` has borrowed `self`.
        unsafe {
            self.as_mut_ptr().add(len).write(value);
            self.set_len(len.unchecked_add(1));
            self.as_mut_ptr().add(len)
        }
    }

    /// Gives up a block that a `Vec<T>` could own, with the elements in it, and becomes empty.
    #[inline]
    fn take_block(&mut self) -> Option<Block> {
        None
    }

    /// Takes over `block` and its first `len` elements, or returns `false`.
    ///
    /// # Safety
    /// The storage is empty, and `block` is the allocation of a `Vec<T>` of length `len`, which the
    /// caller forgets if it was taken.
    #[inline]
    unsafe fn adopt_block(&mut self, _block: Block, _len: usize) -> bool {
        false
    }

    /// Sets all memory that an element may have been left in to zero bytes, but for the first `used` slots.
    #[cfg(feature = "zeroize")]
    fn wipe_spare(&mut self) {
        // Only zero-sized elements would make `room` ask the policy, which may panic.
        if size_of::<T>() != 0 {
            let (len, slots) = (self.used(), self.room());
            // SAFETY: there are that many slots, and those after the length hold nothing.
            unsafe {
                cont_core::raw::integrations::zeroize::wipe(self.as_mut_ptr().add(len), slots - len)
            }
        }
    }

    /// The start of every storage's `Debug`.
    fn describe<'a, 'b>(
        &self,
        name: &str,
        f: &'a mut fmt::Formatter<'b>,
    ) -> fmt::DebugStruct<'a, 'b> {
        let mut fields = f.debug_struct(name);
        fields.field("len", &self.used()).field("capacity", &self.room());
        fields.field("heap_bytes", &self.heap_bytes());
        fields
    }
}

/// The allocator and policy of a storage that can grow.
pub(crate) trait Configured<A, G>: Room<Alloc = A, Policy = G> {
    /// An empty storage.
    fn configured(growth: G, alloc: A) -> Self;

    fn allocator(&self) -> &A;
}

/// What is known at compile time of a storage with default settings.
pub(crate) trait Basic {
    /// No vector on it holds more elements.
    const MOST: usize = usize::MAX;
}

/// Whether a block of `T`s from `A` can pass to and from a `Vec<T>`.
#[inline]
pub(super) fn trades_with_vec<T, A>() -> bool {
    size_of::<T>() != 0 && is_global::<A>()
}

/// Implements the traits that follow from `new`, `alloc` and [`Slots`].
macro_rules! impl_growable {
    ([$($generics:tt)*] $storage:ty, $name:literal) => {
        impl<$($generics)*, A: Allocator, G: Growth> super::Storage<T> for $storage {}

        impl<$($generics)*, A: Allocator, G: Growth> super::GrowableStorage for $storage {
            type Allocator = A;
            type Growth = G;
        }

        impl<$($generics)*, A: Allocator, G: Growth> super::Configured<A, G> for $storage {
            #[inline]
            fn configured(growth: G, alloc: A) -> Self {
                Self::new(growth, alloc)
            }

            #[inline]
            fn allocator(&self) -> &A {
                self.alloc()
            }
        }

        impl<$($generics)*, A: Allocator + Clone, G: Growth + Clone> super::CloneStorage for $storage {}

        impl<$($generics)*, A: Allocator + Clone, G: Growth + Clone> super::Sibling for $storage {
            #[inline]
            fn sibling(&self) -> Self {
                Self::new(self.policy().clone(), self.alloc().clone())
            }
        }

        impl<$($generics)*, A: Allocator + Default, G: Growth + Default> Default for $storage {
            #[inline]
            fn default() -> Self {
                Self::new(G::default(), A::default())
            }
        }

        impl<$($generics)*, A: Allocator, G: Growth + core::fmt::Debug> core::fmt::Debug for $storage {
            fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
                self.describe($name, f).field("growth", self.policy()).finish()
            }
        }
    };
}

pub(super) use impl_growable;
