//! One self-contained page. Everything that came from a user passes through `encode_text`.

use std::fmt::Write;

use html_escape::encode_text;

use super::{Report, Row, advice, charts, latency, show_bytes, show_time, summary};
use crate::results::Role;

const HEAD: &str = r#"<!DOCTYPE html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>cont-compare</title>
<style>
body { font: 16px/1.5 sans-serif; color: #222; background: #fff; max-width: 960px; margin: 2em auto; padding: 0 1em }
svg { max-width: 100%; height: auto }
table { border-collapse: collapse }
th, td { padding: .1em .8em; text-align: left; overflow-wrap: break-word }
.wide { overflow-x: auto; font-size: 14px; margin: 1em 0 }
.pauses td, .pauses th { white-space: nowrap; padding: .1em .5em }
.warning { background: #fff3cd; padding: .4em .8em }
tbody { border-top: 1px solid #ccc }
.number { text-align: right; white-space: nowrap }
.ours { font-weight: bold }
h2 { margin-top: 2em; border-bottom: 2px solid #222 }
</style>
<h1>cont beside its peers</h1>
"#;

/// The page.
pub fn render(report: &Report) -> anyhow::Result<String> {
    let mut page = String::from(HEAD);
    writeln!(page, "<p>{}</p>", encode_text(&report.machine()))?;
    for warning in report.notes_on(None).chain(report.hurry().as_deref()) {
        writeln!(page, r#"<p class="warning">{}</p>"#, encode_text(warning))?;
    }
    page += "<p>A ratio is a time divided by the fastest peer's in the same run, so below 1 is faster. \
             A contestant has one colour in all charts, and ours have filled markers.</p>\n<p>";
    for (number, (group, _)) in report.groups().enumerate() {
        writeln!(page, r##"<a href="#family{number}">{}</a>"##, encode_text(group))?;
    }
    page += "</p>\n";
    let containers = summary::lines(report, usize::MAX);
    if !containers.is_empty() {
        page += "<h2>Summary</h2>\n<p>Means are geometric. A ratio with a ? or a pale bar is too noisy \
                 to call; the black line on a bar is the spread.</p>\n";
        write_table(&mut page, summary::COLUMNS, containers)?;
    }
    write_text(&mut page, report)?;
    for (number, (group, rows)) in report.groups().enumerate() {
        writeln!(page, r#"<h2 id="family{number}">{}</h2>"#, encode_text(group))?;
        if rows[0].is_mix() {
            write_mixes(&mut page, report)?;
            continue;
        }
        writeln!(page, "<h3>Ratios</h3>\n{}", charts::ratio_bars(rows.iter())?)?;
        if let Some(chart) = charts::time_against_memory(rows)? {
            writeln!(
                page,
                "<h3>Time against memory</h3>\n<p>One point for each workload; lower left is better.</p>\n{chart}"
            )?;
        }
        if let Some(first) = rows.iter().find(|row| row.size.is_some()) {
            writeln!(page, "<h3>Cost against size: {}</h3>", encode_text(first.curve()))?;
            page.extend(charts::cost_against_size(rows)?);
        }
        write_figures(&mut page, rows)?;
    }
    if !report.latencies.is_empty() {
        writeln!(page, "<h2>Single insertions</h2>\n<p>{}</p>", latency::METHOD)?;
        page += r#"<div class="pauses">"#;
        for latency::Table { title, heading, lines } in latency::tables(report) {
            writeln!(page, "<h3>{}</h3>", encode_text(&title))?;
            write_table(&mut page, heading, lines)?;
        }
        writeln!(page, "</div>\n{}", charts::latencies(report)?)?;
    }
    Ok(page + "</html>\n")
}

fn write_table<Cell: AsRef<str>>(
    page: &mut String,
    heading: impl AsRef<[Cell]>,
    lines: impl IntoIterator<Item: AsRef<[String]>>,
) -> std::fmt::Result {
    let heading = Vec::from_iter(heading.as_ref().iter().map(encode_text));
    writeln!(page, r#"<div class="wide"><table><tr><th>{}<tbody>"#, heading.join("<th>"))?;
    for line in lines {
        writeln!(
            page,
            "<tr><td>{}",
            Vec::from_iter(line.as_ref().iter().map(encode_text)).join("<td>")
        )?;
    }
    writeln!(page, "</table></div>")
}

fn write_mixes(page: &mut String, report: &Report) -> anyhow::Result<()> {
    for (name, rows) in report.mixes() {
        writeln!(page, "<h3>{}</h3>", encode_text(name))?;
        let conclusions = advice::conclusions(rows).join(" ");
        writeln!(page, "<p>{}</p>", encode_text(&conclusions))?;
        page.extend(charts::time_against_size(rows)?);
        if let [row] = rows {
            let ranking = advice::ranking(row).into_iter().map(|outcome| {
                let bytes = format!("{:.1}", advice::bytes_per_element(row, outcome));
                [outcome.name.clone(), show_time(outcome.nanos_per_operation), bytes]
            });
            write_table(page, ["container", "time/op", "bytes/element"], ranking)?;
        } else {
            write_table(page, advice::WINNER_COLUMNS, rows.iter().filter_map(advice::winner))?;
        }
        let notes: Vec<_> = report.notes_on(Some(name)).map(encode_text).collect();
        writeln!(page, "<p>{}</p>", notes.join("<br>"))?;
        write_figures(page, rows)?;
    }
    Ok(())
}

fn write_text(page: &mut String, report: &Report) -> std::fmt::Result {
    let Some(counts) = report.text else { return Ok(()) };
    let source = encode_text(report.text_source.as_deref().unwrap_or("built-in text"));
    writeln!(
        page,
        "<h2>The text</h2>\n<p>{source}: {} words, {} distinct.</p>\n<table>",
        counts.words, counts.distinct
    )?;
    for (word, count) in &report.commonest {
        writeln!(page, r#"<tr><td class="number">{count}<td><bdi>{}</bdi>"#, encode_text(word))?;
    }
    writeln!(page, "</table>")
}

fn write_figures(page: &mut String, rows: &[Row]) -> std::fmt::Result {
    writeln!(page, "<details><summary>All figures</summary>\n<table>")?;
    writeln!(page, "<tr><th>Workload<th>Container<th>Time per operation<th>Peak memory<th>Ratio")?;
    for row in rows {
        writeln!(page, "<tbody>")?;
        for (position, outcome) in row.contestants.iter().enumerate() {
            let ratio =
                row.to_best(outcome).map(|best| format!("{:.2} ± {:.2}", best.ratio, best.spread));
            writeln!(
                page,
                r#"<tr><td>{}<td class="{}">{}<td class="number">{}<td class="number">{}<td class="number">{}"#,
                encode_text(if position == 0 { row.workload.as_str() } else { "" }),
                if outcome.role == Role::Ours { "ours" } else { "peer" },
                encode_text(&outcome.name),
                show_time(outcome.nanos_per_operation),
                show_bytes(outcome.peak_bytes),
                ratio.unwrap_or_default()
            )?;
        }
    }
    writeln!(page, "</table></details>")
}
