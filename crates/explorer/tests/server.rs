//! The server's guards and answers, over plain sockets. What the page shows is tested in `browser/`.

use std::io::{Read, Write};
use std::net::TcpStream;
use std::time::Duration;

use explorer::automata::{Budget, Compiler, Dfa, LetterSet};
use explorer::{Server, Setup};
use rstest::rstest;
use serde_json::{Value, json};

#[path = "../../../tests/src/answers.rs"]
#[expect(unreachable_pub, reason = "it is a library's file")]
mod answers;

const BLOW_UP: &str = "(a|b)*a(a|b){40}";

/// The host and port of a server that runs until the tests end.
struct Running(String);

impl Running {
    fn new(setup: Setup) -> Self {
        let server = Server::bind(setup, 0).unwrap();
        let host = server.address().strip_prefix("http://").unwrap().trim_end_matches('/').to_owned();
        std::thread::spawn(|| server.run().unwrap());
        Self(host)
    }

    /// `HOST` and `PORT` in `head` are the server's.
    fn send(&self, head: &str, body: &str) -> TcpStream {
        let head = head.replace("HOST", &self.0).replace("PORT", self.0.rsplit(':').next().unwrap());
        let mut stream = TcpStream::connect(&self.0).unwrap();
        stream.set_read_timeout(Some(Duration::from_secs(30))).unwrap();
        let request = format!("{head}\r\nContent-Length: {}\r\nConnection: close\r\n\r\n{body}", body.len());
        // A server that refuses early may not read the rest.
        let _ = stream.write_all(request.as_bytes());
        stream
    }

    fn response(&self, head: &str, body: &str) -> String {
        let mut response = Vec::new();
        let outcome = self.send(head, body).read_to_end(&mut response);
        assert!(!response.is_empty(), "{outcome:?}");
        String::from_utf8(response).unwrap()
    }

    fn status(&self, head: &str, body: &str) -> u16 {
        self.response(head, body)[9..12].parse().unwrap()
    }

    fn ask(&self, question: &Value) -> Value {
        serde_json::from_str(self.response(ASK, &question.to_string()).split_once("\r\n\r\n").unwrap().1)
            .unwrap()
    }
}

const ASK: &str = "POST /ask HTTP/1.1\r\nHost: HOST";

fn overview(pattern: &str) -> Value {
    json!({ "kind": "overview", "source": { "pattern": pattern, "syntax": "regex" } })
}

/// A budget under which only a deadline or a cancellation stops the blow-up.
fn boundless() -> Budget {
    Budget::default().with_max_states(usize::MAX).with_max_memory(usize::MAX / 4)
}

#[rstest]
#[case("Host: HOST", 200)]
#[case("Host: localhost:PORT\r\nOrigin: http://localhost:PORT", 200)]
#[case("Host: HOST\r\nOrigin: http://HOST", 200)]
#[case("Host: rebound.example:PORT", 403)]
#[case("Host: HOST.example", 403)]
#[case("Host: 127.0.0.1", 403)]
#[case("Host: HOST\r\nHost: rebound.example", 403)]
#[case("Accept: */*", 403)]
#[case("Host: HOST\r\nOrigin: http://other.example", 403)]
#[case("Host: HOST\r\nOrigin: http://127.0.0.1:1", 403)]
#[case("Host: HOST\r\nOrigin: https://HOST", 403)]
#[case("Host: HOST\r\nOrigin: null", 403)]
fn only_its_own_host_and_origin_are_answered(#[case] headers: &str, #[case] status: u16) {
    let server = Running::new(Setup::new());
    assert!(server.0.starts_with("127.0.0.1:"));
    assert_eq!(server.status(&format!("GET / HTTP/1.1\r\n{headers}"), ""), status);
    assert_eq!(
        server.status(&format!("POST /ask HTTP/1.1\r\n{headers}"), &overview("a").to_string()),
        status
    );
}

#[test]
fn the_files_of_the_page_are_served_and_no_others() {
    let server = Running::new(Setup::new());
    let get = |path: &str| server.response(&format!("GET {path} HTTP/1.1\r\nHost: HOST"), "");
    for file in std::fs::read_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/page")).unwrap().map(Result::unwrap) {
        let response = get(&format!("/{}", file.file_name().display()));
        assert!(response.ends_with(&std::fs::read_to_string(file.path()).unwrap()), "{file:?}");
        assert!(response.contains("content-security-policy: default-src 'none'"));
    }
    for path in
        ["/Cargo.toml", "/../Cargo.toml", "/%2e%2e/Cargo.toml", concat!("/", env!("CARGO_MANIFEST_PATH"))]
    {
        assert!(get(&path.replace(' ', "%20")).starts_with("HTTP/1.1 404"), "{path}");
    }
}

#[test]
fn a_bad_request_is_refused_and_the_server_lives_on() {
    let server = Running::new(Setup::new());
    assert_eq!(server.status(ASK, &overview(&"a".repeat(1 << 20)).to_string()), 413);
    for (kibibytes, status) in [(63, 200), (64, 431), (100, 431), (256, 431)] {
        let padding = "a".repeat(kibibytes << 10);
        assert_eq!(server.status(&format!("GET / HTTP/1.1\r\nHost: HOST\r\nPadding: {padding}"), ""), status);
    }
    assert_eq!(server.status(ASK, "{"), 400);
    assert_eq!(server.status(ASK, r#"{"kind":"read","file":"Cargo.toml"}"#), 400);
    assert_eq!(server.status("PUT / HTTP/1.1\r\nHost: HOST", ""), 405);
    assert_eq!(server.ask(&overview("ab"))["answer"]["dfa"]["states"], 3);
}

#[rstest]
#[case(Setup::new().budget(Budget::default().with_max_memory(3 << 20)), "3 MiB")]
#[case(Setup::new().budget(boundless()).patience(Duration::from_millis(300)), "the time allowed")]
fn work_has_a_budget_and_a_deadline(#[case] setup: Setup, #[case] cause: &str) {
    let reply = Running::new(setup).ask(&overview(BLOW_UP));
    assert!(reply["fault"]["text"].as_str().unwrap().contains(cause), "{reply}");
}

#[test]
fn hanging_up_cancels_the_work() {
    let server = Running::new(Setup::new().budget(boundless()).patience(Duration::from_secs(3600)));
    // More than there are workers, so the last question is answered only if these stop.
    let outdated: Vec<TcpStream> = (0..8).map(|_| server.send(ASK, &overview(BLOW_UP).to_string())).collect();
    std::thread::sleep(Duration::from_millis(200));
    drop(outdated);
    assert_eq!(server.ask(&overview("ab"))["answer"]["dfa"]["states"], 3);
}

#[test]
fn a_fault_is_placed_in_letters() {
    assert_eq!(Running::new(Setup::new()).ask(&overview("é𝔸[z-a]"))["fault"]["span"], json!([3, 6]));
}

#[test]
fn a_dfa_with_too_many_states_is_done_without() {
    let reply =
        Running::new(Setup::new().budget(Budget::default().with_max_states(500))).ask(&overview(BLOW_UP));
    assert!(reply["answer"].is_object() && reply["answer"]["dfa"].is_null(), "{reply}");
}

#[test]
fn a_compiler_and_an_automaton_of_the_setup_hold() {
    let (dfa, letters) = (Dfa::from_pattern("[a-c]").unwrap(), LetterSet::from_iter(['a']));
    let server =
        Running::new(Setup::new().compiler(Compiler::new().flags("i")).automaton("given", dfa, letters));
    let [typed, given] =
        [json!("ab"), Value::Null].map(|pattern| json!({ "pattern": pattern, "syntax": "auto" }));
    let total = |source| {
        server.ask(&json!({ "kind": "counts", "source": source, "from": "0" }))["answer"]["total"].take()
    };
    assert_eq!([total(&typed), total(&given)], ["4", "1"]);
    let judged = server.ask(&json!({ "kind": "test", "source": given, "text": "c" }));
    assert_eq!(judged["answer"].get("mismatch"), Some(&Value::Null));
}

/// A row has the keys of the page's source, so it is sent as that.
#[test]
fn the_shared_questions_get_their_answers() {
    answers::check(|row| {
        let states = row["max_states"].as_u64().into_iter();
        let budget = states.fold(Budget::default(), |budget, states| budget.with_max_states(states as usize));
        let server = Running::new(Setup::new().budget(budget).patience(Duration::from_secs(30)));
        let mut notes = String::new();
        let mut ask = |mut question: Value| {
            question["source"] = row.clone();
            let mut reply = server.ask(&question);
            assert!(reply["answer"].is_object(), "{row}: {reply}");
            notes.extend(column(&reply["answer"]["notes"], "/text").map(|text| text.as_str().unwrap()));
            reply["answer"].take()
        };
        // As on the page, this comes first, and the language is kept for the next question.
        ask(json!({ "kind": "overview", "isLean": true }));
        let answer = match row["ask"].as_str().unwrap() {
            "contains" => json!(ask(json!({ "kind": "test", "text": row["text"] }))["mismatch"].is_null()),
            "count" => count(row["max_length"].as_u64(), |from| {
                ask(json!({ "kind": "counts", "from": from.to_string() }))
            }),
            "words" => {
                let walk = ask(
                    json!({ "kind": "walk", "order": row["order"].as_str().unwrap_or("walk"), "from": "0" }),
                );
                column(&walk["steps"], "/word/head")
                    .take(row["limit"].as_u64().unwrap() as usize)
                    .cloned()
                    .collect()
            }
            // The page has the test table in their place, which must keep to the alphabet as they do.
            "misses" => {
                let (table, alphabet) = (ask(json!({ "kind": "table" })), row["alphabet"].as_str().unwrap());
                let words: String =
                    column(&table["rows"], "/word").map(|word| word.as_str().unwrap()).collect();
                assert!(
                    !words.is_empty() && words.chars().all(|letter| alphabet.contains(letter)),
                    "{table}"
                );
                let fails =
                    |text: &&Value| ask(json!({ "kind": "test", "text": text }))["mismatch"].is_object();
                column(&row["answer"], "").filter(fails).cloned().collect()
            }
            "table" => ask(json!({ "kind": "table" }))["rows"].take(),
            "compare" => {
                let found = ask(json!({ "kind": "compare", "other": row["with"] }));
                let [relation, left, right, both] =
                    ["relation", "onlyLeft", "onlyRight", "both"].map(|key| &found[key]);
                json!({ "relation": relation, "only_left": left, "only_right": right, "both": both })
            }
            other => panic!("which question of the page answers {other}?"),
        };
        (answer, notes)
    });
}

fn column<'a>(rows: &'a Value, pointer: &'a str) -> impl Iterator<Item = &'a Value> {
    rows.as_array().into_iter().flatten().map(move |row| row.pointer(pointer).unwrap())
}

/// The page has no greatest length, so its rows are added up to that.
fn count(max_length: Option<u64>, mut counts_from: impl FnMut(u64) -> Value) -> Value {
    let Some(max_length) = max_length else {
        return json!(counts_from(0)["total"].as_str().unwrap_or("infinite"));
    };
    let (mut sum, mut next) = (0, Some(0));
    while let Some(from) = next.filter(|&from| from <= max_length) {
        let counts = counts_from(from);
        let rows = counts["byLength"]
            .as_array()
            .unwrap()
            .iter()
            .filter(|row| row["length"].as_u64() <= Some(max_length));
        sum += rows.map(|row| row["count"].as_str().unwrap().parse::<u128>().unwrap()).sum::<u128>();
        next = counts["next"].as_u64();
    }
    json!(sum.to_string())
}
