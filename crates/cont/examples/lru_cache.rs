//! A least-recently-used cache in safe code, which stores each key once.
//!
//! The list holds map indices in order of use, and each map entry holds its list handle. Once the
//! cache is full, it never allocates again.

use std::hash::Hash;

use cont::list::Handle;
use cont::map::Entry;
use cont::{Budget, DefaultHashBuilder, Error, List, StableMap};

struct Cache<'b, K, V> {
    entries: StableMap<K, (V, Handle), DefaultHashBuilder, &'b Budget>,
    /// The most recently used is at the front.
    by_use: List<usize, &'b Budget>,
    limit: usize,
}

impl<'b, K: Hash + Eq, V> Cache<'b, K, V> {
    fn new(limit: usize, budget: &'b Budget) -> Result<Self, Error> {
        // A new entry is stored before the oldest one leaves.
        let room = limit.checked_add(1).ok_or(Error::CapacityOverflow)?;
        let entries = StableMap::try_with_capacity_in(room, budget)?;
        Ok(Self { entries, by_use: List::try_with_capacity_in(room, budget)?, limit })
    }

    fn get(&mut self, key: &K) -> Option<&V> {
        let (value, handle) = self.entries.get(key)?;
        self.by_use.move_to_front(*handle);
        Some(value)
    }

    /// Stores the entry, and returns the one that had to leave.
    fn put(&mut self, key: K, value: V) -> Option<(K, V)> {
        match self.entries.entry(key) {
            Entry::Occupied(mut entry) => {
                self.by_use.move_to_front(entry.get().1);
                entry.get_mut().0 = value;
            }
            Entry::Vacant(entry) => {
                let handle = self.by_use.push_front(entry.index());
                entry.insert((value, handle));
            }
        }
        if self.entries.len() <= self.limit {
            return None;
        }
        let (key, (value, _)) = self.entries.remove_index(self.by_use.pop_back()?)?;
        Some((key, value))
    }
}

fn main() -> Result<(), Error> {
    let budget = Budget::new(4096);
    let mut cache = Cache::new(2, &budget)?;
    let reserved = budget.used();

    cache.put(1, "one");
    cache.put(2, "two");
    assert_eq!(cache.get(&1), Some(&"one"));
    assert_eq!(cache.put(3, "three"), Some((2, "two")));

    let evictions = (4..10_000).filter_map(|key| cache.put(key, "many")).count();
    assert_eq!(budget.peak(), reserved);
    println!("{evictions} more evictions, all within the {reserved} bytes reserved at the start");
    Ok(())
}
