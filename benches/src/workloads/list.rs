//! The linked lists.

use std::collections::LinkedList;
use std::hint::black_box;
use std::rc::Rc;

use cont_list::List;
use dlv_list::VecList;

use super::Inputs;
use crate::race::{Clock, Race, Workload};
use crate::random::shuffled;

pub(super) fn workloads(inputs: &Inputs) -> Vec<Workload> {
    let size = inputs.pick(100, 100_000, 100_000);
    let mut all = vec![
        Workload::new("walk", move || walk(size)),
        Workload::new("walk after random moves", move || walk_scattered(size)),
        Workload::new("remove from the middle, by handle", move || remove_by_handle(size)),
        Workload::new("remove from the middle, in one pass", move || remove_in_pass(size)),
    ];
    all.extend(inputs.curve("build and drop", build));
    all
}

/// A list of `0..size`, pushed one by one.
macro_rules! pushed {
    ($list:ident, $size:expr) => {{
        let mut list = $list::new();
        for value in 0..$size as u64 {
            list.push_back(value);
        }
        list
    }};
}

/// Depends on the order.
#[inline(always)]
fn digest<'a>(values: impl IntoIterator<Item = &'a u64>) -> u64 {
    let mut digest = 0_u64;
    for value in values {
        digest = digest.rotate_left(1) ^ value;
    }
    digest
}

fn build(size: usize) -> Race {
    macro_rules! run {
        ($list:ident) => {
            move |_| black_box(&pushed!($list, size)).back().map_or(0, |&last| last)
        };
    }
    Race::new(size)
        .ours("List", run!(List))
        .peer("LinkedList", run!(LinkedList))
        .peer("dlv-list", run!(VecList))
}

fn walk(size: usize) -> Race {
    Race::new(size)
        .ours_on("List", move || pushed!(List, size), |list, _| digest(&*list))
        .peer_on("LinkedList", move || pushed!(LinkedList, size), |list, _| digest(&*list))
        .peer_on("dlv-list", move || pushed!(VecList, size), |list, _| digest(&*list))
}

/// Every element has been moved to the back once, as in a cache. `LinkedList` has no handles for that.
fn walk_scattered(size: usize) -> Race {
    let ours = move || {
        let mut list = List::new();
        let handles = (0..size as u64).map(|value| list.push_back(value)).collect();
        shuffled(handles, 1).into_iter().for_each(|handle| _ = list.move_to_back(handle));
        list
    };
    let theirs = move || {
        let mut list = VecList::new();
        let handles = (0..size as u64).map(|value| list.push_back(value)).collect();
        for handle in shuffled(handles, 1) {
            if let Some(back) = list.back_index().filter(|&back| back != handle) {
                list.move_after(handle, back);
            }
        }
        list
    };
    Race::new(size).ours_on("List", ours, |list, _| digest(&*list)).peer_on(
        "dlv-list",
        theirs,
        |list, _| digest(&*list),
    )
}

/// Removes a random half. `LinkedList` has no handles, and would take O(n) for each.
fn remove_by_handle(size: usize) -> Race {
    let doomed: Rc<[usize]> = shuffled((0..size).collect(), 2)[..size / 2].into();
    macro_rules! run {
        ($list:ident) => {{
            let doomed = doomed.clone();
            move |clock: &mut Clock| {
                let mut list = $list::new();
                let handles: Vec<_> = (0..size as u64).map(|value| list.push_back(value)).collect();
                let handles: Vec<_> = doomed.iter().map(|&position| handles[position]).collect();
                clock.restart();
                let removed: u64 = handles.iter().filter_map(|&handle| list.remove(handle)).sum();
                clock.stop();
                removed ^ digest(&list)
            }
        }};
    }
    Race::new(size / 2).ours("List", run!(List)).peer("dlv-list", run!(VecList))
}

/// Removes every third element.
fn remove_in_pass(size: usize) -> Race {
    macro_rules! run {
        ($list:ident, $remove:expr) => {
            move |clock: &mut Clock| {
                let mut list = pushed!($list, size);
                clock.restart();
                $remove(&mut list);
                clock.stop();
                digest(&list)
            }
        };
    }
    Race::new(size)
        .ours("List", run!(List, |list: &mut List<u64>| list.retain(|value| value % 3 != 0)))
        .peer(
            "LinkedList",
            run!(LinkedList, |list: &mut LinkedList<u64>| list
                .extract_if(|value| *value % 3 == 0)
                .for_each(drop)),
        )
        .peer(
            "dlv-list",
            run!(VecList, |list: &mut VecList<u64>| list.retain(|value| *value % 3 != 0)),
        )
}
