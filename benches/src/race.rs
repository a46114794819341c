//! How a workload is described.
//!
//! ```
//! use cont_bench::race::{Race, Workload};
//! use std::collections::VecDeque;
//!
//! let push = Workload::new("push", || {
//!     Race::new(1000)
//!         .ours("VecDeque", |_| (0..1000).collect::<VecDeque<u64>>()[999])
//!         .peer_on("Vec", || vec![0; 1000], |numbers, clock| {
//!             numbers.clear();
//!             clock.restart();
//!             numbers.extend(0..1000);
//!             numbers[999]
//!         })
//! });
//! assert_eq!(push.race().verify()?, 999);
//! # anyhow::Ok(())
//! ```

use std::fmt;
use std::hint::black_box;
use std::time::{Duration, Instant};

use anyhow::ensure;

pub use crate::results::Role;

/// Times one run. The whole run counts, unless it moves the start or the end.
#[derive(Debug)]
pub struct Clock {
    start: Instant,
    end: Option<Instant>,
}

impl Clock {
    /// Leaves out what the run has done so far, such as copying its input.
    pub fn restart(&mut self) {
        self.start = Instant::now();
    }

    /// Leaves out what the run does from here on, such as making its checksum.
    pub fn stop(&mut self) {
        self.end = Some(Instant::now());
    }
}

type Run = Box<dyn FnMut(&mut Clock) -> u64>;

/// One container's way through a workload. A run returns a checksum, which all must share.
pub struct Contestant {
    /// As shown to the user.
    pub name: &'static str,
    /// Its part in the race.
    pub role: Role,
    /// Taken by the first run.
    prepare: Option<Box<dyn FnOnce() -> Run>>,
    run: Run,
}

impl Contestant {
    /// Runs once, and returns the time and the checksum. The first call also builds its state.
    pub fn run(&mut self) -> (Duration, u64) {
        if let Some(prepare) = self.prepare.take() {
            self.run = prepare();
        }
        let mut clock = Clock { start: Instant::now(), end: None };
        let checksum = black_box((self.run)(&mut clock));
        (clock.end.unwrap_or_else(Instant::now) - clock.start, checksum)
    }
}

impl fmt::Debug for Contestant {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.name)
    }
}

/// The contestants of one workload. A run should last 20 µs or more, so that the clock is no part of it.
#[derive(Debug)]
#[must_use]
pub struct Race {
    /// How many operations one run does.
    pub operations: usize,
    /// In the order shown.
    pub contestants: Vec<Contestant>,
    /// The checksum that all must return, once it is known.
    pub checksum: Option<u64>,
}

impl Race {
    /// A race whose runs each do `operations` operations.
    pub fn new(operations: usize) -> Self {
        Self { operations, contestants: Vec::new(), checksum: None }
    }

    /// Adds one of our containers.
    pub fn ours(
        self,
        name: &'static str,
        mut run: impl FnMut(&mut Clock) -> u64 + 'static,
    ) -> Self {
        self.enter(Role::Ours, name, || (), move |(), clock| run(clock))
    }

    /// Adds a peer.
    pub fn peer(
        self,
        name: &'static str,
        mut run: impl FnMut(&mut Clock) -> u64 + 'static,
    ) -> Self {
        self.enter(Role::Peer, name, || (), move |(), clock| run(clock))
    }

    /// Adds one of our containers, with state that all its runs share.
    pub fn ours_on<S: 'static>(
        self,
        name: &'static str,
        build: impl FnOnce() -> S + 'static,
        run: impl FnMut(&mut S, &mut Clock) -> u64 + 'static,
    ) -> Self {
        self.enter(Role::Ours, name, build, run)
    }

    /// Adds a peer, with state that all its runs share.
    pub fn peer_on<S: 'static>(
        self,
        name: &'static str,
        build: impl FnOnce() -> S + 'static,
        run: impl FnMut(&mut S, &mut Clock) -> u64 + 'static,
    ) -> Self {
        self.enter(Role::Peer, name, build, run)
    }

    /// Adds a contestant. `build` is not timed, but counts towards its peak memory.
    pub fn enter<S: 'static>(
        mut self,
        role: Role,
        name: &'static str,
        build: impl FnOnce() -> S + 'static,
        mut run: impl FnMut(&mut S, &mut Clock) -> u64 + 'static,
    ) -> Self {
        let prepare = move || -> Run {
            let mut state = build();
            Box::new(move |clock| run(black_box(&mut state), clock))
        };
        let run = Box::new(|_: &mut Clock| unreachable!("`prepare` replaces this"));
        self.contestants.push(Contestant { name, role, prepare: Some(Box::new(prepare)), run });
        self
    }

    /// Runs one contestant once, and fails if its checksum is not everyone's.
    pub fn run(&mut self, contestant: usize) -> anyhow::Result<Duration> {
        let contestant = &mut self.contestants[contestant];
        let (time, checksum) = contestant.run();
        let expected = *self.checksum.get_or_insert(checksum);
        ensure!(
            checksum == expected,
            "{} has the checksum {checksum:#x}, not {expected:#x}",
            contestant.name
        );
        Ok(time)
    }

    /// Runs every contestant twice, and returns the checksum they agree on.
    pub fn verify(mut self) -> anyhow::Result<u64> {
        let count = self.contestants.len();
        (0..2 * count).try_for_each(|turn| self.run(turn % count).map(drop))?;
        Ok(self.checksum.unwrap_or_default())
    }
}

/// A named race. Its inputs are built only when it is run.
pub struct Workload {
    /// Unique within its group.
    pub name: String,
    /// The number of elements, if it is one point of a curve of cost against size.
    pub size: Option<usize>,
    /// Whether each contestant's peak resident memory is also measured, in a process of its own.
    pub resident: bool,
    build: Box<dyn Fn() -> Race>,
}

impl Workload {
    /// Describes a workload.
    pub fn new(name: impl Into<String>, build: impl Fn() -> Race + 'static) -> Self {
        Self { name: name.into(), size: None, resident: false, build: Box::new(build) }
    }

    /// Builds its inputs and contestants.
    pub fn race(&self) -> Race {
        (self.build)()
    }
}

impl fmt::Debug for Workload {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.name)
    }
}
