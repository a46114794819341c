//! The few edits that `VecExt` is built from, on each vector that gets it.

use alloc::vec::Vec;
use core::ops::{DerefMut, Range};

use cont_core::raw::foreign_reserve_error;
use cont_core::{Error, Rejected};

use super::VecExt;
use crate::VectorBase;
use crate::storage::Storage;

/// Callers check each index and range first.
pub(crate) trait Editable<T>: DerefMut<Target = [T]> {
    type Alloc;

    /// Replaces `range` with `items`, whose length is true. A failure changes nothing.
    fn replace_run(
        &mut self,
        range: Range<usize>,
        items: impl ExactSizeIterator<Item = T>,
    ) -> Result<(), Error>;

    fn remove_run(&mut self, range: Range<usize>);

    fn insert_one(&mut self, index: usize, value: T) -> Result<(), Rejected<T>>;

    fn remove_one(&mut self, index: usize) -> T;

    fn remove_last(&mut self) -> Option<T>;
}

/// The removals, which all three vectors spell alike.
macro_rules! removals {
    ($item:ty) => {
        #[inline]
        fn remove_run(&mut self, range: Range<usize>) {
            self.drain(range);
        }

        #[inline]
        fn remove_one(&mut self, index: usize) -> $item {
            self.remove(index)
        }

        #[inline]
        fn remove_last(&mut self) -> Option<$item> {
            self.pop()
        }
    };
}

/// The edits of another library's vector, given how it inserts a run once there is room.
macro_rules! foreign_edits {
    ($item:ty, |$this:ident, $range:ident, $items:ident| $replace:expr) => {
        type Alloc = cont_core::raw::Global;

        fn replace_run(
            &mut self,
            $range: Range<usize>,
            $items: impl ExactSizeIterator<Item = $item>,
        ) -> Result<(), Error> {
            let additional = $items.len().saturating_sub($range.len());
            self.try_reserve(additional)
                .map_err(|_| foreign_reserve_error::<$item>(self.len(), additional))?;
            let $this = self;
            $replace;
            Ok(())
        }

        #[inline]
        fn insert_one(&mut self, index: usize, value: $item) -> Result<(), Rejected<$item>> {
            if self.try_reserve(1).is_err() {
                return Err(Rejected {
                    value,
                    error: foreign_reserve_error::<$item>(self.len(), 1),
                });
            }
            self.insert(index, value);
            Ok(())
        }

        removals!($item);
    };
}

impl<T, S: Storage<T>> VecExt<T> for VectorBase<T, S> {}

impl<T, S: Storage<T>> Editable<T> for VectorBase<T, S> {
    type Alloc = S::Alloc;

    #[inline]
    fn replace_run(
        &mut self,
        range: Range<usize>,
        items: impl ExactSizeIterator<Item = T>,
    ) -> Result<(), Error> {
        self.try_replace_exact(range, items)
    }

    #[inline]
    fn insert_one(&mut self, index: usize, value: T) -> Result<(), Rejected<T>> {
        self.try_insert(index, value)
    }

    removals!(T);
}

impl<T> VecExt<T> for Vec<T> {}

impl<T> Editable<T> for Vec<T> {
    foreign_edits!(T, |vec, range, items| vec.splice(range, items));
}

#[cfg(feature = "smallvec")]
impl<A: smallvec::Array> VecExt<A::Item> for smallvec::SmallVec<A> {}

#[cfg(feature = "smallvec")]
impl<A: smallvec::Array> Editable<A::Item> for smallvec::SmallVec<A> {
    foreign_edits!(A::Item, |vec, range, items| {
        // smallvec's `insert_many` loses the tail if an item panics, and moves it even for none.
        let mut items = items;
        let written =
            vec[range.clone()].iter_mut().zip(&mut items).map(|(old, new)| *old = new).count();
        let tail = vec.len() - range.end;
        if written < range.len() {
            cont_core::raw::step(tail);
            vec.drain(range.start + written..range.end);
        } else if items.len() > 0 {
            cont_core::raw::step(tail);
            scopeguard::guard(vec, |vec| vec[range.end..].rotate_left(tail)).extend(items);
        }
    });
}
