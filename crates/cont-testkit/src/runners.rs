//! The ways to drive a [`Model`].

use proptest::prelude::*;
use proptest::test_runner::{Config, RngAlgorithm, TestRng, TestRunner};

use crate::effort::by_effort;
use crate::{Model, Rng, Step, TestAlloc, audited, panic_at, unless_miri};

/// The lengths of the random histories that a sweep starts each operation from.
const SWEEP_HISTORIES: &[usize] =
    unless_miri(by_effort(&[0, 4, 16], &[0, 1, 2, 4, 7, 11, 16, 24, 36, 54]), &[5]);

/// Defines a module of tests for each [`Model`]: `model_tests!(vector: VectorModel)`. Those after a semicolon
/// are left to exhaustive runs, where they take more time to compile than to run.
#[macro_export]
macro_rules! model_tests {
    ($($name:ident: $model:ty),+; $($more_name:ident: $more:ty),+ $(,)?) => {
        $crate::model_tests!($($name: $model),+);
        $crate::exhaustive!($crate::model_tests!($($more_name: $more),+););
        // Other runs still check the types.
        $(const _: Option<&$more> = None;)+
    };
    ($($name:ident: $model:ty),+ $(,)?) => {$(
        mod $name {
            #[allow(unused_imports)]
            use super::*;

            #[test]
            fn agrees_with_its_twin() {
                $crate::check_model::<$model>();
            }

            #[test]
            fn survives_every_panic() {
                $crate::sweep_panics::<$model>();
            }

            #[test]
            fn survives_every_failed_allocation() {
                $crate::sweep_allocations::<$model>();
            }
        }
    )+};
}

/// Builds a model, lets `drive` use it, and audits its probes and blocks afterwards.
fn trial<M: Model>(drive: impl FnOnce(M, &TestAlloc)) {
    crate::liars::reset_whims();
    audited(|| {
        let alloc = TestAlloc::new();
        drive(M::new(alloc.clone()), &alloc);
    });
}

fn apply_checked<M: Model>(model: &mut M, steps: impl IntoIterator<Item = Step>) {
    for step in steps {
        model.apply(step);
        model.check();
    }
}

/// What the runners do under Miri: a few elements, and then each operation once, struck at one of its first
/// chances. A full check after each step would be most of the work.
fn tour<M: Model>(strike: impl Fn(&mut M, &TestAlloc, Step, usize) -> bool) {
    let mut rng = Rng::new(1);
    trial(|mut model: M, alloc| {
        for (done, op) in [0; 6].into_iter().chain(0..M::OPERATIONS).enumerate() {
            let step = Step { op, ..rng.step(1) };
            match done.checked_sub(6) {
                Some(turn) => _ = strike(&mut model, alloc, step, turn % 3),
                None => model.apply(step),
            }
            if done % 8 == 7 {
                model.check();
            }
        }
        model.check();
    });
}

/// A seeded property test, which shrinks a failure to a short list of steps.
pub fn check_model<M: Model>() {
    if cfg!(miri) {
        return tour::<M>(|model, _, step, _| {
            model.apply(step);
            false
        });
    }

    let step = (0..M::OPERATIONS, any::<u16>(), any::<u16>(), 0..256_u32)
        .prop_map(|(op, a, b, value)| Step { op, a, b, value });
    let config =
        Config { cases: by_effort(16, 48), failure_persistence: None, ..Config::default() };
    let rng = TestRng::deterministic_rng(RngAlgorithm::ChaCha);
    let outcome =
        TestRunner::new_with_rng(config, rng).run(&prop::collection::vec(step, 0..200), |steps| {
            trial(|mut model: M, _| apply_checked(&mut model, steps));
            Ok(())
        });
    outcome.unwrap_or_else(|failure| panic!("{failure}"));
}

/// Runs one long history, with a full check after every 64 steps.
pub fn long_run<M: Model>(steps: impl IntoIterator<Item = Step>) {
    trial(|mut model: M, _| {
        for (done, step) in steps.into_iter().take(unless_miri(usize::MAX, 40)).enumerate() {
            model.apply(step);
            if done % 64 == 0 {
                model.check();
            }
        }
        model.check();
    });
}

/// Names the case that a failing sweep was in.
struct Case(Step, usize, usize);

impl Drop for Case {
    fn drop(&mut self) {
        if std::thread::panicking() {
            eprintln!("in {:?}, after {} steps, with fault {}", self.0, self.1, self.2);
        }
    }
}

/// For each operation and history, calls `strike` with n = 0, 1, … until it reports no fault.
fn sweep<M: Model>(strike: impl Fn(&mut M, &TestAlloc, Step, usize) -> bool) {
    if cfg!(miri) {
        return tour(strike);
    }
    for op in 0..M::OPERATIONS {
        for history in SWEEP_HISTORIES.iter().copied() {
            let mut struck = true;
            let mut n = 0;
            while struck {
                let mut rng = Rng::new(u64::from(op) << 32 | history as u64);
                let step = Step { op, ..rng.step(1) };
                let _case = Case(step, history, n);
                trial(|mut model: M, alloc| {
                    (0..history).for_each(|_| model.apply(rng.step(M::OPERATIONS)));
                    struck = strike(&mut model, alloc, step, n);
                    model.check();
                    apply_checked(&mut model, (0..3).map(|_| rng.step(M::OPERATIONS)));
                });
                n += 1;
            }
        }
    }
}

fn strike_panic<M: Model>(model: &mut M, _: &TestAlloc, step: Step, n: usize) -> bool {
    let panicked = panic_at(n, || model.apply(step));
    if panicked {
        model.recover();
    }
    panicked
}

fn strike_allocation<M: Model>(model: &mut M, alloc: &TestAlloc, step: Step, n: usize) -> bool {
    alloc.fail_at(n, || model.apply(step))
}

fn strike_allocations<M: Model>(model: &mut M, alloc: &TestAlloc, step: Step, n: usize) -> bool {
    alloc.fail_from(n, || model.apply(step))
}

/// Panics at the n-th call of user code in each operation, and in the container's drop, for every n.
pub fn sweep_panics<M: Model>() {
    sweep(strike_panic::<M>);
    for history in SWEEP_HISTORIES.iter().copied() {
        for n in 0..unless_miri(usize::MAX, 2) {
            let mut panicked = false;
            trial(|mut model: M, _| {
                let mut rng = Rng::new(history as u64);
                (0..history).for_each(|_| model.apply(rng.step(M::OPERATIONS)));
                panicked = panic_at(n, || drop(model));
            });
            if !panicked {
                break;
            }
        }
    }
}

/// Fails the n-th allocation of each operation, for every n: with all later ones, and then alone, which
/// a retry may absorb.
pub fn sweep_allocations<M: Model>() {
    sweep(strike_allocations::<M>);
    if !cfg!(miri) {
        sweep(strike_allocation::<M>);
    }
}

/// Reads a fuzzer's bytes as steps, seven bytes each, some with a panic or a failed allocation.
pub fn fuzz<M: Model>(bytes: &[u8]) {
    trial(|mut model: M, alloc| {
        for &[op, a_low, a_high, b_low, b_high, value, fault] in bytes.as_chunks().0 {
            let step = Step {
                op: op % M::OPERATIONS,
                a: u16::from_le_bytes([a_low, a_high]),
                b: u16::from_le_bytes([b_low, b_high]),
                value: value.into(),
            };
            match usize::from(fault) {
                n @ 200..248 => _ = strike_panic(&mut model, alloc, step, n - 200),
                n @ 248..252 => _ = strike_allocation(&mut model, alloc, step, n - 248),
                n @ 252.. => _ = strike_allocations(&mut model, alloc, step, n - 252),
                _ => model.apply(step),
            }
            model.check();
        }
    });
}

/// Lets the first of a fuzzer's bytes choose which of `models`, each a [`fuzz`], gets the rest.
pub fn fuzz_one_of(bytes: &[u8], models: &[fn(&[u8])]) {
    if let Some((&choice, steps)) = bytes.split_first() {
        models[usize::from(choice) % models.len()](steps);
    }
}
