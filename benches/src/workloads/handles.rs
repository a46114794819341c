//! Reaching a value through a handle that can tell when it is stale.

use cont_map::StableMap;
use slotmap::SlotMap;

use crate::race::Race;
use crate::random::{numbers, shuffled};

/// At least `least` reads, in random order, of a container of `size` values.
pub(super) fn race(size: usize, least: usize) -> Race {
    fn reads<H: Copy>(handles: &[H], count: usize) -> Vec<H> {
        shuffled(handles.iter().copied().cycle().take(count).collect(), 2)
    }
    let count = size.max(least);
    let stable = move || {
        let mut map = StableMap::<u64, u64>::from_iter(numbers(size, 1).into_iter().zip(0..));
        let handles = Vec::from_iter((0..size).filter_map(|index| map.handle(index)));
        (map, reads(&handles, count))
    };
    let slots = move || {
        let mut map = SlotMap::new();
        let handles = Vec::from_iter((0..size as u64).map(|value| map.insert(value)));
        (map, reads(&handles, count))
    };
    Race::new(count)
        .ours_on("StableMap", stable, |(map, handles), _| {
            handles.iter().map(|&handle| map[handle]).sum()
        })
        .peer_on("slotmap", slots, |(map, handles), _| {
            handles.iter().map(|&handle| map[handle]).sum()
        })
}
