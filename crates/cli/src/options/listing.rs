//! The options of `words`, `edits` and `analyze`.

use language::{BigUint, Edits, Engine, Language, Lengths, Listing, Note, Order};

use super::{LanguageArgs, values};
use crate::failure::Failure;
use crate::progress::ProgressArg;
use crate::wording::warn;

#[derive(clap::Args)]
#[command(next_help_heading = "Which words")]
pub(crate) struct LengthArgs {
    /// Only words of at least N letters
    #[arg(long, value_name = "N")]
    min_length: Option<usize>,
    /// Only words of at most N letters
    #[arg(long, value_name = "N")]
    max_length: Option<usize>,
}

impl LengthArgs {
    /// The range, with a warning if it is empty.
    pub(crate) fn get(&self) -> Lengths {
        let lengths = Lengths { min: self.min_length.unwrap_or(0), max: self.max_length };
        warn(&Note::of_lengths(lengths), None);
        lengths
    }
}

#[derive(clap::Args)]
#[command(next_help_heading = "Which words")]
pub(crate) struct ListingArgs {
    /// Stop after N words
    #[arg(long, short = 'n', value_name = "N")]
    limit: Option<u64>,
    /// Only this part, from 0
    ///
    /// By default the parts take turns by length.
    #[arg(long, value_name = "I", value_parser = values::big_number)]
    part: Option<BigUint>,
    /// The order of the words
    ///
    /// walk has bounded scripts. gray has short ones also for finite languages, but may change between releases.
    /// shortlex is by length, then by code point. The default is walk, or shortlex with --after, --skip or --shard.
    #[arg(long, value_parser = values::name::<Order>())]
    order: Option<Order>,
    /// Start after this word, in shortlex order
    #[arg(long, value_name = "WORD", allow_hyphen_values = true)]
    after: Option<String>,
    /// Jump over the first N words of the order
    #[arg(long, value_name = "N", value_parser = values::big_number)]
    skip: Option<BigUint>,
    /// Only stretch I, from 0, of N equal ones
    #[arg(long, value_name = "I/N", value_parser = values::shard)]
    shard: Option<(u64, u64)>,
    #[command(flatten)]
    lengths: LengthArgs,
    #[command(flatten)]
    pub(crate) language: LanguageArgs,
    /// stream needs next to no memory; dag and paper are the paper's word DAG, and remember every word
    #[arg(long, default_value = "stream", value_parser = values::name::<Engine>(), help_heading = "Engine", hide_short_help = true)]
    engine: Engine,
    /// The paper's ℓ: the lengths in a stratum [default: 8k² for k states]
    #[arg(long, value_name = "N", help_heading = "Engine", hide_short_help = true)]
    width: Option<usize>,
    /// The paper's d: how far from the language the DAG grows [default: twice the width]
    #[arg(long, value_name = "N", help_heading = "Engine", hide_short_help = true)]
    radius: Option<usize>,
    /// The edits that scripts may make
    ///
    /// Edits at one end need a slender language. substitute replaces letters in place instead, in a Gray code for
    /// each length: one letter at a time on a mask.
    #[arg(long, default_value = "both", value_parser = values::name::<Edits>(), help_heading = "Which words")]
    edits: Edits,
    #[command(flatten)]
    pub(crate) progress: ProgressArg,
}

impl ListingArgs {
    pub(crate) fn load(&self) -> Result<(Language, Listing), Failure> {
        let listing = Listing::new()
            .order(self.order)
            .engine(self.engine)
            .edits(self.edits)
            .width(self.width)
            .radius(self.radius)
            .lengths(self.lengths.get())
            .limit(self.limit)
            .part(self.part.clone())
            .after(self.after.as_deref())
            .skip(self.skip.clone())
            .shard(self.shard);
        Ok((self.language.load()?, listing))
    }
}
