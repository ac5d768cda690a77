//! The finitely many words of a range of lengths, by their rank.

use automata::{BigUint, Budget, Ranking};
use chacha20::ChaCha8Rng;

use crate::digits;
use crate::error::Error;
use crate::speller::Speller;

#[derive(Debug)]
pub(crate) struct Ranked {
    speller: Speller,
    /// Those that have a word, the greatest first.
    lengths: Vec<usize>,
    /// For the first few of `lengths`, the number of shorter words, each as wide as the total. Most words are of
    /// the greatest length or next to it, so the others are worked out only when a draw needs them.
    shorter: Vec<Vec<u64>>,
    total: BigUint,
    total_digits: Vec<u64>,
    /// The rank of the word being spelled, as wide as the total.
    rank: Vec<u64>,
    /// Room for the number of words of one length.
    count: Vec<u64>,
}

impl Ranked {
    pub(crate) fn new(mut ranking: Ranking, budget: &Budget) -> Result<Self, Error> {
        let (mut lengths, total) = ranking.survey(ranking.lengths().max.ok_or(Error::Infinite)?)?;
        lengths.reverse();
        let (speller, total_digits) = (Speller::new(ranking, budget)?, total.to_u64_digits());
        let (shorter, rank) = (Vec::new(), vec![0; total_digits.len()]);
        Ok(Self { speller, lengths, shorter, total, total_digits, rank, count: Vec::new() })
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
        let mut index = 0;
        if self.shorter.first().is_none_or(|shorter| digits::is_less(&self.rank, shorter)) {
            while self.shorter.last().is_none_or(|shorter| digits::is_less(&self.rank, shorter)) {
                self.add_shorter()?;
            }
            index = self.shorter.partition_point(|shorter| digits::is_less(&self.rank, shorter));
        }
        digits::subtract(&mut self.rank, &self.shorter[index], 1);
        Ok(self.speller.spell(self.lengths[index], &mut self.rank, word)?)
    }

    /// Appends a uniform word of a uniform length.
    pub(crate) fn draw_by_length(
        &mut self,
        random: &mut ChaCha8Rng,
        word: &mut Vec<u8>,
    ) -> Result<(), Error> {
        let mut index = [0];
        digits::draw_below(&mut index, &[self.lengths.len() as u64], random);
        let length = self.lengths[self.lengths.len() - 1 - index[0] as usize];
        self.count.clear();
        self.count.extend(self.speller.count(length)?.iter_u64_digits());
        let rank = &mut self.rank[..self.count.len()];
        digits::draw_below(rank, &self.count, random);
        Ok(self.speller.spell(length, rank, word)?)
    }

    #[cold]
    fn add_shorter(&mut self) -> Result<(), Error> {
        let mut shorter = self.shorter.last().unwrap_or(&self.total_digits).clone();
        let count = self.speller.count(self.lengths[self.shorter.len()])?;
        digits::subtract(&mut shorter, &Vec::from_iter(digits::padded(count, self.rank.len())), 1);
        self.speller.meter().hold::<u8>(size_of::<[Vec<u64>; 3]>() + size_of_val(&shorter[..]))?;
        self.shorter.push(shorter);
        Ok(())
    }
}
