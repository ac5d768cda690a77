//! Earlier versions of Unicode, worked out from the tables of version 16.
//!
//! Letters that came later are taken out, and the few older letters whose properties changed are changed back.
//! `cargo xtask check-dialects` compares the result with the engines' own tables.

use std::sync::LazyLock;

use super::unicode::{self, class, listed};
use crate::LetterSet;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Version {
    /// That of Java 17.
    V13,
    /// That of PCRE2 10.42 and Python 3.11.
    V14,
    V16,
}

/// The last version before a change, the properties that changed, and the codes that joined or left them.
const CHANGES: &[(Version, &str, &str)] = &[
    (Version::V13, "Mn Mc", "1734"),
    (Version::V13, "sc=Han sc=Common", "16FE2-16FE3"),
    (Version::V14, "Mn Mc Case_Ignorable", "1171E"),
    (Version::V14, "Alphabetic", "363-36F C04 F82-F83 1DD3-1DE6 11080-11081"),
    (Version::V14, "Bidi_Mirrored", "226D"),
    (Version::V14, "Cased Lowercase", "10FC A7F2-A7F4 AB69"),
    (Version::V14, "CWCM CWT CWU", "19B 264"),
    (Version::V14, "Diacritic", "E3A 1734 1A60 1BE6 1BF2-1BF3 A806 A82C 10A38-10A3A 10A3F 1133B"),
    (Version::V14, "Extender", "A71 AFB 11237"),
    (
        Version::V14,
        "Grapheme_Base Grapheme_Extend",
        "CC0 CC7-CC8 CCA-CCB 1715 1734 1B3B 1B3D 1B43-1B44 1BAA 1BF2-1BF3 A953 A9C0 111C0 11235 1134D 116B6 1171E \
         1193D 16FF0-16FF1 1D166 1D16D",
    ),
    (Version::V14, "ID_Continue XID_Continue", "200C-200D 30FB FF65"),
    (Version::V14, "Sentence_Terminal Terminal_Punctuation", "2024 2CF9-2CFB FE12 FE15-FE16"),
    (Version::V14, "Sentence_Terminal", "17D4-17D5"),
    (Version::V14, "Terminal_Punctuation", "836"),
    (Version::V14, "scx=Glagolitic", "10FB"),
    (Version::V14, "scx=Kannada", "1CD3"),
    (Version::V14, "scx=Latin", "1DF8"),
    (Version::V14, "scx=Lisu", "300A-300B"),
    (Version::V14, "scx=Malayalam scx=Sinhala", "1CF2"),
    (Version::V14, "scx=Mongolian", "3001-3002 3008-300B"),
    (Version::V14, "scx=Phags_Pa", "202F 3002"),
    (Version::V14, "scx=Sharada", "A830-A835 A838"),
    (Version::V14, "scx=Tibetan", "3008-300B"),
];

/// The letters that no scripts shared in version 14, and some do now.
const NEWLY_SHARED: &str = "B7 2BC 2C7 2C9-2CB 2CD 2D7 2D9 300-30E 310-311 313 320 323-325 32D-32E 330-331 358 35E \
    374-375 589 16EB-16ED 204F 205A 205D 2E17 2E30-2E31 2E3C 2E41 2FF0-2FFB";

impl Version {
    /// The letters of `\p{name}`. For an old version, `scx=…` lacks some of the script's own letters.
    pub(super) fn property(self, name: &str) -> Option<LetterSet> {
        // A property has many names, so it is known by its letters.
        static CHANGED: LazyLock<Vec<(Version, LetterSet, LetterSet)>> = LazyLock::new(|| {
            let each = CHANGES.iter().flat_map(|&(last, names, changed)| {
                names.split(' ').map(move |name| (last, class(&format!(r"\p{{{name}}}")), listed(changed)))
            });
            each.collect()
        });
        let today = unicode::property(name)?;
        if self == Self::V16 {
            return Some(today);
        }
        let mut letters = self.cut(&today);
        for (_, _, changed) in
            CHANGED.iter().filter(|(last, property, _)| self <= *last && *property == today)
        {
            let joined = self.cut(changed).intersection(&today);
            letters = letters.union(&self.cut(changed)).intersection(&joined.complement());
        }
        Some(if name.starts_with("scx=") {
            letters.intersection(&listed(NEWLY_SHARED).complement())
        } else {
            letters
        })
    }

    /// The letters of a property, with those that came after this version counted as unassigned.
    pub(crate) fn cut(self, letters: &LetterSet) -> LetterSet {
        static ASSIGNED: [LazyLock<LetterSet>; 3] = [
            LazyLock::new(|| class(r"\p{Age=13.0}")),
            LazyLock::new(|| class(r"\p{Age=14.0}")),
            LazyLock::new(|| class(r"\p{Age=16.0}")),
        ];
        static RESERVED: LazyLock<LetterSet> = LazyLock::new(|| class(r"\p{Cn}"));
        const NEVER_ASSIGNED: char = '\u{378}';
        if letters.contains(NEVER_ASSIGNED) {
            letters.union(&ASSIGNED[self as usize].complement())
        } else if letters.intersection(&RESERVED).ranges().is_empty() {
            letters.intersection(&ASSIGNED[self as usize])
        } else {
            // A property that holds reserved codes, as that of emoji does, held the later letters in advance.
            letters.clone()
        }
    }
}
