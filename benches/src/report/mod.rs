//! The ways to show the [results](crate::results) of a run.

pub(crate) mod advice;
pub mod baseline;
pub mod charts;
mod colours;
pub mod html;
mod latency;
pub mod markdown;
mod summary;
mod table;
pub mod terminal;

pub use crate::results::{FORMAT_VERSION, Note, Outcome, Ratio, Report, Row, TextCounts};
use crate::results::{Verdict, show_bytes, show_time};
