//! The suite as a whole, through the facade.

mod address_limit;
mod c_libraries;
mod common_traits;
mod features;
