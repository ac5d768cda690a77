//! The options of `words`, `edits` and `analyze`.

use automata::{BigUint, Dfa, Lengths};
use clap::ValueEnum;
use enumerator::{Enumerator, Method, Options};

use super::{EngineArgs, Language, values};
use crate::failure::Failure;
use crate::progress::{Progress, ProgressArg};

#[derive(clap::Args, Clone, Copy)]
#[command(next_help_heading = "Which words")]
pub(crate) struct LengthArgs {
    /// Only words of at least N letters
    #[arg(long, value_name = "N")]
    min_length: Option<usize>,
    /// Only words of at most N letters
    #[arg(long, value_name = "N")]
    max_length: Option<usize>,
}

impl From<LengthArgs> for Lengths {
    fn from(lengths: LengthArgs) -> Self {
        Self { min: lengths.min_length.unwrap_or(0), max: lengths.max_length }
    }
}

#[derive(clap::Args)]
#[command(next_help_heading = "Which words")]
pub(crate) struct Listing {
    /// Stop after N words
    #[arg(long, short = 'n', value_name = "N")]
    limit: Option<u64>,
    /// Only this part, from 0 [default: all, taking turns by length]
    #[arg(long, value_name = "I", value_parser = values::big_number)]
    pub(crate) part: Option<BigUint>,
    /// walk has bounded scripts; shortlex is by length, then code point [default: walk]
    #[arg(long)]
    order: Option<Order>,
    /// Jump over the first N words, in shortlex order
    #[arg(long, value_name = "N", value_parser = values::big_number)]
    skip: Option<BigUint>,
    /// Only shard I, from 0, of N equal stretches of shortlex order
    #[arg(long, value_name = "I/N", value_parser = values::shard)]
    shard: Option<(u64, u64)>,
    #[command(flatten)]
    lengths: LengthArgs,
    #[command(flatten)]
    pub(crate) language: Language,
    #[command(flatten)]
    pub(crate) engine: EngineArgs,
    #[command(flatten)]
    progress: ProgressArg,
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
enum Order {
    Walk,
    Shortlex,
}

impl Listing {
    pub(crate) fn options(&self) -> Result<Options, Failure> {
        let jumps = self.skip.is_some() || self.shard.is_some();
        let method = match (self.order, self.engine.method()?) {
            (Some(Order::Walk), _) if jumps => {
                return Err(Failure::bad("--skip and --shard need shortlex order").hint("drop --order walk"));
            }
            (None | Some(Order::Walk), method) if !jumps => Some(method),
            (order, Method::Stream) => order.map(|_| Method::Shortlex),
            _ => {
                return Err(Failure::bad(
                    "shortlex order, which --skip and --shard imply, has an engine of its own",
                )
                .hint("drop --engine and --edits"));
            }
        };
        let mut options = Options::new().lengths(self.lengths).budget(self.language.budget());
        options = method.into_iter().fold(options, Options::method);
        options = self.limit.into_iter().fold(options, Options::limit);
        options = self.part.iter().cloned().fold(options, Options::part);
        options = self.skip.iter().cloned().fold(options, Options::skip);
        Ok(self.shard.into_iter().fold(options, |options, (index, count)| options.shard(index, count)))
    }

    pub(crate) fn start(&self, dfa: &Dfa, options: &Options) -> Result<(Enumerator, Progress), Failure> {
        if self.shard.is_some() && Lengths::from(self.lengths).max.is_none() && !dfa.is_finite() {
            return Err(
                Failure::bad("the language is infinite, so it has no equal shards").hint("give --max-length")
            );
        }
        Ok((Enumerator::new(dfa, options)?, self.progress.start(|| options.total(dfa))))
    }
}
