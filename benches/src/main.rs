//! The command line of `cont-compare`.

use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::process::ExitCode;
use std::time::Duration;

use anyhow::{Context, ensure};
use clap::Parser;
use clap::builder::{PossibleValue, PossibleValuesParser};
use cont_bench::race::Workload;
use cont_bench::report::{Report, TextCounts, baseline, charts, html, terminal};
use cont_bench::workloads::{GROUPS, Inputs, Scale};
use cont_bench::{measure, resident, text};
use indicatif::{ProgressBar, ProgressStyle};

const COMMONEST_SHOWN: usize = 10;

/// Races the cont containers against std and their best peers, on this machine.
///
/// Contestants take turns, and must agree on a checksum. With no argument, every family runs on
/// built-in seeded data for about a minute.
#[derive(Debug, Parser)]
#[command(
    name = "cont-compare",
    version,
    after_help = "Examples:
  cont-compare map udb3
  cont-compare words --text book.txt
  cont-compare --json before.json
  cont-compare --baseline before.json --html report.html"
)]
struct Options {
    /// The families to run [default: all, or `words` with --text]
    #[arg(value_parser = PossibleValuesParser::new(GROUPS.iter().map(|group| PossibleValue::new(group.name).help(group.about))))]
    groups: Vec<String>,

    /// Use the large sizes and more rounds; takes about twenty minutes and a few GB
    #[arg(long)]
    full: bool,

    /// Run only the workloads whose name contains this
    #[arg(long, value_name = "TEXT")]
    only: Option<String>,

    /// Count and race the words of this file, up to 1 GiB (`-` for standard input)
    ///
    /// UTF-8, or UTF-16 with a byte-order mark; anything else is read as Windows-1252. Words are split
    /// at Unicode word boundaries and compared in composed form (NFC), and case matters.
    #[arg(long, value_name = "FILE")]
    text: Option<PathBuf>,

    /// Write the results as JSON
    #[arg(long, value_name = "FILE")]
    json: Option<PathBuf>,

    /// Write a self-contained page of charts; extends the size curves to 1e7, which takes longer
    #[arg(long, value_name = "FILE")]
    html: Option<PathBuf>,

    /// Write the bars of the ratios as one SVG picture
    #[arg(long, value_name = "FILE")]
    svg: Option<PathBuf>,

    /// Name the rows whose ratio moved since this earlier --json run
    #[arg(long, value_name = "FILE")]
    baseline: Option<PathBuf>,

    /// Print one contestant's resident memory. The program calls itself with this.
    #[arg(long, hide = true, requires = "only")]
    resident_of: Option<String>,
}

impl Options {
    fn runs(&self, group: &str) -> bool {
        match self.groups.as_slice() {
            [] => self.text.is_none() || group == "words",
            chosen => chosen.iter().any(|name| name == group),
        }
    }

    /// Refuses, before any time is spent, an output that cannot be written or would destroy a file.
    fn check_outputs(&self) -> anyhow::Result<()> {
        let resolve = |path: &Path| path.canonicalize().or_else(|_| std::path::absolute(path)).ok();
        let mut taken: Vec<_> = self.text.iter().filter_map(|path| resolve(path)).collect();
        for path in [&self.html, &self.svg, &self.json].into_iter().flatten() {
            let (shown, resolved) = (path.display(), resolve(path).unwrap_or_default());
            ensure!(!path.is_dir(), "cannot write {shown}: it is a directory");
            ensure!(
                resolved.parent().is_some_and(Path::is_dir),
                "cannot write {shown}: its directory does not exist"
            );
            // Only the JSON may replace the baseline, which it succeeds.
            let is_baseline =
                self.baseline.as_deref().and_then(resolve).as_ref() == Some(&resolved);
            let clashes =
                taken.contains(&resolved) || (is_baseline && Some(path) != self.json.as_ref());
            ensure!(!clashes, "cannot write {shown}: another option names that file too");
            taken.push(resolved);
        }
        Ok(())
    }
}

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

fn choose_workloads(
    options: &Options,
    inputs: &Inputs,
) -> anyhow::Result<Vec<(&'static str, Workload)>> {
    let wanted = options.only.as_deref().unwrap_or_default();
    let chosen: Vec<_> = GROUPS
        .iter()
        .filter(|group| options.runs(group.name))
        .flat_map(|group| {
            (group.workloads)(inputs).into_iter().map(|workload| (group.name, workload))
        })
        .filter(|(_, workload)| workload.name.contains(wanted))
        .collect();
    ensure!(!chosen.is_empty(), "no workload of the chosen families has \"{wanted}\" in its name");
    Ok(chosen)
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
    if let Some(path) = &options.svg {
        write(path, charts::overview(report)?)?;
    }
    Ok(())
}

fn run(options: &Options) -> anyhow::Result<()> {
    options.check_outputs()?;
    let earlier = options.baseline.as_deref().map(|path| {
        Report::from_json(&read_with_notice(path)?)
            .with_context(|| format!("cannot use {} as a baseline", path.display()))
    });
    let earlier = earlier.transpose()?;
    let mut report = Report::new(options.full);
    let workloads = choose_workloads(options, &load_inputs(options, &mut report)?)?;

    let saves_files = options.json.is_some() || options.html.is_some() || options.svg.is_some();
    let print = |text: String| match io::stdout().write_all(text.as_bytes()) {
        // A reader such as `head` may leave early; the files are still wanted.
        Err(error) if error.kind() == io::ErrorKind::BrokenPipe && saves_files => Ok(()),
        Err(error) if error.kind() == io::ErrorKind::BrokenPipe => std::process::exit(0),
        written => written,
    };
    if let Some(contestant) = &options.resident_of {
        return Ok(print(resident::measure_here(&workloads[0].1, contestant)?.to_string())?);
    }
    if cfg!(debug_assertions) {
        eprintln!("notice: this is a debug build, whose times mean nothing; use --release");
    }

    print(terminal::heading(&report))?;
    let budget = Duration::from_millis(if options.full { 1000 } else { 150 });
    let style = ProgressStyle::with_template("{bar:30} {pos}/{len} {wide_msg}")?;
    let progress = ProgressBar::new(workloads.len() as u64).with_style(style);
    for (group, workload) in &workloads {
        progress.set_message(format!("{group}: {}", workload.name));
        let mut row = measure::measure(group, workload, budget)?;
        if workload.resident {
            resident::measure_each(&mut row, options.full)?;
        }
        progress.suspend(|| print(terminal::row(&row)))?;
        progress.inc(1);
        report.rows.push(row);
    }
    progress.finish_and_clear();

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
