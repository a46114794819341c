//! The list, its cursors and its iterators.

pub(crate) mod arena;
mod capacity;
mod cursor;
mod ends;
mod handles;
mod iter;
#[allow(unsafe_code)]
mod iter_mut;
mod ranges;
mod remove;
mod reorder;
mod traits;

pub use arena::List;
pub use cursor::{Cursor, CursorMut};
pub use handles::Handle;
pub use iter::{IntoIter, Iter};
pub use iter_mut::IterMut;
pub use remove::{Drain, ExtractIf};
