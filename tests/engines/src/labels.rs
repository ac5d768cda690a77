//! The labels of test tables, in the real engines.

use automata::{Compiler, Syntax};
use cases::TableBuilder;
use itertools::Itertools;
use rstest::rstest;

use crate::dialects::Trial;
use crate::judge;

/// XML Schema reads these too.
const PLAIN: [&str; 4] = [
    r"\d{1,3}(\.\d{1,3}){3}",
    r"[\w.+\-]+@[a-z]+\.(com|org)",
    r"[^\s,]{2,4}(, ?\S+)*",
    "[à-ÿA-Z]é?.[0-9a-f]",
];
const ASSERTING: [&str; 4] = [
    r"^(?=.{1,30}$)([a-z0-9]{1,9}\.)+[a-z]{2,}$",
    r"^[0-9A-F]{2}([:-])[0-9A-F]{2}(\1[0-9A-F]{2}){2}$",
    r"^(?!000|666)\d{3}-(?<!1-)\d\d$",
    r"(^|\s)(GET|PUT) /\S*$",
];

#[rstest]
fn an_engine_gives_every_label(
    #[values(Syntax::Pcre, Syntax::Python, Syntax::Js, Syntax::Java, Syntax::Xsd)] syntax: Syntax,
) {
    let modes: &[_] = match syntax {
        Syntax::Xsd => &[("", false)],
        _ => &[("", false), ("", true), ("i", true)],
    };
    let patterns = PLAIN.iter().chain(ASSERTING.iter().filter(|_| syntax != Syntax::Xsd));
    let mut judge = judge::engine(syntax);
    for (&pattern, &(flags, searches)) in patterns.cartesian_product(modes) {
        let parsed = Compiler::new().syntax(syntax).flags(flags).search(searches).parse(pattern).unwrap();
        let rows = TableBuilder::new(&parsed).build().unwrap().unwrap().rows;
        assert!(!rows.iter().map(|row| row.matches).all_equal(), "{pattern} has rows of both labels");
        let words = rows.iter().map(|row| row.word.clone()).collect();
        let verdicts = judge(&Trial { syntax, pattern: pattern.into(), flags, searches, words }).unwrap();
        for (row, verdict) in rows.iter().zip_eq(verdicts) {
            assert_eq!(row.matches, verdict, "{pattern} /{flags} search {searches}: {row:?}");
        }
    }
}
