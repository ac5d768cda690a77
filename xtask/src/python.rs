//! The Python package: its wheel, its checks and its benchmark.

use std::path::{Path, PathBuf};

use anyhow::{Context, Result, ensure};
use tempfile::TempDir;
use xshell::{Shell, cmd};

use crate::debian;

/// A new virtual environment, outside the checkout.
struct Environment(TempDir);

impl Environment {
    fn new(shell: &Shell) -> Result<Self> {
        debian::provide(shell, &[("python3", "python3-venv")])?;
        let environment = Self(tempfile::tempdir()?);
        let folder = environment.0.path();
        cmd!(shell, "python3 -m venv {folder}")
            .run()
            .context("Python 3.11 or later is needed, with its venv module")?;
        Ok(environment)
    }

    /// One with the linters, the test tools and the peers.
    fn with_tools(shell: &Shell) -> Result<Self> {
        let environment = Self::new(shell)?;
        environment.install(shell, &["--requirement", "crates/python/requirements-dev.txt"])?;
        Ok(environment)
    }

    fn program(&self, name: &str) -> PathBuf {
        self.0.path().join("bin").join(name)
    }

    fn install(&self, shell: &Shell, arguments: &[&str]) -> Result<()> {
        let pip = self.program("pip");
        Ok(cmd!(shell, "{pip} install --quiet --disable-pip-version-check {arguments...}").run()?)
    }

    /// Runs `maturin build` or `maturin sdist`, and returns the file that it made.
    fn package(&self, shell: &Shell, arguments: &[&str]) -> Result<String> {
        let (maturin, folder) = (self.program("maturin"), self.0.path().join(arguments[0]));
        cmd!(shell, "{maturin} {arguments...} --manifest-path crates/python/Cargo.toml --out {folder}")
            .run()?;
        Ok(shell.read_dir(folder)?.pop().context("maturin made nothing")?.display().to_string())
    }
}

pub(crate) fn check(shell: &Shell) -> Result<()> {
    // The testing guide has an example for Node's test runner.
    debian::provide(shell, &[("node", "nodejs")])?;
    let (checkout, tools) = (shell.current_dir(), Environment::with_tools(shell)?);
    let wheel = tools.package(shell, &["build", "--locked"])?;
    ensure!(wheel.contains("-abi3-"), "{wheel} is not for the stable ABI");
    tools.install(shell, &[&wheel])?;
    let sdist = tools.package(shell, &["sdist"])?;
    {
        let (_package, python) = (shell.push_dir("crates/python"), tools.program("python"));
        for check in ["ruff format --check", "ruff check", "mypy", "mypy.stubtest wordwalk", "pytest"] {
            let check = check.split(' ');
            cmd!(shell, "{python} -m {check...}").run()?;
        }
        let judge = checkout.join("tests/engines/judges/judge.py");
        for check in
            ["ruff format --check --config pyproject.toml", "ruff check --config pyproject.toml", "mypy"]
        {
            let check = check.split(' ');
            cmd!(shell, "{python} -m {check...} {judge}").run()?;
        }
    }
    let git = format!("git+file://{}#subdirectory=crates/python", checkout.display());
    let folder = checkout.join("crates/python").display().to_string();
    check_installs(shell, tools.0.path(), &[&wheel, &sdist, &folder, &git])?;
    println!(
        "The Python package passes its checks, and installs from the wheel, the sdist, its folder and git."
    );
    Ok(())
}

/// Installs each source alone, and uses it away from the checkout.
fn check_installs(shell: &Shell, outside: &Path, sources: &[&str]) -> Result<()> {
    let _folder = shell.push_dir(outside);
    // The builds share their dependencies, and spend no time on optimizing.
    let _target = shell.push_env("CARGO_TARGET_DIR", outside.join("target"));
    let _profile = shell.push_env("MATURIN_PEP517_ARGS", "--profile dev");
    for source in sources {
        let environment = Environment::new(shell)?;
        environment.install(shell, &["--no-cache-dir", source])?;
        let [python, command] = ["python", "wordwalk"].map(|name| environment.program(name));
        let program = "import wordwalk; print(*wordwalk.Language('[ab]c?'), sep='\\n')";
        for words in [cmd!(shell, "{python} -c {program}"), cmd!(shell, "{command} words '[ab]c?'")] {
            let words = words.read()?;
            ensure!(words == "a\nb\nac\nbc", "the package from {source} printed {words:?}");
        }
    }
    Ok(())
}

pub(crate) fn bench(shell: &Shell) -> Result<()> {
    let tools = Environment::with_tools(shell)?;
    tools.install(shell, &[&tools.package(shell, &["build", "--locked", "--release"])?])?;
    let (_package, python) = (shell.push_dir("crates/python"), tools.program("python"));
    println!("\n## python");
    cmd!(shell, "{python} bench/peers.py").run()?;
    Ok(cmd!(shell, "{python} bench/folds.py").run()?)
}
