//! Timing whole processes.

use std::ffi::OsString;
use std::io::Read;
use std::process::{Command, Stdio};
use std::time::Instant;

use anyhow::{Context, Result, ensure};
use wait4::Wait4;

/// Each figure is the median of this many runs.
pub(crate) const RUNS: usize = 3;

/// A program with its arguments.
#[derive(Clone, Debug)]
pub(crate) struct Job(pub(crate) Vec<OsString>);

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Output {
    Discarded,
    /// Read through a pipe, and its lines counted.
    Piped,
}

#[derive(Clone, Copy)]
pub(crate) struct Measurement {
    pub(crate) seconds: f64,
    pub(crate) peak_bytes: u64,
    /// What came through the pipe, if there was one.
    pub(crate) lines: u64,
    pub(crate) bytes: u64,
}

impl Job {
    pub(crate) fn new(program: impl Into<OsString>, arguments: &[&str]) -> Self {
        Self([program.into()].into_iter().chain(arguments.iter().map(OsString::from)).collect())
    }

    /// The release build of the command, which lies beside this program.
    pub(crate) fn wordwalk(arguments: &[&str]) -> Result<Self> {
        Ok(Self::new(std::env::current_exe()?.with_file_name("wordwalk"), arguments))
    }

    pub(crate) fn command(&self) -> Command {
        let mut command = Command::new(&self.0[0]);
        command.args(&self.0[1..]).stdin(Stdio::null()).stderr(Stdio::null());
        command
    }

    pub(crate) fn text(&self) -> Result<String> {
        let output = self.command().output()?;
        ensure!(output.status.success(), "{self:?} failed");
        Ok(String::from_utf8(output.stdout)?)
    }

    /// Linux starts a child's peak memory from its parent's, so a fresh, small process does the measuring.
    pub(crate) fn once(&self, output: Output) -> Result<Measurement> {
        let option = if output == Output::Piped { "--measure-piped" } else { "--measure" };
        let mut measurer = Self::new(std::env::current_exe()?, &[option]);
        measurer.0.extend_from_slice(&self.0);
        let (seconds, peak_bytes, lines, bytes) = serde_json::from_str(&measurer.text()?)?;
        Ok(Measurement { seconds, peak_bytes, lines, bytes })
    }

    /// Runs the job, and prints what [`Self::once`] reads.
    pub(crate) fn measure(&self, output: Output) -> Result<()> {
        let mut buffer = vec![0; 1 << 17];
        let (start, mut lines, mut bytes) = (Instant::now(), 0, 0);
        let stdout = if output == Output::Piped { Stdio::piped() } else { Stdio::null() };
        let mut child =
            self.command().stdout(stdout).spawn().with_context(|| format!("{self:?} does not start"))?;
        if let Some(mut pipe) = child.stdout.take() {
            while let length @ 1.. = pipe.read(&mut buffer)? {
                lines += memchr::memchr_iter(b'\n', &buffer[..length]).count() as u64;
                bytes += length as u64;
            }
        }
        let usage = child.wait4()?;
        ensure!(usage.status.success(), "{self:?} failed with {}", usage.status);
        println!(
            "{}",
            serde_json::to_string(&(start.elapsed().as_secs_f64(), usage.rusage.maxrss, lines, bytes))?
        );
        Ok(())
    }

    pub(crate) fn median(&self, output: Output) -> Result<Measurement> {
        Ok(side_by_side(&[Some(self.clone())], output)?.remove(0).expect("the job is there"))
    }
}

/// The median run of each job that is there. They take turns, so that a slow spell of the machine hits all.
pub(crate) fn side_by_side(jobs: &[Option<Job>], output: Output) -> Result<Vec<Option<Measurement>>> {
    let mut runs: Vec<Vec<Measurement>> = vec![Vec::new(); jobs.len()];
    for _ in 0..RUNS {
        for (job, runs) in jobs.iter().zip(&mut runs) {
            runs.extend(job.as_ref().map(|job| job.once(output)).transpose()?);
        }
    }
    Ok(runs.into_iter().map(|runs| median(runs, |run| run.seconds)).collect())
}

pub(crate) fn median<T: Copy>(mut runs: Vec<T>, key: impl Fn(&T) -> f64) -> Option<T> {
    runs.sort_by(|a, b| key(a).total_cmp(&key(b)));
    runs.get(runs.len() / 2).copied()
}
