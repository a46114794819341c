//! The suite as a whole, through the facade.

#[cfg(not(miri))]
mod address_limit;
mod aliasing;
mod c_libraries;
mod carts;
// It counts work at sizes that Miri cannot reach.
#[cfg(not(miri))]
mod ceiling;
mod cliffs;
mod common_traits;
mod contract;
mod derives;
mod features;
mod footprint;
mod heap_size;
mod in_place;
mod linked;
mod pointers;
mod ports;
mod refusals;
mod tenants;
mod whole_programs;
mod wrong_results;

cont_testkit::exhaustive! {
    mod costs;
}

#[global_allocator]
static GLOBAL: cont_testkit::CountingGlobal = cont_testkit::CountingGlobal;
