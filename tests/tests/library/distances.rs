//! Distances against a breadth-first search over single edits, and scripts as text.

use std::collections::{HashMap, VecDeque};

use enumerator::{Metric, ParseScriptError, ScriptBuf, Word, shortest_script};
use itertools::Itertools;
use proptest::prelude::*;
use rstest::rstest;
use wordwalk_tests::oracle;

fn one_edit_away(word: &[char], metric: Metric) -> Vec<Vec<char>> {
    let mut words = Vec::new();
    for (start, removed, added) in itertools::iproduct!(0..=word.len(), 0..2, ["", "a", "é"]) {
        let (is_left, is_right) = (start == 0, start + removed == word.len());
        let is_allowed = match metric {
            Metric::Levenshtein => true,
            _ if removed == 1 && !added.is_empty() => false,
            Metric::Left => is_left,
            Metric::Right => is_right,
            _ => is_left || is_right,
        };
        if is_allowed && start + removed <= word.len() {
            words.push([&word[..start], &added.chars().collect_vec(), &word[start + removed..]].concat());
        }
    }
    words
}

#[rstest]
fn distances_are_the_fewest_edits(
    #[values(Metric::PushPop, Metric::Right, Metric::Left, Metric::Levenshtein)] metric: Metric,
) {
    let words = oracle::all_words("aé", 5);
    for from in &words {
        let mut distances = HashMap::new();
        let mut queue = VecDeque::from([(from.chars().collect_vec(), 0)]);
        while let Some((word, distance)) = queue.pop_front() {
            if word.len() <= 7 && !distances.contains_key(&word) {
                queue.extend(one_edit_away(&word, metric).into_iter().map(|next| (next, distance + 1)));
                distances.insert(word, distance);
            }
        }
        for to in &words {
            assert_eq!(metric.distance(from, to), distances[&to.chars().collect_vec()], "{from} {to}");
        }
    }
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: prop::test_runner::RngSeed::Fixed(24), failure_persistence: None, cases: 2000, ..Default::default() })]

    #[test]
    fn the_shortest_script_is_shortest_and_leads_there(from in "[abé]{0,40}", to in "[abé]{0,40}") {
        let (script, mut word) = (shortest_script(&from, &to), Word::from(&*from));
        word.apply(script.as_script()).unwrap();
        prop_assert_eq!(word.to_string(), &*to);
        prop_assert_eq!(script.as_script().len(), oracle::push_pop_distance(&from, &to));
        prop_assert_eq!(script.as_script().len(), Metric::PushPop.distance(&from, &to));
    }

    #[test]
    fn a_script_is_one_line_that_reads_back(numbers in any::<[usize; 3]>(), left in "[\t\n\r\\\\tné\\x00]{0,5}", right in "(?s).{0,5}") {
        let [part, pop_left, pop_right] = numbers.map(|number| number >> (number % 64));
        let script = ScriptBuf { part, pop_left, pop_right, push_left: left.chars().collect(), push_right: right.chars().collect() };
        prop_assert!(!script.to_string().contains(['\n', '\r']));
        prop_assert_eq!(script.to_string().parse(), Ok(script));
    }
}

#[rstest]
#[case("0\t0\t0\ta", ParseScriptError::FieldCount(4))]
#[case("0\t0\t0\ta\tb\tc", ParseScriptError::FieldCount(6))]
#[case("0\t-1\t0\t\t", ParseScriptError::NotANumber("pop_left", "-1".into()))]
#[case("0\t0\t0\t\t\\x", ParseScriptError::BadEscape("push_right"))]
#[case("0\t0\t0\t\\\t", ParseScriptError::BadEscape("push_left"))]
fn malformed_scripts_are_refused(#[case] line: &str, #[case] error: ParseScriptError) {
    assert_eq!(line.parse::<ScriptBuf>(), Err(error));
}

#[test]
fn a_script_that_pops_too_much_leaves_the_word_alone() {
    let mut word = Word::from("abc");
    for (pop_left, pop_right) in [(2, 2), (usize::MAX, 1)] {
        assert!(word.apply(ScriptBuf { pop_left, pop_right, ..Default::default() }.as_script()).is_err());
    }
    assert_eq!(word.to_string(), "abc");
}
