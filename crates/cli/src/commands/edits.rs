use std::io::{self, Write};

use enumerator::{Engine, Script};

use crate::failure::{Failure, note};
use crate::options::{Listing, Loaded};
use crate::output::{self, Output};

/// List the words as edit scripts, one a line
#[derive(clap::Args)]
#[command(after_help = r"A script is: part, pop_left, pop_right, push_left, push_right, between tabs.
Each part has its own word, at first empty. A script pops that many letters at each end, then pushes.

Examples:
  wordwalk edits 'a*b*' --limit 10
  wordwalk edits '(a|b)*' --min-length 30 --limit 5 --json
  wordwalk edits '[01]{30}' --order gray --limit 5
  wordwalk edits 'x(ab)*' --edits right --limit 5")]
pub(super) struct Edits {
    #[command(flatten)]
    listing: Listing,
    /// Write each script as a JSON object, one a line
    #[arg(long, help_heading = "Output")]
    json: bool,
}

/// Output is flushed after this many steps of the engine, so that a slow stream's scripts do not wait.
const STEPS_PER_FLUSH: u64 = 1 << 20;

impl Edits {
    pub(super) fn run(self) -> Result<(), Failure> {
        let options = self.listing.options()?;
        let dfa = match self.listing.load(true)? {
            Loaded::Dfa(dfa) => dfa,
            Loaded::Words(words) => return words.write_scripts(self.json),
        };
        let (mut enumerator, progress) = self.listing.start(&dfa, &options)?;
        if enumerator.bounds().falls_back && !dfa.is_empty() {
            let cause =
                if dfa.is_finite() { "the language is finite" } else { "the range of lengths is narrow" };
            note(
                "note",
                format!("{cause}, so walk falls back to shortlex; for short scripts, use --order gray"),
            );
        }
        // The index of a part of a slender language can be too large for a script to hold.
        let chosen_part = self.listing.part.as_ref().map(ToString::to_string);
        let (mut out, mut line) = (output::stdout(), String::new());
        let (mut scripts, mut flushed_at) = (0, 0);
        let outcome = loop {
            match enumerator.next_script() {
                Ok(Some(script)) => self.write(script, chosen_part.as_deref(), &mut line, &mut out)?,
                end => break end.map(drop),
            }
            scripts += 1;
            if enumerator.steps() - flushed_at >= STEPS_PER_FLUSH {
                flushed_at = enumerator.steps();
                out.flush()?;
                progress.set(scripts);
            }
        };
        out.flush()?;
        Ok(outcome?)
    }

    #[inline]
    fn write(
        &self,
        script: Script<'_>,
        chosen_part: Option<&str>,
        line: &mut String,
        out: &mut Output,
    ) -> io::Result<()> {
        line.clear();
        if self.json {
            match chosen_part {
                Some(part) => write!(out, r#"{{"part":{part}"#)?,
                None => write!(out, r#"{{"part":{}"#, script.part)?,
            }
            write!(out, r#","pop_left":{},"pop_right":{}"#, script.pop_left, script.pop_right)?;
            for (key, letters) in
                [(r#","push_left":"#, script.push_left), (r#","push_right":"#, script.push_right)]
            {
                line.clear();
                line.extend(letters);
                out.write_all(key.as_bytes())?;
                serde_json::to_writer(&mut *out, line)?;
            }
            return out.write_all(b"}\n");
        }
        script.write_line(line);
        line.push('\n');
        if let Some((part, end)) = chosen_part.and_then(|part| Some((part, line.find('\t')?))) {
            line.replace_range(..end, part);
        }
        out.write_all(line.as_bytes())
    }
}
