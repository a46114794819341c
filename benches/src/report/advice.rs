//! What the rows of a mix say: which container to take, and where that changes.

use std::fmt::Write;

use super::{Outcome, Ratio, Report, Row, Verdict, show_time};
use crate::results::Role;

/// A lead changes hands only by this factor. Less comes and goes with hash seeds and addresses.
const TAKEOVER: f64 = 1.15;
/// This factor is no accident, however noisy the row.
const BEYOND_DOUBT: f64 = 2.0;

/// The contestants, fastest first.
pub(super) fn ranking(row: &Row) -> Vec<&Outcome> {
    let mut ranking: Vec<_> = row.contestants.iter().collect();
    ranking.sort_by(|a, b| a.nanos_per_operation.total_cmp(&b.nanos_per_operation));
    ranking
}

pub(super) fn bytes_per_element(row: &Row, outcome: &Outcome) -> f64 {
    outcome.peak_bytes as f64 / row.size.unwrap_or(1) as f64
}

/// The fastest of those with the least memory.
fn smallest(row: &Row) -> Option<&Outcome> {
    ranking(row).into_iter().min_by_key(|outcome| outcome.peak_bytes)
}

/// `slower`'s time divided by `faster`'s, and what that amounts to.
fn margin(row: &Row, slower: &Outcome, faster: &Outcome) -> (f64, Verdict) {
    // Only ratios to the peers are kept, so the two spreads against the best peer are combined.
    let scatter = |outcome: &Outcome| row.to_best(outcome).map_or(0.0, |to| to.spread / to.ratio);
    let ratio = slower.nanos_per_operation / faster.nanos_per_operation;
    let spread = ratio * scatter(slower).hypot(scatter(faster));
    (ratio, row.verdict(&Ratio { peer: faster.name.clone(), ratio, spread }))
}

/// Which to take at one length, by what margin, and which uses the least memory.
pub(super) fn sentence(row: &Row) -> String {
    let ranking = ranking(row);
    let (Some((best, rest)), Some(smallest)) = (ranking.split_first(), smallest(row)) else {
        return String::new();
    };
    let lead = |other: &Outcome| {
        format!("{:.2} times as fast as {}", margin(row, other, best).0, other.name)
    };
    let speed = match rest.first().map(|second| (second, margin(row, second, best).1)) {
        None => "the only one left".into(),
        Some((second, Verdict::Loss)) => lead(second),
        Some((second, verdict)) => {
            let beaten = rest.iter().find(|other| is_beaten(row, &other.name));
            let close = match verdict {
                Verdict::Noisy => format!("{} (too noisy to be sure)", lead(second)),
                _ => format!("level with {}", second.name),
            };
            match beaten.filter(|other| other.name != second.name) {
                Some(other) => format!("{close}, and {}", lead(other)),
                None => close,
            }
        }
    };
    format!(
        "Take {}: {speed}; {} uses the least memory, {:.1} bytes per element.",
        best.name,
        smallest.name,
        bytes_per_element(row, smallest)
    )
}

fn find<'a>(row: &'a Row, name: &str) -> Option<&'a Outcome> {
    row.contestants.iter().find(|outcome| outcome.name == name)
}

/// Whether `name` is absent from `row`, or clearly slower than its fastest.
fn is_beaten(row: &Row, name: &str) -> bool {
    find(row, name).is_none_or(|own| {
        let (ratio, verdict) = margin(row, own, ranking(row)[0]);
        ratio > if verdict == Verdict::Loss { TAKEOVER } else { BEYOND_DOUBT }
    })
}

/// The first row of each stretch that one contestant leads. The lead goes to whoever stays unbeaten
/// longest, so that two who are level do not make a crossover at every length. Among those it
/// goes to the fastest over the stretch.
fn leaders(rows: &[Row]) -> Vec<(usize, &str)> {
    let (mut leaders, mut first) = (Vec::new(), 0);
    while let Some(row) = rows.get(first) {
        let stretch = |name: &str| {
            let unbeaten = rows[first..].iter().take_while(|row| !is_beaten(row, name));
            let times =
                unbeaten.filter_map(|row| find(row, name)).map(|own| own.nanos_per_operation);
            times.fold((0_usize, 0.0_f64), |(length, speed), time| (length + 1, speed - time.ln()))
        };
        let stretches =
            row.contestants.iter().map(|outcome| (stretch(&outcome.name), &outcome.name));
        let longest = stretches.max_by(|(a, _), (b, _)| a.0.cmp(&b.0).then(a.1.total_cmp(&b.1)));
        let Some(((length, _), name)) = longest else { break };
        leaders.push((first, name.as_str()));
        first += length.max(1);
    }
    leaders
}

/// Where the lines of `old` and `new` cross between two rows, on logarithmic axes.
fn crossing(before: &Row, after: &Row, old: &str, new: &str) -> Option<f64> {
    let gap = |row: &Row| {
        Some((find(row, new)?.nanos_per_operation / find(row, old)?.nanos_per_operation).ln())
    };
    let (behind, ahead) = (gap(before)?, gap(after)?);
    let (low, high) = (before.size? as f64, after.size? as f64);
    let size = low * (high / low).powf(behind / (behind - ahead));
    let unit = 10_f64.powf((size.log10().floor() - 1.0).max(0.0));
    (behind > 0.0 && ahead < 0.0).then(|| (size / unit).round() * unit)
}

fn len(row: &Row) -> u64 {
    row.size.unwrap_or_default()
}

/// The leaders in order, each with the lengths that it leads.
pub(super) fn stretches(rows: &[Row]) -> String {
    let leaders = leaders(rows);
    let ends = leaders.iter().skip(1).map(|leader| leader.0).chain([rows.len()]);
    let stretch = |(&(first, name), end): (&(usize, &str), usize)| match &rows[first..end] {
        [low, .., high] => format!("{name} from {} to {}", len(low), len(high)),
        _ => format!("{name} at {}", len(&rows[first])),
    };
    leaders.iter().zip(ends).map(stretch).collect::<Vec<_>>().join("; ")
}

/// The conclusion from a mix's rows, a sentence a line.
pub(super) fn conclusions(rows: &[Row]) -> Vec<String> {
    if rows.len() < 2 {
        return rows.iter().map(sentence).collect();
    }
    let mut lines = vec![format!("Take {} elements.", stretches(rows))];
    let leaders = leaders(rows);
    for (&(_, old), &(first, new)) in leaders.iter().zip(leaders.iter().skip(1)) {
        let (before, after) = (&rows[first - 1], &rows[first]);
        let near = crossing(before, after, old, new).map(|size| format!(", near {size}"));
        lines.push(format!(
            "Crossover: {old} loses the lead to {new} between {} and {} elements{}.",
            len(before),
            len(after),
            near.unwrap_or_default()
        ));
    }
    if leaders.len() == 1 {
        let percent = (TAKEOVER - 1.0) * 100.0;
        lines.push(format!(
            "No crossover: nothing beats it by more than {percent:.0}% and the noise."
        ));
    }
    lines
}

/// The headings of [`winner`].
pub(super) const WINNER_COLUMNS: [&str; 6] =
    ["elements", "fastest", "time/op", "its lead over the next", "least memory", "bytes/element"];

/// One length of a sweep, as the cells of a table.
pub(super) fn winner(row: &Row) -> Option<[String; 6]> {
    let (ranking, smallest) = (ranking(row), smallest(row)?);
    let lead = ranking.get(1).map(|second| match margin(row, second, ranking[0]) {
        (ratio, Verdict::Loss) => format!("{ratio:.2}x {}", second.name),
        (ratio, verdict) => format!("{ratio:.2}x {} ({verdict})", second.name),
    });
    Some([
        len(row).to_string(),
        ranking[0].name.clone(),
        show_time(ranking[0].nanos_per_operation),
        lead.unwrap_or_default(),
        smallest.name.clone(),
        format!("{:.1}", bytes_per_element(row, smallest)),
    ])
}

fn marked(outcome: &Outcome) -> String {
    format!("{} {}", if outcome.role == Role::Ours { '*' } else { ' ' }, outcome.name)
}

fn ranking_table(row: &Row) -> String {
    let ranking = ranking(row);
    let heading = ["", "  container", "time/op", "of the fastest", "bytes/element"];
    let lines = ranking.iter().zip(1..).map(|(outcome, place): (_, usize)| {
        vec![
            format!("{place}."),
            marked(outcome),
            show_time(outcome.nanos_per_operation),
            format!("{:.2}x", margin(row, outcome, ranking[0]).0),
            format!("{:.1}", bytes_per_element(row, outcome)),
        ]
    });
    super::table::render(&heading, lines, &[1])
}

/// Every contestant's time at every length, ranked by the longest length that it reached.
fn times_table(rows: &[Row]) -> String {
    let mut contestants: Vec<&Outcome> = Vec::new();
    for outcome in rows.iter().rev().flat_map(ranking) {
        if contestants.iter().all(|seen| seen.name != outcome.name) {
            contestants.push(outcome);
        }
    }
    let lens = rows.iter().map(|row| len(row).to_string());
    let heading: Vec<String> = ["  ns/op at".into()].into_iter().chain(lens).collect();
    let lines = contestants.into_iter().map(|contestant| {
        let time = |row: &Row| match find(row, &contestant.name).map(|own| own.nanos_per_operation)
        {
            None => "-".into(),
            Some(nanos @ ..100.0) => format!("{nanos:.1}"),
            Some(nanos) => format!("{nanos:.0}"),
        };
        [marked(contestant)].into_iter().chain(rows.iter().map(time)).collect()
    });
    super::table::render(&heading, lines, &[0])
}

/// The whole answer for the mix `name`, for the terminal.
pub(crate) fn answer(name: &str, rows: &[Row], report: &Report) -> String {
    let mut text = match rows {
        [] => format!("\nchoose: {name}\n"),
        [row] => format!(
            "\nchoose: {name}, {} elements  (checksum {})\n{}",
            len(row),
            row.checksum,
            ranking_table(row)
        ),
        _ => {
            let winners = rows.iter().filter_map(winner).map(Vec::from);
            let winners = super::table::render(&WINNER_COLUMNS, winners, &[1, 3, 4]);
            format!("\nchoose: {name}\n{}\n{winners}", times_table(rows))
        }
    };
    text.push('\n');
    for line in report.notes_on(Some(name)).map(String::from).chain(conclusions(rows)) {
        _ = writeln!(text, "  {line}");
    }
    text
}
