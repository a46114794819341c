//! Each of our containers over all its rows.

use cont_map::StableMap;

use super::{Outcome, Ratio, Report, Row, Verdict};

/// The headings of [`lines`].
pub(super) const COLUMNS: [&str; 5] = ["container", "rows", "mean", "best row", "worst row"];

/// One of our contestants in one row, with its ratio to the fastest peer.
#[derive(Clone, Copy)]
pub(super) struct Entry<'a> {
    pub(super) row: &'a Row,
    pub(super) outcome: &'a Outcome,
    pub(super) ratio: &'a Ratio,
}

/// The mixes are left out, as their peers are of other families.
pub(super) fn entries(report: &Report) -> impl Iterator<Item = Entry<'_>> {
    let rows = report.rows.iter().filter(|row| !row.is_mix());
    rows.flat_map(|row| row.ours().map(move |(outcome, ratio)| Entry { row, outcome, ratio }))
}

/// Each container with the entries in which it is meant to compete, the best first.
pub(super) fn by_container(report: &Report) -> impl Iterator<Item = (&str, Vec<Entry<'_>>)> {
    let mut containers = StableMap::<&str, Vec<Entry<'_>>>::new();
    for entry in
        entries(report).filter(|entry| entry.row.aside(entry.outcome, entry.ratio).is_none())
    {
        if let Some(container) = entry.outcome.container() {
            containers.entry(container).or_default().push(entry);
        }
    }
    containers
        .values_mut()
        .for_each(|entries| entries.sort_by(|a, b| a.ratio.ratio.total_cmp(&b.ratio.ratio)));
    containers.into_iter()
}

/// The geometric mean of the ratios.
pub(super) fn mean(entries: &[Entry<'_>]) -> f64 {
    (entries.iter().map(|entry| entry.ratio.ratio.ln()).sum::<f64>() / entries.len() as f64).exp()
}

/// For each container: its rows, their mean, and its best and worst row, whose names are cut to `width`
/// characters.
pub(super) fn lines(report: &Report, width: usize) -> Vec<[String; 5]> {
    let show = |Entry { row, ratio, .. }: Entry<'_>| {
        let doubt = if row.verdict(ratio) == Verdict::Noisy { '?' } else { ' ' };
        let name = shortened(&format!("{}: {}", row.group, row.workload), width);
        format!("{:.2}{doubt} {name}", ratio.ratio)
    };
    let line = |(container, entries): (&str, Vec<Entry<'_>>)| {
        let (count, mean) = (entries.len(), format!("{:.2}", mean(&entries)));
        [container.into(), count.to_string(), mean, show(entries[0]), show(entries[count - 1])]
    };
    by_container(report).map(line).collect()
}

/// Cut in the middle, since a row's name ends in its size.
fn shortened(name: &str, width: usize) -> String {
    const TAIL: usize = 8;
    let letters: Vec<char> = name.chars().collect();
    if letters.len() <= width {
        return name.into();
    }
    letters[..width - TAIL - 1]
        .iter()
        .chain(&['…'])
        .chain(&letters[letters.len() - TAIL..])
        .collect()
}
