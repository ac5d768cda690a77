use crate::failure::Failure;
use crate::input;
use crate::options::MemoryArg;
use crate::output::{self, WordStyle};

/// List the words that the scripts of the input give
#[derive(clap::Args)]
#[command(after_help = "Scripts may be in any form that `wordwalk edits` writes.

Examples:
  wordwalk edits 'a*b*' --limit 10 | wordwalk replay")]
pub(super) struct Replay {
    #[command(flatten)]
    memory: MemoryArg,
    #[command(flatten)]
    style: WordStyle,
}

impl Replay {
    pub(super) fn run(self) -> Result<(), Failure> {
        let budget = self.memory.budget();
        let (mut replay, mut has_warned) = (language::Replay::new(&budget), false);
        input::for_each_chunk(Some(b'\n'), &budget, &mut output::stdout(), |chunk, out| {
            // Only a script that pushes such a letter, or escapes one, can make a word that looks like two.
            let may_be_ambiguous = chunk.text.contains(['\\', '\0']);
            for (number, line) in chunk.lines() {
                let word =
                    replay.apply(line).map_err(|error| Failure::from(error).at(input::line_name(number)))?;
                let Some(word) = word else { continue };
                if may_be_ambiguous && !has_warned {
                    has_warned = self.style.warn_if_ambiguous(|letter| word.contains(letter));
                }
                self.style.write(word, out)?;
            }
            Ok(())
        })
    }
}
