//! The programs that we measure ourselves against.

use std::io::Write;

use anyhow::Result;
use regex_automata::MatchKind;
use regex_automata::dfa::{StartKind, dense};

use crate::process::Job;

/// Each peer, and how to get it.
const PEERS: [(&str, &str); 4] = [
    ("mp64", "apt-get install maskprocessor"),
    ("cracken", "cargo install cracken"),
    ("foma", "apt-get install foma"),
    ("rg", "apt-get install ripgrep"),
];

fn is_installed(program: &str) -> bool {
    std::env::split_paths(&std::env::var_os("PATH").unwrap_or_default())
        .any(|folder| folder.join(program).is_file())
}

pub(crate) fn report_missing() {
    for (program, advice) in PEERS.iter().filter(|(program, _)| !is_installed(program)) {
        println!("{program} is missing, so its figures are left out. To install it: {advice}");
    }
}

fn installed(program: &str, arguments: &[&str]) -> Option<Job> {
    is_installed(program).then(|| Job::new(program, arguments))
}

/// A language that mask generators can list: all the words over some letters in a range of lengths.
#[derive(Clone, Copy)]
pub(crate) struct Mask {
    pub(crate) letters: &'static str,
    pub(crate) shortest: usize,
    pub(crate) longest: usize,
}

impl Mask {
    pub(crate) const SIX_LETTERS: Self =
        Self { letters: "abcdefghijklmnopqrstuvwxyz", shortest: 6, longest: 6 };

    /// `(a|b)*` up to a length, less the empty word, which masks cannot give.
    pub(crate) fn binary(longest: usize) -> Self {
        Self { letters: "ab", shortest: 1, longest }
    }

    pub(crate) fn words(self) -> u64 {
        (self.shortest..=self.longest).map(|length| (self.letters.len() as u64).pow(length as u32)).sum()
    }

    pub(crate) fn maskprocessor(self) -> Option<Job> {
        installed(
            "mp64",
            &[
                "-1",
                self.letters,
                "-i",
                &format!("{}:{}", self.shortest, self.longest),
                &"?1".repeat(self.longest),
            ],
        )
    }

    pub(crate) fn cracken(self) -> Option<Job> {
        let (shortest, longest) = (self.shortest.to_string(), self.longest.to_string());
        cracken(&["-c", self.letters, "-m", &shortest, "-x", &longest, &"?1".repeat(self.longest)])
    }
}

/// maskprocessor, with these arguments.
pub(crate) fn maskprocessor(arguments: &[&str]) -> Option<Job> {
    installed("mp64", arguments)
}

/// cracken, listing the mask that these arguments give.
pub(crate) fn cracken(arguments: &[&str]) -> Option<Job> {
    installed("cracken", &[&["generate"], arguments].concat())
}

/// foma, running these commands or script options and then stopping.
pub(crate) fn ripgrep(arguments: &[&str]) -> Option<Job> {
    installed("rg", arguments)
}

pub(crate) fn foma(arguments: &[&str]) -> Option<Job> {
    installed("foma", &[&["-q"], arguments, &["-s"]].concat())
}

/// This program, as the peer that `option` selects.
pub(crate) fn own(option: &str, argument: &str) -> Result<Job> {
    Ok(Job::new(std::env::current_exe()?, &[option, argument]))
}

/// The baseline: copies `bytes` bytes into a buffer and writes them, and generates nothing.
pub(crate) fn copy(bytes: usize) -> Result<()> {
    // Rust's own `Stdout` searches every write for a line break.
    #[cfg(unix)]
    let mut out = std::fs::File::from(std::os::fd::AsFd::as_fd(&std::io::stdout()).try_clone_to_owned()?);
    #[cfg(not(unix))]
    let mut out = std::io::stdout();
    let (source, mut buffer) = ([b'a'; 256], vec![0; 1 << 16]);
    for start in (0..bytes).step_by(buffer.len()) {
        // Short copies become plain wide stores, which on some processors beat one long `memcpy`.
        buffer.as_chunks_mut().0.fill(std::hint::black_box(source));
        out.write_all(&buffer[..buffer.len().min(bytes - start)])?;
    }
    Ok(())
}

/// Builds regex-automata's minimized dense DFA of the pattern in a file.
pub(crate) fn regex_automata(file: &str) -> Result<()> {
    let config =
        dense::Config::new().minimize(true).match_kind(MatchKind::All).start_kind(StartKind::Anchored);
    std::hint::black_box(dense::Builder::new().configure(config).build(&std::fs::read_to_string(file)?)?);
    Ok(())
}
