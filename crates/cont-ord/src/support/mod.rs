//! The macros that write what several containers have alike.

pub(crate) mod constructors;
pub(crate) mod iterators;
pub(crate) mod vector_backed;
