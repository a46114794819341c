//! Measures scenarios length by length, and drops the contestants that would take all the time.

use std::time::Duration;

use super::mix::Op;
use super::runner::{self, Runner};
use super::{GROUP, Scenario};
use crate::measure;
use crate::pace::Pace;
use crate::report::advice;
use crate::results::{Note, Report};

/// A contestant is hopeless if it takes this many times as long as the fastest,
const HOPELESS_FACTOR: f64 = 20.0;
/// and a run of it this long.
const HOPELESS_RUN: Duration = Duration::from_millis(50);

/// A row's claim on the time. Filling the containers is most of a long one's cost.
fn weight(len: usize) -> f64 {
    1.0 + len as f64 / 50_000.0
}

/// Removes the hopeless, and returns each one's name and how many times slower it was.
fn drop_hopeless(runners: &mut Vec<Runner>) -> Vec<(&'static str, f64)> {
    let trials: Vec<Duration> = runners.iter().map(|runner| (runner.trial)()).collect();
    let best = trials.iter().copied().min().unwrap_or_default();
    let bar = best.mul_f64(HOPELESS_FACTOR).max(HOPELESS_RUN);
    let mut dropped = Vec::new();
    for (runner, first) in runners.iter().zip(trials).filter(|(_, trial)| *trial > bar) {
        // One stall of the machine must not drop anyone.
        let trial = first.min((runner.trial)());
        if trial > bar {
            dropped.push((runner.name, trial.div_duration_f64(best)));
        }
    }
    runners.retain(|runner| dropped.iter().all(|(name, _)| *name != runner.name));
    dropped
}

impl Scenario {
    fn remarks(&self) -> impl Iterator<Item = String> {
        let longest = self.lens.iter().copied().max().unwrap_or(0);
        let new_keys = if self.mix.weights.has(Op::PopMin) { self.step_count(longest) } else { 64 };
        let short = self.words.as_ref().filter(|words| words.len() < 2 * longest + new_keys);
        let numbered = short.map(|words| {
            format!(
                "Distinct words in the text: {}. Where more keys are needed, they come again with a number.",
                words.len()
            )
        });
        self.mix.explanation().into_iter().chain(numbered)
    }
}

/// Adds the rows and notes of `scenarios` to `report`, in about `limit`. `starting` hears of each row
/// before it runs, and `answered` gets each scenario's answer as text.
pub fn sweep(
    scenarios: &[Scenario],
    limit: Option<Duration>,
    report: &mut Report,
    starting: impl Fn(String),
    mut answered: impl FnMut(String) -> anyhow::Result<()>,
) -> anyhow::Result<()> {
    let lens = scenarios.iter().flat_map(|scenario| &scenario.lens);
    let budget = Duration::from_secs(10) / lens.clone().count().clamp(10, 40) as u32;
    let mut pace = Pace::new(limit, budget, lens.map(|&len| weight(len)).sum());
    for scenario in scenarios {
        let first_row = report.rows.len();
        let mut notes: Vec<String> = scenario.remarks().collect();
        let (mut out, mut skipped) = (Vec::new(), Vec::new());
        for &len in &scenario.lens {
            let Some(mut plan) = pace.plan(weight(len)) else {
                skipped.push(len.to_string());
                continue;
            };
            starting(scenario.row_name(len));
            let (mut runners, steps) = scenario.runners(len, scenario.step_count(len));
            runners.retain(|runner| !out.contains(&runner.name));
            for (name, factor) in drop_hopeless(&mut runners) {
                out.push(name);
                notes.push(format!(
                    "Dropped at {len} elements: {name}, about {factor:.0} times slower than the fastest in a trial."
                ));
            }
            // Each run fills its container and takes untimed steps.
            plan.warms_up = false;
            let (race, name) = (runner::race(runners, steps), scenario.row_name(len));
            report.rows.push(measure::measure_race(GROUP, &name, Some(len), race, &plan)?);
        }
        if !skipped.is_empty() {
            let lens = skipped.join(", ");
            notes.push(format!("Time ran out before the lengths {lens}; --seconds gives more."));
        }
        let name = scenario.name();
        report.notes.extend(notes.into_iter().map(|text| Note { mix: Some(name.clone()), text }));
        answered(advice::answer(&name, &report.rows[first_row..], report))?;
    }
    Ok(())
}

#[cfg(test)]
mod tests {
    use std::cell::Cell;

    use super::*;
    use crate::choose::Question;

    #[test]
    fn only_the_far_slower_are_dropped_and_not_for_one_stall() {
        let (mut runners, _) = Question::default().scenarios().unwrap()[0].runners(4, 10);
        let millis = [[10, 10], [190, 190], [900, 800], [900, 10]];
        runners.truncate(millis.len());
        for (runner, millis) in runners.iter_mut().zip(millis) {
            let turn = Cell::new(0);
            runner.trial = Box::new(move || Duration::from_millis(millis[turn.replace(1)]));
        }
        let slow = runners[2].name;
        assert_eq!(drop_hopeless(&mut runners), [(slow, 80.0)]);
        assert_eq!(runners.len(), 3);
    }
}
