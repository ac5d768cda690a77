//! A product over each word's letters, kept up to date without an inverse.

use std::fmt;

use super::per_part::PerPart;
use crate::{PopError, PositionError, Rewrite, Script};

/// A value for each letter, and an associative product. A word's value is the product over its letters.
///
/// Unlike [`Follow`](crate::Follow), it never has to take a letter out again. [`Folder`] has an example.
pub trait Fold {
    /// What letters and words are worth.
    type Value: Clone;

    /// The value of the empty word, which changes no product.
    fn identity(&self) -> Self::Value;

    /// The value of one letter. It may be asked for many times.
    fn lift(&self, letter: char) -> Self::Value;

    /// The value of two words, one after the other.
    fn combine(&self, left: &Self::Value, right: &Self::Value) -> Self::Value;
}

/// Turns scripts into the values of their words.
///
/// A push or a pop costs a constant number of products, amortized, since each word is two stacks of products that
/// stand back to back. A replaced letter costs the logarithm of the word's length, in a tree of products.
///
/// ```
/// use enumerator::{Enumerator, Fold, Folder};
///
/// /// Where a word takes each state of an automaton that looks for `ab`. Nothing undoes that.
/// struct HasAb;
///
/// impl Fold for HasAb {
///     type Value = [usize; 3];
///
///     fn identity(&self) -> [usize; 3] { [0, 1, 2] }
///     fn lift(&self, letter: char) -> [usize; 3] { if letter == 'a' { [1, 1, 2] } else { [0, 2, 2] } }
///     fn combine(&self, left: &[usize; 3], right: &[usize; 3]) -> [usize; 3] { left.map(|state| right[state]) }
/// }
///
/// let (mut scripts, mut folder, mut with_ab) = (Enumerator::from_pattern("[ab]{10}")?, Folder::new(HasAb), 0);
/// while let Some(script) = scripts.next_script()? {
///     with_ab += usize::from(folder.apply(script)?[0] == 2);
/// }
/// assert_eq!(with_ab, 1024 - 11);
/// # Ok::<(), enumerator::Error>(())
/// ```
pub struct Folder<F: Fold> {
    fold: F,
    words: PerPart<Halves<F::Value>>,
    /// The word of the rewrites. Node `i` is the product of nodes `2i` and `2i + 1`, and the letters are the leaves.
    /// `None` stands for those that fill the leaves up to a power of two.
    tree: Vec<Option<F::Value>>,
    length: usize,
}

/// A word as its left and its right half. Each has its outermost letter on top, and with each letter the product
/// from there to the middle.
type Halves<V> = [Vec<(char, V)>; 2];

const LEFT: usize = 0;
const RIGHT: usize = 1;

impl<F: Fold> Folder<F> {
    /// Starts with the empty word in every part.
    pub fn new(fold: F) -> Self {
        Self { fold, words: PerPart::new(Halves::default()), tree: Vec::new(), length: 0 }
    }

    /// Applies a script to its part's word, and gives the value of the new word.
    ///
    /// # Errors
    /// If the script pops more letters than the word has, which is then unchanged.
    #[inline]
    pub fn apply(&mut self, script: Script<'_>) -> Result<F::Value, PopError> {
        let (fold, halves) = (&self.fold, self.words.of(script.part));
        let (pops, length) =
            (script.pop_left.saturating_add(script.pop_right), halves[LEFT].len() + halves[RIGHT].len());
        if pops > length {
            return Err(PopError { pops, length });
        }
        match (
            halves[LEFT].len().checked_sub(script.pop_left),
            halves[RIGHT].len().checked_sub(script.pop_right),
        ) {
            (Some(left), Some(right)) => {
                halves[LEFT].truncate(left);
                halves[RIGHT].truncate(right);
            }
            _ => halve_anew(fold, halves, script.pop_left..length - script.pop_right),
        }
        script.push_left.iter().rev().for_each(|&letter| push(fold, halves, LEFT, letter));
        script.push_right.iter().for_each(|&letter| push(fold, halves, RIGHT, letter));
        let [left, right] = halves.each_ref().map(|half| half.last().map(|top| &top.1));
        Ok(product(fold, left, right).unwrap_or_else(|| fold.identity()))
    }

    /// Applies a script that replaces letters, and gives the value of the new word. These scripts have a word of
    /// their own, which is that of no part.
    ///
    /// # Errors
    /// If a position lies beyond the word, which is then unchanged.
    pub fn rewrite(&mut self, script: Rewrite<'_>) -> Result<F::Value, PositionError> {
        match script {
            Rewrite::Spell(word) => {
                let leaves = word.len().next_power_of_two();
                self.length = word.len();
                self.tree.clear();
                self.tree.resize(leaves, None);
                self.tree.extend(word.iter().map(|&letter| Some(self.fold.lift(letter))));
                self.tree.resize(2 * leaves, None);
                (1..leaves).rev().for_each(|node| self.renew(node));
            }
            Rewrite::Replace(replaced) => {
                if let Some(&(position, _)) = replaced.iter().find(|(position, _)| *position >= self.length) {
                    return Err(PositionError { position, length: self.length });
                }
                for &(position, letter) in replaced {
                    let leaf = self.tree.len() / 2 + position;
                    self.tree[leaf] = Some(self.fold.lift(letter));
                    (1..=leaf.ilog2()).for_each(|height| self.renew(leaf >> height));
                }
            }
        }
        Ok(self.tree.get(1).cloned().flatten().unwrap_or_else(|| self.fold.identity()))
    }

    fn renew(&mut self, node: usize) {
        self.tree[node] = product(&self.fold, self.tree[2 * node].as_ref(), self.tree[2 * node + 1].as_ref());
    }
}

/// The product of the values that there are. It spares the products with the identity.
#[inline]
fn product<F: Fold>(fold: &F, left: Option<&F::Value>, right: Option<&F::Value>) -> Option<F::Value> {
    match (left, right) {
        (Some(left), Some(right)) => Some(fold.combine(left, right)),
        _ => left.or(right).cloned(),
    }
}

#[inline]
fn push<F: Fold>(fold: &F, halves: &mut Halves<F::Value>, side: usize, letter: char) {
    let value = match halves[side].last() {
        None => fold.lift(letter),
        Some((_, inner)) if side == LEFT => fold.combine(&fold.lift(letter), inner),
        Some((_, inner)) => fold.combine(inner, &fold.lift(letter)),
    };
    halves[side].push((letter, value));
}

/// Keeps only the letters at `kept`, in equal halves. As many edits as half of them must come before the next time.
#[cold]
fn halve_anew<F: Fold>(fold: &F, halves: &mut Halves<F::Value>, kept: std::ops::Range<usize>) {
    let [left, right] = halves;
    let letters: Vec<char> = left.drain(..).rev().chain(right.drain(..)).map(|(letter, _)| letter).collect();
    let (left, right) = letters[kept.clone()].split_at(kept.len() / 2);
    left.iter().rev().for_each(|&letter| push(fold, halves, LEFT, letter));
    right.iter().for_each(|&letter| push(fold, halves, RIGHT, letter));
}

impl<F: Fold> fmt::Debug for Folder<F> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Folder").finish_non_exhaustive()
    }
}
