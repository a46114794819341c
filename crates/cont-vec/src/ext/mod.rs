//! The extension traits, which serve std's and smallvec's types as well as ours.

// A crate-private supertrait both seals a trait and keeps its methods out of users' reach.
#![expect(private_bounds)]

mod editable;
mod merge;
mod slice;
mod vector;

pub use merge::SortedMerge;
pub use slice::SliceExt;
pub use vector::VecExt;
