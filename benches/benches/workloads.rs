//! Every workload under criterion, as `group/workload/contestant`.

use std::time::Duration;

use cont_bench::workloads::{GROUPS, Inputs, Scale};
use criterion::{Criterion, SamplingMode, Throughput};

fn main() {
    let mut criterion = Criterion::default()
        .sample_size(10)
        .warm_up_time(Duration::from_millis(200))
        .measurement_time(Duration::from_secs(1))
        .configure_from_args();
    // `cargo test --benches` passes no `--bench`, and only wants to see each workload run.
    let benching = std::env::args().any(|argument| argument == "--bench");
    let inputs = Inputs::new(if benching { Scale::Quick } else { Scale::Smoke });
    for group in GROUPS {
        for workload in (group.workloads)(&inputs) {
            let mut race = workload.race();
            let mut benches =
                criterion.benchmark_group(format!("{}/{}", group.name, workload.name));
            benches
                .sampling_mode(SamplingMode::Flat)
                .throughput(Throughput::Elements(race.operations as u64));
            for contestant in 0..race.contestants.len() {
                benches.bench_function(race.contestants[contestant].name, |bencher| {
                    bencher.iter_custom(|runs| {
                        (0..runs).map(|_| race.run(contestant).expect("checksums agree")).sum()
                    });
                });
            }
        }
    }
    criterion.final_summary();
}
