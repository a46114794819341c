//! What changed since an earlier run.

use std::fmt::Write;

use super::{Ratio, Report, Row};

/// The same contestant's ratio to the same peer in the same workload of `earlier`.
fn earlier_ratio<'a>(
    earlier: &'a Report,
    row: &Row,
    contestant: &str,
    peer: &str,
) -> Option<(&'a Row, &'a Ratio)> {
    let same = |old: &&Row| {
        (&old.group, &old.workload, old.operations) == (&row.group, &row.workload, row.operations)
    };
    let old_row = earlier.rows.iter().find(same)?;
    let outcome = old_row.contestants.iter().find(|old| old.name == contestant)?;
    Some((old_row, outcome.ratios.iter().find(|old| old.peer == peer)?))
}

/// Names our rows whose ratio moved by more than the two runs' spreads together.
#[must_use]
pub fn compare(earlier: &Report, current: &Report) -> String {
    let (mut moves, mut steady, mut unmatched, mut hurried) = (Vec::new(), 0, 0, 0);
    for row in &current.rows {
        for (outcome, now) in row.ours() {
            match earlier_ratio(earlier, row, &outcome.name, &now.peer) {
                None => unmatched += 1,
                Some((old, _)) if old.is_hurried() || row.is_hurried() => hurried += 1,
                Some((_, then)) if (now.ratio - then.ratio).abs() <= now.spread + then.spread => {
                    steady += 1
                }
                Some((_, then)) => moves.push(format!(
                    "  {} {}: {}, {} against {}: {:.2} ± {:.2} -> {:.2} ± {:.2}\n",
                    if now.ratio < then.ratio { "faster" } else { "slower" },
                    row.group,
                    row.workload,
                    outcome.name,
                    now.peer,
                    then.ratio,
                    then.spread,
                    now.ratio,
                    now.spread
                )),
            }
        }
    }
    let mut text = format!(
        "\nAgainst the baseline: {} moved, {steady} steady, {unmatched} not in it at this size.\n",
        moves.len()
    );
    if hurried > 0 {
        _ = writeln!(text, "  {hurried} more had too few rounds to compare.");
    }
    if earlier.machine() != current.machine() {
        _ = writeln!(text, "  The baseline is from another setup: {}", earlier.machine());
    }
    text.extend(moves);
    text
}
