//! A least-recently-used cache: a `LinkedMap` with a cap. Once it is full, it never allocates again.

use cont::{Budget, Error, LinkedMap, Policy};

fn main() -> Result<(), Error> {
    let budget = Budget::new(4096);
    let mut cache = LinkedMap::with_growth_in(Policy::new().with_max_capacity(2), &budget);

    cache.try_force_insert(1, "one")?;
    cache.try_force_insert(2, "two")?;
    let full = budget.peak();
    assert_eq!(cache.get_refresh(&1), Some(&mut "one"));
    assert_eq!(cache.force_insert(3, "three"), Some((2, "two")));

    let evictions = (4..10_000).filter_map(|key| cache.force_insert(key, "many")).count();
    assert_eq!(budget.peak(), full);
    println!("{evictions} more evictions, all within the {full} bytes that the full cache took");
    Ok(())
}
