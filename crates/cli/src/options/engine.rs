//! The choice of engine, of edits and of metric.

use clap::ValueEnum;
use enumerator::{Method, Metric};

use crate::failure::Failure;

#[derive(clap::Args)]
#[command(next_help_heading = "Engine")]
pub(crate) struct EngineArgs {
    /// stream needs next to no memory; dag and paper are the paper's word DAG, and remember every word
    #[arg(long, default_value = "stream")]
    engine: EngineName,
    /// The paper's ℓ: the lengths in a stratum [default: 8k² for k states]
    #[arg(long, value_name = "N")]
    width: Option<usize>,
    /// The paper's d: how far from the language the DAG grows [default: twice the width]
    #[arg(long, value_name = "N")]
    radius: Option<usize>,
    /// The ends at which scripts may edit; one end needs a slender language
    #[arg(long, default_value = "both")]
    edits: Ends,
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
enum EngineName {
    Stream,
    Dag,
    Paper,
}

#[derive(Clone, Copy, ValueEnum)]
enum Ends {
    Both,
    Right,
    Left,
}

impl EngineArgs {
    pub(crate) fn method(&self) -> Result<Method, Failure> {
        let Self { engine, width, radius, edits } = *self;
        if engine != EngineName::Paper && width.or(radius).is_some() {
            return Err(Failure::bad("--width and --radius are the constants of the paper's algorithm")
                .hint("add --engine paper"));
        }
        match (engine, edits) {
            (EngineName::Stream, Ends::Both) => Ok(Method::Stream),
            (EngineName::Stream, Ends::Right) => Ok(Method::Right),
            (EngineName::Stream, Ends::Left) => Ok(Method::Left),
            (EngineName::Dag, Ends::Both) => Ok(Method::Dag),
            (EngineName::Paper, Ends::Both) => Ok(Method::Paper { width, radius }),
            _ => Err(Failure::bad("the word-DAG engines edit at both ends")
                .hint("drop either --engine or --edits")),
        }
    }
}

#[derive(Clone, Copy, ValueEnum)]
pub(crate) enum MetricName {
    Pushpop,
    Right,
    Left,
    Levenshtein,
}

impl From<MetricName> for Metric {
    fn from(name: MetricName) -> Self {
        match name {
            MetricName::Pushpop => Self::PushPop,
            MetricName::Right => Self::Right,
            MetricName::Left => Self::Left,
            MetricName::Levenshtein => Self::Levenshtein,
        }
    }
}
