//! What can be asked, and who answers it.

use automata::Budget;
use serde::Deserialize;
use serde_json::{Value, json};

use super::order::Order;
use super::{chart, counts, judging, overview, testing, walk};
use crate::fault::Fault;
use crate::languages::{Languages, Letters, Source};

#[derive(Deserialize)]
#[serde(tag = "kind", rename_all = "lowercase")]
pub(crate) enum Question {
    Setup,
    Overview { source: Source },
    Walk { source: Source, order: Order, from: String },
    Chart { source: Source, order: Order },
    Counts { source: Source },
    Samples { source: Source, seed: u64 },
    Cover { source: Source },
    Misses { source: Source },
    Test { source: Source, text: String },
    Compare { source: Source, other: String },
}

/// The JSON of an answer or of a fault. A bad pattern is an everyday matter, so it is no error of HTTP.
pub(crate) fn reply(outcome: Result<Value, Fault>) -> String {
    match outcome {
        Ok(answer) => json!({ "answer": answer }),
        Err(fault) => json!({ "fault": fault }),
    }
    .to_string()
}

pub(crate) fn answer(question: &Question, languages: &Languages, budget: &Budget) -> Result<Value, Fault> {
    // It may have waited for a worker until nobody wants it.
    budget.meter("waiting for other work").check_interrupt()?;
    let listed = |source| languages.get(source, Letters::Listed, budget);
    let full = |source| languages.get(source, Letters::Full, budget);
    match question {
        Question::Setup => {
            let setup = languages.setup();
            Ok(json!({
                "pattern": setup.pattern,
                "automaton": setup.automaton.as_ref().map(|automaton| &automaton.name),
                "syntax": setup.syntax.name(),
                "remark": setup.remark,
            }))
        }
        Question::Overview { source } => overview::overview(&*listed(source)?, budget),
        Question::Walk { source, order, from } => walk::stretch(&listed(source)?.dfa, *order, from, budget),
        Question::Chart { source, order } => chart::series(&listed(source)?.dfa, *order, budget),
        Question::Counts { source } => counts::counts(&listed(source)?.dfa, budget),
        Question::Samples { source, seed } => testing::samples(&listed(source)?.dfa, *seed, budget),
        Question::Cover { source } => testing::cover(&listed(source)?.dfa, budget),
        Question::Misses { source } => testing::misses(&*full(source)?, budget),
        Question::Test { source, text } => Ok(judging::test(&full(source)?.dfa, &listed(source)?.dfa, text)),
        Question::Compare { source, other } => {
            let ours = full(source).map_err(|fault| fault.within("the first pattern"))?;
            judging::compare(&ours, &languages.unfiltered(other, source, budget)?, budget)
        }
    }
}
