//! The checks of the explorer's page, which need Node.js and Chromium.

use anyhow::Result;
use xshell::{Cmd, Shell, cmd};

use crate::{debian, site};

const FOLDER: &str = "crates/explorer";

pub(crate) fn check(shell: &Shell) -> Result<()> {
    prepare(shell)?;
    ["lint", "types"].into_iter().try_for_each(|name| script(shell, name).run())?;
    Ok(script(shell, "test").env("SITE", site::build(shell)?).run()?)
}

/// Takes the README's picture anew.
pub(crate) fn picture(shell: &Shell) -> Result<()> {
    prepare(shell)?;
    Ok(script(shell, "picture").arg(shell.current_dir().join("docs/explore.png")).run()?)
}

fn prepare(shell: &Shell) -> Result<()> {
    let needs = [("node", "nodejs"), ("npm", "npm"), ("chromium", "chromium")];
    debian::provide(shell, if shell.var_os("CHROMIUM").is_some() { &needs[..2] } else { &needs })?;
    cmd!(shell, "npm --prefix {FOLDER} ci --no-audit --no-fund --ignore-scripts").run()?;
    Ok(cmd!(shell, "cargo build --locked --package wordwalk").run()?)
}

/// A script of `package.json`, which is told where the command is.
fn script<'a>(shell: &'a Shell, name: &str) -> Cmd<'a> {
    cmd!(shell, "npm --prefix {FOLDER} run {name}")
        .env("WORDWALK", site::target_folder(shell).join("debug/wordwalk"))
}
