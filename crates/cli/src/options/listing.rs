//! The options of `words`, `edits` and `analyze`.

use automata::{BigUint, Dfa, Lengths};
use clap::ValueEnum;
use enumerator::{Enumerator, Method, Options};

use super::{EngineArgs, Language, values};
use crate::failure::{Failure, note};
use crate::progress::{Progress, ProgressArg};
use crate::unbuilt::Unbuilt;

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
    /// walk has bounded scripts; gray has the shortest, also for finite languages, but may change between releases;
    /// shortlex is by length, then code point [default: walk, or shortlex with --after, --skip or --shard]
    #[arg(long)]
    order: Option<Order>,
    /// Start at the first word after this one, in shortlex order
    #[arg(long, value_name = "WORD", allow_hyphen_values = true)]
    after: Option<String>,
    /// Jump over the first N words of the order
    #[arg(long, value_name = "N", value_parser = values::big_number)]
    skip: Option<BigUint>,
    /// Only shard I, from 0, of N equal stretches of the order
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

/// Without a DFA there are no counts to jump by, so skipped words are listed unseen.
const MOST_SKIPPED: u64 = 100_000_000;

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
enum Order {
    Walk,
    Gray,
    Shortlex,
}

/// What the words are listed from.
pub(crate) enum Loaded {
    Dfa(Dfa),
    /// The DFA does not fit.
    Words(Box<Unbuilt>),
}

impl Listing {
    /// Builds the DFA. If that does not fit and shortlex order will do, says so and starts without it.
    pub(crate) fn load(&self, needs_scripts: bool) -> Result<Loaded, Failure> {
        let definition = self.language.define()?;
        let over = match definition.dfa_within(self.lengths.into()) {
            Ok(dfa) => return Ok(Loaded::Dfa(dfa)),
            Err(over) => over,
        };
        let skip = self.skip.as_ref().map_or(Ok(0), u64::try_from).ok().filter(|&skip| skip <= MOST_SKIPPED);
        let Some(skip) = skip.filter(|_| self.part.is_none() && self.shard.is_none()) else {
            return Err(over.into());
        };
        let is_shortlex =
            self.method()?.map_or(!needs_scripts || self.skip.is_some() || self.after.is_some(), |method| {
                method == Method::Shortlex
            });
        let words = match definition.shortlex_words(self.lengths.into()) {
            Ok(words) if is_shortlex => self.after.iter().try_fold(words, |words, word| words.after(word))?,
            Ok(_) => return Err(Failure::from(over).hint("--order shortlex lists the words without the DFA")),
            Err(_) => return Err(over.into()),
        };
        note(
            "note",
            format!(
                "{over}, so the words come in shortlex order without it; for other orders, raise the limit"
            ),
        );
        Ok(Loaded::Words(Box::new(Unbuilt { words, letters: definition.letters, skip, limit: self.limit })))
    }

    pub(crate) fn options(&self) -> Result<Options, Failure> {
        let method = self.method()?;
        if self.after.is_some() && method.is_some_and(|method| method != Method::Shortlex) {
            return Err(
                Failure::bad("--after needs shortlex order").hint("drop --order, --engine and --edits")
            );
        }
        let mut options = Options::new().lengths(self.lengths).budget(self.language.budget());
        options = method.into_iter().fold(options, Options::method);
        options = self.limit.into_iter().fold(options, Options::limit);
        options = self.part.iter().cloned().fold(options, Options::part);
        options = self.after.iter().fold(options, Options::after);
        options = self.skip.iter().cloned().fold(options, Options::skip);
        Ok(self.shard.into_iter().fold(options, |options, (index, count)| options.shard(index, count)))
    }

    /// `None` leaves it to the library, which takes the walk, or shortlex order for a jump.
    fn method(&self) -> Result<Option<Method>, Failure> {
        let refuse = |cause: &str| Err(Failure::bad(cause).hint("drop --engine and --edits"));
        match (self.order, self.engine.method()?) {
            (None, Method::Stream) => Ok(None),
            (Some(Order::Shortlex), Method::Stream) => Ok(Some(Method::Shortlex)),
            (Some(Order::Gray), Method::Stream) => Ok(Some(Method::Gray)),
            (Some(Order::Shortlex), _) => refuse("shortlex order has an engine of its own"),
            (Some(Order::Gray), _) => refuse("gray order chooses its own engine, and edits at both ends"),
            (_, method) if method == Method::Stream || (self.skip.is_none() && self.shard.is_none()) => {
                Ok(Some(method))
            }
            _ => refuse("only the stream engine, with edits at both ends, can --skip or --shard"),
        }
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
