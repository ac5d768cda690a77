//! The characters and escapes that stand for a letter or a set of letters, in a class or outside.

use crate::LetterSet;
use crate::pattern::note::Remedy;
use crate::pattern::syntax::flags::Flags;
use crate::pattern::syntax::members::{Member, code_units, control_code, negated_if};
use crate::pattern::syntax::scanner::{Scanned, Scanner};
use crate::pattern::tree::{Folding, Version, WordLetters, unicode, utf16};

/// Whether the pattern is read in letters and by the strict grammar, and not in code units.
pub(super) fn is_strict(flags: Flags) -> bool {
    flags.has('u') || flags.has('v')
}

pub(super) fn folding(flags: Flags) -> Option<Folding> {
    flags.has('i').then_some(if is_strict(flags) { Folding::Simple } else { Folding::Uppercase })
}

pub(super) fn word_letters(flags: Flags) -> WordLetters {
    if folding(flags) == Some(Folding::Simple) { WordLetters::FoldedAscii } else { WordLetters::Ascii }
}

pub(super) fn codes(first: u32, last: u32, flags: Flags) -> LetterSet {
    if is_strict(flags) { unicode::codes(first, last) } else { utf16::units(first, last) }
}

/// Reads letters, and remembers the second half of one that has two code units.
pub(super) struct Letters {
    pub(super) low_half: Option<u32>,
    /// With a named group anywhere, `\k` is no plain letter.
    pub(super) has_names: bool,
}

impl Letters {
    pub(super) fn plain(&mut self, letter: char, flags: Flags) -> Member {
        match *letter.encode_utf16(&mut [0; 2]) {
            [high, low] if !is_strict(flags) => {
                self.low_half = Some(low.into());
                Member::Code(high.into())
            }
            _ => Member::Code(letter.into()),
        }
    }

    /// What follows a backslash.
    pub(super) fn escaped(&mut self, is_in_class: bool, scanner: &mut Scanner<'_>) -> Scanned<Member> {
        let (flags, is_strict) = (scanner.flags, is_strict(scanner.flags));
        let most_digits = if scanner.peek() < Some('4') { 3 } else { 2 };
        if !is_strict && let Some(code) = scanner.number(8, 1, most_digits) {
            return Ok(Member::Code(code));
        }
        let letter = scanner.escaped()?;
        let code = match letter {
            '0' if !scanner.peek().is_some_and(|next| next.is_ascii_digit()) => Some(0),
            'b' => Some(0x08),
            'v' => Some(0x0B),
            'x' => scanner.number(16, 2, 2),
            'u' => code_point(is_strict, scanner),
            'c' => {
                let is_lenient = is_in_class && !is_strict;
                let name = scanner.next_if(|name| {
                    name.is_ascii_alphabetic() || is_lenient && (name.is_ascii_digit() || name == '_')
                });
                if name.is_none() && !is_strict {
                    scanner.at -= 1;
                    return Ok(Member::Code('\\'.into()));
                }
                name.map(|name| u32::from(name) % 32)
            }
            'p' | 'P' if is_strict => return Ok(Member::Set(property(letter == 'P', scanner)?)),
            'd' | 'D' | 's' | 'S' | 'w' | 'W' => {
                return Ok(Member::Set(negated_if(letter.is_uppercase(), shorthand(letter, flags))));
            }
            _ => control_code(letter),
        };
        if let Some(code) = code {
            return Ok(Member::Code(code));
        }
        let is_plain = match (is_strict, is_in_class) {
            (false, _) => letter != 'k' || !self.has_names,
            (true, true) if flags.has('v') => letter.is_ascii_punctuation() && !"\"'_".contains(letter),
            (true, _) => r"^$\.*+?()[]{}|/".contains(letter) || is_in_class && letter == '-',
        };
        if !is_plain {
            return Err(scanner.error("JavaScript has no such escape here"));
        }
        if "pPu".contains(letter) && scanner.peek() == Some('{') {
            scanner.remark("is a plain letter for JavaScript without the flag u", Remedy::Flags("u".into()));
        }
        Ok(self.plain(letter, flags))
    }
}

/// What follows `\u`.
pub(super) fn code_point(is_strict: bool, scanner: &mut Scanner<'_>) -> Option<u32> {
    if is_strict && scanner.eat("{") {
        return scanner
            .number(16, 1, usize::MAX)
            .filter(|&code| code <= char::MAX.into() && scanner.eat("}"));
    }
    if is_strict { code_units(scanner) } else { scanner.number(16, 4, 4) }
}

fn shorthand(letter: char, flags: Flags) -> LetterSet {
    const SPACES: &str = "\t\n\x0B\x0C\r \u{A0}\u{1680}\u{2028}\u{2029}\u{202F}\u{205F}\u{3000}\u{FEFF}";
    match letter.to_ascii_lowercase() {
        'd' => LetterSet::from_iter(['0'..='9']),
        's' => SPACES.chars().chain('\u{2000}'..='\u{200A}').collect(),
        _ => word_letters(flags).letters().clone(),
    }
}

fn property(is_negated: bool, scanner: &mut Scanner<'_>) -> Scanned<LetterSet> {
    scanner.expect("{")?;
    let name = scanner.take_until('}')?;
    let Some(letters) = scanner.tree.property(name, Version::V16)? else {
        let is_of_strings =
            name.starts_with("RGI_") || name == "Basic_Emoji" || name == "Emoji_Keycap_Sequence";
        let cause = if is_of_strings {
            "a property of strings is not supported"
        } else {
            "Unicode property not found"
        };
        return Err(scanner.error(cause));
    };
    let folding = folding(scanner.flags);
    scanner.tree.name(&letters, folding)?;
    // `v` folds cases before it negates, and `u` after.
    Ok(if scanner.flags.has('v') {
        negated_if(is_negated, scanner.tree.fold(&letters, folding)?)
    } else {
        scanner.tree.fold(&negated_if(is_negated, letters), folding)?
    })
}
