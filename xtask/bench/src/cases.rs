//! How many faulty patterns the cases expose, beside as many words from other generators.

use anyhow::{Result, ensure};
use automata::{Compiler, Dfa, LetterSet};
use cases::Cases;
use itertools::Itertools;
use rand::rngs::SmallRng;
use rand::{RngExt, SeedableRng};
use sampler::{Options, Sampler};

use crate::mutants;
use crate::process::Job;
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

/// A pattern, and its mutants that change the language.
struct Trial {
    full: Dfa,
    mutants: Vec<(String, Dfa)>,
}

impl Trial {
    fn new(pattern: &str) -> Result<Self> {
        let compiler = Compiler::new().universe(LetterSet::all());
        let full = compiler.compile(pattern)?;
        let compiled = mutants::of(pattern)?
            .into_iter()
            .filter_map(|mutant| Some((compiler.compile(&mutant).ok()?, mutant)));
        let mutants = compiled.filter(|(dfa, _)| *dfa != full).map(|(dfa, mutant)| (mutant, dfa)).collect();
        Ok(Self { full, mutants })
    }

    /// The mutants that judge each of these texts as the pattern does.
    fn survivors(&self, texts: &[String]) -> Vec<&str> {
        let survives =
            |mutant: &Dfa| texts.iter().all(|text| mutant.accepts(text) == self.full.accepts(text));
        self.mutants.iter().filter(|(_, dfa)| survives(dfa)).map(|(mutant, _)| &mutant[..]).collect()
    }

    fn exposed(&self, texts: &[String]) -> usize {
        self.mutants.len() - self.survivors(texts).len()
    }

    /// The size of the cover, and all the cases.
    fn cases(&self, listed: &Dfa) -> Result<(usize, Vec<String>)> {
        let cases = Cases::new(listed).judged_by(&self.full);
        let (cover, misses) = (cases.cover()?, cases.misses()?);
        Ok((cover.len(), cover.into_iter().chain(misses.into_iter().map(|miss| miss.word)).collect()))
    }
}

pub(crate) fn run() -> Result<()> {
    let has_hypothesis = Job::new("python3", &["-c", "import hypothesis"]).text().is_ok();
    if !has_hypothesis {
        println!("Hypothesis is missing, so its figures are left out. To install it: pip install hypothesis");
    }
    println!(
        "\nMutants exposed. Each other generator gives as many words as the cover and the misses together."
    );
    table::header(&[
        "pattern",
        "cover + misses",
        "mutants",
        "wordwalk",
        "uniform",
        "rand_regex",
        "Hypothesis",
    ]);
    let (mut all, mut totals, mut survivors) = (0, [Some(0); 4], Vec::new());
    for (name, pattern) in PATTERNS {
        let (trial, listed) = (Trial::new(pattern)?, Dfa::from_pattern(pattern)?);
        let (covering, ours) = trial.cases(&listed)?;
        let count = ours.len();
        let uniform =
            Sampler::new(&listed, &Options::new().lengths(..=40).seed(1))?.take(count).try_collect()?;
        let walked = SmallRng::seed_from_u64(1)
            .sample_iter(rand_regex::Regex::compile(pattern, 8)?)
            .take(count)
            .collect();
        let drawn = has_hypothesis.then(|| hypothesis(pattern, count)).transpose()?;
        survivors.extend(trial.survivors(&ours).into_iter().map(str::to_owned));
        let exposed =
            [Some(ours), Some(uniform), Some(walked), drawn].map(|texts| Some(trial.exposed(&texts?)));
        totals = std::array::from_fn(|index| Some(totals[index]? + exposed[index]?));
        all += trial.mutants.len();
        let cells =
            [name.to_owned(), format!("{covering} + {}", count - covering), trial.mutants.len().to_string()];
        table::row(
            &[&cells[..], &exposed.map(|count| optional(count.map(|count| count.to_string())))].concat(),
        );
    }
    let shares =
        totals.map(|total| optional(total.map(|total| format!("{:.1}%", 100.0 * total as f64 / all as f64))));
    table::row(&[&["all".to_owned(), String::new(), all.to_string()][..], &shares].concat());
    survivors.iter().for_each(|mutant| println!("\nNot exposed: `{mutant}`"));
    Ok(())
}

fn hypothesis(pattern: &str, count: usize) -> Result<Vec<String>> {
    let printed = Job::new("python3", &["-c", HYPOTHESIS, pattern, &count.to_string()]).text()?;
    let words: Vec<String> = serde_json::from_str(&printed)?;
    ensure!(words.len() == count, "Hypothesis gave {} words of {pattern}, not {count}", words.len());
    Ok(words)
}

#[test]
fn few_cases_expose_nearly_all_mutants() -> Result<()> {
    let (mut all, mut survivors) = (0, Vec::new());
    for (name, pattern) in PATTERNS {
        let trial = Trial::new(pattern)?;
        let (_, cases) = trial.cases(&Dfa::from_pattern(pattern)?)?;
        assert!(cases.len() <= 250, "{name}");
        all += trial.mutants.len();
        survivors.extend(trial.survivors(&cases).into_iter().map(str::to_owned));
    }
    assert!(all > 500 && survivors.len() * 100 <= all, "of {all}: {survivors:#?}");
    Ok(())
}
