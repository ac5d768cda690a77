//! Varies the letters of matching texts.
//!
//! A text that must match tests each of its letters. A search fills it with `a` and `0`, whereas `Z9` would also
//! catch a range that ends too early, or a member that is lost, and so save rows.

use automata::{CompileError, Meter};
use itertools::Itertools;
use rustc_hash::FxHashSet;

use super::letters::{Letter, Letters};
use super::runner::{DEAD, Runner, State};

/// Where more printable letters than this make one move, the pattern has a wildcard, and `a` stays.
const MOST_CHOICES: usize = 85;
/// Longer texts are about a bound, and are easier to read as they are.
const LONGEST: usize = 64;
/// The most letters that are tried at one place.
const TRIES: usize = 3;

/// The letters that matching texts have read in each state of a runner: in all, and for each focus. Alternatives that
/// begin alike share their states, but each has its own slips.
#[derive(Default)]
pub(super) struct Variety(FxHashSet<(Option<usize>, State, Letter)>);

impl Variety {
    /// Gives each place of `text` a letter that is new there, if `is_as_good` allows it.
    pub(super) fn vary(
        &mut self,
        text: &mut [Letter],
        focus: Option<usize>,
        runner: &mut Runner<'_>,
        letters: &Letters,
        mut is_as_good: impl FnMut(&[Letter], &mut Meter) -> Result<bool, CompileError>,
        meter: &mut Meter,
    ) -> Result<(), CompileError> {
        let mut state = runner.start();
        for at in 0..if text.len() <= LONGEST { text.len() } else { 0 } {
            let (row, first) = (runner.row(state, meter)?, text[at]);
            meter.spend(8 * letters.plain)?;
            let choices = choices(&row[..letters.plain], first, letters);
            let is_new = |&(focus, &letter): &(_, &Letter)| !self.0.contains(&(focus, state, letter));
            let new = [None, focus].into_iter().cartesian_product(&choices).filter(is_new);
            for &letter in new.map(|(_, letter)| letter).unique().take(TRIES).chain([&first]) {
                text[at] = letter;
                if letter == first || is_as_good(text, meter)? {
                    break;
                }
            }
            self.0.extend([None, focus].map(|focus| (focus, state, text[at])));
            state = row[text[at]];
        }
        Ok(())
    }
}

/// The letters of a row that could stand for `first`, those with the same move before the others.
fn choices(row: &[State], first: Letter, letters: &Letters) -> Vec<Letter> {
    let sizes = row.iter().counts();
    let is_spelled =
        |letter: Letter| row.get(letter).is_some_and(|to| *to != DEAD && sizes[to] <= MOST_CHOICES);
    // Digits and each case stand in the order of their codes, so the inside of such a range shows.
    let is_inside = |letter: Letter| {
        matches!(letters.char(letter), 'b'..='y' | 'B'..='Y' | '1'..='8')
            && [letter.wrapping_sub(1), letter + 1]
                .iter()
                .all(|&beside| row.get(beside) == Some(&row[letter]))
    };
    let ends = (0..row.len()).filter(|&letter| is_spelled(first) && is_spelled(letter) && !is_inside(letter));
    ends.sorted_by_key(|&letter| row[letter] != row[first]).collect()
}
