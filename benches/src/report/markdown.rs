//! The tables of the manual's page on performance.

use std::fmt::Write;

use cont_map::StableMap;

use super::summary::{self, Entry};
use super::{Report, Verdict, latency, show_time};

const START: &str = "<!-- cont-compare writes from here -->\n";
const END: &str = "<!-- to here -->\n";

/// How many of a container's wins are named. Its losses all are.
const WINS_NAMED: usize = 3;

/// `page` with the tables between its two marks, or else with both marks and the tables at its end.
#[must_use]
pub fn update(page: &str, report: &Report) -> String {
    let page = page.replace("\r\n", "\n");
    let marked =
        page.split_once(START).and_then(|(before, rest)| Some((before, rest.split_once(END)?.1)));
    let (before, after) = marked.unwrap_or((&page, ""));
    let gap = if before.is_empty() || before.ends_with('\n') { "" } else { "\n" };
    let (machine, tables) = (
        report.machine(),
        [containers(report), asides(report), latencies(report), curves(report)].concat(),
    );
    format!("{before}{gap}{START}\n{machine}.\n{tables}\n{END}{after}")
}

fn table(heading: &[&str], lines: impl Iterator<Item = Vec<String>>) -> String {
    let lines: String = lines.map(|cells| format!("| {} |\n", cells.join(" | "))).collect();
    if lines.is_empty() {
        return lines;
    }
    format!("\n| {} |\n{}|\n{lines}", heading.join(" | "), "|---".repeat(heading.len()))
}

fn name(&Entry { row, outcome, ratio }: &Entry<'_>) -> String {
    let call = if outcome.container() == Some(&outcome.name) {
        String::new()
    } else {
        format!(" (`{}`)", outcome.name)
    };
    let doubt = if row.verdict(ratio) == Verdict::Noisy { "?" } else { "" };
    format!("{}{call}: {:.2}{doubt} of {}", row.workload, ratio.ratio, ratio.peer)
}

/// Our peak bytes divided by those of the fastest peer, in the middle one of the rows.
fn memory(entries: &[Entry<'_>]) -> String {
    let share = |&Entry { row, outcome, ratio }: &Entry<'_>| {
        let peer =
            row.contestants.iter().find(|peer| peer.name == ratio.peer && peer.peak_bytes > 0)?;
        Some(outcome.peak_bytes as f64 / peer.peak_bytes as f64)
    };
    let mut shares: Vec<f64> = entries.iter().filter_map(share).collect();
    shares.sort_by(f64::total_cmp);
    shares.get(shares.len() / 2).map_or(String::new(), |share| format!("{share:.2}"))
}

fn containers(report: &Report) -> String {
    let line = |(container, entries): (&str, Vec<Entry<'_>>)| {
        let verdict = |entry: &Entry<'_>| entry.row.verdict(entry.ratio);
        let wins: Vec<_> = entries.iter().filter(|entry| verdict(entry) == Verdict::Win).collect();
        let losses = entries
            .iter()
            .rev()
            .filter(|entry| entry.ratio.ratio > 1.0 && verdict(entry) != Verdict::Tie);
        vec![
            format!("`{container}`"),
            format!("{:.2}", summary::mean(&entries)),
            memory(&entries),
            format!("{} of {}", wins.len(), entries.len()),
            Vec::from_iter(wins.into_iter().take(WINS_NAMED).map(name)).join("<br>"),
            Vec::from_iter(losses.map(name)).join("<br>"),
        ]
    };
    table(
        &["Container", "Time", "Memory", "Wins", "The best", "Every loss"],
        summary::by_container(report).map(line),
    )
}

fn asides(report: &Report) -> String {
    let mut by_reason = StableMap::<_, Vec<String>>::new();
    for entry in summary::entries(report) {
        let why = entry.row.aside(entry.outcome, entry.ratio);
        let why = why.or(entry
            .outcome
            .container()
            .is_none()
            .then_some("it is a program of several containers"));
        if let Some(why) = why {
            by_reason.entry((entry.outcome.container(), why)).or_default().push(name(&entry));
        }
    }
    let line = |((container, why), names): ((Option<&str>, &str), Vec<String>)| {
        vec![
            container.map_or(String::new(), |container| format!("`{container}`")),
            names.join("<br>"),
            why.into(),
        ]
    };
    table(&["Container", "Left out of the means", "Because"], by_reason.into_iter().map(line))
}

fn latencies(report: &Report) -> String {
    let show = |latency::Table { title, mut heading, lines }| {
        heading[0] = format!("One {title}");
        table(&Vec::from_iter(heading.iter().map(String::as_str)), lines.into_iter())
    };
    latency::tables(report).map(show).collect()
}

fn curves(report: &Report) -> String {
    let points =
        || report.rows.iter().filter(|row| !row.is_mix()).filter_map(|row| Some((row, row.size?)));
    let mut sizes: Vec<u64> = points().map(|(_, size)| size).collect();
    sizes.sort_unstable();
    sizes.dedup();
    let mut lines = StableMap::new();
    for (row, size) in points() {
        for outcome in &row.contestants {
            let cells = lines
                .entry((&outcome.name, row.curve()))
                .or_insert_with(|| vec![String::new(); sizes.len()]);
            let cell = &mut cells[sizes.partition_point(|&smaller| smaller < size)];
            _ = write!(
                cell,
                "{}, {:.0} B",
                show_time(outcome.nanos_per_operation),
                outcome.peak_bytes as f64 / size as f64
            );
        }
    }
    let sizes: Vec<String> = sizes.iter().map(|size| format!("{size:e}")).collect();
    let heading = Vec::from_iter(
        ["Time for each operation, and peak bytes for each element"]
            .into_iter()
            .chain(sizes.iter().map(String::as_str)),
    );
    table(
        &heading,
        lines
            .into_iter()
            .map(|((name, curve), cells)| [vec![format!("{name}: {curve}")], cells].concat()),
    )
}
