//! The benchmark. It prints the tables of `docs/performance.md`, with each peer measured in the same run.

mod cases;
mod cliffs;
mod compile;
mod engines;
mod folds;
mod gray;
mod inputs;
mod interrupts;
mod matching;
mod mutants;
mod nfa_walk;
mod orderings;
mod patterns;
mod peers;
mod process;
mod regexes;
mod sampling;
mod scaling;
mod scripts;
mod slips;
mod table;
mod words;

use anyhow::{Result, bail};
use itertools::Itertools;

use crate::process::{Job, Output};

type Section = fn() -> Result<()>;

const SECTIONS: &[(&str, Section)] = &[
    ("words", words::run),
    ("cliffs", cliffs::run),
    ("scripts", scripts::run),
    ("nfa", nfa_walk::run),
    ("memory", scaling::memory),
    ("compile", compile::run),
    ("scaling", scaling::run),
    ("interrupts", interrupts::run),
    ("engines", engines::run),
    ("gray", gray::run),
    ("folds", folds::run),
    ("orderings", orderings::run),
    ("sampling", sampling::run),
    ("cases", cases::run),
    ("match", matching::run),
];

fn main() -> Result<()> {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    let arguments: Vec<&str> = arguments.iter().map(String::as_str).collect();
    // This program also serves as some of the peers, and as the process that measures another.
    match arguments[..] {
        ["--measure", program, ref rest @ ..] => return Job::new(program, rest).measure(Output::Discarded),
        ["--measure-piped", program, ref rest @ ..] => return Job::new(program, rest).measure(Output::Piped),
        ["--copy", bytes] => return peers::copy(bytes.parse()?),
        ["--regex-automata", file] => return peers::regex_automata(file),
        ["--rand-regex", pattern] => return sampling::rand_regex(pattern),
        ["regexes", ref files @ ..] => return regexes::run(&patterns::read(files)?),
        ["patterns", ref files @ ..] => return patterns::run(files),
        ["slips", ref files @ ..] => return slips::run(files),
        _ => {}
    }
    if let Some(unknown) =
        arguments.iter().find(|argument| SECTIONS.iter().all(|(name, _)| name != *argument))
    {
        bail!(
            "there is no section {unknown}; the sections are {}, patterns FILE…, regexes FILE… and slips SYNTAX:FILE…",
            SECTIONS.iter().map(|(name, _)| name).join(", ")
        );
    }
    peers::report_missing();
    for (name, section) in
        SECTIONS.iter().filter(|(name, _)| arguments.is_empty() || arguments.contains(name))
    {
        println!("\n## {name}");
        section()?;
    }
    Ok(())
}
