//! What the workloads run on, and how large that is.

use std::cell::OnceCell;

use crate::race::{Race, Workload};
use crate::text::{self, Words};

/// How large the inputs are.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Scale {
    /// Just enough to check that the contestants agree, even in a debug build.
    Smoke,
    /// The default: everything in about a minute.
    Quick,
    /// The large sizes.
    Full,
}

/// What the workloads run on.
#[derive(Debug)]
pub struct Inputs {
    scale: Scale,
    largest_on_curve: usize,
    words: OnceCell<Words>,
}

impl Inputs {
    /// Built-in data at `scale`.
    #[must_use]
    pub fn new(scale: Scale) -> Self {
        let mut inputs = Self { scale, largest_on_curve: 0, words: OnceCell::new() };
        inputs.largest_on_curve = inputs.pick(1_000, 100_000, 10_000_000);
        inputs
    }

    /// Takes the curves of cost against size up to 1e7 elements at any scale.
    pub fn extend_curves(&mut self) {
        self.largest_on_curve = 10_000_000;
    }

    /// Uses `words` in place of the built-in text.
    pub fn set_words(&mut self, words: Words) {
        self.words = OnceCell::from(words);
    }

    /// The user's words, or else the built-in ones. There is at least one.
    pub fn words(&self) -> Words {
        self.words.get_or_init(|| text::split(text::generate(self.pick(2_000, 400_000, 4_000_000))))
    }

    /// The one of three values that suits the scale.
    pub(crate) fn pick<T>(&self, smoke: T, quick: T, full: T) -> T {
        match self.scale {
            Scale::Smoke => smoke,
            Scale::Quick => quick,
            Scale::Full => full,
        }
    }

    /// A family's one curve of cost against size: `race` at 1e3 elements, 1e4, and so on.
    pub(crate) fn curve(&self, name: &str, race: fn(usize) -> Race) -> Vec<Workload> {
        let sizes = (3..=self.largest_on_curve.ilog10()).map(|power| 10_usize.pow(power));
        let point = |size: usize| {
            let mut workload = Workload::new(format!("{name}, {size:e}"), move || race(size));
            workload.size = Some(size);
            workload
        };
        sizes.map(point).collect()
    }
}
