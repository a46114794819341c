//! Copying and measuring a `Boxed`, and the traits that it forwards because it can lend `&mut`.

use core::borrow::BorrowMut;
use core::hash::Hasher;
use core::iter::FusedIterator;
use core::pin::Pin;
use core::task::{Context, Poll};

use cont_core::raw::{Allocator, OrRaise, deep_bytes};
use cont_core::{DeepClone, Error, HeapSize};

use super::Boxed;

pointer_traits!(Boxed);

impl<T: Clone, A: Allocator + Clone> Clone for Boxed<T, A> {
    #[inline]
    #[track_caller]
    fn clone(&self) -> Self {
        Self::try_make_in(|| Ok(T::clone(self)), Self::allocator(self).clone()).or_raise_for::<A>()
    }

    /// Keeps the block.
    fn clone_from(&mut self, source: &Self) {
        T::clone_from(self, source);
    }
}

impl<T: Clone, A: Allocator + Clone> Clone for Boxed<[T], A> {
    #[track_caller]
    fn clone(&self) -> Self {
        Self::try_from_slice_in(self, Self::allocator(self).clone()).or_raise_for::<A>()
    }

    /// Keeps the allocator, and the block if the lengths are equal.
    #[track_caller]
    fn clone_from(&mut self, source: &Self) {
        if self.len() == source.len() {
            return self.clone_from_slice(source);
        }
        *self = Self::try_from_slice_in(source, Self::allocator(self).clone()).or_raise_for::<A>();
    }
}

impl<A: Allocator + Clone> Clone for Boxed<str, A> {
    #[track_caller]
    fn clone(&self) -> Self {
        self.try_deep_clone().or_raise_for::<A>()
    }

    /// Keeps the allocator.
    #[track_caller]
    fn clone_from(&mut self, source: &Self) {
        *self = Self::try_from_str_in(source, Self::allocator(self).clone()).or_raise_for::<A>();
    }
}

impl<T: DeepClone, A: Allocator + Clone> DeepClone for Boxed<T, A> {
    #[inline]
    fn try_deep_clone(&self) -> Result<Self, Error> {
        Self::try_make_in(|| T::try_deep_clone(self), Self::allocator(self).clone())
    }
}

impl<T: DeepClone, A: Allocator + Clone> DeepClone for Boxed<[T], A> {
    fn try_deep_clone(&self) -> Result<Self, Error> {
        let copy = |at: usize| self[at].try_deep_clone();
        Self::try_from_exact(self.len(), copy, Self::allocator(self).clone())
    }
}

impl<A: Allocator + Clone> DeepClone for Boxed<str, A> {
    fn try_deep_clone(&self) -> Result<Self, Error> {
        Self::try_from_str_in(self, Self::allocator(self).clone())
    }
}

impl<T: HeapSize + ?Sized, A: Allocator> HeapSize for Boxed<T, A> {
    fn deep_heap_bytes(&self) -> usize {
        deep_bytes(size_of_val::<T>(self), [&**self])
    }
}

impl<T: ?Sized, A: Allocator> AsMut<T> for Boxed<T, A> {
    #[inline]
    fn as_mut(&mut self) -> &mut T {
        self
    }
}

impl<T: ?Sized, A: Allocator> BorrowMut<T> for Boxed<T, A> {
    #[inline]
    fn borrow_mut(&mut self) -> &mut T {
        self
    }
}

impl<T: ?Sized, A: Allocator + 'static> From<Boxed<T, A>> for Pin<Boxed<T, A>> {
    fn from(boxed: Boxed<T, A>) -> Self {
        Boxed::into_pin(boxed)
    }
}

impl<T: Future + Unpin + ?Sized, A: Allocator> Future for Boxed<T, A> {
    type Output = T::Output;

    fn poll(mut self: Pin<&mut Self>, context: &mut Context<'_>) -> Poll<T::Output> {
        T::poll(Pin::new(&mut **self), context)
    }
}

/// Methods on `&mut self` that go to the value's own.
macro_rules! forward {
    ($($method:ident($($argument:ident: $type:ty),*) $(-> $result:ty)?;)+) => {$(
        #[inline]
        fn $method(&mut self, $($argument: $type),*) $(-> $result)? {
            T::$method(self, $($argument),*)
        }
    )+};
}

impl<T: Iterator + ?Sized, A: Allocator> Iterator for Boxed<T, A> {
    type Item = T::Item;

    forward! {
        next() -> Option<T::Item>;
        nth(n: usize) -> Option<T::Item>;
    }

    #[inline]
    fn size_hint(&self) -> (usize, Option<usize>) {
        T::size_hint(self)
    }
}

impl<T: DoubleEndedIterator + ?Sized, A: Allocator> DoubleEndedIterator for Boxed<T, A> {
    forward! {
        next_back() -> Option<T::Item>;
        nth_back(n: usize) -> Option<T::Item>;
    }
}

impl<T: ExactSizeIterator + ?Sized, A: Allocator> ExactSizeIterator for Boxed<T, A> {
    #[inline]
    fn len(&self) -> usize {
        T::len(self)
    }
}

impl<T: FusedIterator + ?Sized, A: Allocator> FusedIterator for Boxed<T, A> {}

impl<T: Hasher + ?Sized, A: Allocator> Hasher for Boxed<T, A> {
    forward! {
        write(bytes: &[u8]);
        write_u8(n: u8); write_u16(n: u16); write_u32(n: u32); write_u64(n: u64); write_u128(n: u128);
        write_i8(n: i8); write_i16(n: i16); write_i32(n: i32); write_i64(n: i64); write_i128(n: i128);
        write_usize(n: usize); write_isize(n: isize);
    }

    #[inline]
    fn finish(&self) -> u64 {
        T::finish(self)
    }
}

#[cfg(feature = "std")]
mod io {
    use alloc::string::String;
    use alloc::vec::Vec;
    use core::fmt;
    use std::io::{BufRead, IoSlice, IoSliceMut, Read, Result, Seek, SeekFrom, Write};

    use super::{Allocator, Boxed};

    impl<T: Read + ?Sized, A: Allocator> Read for Boxed<T, A> {
        forward! {
            read(buffer: &mut [u8]) -> Result<usize>;
            read_vectored(buffers: &mut [IoSliceMut<'_>]) -> Result<usize>;
            read_exact(buffer: &mut [u8]) -> Result<()>;
            read_to_end(bytes: &mut Vec<u8>) -> Result<usize>;
            read_to_string(text: &mut String) -> Result<usize>;
        }
    }

    impl<T: BufRead + ?Sized, A: Allocator> BufRead for Boxed<T, A> {
        forward! {
            fill_buf() -> Result<&[u8]>;
            consume(amount: usize);
            read_until(end: u8, bytes: &mut Vec<u8>) -> Result<usize>;
            read_line(line: &mut String) -> Result<usize>;
        }
    }

    impl<T: Write + ?Sized, A: Allocator> Write for Boxed<T, A> {
        forward! {
            write(bytes: &[u8]) -> Result<usize>;
            write_vectored(buffers: &[IoSlice<'_>]) -> Result<usize>;
            write_all(bytes: &[u8]) -> Result<()>;
            write_fmt(arguments: fmt::Arguments<'_>) -> Result<()>;
            flush() -> Result<()>;
        }
    }

    impl<T: Seek + ?Sized, A: Allocator> Seek for Boxed<T, A> {
        forward! {
            seek(position: SeekFrom) -> Result<u64>;
            stream_position() -> Result<u64>;
            seek_relative(offset: i64) -> Result<()>;
        }
    }
}
