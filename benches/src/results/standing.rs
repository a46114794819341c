//! Which container a contestant stands for, and the races that it is not meant to win.
//!
//! Both go by names, so they also hold for reports that were stored before.

use super::{Outcome, Ratio, Row};

/// A pairing that is shown, and left out of the means.
#[derive(Debug)]
pub struct Aside {
    /// The start of the workload's name.
    pub workload: &'static str,
    /// Our contestant.
    pub ours: &'static str,
    /// The start of the fastest peer's name.
    pub peer: &'static str,
    /// For the reader.
    pub why: &'static str,
}

const DENSE: &str = "indexmap keeps its entries in a dense array, as a `StableMap` does";
const HASHED: &str = "indexmap grows by its stored hashes, as a `StableMap` does";
const THRIFTY: &str = "the policy gives up speed to save memory";
const COUNTS: &str = "it is what counting costs an allocator";

/// All of them.
pub const ASIDES: &[Aside] = &[
    Aside { workload: "sum values", ours: "FlatMap", peer: "indexmap", why: DENSE },
    Aside { workload: "insert", ours: "FlatMap", peer: "indexmap", why: HASHED },
    Aside { workload: "push by growth policy", ours: "Exact", peer: "Vec", why: THRIFTY },
    Aside { workload: "push by growth policy", ours: "Gradient", peer: "Vec", why: THRIFTY },
    Aside { workload: "small vectors", ours: "Budget", peer: "Global", why: COUNTS },
    Aside { workload: "small vectors", ours: "SharedBudget", peer: "Global", why: COUNTS },
    Aside {
        workload: "clone lines",
        ours: "Str",
        peer: "smol_str",
        why: "smol_str shares long text, and cannot edit it",
    },
];

impl Row {
    /// Why `outcome` is not meant to compete with the peer of `ratio`, if so.
    pub(crate) fn aside(&self, outcome: &Outcome, ratio: &Ratio) -> Option<&'static str> {
        let applies = |aside: &&Aside| {
            self.workload.starts_with(aside.workload)
                && outcome.name == aside.ours
                && ratio.peer.starts_with(aside.peer)
        };
        ASIDES.iter().find(applies).map(|aside| aside.why)
    }

    /// The verdict, with a mark if the pairing is set aside.
    pub(crate) fn judgement(&self, outcome: &Outcome, ratio: &Ratio) -> String {
        let mark = if self.aside(outcome, ratio).is_some() { " (aside)" } else { "" };
        format!("{}{mark}", self.verdict(ratio))
    }
}

impl Outcome {
    /// The container that one of our contestants is a call or a setting of. A program of several has none.
    pub(crate) fn container(&self) -> Option<&str> {
        match self.name.split([' ', ',']).next()? {
            "cont" => None,
            "index_of" | "count_of" | "index_of_min" | "Doubling" | "Capped" | "Policy"
            | "Gradient" | "Exact" => Some("Vector"),
            container => Some(container),
        }
    }
}
