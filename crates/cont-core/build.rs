//! Makes the `nightly` feature do nothing on a stable compiler, so that `--all-features` builds there.

use std::env;
use std::process::Command;

fn main() {
    println!("cargo::rustc-check-cfg=cfg(std_allocator_api)");
    println!("cargo::rerun-if-env-changed=RUSTC_BOOTSTRAP");
    if env::var_os("CARGO_FEATURE_NIGHTLY").is_some() && unstable_features_work() {
        println!("cargo::rustc-cfg=std_allocator_api");
    }
}

fn unstable_features_work() -> bool {
    let compiler = env::var_os("RUSTC").unwrap_or_else(|| "rustc".into());
    let probe = Command::new(compiler).args(["-Zunstable-options", "--print=sysroot"]).output();
    probe.is_ok_and(|output| output.status.success())
}
