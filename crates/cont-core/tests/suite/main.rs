//! The tests of cont-core, in one binary.

mod budget;
mod buffer;
mod errors;
mod growth;
mod traits;
