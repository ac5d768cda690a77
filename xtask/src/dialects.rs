//! The checks of the pattern parsers that need more than Rust.

use anyhow::{Context, Result};
use xshell::{Shell, cmd};

use crate::debian;

const ENGINES_MANIFEST: &str = "tests/engines/Cargo.toml";
const FUZZ_MANIFEST: &str = "tests/fuzz/Cargo.toml";

/// PCRE2 comes with every Debian, since `grep` needs it.
const PROGRAMS: &[(&str, &str)] =
    &[("python3", "python3"), ("javac", "default-jdk-headless"), ("mp64", "maskprocessor"), ("c++", "g++")];

pub(crate) fn check(shell: &Shell) -> Result<()> {
    debian::provide(shell, PROGRAMS)?;
    cmd!(shell, "cargo test --manifest-path {ENGINES_MANIFEST}").run()?;
    for manifest in [ENGINES_MANIFEST, FUZZ_MANIFEST] {
        cmd!(shell, "cargo fmt --check --manifest-path {manifest}").run()?;
        cmd!(shell, "cargo clippy --all-targets --manifest-path {manifest} -- --deny warnings").run()?;
    }
    Ok(())
}

/// Compares a file of real patterns, a JSON string on each line, with the engine of their syntax.
pub(crate) fn check_collection(shell: &Shell, syntax: &str, file: &str) -> Result<()> {
    debian::provide(shell, PROGRAMS)?;
    let run =
        cmd!(shell, "cargo test --manifest-path {ENGINES_MANIFEST} -- --ignored --nocapture collection::");
    Ok(run.env("COLLECTION_SYNTAX", syntax).env("COLLECTION_FILE", std::path::absolute(file)?).run()?)
}

/// Runs libFuzzer with coverage counters and no sanitizer, which stable Rust can do.
pub(crate) fn fuzz(shell: &Shell, seconds: &str) -> Result<()> {
    const COVERAGE: &str = "--cfg fuzzing -Cpasses=sancov-module -Cllvm-args=-sanitizer-coverage-level=3 \
        -Cllvm-args=-sanitizer-coverage-inline-8bit-counters -Cllvm-args=-sanitizer-coverage-pc-table \
        -Cllvm-args=-sanitizer-coverage-trace-compares";
    let host = cmd!(shell, "rustc --print host-tuple").read().context("rustc names no host")?;
    let corpus = shell.create_dir("tests/fuzz/target/corpus")?;
    // With a target named, build scripts are left without the counters.
    let run = cmd!(shell, "cargo run --release --manifest-path {FUZZ_MANIFEST} --target {host} --");
    let limits =
        [&format!("-max_total_time={seconds}"), "-max_len=96", "-artifact_prefix=tests/fuzz/target/"];
    Ok(run.arg(corpus).args(limits).env("RUSTFLAGS", COVERAGE).run()?)
}
