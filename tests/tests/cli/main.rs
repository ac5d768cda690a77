//! The command, run as a process by a POSIX shell. On Windows, Git brings one.

mod answers;
mod documented;
mod edges;
mod explore;
mod failures;
mod files;
mod listing;
mod stored;
mod testing;

use std::io::{BufRead, BufReader};
#[cfg(unix)]
use std::os::unix::fs::symlink as link;
use std::path::Path;
use std::process::{Child, Command, Stdio};

#[cfg(not(unix))]
use std::fs::copy as link;

use tempfile::TempDir;

/// An empty folder in which shell commands find `wordwalk`.
struct Sandbox(TempDir);

struct Outcome {
    status: i32,
    stdout: String,
    stderr: String,
}

/// A command that does not end by itself. It is stopped when this is dropped.
struct Serving {
    process: Child,
    first_line: String,
}

impl Drop for Serving {
    fn drop(&mut self) {
        let _ = self.process.kill();
        self.process.wait().unwrap();
    }
}

impl Sandbox {
    fn new() -> Self {
        let folder = TempDir::new().unwrap();
        ["bin", "work"].iter().for_each(|name| std::fs::create_dir(folder.path().join(name)).unwrap());
        let name = format!("bin/wordwalk{}", std::env::consts::EXE_SUFFIX);
        link(env!("CARGO_BIN_EXE_wordwalk-under-test"), folder.path().join(name)).unwrap();
        Self(folder)
    }

    fn command(&self, script: &str) -> Command {
        let inherited = std::env::var_os("PATH").unwrap();
        let folders = [self.0.path().join("bin")].into_iter().chain(std::env::split_paths(&inherited));
        let path = std::env::join_paths(folders).unwrap();
        let mut command = Command::new("sh");
        command
            .args(["-c", script])
            .env("PATH", path)
            .current_dir(self.0.path().join("work"))
            .stdin(Stdio::null());
        command
            .env("STORED", Path::new(env!("CARGO_MANIFEST_DIR")).join("stored"))
            .env_remove("CLICOLOR_FORCE");
        command
    }

    fn run(&self, script: &str) -> Outcome {
        let output = self.command(script).output().unwrap();
        let [stdout, stderr] = [output.stdout, output.stderr].map(|bytes| String::from_utf8(bytes).unwrap());
        Outcome { status: output.status.code().unwrap(), stdout, stderr }
    }

    fn serve(&self, command: &str) -> Serving {
        let mut process = self.command(&format!("exec {command}")).stdout(Stdio::piped()).spawn().unwrap();
        let first_line = BufReader::new(process.stdout.take().unwrap()).lines().next().map(Result::unwrap);
        Serving { process, first_line: first_line.unwrap_or_default() }
    }

    /// The output of a script that must succeed in silence.
    fn stdout(&self, script: &str) -> String {
        let outcome = self.run(script);
        assert_eq!((outcome.status, &*outcome.stderr), (0, ""), "{script}");
        outcome.stdout
    }

    /// Each script with all that it wrote, and its status unless that is 0.
    fn transcript(&self, scripts: &[&str]) -> String {
        let entry = |script: &&str| {
            let Outcome { status, stdout, stderr } = self.run(script);
            let stderr: String = stderr.lines().map(|line| format!("! {line}\n")).collect();
            format!(
                "$ {script}\n{stdout}{stderr}{}\n",
                if status == 0 { String::new() } else { format!("[exit {status}]\n") }
            )
        };
        scripts.iter().map(entry).collect()
    }
}
