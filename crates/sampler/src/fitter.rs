//! From any text to a word, for property tests and fuzzers, which bring their own randomness and shrink it.

use automata::{Budget, Dfa, Lengths, LetterSet, OverBudget, Ranking, StateId};

use crate::error::Error;

/// Makes a word of any text, keeping its letters where the language allows them.
///
/// A word stays as it is, so every word can come out. A shorter text never gives a longer word, and a row of
/// `0`s gives a plain one.
///
/// ```
/// use sampler::automata::{Budget, Dfa};
///
/// let mut fitter = sampler::Fitter::new(&Dfa::from_pattern("[a-z]+@[a-z]+")?, .., &Budget::default())?;
/// assert_eq!(fitter.fit("me@home")?, "me@home");
/// assert_eq!(fitter.fit("me1home")?, "meaho@e");
/// assert_eq!(fitter.fit("")?, "a@a");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Debug)]
pub struct Fitter {
    dfa: Dfa,
    /// It starts with the length of a word.
    lengths: Lengths,
    ranking: Ranking,
}

impl Fitter {
    /// Prepares to give words of these lengths.
    ///
    /// # Errors
    /// [`Error::Empty`] if there is none, or if the counts up to the shortest one do not fit the budget.
    pub fn new(dfa: &Dfa, lengths: impl Into<Lengths>, budget: &Budget) -> Result<Self, Error> {
        if dfa.is_empty() {
            return Err(Error::Empty);
        }
        let (lengths, ranking) =
            (lengths.into().capped(dfa.longest_length()), Ranking::new(dfa, Lengths::ALL, budget)?);
        let mut fitter = Self { dfa: dfa.clone(), lengths, ranking };
        fitter.lengths.min =
            fitter.first_length(lengths.min..=lengths.max.unwrap_or(usize::MAX))?.ok_or(Error::Empty)?;
        Ok(fitter)
    }

    /// From the length of the shortest word to one that no word exceeds. Texts of these lengths are enough.
    pub fn lengths(&self) -> Lengths {
        self.lengths
    }

    /// The word for `text`. It has the least length that is no less than the text's, or else the greatest. A
    /// text that is too short is repeated.
    ///
    /// # Errors
    /// If the counts up to that length do not fit the budget.
    #[expect(clippy::missing_panics_doc, reason = "only if an invariant breaks")]
    pub fn fit(&mut self, text: &str) -> Result<String, OverBudget> {
        let (min, max) = (self.lengths.min, self.lengths.max.unwrap_or(usize::MAX));
        let wanted = text.chars().count().clamp(min, max);
        let length = self
            .first_length((wanted..=max).chain((min..wanted).rev()))?
            .expect("the least length has a word");
        let (mut state, mut word) = (StateId::START, String::with_capacity(length));
        let wishes = text.chars().cycle().chain(std::iter::repeat('0'));
        for (remaining, wish) in (0..length).rev().zip(wishes) {
            let letter = match self.dfa.step(state, wish) {
                Some(next) if self.can_end(next, remaining)? => wish,
                _ => self.replacement(state, remaining, wish)?,
            };
            state = self.dfa.step(state, letter).expect("the letter leads on");
            word.push(letter);
        }
        Ok(word)
    }

    /// Reads the letter that does not fit as a number from `0`, which picks a branch and then a letter of it.
    fn replacement(&mut self, state: StateId, remaining: usize, wish: char) -> Result<char, OverBudget> {
        let mut classes: Vec<LetterSet> = Vec::new();
        for (letters, target) in self.dfa.branches(state) {
            classes.extend(self.can_end(target, remaining)?.then_some(letters));
        }
        let number = u32::from(wish).wrapping_sub('0'.into()) as usize;
        let class = &classes[number % classes.len()];
        Ok(class
            .letters()
            .nth(number / classes.len() % class.count() as usize)
            .expect("the index lies in the class"))
    }

    fn first_length(&mut self, lengths: impl Iterator<Item = usize>) -> Result<Option<usize>, OverBudget> {
        for length in lengths {
            if self.can_end(StateId::START, length)? {
                return Ok(Some(length));
            }
        }
        Ok(None)
    }

    fn can_end(&mut self, state: StateId, length: usize) -> Result<bool, OverBudget> {
        Ok(self.ranking.endings(state, length)?.is_some())
    }
}
