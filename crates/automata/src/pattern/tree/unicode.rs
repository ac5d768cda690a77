//! Sets of letters from Unicode's tables, which `regex-syntax` carries.

use std::sync::LazyLock;

use regex_syntax::hir::{Class, Hir, HirKind};

use crate::{LetterRange, LetterSet};

pub(crate) fn ascii() -> LetterSet {
    LetterSet::from_iter(['\0'..='\x7f'])
}

/// The letters with codes from `first` to `last`. Surrogates are no letters, and drop out.
pub(crate) fn codes(first: u32, last: u32) -> LetterSet {
    match (char::from_u32(first).unwrap_or('\u{E000}'), char::from_u32(last).unwrap_or('\u{D7FF}')) {
        (first, last) if first <= last => LetterSet::from_iter([first..=last]),
        _ => LetterSet::default(),
    }
}

/// The letters of a translated class or letter.
pub(crate) fn letters_of(hir: &Hir) -> LetterSet {
    match hir.kind() {
        HirKind::Class(Class::Unicode(class)) => {
            class.iter().map(|range| range.start()..=range.end()).collect()
        }
        // Byte classes are ASCII or empty, since the translator refuses invalid UTF-8.
        HirKind::Class(Class::Bytes(class)) => {
            class.iter().map(|range| LetterRange::new(range.start().into(), range.end().into())).collect()
        }
        HirKind::Literal(letter) => String::from_utf8_lossy(&letter.0).chars().collect(),
        other => unreachable!("{other:?} is no class"),
    }
}

/// The letters of a class that this crate spells out itself.
pub(crate) fn class(text: &str) -> LetterSet {
    letters_of(&regex_syntax::parse(text).expect("a built-in class is well formed"))
}

/// The letters of `\p{name}`.
pub(super) fn property(name: &str) -> Option<LetterSet> {
    if matches!(name.rsplit('=').next(), Some("Cs" | "Surrogate")) {
        return Some(LetterSet::default());
    }
    let is_name = name.chars().all(|letter| letter.is_ascii_alphanumeric() || " _-=:.".contains(letter));
    is_name.then(|| regex_syntax::parse(&format!(r"\p{{{name}}}")).ok())?.as_ref().map(letters_of)
}

/// A property as PCRE2 10.42 and Python 3.11 know it: letters that came after Unicode 14 are unassigned.
pub(crate) fn as_of_version_14(letters: &LetterSet) -> LetterSet {
    static ASSIGNED: LazyLock<LetterSet> = LazyLock::new(|| class(r"\p{Age=14.0}"));
    const NEVER_ASSIGNED: char = '\u{378}';
    if letters.contains(NEVER_ASSIGNED) {
        letters.union(&ASSIGNED.complement())
    } else {
        letters.intersection(&ASSIGNED)
    }
}
