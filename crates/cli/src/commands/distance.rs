use std::path::Path;

use language::enumerator::{Metric, shortest_script};

use crate::failure::Failure;
use crate::options::values;
use crate::{files, output};

/// Print the edit distance between two words
#[derive(clap::Args)]
#[command(after_help = "Examples:
  wordwalk distance stalk walks
  wordwalk distance stalk walks --script
  wordwalk distance kitten sitting --metric levenshtein")]
pub(super) struct Distance {
    /// One word
    u: String,
    /// The other word
    v: String,
    /// The edits that are allowed
    #[arg(long, default_value = "pushpop", value_parser = values::name::<Metric>())]
    metric: Metric,
    /// Print a shortest push-pop script from U to V instead
    #[arg(long)]
    script: bool,
    /// U and V are UTF-8 files, each holding a word and perhaps a last line break
    #[arg(long)]
    files: bool,
}

impl Distance {
    pub(super) fn run(self) -> Result<(), Failure> {
        let (from, to, metric) = (self.word(&self.u)?, self.word(&self.v)?, self.metric);
        match (self.script, metric) {
            (false, _) => Ok(output::print_line(metric.distance(&from, &to))?),
            (true, Metric::PushPop) => Ok(output::print_line(shortest_script(&from, &to))?),
            (true, _) => Err(Failure::bad("--script is for the push-pop distance").hint("drop --metric")),
        }
    }

    fn word(&self, argument: &str) -> Result<String, Failure> {
        /// The push-pop distance takes up to 150 bytes a letter.
        const MAX_BYTES: usize = 4 << 20;
        if !self.files {
            return Ok(argument.to_owned());
        }
        let fault = |cause: &str| Failure::bad(cause).at(files::name(Path::new(argument)));
        let text = String::from_utf8(files::read(Path::new(argument))?)
            .map_err(|_| fault("the text is not valid UTF-8"))?;
        let word = text
            .strip_suffix("\r\n")
            .or(text.strip_suffix('\n'))
            .unwrap_or(&text)
            .trim_start_matches('\u{FEFF}');
        if word.len() > MAX_BYTES {
            Err(fault("the word is longer than the limit of 4 MiB"))
        } else {
            Ok(word.to_owned())
        }
    }
}
