//! A mix of operations, as `--ops` spells it.

use std::fmt;

use anyhow::{Context, bail, ensure};

/// The everyday mixes, which run when none is given.
pub(super) const EVERYDAY: [(&str, &str); 6] = [
    ("queue", "push_back=50,pop_front=50"),
    ("stack", "push_back=50,pop_back=50"),
    ("editor's buffer", "index=60,insert_at=20,remove_at=20"),
    ("lookup table", "get=80,miss=10,insert=5,remove=5"),
    ("scheduler", "insert=50,pop_min=50"),
    ("ordered index", "get=50,insert=15,remove=15,range=20"),
];

/// No stream is longer, so a rarer operation could not get its share.
pub(super) const MOST_STEPS: usize = 1_000_000;

/// How the elements are addressed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Kind {
    Position,
    Key,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Op {
    PushBack,
    PushFront,
    PopBack,
    PopFront,
    Index,
    InsertAt,
    RemoveAt,
    Get,
    Miss,
    Insert,
    Remove,
    PopMin,
    Range,
    Scan,
}

const NAMES: [(Op, &str); 14] = [
    (Op::PushBack, "push_back"),
    (Op::PushFront, "push_front"),
    (Op::PopBack, "pop_back"),
    (Op::PopFront, "pop_front"),
    (Op::Index, "index"),
    (Op::InsertAt, "insert_at"),
    (Op::RemoveAt, "remove_at"),
    (Op::Get, "get"),
    (Op::Miss, "miss"),
    (Op::Insert, "insert"),
    (Op::Remove, "remove"),
    (Op::PopMin, "pop_min"),
    (Op::Range, "range"),
    (Op::Scan, "scan"),
];

/// Each operation that adds an element, with one that takes it away again.
const OPPOSITES: [(Op, Op); 5] = [
    (Op::PushBack, Op::PopBack),
    (Op::PushFront, Op::PopFront),
    (Op::InsertAt, Op::RemoveAt),
    (Op::Insert, Op::Remove),
    (Op::Insert, Op::PopMin),
];

/// `name` without case, spaces or punctuation.
fn folded(name: &str) -> String {
    name.chars().filter(|letter| letter.is_alphanumeric()).flat_map(char::to_lowercase).collect()
}

impl Op {
    fn name(self) -> &'static str {
        NAMES.iter().find(|(op, _)| *op == self).map_or("", |(_, name)| name)
    }

    fn parse(spelling: &str) -> anyhow::Result<Self> {
        let wanted = folded(spelling);
        let likeness = |name: &str| strsim::jaro_winkler(&wanted, &folded(name));
        let (nearest, name) = NAMES
            .into_iter()
            .max_by(|a, b| likeness(a.1).total_cmp(&likeness(b.1)))
            .expect("there are operations");
        let list = |kind: Kind| {
            let fitting = NAMES.iter().filter(|(op, _)| op.kind().is_none_or(|own| own == kind));
            fitting.map(|(_, name)| *name).collect::<Vec<_>>().join(", ")
        };
        ensure!(
            wanted == folded(name),
            "unknown operation \"{spelling}\"; the nearest is \"{name}\"\n  by position: {}\n  by key: {}",
            list(Kind::Position),
            list(Kind::Key)
        );
        Ok(nearest)
    }

    /// `None` if it is of both kinds.
    fn kind(self) -> Option<Kind> {
        match self {
            Self::Scan => None,
            _ if self < Self::Get => Some(Kind::Position),
            _ => Some(Kind::Key),
        }
    }

    /// What it adds to the length.
    pub(super) fn growth(self) -> isize {
        let adds = OPPOSITES.iter().any(|pair| pair.0 == self);
        isize::from(adds) - isize::from(OPPOSITES.iter().any(|pair| pair.1 == self))
    }

    fn opposite(self) -> Option<Self> {
        OPPOSITES.into_iter().find_map(|(adds, takes)| {
            (self == adds).then_some(takes).or((self == takes).then_some(adds))
        })
    }
}

/// Operations of one kind with their positive weights, in the order of [`Op`].
#[derive(Clone, Debug, PartialEq)]
pub(super) struct Weights(Vec<(Op, f64)>);

impl Weights {
    fn parse(spelling: &str) -> anyhow::Result<Self> {
        let mut weights: Vec<(Op, f64)> = Vec::new();
        for part in spelling.split(',').map(str::trim).filter(|part| !part.is_empty()) {
            let (name, weight) = part.split_once('=').unwrap_or((part, ""));
            ensure!(!name.trim().is_empty(), "\"{part}\" names no operation");
            let (op, weight) = (Op::parse(name.trim())?, weight.trim());
            let name = op.name();
            ensure!(!weight.is_empty(), "{name} has no weight; write it as {name}=10");
            let number = weight.trim_end_matches('%').trim_end().parse::<f64>().ok();
            let number = number.filter(|number| (0.0..=1e15).contains(number)).with_context(|| {
                format!(
                    "the weight of {name} is \"{weight}\", which is no number above 0 and up to 1e15; \
                     a mix looks like get=90,insert=5,remove=5"
                )
            })?;
            ensure!(number > 0.0, "the weight of {name} is zero; leave it out, or give it more");
            ensure!(weights.iter().all(|(seen, _)| *seen != op), "{name} is given twice");
            weights.push((op, number));
        }
        ensure!(!weights.is_empty(), "it names no operation; try get=90,insert=5,remove=5");
        weights.sort_by_key(|(op, _)| *op);
        let weights = Self(weights);
        if let (Some(position), Some(key)) =
            (weights.first(Kind::Position), weights.first(Kind::Key))
        {
            bail!(
                "{} works by position and {} by key; a mix must keep to one kind",
                position.name(),
                key.name()
            );
        }
        if let Some((op, _)) = weights.shares().find(|(_, share)| share * (MOST_STEPS as f64) < 1.0)
        {
            bail!("{} is less than 1 in {MOST_STEPS} operations, too rare to be run", op.name());
        }
        Ok(weights)
    }

    fn first(&self, kind: Kind) -> Option<Op> {
        self.0.iter().map(|(op, _)| *op).find(|op| op.kind() == Some(kind))
    }

    /// `None` for `scan` alone.
    pub(super) fn kind(&self) -> Option<Kind> {
        self.0.iter().find_map(|(op, _)| op.kind())
    }

    pub(super) fn has(&self, wanted: Op) -> bool {
        self.0.iter().any(|(op, _)| *op == wanted)
    }

    /// Each operation with its fraction of the whole.
    pub(super) fn shares(&self) -> impl Iterator<Item = (Op, f64)> {
        let total: f64 = self.0.iter().map(|(_, weight)| weight).sum();
        self.0.iter().map(move |&(op, weight)| (op, weight / total))
    }

    /// With as many removals as additions: the lighter side is scaled up, and a missing side is made
    /// of the other's opposites.
    pub(super) fn balanced(&self) -> Self {
        let side = |growth: isize| -> f64 {
            self.0.iter().filter(|(op, _)| op.growth() == growth).map(|(_, weight)| weight).sum()
        };
        let (lighter, heavier) = (side(1).min(side(-1)), side(1).max(side(-1)));
        let mut weights: Vec<(Op, f64)> = Vec::new();
        for &(op, weight) in &self.0 {
            let Some(opposite) = op.opposite() else {
                weights.push((op, weight));
                continue;
            };
            weights.push((op, weight * (heavier / side(op.growth()))));
            if lighter == 0.0 {
                match weights.iter_mut().find(|(seen, _)| *seen == opposite) {
                    Some((_, sum)) => *sum += weight,
                    None => weights.push((opposite, weight)),
                }
            }
        }
        weights.sort_by_key(|(op, _)| *op);
        Self(weights)
    }
}

impl fmt::Display for Weights {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        // The shorter type drops the rounding error of balancing.
        let parts = self.0.iter().map(|&(op, weight)| format!("{}={}", op.name(), weight as f32));
        f.write_str(&parts.collect::<Vec<_>>().join(","))
    }
}

/// What a program does to its container, and how often.
#[derive(Clone, Debug, PartialEq)]
pub struct Mix {
    /// An everyday name, or else the weights as they were asked for.
    pub(super) name: String,
    /// Balanced, so that the length stays.
    pub(super) weights: Weights,
}

impl Mix {
    /// Reads weights such as `get=90,insert=5,remove=5`, or the name of an everyday mix.
    pub fn parse(spelling: &str) -> anyhow::Result<Self> {
        let everyday = EVERYDAY.iter().find(|(name, _)| folded(name) == folded(spelling));
        let asked = Weights::parse(everyday.map_or(spelling, |(_, weights)| weights))?;
        let name = everyday.map_or_else(|| asked.to_string(), |(name, _)| (*name).into());
        Ok(Self { name, weights: asked.balanced() })
    }

    pub(super) fn everyday() -> impl Iterator<Item = Self> {
        EVERYDAY.iter().map(|(name, _)| Self::parse(name).expect("the everyday mixes are valid"))
    }

    /// What runs, unless the name says it.
    pub(super) fn explanation(&self) -> Option<String> {
        let weights = self.weights.to_string();
        if EVERYDAY.iter().any(|(name, _)| *name == self.name) {
            return Some(format!("The mix is {weights}."));
        }
        (weights != self.name).then(|| format!("To hold the length, it runs as {weights}."))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn spaces_case_and_order_do_not_matter() {
        let plain = Mix::parse("push_back=5,pop_front=5").unwrap();
        assert_eq!(Mix::parse(" Pop Front = 5% , PUSH_BACK=5.0, ").unwrap(), plain);
        assert_eq!(plain.explanation(), None);
        assert_eq!(Mix::parse("Lookup Table").unwrap().name, "lookup table");
    }

    #[test]
    fn a_lopsided_mix_is_balanced() {
        for (asked, run) in [
            ("get=90,insert=10", "get=90,insert=10,remove=10"),
            ("remove=1,pop_min=2", "insert=3,remove=1,pop_min=2"),
            ("push_back=8,pop_back=1,pop_front=3", "push_back=8,pop_back=2,pop_front=6"),
        ] {
            assert_eq!(Mix::parse(asked).unwrap().weights.to_string(), run);
        }
    }
}
