//! What can be asked, and who answers it.

use std::collections::VecDeque;
use std::sync::Mutex;

use language::{Budget, Language, Syntax};
use serde::Deserialize;
use serde_json::{Value, json};

use super::order::Order;
use super::{chart, counts, judging, overview, testing, walk};
use crate::fault::Fault;
use crate::setup::Setup;
use crate::source::Source;

const KEPT_LANGUAGES: usize = 4;
/// Once a DFA has proved too much work, the page asks leanly, and each new try gives up at this size.
const LEAN_STATES: usize = 100_000;

#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
pub(crate) struct Question {
    /// `None` asks for the setup.
    source: Option<Source>,
    #[serde(default)]
    is_lean: bool,
    #[serde(flatten)]
    kind: Kind,
}

#[derive(Deserialize)]
#[serde(tag = "kind", rename_all = "lowercase")]
enum Kind {
    Setup,
    Overview,
    Walk { order: Order, from: String },
    Chart { order: Order },
    Counts { from: String },
    Samples { seed: u64 },
    Table,
    Test { text: String },
    Compare { other: String },
    Difference { other: String, side: judging::Side },
}

/// Answers the page, for its server and for the static site. The questions are private, and may change.
pub struct Answerer {
    pub(crate) setup: Setup,
    /// Each panel asks on its own, so the last few languages are kept, the latest first.
    recent: Mutex<VecDeque<(Source, Language)>>,
}

impl Answerer {
    /// One that has not been asked yet.
    pub fn new(setup: Setup) -> Self {
        Self { setup, recent: Mutex::default() }
    }

    /// From the JSON of a question to that of its reply.
    pub fn reply_to(&self, question: &str, budget: Budget) -> String {
        reply(
            serde_json::from_str(question)
                .map_err(Fault::new)
                .and_then(|question| self.answer(&question, budget)),
        )
    }

    pub(crate) fn answer(&self, question: &Question, budget: Budget) -> Result<Value, Fault> {
        // It may have waited for a worker until nobody wants it.
        budget.meter("waiting for other work").check_interrupt()?;
        let Question { source: Some(source), is_lean, kind } = question else { return Ok(self.start()) };
        let language = self.language(source, budget)?.with_budget(match is_lean {
            true => budget.with_max_states(budget.max_states().min(LEAN_STATES)),
            false => budget,
        });
        match kind {
            Kind::Setup => Ok(self.start()),
            Kind::Overview => overview::overview(&language, *is_lean),
            Kind::Walk { order, from } => walk::stretch(&language, order, from),
            Kind::Chart { order } => chart::series(&language, order),
            Kind::Counts { from } => counts::counts(&language, from),
            Kind::Samples { seed } => testing::samples(&language, *seed),
            Kind::Table => testing::table(&language),
            Kind::Test { text } => judging::test(&language, text),
            Kind::Difference { other, side } => {
                judging::difference(&language, &source.read_other(other, &self.setup, budget)?, *side)
            }
            Kind::Compare { other } => {
                judging::compare(&language, &source.read_other(other, &self.setup, budget)?)
            }
        }
    }

    fn start(&self) -> Value {
        let Setup { pattern, language, settings, filters, remark, .. } = &self.setup;
        json!({
            "pattern": pattern,
            "automaton": language.as_ref().map(|(name, _)| name),
            "settings": settings,
            "dialects": Vec::from_iter(Syntax::ALL.iter().map(|syntax| syntax.name())),
            "isFiltered": !filters.is_empty(),
            "remark": remark,
        })
    }

    fn language(&self, source: &Source, budget: Budget) -> Result<Language, Fault> {
        let recent = || self.recent.lock().expect("nothing panics under this lock");
        if let Some((_, known)) = recent().iter().find(|(known, _)| known == source) {
            return Ok(known.clone());
        }
        let language = source.read(&self.setup, budget)?;
        let mut recent = recent();
        recent.truncate(KEPT_LANGUAGES - 1);
        recent.push_front((source.clone(), language.clone()));
        Ok(language)
    }
}

/// The JSON of an answer or of a fault. A bad pattern is an everyday matter, so it is no error of HTTP.
pub(crate) fn reply(outcome: Result<Value, Fault>) -> String {
    match outcome {
        Ok(answer) => json!({ "answer": answer }),
        Err(fault) => json!({ "fault": fault }),
    }
    .to_string()
}
