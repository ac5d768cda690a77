//! JFLAP's files. Versions 4 to 7 name their kind in a `<type>`. Version 8 nests `<structure type="…">` elements,
//! which [`xml`] calls by their type.

mod automaton;
mod expression;
mod grammar;
mod remarks;
mod write;
mod xml;

use automata::Budget;

use self::remarks::Remarks;
pub use self::write::write_jflap;
use crate::error::{ErrorKind, ReadError, Warning, excerpt};
use crate::parsed::Parsed;
use crate::text;

pub(crate) fn read(source: &str, budget: &Budget, warnings: &mut Vec<Warning>) -> Result<Parsed, ReadError> {
    let (kind, offset) = find(source, |path, text| match path {
        ["structure", "type"] => Some(text.trim()),
        ["structure", ..] => None,
        _ => kind_in_version_8(path),
    })?
    .ok_or_else(|| {
        ErrorKind::Malformed("this is no JFLAP file: it has no <structure> with a type".to_owned())
    })?;
    let mut remarks = Remarks::default();
    let parsed = match &*kind {
        "fa" | "fsa" => automaton::read(source, budget, &mut remarks),
        "grammar" => grammar::read(source, budget, &mut remarks),
        "re" | "regex" => read_expression(source, kind == "regex", budget, &mut remarks),
        _ => Err(refusal(&kind).at(text::line_at(source.as_bytes(), offset))),
    }?;
    warnings.extend(remarks.into_warnings(source));
    Ok(parsed)
}

/// The first answer that `pick` gives for an element's path and text, with the element's offset.
fn find(
    source: &str,
    pick: impl for<'a> Fn(&'a [&'a str], &'a str) -> Option<&'a str>,
) -> Result<Option<(String, usize)>, ReadError> {
    let mut found: Option<(String, usize)> = None;
    xml::for_each_element(source, |element| {
        if found.is_none() {
            found = pick(element.path, element.text).map(|answer| (answer.to_owned(), element.offset));
        }
        Ok(())
    })?;
    Ok(found)
}

/// The outermost structure that is not there for the drawing.
fn kind_in_version_8<'a>(path: &[&'a str]) -> Option<&'a str> {
    let is_wrapper = |name: &str| name == "editor_panel" || name.ends_with("_graph");
    path.iter().copied().find(|name| !is_wrapper(name)).filter(|name| !name.ends_with("_map"))
}

fn read_expression(
    source: &str,
    is_version_8: bool,
    budget: &Budget,
    remarks: &mut Remarks,
) -> Result<Parsed, ReadError> {
    let (mut expression, offset) = find(source, |path, text| {
        matches!(path, ["structure", "expression"] | [.., "exp", "exp"]).then_some(text)
    })?
    .ok_or_else(|| ErrorKind::Malformed("the file has no expression".to_owned()))?;
    if is_version_8 {
        // Spaces only part the symbols.
        expression.retain(|letter| letter != ' ');
    }
    let place = (text::line_at(source.as_bytes(), offset), offset);
    expression::read(&expression, place, &mut budget.meter("reading the expression"), remarks)
}

fn refusal(kind: &str) -> ErrorKind {
    let what = match kind {
        "pda" => "a pushdown automaton",
        "turing" | "turingbb" | "block_tm" => "a Turing machine",
        "mealy" | "mealy_machine" => "a Mealy machine",
        "moore" | "moore_machine" => "a Moore machine",
        "lsystem" => "an L-system",
        "regular pumping lemma" | "context-free pumping lemma" => &format!("a game of the {kind}"),
        _ => &format!("a structure of type {:?}", excerpt(kind)),
    };
    ErrorKind::Unsupported(format!(
        "the file holds {what}, not a finite automaton, a regular expression or a regular grammar"
    ))
}
