//! Mata's explicit NFAs.

use formats::automata::Dfa;
use formats::{Loaded, ReadError, Reader};
use rstest::rstest;

/// Reads the lines after the header, with `;` for a line break.
fn read(lines: &str) -> Result<Loaded, ReadError> {
    Reader::new().read(format!("@NFA-explicit;{lines}").replace(';', "\n").as_bytes())
}

#[rstest]
#[case::no_states("%Alphabet-auto", "[a&&b]")]
#[case::names("%Initial p;%Final q;p a q;p a p;p 1 p", "[a1]*a")]
#[case::keys_add_up("%Initial p;p a q;%Initial q;%Final q;%Final r;q b r", "a?b?")]
#[case::choice("%Initial p|q;%Final (q | r);p a q;q b r", "a?b?")]
#[case::all_but("%Initial p;%Final !p & !r;p a q;q b r;r c s", "a|abc")]
#[case::all("%Initial p;%Final \\true;p a q", "a?")]
#[case::none("%Initial p;%Final \\false;p a q", "[a&&b]")]
#[case::only_enumerated("%States-enum p q;%Initial !p;%Final !p;p a p", "")]
#[case::conjunction("%Initial p;%Final q;p a & q", "a")]
#[case::quotes(
    r##"%Initial "p 1";%Final "(q)";"p 1" " " "(q)";"(q)" "\"" "(q)";"(q)" "#" "(q)""##,
    "[ ][\"#]*"
)]
#[case::signs_as_labels("%Initial p;%Final p;p ( p;p & p;p % p", "[(&%]*")]
#[case::joined_lines("%Initial p \\;q;%Final\\;r;p a r # one;q b\\; r", "a|b")]
#[case::epsilon("%Epsilon 0;%Initial p;%Final r;p 0 q;q 233 r;r <eps> p", "é+")]
fn a_file_gives_its_language(#[case] lines: &str, #[case] pattern: &str) {
    let loaded = read(lines).unwrap();
    assert_eq!((loaded.dfa, loaded.warnings), (Dfa::from_pattern(pattern).unwrap(), vec![]));
}

#[rstest]
#[case("p 0 q;p 01 q", r"[\x00\x01]", "read as code points")]
#[case("p a12 q", "a12", "letters in a row")]
fn labels_that_are_no_plain_letters_get_a_warning(
    #[case] lines: &str,
    #[case] pattern: &str,
    #[case] warning: &str,
) {
    let loaded = read(&format!("%Initial p;%Final q;{lines}")).unwrap();
    assert_eq!(loaded.dfa, Dfa::from_pattern(pattern).unwrap());
    assert!(
        matches!(&loaded.warnings[..], [only] if only.line == 4 && only.message.contains(warning)),
        "{loaded:?}"
    );
}

#[rstest]
#[case("p a", 2, "a source, one label and a target")]
#[case("p a | b q", 2, "a source, one label and a target")]
#[case("p \"a q", 2, "not closed")]
#[case("p 97 q;p 55296 q", 3, "not the code point")]
#[case("p 1 q;p 01 q", 3, "of its own")]
#[case("%Final !p | q", 2, "all but some")]
#[case("%Final !(p & q)", 2, "all but some")]
#[case("%Final p;%Final !q", 3, "all but some")]
#[case("p a q;@NFA-explicit", 3, "second automaton")]
fn errors_give_the_line_and_the_cause(#[case] lines: &str, #[case] line: usize, #[case] cause: &str) {
    let error = read(lines).unwrap_err();
    assert!(error.line == Some(line) && error.to_string().contains(cause), "{error}");
}
