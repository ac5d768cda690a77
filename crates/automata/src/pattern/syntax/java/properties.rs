//! The names in `\p{…}`.

use crate::LetterSet;
use crate::pattern::syntax::scanner::{Scanned, Scanner};
use crate::pattern::tree::{Version, unicode};

pub(super) const WORD: &str = "Alphabetic M Nd Pc Join_Control";
const CASED: &str = "Lowercase Uppercase Lt";
const IGNORABLE: &str = r"Cf [\x00-\x08\x0E-\x1B\x7F-\x9F]";

/// The letters of a row of properties and bracketed classes, such as `L Nd [_]`.
pub(super) fn union(row: &str, scanner: &mut Scanner<'_>) -> Scanned<LetterSet> {
    let mut letters = LetterSet::default();
    for name in row.split(' ') {
        let more = match name.starts_with('[') {
            true => unicode::class(name),
            false => scanner.tree.property(name, Version::V13)?.expect("a built-in property exists"),
        };
        scanner.tree.meter.spend(1024 + 32 * (letters.ranges().len() + more.ranges().len()))?;
        letters = letters.union(&more);
    }
    Ok(letters)
}

/// The letters of `\p{name}`, if Java has it.
pub(super) fn property(name: &str, scanner: &mut Scanner<'_>) -> Scanned<Option<LetterSet>> {
    let ignores_case = scanner.flags.has('i');
    let script = |name: &str, scanner: &mut Scanner<'_>| {
        Ok(scanner.tree.property(&format!("sc={name}"), Version::V13)?)
    };
    let row = if let Some((kind, value)) = name.split_once('=') {
        match &*kind.to_ascii_lowercase() {
            "sc" | "script" => return script(value, scanner),
            "blk" | "block" => return Ok(unicode::block(value)),
            "gc" | "general_category" => plain(value, ignores_case),
            _ => None,
        }
    } else if let Some(block) = name.strip_prefix("In") {
        return Ok(unicode::block(block));
    } else if let Some(name) = name.strip_prefix("Is") {
        match binary(name, ignores_case).or_else(|| plain(name, ignores_case)) {
            None => return script(name, scanner),
            row => row,
        }
    } else {
        posix(name, ignores_case).filter(|_| scanner.flags.has('U')).or_else(|| plain(name, ignores_case))
    };
    row.map(|row| union(&row, scanner)).transpose()
}

/// The names that need no `Is`, in which case counts.
fn plain(name: &str, ignores_case: bool) -> Option<String> {
    const CATEGORIES: &str = "L Lu Ll Lt Lm Lo LC M Mn Me Mc N Nd Nl No Z Zs Zl Zp C Cc Cf Co Cs Cn P Pd Ps Pe Pc Po Pi Pf S Sm Sc Sk So";
    let row = match name {
        "Lu" | "Ll" | "Lt" if ignores_case => "LC",
        "Lower" | "Upper" if ignores_case => "[[:alpha:]]",
        "javaLowerCase" | "javaUpperCase" | "javaTitleCase" if ignores_case => CASED,
        _ if CATEGORIES.split(' ').any(|category| category == name) => return Some(format!("gc={name}")),
        "ASCII" | "Alnum" | "Alpha" | "Blank" | "Cntrl" | "Digit" | "Graph" | "Lower" | "Print" | "Punct"
        | "Space" | "Upper" | "XDigit" => return Some(format!("[[:{}:]]", name.to_ascii_lowercase())),
        "LD" | "javaLetterOrDigit" => "L Nd",
        "L1" => r"[\x00-\xFF]",
        "all" => "Any",
        "javaAlphabetic" => "Alphabetic",
        "javaDefined" => "Assigned",
        "javaDigit" => "Nd",
        "javaIdentifierIgnorable" => IGNORABLE,
        "javaIdeographic" => "Ideographic",
        "javaISOControl" => "Cc",
        "javaJavaIdentifierPart" => return Some(format!("L Nl gc=Sc Pc Nd Mc Mn {IGNORABLE}")),
        "javaJavaIdentifierStart" => "L Nl gc=Sc Pc",
        "javaLetter" => "L",
        "javaLowerCase" => "Lowercase",
        "javaMirrored" => "Bidi_Mirrored",
        "javaSpaceChar" => "Z",
        "javaTitleCase" => "Lt",
        "javaUnicodeIdentifierPart" => return Some(format!(r"ID_Continue [\u2E2F] {IGNORABLE}")),
        "javaUnicodeIdentifierStart" => r"ID_Start [\u2E2F]",
        "javaUpperCase" => "Uppercase",
        "javaWhitespace" => r"[\t-\r\x1C-\x1F\pZ--\xA0\u2007\u202F]",
        _ => return None,
    };
    Some(row.to_owned())
}

/// The binary properties, which follow `Is`.
fn binary(name: &str, ignores_case: bool) -> Option<String> {
    let row = match &*name.to_ascii_lowercase().replace('_', "") {
        "lowercase" | "uppercase" | "titlecase" if ignores_case => CASED,
        "alphabetic"
        | "assigned"
        | "control"
        | "ideographic"
        | "joincontrol"
        | "letter"
        | "lowercase"
        | "noncharactercodepoint"
        | "punctuation"
        | "uppercase"
        | "whitespace" => name,
        "hexdigit" => "Nd Hex_Digit",
        "titlecase" => "Lt",
        "word" => WORD,
        _ => return posix(name, ignores_case),
    };
    Some(row.to_owned())
}

/// The POSIX classes over all of Unicode.
fn posix(name: &str, ignores_case: bool) -> Option<String> {
    let row = match &*name.to_ascii_lowercase() {
        "lower" | "upper" if ignores_case => CASED,
        "alnum" => "Alphabetic Nd",
        "alpha" => "Alphabetic",
        "blank" => r"Zs [\t]",
        "cntrl" => "Cc",
        "digit" => "Nd",
        "graph" => "L M N P S Cf Co",
        "lower" => "Lowercase",
        "print" => "L M N P S Cf Co Zs",
        "punct" => "P",
        "space" => "White_Space",
        "upper" => "Uppercase",
        "xdigit" => "Nd Hex_Digit",
        _ => return None,
    };
    Some(row.to_owned())
}
