//! Shortest paths by Dijkstra's method. Each town is queued once, and moves up when a shorter way is found.

use cont::{HandleHeap, HeapHandle, Reversed, Vector, vector};

const TOWNS: [&str; 5] = ["Ash", "Birch", "Cedar", "Elm", "Fir"];

/// For each town, its neighbours and how far they are.
const ROADS: [&[(usize, u32)]; 5] =
    [&[(1, 7), (2, 2)], &[(3, 1)], &[(1, 3), (3, 9)], &[(0, 4)], &[(0, 1)]];

fn distances_from(start: usize) -> Vector<Option<u32>> {
    let mut distances = vector![None; ROADS.len()];
    let mut handles: Vector<Option<HeapHandle>> = vector![None; ROADS.len()];
    let mut queue = HandleHeap::with_order(Reversed);
    handles[start] = Some(queue.push((0, start)));

    while let Some((distance, town)) = queue.pop() {
        distances[town] = Some(distance);
        for &(next, length) in ROADS[town] {
            let offer = (distance + length, next);
            match handles[next] {
                None => handles[next] = Some(queue.push(offer)),
                // The handle of a town that is settled is stale, and finds nothing.
                Some(handle) if queue.get(handle).is_some_and(|known| offer < *known) => {
                    _ = queue.update(handle, offer)
                }
                Some(_) => {}
            }
        }
    }
    distances
}

fn main() {
    let distances = distances_from(0);
    assert_eq!(distances, [Some(0), Some(5), Some(2), Some(6), None]);
    for (town, distance) in TOWNS.iter().zip(distances) {
        println!("{town}: {}", distance.map_or("no road".into(), |km| format!("{km} km")));
    }
}
