//! Sets of letters from Unicode's tables, which `regex-syntax` and `unicode-blocks` carry.

use std::sync::LazyLock;

use itertools::Itertools;
use regex_syntax::hir::{Class, Hir, HirKind};
use rustc_hash::FxHashMap;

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

/// The letters of `\p{name}` in Unicode 16.
pub(super) fn property(name: &str) -> Option<LetterSet> {
    match name.rsplit(['=', ':']).next() {
        Some("Cs" | "Surrogate") => return Some(LetterSet::default()),
        // The script of all letters that have none.
        Some("Zzzz" | "Unknown") => return Some(class(r"[\p{Cn}\p{Co}]")),
        _ => {}
    }
    let is_name = name.chars().all(|letter| letter.is_ascii_alphanumeric() || " _-=:.".contains(letter));
    is_name.then(|| regex_syntax::parse(&format!(r"\p{{{name}}}")).ok())?.as_ref().map(letters_of)
}

/// `\h` in PCRE and Java.
pub(crate) fn horizontal_spaces() -> LetterSet {
    "\t \u{A0}\u{1680}\u{180E}\u{202F}\u{205F}\u{3000}".chars().chain('\u{2000}'..='\u{200A}').collect()
}

/// `\v` in PCRE and Java.
pub(crate) fn vertical_spaces() -> LetterSet {
    "\n\x0B\x0C\r\u{85}\u{2028}\u{2029}".chars().collect()
}

/// The letters of the block with this name, in which case, spaces, hyphens and underscores do not count.
pub(crate) fn block(name: &str) -> Option<LetterSet> {
    fn key(name: &str) -> String {
        name.to_ascii_lowercase().replace([' ', '-', '_'], "")
    }
    static BLOCKS: LazyLock<FxHashMap<String, LetterSet>> = LazyLock::new(|| {
        // Every block starts at a multiple of 16.
        let blocks = ('\0'..=char::MAX).step_by(16).filter_map(unicode_blocks::find_unicode_block).dedup();
        blocks.map(|block| (key(block.name()), codes(block.start(), block.end()))).collect()
    });
    let name = key(name);
    // Java and XML Schema keep the names that these had in Unicode 3.
    let name = match &*name {
        "greek" => "greekandcoptic",
        "cyrillicsupplementary" => "cyrillicsupplement",
        "combiningmarksforsymbols" => "combiningdiacriticalmarksforsymbols",
        "privateuse" => return Some(class(r"\p{Co}")),
        "highsurrogates" | "highprivateusesurrogates" | "lowsurrogates" => return Some(LetterSet::default()),
        name => name,
    };
    BLOCKS.get(name).cloned()
}

/// The letters of hexadecimal codes and ranges, as in `B7 2C9-2CB`.
pub(crate) fn listed(codes: &str) -> LetterSet {
    let letter = |code: &str| {
        u32::from_str_radix(code, 16).ok().and_then(char::from_u32).expect("a listed code is a letter")
    };
    let ends = codes.split(' ').map(|range| range.split_once('-').unwrap_or((range, range)));
    ends.map(|(first, last)| letter(first)..=letter(last)).collect()
}
