//! Races across the families: every container that can serve a mix of operations runs one stream of it.

mod mix;
mod runner;
mod sequences;
mod stream;
mod sweep;
mod tables;

use std::rc::Rc;

use anyhow::{bail, ensure};

pub use mix::Mix;
use mix::{Kind, Op};
use runner::{Course, Runner};
use stream::{KeyStep, PositionStep};
pub use sweep::sweep;

use crate::inputs::Inputs;
use crate::race::Workload;
use crate::random::shuffled;
use crate::results::show_bytes;
use crate::text::{self, Words};

/// The group of these rows.
pub const GROUP: &str = crate::results::MIXES;
/// The lengths of a sweep. They are closest where the simple containers lose their lead.
const SWEEP: [usize; 10] = [4, 8, 16, 32, 64, 256, 1_000, 10_000, 100_000, 1_000_000];
const MEMORY_LIMIT: u64 = 2 << 30;
/// Each size compiles every container once more, so there are few.
const VALUE_SIZES: [(usize, fn(&Scenario, &[Op], usize, usize) -> Vec<Runner>); 4] = [
    (8, Scenario::runners_with::<1>),
    (16, Scenario::runners_with::<2>),
    (64, Scenario::runners_with::<8>),
    (256, Scenario::runners_with::<32>),
];

/// The type of the keys.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub enum Keys {
    /// Random integers.
    U64,
    /// Owned strings, drawn from the distinct words of a text.
    Text(Words),
}

/// What the user wants to know.
#[derive(Clone, Debug, Default)]
pub struct Question {
    /// The everyday mixes if absent.
    pub mix: Option<Mix>,
    /// A sweep if absent.
    pub len: Option<usize>,
    /// 8 if absent.
    pub value_bytes: Option<usize>,
    /// If given, only mixes by key can run.
    pub keys: Option<Keys>,
}

/// One mix on one type of element, and the lengths to try.
#[derive(Clone, Debug)]
pub struct Scenario {
    mix: Mix,
    kind: Kind,
    value_bytes: usize,
    /// The distinct words in random order, for text keys.
    words: Option<Rc<[&'static str]>>,
    lens: Vec<usize>,
}

impl Question {
    /// What must be raced to answer it, or why it cannot be.
    pub fn scenarios(&self) -> anyhow::Result<Vec<Scenario>> {
        let value_bytes = self.value_bytes.unwrap_or(8);
        let sizes = VALUE_SIZES.map(|(bytes, _)| bytes);
        ensure!(
            sizes.contains(&value_bytes),
            "values of {value_bytes} bytes are not supported; take the nearest of {}",
            sizes.map(|bytes| bytes.to_string()).join(", ")
        );
        ensure!(self.len != Some(0), "the length is 0, and must be at least 1");
        let words: Option<Rc<[&str]>> = match self.keys {
            Some(Keys::Text(words)) => {
                ensure!(!words.is_empty(), "the text has no words");
                Some(shuffled(text::ranking(words).iter().map(|pair| pair.0).collect(), 1).into())
            }
            _ => None,
        };
        let usual = if self.keys.is_some() { Kind::Key } else { Kind::Position };
        let mut scenarios = Vec::new();
        for mix in self.mix.clone().map_or_else(|| Mix::everyday().collect(), |mix| vec![mix]) {
            let kind = mix.weights.kind().unwrap_or(usual);
            if kind == Kind::Position && self.keys.is_some() {
                if self.mix.is_some() {
                    bail!("{} works by position, so it has no keys for --keys or --text", mix.name);
                }
                continue;
            }
            let lens = self.len.map_or(SWEEP.to_vec(), |len| vec![len]);
            let scenario = Scenario { mix, kind, value_bytes, words: words.clone(), lens };
            scenario.check_memory()?;
            scenarios.push(scenario);
        }
        Ok(scenarios)
    }
}

impl Scenario {
    /// The mix, and whatever is not the default.
    fn name(&self) -> String {
        let keys = match (&self.words, self.mix.weights.kind(), self.kind) {
            (Some(_), ..) => ", text keys",
            (None, None, Kind::Key) => ", u64 keys",
            _ => "",
        };
        match self.value_bytes {
            8 => format!("{}{keys}", self.mix.name),
            bytes => format!("{}{keys}, {bytes}-byte values", self.mix.name),
        }
    }

    fn row_name(&self, len: usize) -> String {
        format!("{}, {len}", self.name())
    }

    /// Keeps the lengths whose row has `wanted` in its name, and returns whether any is left.
    pub fn keep_only(&mut self, wanted: &str) -> bool {
        let kept = self.lens.iter().copied().filter(|&len| self.row_name(len).contains(wanted));
        self.lens = kept.collect();
        !self.lens.is_empty()
    }

    /// One container is alive at a time. A hash table that doubles holds up to 3.5 slots an element,
    /// and the stream has its own copy of the keys.
    fn check_memory(&self) -> anyhow::Result<()> {
        let key_bytes = self.words.as_ref().map_or(8, |words| {
            40 + words.iter().map(|word| word.len()).sum::<usize>() / words.len()
        });
        let each = 4 * (self.value_bytes + key_bytes + 16) as u64;
        let len = self.lens.iter().copied().max().unwrap_or(0);
        // Where keys do not come round again, a stream has more of them than the container.
        let in_stream = 4 * key_bytes * self.step_count(len.min(mix::MOST_STEPS));
        let needed = (len as u64).saturating_mul(each).max(in_stream as u64);
        ensure!(
            needed <= MEMORY_LIMIT,
            "a length of {len} would need about {}, and the memory limit is {}; \
             --len can be at most {} with these keys and values",
            show_bytes(needed),
            show_bytes(MEMORY_LIMIT),
            if in_stream as u64 > MEMORY_LIMIT { 0 } else { MEMORY_LIMIT / each }
        );
        Ok(())
    }

    fn step_count(&self, len: usize) -> usize {
        stream::step_count(&self.mix.weights, len, self.value_bytes / 8)
    }

    /// The contestants at `len`, and how many of their steps are timed: about `steps`.
    fn runners(&self, len: usize, steps: usize) -> (Vec<Runner>, usize) {
        let mut ops = stream::operations(&self.mix.weights, len, steps / 4, 1);
        let warm_up = ops.len();
        let reached = len.saturating_add_signed(ops.iter().map(|op| op.growth()).sum());
        ops.extend(stream::operations(&self.mix.weights, reached, steps, 2));
        let size = VALUE_SIZES.iter().find(|(bytes, _)| *bytes == self.value_bytes);
        let (_, runners_with) = size.expect("`scenarios` checks the size");
        (runners_with(self, &ops, len, warm_up), ops.len() - warm_up)
    }

    fn runners_with<const WORDS: usize>(
        &self,
        ops: &[Op],
        len: usize,
        warm_up: usize,
    ) -> Vec<Runner> {
        let weights = &self.mix.weights;
        match (self.kind, &self.words) {
            (Kind::Position, _) => {
                Course { stream: stream::by_position(ops, len), warm_up, scan: PositionStep::Scan }
                    .runners(sequences::entrants::<WORDS>(weights))
            }
            (Kind::Key, None) => {
                Course { stream: stream::by_key(ops, len), warm_up, scan: KeyStep::Scan }
                    .runners(tables::entrants::<u64, WORDS>(weights))
            }
            (Kind::Key, Some(words)) => {
                let stream = stream::by_key(ops, len).spelled(words);
                Course { stream, warm_up, scan: KeyStep::Scan }
                    .runners(tables::entrants::<String, WORDS>(weights))
            }
        }
    }
}

/// The everyday mixes at two lengths, at which no contestant is hopeless.
pub(crate) fn workloads(inputs: &Inputs) -> Vec<Workload> {
    let most_steps = inputs.pick(200, usize::MAX, usize::MAX);
    let mut all = Vec::new();
    for scenario in Question::default().scenarios().expect("the defaults are valid") {
        for len in [16, 1_000] {
            let scenario = scenario.clone();
            let mut workload = Workload::new(scenario.row_name(len), move || {
                let (runners, steps) =
                    scenario.runners(len, scenario.step_count(len).min(most_steps));
                runner::race(runners, steps)
            });
            workload.size = Some(len);
            all.push(workload);
        }
    }
    all
}

#[cfg(test)]
mod tests {
    use super::*;

    fn names_after_agreeing(question: &Question) -> Vec<&'static str> {
        let scenario = &question.scenarios().unwrap()[0];
        let (runners, steps) = scenario.runners(scenario.lens[0], 300);
        let names = runners.iter().map(|runner| runner.name).collect();
        runner::race(runners, steps)
            .verify()
            .unwrap_or_else(|error| panic!("{question:?}: {error}"));
        names
    }

    #[test]
    fn all_who_can_serve_a_mix_agree_on_every_type_and_length() {
        let text = Some(Keys::Text(&["one", "two", "three"]));
        let positions = "push_back=1,push_front=1,pop_back=1,pop_front=1,index=1,insert_at=1,remove_at=1,scan=1";
        for (mix, keys, count, one_of_them) in [
            (positions, &[None][..], 8, "LinkedList"),
            ("push_back=1,pop_back=1,index=1,scan=1", &[None], 9, "SteadyVector"),
            ("scan=1", &[Some(Keys::U64), text], 12, "Heap"),
            ("get=1,miss=1,insert=1,remove=1,scan=1", &[None, text], 9, "SteadyMap"),
            ("get=1,miss=1,insert=2,remove=1,pop_min=1,range=1", &[None, text], 4, "SortedMap"),
            ("pop_min=1,scan=1", &[None, text], 7, "MinMaxHeap"),
        ] {
            for (&keys, (bytes, _)) in
                keys.iter().flat_map(|keys| VALUE_SIZES.map(|size| (keys, size)))
            {
                for len in [1, 2, 100] {
                    let mix = Some(Mix::parse(mix).unwrap());
                    let question = Question { mix, len: Some(len), value_bytes: Some(bytes), keys };
                    let names = names_after_agreeing(&question);
                    assert!(names.len() == count && names.contains(&one_of_them), "{names:?}");
                }
            }
        }
    }
}
