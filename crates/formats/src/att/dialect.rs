//! The rules of each tool's AT&T text. No other file knows one tool from another, but for the guess among them.
//!
//! They are those of OpenFst 1.7, foma 0.10, HFST 3.16 and lttoolbox 3.7. `tests/formats/tools.rs` holds them to the tools.

use std::fmt;

/// The tool whose AT&T text is meant. They disagree on the start state, the empty word and special symbols.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Dialect {
    /// `fstcompile` and `fstprint`.
    OpenFst,
    /// foma's `read att` and `write att`.
    Foma,
    /// `hfst-txt2fst` and `hfst-fst2txt`.
    Hfst,
    /// `lt-comp` and `lt-print`.
    Lttoolbox,
}

/// Where a machine starts.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Start {
    FirstLine,
    Zero,
    /// At 0 if it is the file's only machine, and else at its first line.
    ZeroIfAlone,
}

/// Whose flag diacritics. They differ in what is well formed, and in `@D.F.v@` after `@N.F.w@`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Flags {
    Foma,
    Hfst,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Rules {
    pub(super) start: Start,
    /// The labels of the empty word, beside `ε`.
    pub(super) epsilons: &'static [&'static str],
    pub(super) is_greek_epsilon_empty: bool,
    /// The letters that are written as `@_NAME_@`.
    pub(super) names: &'static [(&'static str, char)],
    /// Whether only tabs part the columns, so that spaces are letters.
    pub(super) has_bare_spaces: bool,
    /// Whether an arc must have an input and an output label, so that a fourth column is never a weight.
    pub(super) has_two_labels: bool,
    /// Whether an infinite weight means that the arc is not there, or the state not final.
    pub(super) is_infinity_absent: bool,
    /// Whether there are the identity and unknown symbols.
    pub(super) has_wildcards: bool,
    pub(super) flags: Option<Flags>,
    /// Whether a label is only the name of a number. If not, the tool takes a label for its letters.
    pub(super) has_numbered_labels: bool,
    /// What the tool writes at the end of an arc's line and of a final state's.
    pub(super) line_ends: [&'static str; 2],
}

const NAMES: [(&str, char); 3] = [("SPACE", ' '), ("TAB", '\t'), ("COLON", ':')];
const HFST_EPSILONS: [&str; 2] = ["@0@", "@_EPSILON_SYMBOL_@"];

impl Rules {
    /// For a file of no known dialect: every tool's spellings, and OpenFst's start.
    pub(super) const MIXED: Self = Self {
        start: Start::FirstLine,
        epsilons: &["<eps>", "<epsilon>", "@0@", "@_EPSILON_SYMBOL_@"],
        is_greek_epsilon_empty: true,
        names: &NAMES,
        has_bare_spaces: false,
        has_two_labels: false,
        is_infinity_absent: true,
        has_wildcards: true,
        flags: Some(Flags::Foma),
        has_numbered_labels: true,
        line_ends: ["", ""],
    };
}

impl Dialect {
    /// Every dialect.
    pub const ALL: &[Self] = &[Self::OpenFst, Self::Foma, Self::Hfst, Self::Lttoolbox];

    /// `openfst`, `foma`, `hfst` or `lttoolbox`.
    pub fn name(self) -> &'static str {
        match self {
            Self::OpenFst => "openfst",
            Self::Foma => "foma",
            Self::Hfst => "hfst",
            Self::Lttoolbox => "lttoolbox",
        }
    }

    /// The dialect with this [name](Self::name).
    pub fn from_name(name: &str) -> Option<Self> {
        Self::ALL.iter().copied().find(|dialect| dialect.name() == name)
    }

    pub(super) fn rules(self) -> Rules {
        match self {
            // It gives names no meaning, so these are the customary ones.
            Self::OpenFst => Rules {
                start: Start::FirstLine,
                epsilons: Rules::MIXED.epsilons,
                is_greek_epsilon_empty: false,
                names: &NAMES,
                has_bare_spaces: false,
                has_two_labels: false,
                is_infinity_absent: true,
                has_wildcards: false,
                flags: None,
                has_numbered_labels: true,
                line_ends: ["", ""],
            },
            Self::Foma => Rules {
                start: Start::Zero,
                epsilons: &HFST_EPSILONS,
                is_greek_epsilon_empty: false,
                names: &[],
                has_bare_spaces: true,
                has_two_labels: true,
                is_infinity_absent: false,
                has_wildcards: true,
                flags: Some(Flags::Foma),
                has_numbered_labels: false,
                line_ends: ["", ""],
            },
            Self::Hfst => Rules {
                start: Start::Zero,
                epsilons: &HFST_EPSILONS,
                is_greek_epsilon_empty: false,
                names: &NAMES,
                has_bare_spaces: false,
                has_two_labels: true,
                is_infinity_absent: true,
                has_wildcards: true,
                flags: Some(Flags::Hfst),
                has_numbered_labels: false,
                line_ends: ["\t0.000000", "\t0.000000"],
            },
            Self::Lttoolbox => Rules {
                start: Start::ZeroIfAlone,
                epsilons: &HFST_EPSILONS,
                is_greek_epsilon_empty: true,
                names: &[("SPACE", ' ')],
                has_bare_spaces: true,
                has_two_labels: true,
                is_infinity_absent: false,
                has_wildcards: false,
                flags: None,
                has_numbered_labels: false,
                line_ends: ["\t0.000000\t", "\t0.000000"],
            },
        }
    }
}

impl Start {
    pub(super) fn is_zero(self, has_several_machines: bool) -> bool {
        self == Self::Zero || (self == Self::ZeroIfAlone && !has_several_machines)
    }
}

impl fmt::Display for Dialect {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::OpenFst => "OpenFst",
            Self::Foma => "foma",
            Self::Hfst => "HFST",
            Self::Lttoolbox => "lttoolbox",
        })
    }
}
