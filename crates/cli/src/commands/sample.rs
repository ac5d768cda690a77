use std::io::Write;

use language::{BigUint, Error, Samples, Sampling, Spread};

use crate::failure::Failure;
use crate::options::{LanguageArgs, LengthArgs, values};
use crate::output::{self, WordStyle};
use crate::progress::ProgressArg;
use crate::wording::warn;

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
    #[arg(long, default_value = "words", value_parser = values::name::<Spread>())]
    spread: Spread,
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
    language: LanguageArgs,
    #[command(flatten)]
    style: WordStyle,
    #[command(flatten)]
    progress: ProgressArg,
}

impl Sample {
    pub(super) fn run(self) -> Result<(), Failure> {
        let sampling = Sampling::new().lengths(self.lengths.get()).spread(self.spread).seed(self.seed);
        let sampling = sampling.unique(self.unique).skip(self.skip.clone()).shard(self.shard);
        let mut samples = self.language.load()?.sample(&sampling)?;
        warn(samples.notes(), None);
        self.style.warn_if_ambiguous(|letter| samples.letters().contains(letter));
        let (mut out, progress) = (output::stdout(), self.progress.start(|| Some(self.limit)));
        let (mut chunk, mut drawn) = (Vec::new(), 0);
        let outcome = loop {
            let whole = chunk.len();
            match if drawn < self.limit { self.append(&mut samples, &mut chunk) } else { Ok(false) } {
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
        Ok(outcome.map(drop)?)
    }

    /// Appends the next word as it is printed, unless the words have run out.
    #[inline]
    fn append(&self, samples: &mut Samples, chunk: &mut Vec<u8>) -> Result<bool, Error> {
        let has_word = match self.style.terminator() {
            Some(_) => samples.append_word(chunk)?,
            None => {
                let word = samples.next().transpose()?;
                word.inspect(|word| {
                    serde_json::to_writer(&mut *chunk, word).expect("a vector takes any write")
                })
                .is_some()
            }
        };
        chunk.push(self.style.terminator().unwrap_or(b'\n'));
        Ok(has_word)
    }
}
