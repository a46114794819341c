//! One run of `cont-compare`, from its inputs to its outputs.

mod options;

use std::io::{self, Write};
use std::path::Path;
use std::process::ExitCode;
use std::time::Duration;

use anyhow::{Context, ensure};
use clap::Parser;
use cont_bench::busy::Watch;
use cont_bench::choose::{self, Keys, Question, Scenario};
use cont_bench::pace::Pace;
use cont_bench::race::Workload;
use cont_bench::report::{Note, Report, TextCounts, baseline, charts, html, markdown, terminal};
use cont_bench::workloads::{GROUPS, Inputs, Scale};
use cont_bench::{latency, measure, resident, text};
use indicatif::{ProgressBar, ProgressStyle};
use options::{KeyType, Options};

const COMMONEST_SHOWN: usize = 10;

fn read_with_notice(path: &Path) -> anyhow::Result<String> {
    let decoded = text::read(path)?;
    if let Some(notice) = decoded.notice {
        eprintln!("notice: {}: {notice}", path.display());
    }
    Ok(decoded.text)
}

/// The inputs that the options ask for. A text's counts go into `report`.
fn load_inputs(options: &Options, report: &mut Report) -> anyhow::Result<Inputs> {
    let mut inputs = Inputs::new(if options.full { Scale::Full } else { Scale::Quick });
    if options.html.is_some() {
        inputs.extend_curves();
    }
    if let Some(path) = &options.text {
        let words = text::split(read_with_notice(path)?);
        ensure!(
            !words.is_empty(),
            "{} has no words: it is empty but for spaces and punctuation",
            path.display()
        );
        inputs.set_words(words);
        let piped = path == Path::new("-");
        report.text_source =
            Some(if piped { "standard input".into() } else { path.display().to_string() });
    }
    if options.text.is_some() || options.runs("words") {
        let ranking = text::ranking(inputs.words());
        report.text =
            Some(TextCounts { words: inputs.words().len() as u64, distinct: ranking.len() as u64 });
        report.commonest = ranking
            .iter()
            .take(COMMONEST_SHOWN)
            .map(|&(word, count)| (word.into(), count))
            .collect();
    }
    Ok(inputs)
}

fn select_workloads(options: &Options, inputs: &Inputs) -> Vec<(&'static str, Workload)> {
    let wanted = options.only.as_deref().unwrap_or_default();
    GROUPS
        .iter()
        .filter(|group| options.runs(group.name))
        .flat_map(|group| {
            (group.workloads)(inputs).into_iter().map(|workload| (group.name, workload))
        })
        .filter(|(_, workload)| workload.name.contains(wanted))
        .collect()
}

fn select_scenarios(options: &Options, inputs: &Inputs) -> anyhow::Result<Vec<Scenario>> {
    if !options.sweeps() {
        return Ok(Vec::new());
    }
    let key_type = options.keys.or(options.text.as_ref().map(|_| KeyType::Text));
    let keys = key_type.map(|key_type| match key_type {
        KeyType::U64 => Keys::U64,
        KeyType::Text => Keys::Text(inputs.words()),
    });
    let question = Question {
        mix: options.ops.clone(),
        len: options.len,
        value_bytes: options.value_bytes,
        keys,
    };
    let mut scenarios = question.scenarios()?;
    scenarios
        .retain_mut(|scenario| scenario.keep_only(options.only.as_deref().unwrap_or_default()));
    Ok(scenarios)
}

/// Measures `workloads` within the time limit, and prints each row as it comes.
fn race_workloads(
    options: &Options,
    workloads: &[(&'static str, Workload)],
    report: &mut Report,
    print: impl Fn(String) -> io::Result<()>,
) -> anyhow::Result<()> {
    // Only the longest workloads have their resident memory measured. They go last, where a slow
    // machine cannot spend the time of all the others on them.
    let mut workloads: Vec<_> = workloads.iter().collect();
    workloads.sort_by_key(|(_, workload)| workload.resident);
    let weight = |workload: &Workload| if workload.resident { 30.0 } else { 1.0 };
    let budget = Duration::from_millis(if options.full { 1000 } else { 100 });
    let total_weight = workloads.iter().map(|(_, workload)| weight(workload)).sum();
    let mut pace = Pace::new(options.limit(), budget, total_weight);
    let style = ProgressStyle::with_template("{bar:30} {pos}/{len} {wide_msg}")?;
    let progress = ProgressBar::new(workloads.len() as u64).with_style(style);
    for (done, (group, workload)) in workloads.iter().enumerate() {
        let Some(plan) = pace.plan(weight(workload)) else {
            let mut groups: Vec<&str> = workloads[done..].iter().map(|(group, _)| *group).collect();
            groups.dedup();
            let text = format!(
                "Time ran out, so {} rows of {} were skipped, from \"{}\" on; --seconds gives more.",
                workloads.len() - done,
                groups.join(", "),
                workload.name
            );
            report.notes.push(Note { mix: None, text });
            break;
        };
        progress.set_message(format!("{group}: {}", workload.name));
        let mut row =
            measure::measure_race(group, &workload.name, workload.size, workload.race(), &plan)?;
        // That costs another round, for which a row of one had no time.
        if workload.resident && row.rounds > 1 && !pace.is_over() {
            resident::measure_each(&mut row, options.full)?;
        }
        let show = if options.is_brief() { terminal::brief_row } else { terminal::row };
        progress.suspend(|| print(show(&row)))?;
        progress.inc(1);
        report.rows.push(row);
    }
    progress.finish_and_clear();
    report.rows.sort_by_key(|row| GROUPS.iter().position(|group| group.name == row.group));
    Ok(())
}

/// The text that `--markdown` keeps.
fn page_at(path: &Path) -> anyhow::Result<String> {
    match std::fs::read_to_string(path) {
        Err(error) if error.kind() == io::ErrorKind::NotFound => Ok(String::new()),
        page => page.with_context(|| format!("cannot add to {}", path.display())),
    }
}

fn write_outputs(options: &Options, report: &Report) -> anyhow::Result<()> {
    let write = |path: &Path, contents: String| {
        std::fs::write(path, contents).with_context(|| format!("cannot write {}", path.display()))
    };
    if let Some(path) = &options.json {
        write(path, serde_json::to_string_pretty(report)? + "\n")?;
    }
    if let Some(path) = &options.html {
        write(path, html::render(report)?)?;
    }
    if let Some(path) = &options.markdown {
        write(path, markdown::update(&page_at(path)?, report))?;
    }
    if let Some(path) = &options.svg {
        write(path, charts::overview(report)?)?;
    }
    Ok(())
}

fn run(options: &Options) -> anyhow::Result<()> {
    options.check_question()?;
    options.check_outputs()?;
    options.markdown.as_deref().map(page_at).transpose()?;
    let earlier = options.baseline.as_deref().map(|path| {
        Report::from_json(&read_with_notice(path)?)
            .with_context(|| format!("cannot use {} as a baseline", path.display()))
    });
    let earlier = earlier.transpose()?;
    let mut report = Report::new(options.full);
    let inputs = load_inputs(options, &mut report)?;
    let (workloads, scenarios) =
        (select_workloads(options, &inputs), select_scenarios(options, &inputs)?);
    ensure!(
        !workloads.is_empty() || !scenarios.is_empty(),
        "no workload of the chosen families has \"{}\" in its name",
        options.only.as_deref().unwrap_or_default()
    );

    let saves_files = [&options.json, &options.html, &options.svg, &options.markdown]
        .iter()
        .any(|path| path.is_some());
    let print = |text: String| match io::stdout().write_all(text.as_bytes()) {
        // A reader such as `head` may leave early; the files are still wanted.
        Err(error) if error.kind() == io::ErrorKind::BrokenPipe && saves_files => Ok(()),
        Err(error) if error.kind() == io::ErrorKind::BrokenPipe => std::process::exit(0),
        written => written,
    };
    if let Some(contestant) = &options.resident_of {
        let (_, workload) = workloads.first().context("a mix has no resident memory to measure")?;
        return Ok(print(resident::measure_here(workload, contestant)?.to_string())?);
    }
    if cfg!(debug_assertions) {
        eprintln!("notice: this is a debug build, whose times mean nothing; use --release");
    }

    print(if workloads.is_empty() {
        terminal::heading_with(
            &report,
            "Bytes are the most held at once, with the container itself. * marks ours.",
        )
    } else if options.is_brief() {
        terminal::heading_with(
            &report,
            "A ratio is our time divided by the fastest peer's; below 1 is faster. --verbose shows every figure.",
        )
    } else {
        terminal::heading(&report)
    })?;
    let watch = Watch::start();
    race_workloads(options, &workloads, &mut report, print)?;
    let progress = ProgressBar::new_spinner();
    choose::sweep(
        &scenarios,
        options.sweep_limit(),
        &mut report,
        |row| progress.set_message(row),
        |answer| Ok(progress.suspend(|| print(answer))?),
    )?;
    if let Some(len) = options.latency_len() {
        latency::sweep(len, options.latency_limit(), &mut report, |row| progress.set_message(row))?;
    }
    progress.finish_and_clear();
    print(terminal::latencies(&report))?;
    report.notes.extend(watch.finish(&report.rows));

    if let Some(earlier) = &earlier {
        print(baseline::compare(earlier, &report))?;
    }
    print(terminal::summary(&report))?;
    write_outputs(options, &report)
}

fn main() -> ExitCode {
    match run(&Options::parse()) {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            eprintln!("error: {error:#}");
            ExitCode::FAILURE
        }
    }
}
