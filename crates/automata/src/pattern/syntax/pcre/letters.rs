//! The escapes and names that stand for a letter or a set of letters, in a class or outside.

use crate::LetterSet;
use crate::pattern::syntax::members::{Member, control_code, negated_if};
use crate::pattern::syntax::scanner::{Scanned, Scanner};
use crate::pattern::tree::unicode::{class, horizontal_spaces, vertical_spaces};
use crate::pattern::tree::{Folding, Version, WordLetters};

pub(super) fn folding(scanner: &Scanner<'_>) -> Option<Folding> {
    scanner.flags.has('i').then_some(Folding::Pcre)
}

/// PHP's `u` also turns on Unicode properties for `\w` and its kin.
pub(super) fn word_letters(scanner: &Scanner<'_>) -> WordLetters {
    if scanner.flags.has('u') { WordLetters::Alphanumeric } else { WordLetters::Ascii }
}

/// What follows a backslash.
pub(super) fn escaped_member(scanner: &mut Scanner<'_>) -> Scanned<Member> {
    if let Some(code) = scanner.number(8, 1, 3) {
        return Ok(Member::Code(code));
    }
    let letter = scanner.escaped()?;
    Ok(Member::Code(match letter {
        'a' => 0x07,
        'b' => 0x08,
        'e' => 0x1B,
        'c' => match scanner.next_if(|letter| (' '..='~').contains(&letter)) {
            Some(letter) => u32::from(letter.to_ascii_uppercase()) ^ 0x40,
            None => return Err(scanner.error(r"a printable ASCII character must follow \c")),
        },
        'o' if scanner.eat("{") => braced_code(8, scanner)?,
        'x' if scanner.eat("{") => braced_code(16, scanner)?,
        'N' if scanner.eat("{U+") => braced_code(16, scanner)?,
        'x' => scanner.number(16, 0, 2).expect("no digit is needed"),
        'p' | 'P' => return Ok(Member::Set(property(letter == 'P', scanner)?)),
        _ if "dhsvw".contains(letter.to_ascii_lowercase()) => {
            if letter == 'v' {
                // None of these is printable, so `\v` would otherwise match nothing.
                scanner.tree.name(&vertical_spaces(), None)?;
            }
            let letters = shorthand(letter.to_ascii_lowercase(), scanner)?;
            return Ok(Member::Set(negated_if(letter.is_uppercase(), letters)));
        }
        _ => match control_code(letter) {
            Some(code) => code,
            None if letter.is_ascii_alphabetic() => return Err(scanner.error("unrecognized escape sequence")),
            None => letter.into(),
        },
    }))
}

fn braced_code(radix: u32, scanner: &mut Scanner<'_>) -> Scanned<u32> {
    let code = scanner.number(radix, 1, usize::MAX).filter(|&code| char::from_u32(code).is_some());
    scanner.expect("}")?;
    code.ok_or_else(|| scanner.error("no letter has this code"))
}

fn shorthand(letter: char, scanner: &mut Scanner<'_>) -> Scanned<LetterSet> {
    Ok(match (letter, scanner.flags.has('u')) {
        ('d', true) => categories(&["Nd"], scanner)?,
        ('d', false) => LetterSet::from_iter(['0'..='9']),
        ('s', true) => horizontal_spaces().union(&vertical_spaces()),
        ('s', false) => LetterSet::from_iter(['\t'..='\r', ' '..=' ']),
        ('h', _) => horizontal_spaces(),
        ('v', _) => vertical_spaces(),
        _ => word_letters(scanner).letters().clone(),
    })
}

fn categories(names: &[&str], scanner: &mut Scanner<'_>) -> Scanned<LetterSet> {
    let mut letters = LetterSet::default();
    for name in names {
        letters =
            letters.union(&scanner.tree.property(name, Version::V14)?.expect("a general category exists"));
    }
    scanner.tree.meter.spend(64 * letters.ranges().len())?;
    Ok(letters)
}

fn property(is_negated: bool, scanner: &mut Scanner<'_>) -> Scanned<LetterSet> {
    let name =
        if scanner.eat("{") { scanner.take_until('}')?.to_owned() } else { scanner.escaped()?.to_string() };
    let (name, is_negated) = name.strip_prefix('^').map_or((&*name, is_negated), |name| (name, !is_negated));
    let letters = match &*name.to_ascii_lowercase() {
        "l&" => categories(&["LC"], scanner)?,
        "xan" => categories(&["L", "N"], scanner)?,
        "xps" | "xsp" => horizontal_spaces().union(&vertical_spaces()),
        "xwd" => WordLetters::Alphanumeric.letters().clone(),
        "xuc" => LetterSet::from_iter(['$'..='$', '@'..='@', '`'..='`', '\u{A0}'..=char::MAX]),
        _ => {
            // A bare script means the same as `scx=…`: its own letters, and those that it shares with others.
            let name = match name.split_once(['=', ':']) {
                Some((kind, script))
                    if matches!(&*kind.to_lowercase().replace('_', ""), "scx" | "scriptextensions") =>
                {
                    script
                }
                _ => name,
            };
            let own = scanner.tree.property(name, Version::V14)?;
            let own = own.ok_or_else(|| scanner.error("Unicode property not found"))?;
            // Short names are categories, but for the script Yi.
            let is_script = name.len() > 2 || name.eq_ignore_ascii_case("Yi");
            let shared =
                if is_script { scanner.tree.property(&format!("scx={name}"), Version::V14)? } else { None };
            scanner.tree.meter.spend(64 * own.ranges().len())?;
            own.union(&shared.unwrap_or_default())
        }
    };
    scanner.tree.name(&letters, None)?;
    Ok(negated_if(is_negated, letters))
}

/// The letters of `[:name:]`.
pub(super) fn posix(name: &str, scanner: &mut Scanner<'_>) -> Scanned<LetterSet> {
    const NAMES: &str = "alnum alpha ascii blank cntrl digit graph lower print punct space upper word xdigit";
    if !NAMES.split(' ').any(|known| known == name) {
        return Err(scanner.error("there is no such POSIX class"));
    }
    let ignores_case = scanner.flags.has('i') && (name == "lower" || name == "upper");
    let ascii = class(&format!("[[:{}:]]", if ignores_case { "alpha" } else { name }));
    scanner.tree.meter.spend(1024)?;
    scanner.tree.name(&ascii, None)?;
    if !scanner.flags.has('u') {
        return Ok(ascii);
    }
    let mut visible = |more: &[&str], hidden: &str| {
        let letters = categories(&[&["L", "M", "N", "P", "S", "Cf"], more].concat(), scanner)?;
        Ok(letters
            .intersection(&hidden.chars().chain('\u{2066}'..='\u{2069}').collect::<LetterSet>().complement()))
    };
    match name {
        "graph" => visible(&[], "\u{61C}\u{180E}"),
        "print" => visible(&["Zs"], "\u{61C}"),
        "alnum" => categories(&["L", "N"], scanner),
        "alpha" => categories(&["L"], scanner),
        "cntrl" => categories(&["Cc"], scanner),
        "lower" => categories(&["Ll"], scanner),
        "upper" => categories(&["Lu"], scanner),
        "punct" => Ok(categories(&["P"], scanner)?.union(&ascii)),
        "blank" => shorthand('h', scanner),
        "digit" => shorthand('d', scanner),
        "space" => shorthand('s', scanner),
        "word" => shorthand('w', scanner),
        _ => Ok(ascii),
    }
}
