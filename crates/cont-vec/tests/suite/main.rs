//! The tests of `cont-vec`, in one binary.

#[path = "../models/mod.rs"]
mod models;

mod drop_in;
mod edits;
mod errors;
mod heaps;
mod memory;
mod modelled;
mod others;
#[cfg(feature = "rayon")]
mod parallel;
mod slabs;
mod slices;
mod steady;
#[cfg(feature = "serde")]
mod stored;
mod thresholds;
mod types;
