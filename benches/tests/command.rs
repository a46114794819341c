//! `cont-compare` as a user runs it.

use std::fs::{self, File};
use std::path::Path;
use std::process::{Command, Stdio};

use cont_bench::report::{Report, TextCounts, baseline};
use tempfile::{TempDir, tempdir};

const TEXT: &str = "The café's door, the door.\nIt’s 3.5 m wide\n";
const COUNTS: TextCounts = TextCounts { words: 9, distinct: 8 };
/// Written by the first release. It must open for ever.
const VERSION_1: &str = include_str!("fixtures/report-v1.json");

struct Run {
    succeeded: bool,
    stdout: String,
    stderr: String,
}

/// Runs one quick workload in `folder`, with the file `input` there as standard input.
fn compare(folder: &Path, arguments: &[&str]) -> Run {
    let output = Command::new(env!("CARGO_BIN_EXE_cont-compare"))
        .current_dir(folder)
        .args(["words", "--only", "batched"])
        .args(arguments)
        .stdin(File::open(folder.join("input")).map_or(Stdio::null(), Stdio::from))
        .output()
        .unwrap();
    let text = |bytes: Vec<u8>| String::from_utf8(bytes).unwrap();
    Run {
        succeeded: output.status.success(),
        stdout: text(output.stdout),
        stderr: text(output.stderr),
    }
}

fn folder_with_input(bytes: &[u8]) -> TempDir {
    let folder = tempdir().unwrap();
    fs::write(folder.path().join("input"), bytes).unwrap();
    folder
}

fn utf16(to_bytes: fn(u16) -> [u8; 2]) -> Vec<u8> {
    format!("\u{FEFF}{TEXT}").encode_utf16().flat_map(to_bytes).collect()
}

#[test]
fn every_encoding_and_line_end_gives_the_same_counts() {
    let legacy = encoding_rs::WINDOWS_1252.encode(TEXT).0.into_owned();
    for (bytes, source) in [
        (TEXT.into(), "-"),
        (format!("\u{FEFF}{TEXT}").into(), "input"),
        (TEXT.replace('\n', "\r\n").into(), "input"),
        (TEXT.replace('\n', "\r").into(), "input"),
        (utf16(u16::to_le_bytes), "input"),
        (utf16(u16::to_be_bytes), "-"),
        (legacy.clone(), "input"),
    ] {
        let folder = folder_with_input(&bytes);
        let run = compare(folder.path(), &["--text", source, "--json", "out.json"]);
        let report =
            Report::from_json(&fs::read_to_string(folder.path().join("out.json")).unwrap())
                .unwrap();
        assert_eq!((report.text, &report.commonest[0]), (Some(COUNTS), &("door".into(), 2)));
        assert!(run.stdout.contains("café's") && run.stdout.contains("It's"), "{}", run.stdout);
        assert_eq!(run.stderr.contains("Windows-1252"), bytes == legacy, "{}", run.stderr);
    }
}

#[test]
fn a_bad_file_is_refused_with_its_cause() {
    let refusal = |bytes: &[u8], arguments: &[&str]| {
        let folder = folder_with_input(bytes);
        File::create(folder.path().join("huge")).unwrap().set_len((1 << 30) + 1).unwrap();
        let run = compare(folder.path(), arguments);
        assert!(!run.succeeded && run.stdout.is_empty(), "{}", run.stdout);
        assert_eq!(fs::read(folder.path().join("input")).unwrap(), bytes);
        run.stderr
    };
    for (message, cause) in [
        (refusal(b"", &["--text", "absent"]), "absent: no such file"),
        (refusal(b"", &["--text", "input"]), "it is empty"),
        (refusal(b"\xEF\xBB\xBF", &["--text", "-"]), "it is empty"),
        (refusal(b" ... \n", &["--text", "input"]), "has no words"),
        (refusal(b"\x7FELF\x02\0\0", &["--text", "input"]), "binary"),
        (refusal(b"\x01\x02\x03\x04 text", &["--text", "input"]), "binary"),
        (refusal(b"", &["--text", "huge"]), "1073741825 bytes, and the limit is 1 GiB"),
        (
            refusal(b"word", &["--text", "input", "--json", "./input"]),
            "another option names that file",
        ),
        (refusal(b"", &["--html", "absent/out.html"]), "its directory does not exist"),
        (refusal(b"{}", &["--baseline", "input"]), "not a file that --json wrote"),
        (refusal(br#"{"format_version": 99}"#, &["--baseline", "input"]), "format version 99"),
    ] {
        assert!(message.contains(cause), "{message}");
    }
}

#[test]
#[cfg(unix)]
fn a_users_names_stay_text_in_the_page() {
    let folder = tempdir().unwrap();
    fs::write(folder.path().join("<script>a&b"), TEXT).unwrap();
    let run = compare(
        folder.path(),
        &["--text", "<script>a&b", "--html", "out.html", "--svg", "out.svg"],
    );
    assert!(run.succeeded && run.stdout.contains("Summary"), "{}", run.stderr);
    let page = fs::read_to_string(folder.path().join("out.html")).unwrap();
    assert!(page.contains("&lt;script&gt;a&amp;b") && page.contains("<svg"));
    assert!(!page.contains("<script") && !page.contains("src="));
    assert!(fs::read_to_string(folder.path().join("out.svg")).unwrap().starts_with("<svg"));
}

#[test]
fn version_1_opens_whole() {
    let report = Report::from_json(VERSION_1).unwrap();
    assert_eq!(
        serde_json::to_value(&report).unwrap(),
        serde_json::from_str::<serde_json::Value>(VERSION_1).unwrap()
    );
    let folder = folder_with_input(VERSION_1.as_bytes());
    assert!(
        compare(folder.path(), &["--baseline", "input"]).stdout.contains("Against the baseline")
    );
}

#[test]
fn a_baseline_names_only_moves_beyond_the_spread() {
    let earlier = Report::from_json(VERSION_1).unwrap();
    let shifted = |spreads: f64| {
        let mut later = earlier.clone();
        later.rows[0].contestants[0]
            .ratios
            .iter_mut()
            .for_each(|to_peer| to_peer.ratio += spreads * to_peer.spread);
        baseline::compare(&earlier, &later)
    };
    assert!(shifted(1.9).contains("0 moved"));
    let moved = shifted(2.1);
    assert!(
        moved.contains("1 moved")
            && moved.contains(&format!("slower words: {}", earlier.rows[0].workload)),
        "{moved}"
    );
    assert!(shifted(-2.1).contains("faster words"));
}

#[test]
fn latency_is_printed_stored_and_drawn() {
    let folder = tempdir().unwrap();
    let output = Command::new(env!("CARGO_BIN_EXE_cont-compare"))
        .current_dir(folder.path())
        .args(
            "latency --len 3000 --seconds 1 --json out.json --svg out.svg --html out.html"
                .split(' '),
        )
        .output()
        .unwrap();
    let read = |name: &str| fs::read_to_string(folder.path().join(name)).unwrap();
    for shown in [String::from_utf8(output.stdout).unwrap(), read("out.svg"), read("out.html")] {
        assert!(
            ["SteadyMap", "griddle", "SteadyVector", "on the way to 3e3"]
                .iter()
                .all(|part| shown.contains(part))
        );
    }
    let report = Report::from_json(&read("out.json")).unwrap();
    assert_eq!(report.latencies.len(), 2);
    for pauses in report.latencies.iter().flat_map(|latency| &latency.contestants) {
        let times = pauses.percentiles.iter().map(|&(_, nanos)| nanos).chain([pauses.worst_nanos]);
        assert!(pauses.percentiles.len() == 3 && times.is_sorted(), "{pauses:?}");
    }
}
