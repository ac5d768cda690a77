//! How many mutants the tables of real patterns expose.

use std::collections::BTreeMap;
use std::time::Instant;

use anyhow::{Context, Result, bail};
use automata::{Budget, Compiler, Language, OverBudget, Pattern, Syntax};
use cases::{Cases, TableBuilder};
use itertools::Itertools;

use crate::mutants::{self, Mutant};
use crate::table::{self, number};

/// A pattern with more mutants is tried on a seeded sample of so many, and each counts for its share.
const MOST_MUTANTS: usize = 120;
/// The most states of a search for a text that tells a mutant from its pattern, and of a DFA for a cover.
const MOST_STATES: usize = 20_000;

/// A text, with whether the pattern matches it.
pub(crate) type Labelled = (String, bool);

/// For each list of texts, whether it exposes the mutant. `None` if the mutant is not valid or has the same language.
pub(crate) fn judge<const N: usize>(
    compiler: &Compiler,
    pattern: &Pattern,
    mutant: &Mutant,
    lists: [&[Labelled]; N],
) -> Result<Option<[bool; N]>, OverBudget> {
    let Ok(changed) = compiler.clone().flags(mutant.flags).parse(&mutant.pattern) else { return Ok(None) };
    let (own, changed) = (Language::from(pattern.in_full()), Language::from(changed.in_full()));
    let (budget, mut exposes) =
        (Budget::default().with_max_states(MOST_STATES).with_max_steps(1 << 23), [false; N]);
    let mut matcher = changed.matcher(&Budget::default())?;
    for (list, exposes) in lists.iter().zip(&mut exposes) {
        for (text, matches) in *list {
            *exposes = *exposes || matcher.accepts(text)? != *matches;
        }
    }
    let differs = exposes.contains(&true)
        || own.difference(&changed).shortest_word(&budget)?.is_some()
        || changed.difference(&own).shortest_word(&budget)?.is_some();
    Ok(differs.then_some(exposes))
}

pub(crate) fn table_of(pattern: &Pattern) -> Result<Vec<Labelled>> {
    let table = TableBuilder::new(pattern).build()?.context("the syntax has no slips")?;
    Ok(table.rows.into_iter().map(|row| (row.word, row.matches)).collect())
}

pub(crate) fn cover_and_misses(pattern: &Pattern) -> Result<Vec<Labelled>, OverBudget> {
    let budget = Budget::default().with_max_states(MOST_STATES);
    let listed = Language::from(pattern.clone()).dfa(&budget)?;
    let (cases, mut full) =
        (Cases::new(&listed), Language::from(pattern.in_full()).matcher(&Budget::default())?);
    let misses = cases.misses_judged(|text| full.accepts(text))?.into_iter().map(|miss| (miss.word, false));
    Ok(cases.cover()?.into_iter().map(|word| (word, true)).chain(misses).collect())
}

/// Weighted counts of mutants: those that change the language, and those that each list of texts exposes.
#[derive(Clone, Copy, Default)]
struct Tally([f64; 3]);

impl Tally {
    fn add(&mut self, [table, cover]: [bool; 2], weight: f64) {
        for (sum, counts) in self.0.iter_mut().zip([true, table, cover]) {
            *sum += if counts { weight } else { 0.0 };
        }
    }

    fn row(self, name: &str) {
        let [all, table, cover] = self.0;
        let share = |exposed: f64| format!("{:.1}%", 100.0 * exposed / all);
        table::row(&[name.to_owned(), format!("{all:.0}"), share(table), share(cover)]);
    }
}

/// Each argument is `SYNTAX:FILE`, or `SYNTAX:search:FILE`. A file has one JSON string a line.
pub(crate) fn run(arguments: &[&str]) -> Result<()> {
    let mut tallies: BTreeMap<String, Tally> = BTreeMap::new();
    let (mut seconds, mut sizes, mut refused, mut undecided) = (Vec::new(), Vec::new(), 0, 0);
    for argument in arguments {
        let Some((Some(syntax), file)) =
            argument.split_once(':').map(|(name, file)| (Syntax::from_name(name), file))
        else {
            bail!("{argument} is not SYNTAX:FILE or SYNTAX:search:FILE");
        };
        let compiler = Compiler::new().syntax(syntax).search(file.starts_with("search:"));
        for line in std::fs::read_to_string(file.trim_start_matches("search:"))?.lines() {
            let text: String = serde_json::from_str(line)?;
            let Ok(pattern) = compiler.parse(&text) else {
                refused += 1;
                continue;
            };
            let start = Instant::now();
            let rows = table_of(&pattern)?;
            seconds.push(start.elapsed().as_secs_f64());
            sizes.push(rows.len());
            eprintln!("{:.2} s, {} rows: {line}", seconds[seconds.len() - 1], rows.len());
            // Where the DFA is too large there is no cover, and it exposes nothing.
            let (cover, all) = (cover_and_misses(&pattern).unwrap_or_default(), mutants::of(&text));
            let sample = fastrand::Rng::with_seed(1).choose_multiple(&all, MOST_MUTANTS);
            let (weight, mut verdicts) = (all.len() as f64 / sample.len() as f64, Vec::new());
            for mutant in sample {
                match judge(&compiler, &pattern, mutant, [&rows, &cover]) {
                    Ok(exposes) => verdicts.extend(exposes.map(|exposes| (mutant, exposes))),
                    Err(_) => undecided += 1,
                }
            }
            let room =
                if rows.len() < TableBuilder::DEFAULT_LIMIT { " tables with room" } else { " full tables" };
            for &(mutant, exposes) in &verdicts {
                let each = 1.0 / verdicts.len() as f64;
                let pooled = [mutant.kind, argument, room, " all"].map(|name| (name, weight));
                for (name, weight) in pooled.into_iter().chain([(" all, by pattern", each)]) {
                    tallies.entry(name.to_owned()).or_default().add(exposes, weight);
                }
                if !exposes[0] {
                    eprintln!("  not exposed, {} {}: {:?}", mutant.kind, mutant.flags, mutant.pattern);
                }
            }
        }
    }
    table::header(&["slips", "that change the language", "table", "cover + misses"]);
    tallies.iter().for_each(|(name, tally)| tally.row(name.trim()));
    let (seconds, sizes) = (
        seconds.into_iter().sorted_by(f64::total_cmp).collect_vec(),
        sizes.into_iter().sorted().collect_vec(),
    );
    let (middle, longest) = (seconds.len() / 2, seconds.last().context("there is no pattern")?);
    println!(
        "\n{} patterns, and {refused} refused. The median table has {} rows and takes {} s; the slowest takes {} s. \
         {undecided} mutants that no text exposed were too large to compare, and are left out.",
        seconds.len(),
        sizes[middle],
        number(seconds[middle]),
        number(*longest),
    );
    Ok(())
}
