//! Vectors of bytes as writers.

use std::io::{self, IoSlice, Write};

use super::VectorBase;
use crate::storage::Storage;

/// Appends. Near the cap, `write` takes what fits, while `write_all` takes all or nothing. A full
/// vector gives `StorageFull`, and a failed allocation `OutOfMemory`.
impl<S: Storage<u8>> Write for VectorBase<u8, S> {
    #[inline]
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        let taken = match self.max_capacity().saturating_sub(self.len()) {
            0 => bytes,
            room => &bytes[..room.min(bytes.len())],
        };
        self.write_all(taken).map(|()| taken.len())
    }

    fn write_vectored(&mut self, parts: &[IoSlice<'_>]) -> io::Result<usize> {
        let start = self.len();
        let _ = self.try_reserve(parts.iter().fold(0, |sum, part| part.len().saturating_add(sum)));
        for part in parts {
            match self.write(part) {
                Ok(taken) if taken == part.len() => {}
                // An error must mean that nothing was written.
                Err(error) if self.len() == start => return Err(error),
                _ => break,
            }
        }
        Ok(self.len() - start)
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
