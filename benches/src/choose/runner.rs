//! One container on one stream, with the types out of sight.

use std::hint::black_box;
use std::rc::Rc;
use std::time::{Duration, Instant};

use super::stream::Stream;
use crate::race::{Clock, Race, Role};

/// A trial gives up after this long,
const TRIAL: Duration = Duration::from_millis(10);
/// and looks at the clock after this many steps.
const TRIAL_STEPS: usize = 8;

/// A value of `WORDS` words, all alike.
pub(super) type Value<const WORDS: usize> = [u64; WORDS];

/// The first words of `values`, summed, so that their order does not matter.
#[inline(always)]
pub(super) fn sum<'a, const WORDS: usize>(
    values: impl IntoIterator<Item = &'a Value<WORDS>>,
) -> u64 {
    values.into_iter().fold(0, |sum, value| sum.wrapping_add(value[0]))
}

/// A container that can take steps of type `S`.
pub(super) trait Player<S> {
    /// Takes one step by the container's best call, and returns what it read.
    fn step(&mut self, step: &S) -> u64;

    /// Depends on all that the steps read, and on its order.
    fn play(&mut self, steps: &[S]) -> u64 {
        steps.iter().fold(0, |checksum, step| checksum.rotate_left(1).wrapping_add(self.step(step)))
    }
}

/// Fills a container. It is boxed, so that its inline bytes count towards its memory.
pub(super) type Build<I, S> = fn(&[I]) -> Box<dyn Player<S>>;

/// A stream, and how it is timed.
pub(super) struct Course<I, S> {
    pub(super) stream: Stream<I, S>,
    /// The first steps are not timed: in them a container grows to the top of the band.
    pub(super) warm_up: usize,
    /// The step that reads what is left in the end.
    pub(super) scan: S,
}

/// A contestant. Each run fills a new container, so that all runs do the same work.
pub(super) struct Runner {
    pub(super) name: &'static str,
    role: Role,
    run: Box<dyn Fn(&mut Clock) -> u64>,
    /// Estimates the time of a run's steps from the first few.
    pub(super) trial: Box<dyn Fn() -> Duration>,
}

impl<I: 'static, S: 'static> Course<I, S> {
    pub(super) fn runners(self, entrants: Vec<(Role, &'static str, Build<I, S>)>) -> Vec<Runner> {
        let course = Rc::new(self);
        let runner = |(role, name, build): (Role, &'static str, Build<I, S>)| {
            let (for_run, for_trial) = (Rc::clone(&course), Rc::clone(&course));
            Runner {
                name,
                role,
                run: Box::new(move |clock| for_run.run(build, clock)),
                trial: Box::new(move || for_trial.trial(build)),
            }
        };
        entrants.into_iter().map(runner).collect()
    }

    fn run(&self, build: Build<I, S>, clock: &mut Clock) -> u64 {
        let mut container = build(&self.stream.initial);
        let (untimed, timed) = self.stream.steps.split_at(self.warm_up);
        let before = container.play(untimed);
        clock.restart();
        let during = container.play(timed);
        clock.stop();
        before.rotate_left(1).wrapping_add(during).wrapping_add(container.step(&self.scan))
    }

    fn trial(&self, build: Build<I, S>) -> Duration {
        let mut container = build(&self.stream.initial);
        let (start, mut done) = (Instant::now(), 0);
        for steps in self.stream.steps.chunks(TRIAL_STEPS) {
            black_box(container.play(steps));
            done += steps.len();
            if start.elapsed() > TRIAL {
                break;
            }
        }
        start.elapsed().mul_f64(self.stream.steps.len() as f64 / done as f64)
    }
}

/// The race of `runners`, whose runs each time `operations` steps.
pub(super) fn race(runners: Vec<Runner>, operations: usize) -> Race {
    runners.into_iter().fold(Race::new(operations), |race, Runner { name, role, run, .. }| {
        race.enter(role, name, || (), move |(), clock| run(clock))
    })
}
