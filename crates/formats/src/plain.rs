//! Word lists and pattern files.

use automata::{Budget, Dfa};

use crate::error::{ErrorKind, ReadError, Warning, excerpt};
use crate::parsed::Parsed;
use crate::text;

pub(crate) fn read_list(
    text: &str,
    budget: &Budget,
    warnings: &mut Vec<Warning>,
) -> Result<Parsed, ReadError> {
    let mut first_padding: Option<Warning> = None;
    let words = text::lines(text).map(|(line, word)| {
        first_padding = first_padding.take().or_else(|| padding(line, word, "word"));
        word
    });
    let dfa = Dfa::from_words(words, budget)?;
    warnings.extend(first_padding);
    Ok(Parsed::Words(dfa))
}

/// `is_verbose` tells that the flag `x` is given beside the file.
pub(crate) fn read_pattern(
    text: &str,
    is_verbose: bool,
    warnings: &mut Vec<Warning>,
) -> Result<Parsed, ReadError> {
    let mut lines = text::lines(text);
    let (line, pattern) =
        lines.next().ok_or_else(|| ErrorKind::Malformed("the file holds no pattern".to_owned()))?;
    let flags = pattern.trim_start().strip_prefix("(?").and_then(|rest| rest.split_once(')'));
    let sets_x =
        flags.is_some_and(|(flags, _)| flags.contains('x') && flags.chars().all(char::is_alphabetic));
    if is_verbose || sets_x {
        return Ok(Parsed::Pattern { text: text.trim_start().trim_end_matches('\n').to_owned(), line });
    }
    if let Some((second, _)) = lines.next() {
        let cause = "a pattern file holds one pattern, on one line unless it has the flag x";
        return Err(ErrorKind::Malformed(cause.to_owned()).at(second));
    }
    warnings.extend(padding(line, pattern, "pattern"));
    Ok(Parsed::Pattern { text: pattern.to_owned(), line })
}

pub(crate) fn padding(line: usize, text: &str, what: &str) -> Option<Warning> {
    let message = || {
        format!("{:?} starts or ends with white space, which is kept as part of the {what}", excerpt(text))
    };
    (text.trim_ascii().len() < text.len()).then(|| Warning::new(line, message()))
}
