//! A file for each optional library.

#[cfg(feature = "serde")]
mod serde;
