//! Shares a run's time among its rows, so that a slow machine gives fewer rounds and not a longer wait.

use std::time::{Duration, Instant};

use crate::measure::Plan;

/// The part of the limit that is kept back for the rows to come. Any row may borrow from the rest.
const RESERVED: f64 = 0.6;

/// The time of one run.
#[derive(Debug)]
pub struct Pace {
    start: Instant,
    limit: Option<Duration>,
    budget: Duration,
    total_weight: f64,
    weight_left: f64,
}

impl Pace {
    /// Starts the clock for rows whose weights sum to `total_weight`. Each is sampled for `budget` if
    /// there is time.
    #[must_use]
    pub fn new(limit: Option<Duration>, budget: Duration, total_weight: f64) -> Self {
        Self { start: Instant::now(), limit, budget, total_weight, weight_left: total_weight }
    }

    /// Whether the limit has passed.
    #[must_use]
    pub fn is_over(&self) -> bool {
        self.limit.is_some_and(|limit| self.start.elapsed() >= limit)
    }

    /// The plan for the next row, or `None` if time is up. The first row always runs.
    pub fn plan(&mut self, weight: f64) -> Option<Plan> {
        let (budget, allowance) = self.allot(weight, self.start.elapsed())?;
        let deadline = allowance.map(|allowance| Instant::now() + allowance);
        Some(Plan { budget, deadline, warms_up: true })
    }

    /// How long to sample, and the most that the row should take in all.
    fn allot(&mut self, weight: f64, spent: Duration) -> Option<(Duration, Option<Duration>)> {
        let Some(limit) = self.limit else { return Some((self.budget, None)) };
        let left = limit.saturating_sub(spent);
        if left.is_zero() && self.weight_left < self.total_weight {
            return None;
        }
        let share = left.mul_f64(weight / self.weight_left.max(weight));
        self.weight_left = (self.weight_left - weight).max(0.0);
        let reserve = limit.mul_f64(RESERVED * self.weight_left / self.total_weight);
        Some((self.budget.min(share / 2), Some(share.max(left.saturating_sub(reserve) / 2))))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    const MINUTE: Duration = Duration::from_secs(60);

    #[test]
    fn rows_that_use_all_they_may_still_share_the_limit() {
        let mut pace = Pace::new(Some(MINUTE), Duration::from_secs(1), 100.0);
        let mut spent = Duration::ZERO;
        for _ in 0..100 {
            let allowance = pace.allot(1.0, spent).unwrap().1.unwrap();
            assert!(allowance > MINUTE / 200, "{allowance:?}");
            spent += allowance;
        }
        assert!(spent <= MINUTE, "{spent:?}");
    }

    #[test]
    fn only_the_first_row_starts_after_the_limit() {
        let mut pace = Pace::new(Some(MINUTE), Duration::from_secs(1), 2.0);
        assert!(pace.allot(1.0, MINUTE).is_some());
        assert!(pace.allot(1.0, MINUTE).is_none());
    }
}
