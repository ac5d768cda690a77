use std::fs;
use std::path::PathBuf;

use crate::failure::{Failure, note};
use crate::files::{self, Draft};
use crate::options::{Language, WritingArgs};

/// Write each part of the optimal partition as an automaton
#[derive(clap::Args)]
#[command(after_help = "Examples:
  wordwalk partition 'a*|b*' --out parts")]
pub(super) struct Partition {
    /// The folder for part-0.att, part-1.att, …
    #[arg(long, short, value_name = "DIR")]
    out: PathBuf,
    #[command(flatten)]
    writing: WritingArgs,
    #[command(flatten)]
    language: Language,
}

impl Partition {
    pub(super) fn run(self) -> Result<(), Failure> {
        let dfa = self.language.load()?;
        self.writing.check(&dfa)?;
        let partition = partition::Partition::new(&dfa, &self.language.budget())?;
        if self.out.is_file() {
            return Err(Failure::bad(format!("{} is a file, and --out needs a folder", self.out.display())));
        }
        fs::create_dir_all(&self.out).map_err(|error| files::cannot_write(&self.out, error))?;
        let path = |index: usize| self.out.join(format!("part-{index}.att"));
        let parts = (0..).map_while(|index| Some((index, partition.part(index)?)));
        let drafts =
            parts.map(|(index, part)| Draft::write(&path(index), |out| self.writing.write_att(&part, out)));
        drafts.collect::<Result<Vec<Draft>, Failure>>()?.into_iter().try_for_each(Draft::publish)?;

        let stale = path(partition.part_count());
        if stale.exists() {
            note(
                "warning",
                format!(
                    "{} and any later parts were there before, and are not of this language",
                    stale.display()
                ),
            );
        }
        Ok(())
    }
}
