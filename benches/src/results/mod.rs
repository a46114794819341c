//! The results of a run, as `--json` stores them: plain data, which measuring makes and reporting reads.
//!
//! Stored files must open in every later release. So a new field needs a default, and any other
//! change needs a new `FORMAT_VERSION` and a migration in [`Report::from_json`].

pub mod standing;

use std::fmt;

use anyhow::{Context, ensure};
use serde::{Deserialize, Serialize};

/// The version of the JSON that this release writes.
pub const FORMAT_VERSION: u32 = 1;

/// The group of the rows that race across the families.
pub const MIXES: &str = "choose";

/// The group of the steady containers.
pub const LATENCY: &str = "latency";

/// Fewer rounds have no spread to speak of.
pub(crate) const LEAST_ROUNDS: usize = 3;

/// A difference this small is a tie even in a quiet run, as code placement alone causes as much.
const TIE_MARGIN: f64 = 0.03;
/// A spread beyond this could hide a difference that matters.
const WIDE_SPREAD: f64 = 0.10;

/// One run of `cont-compare`.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Report {
    /// See [`FORMAT_VERSION`].
    pub format_version: u32,
    /// The processor's brand name.
    pub processor: String,
    /// As `rustc -V` printed it at build time.
    pub compiler: String,
    /// The vector instructions that `StableMap` used.
    pub tag_matching: String,
    /// Whether the large sizes were used.
    pub full: bool,
    /// The text's counts, if a text was used.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub text: Option<TextCounts>,
    /// The text's file name; absent for the built-in text.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub text_source: Option<String>,
    /// The text's commonest words with their counts.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub commonest: Vec<(String, u64)>,
    /// One for each workload.
    pub rows: Vec<Row>,
    /// One for each kind of insertion and each length, if single insertions were timed.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub latencies: Vec<Latency>,
    /// What the rows do not show: who was dropped, what was skipped, a busy machine.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub notes: Vec<Note>,
}

/// The times of the single insertions on the way to one length.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Latency {
    /// The kind of insertion.
    pub workload: String,
    /// The length that was reached.
    pub size: u64,
    /// Everyone who raced.
    pub contestants: Vec<Pauses>,
}

/// One contestant's single insertions. Each time includes a reading of the clock.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Pauses {
    /// The container.
    pub name: String,
    /// Its part in the race.
    pub role: Role,
    /// Of all the insertions.
    pub mean_nanos: f64,
    /// Shares of the insertions, each with the nanoseconds that they stayed within.
    pub percentiles: Vec<(f64, f64)>,
    /// Of the slowest insertion.
    pub worst_nanos: f64,
}

/// A remark for the reader.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Note {
    /// The mix that it is about; absent if it is about the whole run.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub mix: Option<String>,
    /// One or two sentences.
    pub text: String,
}

/// How many words a text has.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct TextCounts {
    /// All of them.
    pub words: u64,
    /// The different ones.
    pub distinct: u64,
}

/// One workload's results.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Row {
    /// The family, as named on the command line.
    pub group: String,
    /// Unique within the group.
    pub workload: String,
    /// The number of elements, for a point on the group's curve of cost against size.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub size: Option<u64>,
    /// The operations in one run.
    pub operations: u64,
    /// How often each contestant was sampled.
    pub rounds: usize,
    /// In hexadecimal, since JSON numbers do not hold 64 bits everywhere.
    pub checksum: String,
    /// Everyone who raced.
    pub contestants: Vec<Outcome>,
}

/// What a contestant is in its race.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Role {
    /// One of this project's containers.
    Ours,
    /// What ours are measured against, on equal terms.
    Peer,
    /// Shown for orientation but never the yardstick, such as std's map on its slower hasher.
    Reference,
}

/// One contestant's results in one workload.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Outcome {
    /// The container.
    pub name: String,
    /// Its part in the race.
    pub role: Role,
    /// The median of the rounds.
    pub nanos_per_operation: f64,
    /// The most bytes it had allocated at once.
    pub peak_bytes: u64,
    /// The most resident memory it added to a process of its own, where that was measured.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub resident_bytes: Option<u64>,
    /// Its time against each peer's.
    pub ratios: Vec<Ratio>,
}

/// A contestant's time divided by a peer's.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Ratio {
    /// The peer's name.
    pub peer: String,
    /// The median of the rounds' ratios; below 1 is faster.
    pub ratio: f64,
    /// Half the distance between their quartiles.
    pub spread: f64,
}

/// How a ratio compares with 1, given its spread.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Verdict {
    Win,
    Tie,
    Loss,
    /// The measurement cannot tell.
    Noisy,
}

impl fmt::Display for Verdict {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Win => "win",
            Self::Tie => "tie",
            Self::Loss => "loss",
            Self::Noisy => "too noisy",
        })
    }
}

impl Row {
    /// What one of this row's ratios amounts to.
    pub(crate) fn verdict(&self, ratio: &Ratio) -> Verdict {
        match ratio.ratio - 1.0 {
            _ if self.is_hurried() => Verdict::Noisy,
            gap if gap < -ratio.spread.max(TIE_MARGIN) => Verdict::Win,
            gap if gap > ratio.spread.max(TIE_MARGIN) => Verdict::Loss,
            _ if ratio.spread > WIDE_SPREAD => Verdict::Noisy,
            _ => Verdict::Tie,
        }
    }

    /// Whether time ran out before it had rounds enough for a spread.
    pub(crate) fn is_hurried(&self) -> bool {
        self.rounds < LEAST_ROUNDS
    }

    /// Whether at least half of our ratios have a spread that is wide for their size.
    pub(crate) fn is_scattered(&self) -> bool {
        let wide = self.ours().filter(|(_, to)| to.spread > WIDE_SPREAD * to.ratio).count();
        wide > 0 && 2 * wide >= self.ours().count()
    }

    /// Whether it races across the families.
    pub(crate) fn is_mix(&self) -> bool {
        self.group == MIXES
    }

    /// The workload's name without its size.
    pub(crate) fn curve(&self) -> &str {
        self.workload.rsplit_once(',').map_or(&self.workload, |(curve, _)| curve)
    }

    /// `outcome`'s ratio to the fastest peer.
    pub(crate) fn to_best<'a>(&self, outcome: &'a Outcome) -> Option<&'a Ratio> {
        let peers = self.contestants.iter().filter(|contestant| contestant.role == Role::Peer);
        let best = peers.min_by(|a, b| a.nanos_per_operation.total_cmp(&b.nanos_per_operation))?;
        outcome.ratios.iter().find(|ratio| ratio.peer == best.name)
    }

    /// Our contestants, each with its ratio to the fastest peer.
    pub(crate) fn ours(&self) -> impl Iterator<Item = (&Outcome, &Ratio)> {
        let ours = self.contestants.iter().filter(|contestant| contestant.role == Role::Ours);
        ours.filter_map(|outcome| Some((outcome, self.to_best(outcome)?)))
    }
}

impl Report {
    /// A report without rows, for this machine and build.
    #[must_use]
    pub fn new(full: bool) -> Self {
        use sysinfo::{CpuRefreshKind, RefreshKind, System};
        let system =
            System::new_with_specifics(RefreshKind::nothing().with_cpu(CpuRefreshKind::nothing()));
        let brand =
            system.cpus().first().map(|cpu| cpu.brand().trim()).filter(|brand| !brand.is_empty());
        Self {
            format_version: FORMAT_VERSION,
            processor: brand.unwrap_or(std::env::consts::ARCH).into(),
            compiler: env!("CONT_COMPILER").into(),
            tag_matching: cont_map::stable::TAG_MATCHING.into(),
            full,
            text: None,
            text_source: None,
            commonest: Vec::new(),
            rows: Vec::new(),
            latencies: Vec::new(),
            notes: Vec::new(),
        }
    }

    /// Reads what `--json` wrote, in this release or an earlier one.
    pub fn from_json(json: &str) -> anyhow::Result<Self> {
        #[derive(Deserialize)]
        struct Versioned {
            format_version: u32,
        }
        const NOT_OURS: &str = "it is not a file that --json wrote";
        let Versioned { format_version } = serde_json::from_str(json).context(NOT_OURS)?;
        ensure!(
            format_version == FORMAT_VERSION,
            "it has format version {format_version}, and this program reads version {FORMAT_VERSION}"
        );
        serde_json::from_str(json).context(NOT_OURS)
    }

    /// The rows of each group.
    pub(crate) fn groups(&self) -> impl Iterator<Item = (&str, &[Row])> {
        self.rows.chunk_by(|a, b| a.group == b.group).map(|rows| (rows[0].group.as_str(), rows))
    }

    /// The rows of each mix, by its name.
    pub(crate) fn mixes(&self) -> impl Iterator<Item = (&str, &[Row])> {
        let curves = self.rows.chunk_by(|a, b| (&a.group, a.curve()) == (&b.group, b.curve()));
        curves.filter(|rows| rows[0].is_mix()).map(|rows| (rows[0].curve(), rows))
    }

    /// The latencies of each kind of insertion, by ascending length.
    pub(crate) fn latency_curves(&self) -> impl Iterator<Item = &[Latency]> {
        self.latencies.chunk_by(|a, b| a.workload == b.workload)
    }

    /// The notes on one mix, or on the whole run.
    pub(crate) fn notes_on(&self, mix: Option<&str>) -> impl Iterator<Item = &str> {
        self.notes.iter().filter(move |note| note.mix.as_deref() == mix).map(|note| &*note.text)
    }

    /// How many rows had too few rounds, if any did.
    pub(crate) fn hurry(&self) -> Option<String> {
        let (hurried, all) =
            (self.rows.iter().filter(|row| row.is_hurried()).count(), self.rows.len());
        (hurried > 0).then(|| {
            format!("{hurried} of {all} rows had time for fewer than {LEAST_ROUNDS} rounds; --seconds gives more.")
        })
    }

    pub(crate) fn machine(&self) -> String {
        format!("{}, {}, tags matched with {}", self.processor, self.compiler, self.tag_matching)
    }
}

/// A time with three significant digits or more.
pub(crate) fn show_time(nanos: f64) -> String {
    match nanos {
        ..1.0 => format!("{nanos:.3} ns"),
        ..100.0 => format!("{nanos:.2} ns"),
        ..10_000.0 => format!("{nanos:.0} ns"),
        ..1_000_000.0 => format!("{:.1} µs", nanos / 1000.0),
        _ => format!("{:.1} ms", nanos / 1_000_000.0),
    }
}

pub(crate) fn show_bytes(bytes: u64) -> String {
    indicatif::HumanBytes(bytes).to_string()
}
