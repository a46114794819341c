//! The suite as a whole, through the facade.

mod address_limit;
mod c_libraries;
mod carts;
mod common_traits;
mod contract;
mod features;
mod whole_programs;
mod wrong_results;
