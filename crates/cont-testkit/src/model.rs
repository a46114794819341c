//! The description of a container that the runners drive.

use std::ops::Range;

use cont_core::{Growth, Policy};

use crate::TestAlloc;

/// A container beside a plain twin that says what it should hold.
///
/// The container holds probes and the twin plain numbers, so faults strike only the container.
pub trait Model {
    /// How many operations `apply` knows.
    const OPERATIONS: u8;

    /// An empty container on `alloc`. It is not inside any fault.
    fn new(alloc: TestAlloc) -> Self;

    /// Runs operation `step.op` on both sides, and asserts that they answer alike.
    ///
    /// `try_` calls, shrinks and removals go inside [`may_fail`](crate::may_fail). When one is
    /// refused, leave the twin alone: `check` then shows that nothing changed.
    fn apply(&mut self, step: Step);

    /// Asserts that the container is consistent and equals its twin.
    fn check(&self);

    /// After a panic in `apply`: asserts whatever must survive one, then copies the container's
    /// contents to the twin.
    fn recover(&mut self);
}

/// One operation and the raw numbers to make its arguments from.
#[derive(Clone, Copy, Debug)]
pub struct Step {
    /// Below the model's `OPERATIONS`.
    pub op: u8,
    /// Usually a position or a key.
    pub a: u16,
    /// Usually a second position or a count.
    pub b: u16,
    /// Usually an element.
    pub value: u32,
}

impl Step {
    /// A position in `0..=len`.
    #[must_use]
    pub fn position(self, len: usize) -> usize {
        usize::from(self.a) % len.saturating_add(1)
    }

    /// A range within `0..len`.
    #[must_use]
    pub fn range(self, len: usize) -> Range<usize> {
        let start = self.position(len);
        start..start + self.count(len - start)
    }

    /// A number in `0..=most`.
    #[must_use]
    pub fn count(self, most: usize) -> usize {
        usize::from(self.b) % most.saturating_add(1)
    }

    /// Up to `most` consecutive numbers, starting at `value`.
    #[must_use]
    pub fn values(self, most: usize) -> Range<u32> {
        self.value..self.value + self.count(most) as u32
    }
}

/// A seeded splitmix64 generator.
#[derive(Clone, Copy, Debug)]
pub struct Rng(u64);

impl Rng {
    /// Starts from `seed`.
    #[must_use]
    pub const fn new(seed: u64) -> Self {
        Self(seed)
    }

    /// The next 64 bits.
    pub fn next_u64(&mut self) -> u64 {
        self.0 = self.0.wrapping_add(0x9E37_79B9_7F4A_7C15);
        let mixed = (self.0 ^ (self.0 >> 30)).wrapping_mul(0xBF58_476D_1CE4_E5B9);
        let mixed = (mixed ^ (mixed >> 27)).wrapping_mul(0x94D0_49BB_1331_11EB);
        mixed ^ (mixed >> 31)
    }

    /// A number in `0..bound`.
    pub fn below(&mut self, bound: usize) -> usize {
        (self.next_u64() % bound as u64) as usize
    }

    /// A step of one of the first `operations`.
    pub fn step(&mut self, operations: u8) -> Step {
        let bits = self.next_u64();
        Step {
            op: self.below(operations.into()) as u8,
            a: bits as u16,
            b: (bits >> 16) as u16,
            value: u32::from((bits >> 32) as u8),
        }
    }
}

/// [`Policy`] with a factor of 1.5 and shrinking, as a `Default` type that a model can name.
#[derive(Clone, Copy, Debug)]
pub struct Shrinking(Policy);

impl Default for Shrinking {
    fn default() -> Self {
        Self(Policy::new().with_factor(1.5).expect("1.5 is in range").with_shrink())
    }
}

impl Growth for Shrinking {
    fn next_capacity(&self, current: usize, required: usize, element_size: usize) -> usize {
        self.0.next_capacity(current, required, element_size)
    }

    fn shrink_capacity(&self, len: usize, capacity: usize) -> Option<usize> {
        self.0.shrink_capacity(len, capacity)
    }
}
