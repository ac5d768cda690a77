//! The comparison with a real engine. We must refuse what it refuses, and match what it matches.

use automata::{Budget, Compiler, LetterSet};
use itertools::Itertools;

use crate::dialects::Trial;

/// An engine's verdict on each word, or its error.
pub type Verdicts = Result<Vec<bool>, String>;

/// A known reason to differ from an engine.
pub struct Excuse {
    /// The reason.
    pub name: &'static str,
    /// How many trials in a thousand it may excuse.
    pub most: usize,
    /// A piece of the disagreement's description.
    pub symptom: &'static str,
    /// Whether a trial has the cause.
    pub applies: fn(&Trial) -> bool,
}

impl Excuse {
    /// An excuse that its symptom is enough for.
    pub const fn new(name: &'static str, most: usize, symptom: &'static str) -> Self {
        Self { name, most, symptom, applies: |_| true }
    }

    /// An excuse for another verdict on a word.
    pub const fn quirk(name: &'static str, most: usize, applies: fn(&Trial) -> bool) -> Self {
        Self { name, most, symptom: "the engine says", applies }
    }
}

/// Whether words were compared, which they are not if both refuse the pattern; or the disagreement.
fn compare(trial: &Trial, verdicts: Verdicts) -> Result<bool, String> {
    let letters: LetterSet = trial.words.iter().flat_map(|word| word.chars()).collect();
    let budget = Budget::default().with_max_states(3000).with_max_memory(8 << 20);
    let compiler =
        Compiler::new().syntax(trial.syntax).flags(trial.flags).search(trial.searches).delimited(false);
    match (compiler.universe(letters).budget(budget).parse(&trial.pattern), verdicts) {
        (Err(_), Err(_)) => Ok(false),
        (Err(error), Ok(_)) => Err(format!("we refuse: {error}")),
        (Ok(_), Err(error)) => Err(format!("the engine refuses: {error}")),
        (Ok(pattern), Ok(verdicts)) => {
            let dfa = pattern.to_dfa().map_err(|over| format!("over the budget: {over}"))?;
            match trial.words.iter().zip_eq(verdicts).find(|&(word, verdict)| dfa.accepts(word) != verdict) {
                Some((word, verdict)) => Err(format!("the engine says {verdict} on {word:?}")),
                None => Ok(true),
            }
        }
    }
}

/// Puts trials to us and to an engine. At least `fewest` in a thousand must get as far as their words.
///
/// # Panics
/// On a disagreement that has no excuse, if an excuse is used too often, or if too few patterns are well formed.
pub fn assert_agreement(
    trials: impl IntoIterator<Item = Trial>,
    fewest: usize,
    excuses: &[Excuse],
    mut engine: impl FnMut(&Trial) -> Verdicts,
) {
    let (mut total, mut compared, mut uses, mut faults) = (0, 0, vec![0; excuses.len()], Vec::new());
    for trial in trials {
        total += 1;
        match compare(&trial, engine(&trial)) {
            Ok(has_words) => compared += usize::from(has_words),
            Err(fault) => match excuses
                .iter()
                .position(|one| fault.contains(one.symptom) && (one.applies)(&trial))
            {
                Some(excuse) => uses[excuse] += 1,
                None => faults
                    .push(format!("{:?} /{} search {}: {fault}", trial.pattern, trial.flags, trial.searches)),
            },
        }
    }
    println!("{compared} of {total} were compared on words");
    for (excuse, &count) in excuses.iter().zip(&uses).filter(|&(_, &count)| count > 0) {
        println!("{count} excused: {}", excuse.name);
        if 1000 * count > excuse.most * total {
            faults.push(format!("{count} is too many: {}", excuse.name));
        }
    }
    faults.sort_by_key(String::len);
    assert!(
        faults.is_empty(),
        "{} disagreements:\n{}",
        faults.len(),
        faults.iter().unique().take(40).join("\n")
    );
    assert!(total > 0 && 1000 * compared >= fewest * total, "too few patterns were well formed");
}
