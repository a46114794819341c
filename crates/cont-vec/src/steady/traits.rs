//! The standard and common traits.

use alloc::vec::Vec;
use core::fmt;
use core::ops::{Index, IndexMut};

use cont_core::raw::{Allocator, OrRaise, deep_bytes, keep};
use cont_core::{DeepClone, Error, Growth, HeapSize, Rejected, Sequence};

use super::{IntoIter, Iter, IterMut, SteadyVector};

impl<T, A: Allocator + Default, G: Growth + Default> Default for SteadyVector<T, A, G> {
    fn default() -> Self {
        Self::with_growth_in(G::default(), A::default())
    }
}

impl<T: Clone, A: Allocator + Clone, G: Growth + Clone> Clone for SteadyVector<T, A, G> {
    fn clone(&self) -> Self {
        self.try_clone().or_raise_for::<A>()
    }

    /// Reuses this vector's memory. It keeps its allocator, and takes on the policy of `source`.
    fn clone_from(&mut self, source: &Self) {
        self.clear();
        self.set_growth(source.growth().clone()).or_raise();
        self.reserve_exact(source.len());
        self.fill_from(source);
    }
}

impl<T: fmt::Debug, A: Allocator, G: Growth> fmt::Debug for SteadyVector<T, A, G> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.iter().fmt(f)
    }
}

cont_core::compare_by_items!(SteadyVector<T>);

macro_rules! equal_to_slices {
    ($([$($generics:tt)*] $other:ty;)+) => {$(
        impl<T: PartialEq<U>, U, A: Allocator, G: Growth, $($generics)*> PartialEq<$other> for SteadyVector<T, A, G> {
            fn eq(&self, other: &$other) -> bool {
                self.len() == other.len() && self.iter().eq(other.iter())
            }
        }
    )+};
}

equal_to_slices! {
    [] [U];
    [] &[U];
    [] Vec<U>;
    [const N: usize] [U; N];
    [const N: usize] &[U; N];
}

impl<T, A: Allocator, G: Growth> Index<usize> for SteadyVector<T, A, G> {
    type Output = T;

    #[inline]
    #[track_caller]
    fn index(&self, index: usize) -> &T {
        let Some(element) = self.get(index) else { out_of_bounds(index, self.len()) };
        element
    }
}

impl<T, A: Allocator, G: Growth> IndexMut<usize> for SteadyVector<T, A, G> {
    #[inline]
    #[track_caller]
    fn index_mut(&mut self, index: usize) -> &mut T {
        let len = self.len();
        let Some(element) = self.get_mut(index) else { out_of_bounds(index, len) };
        element
    }
}

#[cold]
#[track_caller]
fn out_of_bounds(index: usize, len: usize) -> ! {
    cont_core::raw::raise(Error::IndexOutOfBounds { index, len })
}

impl<T, A: Allocator, G: Growth> Extend<T> for SteadyVector<T, A, G> {
    #[inline]
    #[track_caller]
    fn extend<I: IntoIterator<Item = T>>(&mut self, items: I) {
        self.try_extend_partly(items.into_iter()).or_raise_for::<A>();
    }
}

impl<'a, T: Copy, A: Allocator, G: Growth> Extend<&'a T> for SteadyVector<T, A, G> {
    #[inline]
    #[track_caller]
    fn extend<I: IntoIterator<Item = &'a T>>(&mut self, items: I) {
        self.extend(items.into_iter().copied());
    }
}

impl<T, A: Allocator + Default, G: Growth + Default> FromIterator<T> for SteadyVector<T, A, G> {
    #[track_caller]
    fn from_iter<I: IntoIterator<Item = T>>(items: I) -> Self {
        let mut vector = Self::default();
        vector.extend(items);
        vector
    }
}

impl<T, const N: usize> From<[T; N]> for SteadyVector<T> {
    fn from(items: [T; N]) -> Self {
        items.into_iter().collect()
    }
}

impl<T> From<Vec<T>> for SteadyVector<T> {
    fn from(items: Vec<T>) -> Self {
        items.into_iter().collect()
    }
}

impl<T: Clone> From<&[T]> for SteadyVector<T> {
    fn from(items: &[T]) -> Self {
        items.iter().cloned().collect()
    }
}

impl<T, A: Allocator, G: Growth> From<SteadyVector<T, A, G>> for Vec<T> {
    fn from(vector: SteadyVector<T, A, G>) -> Self {
        vector.into_iter().collect()
    }
}

impl<T, A: Allocator, G: Growth> IntoIterator for SteadyVector<T, A, G> {
    type Item = T;
    type IntoIter = IntoIter<T, A>;

    fn into_iter(self) -> IntoIter<T, A> {
        keep(self.memory.blocks, self.memory.limits).into_elements()
    }
}

impl<'a, T, A: Allocator, G: Growth> IntoIterator for &'a SteadyVector<T, A, G> {
    type Item = &'a T;
    type IntoIter = Iter<'a, T>;

    #[inline]
    fn into_iter(self) -> Iter<'a, T> {
        self.iter()
    }
}

impl<'a, T, A: Allocator, G: Growth> IntoIterator for &'a mut SteadyVector<T, A, G> {
    type Item = &'a mut T;
    type IntoIter = IterMut<'a, T>;

    #[inline]
    fn into_iter(self) -> IterMut<'a, T> {
        self.iter_mut()
    }
}

cont_core::impl_container!([T, A: Allocator, G: Growth] SteadyVector<T, A, G>);

#[cfg(feature = "std")]
cont_core::impl_write!([A: Allocator, G: Growth] SteadyVector<u8, A, G>, A);

/// The two calls at the front pass every value on by one place, in O(n), as they do on a `Vector`.
impl<T, A: Allocator, G: Growth> Sequence<T> for SteadyVector<T, A, G> {
    #[inline]
    fn try_push_back(&mut self, value: T) -> Result<(), Rejected<T>> {
        self.try_push(value)
    }

    fn try_push_front(&mut self, mut value: T) -> Result<(), Rejected<T>> {
        if let Err(error) = self.try_reserve(1) {
            return Err(Rejected { value, error });
        }
        for run in self.runs_mut() {
            run.rotate_right(1);
            core::mem::swap(&mut run[0], &mut value);
        }
        self.try_push(value)
    }

    #[inline]
    fn pop_back(&mut self) -> Option<T> {
        self.pop()
    }

    fn pop_front(&mut self) -> Option<T> {
        let mut value = self.pop()?;
        for run in self.runs_mut().rev() {
            core::mem::swap(&mut run[0], &mut value);
            run.rotate_left(1);
        }
        Some(value)
    }

    #[inline]
    fn at(&self, index: usize) -> Option<&T> {
        self.get(index)
    }

    #[inline]
    fn at_mut(&mut self, index: usize) -> Option<&mut T> {
        self.get_mut(index)
    }
}

impl<T: DeepClone, A: Allocator + Clone, G: Growth + Clone> DeepClone for SteadyVector<T, A, G> {
    fn try_deep_clone(&self) -> Result<Self, Error> {
        let mut copy = self.try_sibling()?;
        for element in self {
            copy.try_push(element.try_deep_clone()?)?;
        }
        Ok(copy)
    }
}

impl<T: HeapSize, A: Allocator, G: Growth> HeapSize for SteadyVector<T, A, G> {
    fn deep_heap_bytes(&self) -> usize {
        deep_bytes(self.heap_bytes(), self)
    }
}
