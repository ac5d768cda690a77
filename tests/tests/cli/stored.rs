//! What users stored with a release must open in every later one. The files under `stored/` never change;
//! a new version of a format gets a new folder.

use rstest::rstest;

use crate::Sandbox;

#[rstest]
#[case("wordwalk replay --json < \"$STORED/v1/scripts.tsv\"")]
#[case("wordwalk replay --json < \"$STORED/v1/scripts.jsonl\"")]
#[case("wordwalk words --json --max-length 3 --file \"$STORED/v1/automaton.att\"")]
#[case(
    "wordwalk words --json --max-length 3 --file \"$STORED/v1/automaton.att\" --symbols \"$STORED/v1/symbols.txt\""
)]
#[case("wordwalk words --json --max-length 3 --file \"$STORED/v1/automaton.jff\"")]
#[case("wordwalk replay --json < \"$STORED/v2/substitutions.tsv\"")]
#[case("wordwalk replay --json < \"$STORED/v2/substitutions.jsonl\"")]
fn stored_files_open(#[case] script: &str) {
    let output = Sandbox::new().stdout(script);
    let mut words: Vec<String> = output.lines().map(|line| serde_json::from_str(line).unwrap()).collect();
    words.sort();
    // The language is `a*\\?|[ <\[]ε*|\t\n\r|[0-2]`.
    let expected = [
        "", "\t\n\r", " ", " ε", " εε", "0", "1", "2", "<", "<ε", "<εε", "[", "[ε", "[εε", "\\", "a", "a\\",
        "aa", "aa\\", "aaa",
    ];
    assert_eq!(words, expected);
}
