//! Plain text, a piece at a time, so that each row can be shown as soon as it is measured.

use std::fmt::Write;

use super::{Report, Row, advice, latency, show_bytes, show_time, summary, table};
use crate::results::Role;

/// A row's name is cut to this in the summary, which then fits 120 columns.
const NAME_WIDTH: usize = 34;

/// The machine, how to read the rows, and the text's counts.
#[must_use]
pub fn heading(report: &Report) -> String {
    heading_with(
        report,
        "A ratio is time divided by the fastest peer's, ± its spread; below 1 is faster. * marks ours.",
    )
}

/// The same, with `legend` as the way to read the rows.
#[must_use]
pub fn heading_with(report: &Report, legend: &str) -> String {
    let mut text = format!("{}\n{legend}\n", report.machine());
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
                _ = write!(line, "  {}", row.judgement(outcome, best));
                for other in outcome.ratios.iter().filter(|other| other.peer != best.peer) {
                    _ = write!(line, ", {:.2} of {}", other.ratio, other.peer);
                }
            }
        }
        _ = writeln!(text, "{line}");
    }
    text
}

/// One workload on one line: our ratios, or the advice for a mix.
#[must_use]
pub fn brief_row(row: &Row) -> String {
    let ratio = |(outcome, to): (&super::Outcome, &super::Ratio)| {
        format!("{} {:.2} {}", outcome.name, to.ratio, row.judgement(outcome, to))
    };
    let results = if row.is_mix() {
        advice::sentence(row)
    } else {
        row.ours().map(ratio).collect::<Vec<_>>().join("; ")
    };
    format!("{:<44} {results}\n", format!("{}: {}", row.group, row.workload))
}

/// The single insertions, if they were timed.
#[must_use]
pub fn latencies(report: &Report) -> String {
    let show = |latency::Table { title, heading, lines }| {
        format!("\nlatency: {title}\n{}", table::render(&heading, lines.into_iter(), &[0]))
    };
    let tables: String = latency::tables(report).map(show).collect();
    if tables.is_empty() { tables } else { format!("{tables}{}\n", latency::METHOD) }
}

/// One screen: each container's mean, best and worst ratio, the leaders of the mixes, and any warnings.
#[must_use]
pub fn summary(report: &Report) -> String {
    let mut text = String::new();
    let lines = summary::lines(report, NAME_WIDTH);
    if !lines.is_empty() {
        text += "\nSummary: time divided by the fastest peer's in each row. Means are geometric; ? is too noisy.\n";
        if summary::entries(report)
            .any(|entry| entry.row.aside(entry.outcome, entry.ratio).is_some())
        {
            text += "Rows marked (aside) are left out: there ours is not meant to compete.\n";
        }
        text += &table::render(&summary::COLUMNS, lines.into_iter().map(Vec::from), &[0, 3, 4]);
    }
    // A single mix has just had its answer.
    if !text.is_empty() || report.mixes().count() > 1 {
        let leaders = report.mixes().map(|(name, rows)| vec![name.into(), advice::stretches(rows)]);
        let leaders: Vec<_> = leaders.collect();
        if !leaders.is_empty() {
            text.push('\n');
            text +=
                &table::render(&["mix", "what to take, by length"], leaders.into_iter(), &[0, 1]);
        }
    }
    for warning in report.notes_on(None).chain(report.hurry().as_deref()) {
        _ = write!(text, "\n{warning}");
    }
    if !text.is_empty() && !text.ends_with('\n') {
        text.push('\n');
    }
    text
}
