use std::hash::{BuildHasher, RandomState};
use std::io::Write;

use automata::{Lengths, Ranking};
use rand_chacha::ChaCha8Rng;
use rand_chacha::rand_core::{Rng, SeedableRng};

use crate::failure::Failure;
use crate::options::{Language, LengthArgs};
use crate::output::{self, WordStyle};
use crate::progress::ProgressArg;

/// Draw words at random, each as likely as any other
#[derive(clap::Args)]
#[command(after_help = "Draws are independent, so a word can come twice.

Examples:
  wordwalk sample '[A-Z]{2}[0-9]{6}' --limit 5
  wordwalk sample '[a-z]+' --min-length 8 --max-length 12 --seed 7")]
pub(super) struct Sample {
    /// How many words to draw
    #[arg(long, short = 'n', value_name = "N", default_value_t = 1)]
    limit: u64,
    /// The same seed gives the same words on any machine [default: a new one each time]
    #[arg(long, value_name = "N")]
    seed: Option<u64>,
    #[command(flatten)]
    lengths: LengthArgs,
    #[command(flatten)]
    language: Language,
    #[command(flatten)]
    style: WordStyle,
    #[command(flatten)]
    progress: ProgressArg,
}

impl Sample {
    pub(super) fn run(self) -> Result<(), Failure> {
        let (dfa, lengths) = (self.language.load()?, Lengths::from(self.lengths));
        if lengths.max.is_none() && !dfa.is_finite() {
            return Err(Failure::bad("the language is infinite, so its words cannot all be equally likely")
                .hint("give --max-length"));
        }
        self.style.check(&dfa);
        let mut ranking = Ranking::new(&dfa, lengths, &self.language.budget())?;
        let mut random =
            ChaCha8Rng::seed_from_u64(self.seed.unwrap_or_else(|| RandomState::new().hash_one(())));
        let (mut out, progress) = (output::stdout(), self.progress.start(|| Some(self.limit)));
        for drawn in 1..=self.limit {
            let word = ranking
                .sample(|| random.next_u64())?
                .ok_or_else(|| Failure::bad("there is no word to draw from"))?;
            self.style.write(&word, &mut out)?;
            progress.set(drawn);
        }
        Ok(out.flush()?)
    }
}
