//! The pointers, as their users see them. All of these tests are small enough for Miri.

mod boxed;
mod hazards;
mod shared;
mod types;
