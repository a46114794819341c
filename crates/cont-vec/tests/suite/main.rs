//! The tests of `cont-vec`, in one binary.

mod drop_in;
mod heaps;
