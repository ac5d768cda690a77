//! The project's chores: `cargo xtask <chore>`.

mod debian;
mod dialects;
mod dist;
mod page;
mod platforms;
mod python;
mod site;
mod tools;
mod verify;

use std::path::Path;

use anyhow::{Result, bail};
use xshell::{Shell, cmd};

const USAGE: &str = "usage: cargo xtask <chore>
  verify                check formatting and lints, and run all tests but the slow ones
  bless                 rewrite the snapshots, and delete those that no test uses
  bench [SECTION…]      measure against the installed peers; an unknown section lists them all
  bench patterns FILE…  measure the listing of every pattern in the files, which have one a line
  bench python          measure the Python package against its peers, which it installs
  picture               take the README's screenshot of the explorer
  site                  build the explorer as static files into target/site
  dist                  build the packages into target/dist
  check-dist            install and use the packages, and the last commit, outside the checkout
  check-dialects        compare each dialect with its real engine, which it installs, and lint the fuzz target
  check-dialects SYNTAX FILE  the same for the patterns of a file, which has a JSON string on each line
  fuzz SECONDS          fuzz the pattern parsers
  check-page            lint and type-check the explorer's page, and test it in Chromium, which it installs
  check-platforms       type-check for Windows, 32 bits and WebAssembly, and without default features
  check-python          lint, test and install the Python package, with tools that it installs
  check-slow            run the slow tests, and lint the docs
  check-tools           send automata through OpenFst, foma, HFST and lttoolbox, which it installs";

fn main() -> Result<()> {
    let shell = Shell::new()?;
    shell.change_dir(Path::new(env!("CARGO_MANIFEST_DIR")).parent().unwrap_or(Path::new(".")));
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    match arguments.iter().map(String::as_str).collect::<Vec<&str>>()[..] {
        ["verify"] => verify::verify(&shell),
        ["bless"] => verify::bless(&shell),
        ["bench", "python"] => python::bench(&shell),
        ["bench"] => bench(&shell, &[]).and_then(|()| python::bench(&shell)),
        ["bench", ref sections @ ..] => bench(&shell, sections),
        ["picture"] => page::picture(&shell),
        ["site"] => site::build(&shell).map(drop),
        ["dist"] => dist::build(&shell).map(drop),
        ["check-dist"] => dist::check(&shell),
        ["check-page"] => page::check(&shell),
        ["check-platforms"] => platforms::check(&shell),
        ["check-python"] => python::check(&shell),
        ["check-dialects"] => dialects::check(&shell),
        ["check-dialects", syntax, file] => dialects::check_collection(&shell, syntax, file),
        ["fuzz", seconds] => dialects::fuzz(&shell, seconds),
        ["check-slow"] => verify::check_slow(&shell),
        ["check-tools"] => tools::check(&shell),
        _ => bail!(USAGE),
    }
}

fn bench(shell: &Shell, sections: &[&str]) -> Result<()> {
    // Built apart, so that the features of the benchmark's dependencies stay out of the binary measured.
    cmd!(shell, "cargo build --locked --release --package wordwalk").run()?;
    Ok(cmd!(shell, "cargo run --locked --release --package wordwalk-bench -- {sections...}").run()?)
}
