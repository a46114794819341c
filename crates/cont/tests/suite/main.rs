//! The suite as a whole, through the facade.

#[cfg(not(miri))]
mod address_limit;
mod aliasing;
mod c_libraries;
mod carts;
// These two count work at sizes that Miri cannot reach.
#[cfg(not(miri))]
mod cliffs;
mod common_traits;
mod contract;
#[cfg(not(miri))]
mod costs;
mod features;
mod in_place;
mod linked;
mod ports;
mod whole_programs;
mod wrong_results;
