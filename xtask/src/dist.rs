//! The packages, and the proof that they work away from the checkout.

use std::path::{Path, PathBuf};

use anyhow::{Context, Result, ensure};
use xshell::{Shell, cmd};

const VERSION: &str = env!("CARGO_PKG_VERSION");
pub(crate) const LIBRARIES: [&str; 10] = [
    "automata",
    "cases",
    "enumerator",
    "formats",
    "hamilton",
    "language",
    "partition",
    "sampler",
    "solver",
    "worddag",
];
/// The libraries whose first example is run in a project of its own, with what it must print first.
const EXAMPLES: [(&str, &str); 6] = [
    ("language", "0001-01\n0001-02\n0001-03"),
    ("automata", ""),
    ("partition", ""),
    ("hamilton", "0 to "),
    ("worddag", ""),
    ("enumerator", "\na\nb\n"),
];

fn packages() -> Vec<String> {
    let libraries = LIBRARIES.iter().chain(&["explorer"]).map(|name| format!("wordwalk-{name}"));
    libraries.chain(["wordwalk".to_owned()]).collect()
}

/// Builds the `.crate` files, and returns their folder.
pub(crate) fn build(shell: &Shell) -> Result<PathBuf> {
    let dist = shell.current_dir().join("target/dist");
    shell.remove_path(&dist)?;
    shell.create_dir(&dist)?;
    let (scratch, chosen) =
        (tempfile::tempdir()?, packages().into_iter().map(|package| format!("--package={package}")));
    let target = scratch.path();
    // `check` builds them, which proves more than cargo's own verification would.
    cmd!(shell, "cargo package --locked --allow-dirty --no-verify --target-dir {target} {chosen...}")
        .run()?;
    for package in packages() {
        shell.copy_file(target.join(format!("package/{package}-{VERSION}.crate")), &dist)?;
    }
    println!("The packages are in {}.", dist.display());
    Ok(dist)
}

pub(crate) fn check(shell: &Shell) -> Result<()> {
    let (checkout, dist, scratch) = (shell.current_dir(), build(shell)?, tempfile::tempdir()?);
    let outside = scratch.path();
    let _folder = shell.push_dir(outside);
    let _target = shell.push_env("CARGO_TARGET_DIR", outside.join("target"));
    // With one profile, all the builds share their dependencies.
    let _profile = [("OPT_LEVEL", "0"), ("DEBUG", "false")]
        .map(|(key, value)| shell.push_env(format!("CARGO_PROFILE_DEV_{key}"), value));

    // The unpacked packages stand in for the registry, which need not have this version yet.
    let mut patches = String::from("[patch.crates-io]\n");
    for package in packages() {
        let archive = dist.join(format!("{package}-{VERSION}.crate"));
        cmd!(shell, "tar -xzf {archive}").run()?;
        patches += &format!("{package} = {{ path = {:?} }}\n", outside.join(format!("{package}-{VERSION}")));
    }
    shell.write_file("patches.toml", patches)?;
    let patched = ["--config".into(), outside.join("patches.toml")];

    let (config, unpacked, url) =
        (&patched, format!("wordwalk-{VERSION}"), format!("file://{}", checkout.display()));
    cmd!(shell, "cargo install --quiet --debug {config...} --root from-packages --path {unpacked}").run()?;
    cmd!(shell, "cargo install --quiet --debug --locked --root from-git --git {url} wordwalk").run()?;
    for binary in ["from-packages/bin/wordwalk", "from-git/bin/wordwalk"].map(|path| outside.join(path)) {
        let words = cmd!(shell, "{binary} words '[ab]c?' --order shortlex").read()?;
        ensure!(words == "a\nb\nac\nbc", "{} printed {words:?}", binary.display());
    }

    for (library, opening) in EXAMPLES {
        let package = format!("wordwalk-{library}");
        for (source, config) in
            [(format!("{VERSION:?}"), &patched[..]), (format!("{{ git = {url:?} }}"), &[])]
        {
            let printed = run_readme_example(shell, &package, &source, config)?;
            ensure!(printed.starts_with(opening), "the example of {package} = {source} printed {printed:?}");
        }
    }
    println!("The binary installs, and each library works alone, from the packages and from git.");
    Ok(())
}

/// Runs the first example of a package's README in a new project that depends on nothing else.
fn run_readme_example(shell: &Shell, package: &str, source: &str, config: &[PathBuf]) -> Result<String> {
    let readme = shell.read_file(format!("{package}-{VERSION}/README.md"))?;
    let example = readme
        .split("```")
        .find_map(|block| block.strip_prefix("rust\n"))
        .context("the README has no example")?;
    let example = example.replace("\n# ", "\n");
    let project = Path::new("uses").join(package);
    shell.remove_path(&project)?;
    let manifest = format!(
        "[package]\nname = \"user\"\nedition = \"2024\"\n\n[dependencies]\n{package} = {source}\n\n[workspace]\n"
    );
    shell.write_file(project.join("Cargo.toml"), manifest)?;
    shell.write_file(
        project.join("src/main.rs"),
        format!("fn main() -> Result<(), impl std::fmt::Debug> {{\n{example}}}\n"),
    )?;
    let _project = shell.push_dir(project);
    Ok(cmd!(shell, "cargo run --quiet {config...}").read()?)
}
