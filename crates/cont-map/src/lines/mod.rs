//! The index of the stable, linked and steady tables: lines of tags and slot numbers, and the algorithms on a
//! slice of them. Nothing here knows of keys, or of who owns the lines.

pub(crate) mod line;
pub(crate) mod probing;
#[allow(unsafe_code)]
pub(crate) mod tags;
