//! The traits of other libraries, a file for each feature.

#[cfg(feature = "rayon")]
#[allow(unsafe_code)]
pub(crate) mod rayon;
#[cfg(feature = "serde")]
mod serde;
#[cfg(feature = "smallvec")]
mod smallvec;
