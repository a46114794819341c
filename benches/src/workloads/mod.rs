//! The workloads, by family.
//!
//! A race is fair when every contestant has the same inputs and its own fast hasher, does the same work
//! through its best idiomatic call, and returns a checksum that depends on that work.

mod bit_sets;
mod budget;
mod deque;
mod dijkstra;
mod handles;
mod hash_maps;
mod heap;
mod linked;
mod list;
mod map;
mod pipeline;
mod pointers;
mod slabs;
mod sorted;
mod steady;
mod string;
mod udb3;
mod vec;
mod words;

pub use crate::inputs::{Inputs, Scale};
use crate::race::Workload;

/// A family of workloads, as named on the command line.
#[derive(Debug)]
pub struct Group {
    /// The argument that chooses it.
    pub name: &'static str,
    /// Its line in `--help`.
    pub about: &'static str,
    /// Describes its workloads, without building their inputs.
    pub workloads: fn(&Inputs) -> Vec<Workload>,
}

/// Every family, in the order they run.
pub const GROUPS: &[Group] = &[
    Group {
        name: "map",
        about: "StableMap and FlatMap on integers, URLs and large values",
        workloads: map::workloads,
    },
    Group {
        name: "words",
        about: "counting and interning the words of a text",
        workloads: words::workloads,
    },
    Group {
        name: "udb3",
        about: "the UDB3 hash table benchmark, singly and batched",
        workloads: udb3::workloads,
    },
    Group {
        name: "linked",
        about: "LruCache and LinkedMap against lru and hashlink",
        workloads: linked::workloads,
    },
    Group {
        name: "vec",
        about: "the vectors, slice searches, BitSet and the growth policies",
        workloads: vec::workloads,
    },
    Group { name: "slab", about: "Slab against the slab crate", workloads: slabs::workloads },
    Group { name: "deque", about: "Deque against VecDeque", workloads: deque::workloads },
    Group {
        name: "str",
        about: "Str against String, compact_str and smol_str",
        workloads: string::workloads,
    },
    Group {
        name: "list",
        about: "List beside LinkedList and dlv-list",
        workloads: list::workloads,
    },
    Group {
        name: "heap",
        about: "the heaps against BinaryHeap, dary_heap, min-max-heap and priority-queue",
        workloads: heap::workloads,
    },
    Group {
        name: "sorted",
        about: "SortedMap against BTreeMap and brie-tree, and SortedVector against a sorted Vec",
        workloads: sorted::workloads,
    },
    Group {
        name: "ptr",
        about: "Boxed and Shared against Box, Arc and smol_str",
        workloads: pointers::workloads,
    },
    Group {
        name: "budget",
        about: "what a Budget costs, against the same vectors on the global allocator",
        workloads: budget::workloads,
    },
    Group {
        name: crate::results::LATENCY,
        about: "the steady containers: their worst single insertion, and what that costs otherwise",
        workloads: steady::workloads,
    },
    Group {
        name: crate::choose::GROUP,
        about: "which family fits a mix of operations, and from what length",
        workloads: crate::choose::workloads,
    },
];
