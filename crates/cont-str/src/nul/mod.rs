//! The strings that are always followed by a NUL.

mod bytes;
mod edit;
mod format;
mod memory;
#[allow(unsafe_code)]
mod terminated;
mod traits;
mod unit;
mod wide;

pub use bytes::ByteStr;
pub use terminated::NulStr;
pub use unit::Unit;
pub use wide::WideStr;
