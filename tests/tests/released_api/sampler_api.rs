use sampler::automata::{BigUint, Budget, Dfa, Lengths, OverBudget};
use sampler::*;

calls! {
    Fitter::new(dfa: &Dfa, lengths: impl Into<Lengths>, budget: &Budget) -> Result<Fitter, Error>;
    Fitter::lengths(this: &Fitter) -> Lengths;
    Fitter::fit(this: &mut Fitter, text: &str) -> Result<String, OverBudget>;
    Options::new() -> Options;
    Options::spread(this: Options, spread: Spread) -> Options;
    Options::seed(this: Options, seed: u64) -> Options;
    Options::unique(this: Options, is_unique: bool) -> Options;
    Options::lengths(this: Options, lengths: impl Into<Lengths>) -> Options;
    Options::skip(this: Options, words: impl Into<BigUint>) -> Options;
    Options::shard(this: Options, index: u64, count: u64) -> Options;
    Options::budget(this: Options, budget: Budget) -> Options;
    Sampler::new(dfa: &Dfa, options: &Options) -> Result<Sampler, Error>;
    Sampler::next_word['s](this: &'s mut Sampler) -> Result<Option<&'s str>, Error>;
    Sampler::append_word(this: &mut Sampler, bytes: &mut Vec<u8>) -> Result<bool, Error>;
}

implements! {
    Error: [Clone + Eq + std::error::Error + From<OverBudget> + Auto];
    Fitter: [std::fmt::Debug + Auto];
    Options: [Clone + std::fmt::Debug + Default + Auto];
    Sampler: [std::fmt::Debug + Iterator<Item = Result<String, Error>> + Auto];
    Spread: [Copy + std::fmt::Debug + Default + Eq + Auto];
}

shapes! {
    Error {
        Error::Budget(value) => (value: OverBudget),
        Error::Empty,
        Error::Infinite,
        Error::UniqueSpread,
        Error::NotUnique,
        Error::NoSuchShard(index, count) => (index: u64, count: u64),
        _,
    }
    Spread { Spread::Words, Spread::Lengths, Spread::Branches, _, }
}
