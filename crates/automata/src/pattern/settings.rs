//! What decides how a pattern is read.

use std::collections::BTreeMap;
use std::sync::Arc;

use crate::{Budget, LetterSet, TrimNfa};

/// The notation of a pattern.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Syntax {
    /// That of the `regex` crate.
    Regex,
    /// The textbook's: `+` or `∪` is union, `*` and `⁺` repeat, `ε`, `λ` or `Λ` is the empty word and `∅` the empty
    /// language. `Σ` is any letter of the [alphabet](crate::Compiler::alphabet), or else of the expression.
    /// Spaces are ignored, and a backslash makes the next character a plain letter.
    Formal,
    /// The first of [`Self::Regex`], [`Self::Pcre`] and [`Self::Js`] that accepts the pattern.
    /// [`Pattern::notes`](crate::Pattern::notes) tells where the choice matters.
    #[default]
    Auto,
    /// That of PCRE2 10.42 in UTF mode, as in PHP.
    Pcre,
    /// That of JavaScript, as in browsers.
    Js,
    /// That of Python 3.11's `re`.
    Python,
    /// A mask of hashcat or maskprocessor, such as `Summer?d?d`. [`Compiler::charset`](crate::Compiler::charset)
    /// defines `?1` to `?4`.
    Mask,
    /// That of Java 17's `java.util.regex`.
    Java,
    /// That of the `pattern` facet of XML Schema, in which `^` and `$` are plain letters.
    Xsd,
}

impl Syntax {
    /// Every syntax, the default first.
    pub const ALL: &[Self] = &[
        Self::Auto,
        Self::Regex,
        Self::Pcre,
        Self::Js,
        Self::Python,
        Self::Java,
        Self::Xsd,
        Self::Formal,
        Self::Mask,
    ];

    /// Its name in lower case, such as `pcre`.
    pub fn name(self) -> &'static str {
        match self {
            Self::Auto => "auto",
            Self::Regex => "regex",
            Self::Pcre => "pcre",
            Self::Js => "js",
            Self::Python => "python",
            Self::Formal => "formal",
            Self::Mask => "mask",
            Self::Java => "java",
            Self::Xsd => "xsd",
        }
    }

    /// What messages call it.
    pub(super) fn title(self) -> &'static str {
        match self {
            Self::Regex => "the regex crate",
            Self::Pcre => "PCRE",
            Self::Js => "JavaScript",
            Self::Python => "Python",
            Self::Java => "Java",
            Self::Xsd => "XML Schema",
            Self::Auto | Self::Formal | Self::Mask => self.name(),
        }
    }

    /// The syntax with this [name](Self::name).
    pub fn from_name(name: &str) -> Option<Self> {
        Self::ALL.iter().copied().find(|syntax| syntax.name() == name)
    }
}

/// The words that each `(?&NAME)` stands for, and the letters that it names.
pub(super) type Definitions = BTreeMap<String, Arc<(TrimNfa, LetterSet)>>;

#[derive(Clone, Debug)]
pub(super) struct Settings {
    pub(super) syntax: Syntax,
    pub(super) flags: String,
    pub(super) searches: bool,
    /// Whether the text is a literal such as `/…/i`. `None` leaves that to the text.
    pub(super) delimited: Option<bool>,
    pub(super) universe: LetterSet,
    pub(super) alphabet: LetterSet,
    /// The letters that the alphabet's class names.
    pub(super) named: LetterSet,
    /// The texts of a mask's `?1` to `?4`.
    pub(super) charsets: [Option<String>; 4],
    pub(super) definitions: Definitions,
    pub(super) budget: Budget,
}

impl Default for Settings {
    fn default() -> Self {
        Self {
            syntax: Syntax::default(),
            flags: String::new(),
            searches: false,
            delimited: None,
            universe: LetterSet::printable_ascii(),
            alphabet: LetterSet::all(),
            named: LetterSet::default(),
            charsets: Default::default(),
            definitions: Definitions::new(),
            budget: Budget::default(),
        }
    }
}

impl Settings {
    /// The letters of the words of a pattern that names these.
    pub(super) fn letters_with(&self, named: &LetterSet) -> LetterSet {
        self.universe.union(&self.named).union(named).intersection(&self.alphabet)
    }
}
