//! Exports, which must read back as the same language whatever the letters.

use std::collections::HashSet;
use std::io;

use formats::automata::{Budget, Dfa};
use formats::{Format, Picture, Reader, Symbols, write_att, write_jflap, write_symbols};
use proptest::prelude::*;
use rstest::rstest;

fn written(write: impl FnOnce(&mut Vec<u8>) -> io::Result<()>) -> Vec<u8> {
    let mut bytes = Vec::new();
    write(&mut bytes).unwrap();
    bytes
}

fn check(dfa: &Dfa) {
    let (att, reader) = (written(|out| write_att(dfa, out)), Reader::new().format(Format::Att));
    let symbols = Symbols::read(&written(|out| write_symbols(dfa, out)), None).unwrap();
    let jflap = written(|out| write_jflap(dfa, out));
    for loaded in [reader.read(&att), reader.symbols(symbols).read(&att), Reader::new().read(&jflap)] {
        assert_eq!(&loaded.unwrap().dfa, dfa);
    }
}

#[rstest]
#[case("[a&&b]")]
#[case("")]
#[case("@0@|<eps>|ε|--|@_SPACE_@")]
#[case("[ \t<&\"\\[]*")]
#[case(r"\[a-z\]|a,b|[Z\[]x|[\[-\]]y")]
#[case("0*")]
#[case("[0-9]+")]
#[case(r"[\x00-\xFF]")]
#[case(r"\r\n\x{FEFF}\x{2028}")]
#[case(r"[\x{D7F0}-\x{E010}\x{10FFFF}]")]
fn awkward_languages_read_back(#[case] pattern: &str) {
    check(&Dfa::from_pattern(pattern).unwrap());
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: prop::test_runner::RngSeed::Fixed(2), failure_persistence: None, ..Default::default() })]

    #[test]
    fn any_words_read_back(words in prop::collection::vec("(?s:.|[\\x00-\\x7F]){0,4}", 0..12)) {
        check(&Dfa::from_words(words.iter().map(String::as_str), &Budget::default()).unwrap());
    }
}

#[test]
fn jflap_states_lie_apart() {
    let dfa = Dfa::from_pattern("(a|b)*a(a|b){4}|c+d").unwrap();
    let text = String::from_utf8(written(|out| write_jflap(&dfa, out))).unwrap();
    let coordinates = |tag: &str| {
        text.split(tag)
            .skip(1)
            .map(|rest| rest[..rest.find('.').unwrap()].parse::<i64>().unwrap())
            .collect::<Vec<i64>>()
    };
    let places: HashSet<(i64, i64)> = coordinates("<x>").into_iter().zip(coordinates("<y>")).collect();
    assert_eq!(places.len(), dfa.state_count());
    assert!(
        places
            .iter()
            .all(|a| places.iter().all(|b| a == b || (a.0 - b.0).abs().max((a.1 - b.1).abs()) >= 100))
    );
}

#[test]
fn a_picture_escapes_its_labels() {
    let dfa = Dfa::from_pattern(r#"["\\& \n]*[a-z]"#).unwrap();
    let mut picture = Picture::new(&dfa);
    let states: Vec<_> = dfa.states().collect();
    picture.set_class(states[0], 7);
    picture.add_common_loop([states[0], states[1]], "\"");
    insta::assert_snapshot!(String::from_utf8(written(|out| picture.write_dot(out))).unwrap());
}
