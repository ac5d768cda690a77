//! Labels to letters, and letters to labels.

use std::borrow::Cow;

use crate::ErrorKind;
use crate::error::excerpt;

pub(super) const EPSILON: &str = "<eps>";
const EPSILONS: [&str; 5] = [EPSILON, "<epsilon>", "@0@", "ε", "@_EPSILON_SYMBOL_@"];
/// `@_SPACE_@` and the like, which HFST also writes inside longer symbols.
const NAMES: [(&str, char); 3] = [("SPACE", ' '), ("TAB", '\t'), ("COLON", ':')];

/// The letters that a label stands for.
pub(super) fn letters(label: &str) -> Result<String, ErrorKind> {
    if EPSILONS.contains(&label) {
        return Ok(String::new());
    }
    let refusal = match label {
        "@_IDENTITY_SYMBOL_@" => {
            Some("the identity symbol, which stands for letters that the file does not list")
        }
        "@_UNKNOWN_SYMBOL_@" => {
            Some("the unknown symbol, which stands for letters that the file does not list")
        }
        _ if is_flag_diacritic(label) => Some("a flag diacritic; eliminate the flags first"),
        _ => None,
    };
    if let Some(what) = refusal {
        return Err(ErrorKind::Unsupported(format!("{} is {what}", excerpt(label))));
    }
    let (mut word, mut rest) = (String::new(), label);
    while let Some(first) = rest.chars().next() {
        let (letter, after) = named_letter(rest).unwrap_or((first, &rest[first.len_utf8()..]));
        word.push(letter);
        rest = after;
    }
    Ok(word)
}

/// The letter that `text` starts by naming, and the text after the name.
fn named_letter(text: &str) -> Option<(char, &str)> {
    let text = text.strip_prefix("@_")?;
    let end = text[..text.floor_char_boundary(10)].find("_@")?;
    let letter = match text[..end].strip_prefix("U+") {
        Some(hex) => char::from_u32(u32::from_str_radix(hex, 16).ok()?)?,
        None => NAMES.iter().find(|(name, _)| *name == &text[..end])?.1,
    };
    Some((letter, &text[end + 2..]))
}

fn is_flag_diacritic(label: &str) -> bool {
    matches!(label.as_bytes(), [b'@', b'P' | b'N' | b'R' | b'D' | b'C' | b'U' | b'E', b'.', _, .., b'@'])
}

/// A label that reads back as `letter`, and that other tools take as one symbol.
pub(super) fn of_letter(letter: char) -> Cow<'static, str> {
    match letter {
        ' ' => "@_SPACE_@".into(),
        '\t' => "@_TAB_@".into(),
        _ if letter.is_control() || matches!(letter, 'ε' | '\u{FEFF}' | '\u{2028}' | '\u{2029}') => {
            format!("@_U+{:04X}_@", u32::from(letter)).into()
        }
        _ => letter.to_string().into(),
    }
}
