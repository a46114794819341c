//! The suite as a whole, through the facade.

mod address_limit;
mod c_libraries;
mod carts;
mod cliffs;
mod common_traits;
mod contract;
mod costs;
mod features;
mod in_place;
mod linked;
mod ports;
mod whole_programs;
mod wrong_results;
