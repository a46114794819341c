//! The B-tree under `SortedMap` and `SortedSet`. All that leaves this module is safe to call.
//!
//! Leaves lie in one block and branches in another, both without holes, and refer to each other by
//! number. So growing and shrinking move no position.
//!
//! The tree's *shape* is what unsafe code relies on:
//! - every node below a pool's length is reachable from the root, once, and names its parent;
//! - all leaves are equally deep;
//! - a node's first `len` keys and values are initialised, and a branch's first `len + 1` children;
//! - so are all the other places for keys, in a node that `lanes` can search;
//! - `len` is at most `Node::MAX`, and at least `Node::MIN`, or 1 in the root.
//!
//! The order of the keys is no part of it. User code runs only while the shape holds: a search comes
//! first, then the reservation, and the change itself compares nothing.

#[allow(unsafe_code)]
mod arena;
#[allow(unsafe_code)]
mod collect;
#[allow(unsafe_code)]
mod cursor;
#[allow(unsafe_code)]
mod entry;
#[allow(unsafe_code)]
mod insert;
#[cfg(all(feature = "std", any(target_arch = "x86", target_arch = "x86_64")))]
#[allow(unsafe_code)]
mod lanes;
#[allow(unsafe_code)]
mod node;
#[allow(unsafe_code)]
mod remove;
#[allow(unsafe_code)]
mod view;
#[allow(unsafe_code)]
mod walk;

pub(crate) use arena::Tree;
pub(crate) use cursor::Extractor;
pub use cursor::{Cursor, CursorMut};
pub use entry::OccupiedEntry;
pub(crate) use entry::Vacancy;
pub(crate) use insert::Keep;
pub(crate) use view::View;
pub(crate) use walk::{Entries, EntriesMut, IntoEntries};
