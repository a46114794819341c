//! What the vector's algorithms need from a storage.

use core::fmt;

use cont_core::raw::{Block, Fit, OrRaise, Shape, check_cap};
use cont_core::{Doubling, Error, Global};

/// A run of slots for `T` and a length. A storage owns memory, and never reads or drops an element.
///
/// Any method but `len`, `set_len`, `push_unchecked` and the two pointers may call the policy or
/// the allocator, and so may panic.
///
/// # Safety
/// - The pointers are aligned and non-null, and reach every slot. They last until the storage is
///   moved or borrowed again.
/// - `len() <= capacity() <=` the number of slots. A fickle cap can make `capacity` answer
///   differently each time, but each answer holds.
/// - The two constants are true.
/// - Only `try_resize`, `shrink_by_policy`, `take_block` and a change of policy take slots away.
/// - Every method keeps the length and the first `len` slots, unless it says otherwise, also when
///   it fails or panics.
pub(crate) unsafe trait Slots<T> {
    /// There are never fewer slots than this.
    const LEAST_SLOTS: usize = 0;
    /// Whether a copy of the storage's bytes is a storage of its own.
    const SELF_CONTAINED: bool = false;

    fn len(&self) -> usize;

    /// # Safety
    /// There are at least `len` slots.
    unsafe fn set_len(&mut self, len: usize);

    fn as_ptr(&self) -> *const T;

    fn as_mut_ptr(&mut self) -> *mut T;

    fn capacity(&self) -> usize;

    fn max_capacity(&self) -> usize;

    #[inline]
    fn heap_bytes(&self) -> usize {
        0
    }

    /// For a caller that found no room: on success there are `len + additional` slots.
    #[inline]
    fn try_grow(&mut self, additional: usize, _fit: Fit) -> Result<(), Error> {
        admit::<T>(self.len(), additional, self.capacity())
    }

    /// `try_grow` by the policy, raising its error.
    #[inline]
    #[track_caller]
    fn grow(&mut self, additional: usize) {
        self.try_grow(additional, Fit::Policy).or_raise();
    }

    /// Comes as near to `capacity` slots as it can without asking the policy. On success there are
    /// at least that many, and at least `len`.
    #[inline]
    fn try_resize(&mut self, capacity: usize) -> Result<(), Error> {
        check_cap(capacity, self.capacity())
    }

    #[inline]
    fn shrink_by_policy(&mut self) {}

    /// Appends `value` and returns its address, or hands it back if the capacity is used up.
    #[inline]
    fn push_within_capacity(&mut self, value: T) -> Result<*mut T, T> {
        if self.len() == self.capacity() {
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
        let len = self.len();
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

    /// The start of every storage's `Debug`.
    fn describe<'a, 'b>(
        &self,
        name: &str,
        f: &'a mut fmt::Formatter<'b>,
    ) -> fmt::DebugStruct<'a, 'b> {
        let mut fields = f.debug_struct(name);
        fields.field("len", &self.len()).field("capacity", &self.capacity());
        fields.field("heap_bytes", &self.heap_bytes());
        fields
    }
}

/// The allocator and policy of a storage that can grow.
pub(crate) trait Configured<A, G> {
    /// An empty storage.
    fn configured(growth: G, alloc: A) -> Self;

    fn allocator(&self) -> &A;

    fn growth(&self) -> &G;

    /// Replaces the policy, first shrinking to its cap.
    fn set_growth(&mut self, growth: G) -> Result<(), Error>;
}

/// A storage whose settings can be copied.
pub(crate) trait Sibling {
    /// An empty storage with the same allocator and policy.
    fn sibling(&self) -> Self;

    /// Takes on the policy of `source`.
    fn copy_growth(&mut self, source: &Self) -> Result<(), Error>;
}

/// What is known at compile time of a storage with default settings.
pub(crate) trait Basic {
    /// No vector on it holds more elements.
    const MOST: usize = usize::MAX;
}

/// Accepts `len + additional` elements where at most `max` fit.
#[inline]
pub(super) fn admit<T>(len: usize, additional: usize, max: usize) -> Result<(), Error> {
    let required = len.checked_add(additional).ok_or(Error::CapacityOverflow)?;
    const { Shape::of::<T>() }.admit(required, &Doubling)?;
    check_cap(required, max)
}

/// Whether a block of `T`s from `A` can pass to and from a `Vec<T>`.
#[inline]
pub(super) fn trades_with_vec<T, A>() -> bool {
    size_of::<T>() != 0 && typeid::of::<A>() == typeid::of::<Global>()
}

/// Implements the traits that follow from `new`, [`Slots`] and the fields `alloc` and `growth`.
macro_rules! impl_growable {
    ([$($generics:tt)*] $storage:ty, $name:literal) => {
        impl<$($generics)*, A: Allocator, G: Growth> super::Storage<T> for $storage {}

        impl<$($generics)*, A: Allocator, G: Growth> super::GrowableStorage for $storage {
            type Allocator = A;
            type Growth = G;
        }

        impl<$($generics)*, A: Allocator, G: Growth> Configured<A, G> for $storage {
            #[inline]
            fn configured(growth: G, alloc: A) -> Self {
                Self::new(growth, alloc)
            }

            #[inline]
            fn allocator(&self) -> &A {
                &self.alloc
            }

            #[inline]
            fn growth(&self) -> &G {
                &self.growth
            }

            #[inline]
            fn set_growth(&mut self, growth: G) -> Result<(), Error> {
                let max = growth.max_capacity();
                cont_core::raw::check_cap(self.len(), max)?;
                if self.capacity() > max {
                    self.try_resize(max)?;
                }
                self.growth = growth;
                Ok(())
            }
        }

        impl<$($generics)*, A: Allocator + Clone, G: Growth + Clone> super::CloneStorage for $storage {}

        impl<$($generics)*, A: Allocator + Clone, G: Growth + Clone> super::Sibling for $storage {
            #[inline]
            fn sibling(&self) -> Self {
                Self::new(self.growth().clone(), self.allocator().clone())
            }

            #[inline]
            fn copy_growth(&mut self, source: &Self) -> Result<(), Error> {
                self.set_growth(source.growth().clone())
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
                self.describe($name, f).field("growth", self.growth()).finish()
            }
        }
    };
}

pub(super) use impl_growable;
