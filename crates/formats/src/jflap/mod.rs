//! JFLAP's files. Versions 4 to 7 name their kind in a `<type>`. Version 8 nests `<structure type="…">` elements,
//! which [`xml`] calls by their type.

mod automaton;
mod grammar;
mod remarks;
mod write;
mod xml;

use automata::{Budget, Compiler, Dfa, Syntax};

use self::remarks::Remarks;
pub use self::write::write_jflap;
use crate::error::{ErrorKind, ReadError, Warning, excerpt};
use crate::text;

pub(crate) fn read(source: &str, budget: &Budget, warnings: &mut Vec<Warning>) -> Result<Dfa, ReadError> {
    let (kind, line) = find(source, |path, text| match path {
        ["structure", "type"] => Some(text.trim()),
        ["structure", ..] => None,
        _ => kind_in_version_8(path),
    })?
    .ok_or_else(|| {
        ErrorKind::Malformed("this is no JFLAP file: it has no <structure> with a type".to_owned())
    })?;
    let mut remarks = Remarks::default();
    let dfa = match &*kind {
        "fa" | "fsa" => automaton::read(source, budget, &mut remarks),
        "grammar" => grammar::read(source, budget, &mut remarks),
        "re" | "regex" => read_expression(source, budget),
        _ => Err(refusal(&kind).at(line)),
    }?;
    warnings.extend(remarks.into_warnings(source));
    Ok(dfa)
}

/// The first answer that `pick` gives for an element's path and text, with its line.
fn find(
    source: &str,
    pick: impl for<'a> Fn(&'a [&'a str], &'a str) -> Option<&'a str>,
) -> Result<Option<(String, usize)>, ReadError> {
    let mut found: Option<(String, usize)> = None;
    xml::for_each_element(source, |element| {
        if found.is_none() {
            let line = || text::line_at(source.as_bytes(), element.offset);
            found = pick(element.path, element.text).map(|answer| (answer.to_owned(), line()));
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

fn read_expression(source: &str, budget: &Budget) -> Result<Dfa, ReadError> {
    let (expression, line) = find(source, |path, text| {
        matches!(path, ["structure", "expression"] | [.., "exp", "exp"]).then_some(text)
    })?
    .ok_or_else(|| ErrorKind::Malformed("the file has no expression".to_owned()))?;
    // JFLAP writes the empty word as `!`, and a backslash is a letter.
    let pattern = if expression.trim().is_empty() {
        "ε".to_owned()
    } else {
        expression.replace('\\', r"\\").replace('!', "ε")
    };
    let compiler = Compiler::new().syntax(Syntax::Formal).budget(*budget);
    compiler.compile(&pattern).map_err(|error| ReadError::of_pattern(error, line))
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
