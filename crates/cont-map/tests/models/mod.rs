//! Each container beside a plain twin. The fuzz targets use these too.

pub(crate) mod cache;
pub(crate) mod compound;
pub(crate) mod linked;
pub(crate) mod map;
pub(crate) mod set;

use std::hash::{BuildHasher, DefaultHasher, Hasher};

use cont_core::Error;

/// A fixed hasher with only `HASHES` different results, or all of them if that is 0.
#[derive(Clone, Default)]
pub(crate) struct Hashes<const HASHES: u64>(DefaultHasher);

impl<const HASHES: u64> BuildHasher for Hashes<HASHES> {
    type Hasher = Self;

    fn build_hasher(&self) -> Self {
        Self::default()
    }
}

impl<const HASHES: u64> Hasher for Hashes<HASHES> {
    fn write(&mut self, bytes: &[u8]) {
        self.0.write(bytes);
    }

    fn finish(&self) -> u64 {
        self.0.finish().checked_rem(HASHES).unwrap_or(self.0.finish())
    }
}

/// Asserts that `error` is a right answer to a request for `required` under a cap of `max`.
#[track_caller]
pub(crate) fn assert_refusal(error: Error, required: usize, max: usize) {
    if required > max {
        assert_eq!(error, Error::CapacityExceeded { required, max });
    } else {
        assert!(matches!(error, Error::AllocFailed { .. }), "{error}");
    }
}
