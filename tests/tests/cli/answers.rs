//! The questions that every front must answer alike.

use serde_json::{Value, json};

use crate::Sandbox;

fn shell_word(text: &str) -> String {
    format!("'{}'", text.replace('\'', r"'\''"))
}

#[test]
fn the_command_gives_the_shared_answers() {
    let sandbox = Sandbox::new();
    wordwalk_tests::answers::check(|row| {
        let ask = row["ask"].as_str().unwrap();
        let mut script = match ask {
            "contains" => {
                format!("printf '%s\\n' {} | wordwalk match --json", shell_word(&row["text"].to_string()))
            }
            "count" => "wordwalk count".to_owned(),
            other => format!("wordwalk {other} --json"),
        };
        for (key, value) in row.as_object().unwrap() {
            let option = key.replace('_', "-");
            match value {
                _ if ["ask", "pattern", "text", "answer", "note"].contains(&&**key) => {}
                Value::Bool(true) => script += &format!(" --{option}"),
                Value::String(text) => script += &format!(" --{option}={}", shell_word(text)),
                number => script += &format!(" --{option}={number}"),
            }
        }
        let outcome = sandbox.run(&format!("{script} -- {}", shell_word(row["pattern"].as_str().unwrap())));
        let lines = || outcome.stdout.lines().map(|line| serde_json::from_str::<Value>(line).unwrap());
        let answer = match ask {
            "contains" => json!(lines().eq([row["text"].clone()])),
            "count" => json!(outcome.stdout.trim_end()),
            "compare" => lines().next().unwrap(),
            _ => lines().collect(),
        };
        let is_no = answer == false || (ask == "compare" && answer["relation"] != "equal");
        assert_eq!(outcome.status, i32::from(is_no), "{row}: {}", outcome.stderr);
        // A table's score is no warning.
        (answer, outcome.stderr.lines().filter(|line| !line.starts_with("note: the table catches")).collect())
    });
}
