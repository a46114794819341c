//! Shortest paths in a random graph: `HandleHeap` against priority-queue, and against a `BinaryHeap`
//! that keeps stale entries and skips them.

use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::rc::Rc;

use cont_ord::{HandleHeap, HeapHandle};
use priority_queue::PriorityQueue;

use crate::race::Race;
use crate::random::SplitMix;

/// The edges that leave each node.
const DEGREE: usize = 8;

/// For each node, the targets and lengths of its edges.
type Graph = [[(u32, u32); DEGREE]];

/// A queue of the nodes that are reached and not settled.
trait Frontier {
    fn new(nodes: usize) -> Self;
    /// Queues `node`, or moves it up: `distance` is less than any it had.
    fn offer(&mut self, node: u32, distance: u32);
    fn nearest(&mut self) -> Option<(u32, u32)>;
}

/// Nodes at one distance may come in any order, so an entry's node is no part of its rank.
#[derive(PartialEq, Eq)]
struct Entry {
    distance: u32,
    node: u32,
}

impl Ord for Entry {
    #[inline]
    fn cmp(&self, other: &Self) -> std::cmp::Ordering {
        other.distance.cmp(&self.distance)
    }
}

impl PartialOrd for Entry {
    #[inline]
    fn partial_cmp(&self, other: &Self) -> Option<std::cmp::Ordering> {
        Some(self.cmp(other))
    }
}

impl Frontier for (HandleHeap<Entry>, Vec<Option<HeapHandle>>) {
    fn new(nodes: usize) -> Self {
        (HandleHeap::new(), vec![None; nodes])
    }

    #[inline]
    fn offer(&mut self, node: u32, distance: u32) {
        match &mut self.1[node as usize] {
            Some(handle) => _ = self.0.update(*handle, Entry { distance, node }),
            unseen => *unseen = Some(self.0.push(Entry { distance, node })),
        }
    }

    #[inline]
    fn nearest(&mut self) -> Option<(u32, u32)> {
        self.0.pop().map(|entry| (entry.node, entry.distance))
    }
}

impl Frontier for PriorityQueue<u32, Reverse<u32>, foldhash::fast::RandomState> {
    fn new(_: usize) -> Self {
        Self::default()
    }

    #[inline]
    fn offer(&mut self, node: u32, distance: u32) {
        self.push(node, Reverse(distance));
    }

    #[inline]
    fn nearest(&mut self) -> Option<(u32, u32)> {
        self.pop().map(|(node, Reverse(distance))| (node, distance))
    }
}

impl Frontier for BinaryHeap<Entry> {
    fn new(_: usize) -> Self {
        Self::default()
    }

    #[inline]
    fn offer(&mut self, node: u32, distance: u32) {
        self.push(Entry { distance, node });
    }

    #[inline]
    fn nearest(&mut self) -> Option<(u32, u32)> {
        self.pop().map(|entry| (entry.node, entry.distance))
    }
}

/// The sum of the distances from node 0.
fn distances<F: Frontier>(graph: &Graph) -> u64 {
    let (mut best, mut frontier, mut sum) = (vec![u32::MAX; graph.len()], F::new(graph.len()), 0);
    best[0] = 0;
    frontier.offer(0, 0);
    while let Some((node, distance)) = frontier.nearest() {
        if distance > best[node as usize] {
            continue;
        }
        sum += u64::from(distance);
        for (next, length) in graph[node as usize] {
            if distance + length < best[next as usize] {
                best[next as usize] = distance + length;
                frontier.offer(next, distance + length);
            }
        }
    }
    sum
}

/// An operation is one node.
pub(super) fn race(nodes: usize) -> Race {
    let mut rng = SplitMix::new(1);
    let mut edge = |_| (rng.below(nodes) as u32, 1 + rng.below(1000) as u32);
    let graph: Rc<Graph> = (0..nodes).map(|_| std::array::from_fn(&mut edge)).collect();
    let [first, second] = [graph.clone(), graph.clone()];
    Race::new(nodes)
        .ours("HandleHeap", move |_| distances::<(HandleHeap<_>, _)>(&first))
        .peer("priority-queue", move |_| distances::<PriorityQueue<_, _, _>>(&second))
        .peer("BinaryHeap, stale entries", move |_| distances::<BinaryHeap<_>>(&graph))
}
