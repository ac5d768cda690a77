//! As much of XML as JFLAP needs, read as a stream.

use std::fmt::Display;

use quick_xml::events::{BytesStart, Event};
use smallvec::SmallVec;

use crate::error::{ErrorKind, ReadError, excerpt};
use crate::text;

/// JFLAP nests five levels, and a few more for the blocks of a Turing machine.
const MAX_DEPTH: usize = 64;

/// An element that has ended.
pub(super) struct Element<'a> {
    /// The names from the root, which is a `<structure>`, down to it. A `<structure>` with a type goes by that.
    pub(super) path: &'a [&'a str],
    /// Its text after its last child.
    pub(super) text: &'a str,
    pub(super) id: Option<&'a str>,
    /// Where its start tag ends.
    pub(super) offset: usize,
}

/// An element that has not ended.
struct Open<'a> {
    tag: BytesStart<'a>,
    /// The type of a `<structure>`.
    kind: Option<String>,
    offset: usize,
}

impl Open<'_> {
    fn name(&self) -> &str {
        self.tag.name().into_inner()
    }
}

pub(super) fn for_each_element(
    source: &str,
    mut take: impl FnMut(Element<'_>) -> Result<(), ReadError>,
) -> Result<(), ReadError> {
    let fault = |cause: String, offset: usize| {
        ErrorKind::Malformed(cause).at(text::line_at(source.as_bytes(), offset))
    };
    // The parser's message can quote any amount of the file.
    let broken = |error: &dyn Display, offset: usize| {
        fault(format!("the XML is broken: {:.200}", error.to_string()), offset)
    };
    let mut reader = quick_xml::Reader::from_str(source);
    reader.config_mut().expand_empty_elements = true;
    let mut open: Vec<Open<'_>> = Vec::new();
    let mut text = String::new();
    loop {
        let event = reader.read_event().map_err(|error| broken(&error, reader.error_position() as usize))?;
        let offset = reader.buffer_position() as usize;
        match event {
            Event::Start(_) if open.len() == MAX_DEPTH => {
                return Err(fault(format!("elements nest more than {MAX_DEPTH} levels deep"), offset));
            }
            Event::Start(tag) => {
                let kind = match tag.name().into_inner() {
                    "structure" => tag.try_get_attribute("type").map_err(|error| broken(&error, offset))?,
                    _ => None,
                };
                let kind = kind.map(|kind| kind.value.into_owned());
                open.push(Open { tag, kind, offset });
                text.clear();
            }
            Event::End(_) => {
                if let Some(&Open { ref tag, offset, .. }) =
                    open.last().filter(|_| open[0].name() == "structure")
                {
                    let id = tag.try_get_attribute("id").map_err(|error| broken(&error, offset))?;
                    let path: SmallVec<[&str; 8]> =
                        open.iter().map(|open| open.kind.as_deref().unwrap_or(open.name())).collect();
                    take(Element { path: &path, text: &text, id: id.as_ref().map(|id| &*id.value), offset })?;
                }
                open.pop();
                text.clear();
            }
            Event::Text(piece) => text.push_str(&piece),
            Event::CData(piece) => text.push_str(&piece),
            Event::GeneralRef(name) => {
                let refusal = || {
                    fault(
                        format!(
                            "the entity &{}; is not one of XML's own, and no others are expanded",
                            excerpt(&name)
                        ),
                        offset,
                    )
                };
                text.push(letter_of(&name).ok_or_else(refusal)?);
            }
            Event::Eof => {
                let unclosed = |open: &Open<'_>| {
                    fault(format!("the file ends before <{}> is closed", excerpt(open.name())), open.offset)
                };
                return open.last().map(unclosed).map_or(Ok(()), Err);
            }
            _ => {}
        }
    }
}

/// The letter of a reference. Control characters are let through, so that every export reads back.
fn letter_of(name: &str) -> Option<char> {
    let code = match name.strip_prefix('#') {
        Some(number) => number
            .strip_prefix('x')
            .map_or_else(|| number.parse(), |hex| u32::from_str_radix(hex, 16))
            .ok()?,
        None => return quick_xml::escape::resolve_xml_entity(name)?.chars().next(),
    };
    char::from_u32(code)
}
