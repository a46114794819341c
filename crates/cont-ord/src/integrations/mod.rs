//! The traits of other libraries, a file for each feature.

#[cfg(feature = "serde")]
mod serde;
