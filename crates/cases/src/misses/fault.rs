//! A miss, and what is wrong with it.

use std::fmt;
use std::ops::Range;

/// A text that is not in the language, and the word that it is one slip away from.
///
/// ```
/// let dfa = cases::automata::Dfa::from_pattern("ab")?;
/// let miss = cases::Cases::new(&dfa).miss_near("ab", 0).unwrap();
/// assert_eq!((&miss.word[..], miss.fault.to_string()), ("b", "'a' at character 1 dropped".to_owned()));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Miss {
    /// The text that must be rejected.
    pub word: String,
    /// The word of the language that it came from.
    pub source: String,
    /// What was done to the source.
    pub fault: Fault,
}

impl Miss {
    pub(crate) fn of(source: &[char], slip: Slip, removed: Range<usize>, inserted: &[char]) -> Self {
        let word = source[..removed.start].iter().chain(inserted).chain(&source[removed.end..]).collect();
        let (position, removed, inserted) =
            (removed.start, source[removed].iter().collect(), inserted.iter().collect());
        Self { word, source: source.iter().collect(), fault: Fault { slip, position, removed, inserted } }
    }
}

/// One change to a word. It displays as a phrase, which counts letters from 1.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Fault {
    /// The kind of change.
    pub slip: Slip,
    /// How many letters come before it.
    pub position: usize,
    /// The letters that were taken out there.
    pub removed: String,
    /// The letters that were put in there.
    pub inserted: String,
}

/// A kind of change.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum Slip {
    /// The end of the word is missing.
    CutShort,
    /// A letter or a stretch is missing.
    Dropped,
    /// A letter or a stretch is given twice.
    Doubled,
    /// A letter is replaced by one just outside its range.
    OutsideRange,
    /// A letter is replaced by one of another class.
    OtherClass,
    /// A letter is added at an end of the word.
    Added,
}

impl fmt::Display for Fault {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (removed, inserted, place) = (Quoted(&self.removed), Quoted(&self.inserted), self.position + 1);
        match self.slip {
            Slip::CutShort if self.position == 0 => f.write_str("nothing left of it"),
            Slip::CutShort => write!(f, "{removed} cut off its end"),
            Slip::Dropped => write!(f, "{removed} at character {place} dropped"),
            Slip::Doubled => write!(f, "{inserted} at character {place} given twice"),
            Slip::OutsideRange => {
                write!(f, "{removed} at character {place} replaced by {inserted}, just outside its range")
            }
            Slip::OtherClass => {
                write!(f, "{removed} at character {place} replaced by {inserted}, of another class")
            }
            Slip::Added => write!(f, "{inserted} added at character {place}"),
        }
    }
}

/// Displays a letter in single quotes, and several in double quotes.
struct Quoted<'a>(&'a str);

impl fmt::Display for Quoted<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.0.parse::<char>() {
            Ok(letter) => write!(f, "{letter:?}"),
            Err(_) => write!(f, "{:?}", self.0),
        }
    }
}
