//! Macros and helpers that several containers use.

pub(crate) mod either;
#[macro_use]
pub(crate) mod iterator_debug;
#[macro_use]
mod method_table;
#[macro_use]
mod wrappers;
