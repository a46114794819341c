//! The list beside a plain twin. The fuzz targets use it too.

pub(crate) mod list;
