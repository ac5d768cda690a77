//! The finitely many words of a range of lengths, by their rank.

use automata::{BigUint, Budget, Dfa, Lengths};
use chacha20::ChaCha8Rng;

use crate::digits;
use crate::error::Error;
use crate::speller::Speller;

/// The words of one length.
#[derive(Debug)]
struct Layer {
    length: usize,
    count: Vec<u64>,
    /// The shorter words, as wide as the total.
    before: Vec<u64>,
}

#[derive(Debug)]
pub(crate) struct Ranked {
    speller: Speller,
    /// Those that have a word.
    layers: Vec<Layer>,
    total: BigUint,
    total_digits: Vec<u64>,
    /// The rank of the word being spelled, as wide as the total.
    rank: Vec<u64>,
}

impl Ranked {
    pub(crate) fn new(dfa: &Dfa, lengths: Lengths, budget: &Budget) -> Result<Self, Error> {
        let max = lengths.capped(dfa.longest_length()).max.ok_or(Error::Infinite)?;
        let (mut speller, mut meter) = (Speller::new(dfa, budget)?, budget.meter("the table of word counts"));
        let (mut layers, mut total) = (Vec::new(), BigUint::ZERO);
        for length in lengths.min..=max {
            if let Some(count) = speller.count(length)? {
                layers.push(Layer { length, count: count.to_u64_digits(), before: total.to_u64_digits() });
                total += count;
            }
        }
        let total_digits = total.to_u64_digits();
        let width = total_digits.len();
        for layer in &mut layers {
            meter.hold::<Layer>(1)?;
            meter.hold::<u64>(layer.count.len() + width)?;
            layer.before.resize(width, 0);
        }
        Ok(Self { speller, layers, total, total_digits, rank: vec![0; width] })
    }

    pub(crate) fn total(&self) -> &BigUint {
        &self.total
    }

    /// Appends the word whose rank `pick` writes, given the total.
    #[inline]
    pub(crate) fn spell(
        &mut self,
        pick: impl FnOnce(&mut [u64], &[u64]),
        word: &mut Vec<u8>,
    ) -> Result<(), Error> {
        pick(&mut self.rank, &self.total_digits);
        // Most words are of the greatest length, or next to it.
        let layer = self.layers.iter().rfind(|layer| !digits::is_less(&self.rank, &layer.before));
        let layer = layer.expect("no word comes before the first layer");
        digits::subtract(&mut self.rank, &layer.before, 1);
        Ok(self.speller.spell(layer.length, &mut self.rank, word)?)
    }

    /// Appends a uniform word of a uniform length.
    pub(crate) fn draw_by_length(
        &mut self,
        random: &mut ChaCha8Rng,
        word: &mut Vec<u8>,
    ) -> Result<(), Error> {
        let mut index = [0];
        digits::draw_below(&mut index, &[self.layers.len() as u64], random);
        let layer = &self.layers[index[0] as usize];
        let rank = &mut self.rank[..layer.count.len()];
        digits::draw_below(rank, &layer.count, random);
        Ok(self.speller.spell(layer.length, rank, word)?)
    }
}
