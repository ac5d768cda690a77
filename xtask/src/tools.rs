//! The tests that hold the dialects of AT&T text, and files of masks, to the tools themselves.

use anyhow::Result;
use xshell::{Shell, cmd};

use crate::debian;

pub(crate) fn check(shell: &Shell) -> Result<()> {
    let needs = [
        ("foma", "foma"),
        ("hfst-txt2fst", "hfst"),
        ("fstcompile", "libfst-tools"),
        ("lt-print", "lttoolbox-dev"),
        ("mp64", "maskprocessor"),
    ];
    debian::provide(shell, &needs)?;
    Ok(cmd!(shell, "cargo test --locked --package wordwalk-formats --test formats -- --ignored tools::")
        .run()?)
}
