//! The questions of `answers.jsonl`, which the library and every front must answer alike.
//!
//! A row has `ask`, the `pattern`, its `syntax` and the `answer`. It may have the settings `flags`, `search`,
//! `alphabet`, `unicode` and `max_states`, and a `note` that some warning must contain. A row without a `note` must
//! draw no warning.
//!
//! | `ask` | further keys | `answer` |
//! | --- | --- | --- |
//! | `contains` | `text` | a boolean |
//! | `count` | perhaps `max_length` | digits in a string, or `infinite` |
//! | `words` | `limit`, perhaps `order` | a list |
//! | `misses` | | a list |
//! | `table` | | a list of the objects of `table --json` |
//! | `compare` | `with` | the object of `compare --json` |

use serde_json::Value;

/// Puts each question to `front`, which gives its answer and its warnings.
pub fn check(mut front: impl FnMut(&Value) -> (Value, String)) {
    let mut asked = 0;
    for line in include_str!("../answers.jsonl").lines() {
        let row: Value = serde_json::from_str(line).expect("each line is JSON");
        let (answer, warnings) = front(&row);
        assert_eq!(answer, row["answer"], "{line}");
        let is_as_told = row["note"].as_str().map_or(warnings.is_empty(), |note| warnings.contains(note));
        assert!(is_as_told, "{line}\nwarned: {warnings}");
        asked += 1;
    }
    assert!(asked >= 29, "{asked}");
}
