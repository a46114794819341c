//! A deque of bytes as a pipe: written at the back, read from the front.

use std::io::{self, BufRead, IoSlice, Read, Write};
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

/// Near the cap `write` takes the bytes that fit, and `write_all` takes all or none. A full deque
/// answers [`io::ErrorKind::StorageFull`], and a failed allocation [`io::ErrorKind::OutOfMemory`].
impl<S: Storage<u8>> Write for DequeBase<u8, S> {
    #[inline]
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        let count = match self.max_capacity().saturating_sub(self.len()) {
            // Offering them all makes the error name the full request.
            0 => bytes.len(),
            room => bytes.len().min(room),
        };
        self.write_all(&bytes[..count]).map(|()| count)
    }

    fn write_vectored(&mut self, pieces: &[IoSlice<'_>]) -> io::Result<usize> {
        let mut total = 0;
        for piece in pieces {
            match self.write(piece) {
                Ok(count) if count == piece.len() => total += count,
                Ok(count) => return Ok(total + count),
                Err(error) if total == 0 => return Err(error),
                Err(_) => break,
            }
        }
        Ok(total)
    }

    #[inline]
    fn write_all(&mut self, bytes: &[u8]) -> io::Result<()> {
        Ok(self.try_extend_from_slice(bytes)?)
    }

    #[inline]
    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}
