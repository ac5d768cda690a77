//! A set of letters, written for a person to read.

use std::fmt::{self, Write};

use crate::{LetterRange, LetterSet};

/// Of the ranges beyond ASCII, only so many are shown.
const SHOWN: usize = 3;

/// Displays letters as a bracket, with names such as `\d` for long runs, negated if that is shorter, and cut short
/// if it is still long.
pub(super) struct Class<'a>(pub(super) &'a LetterSet);

impl fmt::Display for Class<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let others = self.0.complement();
        match (self.0.ranges(), others.ranges()) {
            ([only], _) if only.count() == 1 => return write!(f, "{:?}", only.first()),
            (_, []) => return f.write_str("any character"),
            _ => {}
        }
        let size = |(names, rest): &(Vec<&str>, LetterSet)| names.len() + rest.ranges().len();
        let (own, negated) = (members(self.0), members(&others));
        let (opening, (names, rest)) = if size(&negated) < size(&own) { ("[^", negated) } else { ("[", own) };
        if let ("[", [name], []) = (opening, &names[..], rest.ranges()) {
            return f.write_str(name);
        }
        let shown = rest.ranges().partition_point(|range| range.first().is_ascii()) + SHOWN;
        write!(f, "{opening}{}", names.concat())?;
        rest.ranges().iter().take(shown).try_for_each(|&range| write_range(range, f))?;
        f.write_str(if rest.ranges().len() > shown { "…]" } else { "]" })
    }
}

/// The named classes that shorten `letters`, and the letters that they leave.
fn members(letters: &LetterSet) -> (Vec<&'static str>, LetterSet) {
    let (mut names, mut rest) = (Vec::new(), letters.clone());
    if letters.ranges().iter().filter(|range| !range.first().is_ascii()).count() <= SHOWN {
        return (names, rest);
    }
    for (name, class) in named_classes() {
        if !names.contains(name)
            && class.ranges().iter().all(|&range| letters.within(range).next() == Some(range))
        {
            let left = rest.intersection(&class.complement());
            if left.ranges().len() < rest.ranges().len() {
                names.push(name);
                rest = left;
            }
        }
    }
    (names, rest)
}

/// Each name with its letters in each dialect, the largest classes first.
#[cfg(feature = "pattern")]
fn named_classes() -> &'static [(&'static str, LetterSet)] {
    use std::sync::OnceLock;

    use itertools::Itertools;

    use crate::{Compiler, Syntax};

    const NAMES: [&str; 10] =
        [r"\w", r"\p{L}", r"\p{Ll}", r"\p{Lu}", r"\p{M}", r"\p{N}", r"\d", r"\s", r"\p{P}", r"\p{S}"];
    static CLASSES: OnceLock<Vec<(&str, LetterSet)>> = OnceLock::new();
    if let Some(classes) = CLASSES.get() {
        return classes;
    }
    // Built outside the lock, which a forked child could otherwise wait on for ever.
    let dialects = [(Syntax::Regex, ""), (Syntax::Python, ""), (Syntax::Pcre, ""), (Syntax::Js, "u")];
    let classes = NAMES.into_iter().cartesian_product(dialects).filter_map(|(name, (syntax, flags))| {
        let compiler = Compiler::new().syntax(syntax).flags(flags).universe(LetterSet::all());
        Some((name, compiler.compile(name).ok()?.alphabet()))
    });
    let classes = classes.filter(|(_, letters)| letters.ranges().len() > 2 * SHOWN).dedup();
    let classes = classes.sorted_by_key(|(_, letters)| std::cmp::Reverse(letters.count())).collect();
    CLASSES.get_or_init(|| classes)
}

#[cfg(not(feature = "pattern"))]
fn named_classes() -> &'static [(&'static str, LetterSet)] {
    &[]
}

fn write_range(range: LetterRange, f: &mut fmt::Formatter<'_>) -> fmt::Result {
    let write = |letter: char, f: &mut fmt::Formatter<'_>| match letter {
        '-' | '[' | ']' | '^' => write!(f, "\\{letter}"),
        '\'' | '"' => f.write_char(letter),
        _ => write!(f, "{}", letter.escape_debug()),
    };
    write(range.first(), f)?;
    if range.count() > 2 {
        f.write_char('-')?;
    }
    if range.count() > 1 { write(range.last(), f) } else { Ok(()) }
}
