//! The checks that every commit must pass.

use std::collections::HashSet;
use std::path::{Path, PathBuf};
use std::process::{Command, Output};

use anyhow::{Result, ensure};
use xshell::{Cmd, Shell, cmd};

pub(crate) fn verify(shell: &Shell) -> Result<()> {
    cmd!(shell, "cargo fmt --all --check").run()?;
    linting(cmd!(shell, "cargo build --locked --workspace --lib --tests --examples")).run()?;
    // The docs' examples are compiled on one core, so they run beside the other tests.
    let mut examples = Command::from(linting(cmd!(shell, "cargo test --locked --workspace --doc")));
    let examples = std::thread::spawn(move || examples.output());
    let unused = test(shell, "no");
    let Output { status, stdout, stderr } = examples.join().expect("running a command does not panic")?;
    print!("{}{}", String::from_utf8_lossy(&stderr), String::from_utf8_lossy(&stdout));
    ensure!(status.success(), "an example in the docs fails");
    let unused = unused?;
    ensure!(unused.is_empty(), "no test uses {unused:?}; `cargo xtask bless` deletes such snapshots");
    Ok(())
}

/// The tests that are marked as slow, and the lints of rustdoc. `check-tools` runs the other ignored tests.
pub(crate) fn check_slow(shell: &Shell) -> Result<()> {
    linting(cmd!(shell, "cargo test --locked --workspace --tests -- --ignored --skip tools::")).run()?;
    Ok(cmd!(shell, "cargo doc --locked --workspace --no-deps")
        .env("RUSTDOCFLAGS", "--deny warnings")
        .run()?)
}

pub(crate) fn bless(shell: &Shell) -> Result<()> {
    test(shell, "always")?.iter().try_for_each(|snapshot| Ok(shell.remove_path(snapshot)?))
}

/// Makes clippy the compiler of the workspace's crates, as `cargo clippy` does. So one build serves both the lints and
/// the tests.
fn linting(cargo: Cmd<'_>) -> Cmd<'_> {
    cargo
        .env("RUSTC_WORKSPACE_WRAPPER", "clippy-driver")
        .env("CLIPPY_ARGS", "-Dwarnings")
        .env("CARGO_INCREMENTAL", "0")
}

/// Runs the tests with insta in the given mode, and returns the snapshots that none of them used.
fn test(shell: &Shell, update: &str) -> Result<Vec<PathBuf>> {
    let references = tempfile::NamedTempFile::new()?;
    linting(cmd!(shell, "cargo test --locked --workspace --tests"))
        .env("INSTA_UPDATE", update)
        .env("INSTA_SNAPSHOT_REFERENCES_FILE", references.path())
        .env_remove("INSTA_FORCE_PASS")
        .run()?;
    let used: HashSet<PathBuf> = shell
        .read_file(references.path())?
        .lines()
        .filter_map(|line| Path::new(line).canonicalize().ok())
        .collect();
    let (mut unvisited, mut unused) = (vec![PathBuf::from("crates"), PathBuf::from("tests")], Vec::new());
    while let Some(folder) = unvisited.pop() {
        for path in shell.read_dir(folder)? {
            if path.is_dir() {
                unvisited.push(path);
            } else if path.extension().is_some_and(|extension| extension == "snap")
                && !used.contains(&path.canonicalize()?)
            {
                unused.push(path);
            }
        }
    }
    Ok(unused)
}
