//! Measuring memory at any depth.

use alloc::boxed::Box;
use alloc::rc::Rc;
use alloc::string::String;
use alloc::vec::Vec;
use core::cmp::Reverse;
use core::marker::PhantomData;

/// The bytes that a value holds from allocators, its elements' included.
///
/// For a type of your own, derive it (the feature `derive` of `cont`), or add up its fields.
///
/// ```
/// use cont_core::HeapSize;
/// use cont_vec::Vector;
///
/// let mut rows = Vector::with_capacity(2);
/// rows.push(Vector::<u8>::with_capacity(100));
/// assert_eq!(rows.deep_heap_bytes(), rows.heap_bytes() + 100);
/// ```
///
/// A `Shared`, `Rc` or `Arc` counts in full for each holder, so a cycle of them has no end. References,
/// weak pointers, hashers, orders, policies and allocators count nothing.
pub trait HeapSize {
    /// Spare room counts, and the value's own `size_of` does not. It visits every element, and saturates
    /// at `usize::MAX`.
    fn deep_heap_bytes(&self) -> usize;
}

/// A container's `own` bytes, and all that its `parts` hold.
#[inline]
pub fn deep_bytes<'a, T: HeapSize + ?Sized + 'a>(
    own: usize,
    parts: impl IntoIterator<Item = &'a T>,
) -> usize {
    parts.into_iter().fold(own, |bytes, part| bytes.saturating_add(part.deep_heap_bytes()))
}

/// [`deep_bytes`] for a map's entries.
#[inline]
pub fn deep_entry_bytes<'a, K: HeapSize + 'a, V: HeapSize + 'a>(
    own: usize,
    entries: impl IntoIterator<Item = (&'a K, &'a V)>,
) -> usize {
    entries
        .into_iter()
        .fold(own, |bytes, (key, value)| deep_bytes(deep_bytes(bytes, [key]), [value]))
}

/// Implements `HeapSize` for types that hold no memory.
#[doc(hidden)]
#[macro_export]
macro_rules! holds_no_heap {
    ($([$($generics:tt)*] $type:ty),+) => {$(
        impl<$($generics)*> $crate::HeapSize for $type {
            #[inline]
            fn deep_heap_bytes(&self) -> usize {
                0
            }
        }
    )+};
}

macro_rules! primitives {
    ($($primitive:ty),+) => {
        holds_no_heap!($([] $primitive),+);
    };
}

for_primitives!(primitives);
holds_no_heap!([] str, [T: ?Sized] &T, [T: ?Sized] PhantomData<T>);
#[cfg(target_has_atomic = "ptr")]
holds_no_heap!([] crate::SharedBudget);

macro_rules! tuple {
    ($($part:ident $position:tt)+) => {
        impl<$($part: HeapSize),+> HeapSize for ($($part,)+) {
            #[inline]
            fn deep_heap_bytes(&self) -> usize {
                0_usize$(.saturating_add(self.$position.deep_heap_bytes()))+
            }
        }
    };
}

for_tuples!(tuple);

impl<T: HeapSize> HeapSize for [T] {
    fn deep_heap_bytes(&self) -> usize {
        deep_bytes(0, self)
    }
}

impl<T: HeapSize, const N: usize> HeapSize for [T; N] {
    fn deep_heap_bytes(&self) -> usize {
        deep_bytes(0, self)
    }
}

impl<T: HeapSize> HeapSize for Option<T> {
    fn deep_heap_bytes(&self) -> usize {
        deep_bytes(0, self)
    }
}

impl<T: HeapSize, E: HeapSize> HeapSize for Result<T, E> {
    fn deep_heap_bytes(&self) -> usize {
        self.as_ref().map_or_else(E::deep_heap_bytes, T::deep_heap_bytes)
    }
}

impl<T: HeapSize> HeapSize for Reverse<T> {
    fn deep_heap_bytes(&self) -> usize {
        self.0.deep_heap_bytes()
    }
}

impl<T: HeapSize> HeapSize for Vec<T> {
    fn deep_heap_bytes(&self) -> usize {
        deep_bytes(self.capacity() * size_of::<T>(), self)
    }
}

impl HeapSize for String {
    fn deep_heap_bytes(&self) -> usize {
        self.capacity()
    }
}

impl<T: HeapSize + ?Sized> HeapSize for Box<T> {
    fn deep_heap_bytes(&self) -> usize {
        deep_bytes(size_of_val::<T>(self), [&**self])
    }
}

/// std does not tell the size of an `Rc`'s or `Arc`'s block. Today it has two counts before the value.
fn counted_bytes<T: HeapSize + ?Sized>(value: &T) -> usize {
    let align = align_of_val(value).max(align_of::<usize>());
    let block = (2 * size_of::<usize>() + size_of_val(value)).next_multiple_of(align);
    deep_bytes(block, [value])
}

impl<T: HeapSize + ?Sized> HeapSize for Rc<T> {
    fn deep_heap_bytes(&self) -> usize {
        counted_bytes::<T>(self)
    }
}

#[cfg(target_has_atomic = "ptr")]
impl<T: HeapSize + ?Sized> HeapSize for alloc::sync::Arc<T> {
    fn deep_heap_bytes(&self) -> usize {
        counted_bytes::<T>(self)
    }
}
