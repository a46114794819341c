//! Turns a race into figures.
//!
//! Each round times every contestant, starting with another one each time. A ratio is the median of
//! the rounds' own ratios, so a slow spell of the machine cancels out.

use std::time::{Duration, Instant};

use anyhow::Context;

use crate::heap::peak_bytes;
use crate::race::{Race, Role, Workload};
use crate::results::{LEAST_ROUNDS, Outcome, Ratio, Row};

/// A sample repeats its run until it lasts this long.
const SAMPLE: Duration = Duration::from_millis(2);
/// A shorter run would be mostly the refilling of the caches that the others emptied, so one is
/// thrown away before each sample.
const WARM_UP_BELOW: Duration = Duration::from_millis(10);
const MOST_ROUNDS: usize = 41;

/// How long a row is measured.
#[derive(Clone, Copy, Debug)]
pub struct Plan {
    /// Sampling stops after this long, once there are three rounds.
    pub(crate) budget: Duration,
    /// No round starts that would end after this, even if there are not yet three.
    pub(crate) deadline: Option<Instant>,
    /// Whether a short run is repeated to refill the caches.
    pub(crate) warms_up: bool,
}

/// Measures `workload` for about `budget`, or three rounds if that is longer.
pub fn measure(group: &str, workload: &Workload, budget: Duration) -> anyhow::Result<Row> {
    let plan = Plan { budget, deadline: None, warms_up: true };
    measure_race(group, &workload.name, workload.size, workload.race(), &plan)
}

/// Measures `race` as `plan` says. Every contestant runs at least once.
pub fn measure_race(
    group: &str,
    name: &str,
    size: Option<usize>,
    mut race: Race,
    plan: &Plan,
) -> anyhow::Result<Row> {
    let (peaks, samples) = sample(&mut race, plan).with_context(|| format!("in {group}/{name}"))?;
    let peers = || {
        race.contestants
            .iter()
            .zip(&samples)
            .filter(|(contestant, _)| contestant.role == Role::Peer)
    };
    let outcomes =
        race.contestants.iter().zip(&samples).zip(peaks).map(|((contestant, own), peak_bytes)| {
            let ratios = peers().map(|(peer, theirs)| {
                let (ratio, spread) =
                    median_and_spread(own.iter().zip(theirs).map(|(own, theirs)| own / theirs));
                Ratio { peer: peer.name.into(), ratio, spread }
            });
            Outcome {
                name: contestant.name.into(),
                role: contestant.role,
                nanos_per_operation: median_and_spread(own.iter().copied()).0,
                peak_bytes,
                resident_bytes: None,
                ratios: ratios.collect(),
            }
        });
    Ok(Row {
        group: group.into(),
        workload: name.into(),
        size: size.map(|size| size as u64),
        operations: race.operations as u64,
        rounds: samples[0].len(),
        checksum: format!("{:#x}", race.checksum.unwrap_or_default()),
        contestants: outcomes.collect(),
    })
}

/// Each contestant's peak bytes, and its nanoseconds per operation in each round.
fn sample(race: &mut Race, plan: &Plan) -> anyhow::Result<(Vec<u64>, Vec<Vec<f64>>)> {
    let (count, operations) = (race.contestants.len(), race.operations.max(1) as f64);
    let per_operation =
        |total: Duration, runs: u32| total.as_nanos().max(1) as f64 / f64::from(runs) / operations;
    let (mut peaks, mut first_runs) = (Vec::new(), Vec::new());
    for contestant in 0..count {
        let (first_run, peak) = peak_bytes(|| race.run(contestant));
        first_runs.push(first_run?);
        peaks.push(peak);
    }
    let short = plan.warms_up && first_runs.iter().any(|run| *run < WARM_UP_BELOW);
    let mut samples = vec![Vec::new(); count];
    let start = Instant::now();
    for round in 0..MOST_ROUNDS {
        let next_round =
            start.elapsed().checked_div(round as u32).unwrap_or(first_runs.iter().sum());
        let late = plan.deadline.is_some_and(|deadline| Instant::now() + next_round > deadline);
        if late && round == 0 {
            // The first runs were cold and counted their memory, so they serve only for want of others.
            return Ok((
                peaks,
                first_runs.iter().map(|&run| vec![per_operation(run, 1)]).collect(),
            ));
        }
        if late || (round >= LEAST_ROUNDS && start.elapsed() > plan.budget) {
            break;
        }
        for contestant in (0..count).map(|turn| (turn + round) % count) {
            if short {
                race.run(contestant)?;
            }
            let (began, mut total, mut runs) = (Instant::now(), Duration::ZERO, 0);
            while runs == 0 || began.elapsed() < SAMPLE {
                total += race.run(contestant)?;
                runs += 1;
            }
            samples[contestant].push(per_operation(total, runs));
        }
    }
    Ok((peaks, samples))
}

/// The median, and half the distance between the quartiles.
fn median_and_spread(values: impl Iterator<Item = f64>) -> (f64, f64) {
    let mut sorted: Vec<f64> = values.collect();
    sorted.sort_by(f64::total_cmp);
    let last = sorted.len() - 1;
    let median = sorted[last / 2].midpoint(sorted[last.div_ceil(2)]);
    (median, (sorted[last - last / 4] - sorted[last / 4]) / 2.0)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn an_outlier_moves_neither_median_nor_spread() {
        assert_eq!(median_and_spread([4.0, 1.0, 900.0, 2.0, 3.0].into_iter()), (3.0, 1.0));
        assert_eq!(median_and_spread([4.0, 1.0].into_iter()), (2.5, 1.5));
    }

    #[test]
    fn a_wrong_checksum_fails_the_run() {
        let workload =
            Workload::new("sum", || Race::new(1).ours("right", |_| 1).peer("wrong", |_| 2));
        let error = measure("test", &workload, Duration::ZERO).unwrap_err();
        assert_eq!(format!("{error:#}"), "in test/sum: wrong has the checksum 0x2, not 0x1");
    }

    #[test]
    fn after_the_deadline_each_contestant_runs_once() {
        let runs = std::rc::Rc::new(std::cell::Cell::new(0));
        let counted = runs.clone();
        let race = Race::new(1).peer("counted", move |_| counted.replace(counted.get() + 1));
        let deadline = Instant::now().checked_sub(Duration::from_millis(1));
        let plan = Plan { budget: Duration::MAX, deadline, warms_up: true };
        let row = measure_race("test", "late", None, race, &plan).unwrap();
        assert_eq!((row.rounds, runs.get()), (1, 1));
    }

    #[test]
    fn peak_bytes_cover_state_and_run() {
        let workload = Workload::new("hold", || {
            Race::new(1).peer_on(
                "both",
                || vec![1_u8; 1 << 20],
                |held, _| std::hint::black_box(held.clone()).len() as u64,
            )
        });
        let peak = measure("test", &workload, Duration::ZERO).unwrap().contestants[0].peak_bytes;
        assert!((2 << 20..(2 << 20) + 1024).contains(&peak), "{peak}");
    }
}
