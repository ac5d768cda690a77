//! The masks of hashcat and maskprocessor: a set of letters for each position.

use itertools::Itertools;

use super::reading::{Reading, Source};
use super::scanner::Scanned;
use crate::pattern::error::PatternError;
use crate::pattern::settings::Syntax;
use crate::pattern::tree::{Engine, NodeId, TreeBuilder};
use crate::{LetterRange, LetterSet, Meter};

pub(super) fn parse(source: Source<'_>, charsets: &[Option<String>], meter: &mut Meter) -> Scanned<Reading> {
    let positions = mask_letters(source.text, charsets, meter)?;
    let mut tree = TreeBuilder::new(Engine::Pcre, false, meter);
    let pieces: Vec<NodeId> = positions.iter().map(|letters| tree.literal(letters, None)).try_collect()?;
    let body = tree.concat(pieces)?;
    Ok(Reading { tree: source.finish(tree, body)?, syntax: Syntax::Mask, note: None })
}

/// The letters of each position of a mask. A charset is written like a mask, and holds all of its letters.
pub(crate) fn mask_letters(
    mask: &str,
    charsets: &[Option<String>],
    meter: &mut Meter,
) -> Scanned<Vec<LetterSet>> {
    let mut defined: Vec<Option<LetterSet>> = Vec::new();
    for charset in charsets {
        let members = charset.as_ref().map(|text| positions(text, &defined, meter)).transpose()?;
        defined.push(members.map(|members| members.iter().flat_map(LetterSet::ranges).copied().collect()));
    }
    positions(mask, &defined, meter)
}

/// Whether each `?` has a name after it, though it may be `?b`, or a charset that is not defined.
pub(super) fn is_well_formed(text: &str) -> bool {
    text.split("??").all(|piece| {
        piece.split('?').skip(1).all(|rest| rest.starts_with(|name| "ludhHsab1234".contains(name)))
    })
}

fn positions(text: &str, charsets: &[Option<LetterSet>], meter: &mut Meter) -> Scanned<Vec<LetterSet>> {
    if text.is_empty() {
        return Err(PatternError::syntax(text, 0..0, "a mask or a charset cannot be empty").into());
    }
    let (mut characters, mut positions) = (text.char_indices(), Vec::new());
    while let Some((place, character)) = characters.next() {
        let letters = match character {
            '?' => placeholder(characters.next().map(|(_, name)| name), charsets)
                .map_err(|cause| PatternError::syntax(text, place..place + 2, cause))?,
            letter => LetterSet::from_iter([letter]),
        };
        meter.hold::<[LetterSet; 2]>(1)?;
        meter.hold::<LetterRange>(letters.ranges().len().max(4))?;
        positions.push(letters);
    }
    Ok(positions)
}

/// The letters of `?name`, or the fault in words.
fn placeholder(name: Option<char>, charsets: &[Option<LetterSet>]) -> Result<LetterSet, String> {
    Ok(match name {
        Some('l') => LetterSet::from_iter(['a'..='z']),
        Some('u') => LetterSet::from_iter(['A'..='Z']),
        Some('d') => LetterSet::from_iter(['0'..='9']),
        Some('h') => LetterSet::from_iter(['0'..='9', 'a'..='f']),
        Some('H') => LetterSet::from_iter(['0'..='9', 'A'..='F']),
        Some('s') => LetterSet::from_iter([' '..='/', ':'..='@', '['..='`', '{'..='~']),
        Some('a') => LetterSet::printable_ascii(),
        Some('?') => LetterSet::from_iter(['?']),
        Some(number @ '1'..='4') => match charsets.get(number as usize - '1' as usize) {
            Some(Some(letters)) => letters.clone(),
            Some(None) => return Err(format!("the charset {number} is not defined")),
            None => return Err("a charset can only use those with lower numbers".into()),
        },
        Some('b') => {
            return Err("?b is not supported, since words are made of letters and not of bytes".into());
        }
        Some(_) => return Err("a mask has only ?l ?u ?d ?h ?H ?s ?a ?? and ?1 to ?4".into()),
        None => return Err("a mask writes a question mark as ??".into()),
    })
}
