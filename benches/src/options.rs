//! The options of `cont-compare`, and what they imply.

use std::path::{Path, PathBuf};
use std::time::Duration;

use anyhow::ensure;
use clap::builder::{PossibleValue, PossibleValuesParser};
use clap::{Parser, ValueEnum};
use cont_bench::choose::{self, Mix};
use cont_bench::latency;
use cont_bench::results::LATENCY;
use cont_bench::workloads::GROUPS;

#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
pub(crate) enum KeyType {
    U64,
    Text,
}

/// Reads 1000, 1_000 or 1e3.
fn parse_len(spelling: &str) -> Result<usize, &'static str> {
    let number = spelling.trim().replace('_', "").parse::<f64>().ok();
    let whole = number.filter(|number| *number >= 1.0 && number.fract() == 0.0);
    whole
        .map(|number| number as usize)
        .ok_or("a length is a whole number from 1 up, such as 500 or 1e6")
}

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
  cont-compare latency --html pauses.html
  cont-compare choose
  cont-compare choose --ops 'get=90,insert=5,remove=5' --len 1000
  cont-compare words --text book.txt
  cont-compare --json before.json
  cont-compare --baseline before.json --html report.html"
)]
pub(crate) struct Options {
    /// The families to run [default: all; `choose` with its options; else `words` with --text]
    #[arg(value_parser = PossibleValuesParser::new(GROUPS.iter().map(|group| PossibleValue::new(group.name).help(group.about))))]
    pub(crate) groups: Vec<String>,

    /// Use the large sizes and more rounds; takes about twenty minutes and a few GB
    #[arg(long)]
    pub(crate) full: bool,

    /// End after about this long [default: 60; 180 with --html; none with --full, or for the words of --text]
    ///
    /// When time is short a row gets fewer rounds, and rows that have not begun in time are skipped and
    /// named. A sweep of `choose` has this long to itself, and 60 by default, or no limit with --full. So has
    /// the timing of single insertions, which is done with --full or when `latency` is named, and 120 by default.
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u32).range(1..))]
    seconds: Option<u32>,

    /// Show every contestant's figures even when all the families run
    #[arg(long, short)]
    verbose: bool,

    /// Run only the workloads whose name contains this
    #[arg(long, value_name = "TEXT")]
    pub(crate) only: Option<String>,

    /// Count and race the words of this file, up to 1 GiB (`-` for standard input)
    ///
    /// UTF-8, or UTF-16 with a byte-order mark; anything else is read as Windows-1252. Words are split
    /// at Unicode word boundaries and compared in composed form (NFC), and case matters. A curly
    /// apostrophe is the same as a straight one.
    #[arg(long, value_name = "FILE")]
    pub(crate) text: Option<PathBuf>,

    /// Write the results as JSON
    #[arg(long, value_name = "FILE")]
    pub(crate) json: Option<PathBuf>,

    /// Write a self-contained page of charts; extends the size curves to 1e7, which takes longer
    #[arg(long, value_name = "FILE")]
    pub(crate) html: Option<PathBuf>,

    /// Write the bars of the ratios as one SVG picture; for `choose` or `latency` alone, its charts
    #[arg(long, value_name = "FILE")]
    pub(crate) svg: Option<PathBuf>,

    /// Write each container's wins and losses as Markdown tables
    ///
    /// A file that exists keeps its text: the tables replace those of an earlier run, or are added at its end.
    #[arg(long, value_name = "FILE")]
    pub(crate) markdown: Option<PathBuf>,

    /// Name the rows whose ratio moved since this earlier --json run
    #[arg(long, value_name = "FILE")]
    pub(crate) baseline: Option<PathBuf>,

    /// The operations and their weights, such as 'get=90,insert=5,remove=5' [default: the everyday mixes]
    ///
    /// By position: push_back, push_front, pop_back, pop_front, index, insert_at, remove_at, scan.
    /// By key: get, miss, insert, remove, pop_min, range, scan.
    /// Or one everyday mix: queue, stack, editor's buffer, lookup table, scheduler, ordered index.
    #[arg(long, value_name = "MIX", value_parser = Mix::parse, help_heading = "For choose")]
    pub(crate) ops: Option<Mix>,

    /// The number of elements, within a memory limit of 2 GiB [default: a sweep from 4 to 1e6]
    ///
    /// With `latency`, the length that single insertions are timed up to [default: 1e7].
    #[arg(long, value_name = "N", value_parser = parse_len, allow_negative_numbers = true, help_heading = "For choose")]
    pub(crate) len: Option<usize>,

    /// The size of a value: 8, 16, 64 or 256 [default: 8]
    #[arg(long, value_name = "B", help_heading = "For choose")]
    pub(crate) value_bytes: Option<usize>,

    /// The type of the keys [default: u64, or text with --text, whose words they then are]
    #[arg(long, ignore_case = true, help_heading = "For choose")]
    pub(crate) keys: Option<KeyType>,

    /// Print one contestant's resident memory. The program calls itself with this.
    #[arg(long, hide = true, requires = "only")]
    pub(crate) resident_of: Option<String>,
}

impl Options {
    fn names(&self, group: &str) -> bool {
        self.groups.iter().any(|name| name == group)
    }

    /// The length that single insertions are timed up to, if they are.
    pub(crate) fn latency_len(&self) -> Option<usize> {
        let wanted =
            self.runs(LATENCY) && (self.full || self.names(LATENCY)) && self.only.is_none();
        wanted.then(|| self.len.unwrap_or(latency::USUAL_LEN))
    }

    pub(crate) fn latency_limit(&self) -> Option<Duration> {
        self.limit_or(Some(120))
    }

    fn asks_a_question(&self) -> bool {
        self.ops.is_some()
            || (self.len.is_some() && (self.names(choose::GROUP) || !self.names(LATENCY)))
            || self.value_bytes.is_some()
            || self.keys.is_some()
    }

    /// Whether `choose` was asked for, and does not just take part briefly.
    pub(crate) fn sweeps(&self) -> bool {
        self.asks_a_question() || self.names(choose::GROUP)
    }

    /// Whether the fixed workloads of `group` run.
    pub(crate) fn runs(&self, group: &str) -> bool {
        match self.groups.as_slice() {
            [] => !self.sweeps() && (self.text.is_none() || group == "words"),
            _ => group != choose::GROUP && self.names(group),
        }
    }

    /// Whether a row gets one line, since there are so many.
    pub(crate) fn is_brief(&self) -> bool {
        !self.verbose && self.only.is_none() && GROUPS.iter().all(|group| self.runs(group.name))
    }

    /// The time for the fixed workloads.
    pub(crate) fn limit(&self) -> Option<Duration> {
        let usual = if self.html.is_some() { 180 } else { 60 };
        self.limit_or((self.text.is_none()).then_some(usual))
    }

    pub(crate) fn sweep_limit(&self) -> Option<Duration> {
        self.limit_or(Some(60))
    }

    fn limit_or(&self, usual: Option<u32>) -> Option<Duration> {
        let seconds = self.seconds.or(usual.filter(|_| !self.full));
        seconds.map(|seconds| Duration::from_secs(seconds.into()))
    }

    /// Refuses an option that would have no effect.
    pub(crate) fn check_question(&self) -> anyhow::Result<()> {
        self.latency_len().map(latency::check_len).transpose()?;
        ensure!(
            !self.asks_a_question() || self.groups.is_empty() || self.names(choose::GROUP),
            "--ops, --len, --value-bytes and --keys belong to `choose`, which is not among the families named"
        );
        ensure!(
            self.keys != Some(KeyType::U64) || self.text.is_none() || self.runs("words"),
            "--text supplies text keys, but --keys asks for u64"
        );
        Ok(())
    }

    /// Refuses, before any time is spent, an output that cannot be written or would destroy a file.
    pub(crate) fn check_outputs(&self) -> anyhow::Result<()> {
        let resolve = |path: &Path| path.canonicalize().or_else(|_| std::path::absolute(path)).ok();
        let mut taken: Vec<_> = self.text.iter().filter_map(|path| resolve(path)).collect();
        for path in [&self.html, &self.svg, &self.json, &self.markdown].into_iter().flatten() {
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
