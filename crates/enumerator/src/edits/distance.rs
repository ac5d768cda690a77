//! Edit distances between words.

use super::factors::Factors;
use crate::ScriptBuf;

/// Which edits are allowed. Each costs 1.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Metric {
    /// Pushes and pops at both ends. It takes expected linear time.
    #[default]
    PushPop,
    /// Pushes and pops at the right end.
    Right,
    /// Pushes and pops at the left end.
    Left,
    /// Insertions, deletions and substitutions anywhere. It takes quadratic time, 64 letters a step.
    #[cfg(feature = "levenshtein")]
    Levenshtein,
}

impl Metric {
    /// The fewest edits that turn one word into the other.
    ///
    /// ```
    /// use enumerator::Metric;
    ///
    /// assert_eq!(Metric::PushPop.distance("stalk", "walks"), 4);
    /// assert_eq!(Metric::Right.distance("stalk", "walks"), 10);
    /// assert_eq!(Metric::Levenshtein.distance("stalk", "walks"), 3);
    /// ```
    pub fn distance(self, one: &str, other: &str) -> usize {
        let (shorter, longer) = if one.len() <= other.len() { (one, other) } else { (other, one) };
        self.ruler(shorter).distance(longer)
    }

    /// Prepares to measure from `word` to many others.
    pub fn ruler(self, word: &str) -> Ruler<'_> {
        Ruler { metric: self, word, factors: (self == Self::PushPop).then(|| Factors::new(word)) }
    }
}

/// Measures distances from one word; see [`Metric::ruler`].
///
/// ```
/// let ruler = enumerator::Metric::PushPop.ruler("walk");
/// assert_eq!(["talk", "walks", "run"].map(|word| ruler.distance(word)), [2, 1, 7]);
/// ```
#[derive(Debug)]
pub struct Ruler<'a> {
    metric: Metric,
    word: &'a str,
    factors: Option<Factors>,
}

impl Ruler<'_> {
    /// The distance to `other`.
    #[expect(clippy::missing_panics_doc, reason = "a push-pop ruler is made with its factors")]
    pub fn distance(&self, other: &str) -> usize {
        let (ours, theirs) = (self.word.chars(), other.chars());
        let is_same = |(a, b): &(char, char)| a == b;
        // A shortest script pops down to a common factor and pushes up again.
        let kept = match self.metric {
            Metric::PushPop => self.factors.as_ref().expect("this ruler has factors").longest_in(other).len(),
            Metric::Right => ours.zip(theirs).take_while(is_same).count(),
            Metric::Left => ours.rev().zip(theirs.rev()).take_while(is_same).count(),
            #[cfg(feature = "levenshtein")]
            Metric::Levenshtein => return rapidfuzz::distance::levenshtein::distance(ours, theirs),
        };
        self.word.chars().count() + other.chars().count() - 2 * kept
    }
}

/// A shortest script of pushes and pops from one word to another, for part 0, in expected linear time.
///
/// ```
/// assert_eq!(enumerator::shortest_script("stalk", "walks").to_string(), "0\t2\t0\tw\ts");
/// ```
#[expect(clippy::missing_panics_doc, reason = "both words have their common factor")]
pub fn shortest_script(from: &str, to: &str) -> ScriptBuf {
    let kept = Factors::new(from).longest_in(to);
    let factor: String = to.chars().take(kept.end).skip(kept.start).collect();
    let (before, after) = from.split_once(&factor).expect("the factor is common to both words");
    ScriptBuf {
        part: 0,
        pop_left: before.chars().count(),
        pop_right: after.chars().count(),
        push_left: to.chars().take(kept.start).collect(),
        push_right: to.chars().skip(kept.end).collect(),
    }
}
