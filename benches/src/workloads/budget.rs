//! Small vectors in a budget, against the same on the global allocator.
//!
//! A vector that owns its `SharedBudget` also counts that handle up and down, so both ways are shown.

use std::hint::black_box;
use std::thread;

use cont_core::raw::{Allocator, Global};
use cont_core::{Budget, SharedBudget};
use cont_vec::Vector;

use super::Inputs;
use crate::race::{Race, Workload};

const AMPLE: usize = 1 << 30;

pub(super) fn workloads(inputs: &Inputs) -> Vec<Workload> {
    let count = inputs.pick(100, 20_000, 200_000);
    let nested = move |name, levels| {
        let budget =
            move || (1..levels).fold(SharedBudget::new(AMPLE), |parent, _| parent.child(AMPLE));
        Workload::new(name, move || {
            Race::new(count)
                .ours_on("Budget", budget, move |budget, _| churn::<&Budget>(count, &&**budget))
                .ours_on("SharedBudget", budget, move |budget, _| churn(count, budget))
                .peer("Global", move |_| churn(count, &Global))
        })
    };
    // Enough that starting the threads is no part of it.
    let each = 10 * count;
    let siblings = || {
        let process = SharedBudget::new(AMPLE);
        [process.child(AMPLE), process.child(AMPLE)]
    };
    let two_threads = move || {
        Race::new(2 * each)
            .ours_on("Budget", siblings, move |tenants, _| {
                at_once(each, [&*tenants[0], &*tenants[1]])
            })
            .ours_on("SharedBudget", siblings, move |tenants, _| at_once(each, tenants.clone()))
            .peer("Global", move |_| at_once(each, [Global; 2]))
    };
    vec![
        nested("small vectors, one level", 1),
        nested("small vectors, three levels", 3),
        Workload::new("small vectors, two threads on one parent", two_threads),
    ]
}

/// Builds and drops `count` vectors of four numbers, which take one block each.
fn churn<A: Allocator + Clone>(count: usize, alloc: &A) -> u64 {
    let build = |first| {
        let mut numbers = Vector::new_in(alloc.clone());
        (first..first + 4).for_each(|number| numbers.push(number));
        black_box(&numbers)[3]
    };
    (0..count as u64).map(build).sum()
}

fn at_once<A: Allocator + Clone + Send>(count: usize, allocators: [A; 2]) -> u64 {
    thread::scope(|scope| {
        let threads = allocators.map(|alloc| scope.spawn(move || churn(count, &alloc)));
        threads.into_iter().map(|thread| thread.join().expect("the budget is ample")).sum()
    })
}
