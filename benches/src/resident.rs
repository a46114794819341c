//! Peak resident memory, which only a fresh process can measure for one contestant alone.

use std::process::Command;

use anyhow::{Context, ensure};

use crate::race::Workload;
use crate::results::Row;

/// This process's high-water mark. Only Linux tells it this way.
fn high_water_bytes() -> Option<u64> {
    let status = std::fs::read_to_string("/proc/self/status").ok()?;
    let line = status.lines().find_map(|line| line.strip_prefix("VmHWM:"))?;
    Some(line.trim().strip_suffix("kB")?.trim().parse::<u64>().ok()? * 1024)
}

/// Runs this program once more for each of the row's contestants, and records what each reports.
pub fn measure_each(row: &mut Row, full: bool) -> anyhow::Result<()> {
    if high_water_bytes().is_none() {
        return Ok(());
    }
    for outcome in &mut row.contestants {
        let output = Command::new(std::env::current_exe()?)
            .args([&row.group, "--only", &row.workload, "--resident-of", &outcome.name])
            .args(full.then_some("--full"))
            .output()?;
        ensure!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
        outcome.resident_bytes = Some(String::from_utf8(output.stdout)?.trim().parse()?);
    }
    Ok(())
}

/// The child's half: runs one contestant, and returns by how much that raised the high-water mark.
pub fn measure_here(workload: &Workload, contestant: &str) -> anyhow::Result<u64> {
    let mut race = workload.race();
    let position = race.contestants.iter().position(|entered| entered.name == contestant);
    let high_water = || high_water_bytes().context("this system does not report resident memory");
    let before = high_water()?;
    race.run(position.with_context(|| format!("no contestant is named {contestant}"))?)?;
    Ok(high_water()?.saturating_sub(before))
}
