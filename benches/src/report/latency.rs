//! The table of single insertions, which the terminal, the page and the manual share.

use super::{Report, show_time};
use crate::results::{Latency, Pauses, Role};

pub(super) const METHOD: &str = "Every insertion is timed, with a reading of the clock, and counts with its best of three runs.";

pub(super) struct Table {
    pub(super) title: String,
    pub(super) heading: Vec<String>,
    pub(super) lines: Vec<Vec<String>>,
}

pub(super) fn percent(share: f64) -> String {
    format!("{}%", format!("{:.4}", 100.0 * share).trim_end_matches('0').trim_end_matches('.'))
}

fn table(Latency { workload, size, contestants }: &Latency) -> Option<Table> {
    let yardstick = contestants.iter().find(|pauses| pauses.role == Role::Peer)?;
    let percentiles = yardstick.percentiles.iter().map(|&(share, _)| percent(share));
    let heading = ["container".into(), "mean".into()].into_iter().chain(percentiles);
    let line = |pauses: &Pauses| {
        let percentiles = pauses.percentiles.iter().map(|&(_, nanos)| nanos);
        let times = [pauses.mean_nanos].into_iter().chain(percentiles).chain([pauses.worst_nanos]);
        let ratio = format!("{:.4}", pauses.worst_nanos / yardstick.worst_nanos.max(1.0));
        [pauses.name.clone()].into_iter().chain(times.map(show_time)).chain([ratio]).collect()
    };
    Some(Table {
        title: format!("{workload}, on the way to {size:e}"),
        heading: heading.chain(["worst".into(), format!("÷ {}'s", yardstick.name)]).collect(),
        lines: contestants.iter().map(line).collect(),
    })
}

/// One for each kind of insertion, at its greatest length.
pub(super) fn tables(report: &Report) -> impl Iterator<Item = Table> {
    report.latency_curves().filter_map(|curve| table(curve.last()?))
}
