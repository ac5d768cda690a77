use std::fs;
use std::path::PathBuf;

use language::formats::Dialect;
use language::{Audience, Language, Target};

use crate::failure::Failure;
use crate::files::{self, Draft};
use crate::options::{LanguageArgs, values};
use crate::wording::{say, warn};

/// Write each of the fewest orderable parts as an automaton
#[derive(clap::Args)]
#[command(after_help = "Examples:
  wordwalk partition 'a*|b*' --out parts")]
pub(super) struct Partition {
    /// The folder for part-0.att, part-1.att, …
    #[arg(long, short, value_name = "DIR")]
    out: PathBuf,
    /// Write AT&T text as this tool reads it, spaces included [default: text that wordwalk reads back]
    #[arg(long = "for", value_name = "TOOL", value_parser = values::name::<Dialect>())]
    tool: Option<Dialect>,
    #[command(flatten)]
    language: LanguageArgs,
}

impl Partition {
    pub(super) fn run(self) -> Result<(), Failure> {
        let language = self.language.load()?;
        let tool = self.tool.map(Audience::Tool);
        // The parts have the letters of the whole, so its warnings and refusals are theirs.
        warn(language.export(Target::Att, tool)?.notes(), None);
        let dfa = language.dfa()?;
        let partition = language::partition::Partition::new(&dfa, language.budget())?;
        if self.out.is_file() {
            return Err(Failure::bad(format!("{} is a file, and --out needs a folder", self.out.display())));
        }
        fs::create_dir_all(&self.out).map_err(|error| files::cannot_write(&self.out, error))?;
        let path = |index: usize| self.out.join(format!("part-{index}.att"));
        let parts = (0..).map_while(|index| Some((index, partition.part(index)?)));
        let drafts = parts.map(|(index, part)| {
            let export =
                Language::builder().budget(*language.budget()).dfa(part)?.export(Target::Att, tool)?;
            Draft::write(&path(index), |out| export.write_to(out))
        });
        drafts.collect::<Result<Vec<Draft>, Failure>>()?.into_iter().try_for_each(Draft::publish)?;

        let stale = path(partition.part_count());
        if stale.exists() {
            say(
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
