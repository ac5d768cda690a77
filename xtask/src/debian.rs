//! Programs that a chore needs beside Rust.

use anyhow::{Context, Result};
use xshell::{Shell, cmd};

/// Takes pairs of a program and its Debian package, and installs those that are not on the path.
pub(crate) fn provide(shell: &Shell, needs: &[(&str, &str)]) -> Result<()> {
    let path = std::env::var_os("PATH").unwrap_or_default();
    let is_missing =
        |program: &str| !std::env::split_paths(&path).any(|folder| folder.join(program).is_file());
    let packages: Vec<&str> =
        needs.iter().filter(|(program, _)| is_missing(program)).map(|&(_, package)| package).collect();
    if packages.is_empty() {
        return Ok(());
    }
    let launcher = if cmd!(shell, "id -u").read()? == "0" { "env" } else { "sudo" };
    let apt = || cmd!(shell, "{launcher} DEBIAN_FRONTEND=noninteractive apt-get --quiet --yes");
    apt()
        .arg("update")
        .run()
        .and_then(|()| apt().args(["install", "--no-install-recommends"]).args(&packages).run())
        .with_context(|| format!("install these packages, or your system's like: {}", packages.join(" ")))
}
