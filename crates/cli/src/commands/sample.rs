use std::io::Write;

use automata::BigUint;
use clap::ValueEnum;
use sampler::{Error, Options, Sampler, Spread};

use crate::failure::{Failure, note};
use crate::options::{Language, LengthArgs, values};
use crate::output::{self, WordStyle};
use crate::progress::ProgressArg;

const CHUNK_BYTES: usize = 1 << 16;

/// Draw words at random
#[derive(clap::Args)]
#[command(after_help = "Without --unique, draws are independent, so a word can come twice.

Examples:
  wordwalk sample '[A-Z]{2}[0-9]{6}' --limit 5
  wordwalk sample '[a-z]+' --min-length 8 --max-length 12 --seed 7
  wordwalk sample '(https?|ftp)://[a-z]+' --spread branches --limit 5
  wordwalk sample '[0-9]{6}' --unique --seed 7 --shard 2/8 --limit 5")]
pub(super) struct Sample {
    /// How many words to draw
    #[arg(long, short = 'n', value_name = "N", default_value_t = 1)]
    limit: u64,
    /// The same seed gives the same words on any machine [default: a new one each time]
    #[arg(long, value_name = "N")]
    seed: Option<u64>,
    /// What has the same chance: each word, each length that has a word, or each way out of a state
    #[arg(long, default_value = "words")]
    spread: SpreadName,
    /// Give no word twice, and end when the words run out
    #[arg(long)]
    unique: bool,
    /// Jump over the first N unique words
    #[arg(long, value_name = "N", value_parser = values::big_number)]
    skip: Option<BigUint>,
    /// Only shard I, from 0, of N equal stretches of the unique words
    #[arg(long, value_name = "I/N", value_parser = values::shard)]
    shard: Option<(u64, u64)>,
    #[command(flatten)]
    lengths: LengthArgs,
    #[command(flatten)]
    language: Language,
    #[command(flatten)]
    style: WordStyle,
    #[command(flatten)]
    progress: ProgressArg,
}

#[derive(Clone, Copy, ValueEnum)]
enum SpreadName {
    Words,
    Lengths,
    Branches,
}

impl Sample {
    pub(super) fn run(self) -> Result<(), Failure> {
        let dfa = self.language.load_within(self.lengths)?;
        let mut sampler = Sampler::new(&dfa, &self.options()).map_err(|error| self.failure(error))?;
        if self.seed.is_none() && (self.skip.is_some() || self.shard.is_some()) {
            note("warning", "each run has its own order, so shards and skips fit together only with --seed");
        }
        self.style.check(&dfa);
        let (mut out, progress) = (output::stdout(), self.progress.start(|| Some(self.limit)));
        let (mut chunk, mut drawn) = (Vec::new(), 0);
        let outcome = loop {
            let whole = chunk.len();
            match if drawn < self.limit { self.append(&mut sampler, &mut chunk) } else { Ok(false) } {
                Ok(true) => drawn += 1,
                end => {
                    chunk.truncate(whole);
                    break end;
                }
            }
            if chunk.len() >= CHUNK_BYTES {
                out.write_all(&chunk)?;
                chunk.clear();
                progress.set(drawn);
            }
        };
        out.write_all(&chunk)?;
        out.flush()?;
        outcome.map(drop).map_err(|error| self.failure(error))
    }

    /// Appends the next word as it is printed, unless the words have run out.
    #[inline]
    fn append(&self, sampler: &mut Sampler, chunk: &mut Vec<u8>) -> Result<bool, Error> {
        let has_word = match self.style.terminator() {
            Some(_) => sampler.append_word(chunk)?,
            None => {
                let word = sampler.next_word()?;
                word.inspect(|word| {
                    serde_json::to_writer(&mut *chunk, word).expect("a vector takes any write")
                })
                .is_some()
            }
        };
        chunk.push(self.style.terminator().unwrap_or(b'\n'));
        Ok(has_word)
    }

    fn options(&self) -> Options {
        let mut options =
            Options::new().lengths(self.lengths).unique(self.unique).budget(self.language.budget());
        options = self.seed.into_iter().fold(options, Options::seed);
        options = self.skip.iter().cloned().fold(options, Options::skip);
        options = self.shard.into_iter().fold(options, |options, (index, count)| options.shard(index, count));
        options.spread(match self.spread {
            SpreadName::Words => Spread::Words,
            SpreadName::Lengths => Spread::Lengths,
            SpreadName::Branches => Spread::Branches,
        })
    }

    fn failure(&self, error: Error) -> Failure {
        match error {
            Error::Budget(over) => over.into(),
            Error::Infinite if self.unique => Failure::bad(error).hint("give --max-length"),
            Error::Infinite => Failure::bad(error).hint("give --max-length, or --spread branches"),
            Error::UniqueSpread => Failure::bad(error).hint("drop either --unique or --spread"),
            Error::NotUnique => Failure::bad(error).hint("add --unique"),
            _ => Failure::bad(error),
        }
    }
}
