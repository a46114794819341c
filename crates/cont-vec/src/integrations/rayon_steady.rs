//! rayon for [`SteadyVector`].

use cont_core::raw::Allocator;
use cont_core::{Growth, impl_parallel_through_vec};
use rayon::iter::plumbing::{Consumer, Producer, ProducerCallback, UnindexedConsumer, bridge};
use rayon::prelude::*;

use crate::SteadyVector;
use crate::steady::{Iter, IterMut};

/// The parallel form of a [`SteadyVector`]'s [`Iter`] or [`IterMut`].
///
/// ```
/// use rayon::prelude::*;
///
/// let mut levels = cont_vec::SteadyVector::from([1, 2, 3]);
/// levels.par_iter_mut().for_each(|level| *level *= 2);
/// assert_eq!(levels.par_iter().sum::<i32>(), 12);
/// ```
#[derive(Clone, Debug)]
#[must_use = "iterators do nothing until they are advanced"]
pub struct ParIter<I>(#[doc(hidden)] pub I);

struct Part<I>(I);

macro_rules! parallel {
    ($iter:ident where T: $bound:ident $(, $mut:tt)?) => {
        impl<'a, T: $bound> Producer for Part<$iter<'a, T>> {
            type Item = &'a $($mut)? T;
            type IntoIter = $iter<'a, T>;

            fn into_iter(self) -> Self::IntoIter {
                self.0
            }

            fn split_at(self, index: usize) -> (Self, Self) {
                let (left, right) = self.0.split_at(index);
                (Self(left), Self(right))
            }
        }

        impl<'a, T: $bound> ParallelIterator for ParIter<$iter<'a, T>> {
            type Item = &'a $($mut)? T;

            fn drive_unindexed<C: UnindexedConsumer<Self::Item>>(self, consumer: C) -> C::Result {
                bridge(self, consumer)
            }

            fn opt_len(&self) -> Option<usize> {
                Some(self.0.len())
            }
        }

        impl<T: $bound> IndexedParallelIterator for ParIter<$iter<'_, T>> {
            fn len(&self) -> usize {
                self.0.len()
            }

            fn drive<C: Consumer<Self::Item>>(self, consumer: C) -> C::Result {
                bridge(self, consumer)
            }

            fn with_producer<C: ProducerCallback<Self::Item>>(self, callback: C) -> C::Output {
                callback.callback(Part(self.0))
            }
        }

        impl<'a, T: $bound, A: Allocator, G: Growth> IntoParallelIterator for &'a $($mut)? SteadyVector<T, A, G> {
            type Item = &'a $($mut)? T;
            type Iter = ParIter<$iter<'a, T>>;

            fn into_par_iter(self) -> Self::Iter {
                ParIter(self.into_iter())
            }
        }
    };
}

parallel!(Iter where T: Sync);
parallel!(IterMut where T: Send, mut);

impl_parallel_through_vec!(iterate [T, A: Allocator, G: Growth] SteadyVector<T, A, G>, T);
impl_parallel_through_vec!(collect [T, A: Allocator, G: Growth] SteadyVector<T, A, G>, T);
impl_parallel_through_vec!(extend ['a, T: Copy, A: Allocator, G: Growth] SteadyVector<T, A, G>, &'a T);
