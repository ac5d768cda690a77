//! Takes a literal such as `/ab/i` or `#ab#i` apart.

use std::ops::Range;

use crate::pattern::error::PatternError;
use crate::pattern::settings::Syntax;

pub(crate) struct Literal<'a> {
    /// The bytes between the delimiters.
    pub(crate) body: Range<usize>,
    pub(crate) flags: &'a str,
}

impl<'a> Literal<'a> {
    /// Follows JavaScript's rules for its syntax, in which a class hides a slash, and otherwise PHP's.
    pub(crate) fn split(text: &'a str, syntax: Syntax) -> Result<Self, PatternError> {
        let start = text.len() - text.trim_start().len();
        let fault = |place: usize, cause: &str| PatternError::syntax(text, place..place + 1, cause);
        let mut characters = text.char_indices().skip_while(|&(place, _)| place < start);
        let opening = match characters.next() {
            Some((_, mark)) if mark.is_ascii_punctuation() && mark != '\\' => mark,
            _ => return Err(fault(start, "a literal must start with a delimiter, as in /…/ or #…#")),
        };
        let closing = "([{<".find(opening).map_or(opening, |index| [')', ']', '}', '>'][index]);
        let (mut depth, mut is_in_class) = (0_usize, false);
        while let Some((place, character)) = characters.next() {
            match character {
                '\\' => drop(characters.next()),
                '[' | ']' if syntax == Syntax::Js && opening == '/' => is_in_class = character == '[',
                _ if is_in_class => {}
                _ if character == closing && depth == 0 => {
                    let flags = text[place + 1..].trim();
                    if !flags.bytes().all(|flag| flag.is_ascii_alphabetic()) {
                        let cause = format!(
                            r"only flags may follow the closing {closing}; inside, write it as \{closing}"
                        );
                        return Err(fault(place, &cause));
                    }
                    return Ok(Self { body: start + 1..place, flags });
                }
                _ if character == closing => depth -= 1,
                _ if character == opening => depth += 1,
                _ => {}
            }
        }
        Err(fault(start, &format!("the literal has no closing {closing}")))
    }
}
