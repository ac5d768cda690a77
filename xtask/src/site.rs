//! The explorer as static files, with its answers compiled to WebAssembly.

use std::path::{Path, PathBuf};

use anyhow::{Context, Result};
use xshell::{Shell, cmd};

const TARGET: &str = "wasm32-unknown-unknown";
/// The oldest Rust that conda-forge has with this target, of those that build the workspace.
const CONDA_RUST: &str = "1.96";

/// Builds the site, and returns its folder.
pub(crate) fn build(shell: &Shell) -> Result<PathBuf> {
    let target = target_folder(shell);
    let site = target.join("site");
    compile(shell, &target)?;
    shell.remove_path(&site)?;
    shell.create_dir(&site)?;
    // The site's own files come last, and replace those of the same name.
    for folder in ["crates/explorer/page", "crates/explorer/site"] {
        for file in shell.read_dir(folder)? {
            if file.extension().is_some_and(|extension| extension != "ts") {
                shell.copy_file(file, &site)?;
            }
        }
    }
    let module = target.join(TARGET).join("release/answers.wasm");
    cmd!(shell, "cargo run --locked --package wordwalk-site --features bind -- {module} {site}").run()?;
    println!("The site is in {}.", site.display());
    Ok(site)
}

pub(crate) fn target_folder(shell: &Shell) -> PathBuf {
    shell.current_dir().join(shell.var_os("CARGO_TARGET_DIR").unwrap_or("target".into()))
}

fn compile(shell: &Shell, target: &Path) -> Result<()> {
    let _compiler = other_compiler(shell, target)?.map(|rustc| shell.push_env("RUSTC", rustc));
    let profile = [("OPT_LEVEL", "s"), ("LTO", "true"), ("STRIP", "debuginfo")];
    // Little time goes into these, so they are made as small as can be.
    let smallest = [
        "dagre",
        "serde_json",
        "wordwalk-cases",
        "wordwalk-explorer",
        "wordwalk-formats",
        "wordwalk-language",
        "wordwalk-site",
    ]
    .map(|package| format!("--config=profile.release.package.{package}.opt-level='z'"));
    Ok(cmd!(
        shell,
        "cargo build --locked --release --target {TARGET} --package wordwalk-site --lib {smallest...}"
    )
    .envs(profile.map(|(key, value)| (format!("CARGO_PROFILE_RELEASE_{key}"), value)))
    .run()?)
}

/// Gets the target from rustup if it is missing. Where that fails, gives a compiler from conda-forge that has it.
fn other_compiler(shell: &Shell, target: &Path) -> Result<Option<PathBuf>> {
    let has_target =
        Path::new(&cmd!(shell, "rustc --print target-libdir --target {TARGET}").read()?).is_dir();
    let folder = target.join("wasm-rust");
    let rustc = folder.join("bin/rustc");
    if has_target || !rustc.exists() && cmd!(shell, "rustup target add {TARGET}").run().is_ok() {
        return Ok(None);
    }
    if !rustc.exists() {
        let packages =
            ["rust".to_owned(), format!("rust-std-{TARGET}")].map(|name| format!("{name}={CONDA_RUST}"));
        cmd!(shell, "micromamba create --yes --quiet --prefix {folder} --channel conda-forge {packages...}")
            .run()
            .with_context(|| format!("the site needs Rust's target {TARGET}, from rustup or micromamba"))?;
    }
    Ok(Some(rustc))
}
