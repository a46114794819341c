//! The storage of a `Str`: inline, static or on the heap.

mod last_byte;
#[allow(unsafe_code)]
mod repr;
#[allow(unsafe_code)]
mod storage;
#[allow(unsafe_code)]
mod words;

pub(crate) use self::repr::order_key;
pub use self::storage::CompactStorage;
pub(crate) use self::storage::Parked;
