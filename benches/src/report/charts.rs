//! The charts, as SVG text.

use std::ops::Range;

use plotters::coord::Shift;
use plotters::prelude::*;
use plotters::style::text_anchor::{HPos, Pos, VPos};

use super::colours::{self, Marker};
use super::{Outcome, Report, Row, Verdict};
use crate::results::{LATENCY, Latency, Pauses, Role};

const WIDTH: u32 = 960;
const FONT: (&str, u32) = ("sans-serif", 15);
const BAR_HEIGHT: u32 = 19;
const PLOT_HEIGHT: u32 = 340;
const TITLE_HEIGHT: u32 = 30;

type Area<'a> = DrawingArea<SVGBackend<'a>, Shift>;

fn svg(height: u32, draw: impl FnOnce(&Area<'_>) -> anyhow::Result<()>) -> anyhow::Result<String> {
    let mut text = String::new();
    {
        let area = SVGBackend::with_string(&mut text, (WIDTH, height)).into_drawing_area();
        area.fill(&WHITE)?;
        draw(&area)?;
        area.present()?;
    }
    Ok(text)
}

/// Draws `name`'s marker, centred on a pixel. Ours are filled, and the others hollow.
fn mark(area: &Area<'_>, name: &str, role: Role, (x, y): (i32, i32)) -> anyhow::Result<()> {
    let (colour, marker) = colours::of(name);
    let (fill, edge) =
        (if role == Role::Ours { colour } else { WHITE }.filled(), colour.stroke_width(2));
    let corners: &[(i32, i32)] = match marker {
        Marker::Disc => {
            area.draw(&Circle::new((x, y), 4, fill))?;
            return Ok(area.draw(&Circle::new((x, y), 4, edge))?);
        }
        Marker::Square => &[(-3, -3), (3, -3), (3, 3), (-3, 3)],
        Marker::Diamond => &[(0, -4), (4, 0), (0, 4), (-4, 0)],
        Marker::Triangle => &[(0, -4), (4, 3), (-4, 3)],
    };
    let outline = corners.iter().map(|(right, down)| (x + right, y + down));
    area.draw(&Polygon::new(outline.clone().collect::<Vec<_>>(), fill))?;
    Ok(area.draw(&PathElement::new(
        outline.cycle().take(corners.len() + 2).collect::<Vec<_>>(),
        edge,
    ))?)
}

/// The whole exponents that enclose all of `exponents`, and how many those are.
fn span(exponents: impl Iterator<Item = f64>) -> (Range<f64>, usize) {
    let (low, high) = exponents
        .fold((f64::MAX, f64::MIN), |(low, high), value| (low.min(value), high.max(value)));
    let (low, high) = ((low + 1e-9).floor(), (high - 1e-9).ceil());
    (low - 0.2..high + 0.2, (high - low) as usize + 1)
}

/// A bar for each of our contestants in `rows`: its time divided by the fastest peer's.
pub fn ratio_bars<'a>(rows: impl Iterator<Item = &'a Row>) -> anyhow::Result<String> {
    const LONGEST: f64 = 2.0;
    let bars: Vec<_> = rows
        .flat_map(|row| row.ours().map(move |(outcome, ratio)| (row, outcome, ratio)))
        .collect();
    let count = bars.len().max(1) as f64;
    svg(count as u32 * BAR_HEIGHT + 65, |area| {
        let mut chart = ChartBuilder::on(area)
            .margin(10)
            .margin_left(370)
            .margin_right(290)
            .x_label_area_size(45)
            .build_cartesian_2d(0.0..LONGEST, count..0.0)?;
        chart
            .configure_mesh()
            .disable_y_mesh()
            .max_light_lines(0)
            .x_labels(5)
            .label_style(FONT)
            .x_desc("time ÷ the fastest peer's (shorter is faster)")
            .draw()?;
        let text = |side: HPos| TextStyle::from(FONT).pos(Pos::new(side, VPos::Center));
        for (line, (row, outcome, ratio)) in bars.iter().enumerate() {
            let (top, middle) = (line as f64, line as f64 + 0.5);
            let corners = [(0.0, top + 0.15), (ratio.ratio.min(LONGEST), top + 0.85)];
            let verdict = row.verdict(ratio);
            let opacity = if verdict == Verdict::Noisy { 0.3 } else { 1.0 };
            let colour = colours::of(&outcome.name).0.mix(opacity);
            chart.draw_series([Rectangle::new(corners, colour.filled())])?;
            let ends = [-ratio.spread, ratio.spread]
                .map(|off| ((ratio.ratio + off).clamp(0.0, LONGEST), middle));
            chart.draw_series([PathElement::new(ends, BLACK)])?;
            let (left, y) = chart.backend_coord(&(0.0, middle));
            let (right, _) = chart.backend_coord(&(LONGEST, middle));
            area.draw_text(
                &format!("{} · {}", row.workload, outcome.name),
                &text(HPos::Right),
                (left - 8, y),
            )?;
            area.draw_text(
                &format!("{:.2} of {}: {}", ratio.ratio, ratio.peer, row.judgement(outcome, ratio)),
                &text(HPos::Left),
                (right + 8, y),
            )?;
        }
        chart.draw_series([PathElement::new([(1.0, 0.0), (1.0, count)], BLACK)])?;
        Ok(())
    })
}

/// [`ratio_bars`] of a whole report, without the points of the size curves. A report of mixes alone
/// gives their times against size, and one of the steady containers alone its [`latencies`].
pub fn overview(report: &Report) -> anyhow::Result<String> {
    if !report.latencies.is_empty() && report.rows.iter().all(|row| row.group == LATENCY) {
        return latencies(report);
    }
    if report.rows.is_empty() || !report.rows.iter().all(Row::is_mix) {
        return ratio_bars(report.rows.iter().filter(|row| row.size.is_none()));
    }
    let count = report.mixes().count();
    svg(count as u32 * (PLOT_HEIGHT + TITLE_HEIGHT), |area| {
        for (panel, (name, rows)) in area.split_evenly((count, 1)).iter().zip(report.mixes()) {
            draw_plot(&panel.titled(name, (FONT.0, 20))?, &times(rows), &TIME_AXES)?;
        }
        Ok(())
    })
}

/// For each kind of insertion: the worst against the length, and the percentiles at the greatest length.
pub fn latencies(report: &Report) -> anyhow::Result<String> {
    let axes =
        |x| Axes { x, y: "time of one insertion", x_scale: &TENS, y_scale: &NANOS, is_curve: true };
    let mut panels = Vec::new();
    for curve in report.latency_curves() {
        let Some(Latency { workload, size, contestants }) = curve.last() else { continue };
        let lines = |points: &dyn Fn(&Pauses) -> Vec<(f64, f64)>| {
            // A coarse clock can read 0, which has no logarithm.
            let visible = |(x, nanos): (f64, f64)| (x, nanos.max(1.0));
            Vec::from_iter(contestants.iter().map(|pauses| Series {
                name: &pauses.name,
                role: pauses.role,
                points: points(pauses).into_iter().map(visible).collect(),
            }))
        };
        let worst = lines(&|wanted| {
            let point = |latency: &Latency| {
                let pauses =
                    latency.contestants.iter().find(|pauses| pauses.name == wanted.name)?;
                Some((latency.size as f64, pauses.worst_nanos))
            };
            curve.iter().filter_map(point).collect()
        });
        let tail = lines(&|pauses| {
            let rarities =
                pauses.percentiles.iter().map(|&(share, nanos)| (1.0 / (1.0 - share), nanos));
            rarities.chain([(*size as f64, pauses.worst_nanos)]).collect()
        });
        panels.push((format!("The worst {workload}"), worst, axes("elements")));
        let title = format!("Each {workload} on the way to {size:e}");
        panels.push((
            title,
            tail,
            axes("one in this many takes so long; the last point is the worst"),
        ));
    }
    svg(panels.len() as u32 * (PLOT_HEIGHT + TITLE_HEIGHT), |area| {
        for (panel, (title, all, axes)) in area.split_evenly((panels.len(), 1)).iter().zip(&panels)
        {
            draw_plot(&panel.titled(title, (FONT.0, 20))?, all, axes)?;
        }
        Ok(())
    })
}

/// One line, or one cloud of points, in a plot.
struct Series<'a> {
    name: &'a str,
    role: Role,
    points: Vec<(f64, f64)>,
}

/// The points that `point` makes of `rows`, grouped by contestant.
fn series<'a>(
    rows: impl Iterator<Item = &'a Row>,
    point: impl Fn(&Row, &Outcome) -> Option<(f64, f64)>,
) -> Vec<Series<'a>> {
    let mut by_name = cont_map::StableMap::<&str, Series<'a>>::new();
    for row in rows {
        for outcome in &row.contestants {
            if let Some(point) = point(row, outcome).filter(|&(x, y)| x > 0.0 && y > 0.0) {
                let new = Series { name: &outcome.name, role: outcome.role, points: Vec::new() };
                by_name.entry(&outcome.name).or_insert(new).points.push(point);
            }
        }
    }
    by_name.into_iter().map(|(_, series)| series).collect()
}

/// How a plot's axes read.
struct Axes {
    x: &'static str,
    y: &'static str,
    x_scale: &'static Scale,
    y_scale: &'static Scale,
    /// Whether the points of a series are joined.
    is_curve: bool,
}

/// A logarithmic axis.
struct Scale {
    base: f64,
    /// Names an exponent.
    label: fn(&f64) -> String,
}

const TWOS: Scale = Scale {
    base: 2.0,
    label: |exponent| {
        format!("{:.3}", exponent.exp2()).trim_end_matches('0').trim_end_matches('.').to_owned()
    },
};
const TENS: Scale = Scale { base: 10.0, label: |exponent| format!("1e{exponent:.0}") };
const NANOS: Scale = Scale {
    base: 10.0,
    label: |exponent| {
        let digits = exponent.round().clamp(0.0, 11.0) as usize;
        format!("{} {}", [1, 10, 100][digits % 3], ["ns", "µs", "ms", "s"][digits / 3])
    },
};

const TIME_AXES: Axes =
    Axes { x: "elements", y: "ns per operation", x_scale: &TENS, y_scale: &TWOS, is_curve: true };

/// [`draw_plot`] as a picture of its own; `None` if there is no point.
fn plot(all: &[Series<'_>], axes: &Axes) -> anyhow::Result<Option<String>> {
    let height = PLOT_HEIGHT.max(all.len() as u32 * 20 + 40);
    (!all.is_empty()).then(|| svg(height, |area| draw_plot(area, all, axes))).transpose()
}

/// Draws `all` on logarithmic axes, with the legend to the right.
fn draw_plot(area: &Area<'_>, all: &[Series<'_>], axes: &Axes) -> anyhow::Result<()> {
    // The exponents are plotted, since the library's own log axes leave a short range unlabelled.
    let place = |&(x, y): &(f64, f64)| (x.log(axes.x_scale.base), y.log(axes.y_scale.base));
    let points = || all.iter().flat_map(|series| &series.points).map(place);
    let (x, x_ticks) = span(points().map(|point| point.0));
    let (y, y_ticks) = span(points().map(|point| point.1));
    let mut chart = ChartBuilder::on(area)
        .margin(10)
        .margin_right(230)
        .x_label_area_size(45)
        .y_label_area_size(70)
        .build_cartesian_2d(x, y)?;
    chart
        .configure_mesh()
        .max_light_lines(0)
        .label_style(FONT)
        .x_desc(axes.x)
        .y_desc(axes.y)
        .x_labels(x_ticks)
        .y_labels(y_ticks.min(12))
        .x_label_formatter(&axes.x_scale.label)
        .y_label_formatter(&axes.y_scale.label)
        .draw()?;
    for (number, series) in all.iter().enumerate() {
        let colour = colours::of(series.name).0;
        if axes.is_curve {
            chart.draw_series(LineSeries::new(
                series.points.iter().map(place),
                colour.stroke_width(2),
            ))?;
        }
        for point in &series.points {
            let ((x, y), (left, top)) = (chart.backend_coord(&place(point)), area.get_base_pixel());
            mark(area, series.name, series.role, (x - left, y - top))?;
        }
        let (x, y) = (WIDTH as i32 - 210, 20 + number as i32 * 20);
        mark(area, series.name, series.role, (x, y))?;
        area.draw_text(
            series.name,
            &TextStyle::from(FONT).pos(Pos::new(HPos::Left, VPos::Center)),
            (x + 12, y),
        )?;
    }
    Ok(())
}

/// A point for each contestant and workload: its time and its peak memory, both divided by the
/// fastest peer's.
pub fn time_against_memory(rows: &[Row]) -> anyhow::Result<Option<String>> {
    let point = |row: &Row, outcome: &Outcome| {
        let time = row.to_best(outcome).filter(|_| outcome.role != Role::Reference)?;
        let best =
            row.contestants.iter().find(|peer| peer.name == time.peer && peer.peak_bytes != 0)?;
        Some((outcome.peak_bytes as f64 / best.peak_bytes as f64, time.ratio))
    };
    let axes = Axes {
        x: "peak memory ÷ the fastest peer's",
        y: "time ÷ the fastest peer's",
        x_scale: &TWOS,
        y_scale: &TWOS,
        is_curve: false,
    };
    plot(&series(rows.iter(), point), &axes)
}

fn times(rows: &[Row]) -> Vec<Series<'_>> {
    series(rows.iter(), |row, outcome| Some((row.size? as f64, outcome.nanos_per_operation)))
}

/// Time per operation against the number of elements.
pub(super) fn time_against_size(rows: &[Row]) -> anyhow::Result<Option<String>> {
    plot(&times(rows), &TIME_AXES)
}

/// Two plots against the number of elements: time per operation, and bytes per element.
pub fn cost_against_size(rows: &[Row]) -> anyhow::Result<Vec<String>> {
    let memory = |row: &Row, outcome: &Outcome| {
        row.size.map(|size| (size as f64, outcome.peak_bytes as f64 / size as f64))
    };
    let axes = Axes { y: "peak bytes per element", ..TIME_AXES };
    let plots = [time_against_size(rows)?, plot(&series(rows.iter(), memory), &axes)?];
    Ok(plots.into_iter().flatten().collect())
}
