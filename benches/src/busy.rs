//! Notices that something else is using the machine.

use std::time::{Duration, Instant};

use sysinfo::System;

use crate::results::{Note, Row};

/// The system's counters are too coarse for a shorter run.
const LEAST_WATCH: Duration = Duration::from_secs(1);
/// The share of the cores in other hands, or of the rows with a wide spread, that counts as busy.
const BUSY_SHARE: f64 = 0.35;
const LEAST_ROWS: usize = 4;

/// Watches the processors from its creation on.
#[derive(Debug)]
pub struct Watch {
    system: System,
    start: Instant,
}

impl Watch {
    /// Starts watching.
    #[must_use]
    pub fn start() -> Self {
        let mut system = System::new();
        system.refresh_cpu_usage();
        Self { system, start: Instant::now() }
    }

    /// A warning, if the machine seemed busy while `rows` were measured.
    #[must_use]
    pub fn finish(mut self, rows: &[Row]) -> Option<Note> {
        self.system.refresh_cpu_usage();
        let cores = self.system.cpus().len();
        let used = f64::from(self.system.global_cpu_usage()) / 100.0 * cores as f64;
        let by_others = if self.start.elapsed() < LEAST_WATCH { 0.0 } else { used - 1.0 };
        let wide = rows.iter().filter(|row| row.is_scattered()).count();
        warning(by_others, cores, wide, rows.len()).map(|text| Note { mix: None, text })
    }
}

fn warning(by_others: f64, cores: usize, wide: usize, rows: usize) -> Option<String> {
    let sign = if by_others > BUSY_SHARE * cores as f64 {
        format!("other programs used at least {by_others:.1} of its {cores} cores")
    } else if rows >= LEAST_ROWS && wide as f64 > BUSY_SHARE * rows as f64 {
        format!("{wide} of {rows} rows have a wide spread")
    } else {
        return None;
    };
    Some(format!("The machine seems busy: {sign}. Run again when it is quiet."))
}

#[cfg(test)]
mod tests {
    use super::warning;

    #[test]
    fn other_programs_or_many_wide_spreads_mean_busy() {
        assert!(warning(0.9, 2, 0, 10).unwrap().contains("0.9 of its 2 cores"));
        assert!(warning(0.0, 2, 5, 10).unwrap().contains("5 of 10 rows"));
        assert_eq!((warning(0.9, 16, 2, 10), warning(0.0, 2, 1, 1)), (None, None));
    }
}
