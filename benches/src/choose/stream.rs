//! The seeded order of operations, and the steps that it becomes for sequences and for tables.

use std::collections::BTreeMap;
use std::ops::RangeInclusive;

use super::mix::{MOST_STEPS, Op, Weights};
use crate::random::{SplitMix, shuffled};

/// No branch predictor learns a stream this long.
const LEAST_STEPS: usize = 20_000;
/// Where every container walks or moves its elements, a stream stops at about this many words touched,
const MOST_WORDS_TOUCHED: f64 = 2e7;
/// but has this many steps.
const LEAST_COSTLY_STEPS: usize = 40;
/// The entries that one `range` visits, if there are as many.
const RANGE_LEN: usize = 16;

/// What a container starts with, and what is then done to it.
pub(super) struct Stream<I, S> {
    pub(super) initial: Vec<I>,
    pub(super) steps: Vec<S>,
}

/// The lengths that count as near `len`. None is zero, so each operation finds an element.
fn band(len: usize) -> RangeInclusive<usize> {
    let slack = (len / 8).max(1);
    (len - slack).max(1)..=len + slack
}

/// How long a stream is. It rests on no timing, so that two runs have rows to compare.
pub(super) fn step_count(weights: &Weights, len: usize, value_words: usize) -> usize {
    let costly = |op: &Op| matches!(op, Op::Scan | Op::InsertAt | Op::RemoveAt);
    let costly_share: f64 = weights.shares().filter(|(op, _)| costly(op)).map(|pair| pair.1).sum();
    let rarest = weights.shares().map(|(_, share)| share).fold(1.0, f64::min);
    let wanted = LEAST_STEPS.max(len / 5).max((4.0 / rarest) as usize).min(MOST_STEPS);
    if costly_share == 0.0 {
        return wanted;
    }
    let costly_steps = (MOST_WORDS_TOUCHED / (len * value_words) as f64).max(4.0);
    wanted.min(LEAST_COSTLY_STEPS.max((costly_steps / costly_share) as usize))
}

/// About `count` operations in their exact shares, shuffled, and then reordered just enough to keep
/// the length in its band.
pub(super) fn operations(weights: &Weights, len: usize, count: usize, seed: u64) -> Vec<Op> {
    let quotas = weights.shares().flat_map(|(op, share)| {
        std::iter::repeat_n(op, ((share * count as f64).round() as usize).max(1))
    });
    let ops = shuffled(quotas.collect(), seed);
    let side = |growth: isize| ops.iter().copied().filter(move |op| op.growth() == growth);
    let (mut adding, mut taking) = (side(1).peekable(), side(-1).peekable());
    let (band, mut now) = (band(len), len);
    let mut ordered = Vec::with_capacity(ops.len());
    for &op in &ops {
        let can_add = now < *band.end() && adding.peek().is_some();
        let can_take = now > *band.start() && taking.peek().is_some();
        let next = match op.growth() {
            0 => Some(op),
            growth if can_add && (growth > 0 || !can_take) => adding.next(),
            _ if can_take => taking.next(),
            _ => None,
        };
        now = now.saturating_add_signed(next.map_or(0, Op::growth));
        ordered.extend(next);
    }
    ordered
}

/// One operation on a sequence. A `u64` is the value to add, and a `usize` a position.
#[derive(Clone, Copy)]
pub(super) enum PositionStep {
    PushBack(u64),
    PushFront(u64),
    PopBack,
    PopFront,
    Index(usize),
    InsertAt(usize, u64),
    RemoveAt(usize),
    Scan,
}

/// `ops` at uniformly random positions.
pub(super) fn by_position(ops: &[Op], len: usize) -> Stream<u64, PositionStep> {
    let mut rng = SplitMix::new(1);
    let initial = (0..len).map(|_| rng.next_u64()).collect();
    let mut now = len;
    let step = |&op: &Op| {
        let step = match op {
            Op::PushBack => PositionStep::PushBack(rng.next_u64()),
            Op::PushFront => PositionStep::PushFront(rng.next_u64()),
            Op::PopBack => PositionStep::PopBack,
            Op::PopFront => PositionStep::PopFront,
            Op::Index => PositionStep::Index(rng.below(now)),
            Op::InsertAt => PositionStep::InsertAt(rng.below(now + 1), rng.next_u64()),
            Op::RemoveAt => PositionStep::RemoveAt(rng.below(now)),
            Op::Scan => PositionStep::Scan,
            _ => unreachable!("{op:?} works by key"),
        };
        now = now.saturating_add_signed(op.growth());
        step
    };
    Stream { initial, steps: ops.iter().map(step).collect() }
}

/// One operation on a table. An inserted key is absent, and a removed one present.
pub(super) enum KeyStep<K> {
    Get(K),
    Insert(K, u64),
    Remove(K),
    PopMin,
    Range(K, K),
    Scan,
}

/// The keys that a table holds at one point of the stream.
struct Model {
    rng: SplitMix,
    present: Vec<u64>,
    /// Where each key is in `present`.
    positions: BTreeMap<u64, usize>,
    /// New keys are above this.
    last_popped: u64,
}

impl Model {
    fn any_present(&mut self) -> u64 {
        self.present[self.rng.below(self.present.len())]
    }

    /// As a timer is set for a random time after the last one fired. Keys from a fixed span would
    /// soon nearly all be the new minimum.
    fn new_key(&mut self) -> u64 {
        loop {
            let key = self.last_popped + (self.rng.next_u64() >> 24);
            if !self.positions.contains_key(&key) {
                return key;
            }
        }
    }

    fn insert(&mut self, key: u64) {
        self.positions.insert(key, self.present.len());
        self.present.push(key);
    }

    fn remove(&mut self, key: u64) {
        let position = self.positions.remove(&key).expect("only present keys are removed");
        self.present.swap_remove(position);
        if let Some(&moved) = self.present.get(position) {
            self.positions.insert(moved, position);
        }
    }
}

/// `ops` on uniformly random keys.
pub(super) fn by_key(ops: &[Op], len: usize) -> Stream<(u64, u64), KeyStep<u64>> {
    let mut rng = SplitMix::new(1);
    let spare = len.min(ops.len()) + 64;
    // Distinct, since each has a stretch of the 40 bits to itself.
    let stretch = (1 << 40) / (len + spare) as u64;
    let keys = (0..(len + spare) as u64).map(|nth| nth * stretch + rng.next_u64() % stretch);
    let mut present = shuffled(keys.collect(), 2);
    let mut absent = present.split_off(len);
    let initial = present.iter().map(|&key| (key, rng.next_u64())).collect();
    let positions = present.iter().copied().zip(0..).collect();
    let mut model = Model { rng, present, positions, last_popped: 0 };
    // Otherwise keys come round again, so that a short text has enough of them.
    let advances = ops.contains(&Op::PopMin);
    let step = |&op: &Op| match op {
        Op::Get => KeyStep::Get(model.any_present()),
        Op::Miss if advances => KeyStep::Get(model.new_key()),
        Op::Miss => KeyStep::Get(absent[model.rng.below(absent.len())]),
        Op::Insert => {
            let key = if advances {
                model.new_key()
            } else {
                absent.swap_remove(model.rng.below(absent.len()))
            };
            model.insert(key);
            KeyStep::Insert(key, model.rng.next_u64())
        }
        Op::Remove => {
            let key = model.any_present();
            model.remove(key);
            absent.push(key);
            KeyStep::Remove(key)
        }
        Op::PopMin => {
            model.last_popped = *model.positions.keys().next().expect("the band excludes zero");
            model.remove(model.last_popped);
            KeyStep::PopMin
        }
        Op::Range => {
            let first = model.any_present();
            let last = model.positions.range(first..).take(RANGE_LEN).last();
            KeyStep::Range(first, last.map_or(first, |(&key, _)| key))
        }
        Op::Scan => KeyStep::Scan,
        _ => unreachable!("{op:?} works by position"),
    };
    Stream { initial, steps: ops.iter().map(step).collect() }
}

impl Stream<(u64, u64), KeyStep<u64>> {
    /// The same stream with a word for each number, in the same order. When the distinct `words` run
    /// out, they come again with a number after them.
    pub(super) fn spelled(&self, words: &[&str]) -> Stream<(String, u64), KeyStep<String>> {
        let brought_in = self.steps.iter().filter_map(|step| match step {
            KeyStep::Get(key) | KeyStep::Insert(key, _) => Some(*key),
            _ => None,
        });
        let mut numbers: Vec<u64> =
            self.initial.iter().map(|pair| pair.0).chain(brought_in).collect();
        numbers.sort_unstable();
        numbers.dedup();
        let word = |nth: usize| match (words[nth % words.len()], nth / words.len()) {
            (word, 0) => word.to_owned(),
            // No word has a `#`, so these are new.
            (word, lap) => format!("{word}#{lap}"),
        };
        let mut texts: Vec<String> = (0..numbers.len()).map(word).collect();
        texts.sort_unstable();
        let text = |key: &u64| texts[numbers.partition_point(|number| number < key)].clone();
        let steps = self.steps.iter().map(|step| match step {
            KeyStep::Get(key) => KeyStep::Get(text(key)),
            KeyStep::Insert(key, value) => KeyStep::Insert(text(key), *value),
            KeyStep::Remove(key) => KeyStep::Remove(text(key)),
            KeyStep::PopMin => KeyStep::PopMin,
            KeyStep::Range(first, last) => KeyStep::Range(text(first), text(last)),
            KeyStep::Scan => KeyStep::Scan,
        });
        let initial = self.initial.iter().map(|(key, value)| (text(key), *value));
        Stream { initial: initial.collect(), steps: steps.collect() }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::choose::Mix;

    #[test]
    fn the_length_stays_in_its_band_and_the_shares_hold() {
        let weights = Mix::parse("index=80,push_back=10,pop_front=2,remove_at=3").unwrap().weights;
        for len in [1, 4, 1000] {
            let ops = operations(&weights, len, 10_000, 1);
            let mut now = len;
            for op in &ops {
                now = now.checked_add_signed(op.growth()).unwrap();
                assert!(now > 0 && now.abs_diff(len) <= (len / 8).max(1), "{now} for {len}");
            }
            let count = |wanted: Op| ops.iter().filter(|op| **op == wanted).count();
            let counts = [Op::Index, Op::PushBack, Op::PopFront, Op::RemoveAt].map(count);
            assert_eq!(counts, [8000, 1000, 400, 600]);
        }
    }

    #[test]
    fn gets_hit_and_misses_miss_even_with_one_word() {
        for mix in ["get=3,miss=3,insert=2,remove=2", "get=3,miss=3,insert=2,pop_min=2"] {
            let ops = operations(&Mix::parse(mix).unwrap().weights, 20, 2000, 1);
            let stream = by_key(&ops, 20).spelled(&["word"]);
            let mut table: BTreeMap<String, u64> = stream.initial.into_iter().collect();
            for (op, step) in ops.iter().zip(stream.steps) {
                assert!(match step {
                    KeyStep::Get(key) => table.contains_key(&key) == (*op == Op::Get),
                    KeyStep::Insert(key, value) => table.insert(key, value).is_none(),
                    KeyStep::Remove(key) => table.remove(&key).is_some(),
                    _ => table.pop_first().is_some(),
                });
            }
            assert_eq!(table.len(), 20);
        }
    }
}
