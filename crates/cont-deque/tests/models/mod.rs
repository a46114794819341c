//! The models of this crate's containers, shared by its tests and the fuzz targets.

pub(crate) mod deque;
