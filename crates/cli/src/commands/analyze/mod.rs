mod explain;

use automata::{BigUint, Budget, Compiler, Dfa, Syntax};
use enumerator::{Bounds, Method};
use partition::{ConnectedLoops, Partition, Slenderness};

use crate::failure::{Failure, note};
use crate::options::{EngineArgs, Language};
use crate::output;

/// Explain whether the language can be listed by bounded edits, in how many parts, and why
#[derive(clap::Args)]
#[command(after_help = "Examples:
  wordwalk analyze 'a*|b*'
  wordwalk analyze 'a(a+bc)* + b(cb)*ddd*' --syntax formal
  wordwalk analyze 'x(ab)*' --edits right --json")]
pub(super) struct Analyze {
    /// Answer with one JSON object
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    language: Language,
    #[command(flatten)]
    engine: EngineArgs,
}

/// All that is found out about a language.
struct Findings<'a> {
    partition: Partition<'a>,
    method: Method,
    /// The fewest parts for edits at one end, which is the right unless the method says left.
    stack_parts: Result<BigUint, ConnectedLoops>,
    /// `None` if the method cannot list the language.
    bounds: Option<Bounds>,
}

#[derive(serde::Serialize)]
struct Json {
    states: usize,
    finite: bool,
    slender: bool,
    orderable: bool,
    parts: usize,
    stack_parts: Option<String>,
    width: Option<usize>,
    distance_bound: Option<usize>,
}

impl Analyze {
    pub(super) fn run(self) -> Result<(), Failure> {
        if self.language.regex().is_some_and(looks_formal) {
            note(
                "hint",
                "here + means \"one or more\"; for the textbook's notation, where + is union and ε is the empty word, add --syntax formal",
            );
        }
        let (method, dfa, budget) = (self.engine.method()?, self.language.load()?, self.language.budget());
        let mut stack_parts = stack_parts(&dfa, &budget)?;
        if method == Method::Left && stack_parts.is_ok() {
            stack_parts = self::stack_parts(&dfa.reverse(&budget)?, &budget)?;
        }
        let partition = Partition::new(&dfa, &budget)?;
        let (bounds, refusal) = match Bounds::of_partition(&partition, method, &budget) {
            Err(refusal @ enumerator::Error::NotSlender(_)) => (None, Err(refusal.into())),
            bounds => (Some(bounds?), Ok(())),
        };
        let findings = Findings { partition, method, stack_parts, bounds };
        output::print_line(if self.json { findings.json()? } else { explain::explain(&findings, &budget)? })?;
        refusal
    }
}

impl Findings<'_> {
    fn json(&self) -> Result<String, Failure> {
        let stack_parts = self.stack_parts.as_ref().ok();
        let json = Json {
            states: self.partition.dfa().state_count(),
            finite: self.partition.class_count() == 0,
            slender: stack_parts.is_some(),
            orderable: match self.method {
                Method::Right | Method::Left => stack_parts.is_some_and(|parts| parts.bits() <= 1),
                _ => self.partition.part_count() <= 1,
            },
            parts: self.partition.part_count(),
            stack_parts: stack_parts.map(BigUint::to_string),
            width: self.bounds.map(|bounds| bounds.width),
            distance_bound: self.bounds.and_then(|bounds| bounds.distance),
        };
        serde_json::to_string(&json).map_err(Failure::bad)
    }
}

fn stack_parts(dfa: &Dfa, budget: &Budget) -> Result<Result<BigUint, ConnectedLoops>, Failure> {
    Ok(match Slenderness::of(dfa, budget)? {
        Slenderness::Slender(slender) => Ok(slender.part_count()),
        Slenderness::NotSlender(loops) => Err(loops),
    })
}

/// Whether a pattern has only the textbook's symbols, is well formed there, and would mean something else.
fn looks_formal(pattern: &str) -> bool {
    let is_textbook =
        pattern.chars().all(|symbol| symbol.is_ascii_alphanumeric() || "()*+ ελ∅".contains(symbol));
    let differs =
        pattern.contains(['ε', 'λ', '∅']) || (pattern.contains('+') && pattern.contains(['(', '*', ' ']));
    let formal = Compiler::new().syntax(Syntax::Formal).budget(Budget::default().with_max_states(0));
    is_textbook && differs && !matches!(formal.compile(pattern), Err(automata::CompileError::Pattern(_)))
}
