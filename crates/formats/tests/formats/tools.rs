//! Seeded random automata through OpenFst, foma, HFST and lttoolbox, and back.
//!
//! These need the tools, so they run only in `cargo xtask check-tools`.

use std::collections::BTreeSet;
use std::process::Command;

use fastrand::Rng;
use formats::automata::{Budget, Dfa};
use formats::{Columns, Dialect, Format, Reader, Symbols, write_att_for, write_symbols};
use itertools::Itertools;
use rstest::rstest;
use tempfile::TempDir;

const ROUNDS: u64 = 40;
const LETTERS: [&str; 12] = ["a", "b", "0", "1", "7", " ", "ν", "ό", ":", "@", "?", "𝔸"];
const FLAGS: [&str; 12] = [
    "@P.F.x@", "@P.F.y@", "@N.F.x@", "@N.F.y@", "@R.F.x@", "@R.F@", "@D.F.y@", "@D.F@", "@C.F@", "@U.F.x@",
    "@U.G.y@", "@U.G.x@",
];

struct Workshop(TempDir);

impl Workshop {
    fn new() -> Self {
        Self(TempDir::new().unwrap())
    }

    fn put(&self, name: &str, content: impl AsRef<[u8]>) {
        std::fs::write(self.0.path().join(name), content).unwrap();
    }

    fn run(&self, script: &str) -> String {
        let mut shell = Command::new("bash");
        shell.args(["-eo", "pipefail", "-c", script]).current_dir(self.0.path()).env("LC_ALL", "C.UTF-8");
        let output = shell.output().unwrap();
        assert!(output.status.success(), "{script}: {}", String::from_utf8_lossy(&output.stderr));
        String::from_utf8(output.stdout).unwrap()
    }

    /// What the tool writes after reading `in.att`.
    fn rewritten(&self, dialect: Dialect) -> String {
        self.run(match dialect {
            Dialect::Foma => "foma -q -e 'read att in.att' -e 'write att out.att' -s >&2; cat out.att",
            Dialect::Hfst => "hfst-txt2fst in.att | hfst-fst2txt",
            Dialect::Lttoolbox => "lt-comp --no-split lr in.att out.bin >&2; lt-print out.bin",
            _ => "fstcompile --isymbols=table --osymbols=table in.att | fstprint",
        })
    }

    /// The words that the tool finds in `in.att`. Those without a lister hand their own output to HFST's.
    fn words(&self, dialect: Dialect) -> Dfa {
        let listed = self.run(match dialect {
            Dialect::Foma => "foma -q -e 'read att in.att' -e 'print upper-words > words' -s >&2; cat words",
            Dialect::Hfst => "hfst-txt2fst in.att | hfst-project -p input | hfst-fst2strings -X obey-flags",
            Dialect::Lttoolbox => {
                "lt-comp --no-split lr in.att out.bin >&2; lt-print --hfst out.bin | hfst-txt2fst | hfst-fst2strings"
            }
            _ => {
                "fstcompile --isymbols=table --osymbols=table in.att | fstrmepsilon | fsttopsort \
                 | fstprint --isymbols=table --osymbols=table | sed 's/@_U+03B5_@/ε/g' | hfst-txt2fst | hfst-fst2strings"
            }
        });
        let words: BTreeSet<&str> = listed.lines().collect();
        Dfa::from_words(words, &Budget::default()).unwrap()
    }

    /// Exports `dfa` to `in.att`, and gives a reader for what the tool makes of it.
    fn export(&self, dfa: &Dfa, dialect: Dialect) -> Reader {
        let (mut text, mut table) = (Vec::new(), Vec::new());
        write_att_for(dfa, dialect, &mut text).unwrap();
        write_symbols(dfa, &mut table).unwrap();
        self.put("in.att", text);
        self.reader(dialect, &table)
    }

    fn reader(&self, dialect: Dialect, table: &[u8]) -> Reader {
        self.put("table", table);
        let reader = Reader::new().format(Format::Att);
        if dialect == Dialect::OpenFst { reader.symbols(Symbols::read(table, None).unwrap()) } else { reader }
    }
}

/// The labels of a dialect, written here and not taken from the crate.
fn labels(dialect: Dialect) -> Vec<&'static str> {
    let own: &[&str] = match dialect {
        Dialect::Foma => &["ε", "@0@", "+Inf", "+3", "@E.F.G@"],
        Dialect::Hfst => &["ε", "@0@", "+Inf", "@_TAB_@", "x@_SPACE_@y"],
        Dialect::Lttoolbox => &["ε", "@0@", "<n>", "@_SPACE_@"],
        _ => &["ε", "<eps>", "+3"],
    };
    let has_bare_spaces = matches!(dialect, Dialect::Foma | Dialect::Lttoolbox);
    let letters = LETTERS.map(|letter| if letter == " " && !has_bare_spaces { "@_SPACE_@" } else { letter });
    let flags = if matches!(dialect, Dialect::Foma | Dialect::Hfst) { &FLAGS[..] } else { &[] };
    [&letters, own, own, flags, flags].concat()
}

/// An acyclic automaton with its arcs in any order. Every state has an arc to the next.
fn random_text(rng: &mut Rng, dialect: Dialect, labels: &[&str]) -> String {
    let last = rng.usize(2..8);
    let skips = (0..rng.usize(2..9)).map(|_| rng.usize(0..last)).collect_vec();
    let mut lines: Vec<String> = Vec::new();
    let weight =
        |rng: &mut Rng| if dialect == Dialect::Foma { "" } else { ["", "\t0.5", "\t3"][rng.usize(..3)] };
    for (index, from) in (0..last).chain(skips).enumerate() {
        let to = if index < last { from + 1 } else { rng.usize(from + 1..=last) };
        let label = labels[rng.usize(..labels.len())];
        lines.push(format!("{from}\t{to}\t{label}\t{label}{}\n", weight(rng)));
    }
    rng.shuffle(&mut lines);
    lines.extend([rng.usize(1..last), last].map(|state| format!("{state}{}\n", weight(rng))));
    if dialect == Dialect::OpenFst {
        // Before or after the line that makes the state final, if one does.
        let place = lines.len() - rng.usize(1..=2);
        lines.insert(place, format!("{}\tInfinity\n", rng.usize(1..last)));
    }
    lines.concat()
}

/// A guess is right, or it says that it is one.
fn check_guess(reader: &Reader, text: &str, expected: &Dfa) -> bool {
    let loaded = reader.read(text.as_bytes()).unwrap();
    assert!(loaded.dfa == *expected || !loaded.warnings.is_empty(), "{text}");
    loaded.warnings.is_empty()
}

#[rstest]
#[ignore = "needs the tools"]
fn a_file_has_the_words_that_its_tool_finds(
    #[values(Dialect::OpenFst, Dialect::Foma, Dialect::Hfst, Dialect::Lttoolbox)] dialect: Dialect,
) {
    let (workshop, labels) = (Workshop::new(), labels(dialect));
    let names = ["<eps>"].into_iter().chain(labels.iter().copied()).unique();
    // The numbers differ from every name that is one.
    let table = names.enumerate().map(|(index, name)| format!("{name}\t{}\n", 100 * index)).join("");
    let reader = workshop.reader(dialect, table.as_bytes());
    let (mut with_words, mut without_doubt) = (0, 0);
    for seed in 0..3 * ROUNDS {
        let text = random_text(&mut Rng::with_seed(seed), dialect, &labels);
        workshop.put("in.att", &text);
        let (expected, rewritten) = (workshop.words(dialect), workshop.rewritten(dialect));
        for text in [&text, &rewritten] {
            let named = reader.clone().dialect(dialect).read(text.as_bytes()).unwrap();
            assert_eq!(named.dfa, expected, "{text}");
        }
        without_doubt += u64::from(check_guess(&reader, &rewritten, &expected));
        with_words += u64::from(!expected.is_empty());
    }
    assert!(with_words > 2 * ROUNDS && without_doubt > 2 * ROUNDS, "{with_words} {without_doubt}");
}

#[rstest]
#[ignore = "needs the tools"]
fn an_export_goes_through_its_tool_and_back(
    #[values(Dialect::OpenFst, Dialect::Foma, Dialect::Hfst, Dialect::Lttoolbox)] dialect: Dialect,
) {
    let workshop = Workshop::new();
    let letters = LETTERS.iter().chain((dialect != Dialect::Lttoolbox).then_some(&"ε")).collect_vec();
    for seed in 0..ROUNDS {
        let mut rng = Rng::with_seed(seed);
        let mut word = || (0..rng.usize(..5)).map(|_| letters[rng.usize(..letters.len())]).join("");
        let words = [word(), word(), word(), word(), word(), "a b".to_owned()];
        let finite = Dfa::from_words(words.iter().map(String::as_str), &Budget::default()).unwrap();
        workshop.export(&finite, dialect);
        assert_eq!(workshop.words(dialect), finite, "{words:?}");

        let [a, b, c, d, ..] = words.map(|word| word.replace('?', r"\?"));
        for dfa in [finite, Dfa::from_pattern(&format!("(?:{a}|{b})*x(?:{c})+|{d}")).unwrap()] {
            let (reader, rewritten) = (workshop.export(&dfa, dialect), workshop.rewritten(dialect));
            assert_eq!(
                reader.clone().dialect(dialect).read(rewritten.as_bytes()).unwrap().dfa,
                dfa,
                "{rewritten}"
            );
            check_guess(&reader, &rewritten, &dfa);
        }
    }
}

#[rstest]
#[ignore = "needs the tools"]
#[case("~$[a a]", Columns::Input, "(?:[^a]|a[^a])*a?")]
#[ignore = "needs the tools"]
#[case("? a:b ?*", Columns::Output, ".b.*")]
#[ignore = "needs the tools"]
#[case("a -> b", Columns::Output, "[^a]*")]
#[ignore = "needs the tools"]
#[case("x:? y", Columns::Output, ".y")]
fn wildcards_are_the_other_letters(#[case] expression: &str, #[case] side: Columns, #[case] pattern: &str) {
    let workshop = Workshop::new();
    workshop.put("expression", format!("{expression};\n"));
    for script in [
        "foma -q -e \"regex $(cat expression)\" -e 'write att out.att' -s >&2; cat out.att",
        "hfst-regexp2fst --semicolon expression | hfst-fst2txt",
    ] {
        let loaded = Reader::new().columns(side).read(workshop.run(script).as_bytes()).unwrap();
        assert_eq!((loaded.dfa, loaded.warnings), (Dfa::from_pattern(pattern).unwrap(), vec![]), "{script}");
    }
}

#[test]
#[ignore = "needs the tools"]
fn a_file_of_masks_has_the_words_that_maskprocessor_lists_for_its_lines() {
    let (workshop, mut rng) = (Workshop::new(), Rng::with_seed(1));
    let pieces = ["?l", "?u", "?d", "?s", "?a", "??", "a", "7", ",", "#", "\\", "?1", "?2"];
    for _ in 0..ROUNDS {
        let (mut file, mut script) = (String::new(), String::new());
        for _ in 0..3 {
            // maskprocessor's charsets cannot use each other.
            let fields =
                [11, 11, 13].map(|known| (0..rng.usize(1..3)).map(|_| pieces[rng.usize(..known)]).join(""));
            let escaped =
                fields.iter().map(|field| field.replace('\\', r"\\").replace(',', r"\,").replace('#', r"\#"));
            file += &(escaped.format(",").to_string() + "\n");
            script += &format!("mp64 -1 '{}' -2 '{}' '{}';", fields[0], fields[1], fields[2]);
        }
        let expected = Dfa::from_words(workshop.run(&script).lines(), &Budget::default()).unwrap();
        assert_eq!(
            Reader::new().format(Format::Hcmask).read(file.as_bytes()).unwrap().dfa,
            expected,
            "{file}"
        );
    }
}
