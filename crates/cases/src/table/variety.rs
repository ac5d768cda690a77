//! Varies the letters of matching texts.
//!
//! A text that must match tests each of its letters. A search fills it with `a` and `0`, whereas `Z9` would also
//! catch a range that ends too early, or a member that is lost, and so save rows.

use automata::{CompileError, Meter};
use rustc_hash::FxHashSet;

use super::letters::{Letter, Letters};
use super::runner::{Runner, State};

/// Where more printable letters than this would do, the pattern has a wildcard, and `a` stays.
const MOST_CHOICES: usize = 85;
/// Longer texts are about a bound, and are easier to read as they are.
const LONGEST: usize = 64;

/// The letters that matching texts have read in each state of a runner.
#[derive(Default)]
pub(super) struct Variety(FxHashSet<(State, Letter)>);

impl Variety {
    /// Gives each place of `text` a letter that is new there and has the same move, if `is_as_good` allows it.
    pub(super) fn vary(
        &mut self,
        text: &mut [Letter],
        runner: &mut Runner<'_>,
        letters: &Letters,
        mut is_as_good: impl FnMut(&[Letter], &mut Meter) -> Result<bool, CompileError>,
        meter: &mut Meter,
    ) -> Result<(), CompileError> {
        let mut state = runner.start();
        for at in 0..if text.len() <= LONGEST { text.len() } else { 0 } {
            let (row, first) = (runner.row(state, meter)?, text[at]);
            meter.spend(2 * letters.plain)?;
            let is_choice = |letter: Letter| letter < letters.plain && row[letter] == row[first];
            // Digits and each case stand in the order of their codes, so the inside of such a range shows.
            let is_inside = |letter: Letter| {
                matches!(letters.char(letter), 'b'..='y' | 'B'..='Y' | '1'..='8')
                    && letter.checked_sub(1).is_some_and(is_choice)
                    && is_choice(letter + 1)
            };
            let choices = (0..letters.plain).filter(|&letter| is_choice(letter));
            if is_choice(first)
                && choices.clone().count() <= MOST_CHOICES
                && let Some(new) =
                    choices.clone().find(|&letter| !is_inside(letter) && !self.0.contains(&(state, letter)))
            {
                text[at] = new;
                if !is_as_good(text, meter)? {
                    text[at] = first;
                }
            }
            self.0.insert((state, text[at]));
            state = row[first];
        }
        Ok(())
    }
}
