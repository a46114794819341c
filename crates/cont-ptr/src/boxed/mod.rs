//! The pointer with one owner.

#[allow(unsafe_code)]
mod pointer;
mod traits;

pub use pointer::Boxed;
