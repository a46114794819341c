//! Times every single insertion on the way to a length.
//!
//! Each contestant makes three runs with one seed, so that its own pauses fall on the same insertions. Each
//! insertion counts with its best time of the three, which leaves out the pauses of the machine.

use std::collections::HashMap;
use std::hint::black_box;
use std::time::{Duration, Instant};

use anyhow::ensure;
use cont_deque::Deque;
use cont_map::{DefaultHashBuilder, StableMap, SteadyMap};
use cont_vec::{SteadyVector, Vector};
use foldhash::fast::RandomState as FoldState;

use crate::random::SplitMix;
use crate::results::{Latency, Note, Pauses, Report, Role};

const RUNS: usize = 3;

/// The shares of the insertions that the percentiles are taken at.
const SHARES: [f64; 6] = [0.5, 0.99, 0.999, 0.9999, 0.99999, 0.999999];

/// The length that is raced unless another is asked for, and the longest that may be.
pub const USUAL_LEN: usize = 10_000_000;
const LONGEST: usize = 30_000_000;

/// Fills a new container, lowers each of the times to its insertion's, and returns a checksum.
type Run = Box<dyn Fn(&mut [u32]) -> u64>;

fn timed<C: 'static>(
    new: impl Fn() -> C + 'static,
    add: impl Fn(&mut C, u64) + 'static,
    len: impl Fn(&C) -> usize + 'static,
) -> Run {
    Box::new(move |times| {
        let (mut container, mut keys) = (new(), SplitMix::new(1));
        let mut before = Instant::now();
        for time in times {
            add(black_box(&mut container), keys.next_u64());
            let now = Instant::now();
            *time = (*time).min((now - before).as_nanos().try_into().unwrap_or(u32::MAX));
            before = now;
        }
        len(&container) as u64
    })
}

fn maps() -> Vec<(Role, &'static str, Run)> {
    macro_rules! map {
        ($role:ident, $name:literal, $($map:ident)::+, $hasher:ty) => {{
            let hasher = <$hasher>::default();
            let new = move || $($map)::+::<u64, u64, _>::with_hasher(Clone::clone(&hasher));
            (Role::$role, $name, timed(new, |map, key| _ = map.insert(key, key), |map| map.len()))
        }};
    }
    vec![
        map!(Ours, "SteadyMap", SteadyMap, DefaultHashBuilder),
        map!(Ours, "StableMap", StableMap, DefaultHashBuilder),
        map!(Peer, "hashbrown", hashbrown::HashMap, hashbrown::DefaultHashBuilder),
        map!(Peer, "indexmap", indexmap::IndexMap, FoldState),
        map!(Peer, "griddle", griddle::HashMap, FoldState),
        map!(Reference, "std HashMap (SipHash)", HashMap, std::hash::RandomState),
    ]
}

fn sequences() -> Vec<(Role, &'static str, Run)> {
    macro_rules! sequence {
        ($role:ident, $sequence:ident, $push:ident) => {{
            let push = |sequence: &mut $sequence<[u64; 2]>, key| sequence.$push([key; 2]);
            (
                Role::$role,
                stringify!($sequence),
                timed($sequence::new, push, |sequence| sequence.len()),
            )
        }};
    }
    vec![
        sequence!(Ours, SteadyVector, push),
        sequence!(Ours, Vector, push),
        sequence!(Ours, Deque, push_back),
        sequence!(Peer, Vec, push),
    ]
}

fn pauses(role: Role, name: &str, run: &Run, len: usize) -> anyhow::Result<Pauses> {
    let mut times = vec![u32::MAX; len];
    for _ in 0..RUNS {
        let held = run(&mut times);
        ensure!(held == len as u64, "{name} holds {held} elements, not {len}");
    }
    times.sort_unstable();
    // A percentile needs an insertion beyond it.
    let shares = SHARES.into_iter().filter(|share| (1.0 - share) * len as f64 > 1.5);
    Ok(Pauses {
        name: name.into(),
        role,
        mean_nanos: times.iter().map(|&time| f64::from(time)).sum::<f64>() / len as f64,
        percentiles: shares
            .map(|share| (share, times[(share * len as f64) as usize].into()))
            .collect(),
        worst_nanos: times[len - 1].into(),
    })
}

/// Refuses a length that would take too much memory.
pub fn check_len(len: usize) -> anyhow::Result<()> {
    ensure!(
        len <= LONGEST,
        "a length of {len} is too long for `latency`, whose limit is {LONGEST}"
    );
    Ok(())
}

/// Races each power of ten from 1e4 that is below `len`, and then `len`, for as long as `limit` allows.
pub fn sweep(
    len: usize,
    limit: Option<Duration>,
    report: &mut Report,
    progress: impl Fn(String),
) -> anyhow::Result<()> {
    let (start, mut last) = (Instant::now(), (1, Duration::ZERO));
    for size in
        (4..=len.ilog10()).map(|power| 10_usize.pow(power)).filter(|&size| size < len).chain([len])
    {
        // Beyond the caches each insertion takes longer.
        let expected = last.1.mul_f64(1.5 * size as f64 / last.0 as f64);
        if last.0 > 1 && limit.is_some_and(|limit| start.elapsed() + expected > limit) {
            let text = format!(
                "Time ran out, so `latency` stops at {:e} elements; --seconds gives more.",
                last.0
            );
            report.notes.push(Note { mix: None, text });
            break;
        }
        let began = Instant::now();
        for (workload, contestants) in [("insert", maps()), ("push", sequences())] {
            let measure = |(role, name, run): &(Role, &str, Run)| {
                progress(format!("latency: {workload}, {size:e}: {name}"));
                pauses(*role, name, run, size)
            };
            let contestants = contestants.iter().map(measure).collect::<Result<_, _>>()?;
            report.latencies.push(Latency {
                workload: workload.into(),
                size: size as u64,
                contestants,
            });
        }
        last = (size, began.elapsed());
    }
    report.latencies.sort_by(|a, b| a.workload.cmp(&b.workload));
    Ok(())
}

#[cfg(test)]
mod tests {
    use std::cell::Cell;

    use super::*;

    #[test]
    fn only_a_pause_that_comes_in_every_run_counts() {
        let with_pause = |every_run: bool| {
            let runs = Cell::new(0);
            let new = move || (0, if every_run { 7 } else { runs.replace(runs.get() + 1) });
            let add = |(len, pause_at): &mut (usize, usize), _| {
                if len == pause_at {
                    std::thread::sleep(Duration::from_millis(50));
                }
                *len += 1;
            };
            pauses(Role::Peer, "sleeper", &timed(new, add, |&(len, _)| len), 10)
                .unwrap()
                .worst_nanos
        };
        assert!(with_pause(false) < with_pause(true));
    }
}
