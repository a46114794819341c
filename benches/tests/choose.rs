//! `cont-compare choose` as a user runs it.

use std::fs;
use std::path::Path;
use std::process::Command;

use cont_bench::report::Report;
use tempfile::tempdir;

/// What it printed if it succeeded, and otherwise its message.
fn run(folder: &Path, arguments: &[&str]) -> Result<String, String> {
    let mut command = Command::new(env!("CARGO_BIN_EXE_cont-compare"));
    let output = command.current_dir(folder).args(arguments).output().unwrap();
    let text = |bytes: Vec<u8>| String::from_utf8(bytes).unwrap();
    if output.status.success() {
        return Ok(text(output.stdout));
    }
    assert_eq!(text(output.stdout), "");
    Err(text(output.stderr))
}

fn stored(folder: &Path) -> Report {
    Report::from_json(&fs::read_to_string(folder.join("out.json")).unwrap()).unwrap()
}

#[test]
fn one_length_gives_a_ranking_a_sentence_and_files() {
    let folder = tempdir().unwrap();
    let question = ["choose", "--ops", " GET = 90, Insert=10", "--len", "1e1", "--seconds", "1"];
    let files = ["--json", "out.json", "--html", "out.html", "--svg", "out.svg"];
    let printed = run(folder.path(), &[&question[..], &files].concat()).unwrap();
    let report = stored(folder.path());
    let [row] = &report.rows[..] else { panic!("{report:?}") };
    assert_eq!(
        (&*row.group, &*row.workload, row.size),
        ("choose", "get=90,insert=10, 10", Some(10))
    );
    let fastest = row
        .contestants
        .iter()
        .min_by(|a, b| a.nanos_per_operation.total_cmp(&b.nanos_per_operation));
    let advice = format!("Take {}:", fastest.unwrap().name);
    let page = fs::read_to_string(folder.path().join("out.html")).unwrap();
    for shown in [&printed, &page] {
        for part in
            [&advice, "uses the least memory", "runs as get=90,insert=10,remove=10", "BTreeMap"]
        {
            assert!(shown.contains(part), "{part} is not in {shown}");
        }
    }
    assert_eq!(page.matches("<svg").count(), 1);
    assert!(fs::read_to_string(folder.path().join("out.svg")).unwrap().contains("FlatMap"));
    let again = run(folder.path(), &[&question[..], &["--baseline", "out.json"]].concat()).unwrap();
    assert!(again.contains(" 0 not in it"), "{again}");
}

#[test]
fn a_text_supplies_the_keys_of_the_everyday_mixes_that_have_any() {
    let folder = tempdir().unwrap();
    let report_on = |text: &str| {
        fs::write(folder.path().join("input"), text).unwrap();
        let arguments = ["choose", "--text", "input", "--len", "4", "--seconds", "600"];
        run(folder.path(), &[&arguments[..], &["--only", "table", "--json", "out.json"]].concat())
            .unwrap();
        stored(folder.path())
    };
    let (short, long) = (report_on("a"), report_on(&"a".repeat(1000)));
    assert_eq!(short.rows[0].workload, "lookup table, text keys, 4");
    let peak = |report: &Report| report.rows[0].contestants[0].peak_bytes;
    assert!(peak(&short) < 1000 && peak(&long) > 4000);
    assert!(short.notes.iter().any(|note| note.text.contains("Distinct words in the text: 1.")));
}

#[test]
fn a_bad_question_is_refused_with_its_cause() {
    let folder = tempdir().unwrap();
    fs::write(folder.path().join("input"), "word").unwrap();
    for (arguments, cause) in [
        ("choose --ops=isnert=1", "the nearest is \"insert\""),
        ("choose --ops=pop_frnt=1", "the nearest is \"pop_front\""),
        ("choose --ops=get=1,index=1", "index works by position and get by key"),
        ("choose --ops=get=0", "the weight of get is zero"),
        ("choose --ops=get=-1", "the weight of get is \"-1\""),
        ("choose --ops=get=NaN", "the weight of get is \"NaN\""),
        ("choose --ops=get=1;miss=1", "the weight of get is \"1;miss=1\""),
        ("choose --ops=get", "get has no weight"),
        ("choose --ops=get=1,GET=2", "get is given twice"),
        ("choose --ops=,", "names no operation"),
        ("choose --ops=get=1e9,scan=1", "scan is less than 1 in 1000000"),
        ("choose --value-bytes 7", "7 bytes are not supported; take the nearest of 8, 16, 64, 256"),
        ("choose --len 1e9", "the memory limit is 2.00 GiB; --len can be at most 16777216"),
        ("choose --len 1e30", "the memory limit"),
        ("choose --len 0", "a whole number from 1 up"),
        ("choose --ops queue --keys text", "queue works by position"),
        ("choose --keys u64 --text input", "--text supplies text keys"),
        ("choose --only absent", "no workload"),
        ("map --len 5", "belong to `choose`"),
    ] {
        let message = run(folder.path(), &arguments.split(' ').collect::<Vec<_>>()).unwrap_err();
        assert!(message.contains(cause), "{arguments}: {message}");
    }
}
