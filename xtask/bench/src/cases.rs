//! How many faulty patterns the table of a simple pattern exposes, beside as many words from other generators.

use anyhow::{Result, ensure};
use automata::Compiler;
use itertools::Itertools;
use rand::rngs::SmallRng;
use rand::{RngExt, SeedableRng};
use sampler::{Options, Sampler};

use crate::mutants;
use crate::process::Job;
use crate::slips::{Labelled, cover_and_misses, judge, table_of};
use crate::table::{self, optional};

const PATTERNS: [(&str, &str); 14] = [
    ("e-mail", r"[a-zA-Z0-9._%+-]+@[a-zA-Z0-9.-]+\.[a-zA-Z]{2,6}"),
    ("e-mail, by labels", r"[a-z0-9]+([._-][a-z0-9]+)*@([a-z0-9]([a-z0-9-]*[a-z0-9])?\.)+[a-z]{2,}"),
    ("date", r"(19|20)[0-9]{2}-(0[1-9]|1[0-2])-(0[1-9]|[12][0-9]|3[01])"),
    (
        "date, by month",
        r"((0?[1-9]|[12][0-9])\.(0?[1-9]|1[0-2])|30\.(0?[13-9]|1[0-2])|31\.(0?[13578]|1[02]))\.[0-9]{4}",
    ),
    ("number", r"-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][+-]?[0-9]+)?"),
    ("amount", r"\$?([1-9][0-9]{0,2}(,[0-9]{3})*|[0-9]+)(\.[0-9]{2})?"),
    (
        "URL",
        r"(https?|ftp)://(www\.)?[a-z0-9-]+(\.[a-z0-9-]+)*\.[a-z]{2,6}(:[0-9]{1,5})?(/[a-zA-Z0-9._~-]*)*(\?[a-z0-9=&]+)?",
    ),
    ("colour", r"#([0-9a-fA-F]{3}){1,2}|rgb\([0-9]{1,3}(, ?[0-9]{1,3}){2}\)"),
    (
        "version",
        r"v?(0|[1-9][0-9]*)\.(0|[1-9][0-9]*)\.(0|[1-9][0-9]*)(-[0-9A-Za-z-]+(\.[0-9A-Za-z-]+)*)?(\+[0-9A-Za-z]+)?",
    ),
    (
        "time",
        r"([01]?[0-9]|2[0-3]):[0-5][0-9](:[0-5][0-9](\.[0-9]{1,3})?)?(Z|[+-](0[0-9]|1[0-4]):[0-5][0-9])?",
    ),
    ("time, 12 hours", r"(1[0-2]|0?[1-9]):[0-5][0-9] ?(am|pm|AM|PM)"),
    (
        "IPv4",
        r"((25[0-5]|2[0-4][0-9]|1[0-9]{2}|[1-9]?[0-9])\.){3}(25[0-5]|2[0-4][0-9]|1[0-9]{2}|[1-9]?[0-9])",
    ),
    ("UUID", r"[0-9a-f]{8}-[0-9a-f]{4}-[1-5][0-9a-f]{3}-[89ab][0-9a-f]{3}-[0-9a-f]{12}"),
    (
        "phone",
        r"(\+1[ -]?)?(\([2-9][0-9]{2}\) ?|[2-9][0-9]{2}[ -]?)[2-9][0-9]{2}[ -]?[0-9]{4}( x[0-9]{1,4})?",
    ),
];

/// Prints the first different words that `from_regex` gives, as a JSON list.
const HYPOTHESIS: &str = r#"
import json, sys
from hypothesis import HealthCheck, given, settings, strategies
words, count = {}, int(sys.argv[2])
@settings(max_examples=2 * count, derandomize=True, database=None, suppress_health_check=list(HealthCheck))
@given(strategies.from_regex(sys.argv[1], fullmatch=True))
def collect(word):
    words[word] = None
collect()
print(json.dumps(list(words)[:count]))
"#;

/// For each mutant that changes the language, whether each list of texts exposes it.
fn verdicts<const N: usize>(text: &str, lists: [&[Labelled]; N]) -> Result<Vec<(String, [bool; N])>> {
    let (compiler, mut verdicts) = (Compiler::new(), Vec::new());
    let pattern = compiler.parse(text)?;
    for mutant in mutants::of(text) {
        verdicts.extend(judge(&compiler, &pattern, &mutant, lists)?.map(|exposes| (mutant.pattern, exposes)));
    }
    Ok(verdicts)
}

pub(crate) fn run() -> Result<()> {
    let has_hypothesis = Job::new("python3", &["-c", "import hypothesis"]).text().is_ok();
    if !has_hypothesis {
        println!("Hypothesis is missing, so its figures are left out. To install it: pip install hypothesis");
    }
    println!(
        "\nMutants exposed. Each of the last three generators gives as many words as the table has rows."
    );
    let titles =
        ["pattern", "rows", "mutants", "table", "cover + misses", "uniform", "rand_regex", "Hypothesis"];
    table::header(&titles);
    let (mut all, mut totals) = (0, [0; 5]);
    let cells = |counts: [String; 5]| {
        counts
            .into_iter()
            .enumerate()
            .map(|(index, count)| optional((index < 4 || has_hypothesis).then_some(count)))
    };
    for (name, text) in PATTERNS {
        let pattern = Compiler::new().parse(text)?;
        let (rows, listed) = (table_of(&pattern)?, pattern.to_dfa()?);
        let count = rows.len();
        let uniform =
            Sampler::new(&listed, &Options::new().lengths(..=40).seed(1))?.take(count).try_collect()?;
        let walked = SmallRng::seed_from_u64(1)
            .sample_iter(rand_regex::Regex::compile(text, 8)?)
            .take(count)
            .collect();
        let drawn = if has_hypothesis { hypothesis(text, count)? } else { Vec::new() };
        let [uniform, walked, drawn] = [uniform, walked, drawn]
            .map(|words: Vec<String>| words.into_iter().map(|word| (word, true)).collect_vec());
        let verdicts = verdicts(text, [&rows, &cover_and_misses(&pattern)?, &uniform, &walked, &drawn])?;
        let exposed: [usize; 5] =
            std::array::from_fn(|list| verdicts.iter().filter(|(_, exposes)| exposes[list]).count());
        totals = std::array::from_fn(|list| totals[list] + exposed[list]);
        all += verdicts.len();
        let start = [name.to_owned(), count.to_string(), verdicts.len().to_string()];
        table::row(&start.into_iter().chain(cells(exposed.map(|count| count.to_string()))).collect_vec());
    }
    let shares = totals.map(|total| format!("{:.1}%", 100.0 * total as f64 / all as f64));
    table::row(
        &["all".to_owned(), String::new(), all.to_string()].into_iter().chain(cells(shares)).collect_vec(),
    );
    Ok(())
}

fn hypothesis(pattern: &str, count: usize) -> Result<Vec<String>> {
    let printed = Job::new("python3", &["-c", HYPOTHESIS, pattern, &count.to_string()]).text()?;
    let words: Vec<String> = serde_json::from_str(&printed)?;
    ensure!(words.len() == count, "Hypothesis gave {} words of {pattern}, not {count}", words.len());
    Ok(words)
}

#[test]
#[ignore = "slow"]
fn tables_expose_nearly_all_mutants() -> Result<()> {
    let (mut all, mut survivors) = (0, Vec::new());
    for (_, text) in PATTERNS {
        let verdicts = verdicts(text, [&table_of(&Compiler::new().parse(text)?)?])?;
        all += verdicts.len();
        survivors.extend(verdicts.into_iter().filter(|(_, [exposes])| !exposes));
    }
    assert!(all > 1000 && survivors.len() * 100 <= all, "of {all}: {survivors:#?}");
    Ok(())
}
