//! A deque of bytes as a pipe: written at the back, read from the front.

use std::io::{self, BufRead, Read};
use std::vec::Vec;

use crate::{DequeBase, Storage};

impl<S: Storage<u8>> Read for DequeBase<u8, S> {
    #[inline]
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        Ok(self.pop_front_into(buffer))
    }

    fn read_to_end(&mut self, buffer: &mut Vec<u8>) -> io::Result<usize> {
        let len = self.len();
        buffer.try_reserve(len)?;
        let (first, second) = self.as_slices();
        buffer.extend_from_slice(first);
        buffer.extend_from_slice(second);
        self.clear();
        Ok(len)
    }
}

impl<S: Storage<u8>> BufRead for DequeBase<u8, S> {
    #[inline]
    fn fill_buf(&mut self) -> io::Result<&[u8]> {
        Ok(self.as_slices().0)
    }

    #[inline]
    fn consume(&mut self, amount: usize) {
        self.drain(..amount.min(self.len()));
    }
}

cont_core::impl_write!([S: Storage<u8>] DequeBase<u8, S>);
