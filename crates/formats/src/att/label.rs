//! Labels to what they stand for, and letters to labels.

use super::dialect::Rules;
use super::flag::Flag;

pub(super) const GREEK_EPSILON: &str = "ε";

/// What a label stands for.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) enum Label<'a> {
    /// These letters in a row.
    Word(String),
    /// Any one letter that the machine does not name.
    Wildcard,
    Flag(Flag<&'a str>),
}

impl<'a> Label<'a> {
    pub(super) fn parse(label: &'a str, rules: &Rules) -> Self {
        if rules.epsilons.contains(&label) || (rules.is_greek_epsilon_empty && label == GREEK_EPSILON) {
            return Self::Word(String::new());
        }
        if rules.has_wildcards && is_wildcard(label) {
            return Self::Wildcard;
        }
        if let Some(flag) = rules.flags.and_then(|flags| Flag::parse(label, flags)) {
            return Self::Flag(flag);
        }
        let (mut word, mut rest) = (String::new(), label);
        while let Some(first) = rest.chars().next() {
            let (letter, after) = named_letter(rest, rules).unwrap_or((first, &rest[first.len_utf8()..]));
            word.push(letter);
            rest = after;
        }
        Self::Word(word)
    }

    /// The letters that it reads, or `None` for a wildcard.
    pub(super) fn word(&self) -> Option<&str> {
        match self {
            Self::Word(word) => Some(word),
            Self::Wildcard => None,
            Self::Flag(_) => Some(""),
        }
    }
}

pub(super) fn is_wildcard(label: &str) -> bool {
    matches!(label, "@_IDENTITY_SYMBOL_@" | "@_UNKNOWN_SYMBOL_@")
}

/// The letter that `text` starts by naming, and the text after the name. HFST writes names inside longer labels too.
fn named_letter<'a>(text: &'a str, rules: &Rules) -> Option<(char, &'a str)> {
    let text = text.strip_prefix("@_")?;
    let end = text[..text.floor_char_boundary(10)].find("_@")?;
    let letter = match text[..end].strip_prefix("U+") {
        Some(hex) => char::from_u32(u32::from_str_radix(hex, 16).ok()?)?,
        None => rules.names.iter().find(|(name, _)| *name == &text[..end])?.1,
    };
    Some((letter, &text[end + 2..]))
}

/// A label that reads back as `letter` and that the tool takes for it, if there is one.
pub(super) fn of_letter(letter: char, rules: &Rules) -> Option<String> {
    let is_awkward = match letter {
        ' ' => !rules.has_bare_spaces,
        'ε' => rules.is_greek_epsilon_empty,
        '\u{FEFF}' | '\u{2028}' | '\u{2029}' => rules.has_numbered_labels,
        _ => letter.is_control(),
    };
    if !is_awkward {
        return Some(letter.to_string());
    }
    match rules.names.iter().find(|&&(_, named)| named == letter) {
        Some((name, _)) => Some(format!("@_{name}_@")),
        None => rules.has_numbered_labels.then(|| format!("@_U+{:04X}_@", u32::from(letter))),
    }
}
