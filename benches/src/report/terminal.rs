//! Plain text, a piece at a time, so that each row can be shown as soon as it is measured.

use std::fmt::Write;

use super::{Report, Row, Verdict, show_bytes, show_time, tally};
use crate::race::Role;

/// The machine, how to read the rows, and the text's counts.
#[must_use]
pub fn heading(report: &Report) -> String {
    let mut text = format!(
        "{}\nA ratio is time divided by the fastest peer's, ± its spread; below 1 is faster. * marks ours.\n",
        report.machine()
    );
    if let Some(counts) = report.text {
        let source = report.text_source.as_deref().unwrap_or("built-in text");
        _ = writeln!(
            text,
            "\n{source}: {} words, {} distinct. The commonest:",
            counts.words, counts.distinct
        );
        for (word, count) in &report.commonest {
            _ = writeln!(text, "  {count:>10}  {word}");
        }
    }
    text
}

/// One workload: a line for each contestant.
#[must_use]
pub fn row(row: &Row) -> String {
    let mut text = format!("\n{}: {}  (checksum {})\n", row.group, row.workload, row.checksum);
    for outcome in &row.contestants {
        let ours = outcome.role == Role::Ours;
        let mut line = format!(
            "  {} {:<24} {:>10}/op  {:>10} peak",
            if ours { '*' } else { ' ' },
            outcome.name,
            show_time(outcome.nanos_per_operation),
            show_bytes(outcome.peak_bytes)
        );
        if let Some(bytes) = outcome.resident_bytes {
            _ = write!(line, "  {:>10} resident", show_bytes(bytes));
        }
        if let Some(best) = row.to_best(outcome) {
            _ = write!(line, "  {:>5.2} ± {:.2}", best.ratio, best.spread);
            if ours {
                line += match best.verdict() {
                    Verdict::Win => "  win",
                    Verdict::Tie => "  tie",
                    Verdict::Loss => "  loss",
                };
                for other in outcome.ratios.iter().filter(|other| other.peer != best.peer) {
                    _ = write!(line, ", {:.2} of {}", other.ratio, other.peer);
                }
            }
        }
        _ = writeln!(text, "{line}");
    }
    text
}

/// Wins, ties and losses for each family.
#[must_use]
pub fn summary(report: &Report) -> String {
    let mut text = String::from("\nSummary, against the fastest peer of each row:\n");
    for (group, rows) in report.groups() {
        _ = writeln!(text, "  {group:<6} {}", tally(rows));
    }
    text
}
