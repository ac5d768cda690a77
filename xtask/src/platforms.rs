//! The builds that nobody runs here: other platforms, and the crates without their default features.

use anyhow::{Context, Result, ensure};
use xshell::{Shell, cmd};

use crate::dist::LIBRARIES;

/// The whole workspace, tests included, must type-check for these…
const NATIVE_TARGETS: [&str; 2] = ["x86_64-pc-windows-msvc", "i686-unknown-linux-gnu"];
/// …and the libraries for this one.
const WEB_TARGET: &str = "wasm32-unknown-unknown";
/// What only a default feature may bring in.
const HEAVY: [&str; 2] = ["regex-syntax", "rapidfuzz"];
const LIGHT_LIBRARIES: [&str; 5] = ["automata", "partition", "hamilton", "worddag", "enumerator"];

pub(crate) fn check(shell: &Shell) -> Result<()> {
    let packages = LIBRARIES.map(|library| format!("--package=wordwalk-{library}"));
    for package in &packages {
        cmd!(shell, "cargo clippy --locked {package} --no-default-features -- --deny warnings").run()?;
    }
    for library in LIGHT_LIBRARIES {
        let tree = cmd!(
            shell,
            "cargo tree --locked --package wordwalk-{library} --no-default-features --edges normal"
        );
        let tree = tree.read()?;
        ensure!(
            !HEAVY.iter().any(|heavy| tree.contains(heavy)),
            "{library} is not light without its features:\n{tree}"
        );
    }

    cmd!(shell, "rustup target add {NATIVE_TARGETS...} {WEB_TARGET}")
        .run()
        .context("the standard libraries of these targets are needed")?;
    for target in NATIVE_TARGETS {
        cmd!(shell, "cargo clippy --locked --workspace --all-targets --target {target} -- --deny warnings")
            .run()?;
    }
    Ok(cmd!(shell, "cargo clippy --locked {packages...} --target {WEB_TARGET} -- --deny warnings").run()?)
}
