//! The traits of other libraries, a file for each feature.

#[cfg(feature = "serde")]
pub(crate) mod serde;
