//! The workloads that race the `cont` containers against their peers, and the measuring and
//! reporting behind `cont-compare`. `cargo bench` runs the same workloads under criterion.
//!
//! Imports run one way: `results`; `race` and `inputs`; `measure`, `latency` and `report`; `choose`; `workloads`.

#![allow(clippy::missing_errors_doc, reason = "every error here is a message for the user")]

pub mod busy;
pub mod choose;
#[allow(unsafe_code)]
pub mod heap;
pub mod inputs;
pub mod latency;
pub mod measure;
pub mod pace;
pub mod race;
pub mod random;
pub mod report;
pub mod resident;
pub mod results;
pub mod text;
pub mod workloads;
