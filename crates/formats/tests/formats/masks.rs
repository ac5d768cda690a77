//! Files of masks. `tools.rs` holds them to maskprocessor.

use formats::automata::{Budget, Dfa};
use formats::{Reader, Setting};
use itertools::Itertools;
use rstest::rstest;

fn masks() -> Reader {
    Reader::new().extension("hcmask")
}

#[rstest]
#[case::overlap("?d?d\n?h?d\n1?d", "[0-9a-f][0-9]")]
#[case::own_sets("ab,?1\nc,?1?1", "[ab]|cc")]
#[case::sets_of_sets("?d,?1x,,yz,?2?4", "[0-9x][yz]")]
#[case::escapes(r"\,a,?1\,\\??\d", r"[,a],\\\?d")]
#[case::comments("#?d\n\\#a#", "#a#")]
#[case::only_comments("# none", "[a&&b]")]
fn a_file_is_the_union_of_its_lines(#[case] text: &str, #[case] pattern: &str) {
    let loaded = masks().read(text.as_bytes()).unwrap();
    assert_eq!((loaded.dfa, loaded.warnings), (Dfa::from_pattern(pattern).unwrap(), vec![]));
}

#[rstest]
#[case("?d\n?b?d", "?b is not supported")]
#[case("ab,?1\n?1", "charset 1 is not defined")]
#[case("?d\na,b,c,d,e,?1", "at most four charsets")]
#[case("?d\nab,", "cannot be empty")]
fn errors_give_the_line_and_the_cause(#[case] text: &str, #[case] cause: &str) {
    let error = masks().read(text.as_bytes()).unwrap_err();
    assert!(error.line == Some(2) && error.to_string().contains(cause), "{error}");
}

#[test]
fn masks_under_another_name_are_told_from_addresses() {
    let loaded = Reader::new().read(b"?u?d\nx?d\n").unwrap();
    assert_eq!(loaded.dfa, Dfa::from_pattern("[A-Zx][0-9]").unwrap());
    assert!(matches!(&loaded.warnings[..], [only] if only.settled_by == [Setting::Format]));
    assert!(Reader::new().read(b"/?s=1\n/p?a=2\nwho?\n").unwrap().dfa.accepts("/?s=1"));
}

#[test]
fn tens_of_thousands_of_lines_give_each_word_once() {
    let mut rng = fastrand::Rng::with_seed(1);
    let sets = [("?l", 26_u128), ("?u", 26), ("?d", 10), ("?s", 33)];
    let lines =
        (0..30_000).map(|_| (0..rng.usize(4..14)).map(|_| sets[rng.usize(..4)]).collect_vec()).collect_vec();
    let text = lines.iter().map(|line| line.iter().map(|set| set.0).join("")).join("\n");
    let words: u128 = lines.iter().unique().map(|line| line.iter().map(|set| set.1).product::<u128>()).sum();
    let dfa = masks().read(text.as_bytes()).unwrap().dfa;
    assert_eq!(dfa.count(Default::default(), &Budget::default()).unwrap().to_string(), words.to_string());
}
