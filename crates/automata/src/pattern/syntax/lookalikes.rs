//! Spellings which suggest that a text is not in the syntax that `auto` took.

use itertools::Itertools;

use crate::pattern::note::{Note, Remedy};
use crate::pattern::settings::Syntax;
use crate::pattern::tree::unicode;

/// Java's names for classes of ASCII letters. Elsewhere they hold all of Unicode, or do not exist.
const ASCII_IN_JAVA: &str = "Alnum Alpha Blank Cntrl Digit Graph Lower Print Punct Space Upper XDigit";

/// What `text` looks like, the likeliest first. `taken` is the syntax that accepted it. A note that names a syntax
/// only holds if that syntax accepts the text.
pub(super) fn lookalikes(text: &str, taken: Option<Syntax>) -> impl Iterator<Item = Note> {
    let mask = is_like_a_mask(text, taken.is_some()).then(|| suggest(Syntax::Mask, "it looks like a mask"));
    let doubled = has_doubled_backslashes(text)
        .then(|| Note::new(r"its backslashes look doubled, as in a string; write \ for each \\", None));
    let formal = (!text.contains('[') && ["∪", "∗", "⁺", "Σ*"].iter().any(|sign| text.contains(sign)))
        .then(|| suggest(Syntax::Formal, "it has a textbook's signs"));
    mask.into_iter().chain(doubled).chain(formal).chain(foreign_spelling(text, taken))
}

fn suggest(syntax: Syntax, text: impl Into<String>) -> Note {
    Note::new(text, Remedy::Syntax(syntax))
}

/// `?d` is also the end of one optional letter and the start of the next, as in `colou?red`. So a valid pattern
/// must have little else to offer, and end with a placeholder or have two in a row.
fn is_like_a_mask(text: &str, is_a_pattern: bool) -> bool {
    let is_placeholder = |rest: &[u8]| matches!(rest, [b'?', name, ..] if b"ludhHsab1234".contains(name));
    let bytes = text.as_bytes();
    let places = || (0..bytes.len()).filter(|&place| is_placeholder(&bytes[place..]));
    if !is_a_pattern {
        return places().any(|place| !bytes[..place].ends_with(b"("));
    }
    !text.contains(['\\', '[', '(', '{', '|'])
        && places().any(|place| place + 2 == bytes.len() || is_placeholder(&bytes[place + 2..]))
}

/// Whether all backslashes come in pairs, and one pair stands before what is mostly escaped.
fn has_doubled_backslashes(text: &str) -> bool {
    let pieces = || text.split(r"\\");
    let is_escape = |(before, after): (&str, &str)| match after.as_bytes() {
        // In a path such as `C:\\windows`, a word follows.
        [b'd' | b'D' | b's' | b'S' | b'w' | b'W' | b'b', rest @ ..] => {
            !rest.first().is_some_and(u8::is_ascii_alphabetic)
        }
        [b'p', b'{', ..] => true,
        // `\\.|[^"]` and `\\.*` mean a backslash and what follows it.
        [b'.', rest @ ..] => !before.ends_with('|') && !matches!(rest.first(), Some(b'|' | b'*' | b'+')),
        _ => false,
    };
    pieces().all(|piece| !piece.contains('\\')) && pieces().tuple_windows().any(is_escape)
}

fn foreign_spelling(text: &str, taken: Option<Syntax>) -> Option<Note> {
    let (mut characters, mut is_in_class) = (text.chars(), false);
    while let Some(character) = characters.next() {
        let rest = characters.as_str();
        match character {
            '\\' if let Some(note) = foreign_escape(rest) => return Some(note),
            '\\' => drop(characters.next()),
            '[' | ']' => is_in_class = character == '[',
            '-' if is_in_class && is_subtracted(rest) && !text[..text.len() - rest.len()].ends_with("--") => {
                return Some(suggest(Syntax::Xsd, "XML Schema reads -[…] in a class as a subtraction"));
            }
            '&' if rest.starts_with('&')
                && (is_in_class || rest.starts_with("&["))
                && taken != Some(Syntax::Regex) =>
            {
                return Some(suggest(Syntax::Java, "Java reads && in a class as an intersection"));
            }
            _ => {}
        }
    }
    None
}

/// Whether a class comes next, and ends the one around it.
fn is_subtracted(rest: &str) -> bool {
    let inside = rest.strip_prefix('[').and_then(|inside| inside.split_inclusive(['[', ']']).next());
    inside.is_some_and(|inside| {
        !inside.starts_with(':') && inside.ends_with(']') && rest[1 + inside.len()..].starts_with(']')
    })
}

/// `rest` follows a backslash.
fn foreign_escape(rest: &str) -> Option<Note> {
    if rest.starts_with(['i', 'I']) {
        return Some(suggest(Syntax::Xsd, r"XML Schema reads \i as the first letter of a name"));
    }
    let name = rest.strip_prefix(['p', 'P'])?.strip_prefix('{')?.split(['}', '\\']).next()?;
    if ASCII_IN_JAVA.split(' ').contains(&name) {
        return Some(suggest(Syntax::Java, format!(r"Java's \p{{{name}}} has only ASCII letters")));
    }
    let syntax = match name.split_at_checked(2)? {
        ("In", block) if unicode::block(block).is_some() => Syntax::Java,
        ("Is", block) if unicode::block(block).is_some() => Syntax::Xsd,
        _ => return None,
    };
    Some(suggest(syntax, format!(r"{} reads \p{{{name}}} as a block", syntax.title())))
}
