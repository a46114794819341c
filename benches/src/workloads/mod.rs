//! The workloads, by family.
//!
//! A race is fair when every contestant has the same inputs and its own fast hasher, does the same work
//! through its best idiomatic call, and returns a checksum that depends on that work.

mod bit_sets;
mod deque;
mod dijkstra;
mod handles;
mod hash_maps;
mod heap;
mod linked;
mod list;
mod map;
mod pipeline;
mod sorted;
mod string;
mod udb3;
mod vec;
mod words;

use std::cell::OnceCell;

use crate::race::{Race, Workload};
use crate::text::{self, Words};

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
        about: "LinkedMap against lru and hashlink",
        workloads: linked::workloads,
    },
    Group {
        name: "vec",
        about: "the vectors, slice searches, BitSet and the growth policies",
        workloads: vec::workloads,
    },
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
        name: crate::choose::GROUP,
        about: "which family fits a mix of operations, and from what length",
        workloads: crate::choose::workloads,
    },
];

/// How large the inputs are.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Scale {
    /// Just enough to check that the contestants agree, even in a debug build.
    Smoke,
    /// The default: everything in about a minute.
    Quick,
    /// The large sizes.
    Full,
}

/// What the workloads run on.
#[derive(Debug)]
pub struct Inputs {
    scale: Scale,
    largest_on_curve: usize,
    words: OnceCell<Words>,
}

impl Inputs {
    /// Built-in data at `scale`.
    #[must_use]
    pub fn new(scale: Scale) -> Self {
        let mut inputs = Self { scale, largest_on_curve: 0, words: OnceCell::new() };
        inputs.largest_on_curve = inputs.pick(1_000, 100_000, 10_000_000);
        inputs
    }

    /// Takes the curves of cost against size up to 1e7 elements at any scale.
    pub fn extend_curves(&mut self) {
        self.largest_on_curve = 10_000_000;
    }

    /// Uses `words` in place of the built-in text.
    pub fn set_words(&mut self, words: Words) {
        self.words = OnceCell::from(words);
    }

    /// The user's words, or else the built-in ones. There is at least one.
    pub fn words(&self) -> Words {
        self.words.get_or_init(|| text::split(text::generate(self.pick(2_000, 400_000, 4_000_000))))
    }

    /// The one of three values that suits the scale.
    pub(crate) fn pick<T>(&self, smoke: T, quick: T, full: T) -> T {
        match self.scale {
            Scale::Smoke => smoke,
            Scale::Quick => quick,
            Scale::Full => full,
        }
    }

    /// A family's one curve of cost against size: `race` at 1e3 elements, 1e4, and so on.
    fn curve(&self, name: &str, race: fn(usize) -> Race) -> Vec<Workload> {
        let sizes = (3..=self.largest_on_curve.ilog10()).map(|power| 10_usize.pow(power));
        let point = |size: usize| {
            let mut workload = Workload::new(format!("{name}, {size:e}"), move || race(size));
            workload.size = Some(size);
            workload
        };
        sizes.map(point).collect()
    }
}
