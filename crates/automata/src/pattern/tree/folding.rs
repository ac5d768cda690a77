//! Which letters count as the same when case is ignored. No two engines quite agree.

use std::sync::OnceLock;

use itertools::Itertools;
use regex_syntax::hir::{ClassUnicode, ClassUnicodeRange};

use super::unicode;
use super::versions::Version;
use crate::{LetterRange, LetterSet};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Folding {
    Ascii,
    /// Unicode's simple case folding.
    Simple,
    /// The same, as of Unicode 14.
    Pcre,
    /// As of Unicode 14, with the dotted and the dotless i joined to the plain one.
    Python,
    /// As of Unicode 13, with the same three i.
    Java,
    /// Equal in lower case, as Python compares a back-reference.
    Lowercase,
    /// Equal in upper case, but never across the edge of ASCII, as in JavaScript without `u`.
    Uppercase,
}

impl Folding {
    /// No folding has more pairs of equal letters.
    pub(super) const MOST_PAIRS: usize = 4000;

    /// The letters, and all that count as one of them.
    pub(crate) fn close(self, letters: &LetterSet) -> LetterSet {
        let pairs = self.pairs();
        let partners = letters.ranges().iter().flat_map(|range| {
            let from = pairs.partition_point(|&(letter, _)| letter < range.first());
            pairs[from..].iter().take_while(|&&(letter, _)| letter <= range.last())
        });
        partners
            .map(|&(_, partner)| LetterRange::from(partner))
            .chain(letters.ranges().iter().copied())
            .collect()
    }

    /// Each letter with each of its equals, sorted.
    fn pairs(self) -> &'static [(char, char)] {
        static PAIRS: [OnceLock<Vec<(char, char)>>; 7] = [const { OnceLock::new() }; 7];
        PAIRS[self as usize].get_or_init(|| {
            let cased = || unicode::class(r"\p{Changes_When_Casemapped}");
            let letters = match self {
                Self::Ascii => unicode::ascii(),
                Self::Simple => cased(),
                Self::Pcre | Self::Python | Self::Lowercase => Version::V14.cut(&cased()),
                Self::Java => Version::V13.cut(&cased()),
                Self::Uppercase => cased().intersection(&unicode::codes(0, 0xFFFF)),
            };
            let keyed =
                letters.letters().map(|letter| (self.key(letter), letter)).sorted_unstable().collect_vec();
            let equals = keyed.chunk_by(|a, b| a.0 == b.0);
            let pairs = equals.flat_map(|equals| equals.iter().cartesian_product(equals));
            pairs.map(|(a, b)| (a.1, b.1)).filter(|(a, b)| a != b).sorted_unstable().collect()
        })
    }

    /// The same for all letters that count as one.
    fn key(self, letter: char) -> char {
        match (self, letter) {
            (Self::Ascii, _) => letter.to_ascii_lowercase(),
            // Unicode 15.1 gave these a simple folding.
            (Self::Pcre | Self::Java, '\u{1FD3}' | '\u{1FE3}' | '\u{FB06}') => letter,
            (Self::Python | Self::Java, 'İ' | 'ı') => 'I',
            (Self::Simple | Self::Pcre | Self::Python | Self::Java, _) => {
                let mut equals = ClassUnicode::new([ClassUnicodeRange::new(letter, letter)]);
                equals.case_fold_simple();
                equals.ranges()[0].start()
            }
            (Self::Lowercase, _) => letter.to_lowercase().next().expect("a letter has a lower case"),
            (Self::Uppercase, _) => match letter.to_uppercase().exactly_one() {
                Ok(upper) if upper.is_ascii() == letter.is_ascii() => upper,
                _ => letter,
            },
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn simple_folding_is_that_of_the_regex_crate() {
        for start in (0..0x20000).step_by(7) {
            let letters = unicode::codes(start, start + 6);
            let ranges =
                letters.ranges().iter().map(|range| ClassUnicodeRange::new(range.first(), range.last()));
            let mut theirs = ClassUnicode::new(ranges);
            theirs.case_fold_simple();
            let theirs: LetterSet = theirs.iter().map(|range| range.start()..=range.end()).collect();
            assert_eq!(Folding::Simple.close(&letters), theirs);
        }
        assert!(Folding::Simple.pairs().len() <= Folding::MOST_PAIRS);
    }
}
