//! Each of our containers over all its rows.

use cont_map::StableMap;

use super::{Ratio, Report, Row, Verdict};

/// The headings of [`lines`].
pub(super) const COLUMNS: [&str; 5] = ["container", "rows", "mean", "best row", "worst row"];

/// For each container: its rows, the geometric mean of its ratios, and its best and worst row, whose
/// names are cut to `width` characters. The mixes are left out, as their peers are of other families.
pub(super) fn lines(report: &Report, width: usize) -> Vec<[String; 5]> {
    let mut by_container = StableMap::<&str, Vec<(&Row, &Ratio)>>::new();
    for row in report.rows.iter().filter(|row| !row.is_mix()) {
        for (outcome, ratio) in row.ours() {
            // What follows a comma is a setting of the same container.
            let container = outcome.name.split(',').next().unwrap_or_default();
            by_container.entry(container).or_default().push((row, ratio));
        }
    }
    let show = |&(row, ratio): &(&Row, &Ratio)| {
        let doubt = if row.verdict(ratio) == Verdict::Noisy { '?' } else { ' ' };
        let name = shortened(&format!("{}: {}", row.group, row.workload), width);
        format!("{:.2}{doubt} {name}", ratio.ratio)
    };
    let line = |(container, mut rows): (&str, Vec<(&Row, &Ratio)>)| {
        rows.sort_by(|a, b| a.1.ratio.total_cmp(&b.1.ratio));
        let mean = rows.iter().map(|(_, to)| to.ratio.ln()).sum::<f64>() / rows.len() as f64;
        [
            container.into(),
            rows.len().to_string(),
            format!("{:.2}", mean.exp()),
            show(&rows[0]),
            show(&rows[rows.len() - 1]),
        ]
    };
    by_container.into_iter().map(line).collect()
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
