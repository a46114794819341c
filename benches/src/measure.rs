//! Turns a race into figures.
//!
//! Each round times every contestant, starting with another one each time. A ratio is the median of
//! the rounds' own ratios, so a slow spell of the machine cancels out.

use std::time::{Duration, Instant};

use anyhow::Context;

use crate::heap::peak_bytes;
use crate::race::{Race, Role, Workload};
use crate::report::{Outcome, Ratio, Row};

/// A sample repeats its run until it lasts this long.
const SAMPLE: Duration = Duration::from_millis(2);
/// A shorter run would be mostly the refilling of the caches that the others emptied, so one is
/// thrown away before each sample.
const WARM_UP_BELOW: Duration = Duration::from_millis(10);
const LEAST_ROUNDS: usize = 3;
const MOST_ROUNDS: usize = 41;

/// Measures `workload` for about `budget`, or three rounds if that is longer.
pub fn measure(group: &str, workload: &Workload, budget: Duration) -> anyhow::Result<Row> {
    let mut race = workload.race();
    let (peaks, samples) =
        sample(&mut race, budget).with_context(|| format!("in {group}/{}", workload.name))?;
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
        workload: workload.name.clone(),
        size: workload.size.map(|size| size as u64),
        operations: race.operations as u64,
        rounds: samples[0].len(),
        checksum: format!("{:#x}", race.checksum.unwrap_or_default()),
        contestants: outcomes.collect(),
    })
}

/// Each contestant's peak bytes, and its nanoseconds per operation in each round.
fn sample(race: &mut Race, budget: Duration) -> anyhow::Result<(Vec<u64>, Vec<Vec<f64>>)> {
    let count = race.contestants.len();
    let mut peaks = Vec::new();
    let mut short = false;
    for contestant in 0..count {
        let (first_run, peak) = peak_bytes(|| race.run(contestant));
        short |= first_run? < WARM_UP_BELOW;
        peaks.push(peak);
    }
    let mut samples = vec![Vec::new(); count];
    let start = Instant::now();
    for round in 0..MOST_ROUNDS {
        if round >= LEAST_ROUNDS && start.elapsed() > budget {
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
            let nanos = total.as_nanos().max(1) as f64;
            samples[contestant].push(nanos / f64::from(runs) / race.operations.max(1) as f64);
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
