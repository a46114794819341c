//! What the families' parallel iterators share. Only the macros name rayon, in the crate that calls them.

use core::mem::{self, ManuallyDrop};
use core::ptr;

/// Elements that it owns, in slots that it borrows.
#[derive(Debug)]
pub struct Run<'a, T>(&'a mut [ManuallyDrop<T>]);

impl<T> Run<'_, T> {
    /// # Safety
    /// The caller gives the elements up, and lends their slots for as long as the run and its parts live.
    pub unsafe fn new(elements: *mut [T]) -> Self {
        // SAFETY: the caller's promise, and `ManuallyDrop` is transparent.
        Self(unsafe { &mut *(elements as *mut [ManuallyDrop<T>]) })
    }

    /// The elements before `index`, and the rest.
    #[must_use]
    pub fn split_at(mut self, index: usize) -> (Self, Self) {
        let (left, right) = mem::take(&mut self.0).split_at_mut(index);
        (Self(left), Self(right))
    }
}

impl<T> Iterator for Run<'_, T> {
    type Item = T;

    #[inline]
    fn next(&mut self) -> Option<T> {
        // SAFETY: the element has just left the run, so it is taken once.
        self.0.split_off_first_mut().map(|slot| unsafe { ManuallyDrop::take(slot) })
    }

    #[inline]
    fn size_hint(&self) -> (usize, Option<usize>) {
        (self.0.len(), Some(self.0.len()))
    }
}

impl<T> DoubleEndedIterator for Run<'_, T> {
    #[inline]
    fn next_back(&mut self) -> Option<T> {
        // SAFETY: the element has just left the run, so it is taken once.
        self.0.split_off_last_mut().map(|slot| unsafe { ManuallyDrop::take(slot) })
    }
}

impl<T> ExactSizeIterator for Run<'_, T> {}

impl<T> Drop for Run<'_, T> {
    fn drop(&mut self) {
        // SAFETY: the run owns these elements, and `ManuallyDrop` is transparent.
        unsafe { ptr::drop_in_place(ptr::from_mut(mem::take(&mut self.0)) as *mut [T]) }
    }
}

/// Defines `RunProducer`, with which rayon divides a [`Run`] among its threads.
#[doc(hidden)]
#[macro_export]
macro_rules! run_producer {
    () => {
        struct RunProducer<'a, T>($crate::raw::integrations::rayon::Run<'a, T>);

        impl<'a, T: Send> rayon::iter::plumbing::Producer for RunProducer<'a, T> {
            type Item = T;
            type IntoIter = $crate::raw::integrations::rayon::Run<'a, T>;

            fn into_iter(self) -> Self::IntoIter {
                self.0
            }

            fn split_at(self, index: usize) -> (Self, Self) {
                let (left, right) = self.0.split_at(index);
                (Self(left), Self(right))
            }
        }
    };
}

/// Makes a parallel iterator of a type that removes the elements in its `range` from its `$field`, through
/// the caller's `produce`.
#[doc(hidden)]
#[macro_export]
macro_rules! impl_parallel_range {
    ($name:ty, $field:ident) => {
        impl<T: Send, S: Storage<T> + Send> ParallelIterator for $name {
            type Item = T;

            fn drive_unindexed<C: UnindexedConsumer<T>>(self, consumer: C) -> C::Result {
                bridge(self, consumer)
            }

            fn opt_len(&self) -> Option<usize> {
                Some(self.len())
            }
        }

        impl<T: Send, S: Storage<T> + Send> IndexedParallelIterator for $name {
            fn len(&self) -> usize {
                self.range.end - self.range.start
            }

            fn drive<C: Consumer<T>>(self, consumer: C) -> C::Result {
                bridge(self, consumer)
            }

            fn with_producer<C: ProducerCallback<T>>(mut self, callback: C) -> C::Output {
                produce::<T, S, C>(&mut self.$field, core::mem::take(&mut self.range), callback)
            }
        }
    };
}

/// Implements rayon's traits for a container that cannot be divided, through its sequential ones: the
/// items pass through a `Vec`, as rayon does it for std's list, heap and B-trees.
#[doc(hidden)]
#[macro_export]
macro_rules! impl_parallel_through_vec {
    (iterate [$($generics:tt)*] $container:ty, $item:ty) => {
        /// The items are gathered on the global heap first.
        impl<$($generics)*> rayon::iter::IntoParallelIterator for $container where $item: Send {
            type Item = $item;
            type Iter = rayon::vec::IntoIter<$item>;

            fn into_par_iter(self) -> Self::Iter {
                alloc::vec::Vec::from_iter(self).into_par_iter()
            }
        }
    };
    (extend [$($generics:tt)*] $container:ty, $item:ty) => {
        /// The threads gather their items on the global heap, and `extend` takes them in their order.
        impl<$($generics)*> rayon::iter::ParallelExtend<$item> for $container where $item: Send {
            #[track_caller]
            fn par_extend<I: rayon::iter::IntoParallelIterator<Item = $item>>(&mut self, items: I) {
                let items: alloc::vec::Vec<$item> = rayon::iter::FromParallelIterator::from_par_iter(items);
                self.extend(items);
            }
        }
    };
    (collect [$($generics:tt)*] $container:ty, $item:ty) => {
        $crate::impl_parallel_through_vec!(extend [$($generics)*] $container, $item);
        $crate::impl_parallel_through_vec!(from [$($generics)*] $container, $item);
    };
    (from [$($generics:tt)*] $container:ty, $item:ty) => {
        impl<$($generics)*> rayon::iter::FromParallelIterator<$item> for $container
        where
            $item: Send,
            Self: FromIterator<$item>,
        {
            #[track_caller]
            fn from_par_iter<I: rayon::iter::IntoParallelIterator<Item = $item>>(items: I) -> Self {
                Self::from_iter(alloc::vec::Vec::from_par_iter(items))
            }
        }
    };
}
