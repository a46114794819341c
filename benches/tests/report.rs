//! What is said and drawn about made-up figures.

use cont_bench::race::Role;
use cont_bench::report::{Outcome, Ratio, Report, Row, baseline, charts, html, markdown, terminal};

/// A row whose last contestant is the peer.
fn row(group: &str, workload: &str, spread: f64, times: &[(&str, f64)]) -> Row {
    let (peer, peer_time) = times[times.len() - 1];
    let outcome = |&(name, time): &(&str, f64)| Outcome {
        name: name.into(),
        role: if name == peer { Role::Peer } else { Role::Ours },
        nanos_per_operation: time,
        peak_bytes: 100,
        resident_bytes: None,
        ratios: vec![Ratio { peer: peer.into(), ratio: time / peer_time, spread }],
    };
    Row {
        group: group.into(),
        workload: workload.into(),
        size: workload.rsplit_once(", ").map(|(_, size)| size.parse().unwrap()),
        operations: 1,
        rounds: 9,
        checksum: "0x0".into(),
        contestants: times.iter().map(outcome).collect(),
    }
}

fn report(rows: Vec<Row>) -> Report {
    Report { rows, ..Report::new(false) }
}

#[test]
fn a_wide_spread_or_a_single_round_is_too_noisy_and_no_tie() {
    for (time, spread, rounds, verdict) in [
        (0.2, 0.9, 9, "too noisy"),
        (1.0, 0.3, 9, "too noisy"),
        (0.2, 0.0, 1, "too noisy"),
        (0.2, 0.3, 9, "win"),
        (1.04, 0.05, 9, "tie"),
        (1.04, 0.01, 9, "loss"),
    ] {
        let row = Row { rounds, ..row("map", "hit", spread, &[("New", time), ("Old", 1.0)]) };
        assert!(
            terminal::row(&row).contains(verdict) && terminal::brief_row(&row).contains(verdict)
        );
    }
}

#[test]
fn a_hurried_row_is_named_and_moves_nothing() {
    let with = |time: f64, rounds: usize| {
        report(vec![Row { rounds, ..row("map", "hit", 0.0, &[("New", time), ("Old", 1.0)]) }])
    };
    assert!(baseline::compare(&with(1.0, 9), &with(2.0, 9)).contains("1 moved"));
    assert!(baseline::compare(&with(1.0, 9), &with(2.0, 1)).contains("0 moved"));
    assert!(terminal::summary(&with(2.0, 1)).contains("1 of 1 rows had time for fewer than 3"));
}

#[test]
fn the_summary_has_a_line_for_each_container_without_the_mixes() {
    let summary = terminal::summary(&report(vec![
        row("map", "miss", 0.0, &[("New", 2.0), ("Other", 1.0), ("Old", 1.0)]),
        row("words", "count", 0.0, &[("New", 0.125), ("Old", 1.0)]),
        row("choose", "queue, 4", 0.0, &[("New", 900.0), ("Old", 1.0)]),
    ]));
    let words = summary.split_whitespace().collect::<Vec<_>>().join(" ");
    assert!(
        words.contains("New 2 0.50 0.12 words: count 2.00 map: miss Other 1 1.00"),
        "{summary}"
    );
    assert!(words.contains("queue Old at 4"), "{summary}");
}

#[test]
fn a_crossover_is_named_but_not_a_swap_within_the_noise() {
    let at = |size: u32, scan: f64, twin: f64| {
        row(
            "choose",
            &format!("mix, {size}"),
            0.0,
            &[("Scan", scan), ("Twin", twin), ("Hash", 10.0)],
        )
    };
    let rows =
        vec![at(4, 2.0, 2.02), at(10, 5.0, 4.99), at(1000, 20.0, 20.0), at(9000, 90.0, 90.0)];
    let page = html::render(&report(rows)).unwrap();
    assert!(page.contains("Take Scan from 4 to 10; Hash from 1000 to 9000 elements."), "{page}");
    assert!(page.contains("Scan loses the lead to Hash between 10 and 1000 elements, near 100."));
    assert_eq!(page.matches("Crossover").count(), 1);
}

#[test]
fn an_unknown_contestant_keeps_its_colour_in_other_company() {
    let colours = |names: &[&str]| -> Vec<String> {
        let times: Vec<_> = names.iter().map(|&name| (name, 1.0)).collect();
        let rows = [row("map", "hit, 10", 0.0, &times), row("map", "hit, 100", 0.0, &times)];
        let pictures = charts::cost_against_size(&rows).unwrap();
        let colours_in = |picture: &str| -> Vec<String> {
            let mut seen: Vec<_> =
                picture.split('#').skip(1).map(|rest| rest[..6].to_owned()).collect();
            seen.retain(|colour| colour != "000000" && colour != "FFFFFF");
            seen.dedup();
            seen
        };
        let lines = colours_in(&pictures[0]);
        assert_eq!(colours_in(&pictures[1]), lines);
        assert_eq!(
            colours_in(&charts::ratio_bars(rows[..1].iter()).unwrap()),
            lines[..lines.len() - 1]
        );
        lines
    };
    let (first, second) = (colours(&["New", "Old"]), colours(&["Other", "Old", "New"]));
    assert_eq!((&first[0], &first[1]), (&second[2], &second[1]));
}

fn mixed_fortunes() -> Report {
    report(vec![
        row(
            "vec",
            "push by growth policy",
            0.0,
            &[("Doubling", 0.5), ("Exact", 30.0), ("Vec", 1.0)],
        ),
        row("vec", "index_of u32", 0.0, &[("index_of", 0.25), ("position", 1.0)]),
        row("vec", "drain", 0.0, &[("Vector", 8.0), ("Vec", 1.0)]),
        row("words", "pipeline", 0.0, &[("cont", 1.1), ("std", 1.0)]),
    ])
}

#[test]
fn the_summary_has_containers_alone_and_leaves_out_what_is_set_aside() {
    let report = mixed_fortunes();
    let summary = terminal::summary(&report);
    let lines = Vec::from_iter(summary.lines().filter(|line| line.starts_with("  ")).skip(1));
    assert!(
        matches!(lines[..], [line] if line.split_whitespace().take(3).eq(["Vector", "3", "1.00"])),
        "{summary}"
    );
    assert!(terminal::row(&report.rows[0]).contains("30.00 ± 0.00  loss (aside)"));
}

#[test]
fn markdown_shows_every_loss_and_keeps_the_page_around_it() {
    let page = markdown::update("# Speed", &mixed_fortunes()) + "Why.\n";
    for shown in [
        "| `Vector` | 1.00 | 1.00 | 2 of 3 |",
        "drain: 8.00 of Vec",
        "(`Exact`): 30.00 of Vec",
        "pipeline (`cont`)",
    ] {
        assert!(page.contains(shown), "{shown} in {page}");
    }
    let later = report(vec![row("vec", "drain", 0.0, &[("Vector", 2.0), ("Vec", 1.0)])]);
    let again = markdown::update(&page.replace('\n', "\r\n"), &later);
    assert!(again.starts_with("# Speed\n") && again.ends_with("-->\nWhy.\n"), "{again}");
    assert!(again.contains("drain: 2.00") && !again.contains("8.00"), "{again}");
}
