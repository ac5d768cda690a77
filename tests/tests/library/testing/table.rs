//! Test tables, against the `regex` crate. `tests/engines` holds their labels against the other engines.

use automata::{Budget, Compiler, Lengths, Limit, Syntax};
use cases::{Cases, Row, Table, TableBuilder};
use itertools::Itertools;
use regex::Regex;
use rstest::rstest;
use wordwalk_tests::{dfa, random};

use super::engine;

const ATOMS: &[&str] =
    &["a", "ab", "[b-f]", "[0-9x]", ".", r"\.", r"\d", "[^a]", "[β-ψ]", r"\b", "^", "$", "(?i:b)"];

fn table(compiler: &Compiler, pattern: &str) -> Table {
    TableBuilder::new(&compiler.parse(pattern).unwrap()).build().unwrap().unwrap()
}

#[test]
fn an_engine_gives_every_label() {
    let (mut rng, mut labels) = (fastrand::Rng::with_seed(41), Vec::new());
    for round in 0..80 {
        let [pattern, filter] = [(); 2].map(|()| random::pattern(&mut rng, ATOMS));
        let (searches, has_filter, keeps) = (rng.bool(), round % 4 == 0, rng.bool());
        let lengths = if round % 5 == 0 { Lengths::from(2..=5) } else { Lengths::ALL };
        let compiler = Compiler::new().syntax(Syntax::Regex).search(searches);
        let parsed = [&pattern, &filter].map(|text| compiler.parse(text).unwrap());
        let builder = TableBuilder::new(&parsed[0]).lengths(lengths);
        let builder = if has_filter { builder.filter(&parsed[1], keeps) } else { builder };
        let Table { rows, score, .. } = builder.build().unwrap().unwrap();

        let engines =
            [&pattern, &filter].map(|text| if searches { Regex::new(text).unwrap() } else { engine(text) });
        for Row { word, matches, .. } in &rows {
            let expected = engines[0].is_match(word) && (!has_filter || engines[1].is_match(word) == keeps);
            assert!(
                *matches == expected && lengths.contains(word.chars().count()),
                "{pattern} {filter}: {word:?}"
            );
            labels.push(*matches);
        }
        assert!(rows.iter().map(|row| &row.word).all_unique(), "{pattern}");
        assert!(score.is_some_and(|score| score.caught == score.changing), "{pattern}");
    }
    assert!(
        labels.iter().counts().values().filter(|&&count| count > 200).count() == 2,
        "{:?}",
        labels.iter().counts()
    );
}

#[rstest]
#[case::bound_up("a{2,4}", "a{2,5}")]
#[case::bound_down("a{2,4}", "a{2,3}")]
#[case::deep_bound(r"^(?=.{1,90}$)(\w{1,20}\.)+\w\w$", r"^(?=.{1,91}$)(\w{1,20}\.)+\w\w$")]
#[case::repeat_lost("^(ab)+$", "^(ab)$")]
#[case::repeat_added("^a-b$", "^a-?b$")]
#[case::repeat_swapped("^ab*$", "^ab+$")]
#[case::alternative_lost("^(a|bc|b.d)$", "^(a|b.d)$")]
#[case::alternative_under_another("^(a[0-9]|a[0-4]|a[5-9x])$", "^(a[0-9]|a[0-4]|a[5-9])$")]
#[case::dot(r"a\.b", "a.b")]
#[case::range_end("[β-ψ]", "[β-ω]")]
#[case::member_lost("[a.-]", "[a.]")]
#[case::stray("[-a]", "[-a|]")]
#[case::both_cases("[a-zA-Z]", "[A-z]")]
#[case::class(r"\d", "[0-9]")]
#[case::anchor("^a|b$", "^a|b")]
#[case::anchor_added("ab", "ab$")]
#[case::very_end(r"a\Z", "a$")]
#[case::flag("(?i)a|b", "a|b")]
#[case::flag_added("a.b", "(?s)a.b")]
#[case::look_around(r"(?<!\d)(?!00)\d\d", r"(?!00)\d\d")]
#[case::back_reference(r"(?P<s>[:-])a(?P=s)", "[:-]a[:-]")]
#[case::comments("(?x) a{2} # not [ or (\n b", "(?x) a{2} b?")]
fn a_table_catches_the_slip(#[case] right: &str, #[case] wrong: &str, #[values(false, true)] searches: bool) {
    let compiler = Compiler::new().syntax(Syntax::Python).search(searches);
    let [own, other] = [right, wrong].map(|text| compiler.parse(text).unwrap().in_full());
    let (own, other, budget) =
        (automata::Language::from(own), automata::Language::from(other), Budget::default());
    let mut matcher = other.matcher(&budget).unwrap();
    let rows = table(&compiler, right).rows;
    let is_caught = rows.iter().any(|row| matcher.accepts(&row.word).unwrap() != row.matches);
    // Some slips change the language in only one of the two modes.
    assert!(is_caught || own.dfa(&budget).unwrap() == other.dfa(&budget).unwrap(), "{rows:#?}");
}

#[test]
fn rows_are_plain_and_short_where_that_will_do() {
    let rows = table(&Compiler::new().syntax(Syntax::Pcre), r"^[a-z]+@[^\s@]{2,3}$").rows;
    let odd = rows.iter().filter(|row| !row.word.bytes().all(|byte| matches!(byte, b' '..=b'~')));
    assert!(odd.clone().any(|row| row.word.ends_with('\n') && !row.matches) && odd.count() <= 2, "{rows:#?}");
    assert!(rows.len() <= 30 && rows.iter().all(|row| row.word.len() <= 6), "{rows:#?}");
}

#[test]
fn a_match_is_found_that_a_narrow_search_never_spells() {
    let pattern = r"(\w+ ?){1,9}[^;]{0,30}; .{0,40}Room [0-9]{3}, ([A-Z][a-z]+ ?)+, (KY|OH) [0-9]{5}";
    let (table, engine) =
        (table(&Compiler::new().syntax(Syntax::Regex).alphabet(" -~").unwrap(), pattern), engine(pattern));
    assert!(table.rows.iter().all(|row| engine.is_match(&row.word) == row.matches));
    for (right, wrong) in [("KY|", ""), ("|OH", ""), ("{5}", "{4,5}"), ("{3}", "{3,4}")] {
        let mutant = super::engine(&pattern.replace(right, wrong));
        assert!(
            table.rows.iter().any(|row| mutant.is_match(&row.word) != row.matches),
            "{right}: {table:#?}"
        );
    }
}

#[test]
fn each_letter_of_a_long_class_is_in_a_row() {
    let members: String = ('\u{100}'..'\u{178}').step_by(2).collect();
    let rows = table(&Compiler::new().syntax(Syntax::Pcre), &format!("[{members}]")).rows;
    assert_eq!(rows.iter().filter(|row| row.matches).map(|row| &row.word).sorted().join(""), members);
}

#[test]
fn alternatives_that_begin_alike_take_two_rows_each() {
    let any_case =
        |word: &str| word.chars().map(|letter| format!("[{}{letter}]", letter.to_uppercase())).join("");
    let pattern = ["fourteen", "fourty", "fourth"].map(any_case).join("|");
    let rows = table(&Compiler::new().syntax(Syntax::Pcre), &pattern).rows;
    assert_eq!(rows.iter().filter(|row| row.matches).count(), 6, "{rows:#?}");
}

#[test]
fn a_limit_keeps_both_labels_and_the_count_of_slips() {
    let pattern = Compiler::new().parse("[a-z]{2}-[0-9]+").unwrap();
    let limited = |limit: usize| TableBuilder::new(&pattern).limit(limit).build().unwrap().unwrap();
    assert_eq!(limited(2).rows.iter().map(|row| row.matches).collect_vec(), [true, false]);
    let scores = [0, 2, 8, usize::MAX].map(|limit| limited(limit).score.unwrap());
    assert!(
        scores
            .iter()
            .tuple_windows()
            .all(|(few, more)| few.caught < more.caught && few.changing == more.changing)
    );
    assert_eq!((scores[0].caught, scores[3].caught), (0, scores[3].changing));
    let stopped = TableBuilder::new(&pattern).budget(Budget::default().with_interrupt(|| true)).build();
    assert_eq!(stopped.unwrap_err().limit, Limit::Cancelled);
}

#[test]
fn a_dfa_gets_half_of_its_rows_from_its_cover() {
    let (listed, engine) = (dfa("[a-z]{1,9}-[0-9]{1,9}"), engine("[a-z]{1,9}-[0-9]{1,9}"));
    for limit in [0, 1, 7] {
        let rows = Cases::new(&listed).table(limit, |text| Ok(engine.is_match(text))).unwrap().rows;
        assert!(rows.len() == limit && rows.iter().all(|row| engine.is_match(&row.word) == row.matches));
        assert_eq!(rows.iter().filter(|row| row.matches).count(), limit.div_ceil(2));
    }
}
