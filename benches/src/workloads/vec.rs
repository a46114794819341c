//! The vectors against `Vec` and the best of their kind, and what each growth policy costs.

use std::hint::black_box;
use std::rc::Rc;

use arrayvec::ArrayVec;
use cont_core::{Capped, Doubling, Exact, Gradient, Growth, Policy};
use cont_vec::{ArrayVector, SliceExt, SmallVector, ThinVector, Vector};
use smallvec::SmallVec;
use thin_vec::ThinVec;
use tinyvec::TinyVec;

use super::{Inputs, bit_sets};
use crate::race::{Clock, Race, Role, Workload};
use crate::random::numbers;

/// A length that fits the first cache.
const LEN: usize = 1000;

pub(super) fn workloads(inputs: &Inputs) -> Vec<Workload> {
    let total = inputs.pick(2 * LEN, 200 * LEN, 1000 * LEN);
    let mut all = against_vec(total);
    all.push(Workload::new("extend by 16 bytes", move || extend_by_bytes(total)));
    all.push(Workload::new("map in place", move || map_in_place(total)));
    all.extend(searches(total));
    all.extend(other_storages(total));
    all.extend(bit_sets::workloads(inputs));
    let pushes = inputs.pick(500, 50_000, 200_000);
    all.push(Workload::new(format!("push by growth policy, {pushes:e}"), move || policies(pushes)));
    all.extend(inputs.curve("push and sum", push_and_sum));
    all
}

fn values(count: usize) -> Rc<[u32]> {
    numbers(count, 1).into_iter().map(|number| number as u32).collect()
}

/// Makes the elements count as used, without a pass over them.
#[inline(always)]
fn digest(elements: &[u32]) -> u64 {
    let elements = black_box(elements);
    elements.len() as u64 + elements.last().map_or(0, |&last| u64::from(last))
}

/// A workload that runs one body for each type, ours first, on `total` random values in runs of
/// `len`. The body sees the type as `V`, the run, and a vector of the first run's values.
macro_rules! workload {
    (
        $name:expr, $total:expr, $len:expr, [$($label:literal: $vector:ty),+],
        |$run:pat_param, $built:pat_param| $body:expr
    ) => {{
        let (total, len): (usize, usize) = ($total, $len);
        Workload::new($name, move || {
            let (all, mut race) = (values(total), Race::new(total / len * len));
            $({
                type V = $vector;
                let role = if race.contestants.is_empty() { Role::Ours } else { Role::Peer };
                let (all, first) = (all.clone(), all.clone());
                let build = move || first[..len].iter().copied().collect::<V>();
                race = race.enter(role, $label, build, move |built, _| {
                    let mut checksum = 0_u64;
                    for run in all.chunks_exact(len) {
                        let ($run, $built): (&[u32], &mut V) = (run, black_box(&mut *built));
                        checksum = checksum.wrapping_add($body);
                    }
                    checksum
                });
            })+
            race
        })
    }};
}

macro_rules! pushed {
    ($vector:expr, $run:expr) => {{
        let mut vector = $vector;
        for &value in $run {
            vector.push(value);
        }
        digest(&vector)
    }};
}

/// A push that reports failure, by each type's own means.
trait FalliblePush {
    fn push_or_refuse(&mut self, value: u32) -> bool;
}

impl FalliblePush for Vector<u32> {
    #[inline(always)]
    fn push_or_refuse(&mut self, value: u32) -> bool {
        self.try_push(value).is_ok()
    }
}

impl FalliblePush for Vec<u32> {
    #[inline(always)]
    fn push_or_refuse(&mut self, value: u32) -> bool {
        self.try_reserve(1).map(|()| self.push(value)).is_ok()
    }
}

fn against_vec(total: usize) -> Vec<Workload> {
    macro_rules! row {
        ($name:literal, $len:expr, $($body:tt)+) => {
            workload!($name, total, $len, ["Vector": Vector<u32>, "Vec": Vec<u32>], $($body)+)
        };
    }
    vec![
        row!("push", LEN, |run, _| pushed!(V::new(), run)),
        row!("try_push", LEN, |run, _| {
            let mut vector = V::new();
            u64::from(run.iter().all(|&value| vector.push_or_refuse(value))) + digest(&vector)
        }),
        row!("extend from a slice", LEN, |run, vector| {
            vector.clear();
            vector.extend(run);
            digest(vector)
        }),
        row!("extend by 16 mapped", 16, |run, vector| {
            vector.clear();
            vector.extend(run.iter().map(|value| value ^ 5));
            digest(vector)
        }),
        row!("collect mapped", LEN, |run, _| digest(
            &run.iter().map(|value| value ^ 5).collect::<V>()
        )),
        row!("collect filtered", LEN, |run, _| {
            digest(&run.iter().copied().filter(|value| value % 8 != 0).collect::<V>())
        }),
        row!("clone", LEN, |_, vector| digest(&vector.clone())),
        row!("insert", 100, |run, vector| {
            vector.clear();
            for (len, &value) in run.iter().enumerate() {
                vector.insert(((u64::from(value) * len as u64) >> 32) as usize, value);
            }
            digest(vector)
        }),
        row!("retain half", LEN, |run, vector| {
            vector.clear();
            vector.extend_from_slice(run);
            vector.retain(|value| value % 2 == 0);
            digest(vector)
        }),
        row!("retain 99 in 100", LEN, |run, vector| {
            vector.clear();
            vector.extend_from_slice(run);
            vector.retain(|&value| value > u32::MAX / 100);
            digest(vector)
        }),
        row!("drain", LEN, |run, vector| {
            vector.clear();
            vector.extend_from_slice(run);
            vector.drain(LEN / 10..LEN / 2).map(u64::from).sum::<u64>() + digest(vector)
        }),
    ]
}

fn extend_by_bytes(total: usize) -> Race {
    let bytes: Rc<[u8]> = values(total).iter().map(|&value| value as u8).collect();
    macro_rules! run {
        () => {{
            let bytes = bytes.clone();
            move |vector, _| {
                vector.clear();
                bytes.chunks(black_box(16)).for_each(|run| vector.extend(run));
                black_box(&*vector).len() as u64 + u64::from(vector[total / 2])
            }
        }};
    }
    Race::new(total).ours_on("Vector", Vector::<u8>::new, run!()).peer_on(
        "Vec",
        Vec::<u8>::new,
        run!(),
    )
}

fn map_in_place(total: usize) -> Race {
    macro_rules! run {
        ($vector:ident, |$old:ident, $map:ident| $mapped:expr) => {
            move |_| {
                let $map = |value: u32| value.rotate_left(3) ^ 5;
                let first = $vector::from_iter(0..LEN as u32);
                digest(&(0..total / LEN).fold(first, |vector, _| {
                    let $old = black_box(vector);
                    $mapped
                }))
            }
        };
    }
    Race::new(total)
        .ours("Vector", run!(Vector, |old, map| old.map_in_place(map)))
        .peer("Vec", run!(Vec, |old, map| old.into_iter().map(map).collect()))
}

fn searches(total: usize) -> Vec<Workload> {
    /// Runs `search` on each run of values, with one of them as the needle.
    fn over_runs(
        all: Rc<[u32]>,
        search: impl Fn(&[u32], u32) -> Option<usize>,
    ) -> impl FnMut(&mut Clock) -> u64 {
        move |_| {
            let found =
                |run: &[u32]| search(run, run[run[0] as usize % LEN]).map_or(0, |at| at + 1);
            all.chunks_exact(LEN).map(|run| found(black_box(run)) as u64).sum()
        }
    }
    macro_rules! row {
        ($name:literal, $ours:expr, $peer:literal, $theirs:expr) => {
            Workload::new(concat!($name, " u32"), move || {
                let all = values(total);
                Race::new(total)
                    .ours($name, over_runs(all.clone(), $ours))
                    .peer($peer, over_runs(all, $theirs))
            })
        };
    }
    vec![
        row!("index_of", |run, needle| run.index_of(&needle), "position", |run, needle| run
            .iter()
            .position(|&value| value == needle)),
        row!(
            "count_of",
            |run, needle| Some(run.count_of(&needle)),
            "filter and count",
            |run, needle| Some(run.iter().filter(|&&value| value == needle).count())
        ),
        row!("index_of_min", |run, _| run.index_of_min(), "min_by_key", |run, _| run
            .iter()
            .enumerate()
            .min_by_key(|&(_, &value)| value)
            .map(|(index, _)| index)),
    ]
}

fn other_storages(total: usize) -> Vec<Workload> {
    macro_rules! rows {
        ($kind:literal, $len:literal, $types:tt) => {
            [
                workload!(concat!($kind, " build, ", $len), total, $len, $types, |run, _| pushed!(
                    V::new(),
                    run
                )),
                workload!(concat!($kind, " clone, ", $len), total, $len, $types, |_, vector| {
                    digest(&vector.clone())
                }),
                workload!(concat!($kind, " index, ", $len), total, $len, $types, |run, vector| {
                    // Hiding the vector each time keeps its address and length from being hoisted.
                    let position = |value: u32| ((u64::from(value) * $len) >> 32) as usize;
                    run.iter()
                        .map(|&value| u64::from(black_box(&*vector)[position(value)]))
                        .sum::<u64>()
                }),
            ]
        };
    }
    macro_rules! kinds {
        ($len:literal, $slots:literal) => {
            [
                rows!("small", $len, ["SmallVector": SmallVector<u32, 8>, "smallvec": SmallVec<[u32; 8]>, "tinyvec": TinyVec<[u32; 8]>]),
                rows!("array", $len, [
                    "ArrayVector": ArrayVector<u32, $slots>,
                    "arrayvec": ArrayVec<u32, $slots>,
                    "tinyvec": tinyvec::ArrayVec<[u32; $slots]>
                ]),
                rows!("thin", $len, ["ThinVector": ThinVector<u32>, "thin-vec": ThinVec<u32>]),
            ]
        };
    }
    [kinds!(6, 8), kinds!(1000, 1000)].into_iter().flatten().flatten().collect()
}

/// The same pushes under each policy. The peak memory is the other half of each one's cost.
fn policies(count: usize) -> Race {
    fn under<G: Growth + Copy>(
        all: &Rc<[u32]>,
        growth: G,
    ) -> impl FnMut(&mut Clock) -> u64 + use<G> {
        let all = all.clone();
        move |_| pushed!(Vector::with_growth(growth), &*all)
    }
    let all = values(count);
    let by = |factor| Policy::new().with_factor(factor).expect("the factor is in range");
    Race::new(count)
        .ours("Doubling", under(&all, Doubling))
        .ours("Capped", under(&all, Capped::<{ 1 << 20 }>))
        .ours("Policy, factor 2", under(&all, by(2.0)))
        .ours("Policy, factor 1.5", under(&all, by(1.5)))
        .ours("Policy, factor 1.1", under(&all, by(1.1)))
        .ours("Gradient", under(&all, Gradient))
        .ours("Exact", under(&all, Exact))
        .peer("Vec", move |_| pushed!(Vec::new(), &*all))
}

fn push_and_sum(size: usize) -> Race {
    // Small sizes are repeated, so that the clock is no part of the time.
    let rounds = (100 * LEN / size).max(1);
    macro_rules! run {
        ($vector:ident) => {
            move |_| {
                let round = |_| {
                    let mut vector = $vector::new();
                    (0..black_box(size) as u64).for_each(|value| vector.push(value));
                    black_box(vector.as_slice()).iter().sum::<u64>()
                };
                (0..rounds).map(round).sum()
            }
        };
    }
    Race::new(size * rounds).ours("Vector", run!(Vector)).peer("Vec", run!(Vec))
}
