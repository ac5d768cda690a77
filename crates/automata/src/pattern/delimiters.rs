//! Tells a pasted literal, such as `/^ab$/i`, from a pattern that starts and ends with a slash.

use std::sync::Arc;

use super::error::CompileError;
use super::note::{Note, Remedy};
use super::parsed::Pattern;
use super::settings::{Settings, Syntax};
use super::syntax::Literal;
use crate::LetterSet;

/// PHP takes other delimiters too, but those mean something in a pattern.
const USUAL_DELIMITERS: [char; 6] = ['/', '#', '~', '%', '@', '!'];

impl Pattern {
    /// Reads `text`. Where the settings leave it open, it is a literal only if it is nothing else.
    pub(super) fn read(text: &str, settings: Settings) -> Result<Self, CompileError> {
        let (syntax, plain) = (settings.syntax, Self::new(text, settings.clone()));
        let may_be_literal = settings.delimited.is_none()
            && text.starts_with(USUAL_DELIMITERS)
            && !matches!(syntax, Syntax::Xsd | Syntax::Formal | Syntax::Mask);
        if !may_be_literal {
            return plain;
        }
        let Ok(literal) = Self::new(text, Settings { delimited: Some(true), ..settings }) else {
            return plain;
        };
        let parts = Literal::split(text, literal.syntax())?;
        let shape = format!("{0}…{0}{1}", &text[..1], parts.flags);
        match plain {
            Err(CompileError::Budget(_)) => plain,
            Ok(plain) if plain.over(LetterSet::all()).has_words() != Some(false) => {
                let is_likely =
                    !parts.body.is_empty() && matches!(syntax, Syntax::Auto | Syntax::Js | Syntax::Pcre);
                let note = format!("{shape} is read as plain letters, but may be meant as a literal");
                Ok(if is_likely { plain.with_literal_note(note) } else { plain })
            }
            _ => {
                let dialect = literal.syntax().title();
                let note =
                    format!("{shape} has no word as plain letters, so it is read as a literal of {dialect}");
                Ok(literal.with_literal_note(note))
            }
        }
    }

    fn with_literal_note(mut self, text: String) -> Self {
        Arc::make_mut(&mut self.parts).literal_note = Some(Note::new(text, Remedy::Delimited));
        self
    }
}
