//! Flags, known by their letters.

use crate::pattern::error::{PatternError, PatternErrorKind};
use crate::pattern::settings::Syntax;

/// A set of ASCII letters.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(super) struct Flags(u128);

impl Flags {
    /// Stands for PCRE's `xx`, which ignores blanks in classes too.
    pub(super) const DOUBLE_X: char = '2';

    /// Reads the flags that stand beside a pattern. JavaScript's `g` and `d` change no language, and may be pasted along.
    pub(super) fn parse(letters: &str, syntax: Syntax) -> Result<Self, PatternError> {
        let known = match syntax {
            Syntax::Regex => "imsxuURg",
            Syntax::Pcre => "imsxunADJSUXg",
            Syntax::Js => "imsuvydg",
            Syntax::Python => "imsxau",
            Syntax::Auto => "imsxunvydgADJRSUX",
            Syntax::Java => "imsxduU",
            Syntax::Xsd | Syntax::Formal | Syntax::Mask => "",
        };
        let fault = |span, cause: String| PatternError::new(PatternErrorKind::Flag, letters, span, cause);
        if let Some((place, letter)) = letters.char_indices().find(|&(_, letter)| !known.contains(letter)) {
            let known = if known.is_empty() { "none" } else { known };
            let cause = format!("the {} syntax has no flag {letter:?}; it has {known}", syntax.name());
            return Err(fault(place..place + 1, cause));
        }
        let flags = letters.chars().fold(Self::default(), |flags, letter| flags.with(letter, true));
        match ['a', 'v'].into_iter().find(|&other| flags.has('u') && flags.has(other)) {
            Some(other) => {
                Err(fault(0..letters.len(), format!("the flags u and {other} exclude each other")))
            }
            None => Ok(flags.with(Self::DOUBLE_X, letters.contains("xx"))),
        }
    }

    pub(super) fn has(self, letter: char) -> bool {
        self.0 >> u32::from(letter) & 1 == 1
    }

    #[must_use]
    pub(super) fn with(self, letter: char, is_set: bool) -> Self {
        Self(self.0 & !(1 << u32::from(letter)) | u128::from(is_set) << u32::from(letter))
    }
}
