use std::io::Write;
use std::time::Duration;

use language::enumerator::Metric;
use solver::{Answer, Error, Options};

use crate::failure::{Failure, Status};
use crate::options::{LanguageArgs, LengthArgs, values};
use crate::output::{self, WordStyle};
use crate::wording::say;

/// Order a finite language within a distance, if it can be done
#[derive(clap::Args)]
#[command(
    after_help = "Each line is a part, a tab and a word. The problem is NP-hard, so the answer may take long.

Examples:
  wordwalk solve '[ab]{3}' --distance 2
  wordwalk solve 'a*|bbba*' --max-length 6 --parts 2
  wordwalk solve '[01]{4}' --metric levenshtein --timeout 10"
)]
pub(super) struct Solve {
    /// The most edits between consecutive words [default: the smallest that works]
    #[arg(long, short, value_name = "D")]
    distance: Option<usize>,
    /// The most parts
    #[arg(long, value_name = "T", default_value_t = 1)]
    parts: usize,
    /// The edits that are allowed
    #[arg(long, default_value = "pushpop", value_parser = values::name::<Metric>())]
    metric: Metric,
    /// Give up after this long [default: never]
    #[arg(long, value_name = "SECONDS", value_parser = seconds)]
    timeout: Option<Duration>,
    #[command(flatten)]
    lengths: LengthArgs,
    #[command(flatten)]
    language: LanguageArgs,
    #[command(flatten)]
    style: WordStyle,
}

fn seconds(text: &str) -> Result<Duration, &'static str> {
    text.parse()
        .ok()
        .and_then(|seconds| Duration::try_from_secs_f64(seconds).ok())
        .ok_or("write a number of seconds, as in 10 or 0.5")
}

impl Solve {
    pub(super) fn run(self) -> Result<(), Failure> {
        let mut options = Options::new()
            .metric(self.metric)
            .parts(self.parts)
            .lengths(self.lengths.get())
            .budget(self.language.budget());
        options = self.distance.into_iter().fold(options, Options::distance);
        options = self.timeout.into_iter().fold(options, Options::timeout);
        match solver::solve(&*self.language.load()?.dfa()?, &options).map_err(explain)? {
            Answer::Yes(ordering) => {
                self.style.warn_if_ambiguous(|letter| {
                    ordering.parts.iter().flatten().any(|word| word.contains(letter))
                });
                let mut out = output::stdout();
                for (part, words) in ordering.parts.iter().enumerate() {
                    words.iter().try_for_each(|word| {
                        write!(out, "{part}\t").and_then(|()| self.style.write(word, &mut out))
                    })?;
                }
                out.flush()?;
                if self.distance.is_none() {
                    say("wordwalk", format!("the smallest distance is {}", ordering.distance));
                }
                Ok(())
            }
            Answer::No => {
                let within =
                    self.distance.map(|distance| format!(" within distance {distance}")).unwrap_or_default();
                Err(Failure::new(
                    Status::No,
                    format!(
                        "no ordering in {}{within} exists",
                        if self.parts == 1 { "1 part".to_owned() } else { format!("{} parts", self.parts) }
                    ),
                ))
            }
            Answer::TimedOut(progress) => {
                let at_most =
                    progress.upper_bound.map(|most| format!(" and at most {most}")).unwrap_or_default();
                let message =
                    format!("timed out; the smallest distance is at least {}{at_most}", progress.lower_bound);
                Err(Failure::new(Status::OverBudget, message).hint("raise --timeout"))
            }
        }
    }
}

fn explain(error: Error) -> Failure {
    match error {
        Error::Enumerate(error) => language::Error::from(error).into(),
        Error::Budget(over) => over.into(),
        Error::Infinite => Failure::bad(error).hint("give --max-length"),
        _ => Failure::new(Status::OverBudget, error).hint("lower --max-length, or narrow the language"),
    }
}
